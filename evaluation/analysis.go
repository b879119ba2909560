package evaluation

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"pushcheck/evaluation/internal/loading"
	"pushcheck/internal/message"
	"pushcheck/internal/parallel"
	"pushcheck/model"
	"pushcheck/solver"
)

// AnalysisOptions direct the running of a model's own load cases.
type AnalysisOptions struct {
	// Cases names cases or combinations. If it is empty, all that can be run are.
	Cases []string
	// Missing, for automatic hinges, Accept and Progress are as in Options.
	Missing  MissingReinforcement
	Accept   []string
	Progress func(done float64)
}

// Analysis holds the results of a model's own load cases, in kN, m, s and rad.
type Analysis struct {
	SchemaVersion int             `json:"schema_version"`
	Origin        model.Origin    `json:"origin"`
	Cases         map[string]Case `json:"cases"`
	// Order lists the cases as the model does.
	Order       []string           `json:"order"`
	Assumptions []Assumption       `json:"assumptions"`
	Diagnostics []model.Diagnostic `json:"diagnostics"`
}

// Case is the result of one load case. Fields that its type lacks are empty.
type Case struct {
	// Type is a model.CaseType or "combination".
	Type    string    `json:"type"`
	Periods []float64 `json:"periods_s,omitzero"`
	// MassRatios runs X, Y, Z and rotation about Z for each mode.
	MassRatios [][4]float64 `json:"mass_ratios,omitzero"`
	// Displacements are those of the joints at the last step, in global axes.
	Displacements map[string][6]float64 `json:"displacements,omitzero"`
	BaseReaction  *[3]float64           `json:"base_reaction_kN,omitzero"`
	Curve         Curve                 `json:"curve,omitzero"`
	Ended         string                `json:"ended,omitzero"`
	EndReason     string                `json:"end_reason,omitzero"`
}

// suppliedModal is run where a model has no case of that name.
var suppliedModal = model.LoadCase{Name: "MODAL", Type: model.Modal, Modes: 12}

type analysis struct {
	*Analysis
	model   *model.Model
	options AnalysisOptions
}

// Analyze runs a model's own load cases as the source program would. It works
// out the automatic hinges that the model asks for, and adds none.
func Analyze(ctx context.Context, m *model.Model, o AnalysisOptions) (*Analysis, error) {
	own := *m
	a := &analysis{model: &own, options: o, Analysis: &Analysis{
		SchemaVersion: SchemaVersion, Origin: m.Origin, Cases: map[string]Case{}, Order: []string{},
		Assumptions: []Assumption{}, Diagnostics: append([]model.Diagnostic{}, m.Diagnostics...),
	}}
	if a.loadCase(suppliedModal.Name) == nil {
		own.Cases = append(slices.Clone(m.Cases), suppliedModal)
	}
	if _, err := (needs{}).screen(m.Diagnostics, o.Accept); err != nil {
		return nil, err
	}
	names := o.Cases
	if len(names) == 0 {
		names = a.everything()
	}
	if err := a.workOutHinges(ctx, names); err != nil {
		return nil, err
	}
	structure, err := solver.New(a.model)
	if err != nil {
		return nil, err
	}
	meter := newMeter(len(names), o.Progress)
	cases := structure.Cases(ctx, func(name string, done float64) {
		if k := slices.Index(names, name); k >= 0 {
			meter.set(k, done)
		}
	})
	results := make([]Case, len(names))
	errs := parallel.Each(len(names), func(k int) (err error) {
		defer meter.set(k, 1)
		results[k], err = a.run(cases, names[k])
		return err
	})
	if err := a.collect(names, results, errs); err != nil {
		return nil, err
	}
	a.noteBowing(cases)
	return a.Analysis, ctx.Err()
}

func (a *analysis) loadCase(name string) *model.LoadCase {
	if k := slices.IndexFunc(a.model.Cases, func(c model.LoadCase) bool { return c.Name == name }); k >= 0 {
		return &a.model.Cases[k]
	}
	return nil
}

func (a *analysis) everything() (names []string) {
	for _, c := range a.model.Cases {
		if !c.Skip {
			names = append(names, c.Name)
		}
	}
	for _, c := range a.model.Combinations {
		names = append(names, c.Name)
	}
	return names
}

