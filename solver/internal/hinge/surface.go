package hinge

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"pushcheck/internal/section"
	"pushcheck/model"
)

const (
	// directions is the number of facets round a slice at constant P. They
	// touch the true surface, and their corners stand 0.9 % outside a round one.
	directions = 24
	// capped is the share of the axial strength at which the ends are cut
	// off, so that facets never meet in one point.
	capped = 0.995
)

// surface is a convex P-M2-M3 surface. Between two levels of P, facet k is
// normals[k]·M ≤ a moment that is linear in P.
type surface struct {
	normals [][2]float64 // unit vectors in M2, M3
	levels  []float64    // rising; the first and last are the caps
	moments [][]float64  // by level and normal
	inner   []float64    // the least moment of each level
	axial   bool         // whether P takes part
	scale   float64      // the largest moment
	lever   float64      // turns stretching at the tension cap into a rotation
}

func newSurface(action model.Action, points []model.SurfacePoint) (*surface, error) {
	var m2, m3, low, high float64
	for _, p := range points {
		m2, m3 = max(m2, math.Abs(p.M2)), max(m3, math.Abs(p.M3))
		low, high = min(low, p.P), max(high, p.P)
	}
	s := &surface{axial: action != model.M2M3, scale: max(m2, m3)}
	switch action {
	case model.PM2:
		s.normals = [][2]float64{{1, 0}, {-1, 0}}
	case model.PM3:
		s.normals = [][2]float64{{0, 1}, {0, -1}}
	default:
		for k := range directions {
			sin, cos := math.Sincos(2 * math.Pi * float64(k) / directions)
			length := math.Hypot(cos*m3, sin*m2)
			s.normals = append(s.normals, [2]float64{cos * m3 / length, sin * m2 / length})
		}
	}
	if s.axial && (low == 0 || high == 0) {
		return nil, errors.New("its yield surface needs points in both tension and compression")
	}
	hulls := make([]section.Envelope, len(s.normals))
	for k, n := range s.normals {
		hulls[k] = section.NewEnvelope(points, n, s.axial)
		if !(hulls[k].At(0) > 0) {
			return nil, errors.New("its yield surface has no strength in some direction of bending")
		}
	}
	s.chooseLevels(hulls, capped*low, capped*high)
	for _, p := range s.levels {
		moments := make([]float64, len(hulls))
		for k, hull := range hulls {
			moments[k] = hull.At(p)
		}
		s.moments, s.inner = append(s.moments, moments), append(s.inner, slices.Min(moments))
	}
	if s.axial {
		// In pure bending about half of the steel works at this lever arm.
		s.lever = 2 * s.inner[slices.Index(s.levels, 0)] / high
	}
	return s, nil
}

// chooseLevels spaces levels evenly, and adds the balance points of the
// principal directions, or all their corners when a surface has few.
func (s *surface) chooseLevels(hulls []section.Envelope, low, high float64) {
	const compressed, stretched, few = 16, 3, 12
	if !s.axial {
		s.levels = []float64{-1, 1}
		return
	}
	s.levels = []float64{low, 0, high}
	add := func(p float64) {
		near := func(level float64) bool { return math.Abs(level-p) < 0.01*(high-low) }
		if p > low && p < high && !slices.ContainsFunc(s.levels, near) {
			s.levels = append(s.levels, p)
		}
	}
	for k := 0; k < len(hulls); k += max(len(hulls)/4, 1) {
		add(slices.MaxFunc(hulls[k], func(a, b [2]float64) int { return cmp.Compare(a[1], b[1]) })[0])
		if len(hulls[k]) <= few {
			for _, corner := range hulls[k] {
				add(corner[0])
			}
		}
	}
	for k := 1.0; k < compressed; k++ {
		add(low * k / compressed)
	}
	for k := 1.0; k < stretched; k++ {
		add(high * k / stretched)
	}
	slices.Sort(s.levels)
}

// bracket returns the interval of a rising list that holds x, or the nearest
// one, and how far through it x lies.
func bracket(list []float64, x float64) (k int, t float64) {
	if len(list) == 1 {
		return 0, 0
	}
	k, _ = slices.BinarySearch(list, x)
	k = min(max(k-1, 0), len(list)-2)
	return k, (x - list[k]) / (list[k+1] - list[k])
}

// facet returns the moment of a facet as intercept + slope·P.
func (s *surface) facet(level, k int) (intercept, slope float64) {
	slope = (s.moments[level+1][k] - s.moments[level][k]) / (s.levels[level+1] - s.levels[level])
	return s.moments[level][k] - slope*s.levels[level], slope
}

// nearest returns the facet that the forces P, M2, M3 are furthest outside,
// or least inside, when the moments are scaled by size, and that distance.
func (s *surface) nearest(force *[3]float64, size float64) (level, facet int, excess float64) {
	level, t := bracket(s.levels, force[0])
	stride := 1
	if size == 0 {
		stride = max(len(s.normals)/4, 1) // four facets make a pin; more would only be redundant
	}
	excess = math.Inf(-1)
	below, above := s.moments[level], s.moments[level+1]
	for k := 0; k < len(s.normals); k += stride {
		n := &s.normals[k]
		if e := n[0]*force[1] + n[1]*force[2] - size*(below[k]+t*(above[k]-below[k])); e > excess {
			facet, excess = k, e
		}
	}
	return level, facet, excess
}

// clearlyInside is a quick test that most elastic hinges pass.
func (s *surface) clearlyInside(force *[3]float64, size float64) bool {
	level, _ := bracket(s.levels, force[0])
	radius := size * min(s.inner[level], s.inner[level+1])
	return radius > 0 && force[1]*force[1]+force[2]*force[2] < radius*radius
}
