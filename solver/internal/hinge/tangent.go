package hinge

import (
	"math"

	"pushcheck/solver/internal/frame"
)

// gram is the Cholesky factor of the active faces' stiffness against flow.
type gram struct {
	n int
	l [MaxActive * (MaxActive + 1) / 2]float64 // the lower triangle, by rows
}

func (g *gram) row(i int) []float64 { return g.l[i*(i+1)/2:][:i+1] }

// factor reports false if softening outweighs the member's stiffness.
func (g *gram) factor(faces []face, damping float64) bool {
	g.n = len(faces)
	for i := range faces {
		a, row := &faces[i], g.row(i)
		for j := range row {
			v := a.a.Dot(&faces[j].ka)
			if a.hardensWith(&faces[j]) {
				v += a.line.slope
			}
			other := g.row(j)
			for k := range j {
				v -= row[k] * other[k]
			}
			if j < i {
				row[j] = v / other[j]
				continue
			}
			if v < -viscosity*a.whole/2 {
				return false
			}
			row[i] = math.Sqrt(v + damping*a.whole)
		}
	}
	return true
}

func (g *gram) solve(x *[MaxActive]float64) {
	for i := range g.n {
		row := g.row(i)
		for k := range i {
			x[i] -= row[k] * x[k]
		}
		x[i] /= row[i]
	}
	for i := g.n - 1; i >= 0; i-- {
		row := g.row(i)
		x[i] /= row[i]
		for k := range i {
			x[k] -= row[k] * x[i]
		}
	}
}

// Softening appends vectors w such that the member's tangent is K − Σ w·wᵀ.
// Each flowing face keeps the share damping of its stiffness.
func (s *Set) Softening(list []frame.Vec, damping float64) []frame.Vec {
	if len(s.active) == 0 {
		return list
	}
	var g gram
	if !g.factor(s.active, damping) {
		return list
	}
	first := len(list)
	for i := range s.active {
		row := g.row(i)
		var w frame.Vec
		w.Add(1/row[i], &s.active[i].ka)
		for k := range i {
			w.Add(-row[k]/row[i], &list[first+k])
		}
		list = append(list, w)
	}
	return list
}

// LoadRate returns the change in the basic forces, with the joints held, per
// unit of a span load that has the given fixed-end and simply supported forces.
func (s *Set) LoadRate(fixed frame.Vec, atHinges [][3]float64, damping float64) frame.Vec {
	var g gram
	if len(s.active) == 0 || !g.factor(s.active, damping) {
		return fixed
	}
	var flow [MaxActive]float64
	for k := range s.active {
		f := &s.active[k]
		flow[k] = f.a.Dot(&fixed)
		for c, n := range f.normal {
			flow[k] += n * atHinges[f.hinge][c]
		}
	}
	g.solve(&flow)
	for k := range s.active {
		fixed.Add(-flow[k], &s.active[k].ka)
	}
	return fixed
}
