package section

import (
	"math"

	"pushcheck/internal/units"
	"pushcheck/model"
)

// crushing is the strain of the extreme fibre at nominal strength (ACI 318 22.2.2.1).
const crushing = 0.003

// Point is a place in a section, along axes 2 and 3 from its centroid.
type Point [2]float64

// Bar is a bar, or a layer of bars, at its centre.
type Bar struct {
	At   Point
	Area float64
}

// Concrete is a reinforced-concrete section. Its strengths are nominal, with
// ACI 318's stress block and elastic-plastic steel.
type Concrete struct {
	Outline    []Point // convex, counter-clockwise from axis 2 to axis 3
	Bars       []Bar
	Fc, Fy, Es float64
}

// Outline returns the outline of a rectangle, or of a circle as a polygon of the same area.
func Outline(s *model.FrameSection) []Point {
	if s.Shape == model.Rectangle {
		a, b := s.Depth/2, s.Width/2
		return []Point{{a, b}, {-a, b}, {-a, -b}, {a, -b}}
	}
	const sides = 48
	step := 2 * math.Pi / sides
	radius := s.Depth / 2 * math.Sqrt(step/math.Sin(step))
	outline := make([]Point, sides)
	for k := range outline {
		sin, cos := math.Sincos(step * (float64(k) + 0.5))
		outline[k] = Point{radius * cos, radius * sin}
	}
	return outline
}

// Beta1 is the depth of the stress block over that of the neutral axis (ACI 318 Table 22.2.2.4.3, in psi).
func Beta1(fc float64) float64 { return min(max(0.85-0.05*(fc/units.Psi-4000)/1000, 0.65), 0.85) }

// BalancedRatio is the ratio of tension steel that yields just as the concrete crushes.
func (c *Concrete) BalancedRatio() float64 {
	return 0.85 * Beta1(c.Fc) * c.Fc / c.Fy * crushing / (crushing + c.Fy/c.Es)
}

func (p Point) dot(q Point) float64 { return p[0]*q[0] + p[1]*q[1] }

// extent returns how far the outline reaches in a direction, and its depth along it.
func (c *Concrete) extent(towards Point) (top, depth float64) {
	top, bottom := math.Inf(-1), math.Inf(1)
	for _, p := range c.Outline {
		top, bottom = max(top, p.dot(towards)), min(bottom, p.dot(towards))
	}
	return top, top - bottom
}

// Forces returns the section forces when the side towards a unit vector
// crushes and the neutral axis lies at a depth below it.
func (c *Concrete) Forces(towards Point, depth float64) model.SurfacePoint {
	top, _ := c.extent(towards)
	edge, block := top-Beta1(c.Fc)*depth, 0.85*c.Fc
	var f model.SurfacePoint
	compress := func(force float64, at Point) { f.P, f.M3, f.M2 = f.P-force, f.M3+force*at[0], f.M2+force*at[1] }

	// The block is a fan of triangles from a point on its edge, to each part of the outline inside it.
	hub := Point{edge * towards[0], edge * towards[1]}
	if math.IsInf(depth, 1) {
		hub = Point{}
	}
	for k, p := range c.Outline {
		q := c.Outline[(k+1)%len(c.Outline)]
		hp, hq := p.dot(towards)-edge, q.dot(towards)-edge
		if hp <= 0 && hq <= 0 {
			continue
		}
		if t := hp / (hp - hq); hp < 0 {
			p = Point{p[0] + t*(q[0]-p[0]), p[1] + t*(q[1]-p[1])}
		} else if hq < 0 {
			q = Point{p[0] + t*(q[0]-p[0]), p[1] + t*(q[1]-p[1])}
		}
		area := ((p[0]-hub[0])*(q[1]-hub[1]) - (p[1]-hub[1])*(q[0]-hub[0])) / 2
		compress(block*area, Point{(p[0] + q[0] + hub[0]) / 3, (p[1] + q[1] + hub[1]) / 3})
	}
	for _, bar := range c.Bars {
		height := bar.At.dot(towards)
		stress := min(max(c.Es*crushing*(1-(top-height)/depth), -c.Fy), c.Fy)
		if height > edge {
			stress -= block // the concrete that the bar displaces
		}
		compress(stress*bar.Area, bar.At)
	}
	return f
}

// Moment returns the strength in bending that compresses the side towards a
// unit vector, under an axial force (tension positive). It is zero beyond the axial strengths.
func (c *Concrete) Moment(towards Point, axial float64) float64 {
	_, depth := c.extent(towards)
	low, high := 1e-9*depth, 20*depth
	if axial >= c.Forces(towards, low).P || axial <= c.Forces(towards, high).P {
		return 0
	}
	for range 50 {
		if middle := (low + high) / 2; c.Forces(towards, middle).P > axial {
			low = middle
		} else {
			high = middle
		}
	}
	f := c.Forces(towards, low)
	return f.M3*towards[0] + f.M2*towards[1]
}

// Surface returns points all over the P-M2-M3 surface, from pure tension to pure compression.
func (c *Concrete) Surface() []model.SurfacePoint {
	const directions, depths = 36, 40
	points := []model.SurfacePoint{c.Forces(Point{1, 0}, 1e-12), c.Forces(Point{1, 0}, math.Inf(1))}
	_, along2 := c.extent(Point{1, 0})
	_, along3 := c.extent(Point{0, 1})
	for k := range directions {
		// The directions are even on a section scaled to a square.
		sin, cos := math.Sincos(2 * math.Pi * float64(k) / directions)
		length := math.Hypot(cos*along3, sin*along2)
		towards := Point{cos * along3 / length, sin * along2 / length}
		top, depth := c.extent(towards)
		for step := 1.0; step <= depths; step++ {
			points = append(points, c.Forces(towards, depth*step/depths*(0.5+step/depths)))
		}
		// The balance point is the peak, which even steps would cut off.
		deepest := 0.0
		for _, bar := range c.Bars {
			deepest = max(deepest, top-bar.At.dot(towards))
		}
		points = append(points, c.Forces(towards, deepest*crushing/(crushing+c.Fy/c.Es)))
	}
	return points
}
