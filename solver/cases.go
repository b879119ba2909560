package solver

import (
	"context"
	"math"
	"slices"
	"sync"

	"pushcheck/internal/geom"
	"pushcheck/internal/message"
	"pushcheck/model"
	"pushcheck/solver/internal/nonlinear"
	"pushcheck/solver/internal/sparse"
)

// fewestSteps keeps the curve of a displacement-controlled case smooth whatever the file asks.
const fewestSteps = 100

// mostModes bounds the memory of the Krylov space.
const mostModes = 1000

// CaseResult is the outcome of one load case. A modal case has only Modes,
// and only a nonlinear one has End and State.
type CaseResult struct {
	Modes []Mode
	// Displacements has an entry for each node, at the last step.
	Displacements [][6]float64
	BaseReaction  [3]float64
	Curve         []Point // under displacement control
	End           End
	State         *State

	analysis *nonlinear.Analysis
}

// Cases runs a model's own load cases, each at most once. It is safe for concurrent use.
type Cases struct {
	structure *Structure
	runs      map[string]func() (*CaseResult, error)
}

// Cases prepares to run the model's load cases. progress, if not nil, is told
// the share of a nonlinear case that is done, perhaps from several goroutines.
func (s *Structure) Cases(ctx context.Context, progress func(name string, done float64)) *Cases {
	if progress == nil {
		progress = func(string, float64) {}
	}
	c := &Cases{structure: s, runs: map[string]func() (*CaseResult, error){}}
	for _, lc := range s.system.Mesh.Model.Cases {
		c.runs[lc.Name] = sync.OnceValues(func() (*CaseResult, error) {
			return c.run(ctx, &lc, func(done float64) { progress(lc.Name, done) })
		})
	}
	return c
}

// Run returns the result of a case, after running any that it depends on.
func (c *Cases) Run(name string) (*CaseResult, error) {
	if err := c.checkChain([]string{name}, model.Source{}); err != nil {
		return nil, err
	}
	return c.runs[name]()
}

func caseFault(at model.Source, remedy, format string, args ...any) error {
	return message.Fault(at, "bad-case", remedy, format, args...)
}

// checkChain makes sure that the last case of a chain exists and never leads back into it.
func (c *Cases) checkChain(chain []string, from model.Source) error {
	cases, name := c.structure.system.Mesh.Model.Cases, chain[len(chain)-1]
	k := slices.IndexFunc(cases, func(lc model.LoadCase) bool { return lc.Name == name })
	if k < 0 {
		return caseFault(from, "define it, or correct the name", "there is no load case %q", name)
	}
	if slices.Index(chain, name) < len(chain)-1 {
		return caseFault(from, "start one of them from zero", "load case %s depends on itself", name)
	}
	for _, earlier := range cases[k].Needs() {
		if err := c.checkChain(append(slices.Clone(chain), earlier), cases[k].Source); err != nil {
			return err
		}
	}
	return nil
}

func (c *Cases) run(ctx context.Context, lc *model.LoadCase, progress func(float64)) (*CaseResult, error) {
	var before *CaseResult
	if lc.After != "" {
		var err error
		if before, err = c.runs[lc.After](); err != nil {
			return nil, err
		}
		if before.State == nil {
			return nil, caseFault(lc.Source, "start it from zero", "case %s starts from %s, which is not nonlinear static", lc.Name, lc.After)
		}
		if before.End.Outcome != Target {
			return nil, caseFault(lc.Source, "correct that case first", "case %s starts from %s, in which %s", lc.Name, lc.After, before.End.Reason)
		}
	}
	if lc.Type == model.OtherCase {
		return nil, model.Diagnostic{
			Severity: model.Error, Code: "not-run", Source: lc.Source,
			Message: "case " + lc.Name + " is of a type that pushcheck does not run", Remedy: "choose a static or modal case",
		}
	}
	load, err := c.load(lc)
	if err != nil {
		return nil, err
	}
	if lc.Type == model.NonlinearStatic {
		return c.runNonlinear(ctx, lc, load, before, progress)
	}
	s := c.structure.system
	stiffness := s.Elastic
	if before != nil {
		stiffness = before.analysis.Stiffness()
	}
	factor, err := s.Factorise(stiffness)
	if err != nil {
		return nil, err
	}
	if lc.Type == model.Modal {
		if lc.Modes > mostModes {
			return nil, caseFault(lc.Source, "ask for fewer", "case %s asks for more than %d modes", lc.Name, mostModes)
		}
		modes, err := c.structure.modes(ctx, stiffness, factor, lc.Modes)
		return &CaseResult{Modes: modes}, err
	}
	return c.runLinear(load, factor, before != nil)
}

