package evaluation

import (
	"cmp"
	"fmt"
	"slices"

	"pushcheck/evaluation/internal/members"
	"pushcheck/internal/geom"
	"pushcheck/internal/layout"
	"pushcheck/internal/message"
	"pushcheck/model"
	"pushcheck/solver"
)

const notChecked = "Beam shear, joints, lap splices, infills, foundations, accidental torsion and inelastic drift are not modelled or checked."

// describeHinges lists the hinges, and what was assumed to arrive at them.
func (s *study) describeHinges() {
	counts := map[int]int{}
	for _, h := range s.hinged.Hinges {
		f := &s.model.Frames[h.Frame]
		share := h.Distance / s.places.Length(f)
		counts[h.Frame]++
		one := Hinge{
			Name: fmt.Sprintf("%sH%d", f.Name, counts[h.Frame]), Frame: f.Name, Member: string(s.places.Kind(f)), Section: f.Section,
			Position: geom.Between(s.places.Joint(f.I), s.places.Joint(f.J), share), Action: h.Action, Basis: h.Basis, Unit: "rad",
		}
		one.Grid, one.Storey = s.locate(f, h.Span)
		one.End = s.places.End(piece(s.places, f, h.Span), (h.Distance-h.Span[0])/(h.Span[1]-h.Span[0]))
		if slices.Contains([]model.Action{model.P, model.V2, model.V3}, h.Action) {
			one.Unit = "m"
		}
		for _, law := range h.Laws {
			one.Laws = append(one.Laws, describeLaw(law))
		}
		s.result.Hinges = append(s.result.Hinges, one)
	}
	for _, n := range s.hinged.Notes {
		s.result.Assumptions = append(s.result.Assumptions, Assumption(n))
	}
	if n := len(slices.Compact(s.hinged.Unchecked)); n > 0 {
		s.doubts = append(s.doubts, "the strength of "+message.Count(n, "frame member")+" is not checked")
	}
}

// piece returns the ends of a length of a frame.
func piece(places *layout.Places, f *model.Frame, span [2]float64) layout.Piece {
	a, b, length := places.Joint(f.I), places.Joint(f.J), places.Length(f)
	return layout.Piece{geom.Between(a, b, span[0]/length), geom.Between(a, b, span[1]/length)}
}

// locate names the grid and storey of a length of a frame.
func (s *study) locate(f *model.Frame, span [2]float64) (grid, storey string) {
	p := piece(s.places, f, span)
	return s.places.Grid(p), s.model.Storeys[s.places.StoreyAt((p[0][2]+p[1][2])/2)].Name
}

func describeLaw(l members.Law) HingeLaw {
	b := l.Backbone
	law := HingeLaw{Sense: l.Sense, Yield: b.B.Force, A: b.C.Deformation, B: b.E.Deformation, Entries: (*TableEntries)(l.Entries)}
	if b.B.Force > 0 {
		law.C = b.D.Force / b.B.Force
	}
	if !b.NoLimits {
		law.Limits = &ByLevel{b.IO, b.LS, b.CP}
	}
	return law
}

// noteModelling lists what an engineer should know about how the structure was treated.
func (s *study) noteModelling() {
	s.noteAreas()
	s.noteStiffness()
	if s.building.Parts > 1 {
		s.doubts = append(s.doubts, fmt.Sprintf("the model is %d separate structures", s.building.Parts))
		s.assume("separate-structures", true, "The model is %d structures that are not joined above their supports. They are pushed as one, "+
			"which can understate the demand on any of them: evaluate each on its own.", s.building.Parts)
	}
	var yielded []string
	for k, h := range s.result.Hinges {
		if s.settled.Hinge(k).Stage != solver.Rigid {
			yielded = append(yielded, h.Frame)
		}
	}
	if yielded != nil {
		s.assume("gravity-yield", true, "These members yield under gravity alone, which suggests that they have more steel than the model gives them.").Members = slices.Compact(yielded)
	}
	if s.options.NoPDelta {
		s.assume("p-delta", true, "P-delta is left out, as the user asked.")
	} else if slender := s.settled.Slender(); slender != nil {
		s.result.Assumptions = append(s.result.Assumptions, bowing(s.model, slender))
	}
	if s.options.ControlJoint == "" && s.building.Roof < len(s.building.Floors)-1 {
		s.assume("roof", false, "The top of storey %s is taken as the roof, since what stands on it is light.", s.building.Floors[s.building.Roof].Name)
	}
	if len(s.hazards) > 0 && s.options.Behaviour == "" {
		s.assume("behaviour-type", false, "ATC-40's behaviour type is taken as C, for a poor or an average existing building; A and B allow more damping.")
	}
	for _, h := range s.hazards {
		for _, text := range h.spectrum.Defaults {
			if !slices.ContainsFunc(s.result.Assumptions, func(a Assumption) bool { return a.Text == text }) {
				s.assume("hazard-default", true, "%s", text)
			}
		}
	}
	s.assume("scope", false, notChecked)
	s.assume("unconfirmed-table", false, "The spectra, the ATC-40 and ASCE 41 coefficients and the drift limits were checked against "+
		"public transcriptions and worked examples, not the printed standards.")
}

func bowing(m *model.Model, slender []int) Assumption {
	a := Assumption{Code: "bowing", Text: "P-delta acts on each element's chord. These members carry over a tenth of their Euler load, " +
		"so their bowing, which is left out unless they are subdivided, would soften them further in compression and stiffen them in tension."}
	for _, k := range slender {
		a.Members = append(a.Members, m.Frames[k].Name)
	}
	return a
}

func (s *study) noteAreas() {
	var walls, slabs []string
	for k := range s.model.Areas {
		a := &s.model.Areas[k]
		at := slices.IndexFunc(s.model.AreaSections, func(x model.AreaSection) bool { return x.Name == a.Section })
		switch {
		case at < 0:
		case layout.IsWall(s.places.Corners(a)):
			walls = append(walls, a.Name)
		case s.model.AreaSections[at].Behaviour != model.Membrane:
			slabs = append(slabs, a.Name)
		}
	}
	if walls != nil {
		s.doubts = append(s.doubts, "the strength of "+message.Count(len(walls), "wall panel")+" is not checked")
		s.assume("elastic-walls", true, "These wall panels stay elastic and their strength is not checked, so the curves overstate the capacity.").Members = walls
	}
	if slabs != nil {
		s.assume("elastic-slabs", true, "These slabs stay elastic in bending, as in SAP2000. They carry moment past yielded beams without limit, "+
			"so the curves may overstate the capacity.").Members = slabs
	}
}

func (s *study) noteStiffness() {
	concrete := map[string]bool{}
	for _, m := range s.model.Materials {
		concrete[m.Name] = m.Kind == model.Concrete
	}
	sections := map[string]*model.FrameSection{}
	for k, x := range s.model.FrameSections {
		sections[x.Name] = &s.model.FrameSections[k]
	}
	var gross []string
	for _, f := range s.model.Frames {
		if x := sections[f.Section]; concrete[cmp.Or(f.Material, x.Material)] && x.Modifiers.Times(f.Modifiers).I33 >= 1 {
			gross = append(gross, f.Name)
		}
	}
	if gross != nil {
		s.assume("gross-stiffness", true, "Stiffness is as in the file, where these concrete members are uncracked. "+
			"Cracked sections, which the standards ask for, give a longer period and a larger displacement.").Members = gross
	}
}
