package compose

import (
	"image/color"
	"math"
	"slices"

	"pushcheck/evaluation"
	"pushcheck/internal/geom"
	"pushcheck/internal/layout"
	"pushcheck/model"
	"pushcheck/reports/internal/document"
)

var slabFill, wallFill = color.RGBA{238, 242, 247, 255}, color.RGBA{200, 208, 220, 255}

// stateMarks go with the states after A-B.
var stateMarks = []document.Series{
	{Colour: green, Symbol: document.Ring}, {Colour: sky, Symbol: document.Dot}, {Colour: orange, Symbol: document.Triangle},
	{Colour: red, Symbol: document.Diamond}, {Colour: purple, Symbol: document.Square}, {Colour: color.RGBA{140, 20, 20, 255}, Symbol: document.Square},
	{Colour: black, Symbol: document.Cross},
}

// view flattens space onto two of its axes.
type view [2]model.Axis

func (v view) points(points ...geom.Vec) []document.Point {
	flat := make([]document.Point, len(points))
	for k, p := range points {
		flat[k] = document.Point{X: p[v[0]], Y: p[v[1]]}
	}
	return flat
}

func (c *composer) gridLines(axis model.Axis) (lines []document.GridLine) {
	for _, g := range c.places.Lines(axis) {
		lines = append(lines, document.GridLine{Label: g.Name, At: g.Coordinate})
	}
	return lines
}

// plans shows the first storey, and the top one if it differs.
func (c *composer) plans() document.Figure {
	first := c.plan(0)
	f := document.Figure{Caption: "Plan, with X to the right and Y up", Height: 70, Panels: []any{first}, Key: []document.Series{
		{Name: "column", Colour: black, Symbol: document.Square}, {Name: "beam", Colour: grey, Width: 0.9}, {Name: "centre of mass", Colour: red, Symbol: document.Cross},
	}}
	if top := c.plan(len(c.model.Storeys) - 1); len(top.Series) != len(first.Series) {
		// Unmarked points give the top plan the extent, and so the scale, of the first.
		for _, s := range first.Series {
			top.Series = append(top.Series, document.Series{Points: s.Points})
		}
		f.Panels = append(f.Panels, top)
	}
	return f
}

func (c *composer) plan(index int) document.Drawing {
	storey, v := c.model.Storeys[index], view{model.X, model.Y}
	d := document.Drawing{Title: "Storey " + storey.Name, XLines: c.gridLines(model.X), YLines: c.gridLines(model.Y)}
	// within takes what lies on the storey's floor or passes through its middle.
	within := func(points ...geom.Vec) bool {
		low, high := math.Inf(1), math.Inf(-1)
		for _, p := range points {
			low, high = min(low, p[2]), max(high, p[2])
		}
		middle := (storey.Bottom + storey.Top) / 2
		return low <= middle && high > middle || math.Abs(low-storey.Top) <= layout.Near && math.Abs(high-storey.Top) <= layout.Near
	}
	var over []document.Series
	for k := range c.model.Areas {
		switch corners := c.places.Corners(&c.model.Areas[k]); {
		case !within(corners...):
		case layout.IsWall(corners):
			over = append(over, document.Series{Points: v.points(corners...), Colour: blue, Width: 2.5})
		default:
			d.Fills = append(d.Fills, document.Series{Points: v.points(corners...), Colour: slabFill})
		}
	}
	for k := range c.model.Frames {
		f := &c.model.Frames[k]
		switch i, j := c.places.Joint(f.I), c.places.Joint(f.J); {
		case !within(i, j):
		case c.places.Kind(f) == layout.Column:
			over = append(over, document.Series{Points: v.points(i), Colour: black, Symbol: document.Square})
		default:
			d.Series = append(d.Series, document.Series{Points: v.points(i, j), Colour: grey, Width: 0.9})
		}
	}
	if d.Series = append(d.Series, over...); c.result.Storeys[index].Weight > 0 {
		centre := c.result.Storeys[index].Centre
		d.Series = append(d.Series, document.Series{Points: []document.Point{{X: centre[0], Y: centre[1]}}, Colour: red, Symbol: document.Cross})
	}
	return d
}

