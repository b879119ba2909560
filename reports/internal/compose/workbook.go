package compose

import (
	"path/filepath"
	"slices"

	"pushcheck/evaluation"
	"pushcheck/reports/internal/document"
)

// workbook holds every table in full. Those of the pushes are stacked, so that they can be filtered.
func (c *composer) workbook() {
	r := c.result
	summary := document.Sheet{Name: "Summary", Tables: []document.Table{c.verdictTable()}}
	pushes := document.Sheet{Name: "Pushes"}
	for k := range r.Pushes[0].Checks {
		pushes.Tables = append(pushes.Tables, c.summaryTable(k))
	}
	charts := document.Sheet{Name: "Charts", Charts: c.overlays()}
	if len(r.Hazards) > 0 {
		charts.Charts = append(charts.Charts, c.spectra())
	}
	curves := document.Table{Caption: "Capacity curves, with the hinges in each state"}
	working := document.Table{Caption: "Working of the demands"}
	criteria, storeys := document.Table{Caption: "Checks"}, document.Table{Caption: "Drift and hinge states by storey at the check of each push"}
	var hinges, shears document.Table
	for k := range r.Pushes {
		p := &r.Pushes[k]
		stack(&curves, countTable(p), "Push", p.Name)
		for _, d := range p.Demands {
			stack(&working, workingTable("", d.Working), "Push", p.Name, "Hazard", d.Hazard, "Method", methodNames[d.Method])
		}
		for i := range p.Checks {
			check := &p.Checks[i]
			labels := []string{"Push", p.Name}
			if len(p.Checks) > 1 {
				labels = append(labels, "Hazard", check.Hazard)
			}
			stack(&criteria, criteriaTable(check), append(labels, "Where", station(check))...)
			stack(&storeys, storeyResponseTable(check), labels...)
			stack(&hinges, c.hingeTable(check, len(check.Hinges)), labels...)
			stack(&shears, shearTable(check), labels...)
			if charts.Charts = append(charts.Charts, named(p, capacityChart(p, check))); check.At != evaluation.AtPeak {
				charts.Charts = append(charts.Charts, named(p, c.adrsChart(p, i)))
			}
			charts.Charts = append(charts.Charts, named(p, c.driftChart(check)))
		}
	}
	c.doc.Sheets = []document.Sheet{summary, pushes, charts}
	c.addSheet("Curves", curves)
	c.addSheet("Demands", working)
	c.addSheet("Checks", criteria)
	c.addSheet("Storeys", storeys)
	c.addSheet("Hinges", hinges)
	c.addSheet("Column shear", shears)
	c.addSheet("Hinge properties", c.lawTable())
	c.addSheet("Building", c.storeyTable(), c.modeTable())
	var hazards []document.Table
	for _, h := range r.Hazards {
		hazards = append(hazards, workingTable(h.Description, h.Working))
	}
	c.addSheet("Hazard", hazards...)
	list, members := c.assumptionTables()
	c.addSheet("Assumptions", list)
	c.addSheet("Assumed members", members)
	c.addSheet("Input notes", c.noteTable())
}

func named(p *evaluation.Push, chart document.Chart) document.Chart {
	chart.Title = p.Name + ": " + chart.Title
	return chart
}

func (c *composer) addSheet(name string, tables ...document.Table) {
	if len(tables) > 0 && len(tables[0].Rows) > 0 {
		c.doc.Sheets = append(c.doc.Sheets, document.Sheet{Name: name, Tables: tables})
	}
}

// stack adds a table's rows to another's, after labels that come as pairs of title and value.
func stack(all *document.Table, t document.Table, labels ...string) {
	var columns []document.Column
	var cells []any
	for pair := range slices.Chunk(labels, 2) {
		columns, cells = append(columns, text(pair[0])), append(cells, pair[1])
	}
	if all.Columns = append(columns, t.Columns...); all.Caption == "" { //nolint:gocritic // columns is not used again
		all.Caption = t.Caption
	}
	for _, row := range t.Rows {
		all.Rows = append(all.Rows, slices.Concat(cells, row))
	}
}

func (c *composer) verdictTable() document.Table {
	r := c.result
	t := document.Table{Caption: c.doc.Title, Columns: []document.Column{text("Item"), text("Value")}, Rows: [][]any{{"Verdict", verdict(r.Verdict)}}}
	for _, reason := range r.Reasons {
		t.Rows = append(t.Rows, []any{"Reason", reason})
	}
	for _, fact := range c.facts() {
		t.Rows = append(t.Rows, []any{fact[0], fact[1]})
	}
	t.Rows = append(t.Rows, []any{"Seismic weight (kN)", r.Weight}, []any{"Gravity load (kN)", r.Gravity.Total}, []any{"Gravity load", r.Gravity.Description}, []any{"Program", c.doc.Program})
	for _, f := range r.Origin.Files {
		t.Rows = append(t.Rows, []any{"SHA-256 of " + filepath.Base(f.Path), f.SHA256})
	}
	return t
}

func (c *composer) lawTable() document.Table {
	t := document.Table{Caption: "Hinge properties, in kN, m and rad; interacting hinges under their gravity axial force", Columns: []document.Column{
		text("Hinge"), text("Place"), text("Section"), text("Action"), text("Sense"), text("Basis"), number("Yield", "", 1),
		number("a", "", 5), number("b", "", 5), number("c", "", 2), number("IO", "", 5), number("LS", "", 5), number("CP", "", 5),
		number("Steel", "mm²", 0), number("(ρ−ρ')/ρbal or P/(Ag·f'c)", "", 3), number("V/(bw·d·√f'c)", "psi units", 2),
	}}
	for _, h := range c.result.Hinges {
		for _, law := range h.Laws {
			row := levelCells([]any{h.Name, h.Place(), h.Section, string(h.Action), law.Sense, h.Basis + ties(law), law.Yield, law.A, law.B, law.C}, law.Limits)
			if e := law.Entries; e != nil {
				row = append(row, e.SteelArea*mm*mm, e.Ratio, e.Shear)
			} else {
				row = append(row, nil, nil, nil)
			}
			t.Rows = append(t.Rows, row)
		}
	}
	return t
}

func (c *composer) assumptionTables() (list, members document.Table) {
	list = document.Table{Caption: "Assumptions", Columns: []document.Column{text("Number"), text("Code"), text("Can change the verdict"), text("Members"), text("Assumption")}}
	members = document.Table{Caption: "The members that each assumption touches", Columns: []document.Column{text("Number"), text("Code"), text("Member")}}
	for k, a := range c.result.Assumptions {
		list.Rows = append(list.Rows, []any{k + 1, a.Code, map[bool]string{true: "yes"}[a.Major], len(a.Members), a.Text})
		for _, name := range a.Members {
			members.Rows = append(members.Rows, []any{k + 1, a.Code, name})
		}
	}
	return list, members
}
