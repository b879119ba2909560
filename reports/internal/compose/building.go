package compose

import (
	"slices"

	"pushcheck/evaluation"
	"pushcheck/internal/message"
	"pushcheck/reports/internal/document"
)

func (c *composer) building() {
	r, m := c.result, c.model
	c.startChapter("Building")
	objects := message.Count(len(m.Frames), "frame member")
	if len(m.Areas) > 0 {
		objects += ", " + message.Count(len(m.Areas), "area")
	}
	c.say("building", map[string]any{
		"Storeys": message.Count(len(r.Storeys), "storey"), "Height": document.Number(m.Storeys[len(m.Storeys)-1].Top-m.Storeys[0].Bottom, 2),
		"Objects": objects + " and " + message.Count(len(r.Hinges), "hinge"), "Weight": document.Number(r.Weight, 0),
		"Gravity": r.Gravity.Description, "Total": document.Number(r.Gravity.Total, 0),
	})
	c.add(c.plans(), c.storeyTable())
	c.say("modes", nil)
	c.add(c.modeTable())
}

func (c *composer) storeyTable() document.Table {
	t := document.Table{Caption: "Storeys, with the weight at the top of each", Columns: []document.Column{
		text("Storey"), number("Top", "m", 2), number("Height", "m", 2), number("Weight", "kN", 0), number("Mass centre X", "m", 2), number("Mass centre Y", "m", 2),
	}}
	for _, s := range slices.Backward(c.result.Storeys) {
		t.Rows = append(t.Rows, []any{s.Name, s.Elevation, s.Height, s.Weight, s.Centre[0], s.Centre[1]})
	}
	return t
}

func (c *composer) modeTable() document.Table {
	t := document.Table{Caption: "Modes and their effective mass", Columns: []document.Column{
		text("Mode"), number("Period", "s", 3), number("X", "%", 1), number("Y", "%", 1), number("Twist", "%", 1), number("Sum X", "%", 1), number("Sum Y", "%", 1),
	}}
	var x, y float64
	for k, m := range c.result.Modes {
		x, y = x+m.MassRatio[0], y+m.MassRatio[1]
		t.Rows = append(t.Rows, []any{k + 1, m.Period, m.MassRatio[0] * percent, m.MassRatio[1] * percent, m.MassRatio[2] * percent, x * percent, y * percent})
	}
	return t
}

func (c *composer) hazards() {
	if len(c.result.Hazards) == 0 {
		return
	}
	c.startChapter("Hazard")
	for _, h := range c.result.Hazards {
		c.say("hazard", map[string]any{"Description": h.Description, "Objective": h.Objective.Name()})
		c.add(workingTable("Parameters of "+h.Name, h.Working))
	}
	c.add(document.Figure{Caption: "Elastic response spectrum", Height: 55, Panels: []any{c.spectra()}})
}

func workingTable(caption string, working []evaluation.Quantity) document.Table {
	t := document.Table{Caption: caption, Columns: []document.Column{text("Symbol"), number("Value", "", document.Significant), text("Unit"), text("Meaning")}}
	for _, q := range working {
		if q.Unit == "m" {
			q.Value, q.Unit = q.Value*mm, "mm"
		}
		t.Rows = append(t.Rows, []any{q.Symbol, q.Value, q.Unit, q.Meaning})
	}
	return t
}
