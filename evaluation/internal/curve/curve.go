// Package curve has the geometry of a capacity curve.
package curve

// Point is a force, or an acceleration, at a displacement.
type Point struct{ X, Y float64 }

// Curve is a polyline from the origin whose X never decreases.
type Curve []Point

// Between returns the point a share t of the way along the segment that ends at point k.
func (c Curve) Between(k int, t float64) Point {
	a, b := c[k-1], c[k]
	return Point{a.X + t*(b.X-a.X), a.Y + t*(b.Y-a.Y)}
}

// Locate returns the segment and share at which the curve leaves x, so that a
// vertical drop at x counts as having happened. Past the end it gives the end.
func (c Curve) Locate(x float64) (k int, t float64) {
	for k = 1; k < len(c); k++ {
		if c[k].X > x {
			return k, (x - c[k-1].X) / (c[k].X - c[k-1].X)
		}
	}
	return len(c) - 1, 1
}

// At returns the point at x.
func (c Curve) At(x float64) Point { return c.Between(c.Locate(x)) }

// End returns the last point.
func (c Curve) End() Point { return c[len(c)-1] }

// UpTo returns the curve as far as a share t of the segment that ends at point k.
func (c Curve) UpTo(k int, t float64) Curve { return append(c[:k:k], c.Between(k, t)) }

// Peak returns the index of the highest point, the last one if several are as high.
func (c Curve) Peak() (index int) {
	highest := 0.0
	for k, p := range c {
		if p.Y >= highest*(1-1e-6) {
			index, highest = k, max(highest, p.Y)
		}
	}
	return index
}

// Reaches returns the displacement at which the curve first rises to y, or its last.
func (c Curve) Reaches(y float64) float64 {
	for k := 1; k < len(c); k++ {
		if c[k].Y >= y {
			return c.Between(k, (y-c[k-1].Y)/(c[k].Y-c[k-1].Y)).X
		}
	}
	return c.End().X
}

// Slope returns the initial stiffness.
func (c Curve) Slope() float64 { return c[1].Y / c[1].X }

// Area returns the area under the curve, counting nothing above ceiling.
func (c Curve) Area(ceiling float64) (area float64) {
	for k := 1; k < len(c); k++ {
		low, high, width := min(c[k-1].Y, c[k].Y), max(c[k-1].Y, c[k].Y), c[k].X-c[k-1].X
		switch {
		case low >= ceiling:
			area += width * ceiling
		case high > ceiling:
			area += width * (ceiling - (ceiling-low)*(ceiling-low)/(high-low)/2)
		default:
			area += width * (low + high) / 2
		}
	}
	return area
}