// needs gathers what a case or a combination depends on.
func (a *analysis) needs(name string, n *needs) {
	if slices.Contains(n.cases, name) {
		return
	}
	n.cases = append(n.cases, name)
	var earlier []string
	if c := a.loadCase(name); c != nil {
		earlier, n.nonlinear = c.Needs(), n.nonlinear || c.Type == model.NonlinearStatic
		massive := c.Type == model.Modal
		for _, l := range c.Loads {
			n.patterns, massive = append(n.patterns, l.Pattern), massive || l.Pattern == ""
		}
		if massive {
			n.patterns = append(n.patterns, loading.Names(a.model.Mass.Patterns)...)
		}
	} else if c := a.combination(name); c != nil {
		earlier = loading.Names(c.Terms)
	}
	for _, other := range earlier {
		a.needs(other, n)
	}
}

func (a *analysis) workOutHinges(ctx context.Context, names []string) error {
	var all needs
	for _, name := range names {
		a.needs(name, &all)
	}
	automatic := slices.ContainsFunc(a.model.Frames, func(f model.Frame) bool {
		return slices.ContainsFunc(f.Hinges, func(h model.Hinge) bool { return h.Auto != nil })
	})
	if !all.nonlinear || !automatic && !slices.ContainsFunc(a.model.HingeProperties, func(p model.HingeProperty) bool { return p.NeedsSection() }) {
		return nil
	}
	elastic, err := solver.New(withoutHinges(a.model))
	if err != nil {
		return err
	}
	hinged, err := assignHinges(ctx, a.model, elastic, loading.ChooseGravity(a.model, nil).Terms, a.options.Missing.rules(false))
	if err != nil {
		return err
	}
	a.model, a.Diagnostics = hinged.Model, append(a.Diagnostics, hinged.Refused...)
	for _, n := range hinged.Notes {
		a.Assumptions = append(a.Assumptions, Assumption(n))
	}
	return nil
}

func (a *analysis) run(cases *solver.Cases, name string) (Case, error) {
	var used needs
	a.needs(name, &used)
	if _, err := used.screen(a.Diagnostics, a.options.Accept); err != nil {
		return Case{}, err
	}
	if a.loadCase(name) == nil {
		return a.combine(cases, name)
	}
	r, err := cases.Run(name)
	if err != nil {
		return Case{}, err
	}
	c := Case{Type: string(a.loadCase(name).Type), Ended: string(r.End.Outcome), EndReason: r.End.Reason}
	if c.Type == string(model.Modal) && len(r.Modes) == 0 {
		return c, message.Fault(a.model.Origin.Source(), "no-mass", "define its mass source", "the model has no mass that is free to move, so it has no modes")
	}
	for _, m := range r.Modes {
		c.Periods, c.MassRatios = append(c.Periods, m.Period), append(c.MassRatios, m.MassRatio)
	}
	for _, p := range r.Curve {
		c.Curve = append(c.Curve, CurvePoint(p))
	}
	if r.Displacements != nil {
		a.add(&c, 1, r)
	}
	return c, nil
}

// collect keeps the results. A case that was asked for must succeed; of the
// rest, one that cannot be run is reported and the others go on.
func (a *analysis) collect(names []string, results []Case, errs []error) error {
	for k, name := range names {
		var d model.Diagnostic
		switch {
		case errs[k] == nil:
			if _, found := a.Cases[name]; !found {
				a.Cases[name], a.Order = results[k], append(a.Order, name)
			}
		case len(a.options.Cases) > 0 || !errors.As(errs[k], &d) || !d.Blocks && d.Code != "not-run" && d.Code != "no-mass":
			return errs[k]
		default:
			d.Severity, d.Code, d.Blocks, d.Message = model.Warning, "case-not-run", false, fmt.Sprintf("%s was not run: %s", name, d.Message)
			a.Diagnostics = append(a.Diagnostics, d)
		}
	}
	if len(a.Order) == 0 {
		return errors.Join(append(errs, message.Fault(a.model.Origin.Source(), "not-run", "", "no load case could be run"))...)
	}
	return nil
}

func (a *analysis) noteBowing(cases *solver.Cases) {
	var slender []int
	for _, name := range a.Order {
		if c := a.loadCase(name); c != nil && c.PDelta && c.Type == model.NonlinearStatic {
			if r, err := cases.Run(name); err == nil {
				slender = append(slender, r.State.Slender()...)
			}
		}
	}
	if slices.Sort(slender); slender != nil {
		a.Assumptions = append(a.Assumptions, bowing(a.model, slices.Compact(slender)))
	}
}
