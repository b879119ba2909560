package solver

import (
	"context"
	"fmt"
	"math"
	"slices"

	"pushcheck/solver/internal/hinge"
	"pushcheck/solver/internal/nonlinear"
)

// State is a structure in equilibrium under some loads.
type State struct {
	structure *Structure
	state     *nonlinear.State
}

// Unloaded returns the structure at rest, with its hinges in place.
func (s *Structure) Unloaded() (*State, error) {
	hinges, err := s.hinges()
	if err != nil {
		return nil, err
	}
	if err := s.stable(); err != nil {
		return nil, err
	}
	return &State{s, nonlinear.Unloaded(s.system, hinges)}, nil
}

// Displacement returns a node's displacements in global axes.
func (st *State) Displacement(node int) [6]float64 {
	return st.structure.system.AtNode(st.state.Displacements(), node)
}

// BaseReaction returns the sum of the support and spring forces along X, Y and Z.
func (st *State) BaseReaction() [3]float64 { return st.state.Reaction() }

// Forces returns the section forces, as model.Frame defines them, at a
// distance from joint I of the model's frame with the given index.
func (st *State) Forces(frame int, distance float64) [6]float64 {
	return st.state.Forces(st.structure.system.Mesh.Locate(frame, distance))
}

// Slender returns the indices of the frames in which the axial force is over
// a tenth of an element's Euler load. P-delta acts on each element's chord, so
// in these the effect of bowing between its ends, which is left out, may matter.
func (st *State) Slender() []int {
	var frames []int
	for k, s := range st.structure.system.Mesh.Segments {
		euler := math.Pi * math.Pi * min(s.Rigidity[4], s.Rigidity[5]) / (s.Length * s.Length)
		if euler > 0 && math.Abs(st.state.Forces(k, s.Length/2)[0]) > euler/10 {
			frames = append(frames, s.Frame)
		}
	}
	return slices.Compact(frames)
}

// Stage is the furthest segment of its backbone that a hinge has reached.
type Stage int

// The stages.
const (
	Rigid   = Stage(hinge.Rigid)
	BToC    = Stage(hinge.BToC)
	CToD    = Stage(hinge.CToD)
	DToE    = Stage(hinge.DToE)
	BeyondE = Stage(hinge.BeyondE)
)

// HingeState is the state of one hinge.
type HingeState struct {
	Stage Stage
	// Deformation is the largest plastic deformation so far. For a single
	// action it is signed, and on the side that is nearer its limits.
	Deformation float64
	// Force is the present force, or the resultant moment of an interacting hinge.
	Force float64
	// Axial, for an interacting hinge, is the most compressive force since it
	// yielded, or the present one until then. Tension is positive.
	Axial float64
	// Limits are IO, LS and CP for that side or axial force, if HasLimits.
	Limits    [3]float64
	HasLimits bool
}

// Hinge returns the state of a hinge. They are counted through the model's frames in order.
func (st *State) Hinge(index int) HingeState {
	r := st.state.Hinge(index)
	return HingeState{Stage(r.Stage), r.Deformation, r.Force, r.Axial, r.Limits, r.HasLimits}
}

// Outcome is how a nonlinear analysis ended.
type Outcome string

// The outcomes. Failed is a fault of the solver and says nothing about the structure.
const (
	Target   Outcome = "target"
	Collapse Outcome = "collapse"
	Failed   Outcome = "failed"
)

// End says how, why and where a nonlinear analysis ended.
type End struct {
	Outcome Outcome
	Reason  string
	Hinge   int // the one that Reason names, or −1
}

func (s *Structure) describe(e nonlinear.End) End {
	end := End{Outcome: Collapse, Hinge: e.Hinge}
	place := ""
	if hinges, _ := s.hinges(); e.Hinge >= 0 {
		ms := s.system.Mesh
		place = "frame " + ms.Model.Frames[ms.Segments[hinges.Places[e.Hinge][0]].Frame].Name
	}
	switch e.Cause {
	case nonlinear.Reached:
		end.Outcome, end.Reason = Target, "the target was reached"
	case nonlinear.LateralLoss:
		end.Reason = "the lateral strength fell to zero"
		if place != "" {
			end.Reason += ", with most deformation in " + place
		}
	case nonlinear.Mechanism:
		end.Reason = "a mechanism formed that cannot carry its load, at " + place
	case nonlinear.Crushing:
		end.Reason = place + " reached its axial strength in compression"
	case nonlinear.Buckling:
		end.Reason = "the structure buckled at " + s.system.Describe(e.Equation)
	case nonlinear.Failed:
		end.Outcome, end.Reason = Failed, "the solver found no equilibrium, which is a fault of pushcheck"
		if place != "" {
			end.Reason += fmt.Sprintf(" (most deformation in %s)", place)
		}
	}
	return end
}

// Apply adds a load in full and returns the state under it, or the last one
// before a collapse. The receiver is not changed.
func (st *State) Apply(ctx context.Context, l Load, pDelta bool) (*State, End, error) {
	load, err := st.structure.load(l)
	if err != nil {
		return nil, End{}, err
	}
	a := nonlinear.Begin(st.state, load, pDelta)
	end := a.Apply(ctx, func() {})
	return &State{st.structure, a.State}, st.structure.describe(end), ctx.Err()
}
