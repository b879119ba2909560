package solver

import (
	"context"
	"errors"

	"pushcheck/internal/geom"
	"pushcheck/model"
	"pushcheck/solver/internal/nonlinear"
)

// Control is the displacement that a push raises: a weighted sum over nodes, in one direction.
type Control struct {
	DOF     int // 0 to 5
	Nodes   []int
	Weights []float64
}

// Point is a point of a capacity curve, positive in the direction of the push.
type Point struct {
	Displacement float64 `json:"displacement_m"`
	BaseShear    float64 `json:"base_shear_kN"`
}

// Push is a pushover in progress, whose State moves on with it. It belongs to one goroutine.
type Push struct {
	*State
	push  *nonlinear.Push
	shear float64 // per unit of load factor
	curve []Point
}

// Push starts a pushover from this state, which is not changed. It goes in the
// direction in which the load moves the control.
func (st *State) Push(l Load, c Control, pDelta bool) (*Push, error) {
	s := st.structure.system
	load, err := st.structure.load(l)
	if err != nil {
		return nil, err
	}
	control := make([]float64, s.Size)
	for k, node := range c.Nodes {
		var unit [6]float64
		unit[c.DOF] = c.Weights[k]
		s.AddAtNode(control, node, unit[:])
	}
	clear(control[s.Free:])
	p, err := nonlinear.NewPush(nonlinear.Begin(st.state, load, pDelta), control)
	if errors.Is(err, nonlinear.ErrNoMovement) {
		err = model.Diagnostic{
			Severity: model.Error, Code: "bad-control", Message: err.Error(), Source: l.Source,
			Remedy: "check the load and choose a joint and direction that it moves",
		}
	}
	if err != nil {
		return nil, err
	}
	shear := geom.Norm(load.Resultant)
	if c.DOF < 3 && p.Sense*load.Resultant[c.DOF] > 1e-6*shear {
		shear = p.Sense * load.Resultant[c.DOF]
	}
	return &Push{State: &State{st.structure, p.State}, push: p, shear: shear, curve: []Point{{}}}, nil
}

// Advance pushes on to a control displacement of target, in steps of at most
// step, calling visit after it adds each point to the curve. Once the outcome
// is Target it may be called again to go further.
func (p *Push) Advance(ctx context.Context, target, step float64, visit func(Point)) (End, error) {
	end := p.push.Advance(ctx, target, step, func() {
		// A drop that takes the shear below zero passes through zero, and the push ends there.
		point := Point{max(p.push.Displacement(), p.curve[len(p.curve)-1].Displacement), max(p.shear*p.push.Factor(), 0)}
		p.curve = append(p.curve, point)
		visit(point)
	})
	return p.structure.describe(end), ctx.Err()
}

// Curve returns the capacity curve so far. It starts at (0, 0), its
// displacement never decreases, and its base shear is the load applied along the
// control or, if there is none that way, the load's whole resultant.
func (p *Push) Curve() []Point { return p.curve }
