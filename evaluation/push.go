package evaluation

import (
	"context"
	"fmt"
	"slices"

	"pushcheck/evaluation/internal/curve"
	"pushcheck/evaluation/internal/loading"
	"pushcheck/evaluation/internal/record"
	"pushcheck/internal/message"
	"pushcheck/model"
	"pushcheck/solver"
)

const (
	// margin is how far past the demand a push goes (FEMA 356 3.3.3.2.1).
	margin = 1.5
	// steps is about how many regular steps a push takes.
	steps = 100
	// Roof drifts: how far to push with no hazard, and where to give up looking for a performance point.
	blindDrift, furthestDrift = 0.04, 0.10
	// spent is the share of its peak strength under which no performance point is sought further on.
	spent = 0.2
)

// plan is one push to be made.
type plan struct {
	loading.Lateral
	direction string
	sense     float64
}

func (s *study) plans() (plans []plan) {
	for axis := range model.Z {
		for _, l := range s.laterals {
			for _, p := range []plan{{l, "+" + axisNames[axis], 1}, {l, "-" + axisNames[axis], -1}} {
				if l.Axis != axis || !s.options.wants(p.direction) {
					continue
				}
				if p.sense < 0 {
					p.Load = loading.Reversed(p.Load)
				}
				plans = append(plans, p)
			}
		}
	}
	return plans
}

func (s *study) control(axis model.Axis) (solver.Control, string, error) {
	name := s.options.ControlJoint
	if name == "" {
		roof := s.building.Floors[s.building.Roof]
		return solver.Control{DOF: int(axis), Nodes: roof.Nodes, Weights: roof.Weights}, "the centre of mass at the top of storey " + roof.Name, nil
	}
	k := slices.IndexFunc(s.model.Joints, func(j model.Joint) bool { return j.Name == name })
	if k < 0 {
		return solver.Control{}, "", message.Fault(s.model.Origin.Source(), "bad-option", "name a joint on the roof", "there is no joint %q to control the pushes", name)
	}
	return solver.Control{DOF: int(axis), Nodes: []int{k}, Weights: []float64{1}}, "joint " + name, nil
}

// run is a push that has been made, with what is needed to judge it.
type run struct {
	plan
	sway      loading.Sway
	stiffness float64 // of the elastic, unloaded building under this pattern
	curve     curve.Curve
	history   *record.Record
	end       solver.End
}

func (s *study) push(ctx context.Context, p plan, progress func(float64)) (Push, error) {
	control, where, err := s.control(p.Axis)
	if err != nil {
		return Push{}, err
	}
	r := &run{plan: p, sway: s.sways[p.Axis], curve: curve.Curve{{}}, history: record.New(s.building, s.hinged, s.settled, p.Axis, p.sense)}
	if r.stiffness, err = s.elasticStiffness(ctx, p.Load, control); err != nil {
		return Push{}, err
	}
	pushing, err := s.settled.Push(p.Load, control, !s.options.NoPDelta)
	if err != nil {
		return Push{}, err
	}
	out := Push{Name: p.Name + " " + p.direction, Direction: p.direction, Pattern: p.Name, Control: where, Demands: []Demand{}}
	// Reaching the elastic estimate first lets the real demands set the target.
	target, expected := s.firstTarget(r)
	for step := expected / steps; target > 0; step = max(step, target/(1.5*steps)) {
		r.end, err = pushing.Advance(ctx, target, step, func(point solver.Point) {
			r.curve = append(r.curve, curve.Point{X: point.Displacement, Y: point.BaseShear})
			r.history.Add(pushing.State)
			progress(min(point.Displacement/(steps*step), 0.99))
		})
		if err != nil {
			return Push{}, err
		}
		if len(r.curve) < 2 || !(r.curve.Slope() > 0) {
			return Push{}, message.Fault(s.model.Origin.Source(), "no-capacity", "check the hinges and the gravity load there",
				"push %s could not start: %s", out.Name, s.explain(r.end))
		}
		out.Demands = s.demands(r)
		target = s.nextTarget(r, out.Demands)
	}
	out.Ended, out.EndReason = string(r.end.Outcome), s.endReason(r, out.Demands)
	for k, point := range r.curve {
		counts := noHinges()
		for h := range s.result.Hinges {
			counts[stateOf(r.history.Hinge(k, h))]++
		}
		out.Curve, out.Counts = append(out.Curve, CurvePoint{point.X, point.Y}), append(out.Counts, counts)
	}
	out.Checks = s.checks(r, out.Demands)
	return out, nil
}

// elasticStiffness is measured on the structure that gave the modes. The curve's
// own first slope would hide P-delta, and yielding under gravity, from the effective period.
func (s *study) elasticStiffness(ctx context.Context, load solver.Load, control solver.Control) (float64, error) {
	const nudge = 1e-3
	push, err := s.atRest.Push(load, control, false)
	if err != nil {
		return 0, err
	}
	_, err = push.Advance(ctx, nudge, nudge, func(solver.Point) {})
	return push.Curve()[len(push.Curve())-1].BaseShear / nudge, err
}

// firstTarget returns how far to push at first, and how far the push is expected to go in all.
func (s *study) firstTarget(r *run) (target, expected float64) {
	if len(s.hazards) == 0 {
		target = blindDrift * s.building.Height()
		return target, target
	}
	for _, h := range s.hazards {
		target = max(target, r.sway.Roof*h.spectrum.Sd(r.sway.Period))
	}
	return target, margin * target
}

// nextTarget returns how far the push must still go, or zero if it is over.
func (s *study) nextTarget(r *run, demands []Demand) (target float64) {
	end, furthest := r.curve.End(), furthestDrift*s.building.Height()
	for _, d := range demands {
		if d.Displacement != nil {
			target = max(target, margin**d.Displacement)
		} else if end.Y > spent*r.curve[r.curve.Peak()].Y {
			target = max(target, min(margin*end.X, furthest))
		}
	}
	if r.end.Outcome != solver.Target || target <= end.X*(1+1e-6) {
		return 0
	}
	return target * (1 + 1e-4) // a hair more, as the demands move a little with the curve
}

func (s *study) endReason(r *run, demands []Demand) string {
	switch {
	case r.end.Outcome != solver.Target:
		return s.explain(r.end)
	case len(demands) == 0:
		return fmt.Sprintf("it reached a roof drift of %g %%", 100*blindDrift)
	case slices.ContainsFunc(demands, func(d Demand) bool { return d.Displacement == nil }):
		return fmt.Sprintf("no performance point was found before the strength fell to %g %% of its peak or the roof drift reached %g %%", 100*spent, 100*furthestDrift)
	}
	return fmt.Sprintf("it reached %g times the demand", margin)
}
