// Package nonlinear follows a structure with hinges and P-delta along a load path.
//
// Each step is solved to equilibrium by Newton's method, and is cut short to
// land on the corners of backbones. Strength that is lost suddenly is shed at
// a fixed control displacement. docs/methods.md gives the reasoning.
package nonlinear

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"pushcheck/internal/geom"
	"pushcheck/solver/internal/frame"
	"pushcheck/solver/internal/hinge"
	"pushcheck/solver/internal/mesh"
	"pushcheck/solver/internal/system"
)

// span is the load along one beam, in the forms that the analysis needs.
type span struct {
	fixed     frame.Vec
	meanAxial float64
	loads     []frame.Load
	atHinges  [][3]float64
}

func (s *span) add(factor float64, t *span) {
	s.fixed.Add(factor, &t.fixed)
	s.meanAxial += factor * t.meanAxial
	for _, l := range t.loads {
		scaled := frame.Load{Point: l.Point, Distances: l.Distances}
		for end := range l.Values {
			scaled.Values[end].Add(factor, &l.Values[end])
		}
		s.loads = append(s.loads, scaled)
	}
	for h := range t.atHinges {
		for c, force := range t.atHinges[h] {
			s.atHinges[h][c] += factor * force
		}
	}
}

// point is a position on the load path, in equilibrium or not.
type point struct {
	u          []float64
	factor     float64     // on the varying load
	forces     []frame.Vec // basic, of each beam
	unbalanced []float64   // load less resistance
}

func (p *point) clone() point {
	return point{slices.Clone(p.u), p.factor, slices.Clone(p.forces), slices.Clone(p.unbalanced)}
}

func (p *point) set(q *point) {
	p.factor = q.factor
	copy(p.u, q.u)
	copy(p.forces, q.forces)
	copy(p.unbalanced, q.unbalanced)
}

// State is a structure under constant loads plus a multiple of a varying one.
type State struct {
	s      *system.System
	hinges *mesh.Hinges
	sets   []hinge.Set
	pDelta bool

	constant []float64 // on the equations
	spans    []span    // constant, of each beam
	varying  *system.Load
	rates    []span // of each of the varying load's spans

	committed, trial point
}

// Unloaded returns a structure at rest.
func Unloaded(s *system.System, hinges *mesh.Hinges) *State {
	st := &State{
		s: s, hinges: hinges, constant: make([]float64, s.Size), spans: make([]span, len(s.Beams)),
		varying:   &system.Load{Nodal: make([]float64, s.Size)},
		committed: point{u: make([]float64, s.Size), forces: make([]frame.Vec, len(s.Beams)), unbalanced: make([]float64, s.Size)},
	}
	for k := range s.Beams {
		st.sets = append(st.sets, hinge.NewSet(s.Beams[k].Member, hinges.BySegment[k]))
		st.spans[k].atHinges = make([][3]float64, len(hinges.BySegment[k]))
	}
	return st
}

// then returns a copy in which the loads so far stay constant and a new one varies.
func (st *State) then(load *system.Load, pDelta bool) *State {
	next := Unloaded(st.s, st.hinges)
	next.pDelta, next.varying, next.committed = pDelta, load, st.committed.clone()
	next.committed.factor = 0
	next.trial = next.committed.clone()
	floats.AddScaledTo(next.constant, st.constant, st.committed.factor, st.varying.Nodal)
	for k := range st.sets {
		next.sets[k] = st.sets[k].Clone()
		next.spans[k].add(1, &st.spans[k])
	}
	for k, s := range st.varying.Spans {
		next.spans[s.Beam].add(st.committed.factor, &st.rates[k])
	}
	for k := range next.sets {
		for h, force := range next.spans[k].atHinges {
			next.sets[k].Load(h, force)
		}
	}
	for _, s := range load.Spans {
		b := &st.s.Beams[s.Beam]
		rate := span{fixed: s.Fixed, meanAxial: s.MeanAxial, loads: s.Loads}
		for _, h := range st.hinges.BySegment[s.Beam] {
			rate.atHinges = append(rate.atHinges, h.Pick(b.Simple(s.Loads, h.X)))
		}
		next.rates = append(next.rates, rate)
	}
	return next
}

// resist finds the forces at the trial point. It leaves each beam's mean axial force in axial.
func (st *State) resist(axial []float64) {
	p := &st.trial
	st.s.ResistLinear(p.unbalanced, p.u)
	loaded := 0
	for k := range st.s.Beams {
		b, constant := &st.s.Beams[k], &st.spans[k]
		fixed, meanAxial := constant.fixed, constant.meanAxial
		if loaded < len(st.rates) && st.varying.Spans[loaded].Beam == k {
			rate := &st.rates[loaded]
			loaded++
			fixed.Add(p.factor, &rate.fixed)
			meanAxial += p.factor * rate.meanAxial
			for h, force := range rate.atHinges {
				st.sets[k].Load(h, geom.Add(constant.atHinges[h], geom.Scale(p.factor, force)))
			}
		}
		v, sway := b.Deform(p.u)
		p.forces[k] = st.sets[k].Forces(&v, &fixed)
		if st.pDelta {
			axial[k] = p.forces[k][0] + meanAxial
		}
		b.Resist(p.unbalanced, &p.forces[k], [2]float64{axial[k] / b.Length * sway[0], axial[k] / b.Length * sway[1]})
	}
	if st.pDelta {
		for k := range st.s.Walls {
			st.s.Walls[k].Resist(p.unbalanced, p.u)
		}
	}
	for eq, f := range p.unbalanced {
		p.unbalanced[eq] = st.constant[eq] + p.factor*st.varying.Nodal[eq] - f
	}
}

// Displacements returns the committed displacements by equation. The caller must not change them.
func (st *State) Displacements() []float64 { return st.committed.u }

// Factor returns the committed multiple of the varying load.
func (st *State) Factor() float64 { return st.committed.factor }

// Reaction returns the committed base reaction.
func (st *State) Reaction() geom.Vec { return st.s.Reaction(st.committed.u, st.committed.unbalanced) }

// Hinge returns the committed state of one of the model's hinges.
func (st *State) Hinge(index int) hinge.Response {
	place := st.hinges.Places[index]
	return st.sets[place[0]].Response(place[1])
}

// Forces returns the committed section forces at x along a beam.
func (st *State) Forces(beam int, x float64) frame.Vec {
	b := &st.s.Beams[beam]
	forces := b.Simple(st.spans[beam].loads, x)
	if k, found := slices.BinarySearchFunc(st.varying.Spans, beam, func(s system.Span, beam int) int { return s.Beam - beam }); found {
		varying := b.Simple(st.rates[k].loads, x)
		forces.Add(st.committed.factor, &varying)
	}
	for component := range forces {
		row := b.Row(component, x)
		forces[component] += row.Dot(&st.committed.forces[beam])
	}
	return forces
}
