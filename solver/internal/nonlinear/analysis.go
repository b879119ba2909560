package nonlinear

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"pushcheck/solver/internal/frame"
	"pushcheck/solver/internal/hinge"
	"pushcheck/solver/internal/sparse"
	"pushcheck/solver/internal/system"
)

// Cause is why an analysis stopped.
type Cause int

// The causes. All but Reached and Failed are collapses.
const (
	Reached Cause = iota
	// LateralLoss is the varying load falling to zero.
	LateralLoss
	// Mechanism is a part of the structure that can no longer carry the loads on it.
	Mechanism
	// Crushing is a hinge reaching its axial strength in compression.
	Crushing
	// Buckling is elastic instability under P-delta.
	Buckling
	// Failed is a failure of the method, not of the structure.
	Failed
)

// End says why and where an analysis stopped.
type End struct {
	Cause    Cause
	Hinge    int // index among the model's hinges, or −1
	Equation int // for Buckling
}

// Analysis varies one load on a structure. It belongs to one goroutine.
type Analysis struct {
	*State
	ctx     context.Context // of the call in progress
	tangent tangent

	axial, correction     []float64
	largestLoad, unitLoad float64 // on any equation: so far, and of the varying load
	busiest               [2]int  // beam and hinge that flowed most in the latest step with any flow
	yielded               bool
	peak                  float64 // load factor
}

// Begin starts to vary a load from a state, which is left as it is.
func Begin(from *State, load *system.Load, pDelta bool) *Analysis {
	s := from.s
	a := &Analysis{State: from.then(load, pDelta), busiest: [2]int{-1}, axial: make([]float64, len(s.Beams)), correction: make([]float64, s.Size)}
	a.tangent = tangent{
		factor: sparse.NewFactor(s.Pattern), matrix: make([]float64, s.Pattern.Entries()), damping: leastDamping,
		held: make([][]frame.Vec, len(s.Beams)), wanted: make([][]frame.Vec, len(s.Beams)),
		rate: make([]float64, s.Size), response: make([]float64, s.Size),
	}
	a.largestLoad = floats.Norm(a.constant, math.Inf(1))
	a.unitLoad = max(floats.Norm(load.Nodal, math.Inf(1)), floats.Norm(s.Held(load), math.Inf(1)))
	a.resist(a.axial)
	return a
}

// move puts the trial point at a multiple of a direction from the committed one.
func (a *Analysis) move(length float64, du []float64, factor float64) {
	floats.AddScaledTo(a.trial.u, a.committed.u, length, du)
	a.trial.factor = a.committed.factor + length*factor
	a.resist(a.axial)
}

// corner returns the share of the trial step at which a hinge first reaches a corner.
func (a *Analysis) corner(yield bool) float64 {
	share := 1.0
	for k := range a.sets {
		if a.sets[k].Flowing() {
			share = min(share, a.sets[k].Corner(yield))
		}
	}
	return share
}

// step solves a step of the given length along a direction. With landing set
// it stops at the first corner, first yield included.
func (a *Analysis) step(length float64, du []float64, factor float64, held []float64, landing bool, iterations int) outcome {
	const shortest, retries = 1e-4, 2
	a.move(length, du, factor)
	if landing {
		if share := a.corner(!a.yielded); share < 1 {
			a.move(length*max(share, shortest), du, factor)
		}
	}
	for try := 0; ; try++ {
		if result := a.equilibrate(held, iterations); result != converged || try == retries {
			return result
		}
		share := 1.0
		if landing {
			share = a.corner(false)
		}
		if before, after := a.committed.factor, a.trial.factor; after < -1e-6*a.peak && before > 0 {
			share = min(share, before/(before-after))
		}
		if share > 0.999 {
			return converged
		}
		floats.SubTo(a.correction, a.trial.u, a.committed.u)
		a.move(max(share, shortest), a.correction, a.trial.factor-a.committed.factor)
	}
}

