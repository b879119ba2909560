package compose

import (
	"slices"

	"pushcheck/evaluation"
	"pushcheck/reports/internal/document"
)

func stateColumns() (columns []document.Column) {
	for _, state := range evaluation.HingeStates() {
		columns = append(columns, text(string(state)))
	}
	return columns
}

func stateCells(row []any, counts evaluation.HingeCounts) []any {
	for _, state := range evaluation.HingeStates() {
		row = append(row, counts[state])
	}
	return row
}

func countTable(p *evaluation.Push) document.Table {
	t := document.Table{
		Caption: "Hinges in each state during " + p.Name,
		Columns: append([]document.Column{text("Step"), number("Roof", "mm", 1), number("Base shear", "kN", 1)}, stateColumns()...),
	}
	for k, point := range p.Curve {
		t.Rows = append(t.Rows, stateCells([]any{k, point.Displacement * mm, point.BaseShear}, p.Counts[k]))
	}
	return t
}

// storeyResponseTable has two rows for a storey, as its columns and beams are counted apart.
func storeyResponseTable(check *evaluation.Check) document.Table {
	t := document.Table{Caption: "Drift and hinge states by storey " + station(check), Columns: append([]document.Column{
		text("Storey"), number("Floor", "mm", 1), number("Shear", "kN", 0), number("Mean drift", "%", 2), number("Peak drift", "%", 2), text("Hinges in"),
	}, stateColumns()...)}
	for _, s := range slices.Backward(check.Storeys) {
		t.Rows = append(t.Rows,
			stateCells([]any{s.Name, s.Displacement * mm, s.Shear, s.Drift * percent, s.MaxDrift * percent, "columns"}, s.Columns),
			stateCells([]any{s.Name, "", "", "", "", "beams"}, s.Beams))
	}
	return t
}

func criteriaTable(check *evaluation.Check) document.Table {
	t := document.Table{Caption: "Checks for " + check.Objective.Name() + " " + station(check), Columns: []document.Column{
		text("Check"), text("Worst place"), number("Value", "", document.Significant), number("Limit", "", document.Significant), text("Unit"), usage("Usage"), text("Basis"),
	}}
	for _, k := range check.Criteria {
		factor, unit := 1.0, k.Unit
		switch unit {
		case "ratio":
			factor, unit = percent, "%"
		case "m":
			factor, unit = mm, "mm"
		}
		t.Rows = append(t.Rows, []any{k.Name, k.Place, k.Value * factor, k.Limit * factor, unit, k.Usage, k.Clause})
	}
	return t
}

// stateColumn is the place of the state in a row of hingeTable.
const stateColumn = 6

// hingeTable lists the worst hinges of a check, up to a count.
func (c *composer) hingeTable(check *evaluation.Check, count int) document.Table {
	unit, force := "rad", "kN·m"
	if slices.ContainsFunc(c.result.Hinges, func(h evaluation.Hinge) bool { return h.Unit != unit }) {
		unit, force = "rad or m", "kN·m or kN"
	}
	t := document.Table{Caption: "Hinges at the check of each push, the worst first", Columns: []document.Column{
		text("Hinge"), text("Member"), text("Storey"), text("Place"), text("Section"), text("Action"), text("State"),
		number("Plastic deformation", unit, 5), number("Force", force, 1), number("Axial force", "kN", 1),
		number("Limit IO", unit, 5), number("Limit LS", unit, 5), number("Limit CP", unit, 5), usage("Usage IO"), usage("Usage LS"), usage("Usage CP"),
	}}
	for _, state := range check.Hinges[:min(count, len(check.Hinges))] {
		h := &c.result.Hinges[state.Hinge]
		row := []any{h.Name, h.Member, h.Storey, h.Place(), h.Section, string(h.Action), string(state.State), state.Deformation, state.Force, nil}
		if len(h.Action) > len("M3") { // only an interacting hinge has one
			row[len(row)-1] = state.Axial
		}
		t.Rows = append(t.Rows, levelCells(levelCells(row, state.Limits), state.Usage))
	}
	return t
}

func levelCells(row []any, values *evaluation.ByLevel) []any {
	if values == nil {
		return append(row, nil, nil, nil)
	}
	return append(row, values.IO, values.LS, values.CP)
}

func shearTable(check *evaluation.Check) document.Table {
	t := document.Table{Caption: "The columns nearest to their shear strength", Columns: []document.Column{
		text("Frame"), text("Grid"), text("Storey"), number("Greatest shear", "kN", 1), number("Strength", "kN", 1), usage("Usage"),
	}}
	for _, s := range check.Shears {
		t.Rows = append(t.Rows, []any{s.Frame, s.Grid, s.Storey, s.Shear, s.Strength, s.Usage})
	}
	return t
}
