package evaluation

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"pushcheck/evaluation/internal/spectrum"
	"pushcheck/solver"
)

// judge gives a check its verdict. unmet is a demand that the curve does not reach, if there is one.
func (s *study) judge(c *Check, r *run, unmet *Demand) {
	worst := c.Worst()
	used := fmt.Sprintf("%s is %.2f times its limit (%s)", worst.Name, worst.Usage, worst.Place)
	switch {
	case worst.Usage >= mostUsage:
		used = fmt.Sprintf("%s occurs where none is allowed (%s)", worst.Name, worst.Place)
	case worst.Usage == 0:
		used = "no limit is approached"
	}
	switch {
	case unmet != nil && r.end.Outcome == solver.Failed:
		c.Verdict, c.Reason = Undetermined, "the push stopped short of the demand because "+s.explain(r.end)
	case unmet != nil && c.At == AtEnd && r.end.Outcome == solver.Collapse:
		c.Verdict, c.Reason = Fails, "the building collapses before the demand: "+s.explain(r.end)
	case unmet != nil:
		c.Verdict, c.Reason = Fails, "ATC-40 finds no performance point"
		if worst.Usage > 1 && c.At == AtDemand {
			c.Reason += ", and at the ASCE 41 target " + used
		}
	case worst.Usage > 1:
		c.Verdict, c.Reason = Fails, used
	default:
		c.Verdict, c.Reason = Meets, used
	}
}

// caveats go with a pass, by the code of the assumption that calls for each.
var caveats = map[string]string{
	"elastic-slabs":   "The slabs are elastic in bending and lend the frames strength that they may not have: confirm the pass with slabs that only carry load.",
	"higher-modes":    "Twisting or higher modes matter in this building, and a pushover may understate them.",
	"unchecked-shear": "The shear strength of some columns is not checked.",
}

// severity orders verdicts: one failure decides, and one doubt prevents a pass.
func severity(v Verdict) int { return slices.Index([]Verdict{Meets, Undetermined, Fails}, v) }

func (s *study) conclude() {
	r := s.result
	if len(s.hazards) == 0 {
		r.Verdict, r.Reasons = Undetermined, []string{
			"No hazard was given, so only the capacity is reported.",
			"Give one with --hazard, or under hazards: in a project file, such as " + spectrum.Forms + ".",
		}
		return
	}
	r.Verdict = Meets
	type finding struct {
		verdict Verdict
		reasons []string
	}
	var findings []finding
	for k, h := range s.hazards {
		verdict, reasons := s.concludeHazard(k)
		findings = append(findings, finding{verdict, reasons})
		r.Hazards = append(r.Hazards, Spectrum{
			Name: h.name, Description: h.spectrum.Description, Objective: h.objective, Verdict: verdict,
			Working: quantities(h.spectrum.Working), Ordinates: trace(h.spectrum, h.spectrum.Sa, s.longestPeriod()),
		})
	}
	slices.SortStableFunc(findings, func(a, b finding) int { return severity(b.verdict) - severity(a.verdict) })
	r.Verdict = findings[0].verdict
	for _, f := range findings {
		r.Reasons = append(r.Reasons, f.reasons...)
	}
	// A pass is only as good as what was left out, so that is said with it.
	if r.Verdict == Meets {
		r.Reasons = append(r.Reasons, notChecked)
		for _, a := range r.Assumptions {
			if caveat := caveats[a.Code]; caveat != "" && !slices.Contains(r.Reasons, caveat) {
				r.Reasons = append(r.Reasons, caveat)
			}
		}
	}
}

func (s *study) concludeHazard(k int) (Verdict, []string) {
	h, pushes := s.hazards[k], s.result.Pushes
	governing := &pushes[s.result.Governing(k)]
	check, count := &governing.Checks[k], 0
	for _, p := range pushes {
		if p.Checks[k].Verdict == check.Verdict {
			count++
		}
	}
	objective := fmt.Sprintf("%s under %s", h.objective.Name(), h.name)
	governs := fmt.Sprintf("Push %s governs: %s.", governing.Name, check.Reason)
	share := fmt.Sprintf("%d of %d pushes", count, len(pushes))
	if len(pushes) == 1 {
		share = "its one push"
	}
	switch {
	case check.Verdict == Fails:
		return Fails, []string{fmt.Sprintf("The building fails %s, in %s.", objective, share), governs}
	case check.Verdict == Undetermined:
		return Undetermined, []string{fmt.Sprintf("No verdict can be given on %s: the demand was not reached in %s.", objective, share), governs}
	case s.doubts != nil:
		return Undetermined, []string{fmt.Sprintf("No verdict can be given on %s: every check that was made passes, but %s.",
			objective, strings.Join(s.doubts, ", and ")), governs}
	}
	return Meets, []string{fmt.Sprintf("The building meets %s, in %s.", objective, share), governs}
}

// Worst returns the criterion with the highest usage.
func (c *Check) Worst() Criterion {
	return slices.MaxFunc(c.Criteria, func(a, b Criterion) int { return cmp.Compare(a.Usage, b.Usage) })
}

// Governing returns the index of the push that fares worst in the check with
// the given index: by verdict, then by how far short of the demand it ends,
// then by usage. With no hazard it is the weakest.
func (r *Result) Governing(check int) (push int) {
	rank := func(p *Push) []float64 {
		c, shortfall := &p.Checks[check], 0.0
		if c.At == AtPeak {
			return []float64{-short(c.BaseShear)}
		}
		for _, d := range p.Demands {
			if c.At == AtEnd && d.Hazard == c.Hazard && d.Displacement != nil {
				shortfall = max(shortfall, short(*d.Displacement/c.Displacement))
			}
		}
		return []float64{float64(severity(c.Verdict)), shortfall, short(c.Worst().Usage)}
	}
	for k := range r.Pushes {
		if slices.Compare(rank(&r.Pushes[k]), rank(&r.Pushes[push])) > 0 {
			push = k
		}
	}
	return push
}
