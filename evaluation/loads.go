package evaluation

import (
	"context"
	"math"
	"slices"
	"strings"

	"pushcheck/evaluation/internal/loading"
	"pushcheck/internal/message"
	"pushcheck/model"
	"pushcheck/solver"
)

var axisNames = [2]string{"X", "Y"}

// findModes asks for more modes until the fundamental one is certain along
// both axes, since a soft slab may have many local ones that are longer.
func (s *study) findModes(ctx context.Context, elastic *solver.Structure) error {
	const fewest, most = 12, 192
	if s.building.Mass <= 0 {
		return message.Fault(s.model.Origin.Source(), "no-mass", "define its mass source", "the model has no mass that is free to sway")
	}
	var modes []solver.Mode
	for count, enough := fewest, false; !enough; count *= 2 {
		var err error
		if modes, err = elastic.Modes(ctx, count); err != nil {
			return err
		}
		enough = len(modes) < count || count >= most || s.dominant(modes, model.X) && s.dominant(modes, model.Y)
	}
	s.sways = map[model.Axis]loading.Sway{}
	last := min(fewest, len(modes))
	for axis, name := range axisNames {
		control, where, err := s.control(model.Axis(axis))
		if err != nil {
			return err
		}
		if !s.massive(model.Axis(axis)) {
			s.assume("plane-model", true, "The model cannot sway along %s, so that direction is not evaluated.", name)
			continue
		}
		sway, found := loading.Fundamental(modes, s.building.Nodes, control)
		if !found || sway.Roof < 0.05 {
			return message.Fault(s.model.Origin.Source(), "bad-control", "name a joint on the roof as the control joint", "%s hardly moves in any mode along %s", where, name)
		}
		s.sways[model.Axis(axis)], last = sway, max(last, sway.Mode+1)
		s.noteHigherModes(name, modes[sway.Mode].MassRatio[axis], sway.MassRatio)
	}
	for _, m := range modes[:last] {
		s.result.Modes = append(s.result.Modes, Mode{m.Period, [3]float64{m.MassRatio[0], m.MassRatio[1], m.MassRatio[3]}})
	}
	return nil
}

// noteHigherModes takes a mode's share of the mass, and the share of its shape along the axis alone.
func (s *study) noteHigherModes(axis string, whole, alone float64) {
	if whole < 0.75 {
		s.assume("higher-modes", true, "The fundamental mode along %s holds only %.0f %% of the mass, under the 75 %% that FEMA 356 asks of "+
			"a first-mode pattern. Twisting or higher modes matter, and a pushover may understate them.", axis, math.Floor(100*whole))
	}
	if alone < 0.5 && (s.options.wants("+"+axis) || s.options.wants("-"+axis)) {
		s.doubts = append(s.doubts, "no one mode moves even half of the mass along "+axis)
	}
}

func (s *study) massive(axis model.Axis) bool {
	return slices.ContainsFunc(s.building.Nodes, func(n solver.Node) bool { return n.Mass[axis] > 0 })
}

// dominant reports whether no mode still to be found could hold more mass along an axis than one of these.
func (s *study) dominant(modes []solver.Mode, axis model.Axis) bool {
	var sum, largest float64
	for _, m := range modes {
		sum, largest = sum+m.MassRatio[axis], max(largest, m.MassRatio[axis])
	}
	return largest >= 1-sum || !s.massive(axis)
}

// chooseLaterals takes the patterns that were asked for, or else the two inertial ones and the file's own.
func (s *study) chooseLaterals(elastic *solver.Structure) error {
	names := s.options.Patterns
	candidates, inertial := loading.Candidates(s.model)
	if len(names) == 0 {
		names = []string{loading.ModePattern, loading.UniformPattern}
		if inertial != nil {
			s.assume("unused-pattern", false, "The mode and uniform patterns are pushed in place of the file's cases that accelerations or modes load: %s.", strings.Join(inertial, ", "))
		}
		for _, c := range candidates {
			if _, err := (needs{patterns: loading.Names(c.Load.Patterns)}).screen(s.model.Diagnostics, nil); err == nil {
				names = append(names, c.Name)
			} else {
				s.assume("unused-pattern", false, "The file's lateral load %s is not pushed, because part of it could not be read.", c.Name)
			}
		}
	}
	for _, p := range s.model.Patterns {
		candidates = append(candidates, loading.Candidate{Name: p.Name, Load: solver.Load{Patterns: []model.Term{{Name: p.Name, Factor: 1}}, Source: p.Source}})
	}
	for k, name := range names {
		if slices.Contains(names[:k], name) {
			continue
		}
		if name != loading.ModePattern && name != loading.UniformPattern {
			if err := s.addFilePattern(elastic, name, candidates); err != nil {
				return err
			}
			continue
		}
		for axis := range model.Z {
			if sway, found := s.sways[axis]; found && name == loading.ModePattern {
				s.laterals = append(s.laterals, loading.Inertial(name, s.building.Nodes, axis, sway.Shape))
			} else if found {
				s.laterals = append(s.laterals, loading.Inertial(name, s.building.Nodes, axis, nil))
			}
		}
	}
	return nil
}

