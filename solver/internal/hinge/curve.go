// Package hinge holds rigid-plastic hinge laws, and finds the forces in a
// member that has such hinges in series with it.
//
// Every yield condition is a plane in the member's basic forces, so finding
// the forces is a small quadratic programme. A backbone's rising and gently
// falling segments are part of it. A steep fall is not: the hinge holds its
// strength through the step, and the caller then sheds the excess.
package hinge

import (
	"math"

	"pushcheck/model"
)

// Stage is the segment of its backbone that a hinge is on.
type Stage int8

// The stages.
const (
	Rigid Stage = iota
	BToC
	CToD
	DToE
	BeyondE
)

// last is the level segment that follows the final corner.
const last = 4

// curve is strength y against accumulated plastic deformation x, through B,
// C, D, E and one more corner. Segment k starts at corner k.
type curve struct {
	x, y   [last + 1]float64
	limits [3]float64
}

func newCurve(b model.Backbone, extrapolate bool) curve {
	c := curve{limits: [3]float64{b.IO, b.LS, b.CP}}
	for k, p := range [4]model.BackbonePoint{b.B, b.C, b.D, b.E} {
		c.x[k], c.y[k] = p.Deformation, p.Force
	}
	if c.x[1] == 0 {
		c.y[0] = max(c.y[0], c.y[1])
	}
	c.extend(extrapolate)
	return c
}

// extend sets the corner after E.
func (c *curve) extend(extrapolate bool) {
	const far = 1e3
	c.x[last], c.y[last] = c.x[3], 0
	if !extrapolate {
		return
	}
	switch slope := c.slope(2); {
	case math.IsInf(slope, 0):
		c.y[last] = c.y[3]
	case slope < 0:
		c.x[last] -= c.y[3] / slope
	default:
		c.x[last], c.y[last] = c.x[3]+far, c.y[3]+far*slope
	}
}

// flatten moves D, and the corner after E, out until no fall is steeper than limit.
func (c *curve) flatten(limit float64) {
	for k := range last {
		c.x[k+1] = max(c.x[k+1], c.x[k]+max(c.y[k]-c.y[k+1], 0)/limit)
	}
}

// slope is infinite on a vertical segment.
func (c *curve) slope(segment int) float64 {
	if segment == last || c.y[segment+1] == c.y[segment] {
		return 0
	}
	return (c.y[segment+1] - c.y[segment]) / (c.x[segment+1] - c.x[segment])
}

// end returns the deformation at which a segment ends.
func (c *curve) end(segment int) float64 {
	if segment == last {
		return math.Inf(1)
	}
	return c.x[segment+1]
}

// strength follows a segment's line, but not back past its start.
func (c *curve) strength(segment int, x float64) float64 {
	if x <= c.x[segment] || math.IsInf(c.slope(segment), 0) {
		return c.y[segment]
	}
	return c.y[segment] + c.slope(segment)*(x-c.x[segment])
}

// gain returns the strength gained between B and C by deformation x.
func (c *curve) gain(x float64) float64 {
	return max(c.strength(0, min(x, c.x[1]))-c.y[0], 0)
}

// blend returns the curve a fraction t of the way from c to d.
func (c curve) blend(d curve, t float64) curve {
	for k := range c.x {
		c.x[k] += t * (d.x[k] - c.x[k])
		c.y[k] += t * (d.y[k] - c.y[k])
	}
	for k := range c.limits {
		c.limits[k] += t * (d.limits[k] - c.limits[k])
	}
	return c
}
