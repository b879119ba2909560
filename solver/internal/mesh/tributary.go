package mesh

import (
	"cmp"
	"math"
	"slices"

	"pushcheck/internal/geom"
	"pushcheck/model"
	"pushcheck/solver/internal/frame"
)

// strip is a stretch of an edge over which the width of slab that it carries varies linearly.
type strip struct{ along, width [2]float64 }

func (s strip) at(x float64) float64 {
	return s.width[0] + (s.width[1]-s.width[0])*(x-s.along[0])/(s.along[1]-s.along[0])
}

// slab is a convex outline, without the joints that lie on a straight edge.
type slab struct {
	nodes  []int
	points []geom.Vec
	axes   geom.Axes
}

func (s slab) edge(k int) (a, b geom.Vec) { return s.points[k], s.points[(k+1)%len(s.points)] }

func (s slab) inward(k int) geom.Vec {
	a, b := s.edge(k)
	return geom.Cross(s.axes[2], geom.Unit(geom.Sub(b, a)))
}

// depth returns how far inside edge k a point is.
func (s slab) depth(k int, p geom.Vec) float64 {
	return geom.Dot(geom.Sub(p, s.points[k]), s.inward(k))
}

// twoWay returns what edge k carries: all that is nearer to it than to another.
func (s slab) twoWay(k int) []strip {
	region := s.points
	for other := range s.points {
		if other != k {
			region = clip(region, func(p geom.Vec) float64 { return s.depth(k, p) - s.depth(other, p) })
		}
	}
	a, b := s.edge(k)
	var strips []strip
	for i, q := range region {
		p := region[(i+1)%len(region)]
		from, _ := geom.Along(a, b, p)
		if to, _ := geom.Along(a, b, q); to > from+1e-9 {
			strips = append(strips, strip{[2]float64{from, to}, [2]float64{s.depth(k, p), s.depth(k, q)}})
		}
	}
	return strips
}

// oneWay returns what edge k carries: half of each line along axis 1 that ends on it.
func (s slab) oneWay(k int) []strip {
	facing := geom.Dot(s.inward(k), s.axes[0])
	if math.Abs(facing) < straight {
		return nil
	}
	span := geom.Scale(math.Copysign(1, facing), s.axes[0])
	a, b := s.edge(k)
	width := func(t float64) float64 {
		reach := math.Inf(1)
		for other := range s.points {
			if rate := geom.Dot(span, s.inward(other)); rate < -straight {
				reach = min(reach, -s.depth(other, geom.Between(a, b, t))/rate)
			}
		}
		return reach / 2 * math.Abs(facing)
	}
	var breaks []float64
	for _, p := range s.points {
		breaks = append(breaks, min(max(geom.Dot(geom.Sub(p, a), s.axes[1])/geom.Dot(geom.Sub(b, a), s.axes[1]), 0), 1))
	}
	slices.Sort(breaks)
	var strips []strip
	for i, length := 1, geom.Distance(a, b); i < len(breaks); i++ {
		if from, to := breaks[i-1], breaks[i]; to > from+1e-9 {
			strips = append(strips, strip{[2]float64{from * length, to * length}, [2]float64{width(from), width(to)}})
		}
	}
	return strips
}

// newSlab drops the corners that lie on a straight edge, and reports whether
// the rest are nodes that make a convex outline.
func (ms *Mesh) newSlab(points []geom.Vec, axes geom.Axes) (slab, bool) {
	s := slab{axes: axes}
	for k, p := range points {
		if math.Abs(turnAt(points, k, axes[2])) > straight {
			node, found := ms.locator.at(p)
			if !found {
				return s, false
			}
			s.nodes, s.points = append(s.nodes, node), append(s.points, ms.Nodes[node].Position)
		}
	}
	return s, len(s.points) >= 3 && convex(s.points)
}

// toFrames carries a pressure on an outline to the frames round it and across it. It reports whether it could.
func (ms *Mesh) toFrames(l *Loads, points []geom.Vec, axes geom.Axes, transfer model.Transfer, pressure geom.Vec) bool {
	s, ok := ms.newSlab(points, axes)
	if !ok {
		return false
	}
	inner := ms.framesInside(s)
	for _, k := range inner {
		if left, right, across := ms.divide(s, inner, k); across {
			return ms.toFrames(l, left, axes, transfer, pressure) && ms.toFrames(l, right, axes, transfer, pressure)
		}
	}
	strips := s.twoWay
	if transfer == model.OneWay {
		strips = s.oneWay
	}
	for k := range s.points {
		for _, one := range strips(k) {
			ms.loadEdge(l, [2]int{s.nodes[k], s.nodes[(k+1)%len(s.nodes)]}, one, pressure)
		}
	}
	return len(inner) == 0
}

