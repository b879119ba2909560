package evaluation

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"pushcheck/evaluation/internal/asce41"
	"pushcheck/evaluation/internal/record"
	"pushcheck/solver"
)

// mostUsage stands for the usage of a limit of zero, since JSON has no infinity.
const mostUsage = 999

func usage(value, limit float64) float64 {
	if value = math.Abs(value); value == 0 {
		return 0
	}
	return min(value/limit, mostUsage)
}

func noHinges() HingeCounts {
	counts := HingeCounts{}
	for _, state := range HingeStates() {
		counts[state] = 0
	}
	return counts
}

func stateOf(h solver.HingeState) HingeState {
	switch deformation := math.Abs(h.Deformation); {
	case h.Stage == solver.Rigid:
		return AToB
	case h.Stage > solver.BToC:
		return [...]HingeState{CToD, DToE, BeyondE}[h.Stage-solver.CToD]
	case !h.HasLimits || deformation <= h.Limits[0]:
		return BToIO
	case deformation <= h.Limits[1]:
		return IOToLS
	case deformation <= h.Limits[2]:
		return LSToCP
	}
	return CPToC
}

func (s *study) checks(r *run, demands []Demand) []Check {
	if len(s.hazards) == 0 {
		c := s.check(r, max(r.curve.Peak(), 1), 1, LifeSafety)
		c.At, c.Verdict, c.Reason = AtPeak, Undetermined, "no hazard was given"
		return []Check{c}
	}
	var checks []Check
	for _, h := range s.hazards {
		var governing, unmet *Demand
		for k := range demands {
			switch d := &demands[k]; {
			case d.Hazard != h.name:
			case d.BaseShear == nil:
				unmet = d
			case governing == nil || *d.Displacement > *governing.Displacement:
				governing = d
			}
		}
		// If only the performance point is missing, the other demand still shows what gives way.
		k, t, at := len(r.curve)-1, 1.0, AtEnd
		if governing != nil && (unmet == nil || unmet.Displacement == nil) {
			k, t = r.curve.Locate(*governing.Displacement)
			at = AtDemand
		}
		c := s.check(r, k, t, h.objective)
		if c.Hazard, c.At = h.name, at; at == AtDemand {
			c.Method = governing.Method
		}
		s.judge(&c, r, unmet)
		checks = append(checks, c)
	}
	return checks
}

// check describes the building a share t of the way along the segment that ends at point k.
func (s *study) check(r *run, k int, t float64, objective Level) Check {
	state, reached := r.history.Between(k, t), r.curve.UpTo(k, t)
	c := Check{Objective: objective, CurvePoint: CurvePoint{reached.End().X, reached.End().Y}, Criteria: []Criterion{}}
	shares := s.building.Above(func(n int) float64 { return r.Forces[n] })
	for i, storey := range state.Storeys {
		c.Storeys = append(c.Storeys, StoreyCheck{
			Name: s.building.Floors[i].Name, Displacement: storey.Displacement, Shear: shares[i] * c.BaseShear,
			Drift: storey.Drift, MaxDrift: storey.MaxDrift, Columns: noHinges(), Beams: noHinges(),
		})
	}
	s.checkHinges(&c, state)
	s.checkShears(&c, state)
	s.checkDrifts(&c)
	const allowed = 0.2
	loss := 1 - c.BaseShear/reached[reached.Peak()].Y
	c.Criteria = append(c.Criteria, Criterion{"strength-loss", "loss of strength", "ATC-40 11.3.2", "whole building", loss, allowed, "ratio", usage(loss, allowed)})
	return c
}

