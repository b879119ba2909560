// Package layout finds a model's storeys and grid lines, and names places by them.
package layout

import (
	"math"
	"slices"
	"strconv"

	"pushcheck/internal/geom"
	"pushcheck/model"
)

// Near is the distance, in m, within which a joint counts as on a floor or a grid line.
const Near = 0.05

// Complete fills in the storeys if the model has none, and the grid lines if
// it has none that fit its columns.
func Complete(m *model.Model) {
	p := New(m)
	if len(m.Storeys) == 0 {
		m.Storeys = p.storeys()
	}
	var grids []model.GridLine
	for _, axis := range [2]model.Axis{model.X, model.Y} {
		grids = append(grids, p.gridLines(axis)...)
	}
	m.Grids = grids
}

// upright is a column, a brace or the edge of a wall.
type upright struct{ bottom, top geom.Vec }

// uprights returns them, and the joints that a beam, a slab, a diaphragm or a mass marks as part of a floor.
func (p *Places) uprights() (uprights []upright, onFloor []geom.Vec) {
	add := func(a, b geom.Vec, carries bool) {
		if a[2] > b[2] {
			a, b = b, a
		}
		if kindOf(a, b) != Beam {
			uprights = append(uprights, upright{a, b})
		} else if carries {
			onFloor = append(onFloor, a, b)
		}
	}
	for _, f := range p.model.Frames {
		add(p.Joint(f.I), p.Joint(f.J), true)
	}
	for k := range p.model.Areas {
		corners := p.Corners(&p.model.Areas[k])
		for i, c := range corners {
			add(c, corners[(i+1)%len(corners)], !IsWall(corners))
		}
	}
	for _, d := range p.model.Diaphragms {
		for _, name := range d.Joints {
			onFloor = append(onFloor, p.Joint(name))
		}
	}
	for _, j := range p.model.Joints {
		if j.Mass[0] > 0 || j.Mass[1] > 0 {
			onFloor = append(onFloor, j.Position)
		}
	}
	return uprights, onFloor
}

// Spot is a point in plan, rounded so that points on one vertical line are equal.
type Spot [2]int

// SpotOf returns the vertical line through a point.
func SpotOf(p geom.Vec) Spot {
	const offset = 0.37 // keeps round coordinates away from the cell boundaries
	return Spot{int(math.Floor(p[0]/Near + offset)), int(math.Floor(p[1]/Near + offset))}
}

// storeys takes as a floor each level that ties in a fair share of the
// uprights that reach it, which leaves out stair landings.
func (p *Places) storeys() []model.Storey {
	const share, lowest = 0.4, 1.0
	uprights, onFloor := p.uprights()
	if len(uprights) == 0 {
		return nil
	}
	base, top := math.Inf(1), math.Inf(-1)
	for _, u := range uprights {
		base, top = min(base, u.bottom[2]), max(top, u.top[2])
	}
	heights := make([]float64, len(onFloor))
	for k, point := range onFloor {
		heights[k] = point[2]
	}
	var floors []float64
	for _, z := range distinct(heights) {
		tied, reaching := map[Spot]bool{}, map[Spot]bool{}
		for _, point := range onFloor {
			if math.Abs(point[2]-z) <= Near {
				tied[SpotOf(point)] = true
			}
		}
		count := 0.0
		for _, u := range uprights {
			if spot := SpotOf(u.top); u.bottom[2] < z-Near && u.top[2] >= z-Near && !reaching[spot] {
				if reaching[spot] = true; tied[spot] {
					count++
				}
			}
		}
		if count == 0 || count < share*float64(len(reaching)) {
			continue
		}
		if n := len(floors); n > 0 && z-floors[n-1] < min(lowest, (top-base)/10) {
			floors = floors[:n-1]
		}
		floors = append(floors, z)
	}
	if len(floors) == 0 {
		floors = []float64{top}
	}
	var storeys []model.Storey
	for k, z := range floors {
		storeys = append(storeys, model.Storey{Name: strconv.Itoa(k + 1), Bottom: base, Top: z})
		base = z
	}
	return storeys
}

func distinct(values []float64) []float64 {
	slices.Sort(values)
	var kept []float64
	for _, v := range values {
		if len(kept) == 0 || v-kept[len(kept)-1] > Near {
			kept = append(kept, v)
		}
	}
	return kept
}

// gridLines keeps the model's lines on an axis if most columns stand on them,
// for a file often has a template's grid that the building was never drawn on.
func (p *Places) gridLines(axis model.Axis) []model.GridLine {
	var columns []float64
	fitting := 0
	for k := range p.model.Frames {
		if f := &p.model.Frames[k]; p.Kind(f) == Column {
			at := p.Joint(f.I)[axis]
			if columns = append(columns, at); p.lineAt(axis, at) != "" {
				fitting++
			}
		}
	}
	if 2*fitting >= len(columns) && len(p.lines[axis]) > 0 {
		return p.lines[axis]
	}
	var lines []model.GridLine
	for k, at := range distinct(columns) {
		lines = append(lines, model.GridLine{Name: LineName(axis, k), Axis: axis, Coordinate: at})
	}
	return lines
}

// LineName names the grid lines from index 0: A to Z and then AA along X, and from 1 along Y.
func LineName(axis model.Axis, index int) string {
	if axis == model.Y {
		return strconv.Itoa(index + 1)
	}
	name := ""
	for n := index + 1; n > 0; n = (n - 1) / 26 {
		name = string(rune('A'+(n-1)%26)) + name
	}
	return name
}