// nearestLine returns the index of the grid line nearest to a coordinate.
func nearestLine(lines []model.GridLine, at float64) (index int) {
	for k, g := range lines {
		if math.Abs(g.Coordinate-at) < math.Abs(lines[index].Coordinate-at) {
			index = k
		}
	}
	return index
}

// elevations shows the frame line with the worst hinge beside the drifts and,
// for the governing push, a few more lines in the order of their worst hinges.
func (c *composer) elevations(p *evaluation.Push, check *evaluation.Check, governs bool) {
	const mostLines = 5
	along := model.X
	if p.Direction[1] == 'Y' {
		along = model.Y
	}
	lines := c.places.Lines(1 - along)
	var order []int
	for _, h := range check.Hinges {
		if k := nearestLine(lines, c.result.Hinges[h.Hinge].Position[1-along]); len(order) < mostLines && !slices.Contains(order, k) {
			order = append(order, k)
		}
	}
	if order == nil {
		order = []int{0}
	}
	key := slices.Clone(stateMarks)
	for k := range key {
		key[k].Name = string(evaluation.HingeStates()[k+1])
	}
	height := min(max(34+7*float64(len(c.model.Storeys)), 56), 120)
	c.add(document.Figure{
		Caption: "Hinges and drift of " + p.Name + " " + station(check), Height: height, Key: key,
		Panels: []any{c.elevation(check, along, lines, order[0]), c.driftChart(check)},
	})
	if !governs {
		return
	}
	slices.Sort(order[1:])
	for pair := range slices.Chunk(order[1:], 2) {
		f := document.Figure{Caption: "Hinges of " + p.Name + " on further grid lines", Height: height - 6, Key: key}
		for _, line := range pair {
			f.Panels = append(f.Panels, c.elevation(check, along, lines, line))
		}
		c.add(f)
	}
}

// elevation draws what is nearer to one grid line than to another.
func (c *composer) elevation(check *evaluation.Check, along model.Axis, lines []model.GridLine, line int) document.Drawing {
	v := view{along, model.Z}
	d := document.Drawing{Title: "Elevation", XLines: c.gridLines(along)}
	if len(lines) > 0 {
		d.Title += " on grid line " + lines[line].Name
	}
	for _, s := range c.model.Storeys {
		d.YLines = append(d.YLines, document.GridLine{Label: s.Name, At: s.Top})
	}
	shown := func(points ...geom.Vec) bool {
		return !slices.ContainsFunc(points, func(p geom.Vec) bool { return nearestLine(lines, p[1-along]) != line })
	}
	for k := range c.model.Areas {
		if corners := c.places.Corners(&c.model.Areas[k]); layout.IsWall(corners) && shown(corners...) {
			d.Fills = append(d.Fills, document.Series{Points: v.points(corners...), Colour: wallFill})
		}
	}
	ends := map[string]layout.Piece{}
	for _, f := range c.model.Frames {
		if i, j := c.places.Joint(f.I), c.places.Joint(f.J); shown(i, j) {
			d.Series, ends[f.Name] = append(d.Series, document.Series{Points: v.points(i, j), Colour: grey, Width: 0.9}), layout.Piece{i, j}
		}
	}
	marks := slices.Clone(stateMarks)
	for _, state := range check.Hinges {
		h := &c.result.Hinges[state.Hinge]
		if piece, found := ends[h.Frame]; found && state.State != evaluation.AToB {
			s := &marks[slices.Index(evaluation.HingeStates(), state.State)-1]
			s.Points = append(s.Points, v.points(offJoint(h.Position, piece))...)
		}
	}
	d.Series = append(d.Series, marks...)
	return d
}

// offJoint moves a hinge's mark into its member, so that those round one joint can be told apart.
func offJoint(at geom.Vec, member layout.Piece) geom.Vec {
	const clearance = 0.55 // m
	length := geom.Distance(member[0], member[1])
	margin := min(clearance, length/4)
	return geom.Between(member[0], member[1], min(max(geom.Distance(member[0], at), margin), length-margin)/length)
}