func (s *study) checkHinges(c *Check, state record.Step) {
	storeys := map[string]*StoreyCheck{}
	for k := range c.Storeys {
		storeys[c.Storeys[k].Name] = &c.Storeys[k]
	}
	c.Hinges = make([]HingeCheck, len(state.Hinges))
	for k, h := range state.Hinges {
		one := HingeCheck{Hinge: k, State: stateOf(h), Deformation: short(h.Deformation), Force: short(h.Force), Axial: short(h.Axial)}
		if h.HasLimits {
			l := ByLevel{short(h.Limits[0]), short(h.Limits[1]), short(h.Limits[2])}
			one.Limits, one.Usage = &l, &ByLevel{short(usage(h.Deformation, l.IO)), short(usage(h.Deformation, l.LS)), short(usage(h.Deformation, l.CP))}
		}
		if c.Hinges[k] = one; s.result.Hinges[k].Member == "column" {
			storeys[s.result.Hinges[k].Storey].Columns[one.State]++
		} else {
			storeys[s.result.Hinges[k].Storey].Beams[one.State]++
		}
	}
	used := func(h HingeCheck) float64 {
		if h.Usage == nil {
			return 0
		}
		return h.Usage.At(c.Objective)
	}
	slices.SortStableFunc(c.Hinges, func(a, b HingeCheck) int {
		return cmp.Or(cmp.Compare(used(b), used(a)), cmp.Compare(math.Abs(b.Deformation), math.Abs(a.Deformation)))
	})
	if k := slices.IndexFunc(c.Hinges, func(h HingeCheck) bool { return h.Limits != nil }); k >= 0 {
		worst := c.Hinges[k]
		h := s.result.Hinges[worst.Hinge]
		criterion := Criterion{"hinge", "hinge deformation", h.Basis, h.Place(), math.Abs(worst.Deformation), worst.Limits.At(c.Objective), h.Unit, used(worst)}
		if worst.State == AToB {
			criterion.Place = "no hinge has yielded"
		}
		c.Criteria = append(c.Criteria, criterion)
	}
}

// short rounds to the six digits that the record of a push holds.
func short(x float64) float64 {
	if math.Abs(x) < 1e-30 {
		return 0
	}
	scale := math.Pow(10, 5-math.Floor(math.Log10(math.Abs(x))))
	return math.Round(x*scale) / scale
}

func (s *study) checkShears(c *Check, state record.Step) {
	c.Shears = []ShearCheck{}
	for k, column := range s.hinged.Shears {
		f, shear, plane := &s.model.Frames[column.Frame], state.Shears[k], 0
		if shear[1]/column.Strength[1] > shear[0]/column.Strength[0] {
			plane = 1
		}
		one := ShearCheck{Frame: f.Name, Shear: shear[plane], Strength: column.Strength[plane], Usage: short(usage(shear[plane], column.Strength[plane]))}
		one.Grid, one.Storey = s.locate(f, column.Span)
		c.Shears = append(c.Shears, one)
	}
	slices.SortStableFunc(c.Shears, func(a, b ShearCheck) int { return cmp.Compare(b.Usage, a.Usage) })
	if len(c.Shears) > 0 {
		w := c.Shears[0]
		c.Criteria = append(c.Criteria, Criterion{"column-shear", "column shear", asce41.ShearClause, fmt.Sprintf("column %s, storey %s", w.Grid, w.Storey), w.Shear, w.Strength, "kN", w.Usage})
	}
}

// checkDrifts applies the limits on total drift: 1 %, 2 %, and for stability 0.33·V/P.
func (s *study) checkDrifts(c *Check) {
	worst := Criterion{Code: "drift", Name: "storey drift", Clause: "ATC-40 Table 11-2", Unit: "ratio", Usage: -1}
	for k, storey := range c.Storeys {
		limit := ByLevel{IO: 0.01, LS: 0.02, CP: 0.33 * math.Abs(storey.Shear) / s.carried[k]}.At(c.Objective)
		if used := short(usage(storey.MaxDrift, limit)); used > worst.Usage && limit >= 0 && !math.IsInf(limit, 1) {
			worst.Place, worst.Value, worst.Limit, worst.Usage = "storey "+storey.Name, storey.MaxDrift, limit, used
		}
	}
	if worst.Usage >= 0 {
		c.Criteria = append(c.Criteria, worst)
	}
}
