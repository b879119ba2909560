package nonlinear

import (
	"math"

	"pushcheck/solver/internal/kernel"
)

// tolerance bounds the unbalanced force at any equation, as a share of the largest load on one.
const tolerance = 1e-7

// outcome is how an attempt to reach equilibrium ended.
type outcome int

const (
	converged outcome = iota
	// runaway is a hinge flowing without bound as the energy falls: no equilibrium exists.
	runaway
	stalled
)

// imbalance returns the trial point's unbalanced force over what is allowed.
func (a *Analysis) imbalance() float64 {
	var moved, worst float64
	for _, u := range a.trial.u {
		if u = math.Abs(u); u > moved {
			moved = u
		}
	}
	allowed := tolerance*max(a.largestLoad, math.Abs(a.trial.factor)*a.unitLoad) + 1e-300
	for eq, stiffness := range a.s.Diagonal {
		// A very stiff member cannot balance better than its displacements are rounded.
		if r := math.Abs(a.trial.unbalanced[eq]) / (allowed + 4e-15*stiffness*moved); !(r <= worst) {
			worst = r
			if math.IsNaN(r) {
				return math.Inf(1)
			}
		}
	}
	return worst
}

// equilibrate corrects the trial point, keeping held·u fixed or, if held is
// nil, the load factor.
func (a *Analysis) equilibrate(held []float64, iterations int) outcome {
	t := &a.tangent
	defer t.damp(leastDamping)
	previous, settled := math.Inf(1), false
	for range iterations {
		if a.findRunaway() {
			return runaway
		}
		imbalance := a.imbalance()
		if imbalance <= 1 {
			return converged
		}
		if math.IsInf(imbalance, 1) || t.damping > mostDamping || a.ctx.Err() != nil {
			break
		}
		changed, ok := a.refresh()
		// Slow progress with the same hinges flowing means that the P-delta stiffness is stale.
		if !changed && settled && imbalance > previous/4 {
			t.valid = false
			_, ok = a.refresh()
		}
		previous, settled = imbalance, !changed
		length := 0.0
		if ok {
			length = a.correct(held)
		}
		switch {
		case length < 0.1:
			t.damp(max(30*t.damping, 1e-4))
		case length == 1 && t.damping < 1e-4:
			t.damp(leastDamping)
		case length == 1:
			t.damp(t.damping / 10)
		}
	}
	return stalled
}

// correct makes one Newton correction, and returns the share of it that was
// taken: zero if it pointed uphill in energy.
func (a *Analysis) correct(held []float64) float64 {
	t, p, du := &a.tangent, &a.trial, a.correction
	copy(du, p.unbalanced)
	clear(du[a.s.Free:])
	t.factor.Solve(du)
	change := 0.0
	if held != nil {
		change = -kernel.Dot(held, du) / kernel.Dot(held, t.response)
		kernel.Axpy(change, t.response, du)
	}
	slope := kernel.Dot(du, p.unbalanced) + change*kernel.Dot(du, t.rate)
	if math.IsNaN(slope) || math.IsInf(slope, 0) || slope < -1e-9*math.Abs(change*kernel.Dot(du, t.rate)) {
		return 0
	}
	p.factor += change
	return a.search(du, slope)
}

// search moves along du to near the least energy, where the unbalanced load
// does no more work on it. slope is that work at the start.
func (a *Analysis) search(du []float64, slope float64) float64 {
	p, at := &a.trial, 0.0
	work := func(length float64) float64 {
		kernel.Axpy(length-at, du, p.u)
		at = length
		a.resist(a.axial)
		return kernel.Dot(du, p.unbalanced)
	}
	low, high := 0.0, a.safeLength(du)
	atLow, atHigh := slope, work(high)
	if atHigh >= -slope/2 || slope <= 0 || a.imbalance() <= 1 {
		return 1
	}
	// The Illinois form of false position, since the work is piecewise linear with sharp kinks.
	for side, tries := 0, 0; tries < 12; tries++ {
		w := work(max((low*atHigh-high*atLow)/(atHigh-atLow), low+(high-low)/50))
		switch {
		case math.Abs(w) <= slope/2:
			return at
		case w > 0:
			if low, atLow = at, w; side > 0 {
				atHigh /= 4
			}
			side = 1
		default:
			if high, atHigh = at, w; side < 0 {
				atLow /= 4
			}
			side = -1
		}
	}
	return at
}

// safeLength limits a correction along a mechanism, so that it cannot leap
// over the ridge beyond which P-delta topples the structure.
func (a *Analysis) safeLength(du []float64) float64 {
	const rotation, translation = 0.1, 0.02 // rad, and of the model's span
	length := 1.0
	for eq, d := range du[:a.s.Free] {
		limit := translation * a.s.Mesh.Span()
		if a.s.Rotates(eq) {
			limit = rotation
		}
		if d = math.Abs(d); d*length > limit {
			length = min(length, max(limit, math.Abs(a.trial.u[eq])/2)/d)
		}
	}
	return length
}

// findRunaway notes the hinge that has flowed most in the trial step, and
// reports whether only a mechanism flows so far.
func (a *Analysis) findRunaway() bool {
	most := 0.0
	for k := range a.sets {
		if h, share := a.sets[k].Runaway(); share > most {
			most, a.busiest = share, [2]int{k, h}
		}
	}
	return most > 1
}
