package nonlinear

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"pushcheck/solver/internal/hinge"
	"pushcheck/solver/internal/kernel"
)

// landings is how many corners a push stops at between two regular steps.
const landings = 2

// Push scales the varying load so as to raise a control displacement.
type Push struct {
	*Analysis
	// Sense is −1 if the load moves the control backwards, and else 1.
	Sense float64

	control []float64 // the control displacement is control·u less origin
	origin  float64
	// conjugate is the load itself. Holding the work that it does makes a step a
	// minimisation of energy, which can be solved even where the control snaps back.
	conjugate []float64
	// elastic and elasticFactor are the first response per unit of control displacement.
	elastic       []float64
	elasticFactor float64
	direction     []float64
	furthest      float64
}

// ErrNoMovement says that a load cannot be controlled by the chosen displacement.
var ErrNoMovement = errors.New("the load does not move the control joint in that direction")

// NewPush controls an analysis by the displacement control·u.
func NewPush(a *Analysis, control []float64) (*Push, error) {
	p := &Push{Analysis: a, Sense: 1, control: control, conjugate: a.s.Held(a.varying), direction: make([]float64, a.s.Size)}
	clear(p.conjugate[a.s.Free:])
	if _, ok := a.refresh(); !ok {
		_, err := a.s.Factorise(a.tangent.matrix)
		return nil, err
	}
	rate := kernel.Dot(control, a.tangent.response)
	if !(math.Abs(rate) > 1e-9*floats.Norm(a.tangent.response, math.Inf(1))) {
		return nil, ErrNoMovement
	}
	p.Sense = math.Copysign(1, rate)
	floats.Scale(p.Sense, control)
	p.origin, p.elasticFactor = kernel.Dot(control, a.committed.u), 1/math.Abs(rate)
	p.elastic = floats.ScaleTo(slices.Clone(control), p.elasticFactor, a.tangent.response)
	return p, nil
}

// Displacement returns the committed control displacement.
func (p *Push) Displacement() float64 { return p.at(&p.committed) }

func (p *Push) at(q *point) float64 { return kernel.Dot(p.control, q.u) - p.origin }

// Advance pushes on to target in steps of at most size. It calls visit at each
// point of equilibrium. Those of a snap-back, behind the furthest so far, are
// left out unless the push ends on one.
func (p *Push) Advance(ctx context.Context, target, size float64, visit func()) End {
	p.ctx = ctx
	near := 1e-6 * size
	stops, behind, unseen := 0, 0, false
	save := func() {
		if behind++; p.Displacement() > p.furthest+near {
			behind = 0
		}
		if unseen = p.Displacement() < p.furthest-near; !unseen {
			p.furthest = max(p.furthest, p.Displacement())
			visit()
		}
	}
	defer func() {
		if unseen {
			visit()
		}
	}()
	for steps := 0; p.Displacement() < target-near; steps++ {
		if float64(steps) > 1000+30*target/size {
			return p.end(Failed)
		}
		// The load has gone on doing work for long, and all of it elsewhere.
		if behind > 500 {
			return p.end(Mechanism)
		}
		next := min(target, (math.Floor(p.Displacement()/size+1e-3)+1)*size)
		if result := p.forward(next-p.Displacement(), stops < landings); result != converged {
			return p.giveUp(result)
		}
		if stops++; p.at(&p.trial) >= next-near {
			stops = 0
		}
		if result := p.accept(save); result != converged {
			return p.giveUp(result)
		}
		switch {
		case p.crushed():
			return p.end(Crushing)
		case p.committed.factor <= 1e-4*p.peak:
			return p.end(LateralLoss)
		}
	}
	return End{Cause: Reached, Hinge: -1}
}

// accept commits a step and sheds what it cost. The top of a sudden drop is a
// point of the path, but strength held along a steep slope is not.
func (p *Push) accept(save func()) outcome {
	loss := p.commit()
	if loss != hinge.Gradual {
		save()
	}
	if loss == hinge.NoLoss {
		return converged
	}
	before := p.committed.factor
	result := p.shed(loss, p.control, p.conjugate)
	if result == converged || p.committed.factor != before {
		save()
	}
	return result
}

// forward takes one step: under the control displacement if it can, else
// under the conjugate one, and else a shorter one.
func (p *Push) forward(length float64, landing bool) outcome {
	_, ok := p.refresh()
	factor := 1 / kernel.Dot(p.control, p.tangent.response)
	floats.ScaleTo(p.direction, factor, p.tangent.response)
	// The tangent is no guide if it reverses the load's work or is nearly a local mechanism.
	if !ok || !(kernel.Dot(p.conjugate, p.direction) > 0) ||
		floats.Norm(p.direction, math.Inf(1)) > 50*floats.Norm(p.elastic, math.Inf(1)) {
		copy(p.direction, p.elastic)
		factor = 0
	}
	work := kernel.Dot(p.conjugate, p.committed.u)
	result := stalled
	for try := 0; try < 5 && result != converged && p.ctx.Err() == nil; try++ {
		if p.step(length, p.direction, factor, p.control, landing, quick) == converged && kernel.Dot(p.conjugate, p.trial.u) > work {
			return converged
		}
		result = p.step(length, p.elastic, 0, p.conjugate, landing, patient)
		length /= 4
	}
	return result
}
