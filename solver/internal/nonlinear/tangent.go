package nonlinear

import (
	"errors"
	"slices"

	"pushcheck/solver/internal/frame"
	"pushcheck/solver/internal/sparse"
)

// A flowing hinge keeps a share of its stiffness in the tangent. The least
// share only keeps mechanisms regular. Newton's method raises it when a
// correction overshoots, and at the most the tangent is in effect elastic.
// It never enters the forces, so it cannot change an answer.
const leastDamping, mostDamping = 1e-7, 1e3

// tangent keeps a factor in step with the hinges that are flowing.
type tangent struct {
	factor *sparse.Factor
	matrix []float64
	valid  bool
	// held and wanted list each beam's softening vectors, in the factor and now.
	held, wanted [][]frame.Vec
	updates      int // since the last factorisation

	damping float64
	// rate is the change in the unbalanced load per unit of load factor, and response is K⁻¹ times it.
	rate, response []float64
}

// refresh brings the factor up to date, by rank-one updates when few hinges
// have changed. The P-delta stiffness is renewed only when it refactorises.
// It reports whether any hinge had changed, and whether the factor is usable.
func (a *Analysis) refresh() (changed, ok bool) {
	t := &a.tangent
	changes := 0
	for k := range a.sets {
		t.wanted[k] = a.sets[k].Softening(t.wanted[k][:0], t.damping)
		changes += len(t.held[k]) + len(t.wanted[k]) - 2*common(t.held[k], t.wanted[k])
	}
	if t.valid && changes == 0 {
		return false, true
	}
	// Rounding builds up over updates, so their number is bounded too.
	budget := a.s.Pattern.UpdateBudget()
	if t.updates += changes; !t.valid || changes > budget || t.updates > 20*budget || !a.update() {
		a.assemble(t.matrix, t.wanted)
		t.valid, t.updates = t.factor.Factorise(t.matrix) == nil, 0
	}
	t.held, t.wanted = t.wanted, t.held
	if t.valid {
		copy(t.rate, a.varying.Nodal)
		for k, s := range a.varying.Spans {
			var resisted frame.Vec
			rate := a.sets[s.Beam].LoadRate(s.Fixed, a.rates[k].atHinges, t.damping)
			resisted.Add(-1, &rate)
			a.s.Beams[s.Beam].Resist(t.rate, &resisted, [2]float64{})
		}
		clear(t.rate[a.s.Free:])
		copy(t.response, t.rate)
		t.factor.Solve(t.response)
	}
	return changes > 0, t.valid
}

func common(a, b []frame.Vec) (n int) {
	for n < len(a) && n < len(b) && a[n] == b[n] {
		n++
	}
	return n
}

// update gives stiffness back before it takes any, to keep clear of zero pivots.
func (a *Analysis) update() bool {
	t := &a.tangent
	var buffer [12]float64
	for pass, lists := range [2][][]frame.Vec{t.held, t.wanted} {
		for k, list := range lists {
			for i := common(t.held[k], t.wanted[k]); i < len(list); i++ {
				b := &a.s.Beams[k]
				if t.factor.Update(float64(1-2*pass), b.Equations, b.Spread(buffer[:], &list[i])) != nil {
					return false
				}
			}
		}
	}
	return true
}

func (a *Analysis) assemble(matrix []float64, softening [][]frame.Vec) {
	copy(matrix, a.s.Elastic)
	for k, list := range softening {
		for i := range list {
			a.s.Beams[k].Soften(matrix, &list[i])
		}
	}
	if !a.pDelta {
		return
	}
	for k := range a.s.Beams {
		a.s.Beams[k].AddGeometric(matrix, a.axial[k])
	}
	for k := range a.s.Walls {
		a.s.Walls[k].AddGeometric(matrix, a.trial.u)
	}
}

// damp sets the share of stiffness that flowing hinges keep.
func (t *tangent) damp(share float64) { t.damping = max(share, leastDamping) }

// Stiffness returns the tangent stiffness matrix at the end of the analysis.
func (a *Analysis) Stiffness() []float64 {
	softening := make([][]frame.Vec, len(a.sets))
	for k := range a.sets {
		softening[k] = a.sets[k].Softening(nil, leastDamping)
	}
	matrix := slices.Clone(a.s.Elastic)
	a.assemble(matrix, softening)
	return matrix
}

// buckles reports whether the structure would be unstable even with every
// hinge rigid, and at which equation.
func (a *Analysis) buckles() (equation int, unstable bool) {
	a.assemble(a.tangent.matrix, nil)
	a.tangent.valid = false
	var zero sparse.ZeroPivot
	if errors.As(a.tangent.factor.Factorise(a.tangent.matrix), &zero) {
		return zero.Equation, true
	}
	count, equation := a.tangent.factor.Negative()
	return equation, count > 0
}
