package mesh

import (
	"cmp"
	"math"
	"slices"

	"pushcheck/internal/geom"
	"pushcheck/model"
)

// locator finds nodes by position, through a grid of cubic cells.
type locator struct {
	span, cell float64
	tolerance  float64 // points this close are one
	points     []geom.Vec
	cells      map[[3]int][]int
}

func newLocator(joints []model.Joint) *locator {
	low, high := joints[0].Position, joints[0].Position
	for _, j := range joints {
		for k, x := range j.Position {
			low[k], high[k] = min(low[k], x), max(high[k], x)
		}
	}
	span := max(geom.Distance(low, high), 1e-6)
	return &locator{
		span: span, cell: span / (2*math.Cbrt(float64(len(joints))) + 1),
		tolerance: min(1e-3, 1e-4*span), // 1 mm is SAP2000's default
		cells:     map[[3]int][]int{},
	}
}

func (l *locator) key(p geom.Vec) (key [3]int) {
	for k, x := range p {
		key[k] = int(math.Floor(x / l.cell))
	}
	return key
}

func (l *locator) add(p geom.Vec) {
	key := l.key(p)
	l.cells[key] = append(l.cells[key], len(l.points))
	l.points = append(l.points, p)
}

// cellsOf visits the cells that the box round the given points touches.
func (l *locator) cellsOf(visit func(key [3]int), points ...geom.Vec) {
	low, high := points[0], points[0]
	for _, p := range points {
		for k, x := range p {
			low[k], high[k] = min(low[k], x-l.tolerance), max(high[k], x+l.tolerance)
		}
	}
	from, to := l.key(low), l.key(high)
	for i := from[0]; i <= to[0]; i++ {
		for j := from[1]; j <= to[1]; j++ {
			for k := from[2]; k <= to[2]; k++ {
				visit([3]int{i, j, k})
			}
		}
	}
}

// around visits the nodes in and near the box round the given points.
func (l *locator) around(visit func(node int), points ...geom.Vec) {
	l.cellsOf(func(key [3]int) {
		for _, node := range l.cells[key] {
			visit(node)
		}
	}, points...)
}

func (l *locator) at(p geom.Vec) (node int, found bool) {
	l.around(func(k int) {
		if !found && geom.Distance(l.points[k], p) <= l.tolerance {
			node, found = k, true
		}
	}, p)
	return node, found
}

// stop is a node on a line.
type stop struct {
	along float64
	node  int
}

// between returns the nodes that lie strictly between two points.
func (l *locator) between(a, b geom.Vec) []stop {
	var stops []stop
	length := geom.Distance(a, b)
	l.around(func(node int) {
		if along, off := geom.Along(a, b, l.points[node]); off <= l.tolerance && along > l.tolerance && along < length-l.tolerance {
			stops = append(stops, stop{along, node})
		}
	}, a, b)
	return stops
}

// distinct sorts stops along their line and keeps one of any that coincide.
func (l *locator) distinct(stops []stop) []stop {
	slices.SortFunc(stops, func(a, b stop) int { return cmp.Or(cmp.Compare(a.along, b.along), a.node-b.node) })
	return slices.CompactFunc(stops, func(a, b stop) bool { return math.Abs(a.along-b.along) <= l.tolerance })
}