func (c *Cases) load(lc *model.LoadCase) (Load, error) {
	masses := c.structure.system.Masses
	load := Load{Nodal: make([][6]float64, len(masses)), Source: lc.Source}
	for _, l := range lc.Loads {
		if l.Pattern != "" {
			load.Patterns = append(load.Patterns, model.Term{Name: l.Pattern, Factor: l.Factor})
			continue
		}
		acceleration := func(int) [6]float64 { return [6]float64{-l.Acceleration[0], -l.Acceleration[1], -l.Acceleration[2]} }
		factor := l.Factor
		if l.Mode > 0 {
			if lc.ModalCase == "" {
				return load, caseFault(lc.Source, "name one", "case %s has a mode load but no modal case", lc.Name)
			}
			modal, err := c.runs[lc.ModalCase]()
			if err != nil {
				return load, err
			}
			if l.Mode > len(modal.Modes) {
				return load, caseFault(lc.Source, "ask for more modes", "case %s needs mode %d, but %s has %d", lc.Name, l.Mode, lc.ModalCase, len(modal.Modes))
			}
			mode := modal.Modes[l.Mode-1]
			acceleration, factor = func(n int) [6]float64 { return mode.Shape[n] }, factor*math.Pow(2*math.Pi/mode.Period, 2)
		}
		for n := range masses {
			for dof, a := range acceleration(n) {
				// Mass on a support would add to the base shear without passing through the structure.
				if c.structure.system.Moves(n, dof) {
					load.Nodal[n][dof] += factor * masses[n][dof] * a
				}
			}
		}
	}
	return load, nil
}

func (c *Cases) runLinear(l Load, factor *sparse.Factor, stiffened bool) (*CaseResult, error) {
	s := c.structure.system
	load, err := c.structure.load(l)
	if err != nil {
		return nil, err
	}
	u := s.Solve(factor, load)
	result := &CaseResult{Displacements: s.AtNodes(u)}
	if stiffened {
		// The elastic forces no longer apply, but the supports still balance the load.
		result.BaseReaction = geom.Sub(geom.Vec{}, load.Resultant)
	} else {
		result.BaseReaction = s.ElasticReaction(u, load)
	}
	return result, nil
}

func (c *Cases) runNonlinear(ctx context.Context, lc *model.LoadCase, l Load, before *CaseResult, progress func(float64)) (*CaseResult, error) {
	if before == nil {
		start, err := c.structure.Unloaded()
		if err != nil {
			return nil, err
		}
		before = &CaseResult{State: start}
	}
	result := &CaseResult{}
	if lc.Control == nil {
		load, err := c.structure.load(l)
		if err != nil {
			return nil, err
		}
		a := nonlinear.Begin(before.State.state, load, lc.PDelta)
		result.End = c.structure.describe(a.Apply(ctx, func() { progress(a.Factor()) }))
		result.analysis = a
	} else if err := c.runPush(ctx, lc, l, before.State, result, progress); err != nil {
		return nil, err
	}
	result.State = &State{c.structure, result.analysis.State}
	result.Displacements = c.structure.system.AtNodes(result.analysis.Displacements())
	result.BaseReaction = result.State.BaseReaction()
	return result, ctx.Err()
}

func (c *Cases) runPush(ctx context.Context, lc *model.LoadCase, l Load, from *State, result *CaseResult, progress func(float64)) error {
	node, err := c.structure.system.Mesh.Joint(lc.Control.Joint, lc.Source)
	if err != nil {
		return err
	}
	target := lc.Control.Target
	if !(target > 0) {
		return caseFault(lc.Source, "give it one", "case %s has no target displacement", lc.Name)
	}
	push, err := from.Push(l, Control{lc.Control.DOF, []int{node}, []float64{1}}, lc.PDelta)
	if err != nil {
		return err
	}
	result.End, err = push.Advance(ctx, target, target/float64(max(lc.Steps, fewestSteps)), func(p Point) { progress(p.Displacement / target) })
	result.Curve, result.analysis = push.Curve(), push.push.Analysis
	return err
}
