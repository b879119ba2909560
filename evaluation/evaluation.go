// Package evaluation applies the standards: it gives members their hinges,
// pushes the building, estimates the demand and judges the result.
//
// Faults in the input come back as model.Diagnostic errors, perhaps several joined.
package evaluation

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"pushcheck/evaluation/internal/building"
	"pushcheck/evaluation/internal/loading"
	"pushcheck/evaluation/internal/members"
	"pushcheck/internal/layout"
	"pushcheck/internal/message"
	"pushcheck/internal/parallel"
	"pushcheck/model"
	"pushcheck/solver"
)

// SchemaVersion is that of the JSON forms of Result and Analysis.
const SchemaVersion = 1

// study is one evaluation in progress. Once the pushes start it is only read.
type study struct {
	options Options
	hazards []hazard
	model   *model.Model
	places  *layout.Places
	result  *Result

	gravity  loading.Gravity
	building *building.Building
	sways    map[model.Axis]loading.Sway
	laterals []loading.Lateral
	hinged   *members.Hinged
	// atRest is the elastic structure with no load, and settled the hinged one under gravity.
	atRest, settled *solver.State
	// carried is the gravity load on each storey.
	carried []float64
	// doubts are clauses that say why passing every check would prove nothing.
	doubts []string
}

// Evaluate runs a pushover evaluation. It does not change the model.
func Evaluate(ctx context.Context, m *model.Model, o Options) (*Result, error) {
	if err := o.Validate(); err != nil {
		return nil, err
	}
	own := *m
	layout.Complete(&own)
	s := &study{options: o, model: &own, places: layout.New(&own), result: &Result{
		SchemaVersion: SchemaVersion, Origin: m.Origin, Diagnostics: append([]model.Diagnostic{}, m.Diagnostics...),
		Hazards: []Spectrum{}, Hinges: []Hinge{},
	}}
	s.hazards, _ = o.hazards()
	if err := s.prepare(ctx); err != nil {
		return nil, err
	}
	plans := s.plans()
	if len(plans) == 0 {
		return nil, message.Fault(m.Origin.Source(), "no-pushes", "choose other patterns or directions", "none of the chosen patterns acts in a chosen direction")
	}
	s.result.Pushes = make([]Push, len(plans))
	meter := newMeter(len(plans), o.Progress)
	for _, err := range parallel.Each(len(plans), func(k int) (err error) {
		defer meter.set(k, 1)
		s.result.Pushes[k], err = s.push(ctx, plans[k], func(done float64) { meter.set(k, done) })
		return err
	}) {
		if err != nil {
			return nil, err
		}
	}
	s.conclude()
	slices.SortStableFunc(s.result.Assumptions, func(a, b Assumption) int {
		return cmp.Compare(map[bool]int{false: 1}[a.Major], map[bool]int{false: 1}[b.Major])
	})
	return s.result, nil
}

// prepare does all that the pushes share, up to the state under gravity.
func (s *study) prepare(ctx context.Context) error {
	s.gravity = loading.ChooseGravity(s.model, s.options.Gravity)
	used := needs{patterns: loading.Names(slices.Concat(s.gravity.Terms, s.model.Mass.Patterns)), cases: []string{s.gravity.Case}, nonlinear: true}
	used.patterns = append(used.patterns, s.options.Patterns...)
	if err := s.admit(used, s.model.Diagnostics); err != nil {
		return err
	}
	elastic, err := solver.New(withoutHinges(s.model))
	if err != nil {
		return err
	}
	if len(s.model.Storeys) == 0 {
		return message.Fault(s.model.Origin.Source(), "no-storeys", "use analyze for a model that is not a building", "the model has no columns or walls, so it has no storeys to push")
	}
	s.building = building.New(s.model, s.places, elastic)
	if err := s.findModes(ctx, elastic); err != nil {
		return err
	}
	if err := s.chooseLaterals(elastic); err != nil {
		return err
	}
	if elastic, err = s.weigh(elastic); err != nil {
		return err
	}
	if s.atRest, err = elastic.Unloaded(); err != nil {
		return err
	}
	if s.hinged, err = assignHinges(ctx, s.model, elastic, s.gravity.Terms, s.options.Missing.rules(true)); err != nil {
		return err
	}
	s.result.Diagnostics = append(s.result.Diagnostics, s.hinged.Refused...)
	if err := s.admit(used, s.hinged.Refused); err != nil {
		return err
	}
	s.describeHinges()
	if err := s.settle(ctx); err != nil {
		return err
	}
	s.noteModelling()
	return nil
}

// admit stops at an omission that would change the answer, unless it was accepted.
func (s *study) admit(used needs, diagnostics []model.Diagnostic) error {
	accepted, err := used.screen(diagnostics, s.options.Accept)
	for _, d := range accepted {
		s.assume("accepted-"+d.Code, true, "Accepted by the user: %s (line %d).", d.Message, d.Line)
	}
	return err
}

func (s *study) assume(code string, major bool, format string, args ...any) *Assumption {
	s.result.Assumptions = append(s.result.Assumptions, Assumption{Code: code, Text: fmt.Sprintf(format, args...), Major: major})
	return &s.result.Assumptions[len(s.result.Assumptions)-1]
}

func withoutHinges(m *model.Model) *model.Model {
	elastic := *m
	elastic.Frames = slices.Clone(m.Frames)
	for k := range elastic.Frames {
		elastic.Frames[k].Hinges = nil
	}
	return &elastic
}

// assignHinges works the hinges out from the forces of the elastic structure under gravity.
func assignHinges(ctx context.Context, m *model.Model, elastic *solver.Structure, gravity []model.Term, rules members.Rules) (*members.Hinged, error) {
	state, end, err := underGravity(ctx, elastic, gravity, false)
	if err != nil {
		return nil, err
	}
	if end.Outcome != solver.Target {
		return nil, message.Fault(m.Origin.Source(), "unstable", "check its supports and stiffnesses", "under gravity %s", end.Reason)
	}
	return members.Assign(m, elastic, state, rules)
}

func underGravity(ctx context.Context, s *solver.Structure, gravity []model.Term, pDelta bool) (*solver.State, solver.End, error) {
	unloaded, err := s.Unloaded()
	if err != nil {
		return nil, solver.End{}, err
	}
	return unloaded.Apply(ctx, solver.Load{Patterns: gravity}, pDelta)
}

// settle applies gravity to the hinged structure. The real building stands, so a collapse here is the model's fault.
func (s *study) settle(ctx context.Context) error {
	structure, err := solver.New(s.hinged.Model)
	if err != nil {
		return err
	}
	var end solver.End
	if s.settled, end, err = underGravity(ctx, structure, s.gravity.Terms, !s.options.NoPDelta); err != nil || end.Outcome == solver.Target {
		return err
	}
	at := s.model.Origin.Source()
	if end.Hinge >= 0 {
		at = s.model.Frames[s.hinged.Hinges[end.Hinge].Frame].Source
	}
	return message.Fault(at, "gravity-collapse", "give the members there their real reinforcement, and check the loads",
		"the model does not carry its gravity load: %s", s.explain(end))
}

// explain adds the place of the hinge that an end names.
func (s *study) explain(end solver.End) string {
	if end.Hinge < 0 {
		return end.Reason
	}
	return fmt.Sprintf("%s (%s)", end.Reason, s.result.Hinges[end.Hinge].Place())
}