// framesInside returns the segments that lie in a slab, off its edges.
func (ms *Mesh) framesInside(s slab) (inner []int) {
	tolerance := ms.locator.tolerance
	ms.locator.around(func(node int) {
		for _, k := range ms.touching[node] {
			a, b := ms.line(ms.Segments[k].Nodes)
			inside := math.Abs(geom.Dot(geom.Sub(a, s.points[0]), s.axes[2])) <= tolerance &&
				math.Abs(geom.Dot(geom.Sub(b, s.points[0]), s.axes[2])) <= tolerance
			for edge := range s.points {
				inside = inside && s.depth(edge, geom.Between(a, b, 0.5)) > 2*tolerance
			}
			if inside {
				inner = append(inner, k)
			}
		}
	}, s.points...)
	slices.Sort(inner)
	return slices.Compact(inner)
}

// divide cuts a slab along the line of one inner segment, and reports whether segments run all the way across there.
func (ms *Mesh) divide(s slab, inner []int, segment int) (left, right []geom.Vec, across bool) {
	a, b := ms.line(ms.Segments[segment].Nodes)
	normal, tolerance := geom.Cross(s.axes[2], geom.Unit(geom.Sub(b, a))), ms.locator.tolerance
	side := func(p geom.Vec) float64 {
		if off := geom.Dot(geom.Sub(p, a), normal); math.Abs(off) > tolerance {
			return off
		}
		return 0
	}
	left, right = clip(s.points, func(p geom.Vec) float64 { return -side(p) }), clip(s.points, side)
	cut, covered := slices.DeleteFunc(slices.Clone(left), func(p geom.Vec) bool { return side(p) != 0 }), 0.0
	for _, k := range inner {
		if p, q := ms.line(ms.Segments[k].Nodes); side(p) == 0 && side(q) == 0 {
			covered += ms.Segments[k].Length
		}
	}
	return left, right, len(cut) == 2 && covered >= geom.Distance(cut[0], cut[1])-4*tolerance
}

// loadEdge puts a strip on the segments that lie along an edge. Where there
// is none, the load goes to the edge's corners.
func (ms *Mesh) loadEdge(l *Loads, edge [2]int, s strip, pressure geom.Vec) {
	type cover struct {
		segment int
		i, j    float64 // its ends, along the edge
	}
	a, b := ms.line(edge)
	var covers []cover
	for _, on := range append(ms.locator.between(a, b), stop{node: edge[0]}, stop{node: edge[1]}) {
		for _, k := range ms.touching[on.node] {
			p, q := ms.line(ms.Segments[k].Nodes)
			i, offI := geom.Along(a, b, p)
			if j, offJ := geom.Along(a, b, q); max(offI, offJ) <= ms.locator.tolerance {
				covers = append(covers, cover{k, i, j})
			}
		}
	}
	slices.SortFunc(covers, func(c, d cover) int { return cmp.Or(cmp.Compare(min(c.i, c.j), min(d.i, d.j)), c.segment-d.segment) })
	toCorners := func(from, to float64) {
		if to > from {
			p, q := s.at(from), s.at(to)
			far := (to - from) * (p*(2*from+to) + q*(from+2*to)) / 6 / geom.Distance(a, b)
			l.addForce(edge[0], geom.Scale((to-from)*(p+q)/2-far, pressure))
			l.addForce(edge[1], geom.Scale(far, pressure))
		}
	}
	done := s.along[0]
	for _, c := range covers {
		from, to := max(done, min(c.i, c.j)), min(s.along[1], max(c.i, c.j))
		if to <= from {
			continue
		}
		toCorners(done, from)
		done = to
		if c.j < c.i {
			from, to = to, from
		}
		local := ms.Segments[c.segment].Axes.Local(pressure)
		l.Spans[c.segment] = append(l.Spans[c.segment], frame.Load{
			Distances: [2]float64{math.Abs(from - c.i), math.Abs(to - c.i)},
			Values:    [2]frame.Vec{spanValue(s.at(from), local, false), spanValue(s.at(to), local, false)},
		})
	}
	toCorners(done, s.along[1])
}
