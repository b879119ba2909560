package hinge

import "math"

// side is the history of yielding in one direction. An interacting hinge has one side.
type side struct {
	worn    float64 // accumulated plastic deformation, which sets the strength
	segment int
	stage   Stage
	peak    float64 // the largest plastic deformation this way
	shift   float64 // strength moved by yielding the other way
}

// state is a hinge at the last committed step.
type state struct {
	sides   [2]side
	plastic float64 // signed, for a single action
	force   [3]float64

	// An interacting hinge takes its backbone and its reference moment from
	// its forces at first yield; chosen says that they are up to date.
	chosen        bool
	curve         curve
	moment, angle float64
	squeeze       float64 // the most compressive axial force since first yield
	crushed       bool
}

func (h *Hinge) curve(s *state, side int) *curve {
	if h.surface == nil {
		return &h.curves[side]
	}
	if !s.chosen {
		s.chosen, s.angle, s.squeeze = true, bendingAngle(&s.force), s.force[0]
		level, k, _ := h.surface.nearest(&s.force, 1)
		intercept, slope := h.surface.facet(level, k)
		s.moment = max(intercept+slope*s.force[0], 0)
		s.curve = h.curveAt(s.force[0], s.angle)
		if h.flattest > 0 && s.moment > 0 {
			s.curve.flatten(h.flattest / s.moment)
		}
	}
	return &s.curve
}

func bendingAngle(force *[3]float64) float64 {
	return math.Mod(math.Atan2(force[2], force[1])+2*math.Pi, 2*math.Pi)
}

// size returns the factor on an interacting hinge's moments: it shrinks as
// strength is lost, and leaves the axial strength whole. Hardening before C
// is added to the moments instead, which keeps the facets plane.
func (s *state) size() float64 {
	c, d := &s.curve, &s.sides[0]
	if d.stage == Rigid || d.segment == 0 && c.slope(0) >= 0 {
		return 1
	}
	return c.strength(d.segment, d.worn) / max(c.y[0], c.y[1])
}

// follows reports whether a step follows a segment's slope. If not, it holds
// the strength, and the change is made afterwards.
func (h *Hinge) follows(c *curve, segment int, noFalls bool) bool {
	slope := c.slope(segment)
	switch {
	case slope == 0:
		return true
	case math.IsInf(slope, 0):
		return false
	case h.surface != nil:
		return segment == 0 && slope > 0
	default:
		return slope > 0 || !noFalls && -slope <= h.steepest
	}
}

// line is the strength during a step, start + slope·Δ, for a plastic
// deformation Δ up to until. An interacting hinge adds it to its surface.
type line struct{ start, slope, until float64 }

func (h *Hinge) line(s *state, side, segment int, noFalls bool) line {
	c, d := h.curve(s, side), &s.sides[side]
	from := max(d.worn, c.x[segment])
	l := line{until: math.Inf(1)}
	if h.follows(c, segment, noFalls) {
		l.slope, l.until = c.slope(segment), c.end(segment)-d.worn
	}
	l.start = c.strength(segment, from) + d.shift
	if h.surface != nil {
		l.start, l.slope = s.size()*s.moment*c.gain(from), s.moment*l.slope
	}
	l.start -= l.slope * (from - d.worn)
	return l
}

// wear records plastic deformation on one side, reached on the given segment,
// and reports whether it took the hinge over a vertical drop.
func (h *Hinge) wear(s *state, side, segment int, amount float64) (dropped bool) {
	d := &s.sides[side]
	if h.surface != nil && d.stage == Rigid {
		s.chosen = false
	}
	c := h.curve(s, side)
	d.worn += amount
	d.stage = max(d.stage, min(BToC+Stage(segment), BeyondE))
	for d.worn >= c.end(d.segment)*(1-1e-6) {
		d.worn = max(d.worn, c.end(d.segment))
		dropped = dropped || math.IsInf(c.slope(d.segment), -1)
		d.segment++
	}
	if h.surface != nil {
		d.peak = d.worn
		return dropped
	}
	s.plastic += sign(side) * amount
	d.peak = max(d.peak, sign(side)*s.plastic)
	for k := range s.sides {
		own, c := &s.sides[k], &h.curves[k]
		if strength := c.strength(own.segment, own.worn); c.y[0] > 0 {
			gain := h.curves[1-k].gain(s.sides[1-k].worn)
			own.shift = max(h.reversal*gain*min(strength/c.y[0], 1), -strength)
		}
	}
	return dropped
}

func sign(side int) float64 { return float64(1 - 2*side) }

// Response is the state of one hinge as an engineer reads it.
type Response struct {
	Stage Stage
	// Deformation is the largest plastic deformation so far, on the side that is nearer its limits.
	Deformation float64
	Force       float64
	// Axial is set for an interacting hinge: the force that its limits are read at.
	Axial     float64
	Limits    [3]float64
	HasLimits bool
}

func (h *Hinge) response(s *state) Response {
	r := Response{Stage: max(s.sides[0].stage, s.sides[1].stage), Force: s.force[0], HasLimits: !h.noLimits}
	if h.surface != nil {
		r.Deformation, r.Force, r.Axial = s.sides[0].peak, math.Hypot(s.force[1], s.force[2]), s.squeeze
		angle := s.angle
		if r.Stage == Rigid {
			r.Axial, angle = s.force[0], bendingAngle(&s.force)
		}
		r.Limits = h.curveAt(r.Axial, angle).limits
		return r
	}
	// The ratios to Life Safety are compared crosswise, as a limit may be zero.
	positive, negative := s.sides[0].peak, s.sides[1].peak
	if a, b := h.curves[0].limits[1], h.curves[1].limits[1]; a > 0 && b > 0 {
		positive, negative = positive*b, negative*a
	}
	side := 0
	if negative > positive || negative == positive && s.force[0] < 0 {
		side = 1
	}
	r.Deformation, r.Limits = sign(side)*s.sides[side].peak+0, h.curves[side].limits
	return r
}
