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

// toFrames carries a pressure on an area to the frames on its edges.
func (ms *Mesh) toFrames(l *Loads, a *model.Area, load *model.AreaLoad, pressure geom.Vec) error {
	corners, err := ms.corners(a)
	if err != nil {
		return err
	}
	points := ms.positions(corners)
	s := slab{axes: geom.AreaAxes(points, a.Angle)}
	for k, node := range corners {
		if math.Abs(turnAt(points, k, s.axes[2])) > straight {
			s.nodes, s.points = append(s.nodes, node), append(s.points, points[k])
		}
	}
	if len(s.points) < 3 || !convex(s.points) || ms.crossedByFrame(s) {
		return fault(load.Source, "load-to-frames", "divide the area at its beams and re-entrant corners",
			"the load on area %s goes to frames, which needs a convex area with frames only on its edges", a.Name)
	}
	for k := range s.points {
		strips := s.twoWay
		if load.Transfer == model.OneWay {
			strips = s.oneWay
		}
		for _, one := range strips(k) {
			ms.loadEdge(l, [2]int{s.nodes[k], s.nodes[(k+1)%len(s.nodes)]}, one, pressure)
		}
	}
	return nil
}

func (ms *Mesh) crossedByFrame(s slab) (crossed bool) {
	tolerance := ms.locator.tolerance
	ms.locator.around(func(node int) {
		for _, k := range ms.touching[node] {
			a, b := ms.line(ms.Segments[k].Nodes)
			inside := math.Abs(geom.Dot(geom.Sub(a, s.points[0]), s.axes[2])) <= tolerance &&
				math.Abs(geom.Dot(geom.Sub(b, s.points[0]), s.axes[2])) <= tolerance
			for edge := range s.points {
				inside = inside && s.depth(edge, geom.Between(a, b, 0.5)) > 2*tolerance
			}
			crossed = crossed || inside
		}
	}, s.points...)
	return crossed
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
