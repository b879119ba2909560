package evaluation

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"pushcheck/internal/message"
	"pushcheck/model"
	"pushcheck/solver"
)

func (a *analysis) combination(name string) *model.Combination {
	if k := slices.IndexFunc(a.model.Combinations, func(c model.Combination) bool { return c.Name == name }); k >= 0 {
		return &a.model.Combinations[k]
	}
	return nil
}

func (a *analysis) combine(cases *solver.Cases, name string) (Case, error) {
	if a.combination(name) == nil {
		return Case{}, message.Fault(a.model.Origin.Source(), "bad-case", "inspect lists them", "there is no load case or combination %q", name)
	}
	sum := Case{Type: "combination"}
	err := a.addTerms(cases, &sum, 1, []string{name})
	return sum, err
}

// addTerms adds the last of a chain of nested combinations.
func (a *analysis) addTerms(cases *solver.Cases, sum *Case, factor float64, chain []string) error {
	c := a.combination(chain[len(chain)-1])
	if c.Rule != model.LinearAdd {
		return message.Fault(c.Source, "not-run", "run its cases one by one", "combination %s gives a range, not one state; only added combinations are run", c.Name)
	}
	for _, term := range c.Terms {
		if slices.Contains(chain, term.Name) {
			return message.Fault(c.Source, "bad-case", "remove that term", "combination %s contains itself", term.Name)
		}
		if a.loadCase(term.Name) == nil && a.combination(term.Name) != nil {
			if err := a.addTerms(cases, sum, factor*term.Factor, append(slices.Clone(chain), term.Name)); err != nil {
				return err
			}
			continue
		}
		r, err := cases.Run(term.Name)
		if err != nil {
			return err
		}
		if r.Displacements == nil || r.State != nil && r.End.Outcome != solver.Target {
			return message.Fault(c.Source, "not-run", "run its cases one by one", "combination %s uses %s, which has no final static state", c.Name, term.Name)
		}
		a.add(sum, factor*term.Factor, r)
	}
	return nil
}

// add adds a multiple of a static result to a case.
func (a *analysis) add(sum *Case, factor float64, r *solver.CaseResult) {
	if sum.BaseReaction == nil {
		sum.BaseReaction, sum.Displacements = new([3]float64), make(map[string][6]float64, len(a.model.Joints))
	}
	floats.AddScaled(sum.BaseReaction[:], factor, r.BaseReaction[:])
	for k, j := range a.model.Joints {
		d := sum.Displacements[j.Name]
		floats.AddScaled(d[:], factor, r.Displacements[k][:])
		sum.Displacements[j.Name] = d
	}
}
