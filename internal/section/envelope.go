package section

import (
	"cmp"
	"slices"

	"pushcheck/model"
)

// Envelope is the greatest moment in one direction against axial force, as a concave polyline.
type Envelope [][2]float64

// NewEnvelope looks at a surface along the unit vector n in M2, M3. Without axial, P is ignored.
func NewEnvelope(points []model.SurfacePoint, n [2]float64, axial bool) Envelope {
	flat := make([][2]float64, len(points))
	for k, p := range points {
		flat[k][1] = n[0]*p.M2 + n[1]*p.M3
		if axial {
			flat[k][0] = p.P
		}
	}
	slices.SortFunc(flat, func(a, b [2]float64) int { return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(b[1], a[1])) })
	var hull [][2]float64
	for _, p := range slices.CompactFunc(flat, func(a, b [2]float64) bool { return a[0] == b[0] }) {
		for k := len(hull); k >= 2; k-- {
			a, b := hull[k-2], hull[k-1]
			if (b[1]-a[1])*(p[0]-a[0]) > (p[1]-a[1])*(b[0]-a[0]) {
				break
			}
			hull = hull[:k-1]
		}
		hull = append(hull, p)
	}
	return hull
}

// At returns the moment at an axial force.
func (e Envelope) At(p float64) float64 {
	for k := 1; k < len(e); k++ {
		if a, b := e[k-1], e[k]; p <= b[0] {
			return a[1] + (b[1]-a[1])*(p-a[0])/(b[0]-a[0])
		}
	}
	return e[len(e)-1][1]
}
