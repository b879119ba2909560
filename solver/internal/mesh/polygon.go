package mesh

import (
	"slices"

	"pushcheck/internal/geom"
)

// straight is the sine of the angle under which a corner counts as no corner.
const straight = 1e-4

// turn returns the sine of the angle that a polygon turns through at b.
func turn(a, b, c, normal geom.Vec) float64 {
	return geom.Dot(geom.Cross(geom.Unit(geom.Sub(b, a)), geom.Unit(geom.Sub(c, b))), normal)
}

func turnAt(points []geom.Vec, k int, normal geom.Vec) float64 {
	n := len(points)
	return turn(points[(k+n-1)%n], points[k], points[(k+1)%n], normal)
}

func convex(points []geom.Vec) bool {
	normal := geom.Unit(geom.AreaVector(points))
	for k := range points {
		if !(turnAt(points, k, normal) > straight) {
			return false
		}
	}
	return true
}

// triangulate cuts off the best-shaped ear until none is left. It returns
// indices into points, or nil if the polygon crosses itself.
func triangulate(points []geom.Vec) [][]int {
	normal := geom.Unit(geom.AreaVector(points))
	left := make([]int, len(points))
	for k := range left {
		left[k] = k
	}
	var triangles [][]int
	for len(left) >= 3 {
		var best []int
		quality := 0.0
		for k := range left {
			ear := []int{left[(k+len(left)-1)%len(left)], left[k], left[(k+1)%len(left)]}
			a, b, c := points[ear[0]], points[ear[1]], points[ear[2]]
			covered := func(i int) bool {
				p := points[i]
				return !slices.Contains(ear, i) && min(turn(a, b, p, normal), turn(b, c, p, normal), turn(c, a, p, normal)) > -straight
			}
			perimeter := geom.Distance(a, b) + geom.Distance(b, c) + geom.Distance(c, a)
			q := geom.Dot(geom.AreaVector([]geom.Vec{a, b, c}), normal) / (perimeter * perimeter)
			if q > quality && turn(a, b, c, normal) > straight && !slices.ContainsFunc(left, covered) {
				best, quality = ear, q
			}
		}
		if best == nil {
			return nil
		}
		triangles = append(triangles, best)
		left = slices.DeleteFunc(left, func(i int) bool { return i == best[1] })
	}
	return triangles
}

// clip returns the part of a convex polygon where a linear function is not positive.
func clip(points []geom.Vec, f func(geom.Vec) float64) []geom.Vec {
	var kept []geom.Vec
	for k, p := range points {
		q := points[(k+1)%len(points)]
		fp, fq := f(p), f(q)
		if fp <= 0 {
			kept = append(kept, p)
		}
		if fp < 0 && fq > 0 || fp > 0 && fq < 0 {
			kept = append(kept, geom.Between(p, q, fp/(fp-fq)))
		}
	}
	return kept
}