// commit accepts the trial point.
func (a *Analysis) commit() hinge.Loss {
	a.committed.set(&a.trial)
	a.peak = max(a.peak, a.trial.factor)
	a.largestLoad = max(a.largestLoad, a.peak*a.unitLoad)
	loss := hinge.NoLoss
	for k := range a.sets {
		a.yielded = a.yielded || a.sets[k].Flowing()
		loss = max(loss, a.sets[k].Commit())
	}
	return loss
}

// shed gives up strength that hinges have lost, and any more that this costs
// others. Equilibrium is sought under each of the constraints in turn.
func (a *Analysis) shed(loss hinge.Loss, constraints ...[]float64) outcome {
	const rounds = 2000
	for range rounds {
		if loss == hinge.NoLoss || a.committed.factor < 0 { // with no strength left there is no more to learn
			return converged
		}
		for k := range a.sets {
			if loss == hinge.Sudden && a.sets[k].Flowing() {
				a.sets[k].Lump()
			}
		}
		result := stalled
		for k := 0; k < len(constraints) && result != converged; k++ {
			a.move(0, a.committed.u, 0)
			iterations := quick
			if k == len(constraints)-1 {
				iterations = patient
			}
			result = a.equilibrate(constraints[k], iterations)
		}
		if result != converged {
			return result
		}
		loss = a.commit()
	}
	return stalled
}

// Iterations allowed while there is another way to try, and for the last.
const quick, patient = 30, 300

// end describes a stop, placing it at the hinge that was flowing most.
func (a *Analysis) end(cause Cause) End {
	return End{Cause: cause, Hinge: slices.Index(a.hinges.Places, a.busiest)}
}

// giveUp turns a failed attempt into an end.
func (a *Analysis) giveUp(result outcome) End {
	if result == runaway {
		return a.end(Mechanism)
	}
	a.move(0, a.committed.u, 0)
	if equation, unstable := a.buckles(); unstable && a.pDelta {
		return End{Cause: Buckling, Hinge: -1, Equation: equation}
	}
	return a.end(Failed)
}

func (a *Analysis) crushed() bool {
	for k := range a.sets {
		if h, found := a.sets[k].Crushed(); found {
			a.busiest = [2]int{k, h}
			return true
		}
	}
	return false
}

// Apply raises the varying load to its full value, calling visit at each step.
func (a *Analysis) Apply(ctx context.Context, visit func()) End {
	const plastic, shortest = 0.1, 1e-4 // shares of the load
	a.ctx = ctx
	direction := make([]float64, a.s.Size)
	for limit := 1.0; a.committed.factor < 1-1e-12; {
		if _, ok := a.refresh(); ok {
			copy(direction, a.tangent.response)
		}
		length, flowing := min(limit, 1-a.committed.factor), a.yielded
		if flowing {
			// The tangent may be a mechanism that unloading will relieve, so predict nothing.
			length = min(length, plastic)
			clear(direction)
		}
		before := a.committed.factor
		result := a.step(length, direction, 1, nil, limit == 1, patient)
		if result != converged {
			if equation, unstable := a.buckles(); unstable && a.pDelta && length <= shortest {
				return End{Cause: Buckling, Hinge: -1, Equation: equation}
			}
			if limit = length / 4; length <= shortest || ctx.Err() != nil {
				return a.giveUp(result)
			}
			a.move(0, direction, 0)
			continue
		}
		if result = a.shed(a.commit(), nil); result != converged {
			return a.giveUp(result)
		}
		visit()
		if a.crushed() {
			return a.end(Crushing)
		}
		if limit = min(2*limit, 1); a.committed.factor-before < plastic/100 {
			limit = min(limit, plastic/2) // corners are crowding, so step over them
		}
	}
	if equation, unstable := a.buckles(); unstable {
		return End{Cause: Buckling, Hinge: -1, Equation: equation}
	}
	return End{Cause: Reached, Hinge: -1}
}