func (s *study) addFilePattern(elastic *solver.Structure, name string, candidates []loading.Candidate) error {
	k := slices.IndexFunc(candidates, func(c loading.Candidate) bool { return c.Name == name })
	if k < 0 {
		return message.Fault(s.model.Origin.Source(), "bad-option", "use mode, uniform, or a load pattern that inspect lists", "there is no pattern %q", name)
	}
	lateral, sideways, err := candidates[k].Lateral(elastic)
	_, sways := s.sways[lateral.Axis]
	switch {
	case err != nil:
		return err
	case sideways && sways:
		s.laterals = append(s.laterals, lateral)
	case len(s.options.Patterns) > 0:
		return message.Fault(candidates[k].Load.Source, "bad-option", "choose another", "pattern %s does not push along X or Y", name)
	default:
		s.assume("unused-pattern", false, "The file's load %s is not pushed, because it has no resultant along X or Y alone.", name)
	}
	return nil
}

// weigh totals the gravity load and holds it against the mass. If it takes
// horizontal forces out of that load, it returns the structure without them.
func (s *study) weigh(elastic *solver.Structure) (*solver.Structure, error) {
	names, sum := loading.Names(s.gravity.Terms), loading.Describe(s.gravity.Terms)
	total, forces, err := loading.Resultant(elastic, solver.Load{Patterns: s.gravity.Terms, Source: s.model.Origin.Source()})
	if err != nil {
		return nil, err
	}
	r := s.result
	r.Weight, r.Gravity = s.building.Mass*model.Gravity, GravityLoad{s.gravity.Terms, sum, -total[2]}
	if !(r.Gravity.Total > 0) {
		return nil, message.Fault(s.model.Origin.Source(), "no-gravity", "type a load pattern as Dead, or list the patterns under gravity: in a project file", "the model has no gravity load")
	}
	s.carried = s.building.Above(func(n int) float64 { return -forces[n][2] })
	for _, f := range s.building.Floors {
		r.Storeys = append(r.Storeys, StoreyMass{f.Name, f.Top, f.Top - f.Bottom, f.Mass * model.Gravity, f.Centre})
	}
	switch {
	case s.gravity.ByRule:
		s.assume("gravity", false, "The gravity load is taken as %s: dead load, a quarter of live load, and whatever more the mass includes.", sum)
	case s.gravity.Case != "":
		s.assume("gravity", false, "The gravity load is %s, from the file's case %s.", sum, s.gravity.Case)
	}
	if ratio := r.Weight / s.aboveSupports(forces); ratio < 0.85 || ratio > 1.15 {
		s.assume("mass-and-gravity", true, "The seismic weight is %.0f kN but the gravity load is %.0f kN. Check the mass source: the demand follows it.", r.Weight, r.Gravity.Total)
	}
	if err := s.noteUnusedWeight(elastic, names); err != nil {
		return nil, err
	}
	sideways := math.Hypot(total[0], total[1])
	if sideways <= 0.001*r.Gravity.Total {
		return elastic, nil
	}
	if !s.gravity.ByRule {
		s.assume("sideways-gravity", true, "The gravity load includes a horizontal force of %.0f kN, which stays in place and is not counted in the base shear.", sideways)
		return elastic, nil
	}
	s.assume("sideways-gravity", true, "%s holds horizontal forces of %.0f kN. They are not gravity and are left out; to keep them, list it under gravity: in a project file.", sum, sideways)
	s.model.Patterns = loading.WithoutSway(s.model, names)
	return solver.New(withoutHinges(s.model))
}

// aboveSupports returns the downward load that is not applied at the base.
func (s *study) aboveSupports(forces [][3]float64) (total float64) {
	for n, node := range s.building.Nodes {
		if node.Position[2] > s.building.Floors[0].Bottom+1e-6 {
			total -= forces[n][2]
		}
	}
	return total
}

// noteUnusedWeight lists downward patterns that the gravity load lacks, as a superimposed load typed Other would be.
func (s *study) noteUnusedWeight(elastic *solver.Structure, used []string) error {
	var unused []string
	major := false
	for _, p := range s.model.Patterns {
		if slices.Contains(used, p.Name) || p.Kind == model.Quake || p.Kind == model.Wind {
			continue
		}
		total, _, err := loading.Resultant(elastic, solver.Load{Patterns: []model.Term{{Name: p.Name, Factor: 1}}})
		if err != nil {
			return err
		}
		if -total[2] > 0.005*s.result.Gravity.Total {
			unused, major = append(unused, p.Name), major || p.Kind != model.RoofLive && p.Kind != model.Snow
		}
	}
	if unused != nil {
		s.assume("unused-weight", major, "The gravity load leaves out %s.", strings.Join(unused, ", "))
	}
	return nil
}
