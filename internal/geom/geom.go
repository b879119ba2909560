// Package geom has the vector algebra and the local-axis rules of frames and areas.
package geom

import "math"

// Vec is a point or a vector in space.
type Vec = [3]float64

// Add returns a + b.
func Add(a, b Vec) Vec { return Vec{a[0] + b[0], a[1] + b[1], a[2] + b[2]} }

// Sub returns a − b.
func Sub(a, b Vec) Vec { return Vec{a[0] - b[0], a[1] - b[1], a[2] - b[2]} }

// Scale returns s·a.
func Scale(s float64, a Vec) Vec { return Vec{s * a[0], s * a[1], s * a[2]} }

// Dot returns a · b.
func Dot(a, b Vec) float64 { return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] }

// Cross returns a × b.
func Cross(a, b Vec) Vec {
	return Vec{a[1]*b[2] - a[2]*b[1], a[2]*b[0] - a[0]*b[2], a[0]*b[1] - a[1]*b[0]}
}

// Norm returns the length of a.
func Norm(a Vec) float64 { return math.Sqrt(Dot(a, a)) }

// Distance returns the distance between two points.
func Distance(a, b Vec) float64 { return Norm(Sub(a, b)) }

// Unit returns a scaled to unit length.
func Unit(a Vec) Vec { return Scale(1/Norm(a), a) }

// Between returns the point a fraction t of the way from a to b.
func Between(a, b Vec, t float64) Vec { return Add(a, Scale(t, Sub(b, a))) }

// Along returns how far along the line from a to b the point p projects, and
// how far off the line it is.
func Along(a, b, p Vec) (along, off float64) {
	axis := Unit(Sub(b, a))
	along = Dot(Sub(p, a), axis)
	return along, Distance(p, Add(a, Scale(along, axis)))
}

// Axes are the unit vectors of local axes 1, 2 and 3.
type Axes [3]Vec

// Local returns the components of a global vector along the axes.
func (a Axes) Local(v Vec) Vec { return Vec{Dot(a[0], v), Dot(a[1], v), Dot(a[2], v)} }

// Global returns the vector that has the given components along the axes.
func (a Axes) Global(v Vec) Vec {
	return Add(Scale(v[0], a[0]), Add(Scale(v[1], a[1]), Scale(v[2], a[2])))
}

// Vertical reports whether a unit vector is within SAP2000's 0.001 rad of the Z axis.
func Vertical(v Vec) bool { return math.Hypot(v[0], v[1]) < 1e-3 }

// FrameAxes returns the axes of a frame from i to j; see model.Frame.
func FrameAxes(i, j Vec, angle float64) Axes {
	one := Unit(Sub(j, i))
	guide := Vec{0, 0, 1}
	if Vertical(one) {
		guide = Vec{1, 0, 0}
	}
	three := Unit(Cross(one, guide))
	two, three := Turn(Cross(three, one), three, angle)
	return Axes{one, two, three}
}

// AreaVector returns a polygon's normal, with its area as length.
func AreaVector(corners []Vec) Vec {
	var sum Vec
	for k := 2; k < len(corners); k++ {
		sum = Add(sum, Cross(Sub(corners[k-1], corners[0]), Sub(corners[k], corners[0])))
	}
	return Scale(0.5, sum)
}

// AreaAxes returns the axes of a polygon; see model.Area.
func AreaAxes(corners []Vec, angle float64) Axes {
	three := Unit(AreaVector(corners))
	guide := Vec{0, 0, 1}
	if Vertical(three) {
		guide = Vec{0, 1, 0}
	}
	one := Unit(Cross(guide, three))
	one, two := Turn(one, Cross(three, one), angle)
	return Axes{one, two, three}
}

// Turn rotates a towards b within their plane.
func Turn(a, b Vec, angle float64) (Vec, Vec) {
	sin, cos := math.Sincos(angle)
	return Add(Scale(cos, a), Scale(sin, b)), Sub(Scale(cos, b), Scale(sin, a))
}
