package compose

import (
	"fmt"
	"maps"
	"slices"

	"pushcheck/evaluation"
	"pushcheck/reports/internal/document"
)

// How many rows of a long table a page shows.
const worstHinges, worstShears, countRows = 12, 5, 10

var methodNames = map[evaluation.Method]string{evaluation.ATC40: "ATC-40 performance point", evaluation.ASCE41: "ASCE 41 target displacement"}

// station says in words where on the curve a check was made.
func station(check *evaluation.Check) string {
	where := map[evaluation.Station]string{
		evaluation.AtDemand: "at the " + methodNames[check.Method], evaluation.AtEnd: "at the end of the push", evaluation.AtPeak: "at the peak",
	}[check.At]
	return fmt.Sprintf("%s, %s mm", where, document.Number(check.Displacement*mm, 1))
}

// pushes gives a section to each push, the governing one first.
func (c *composer) pushes() {
	r := c.result
	c.startChapter("Pushovers")
	c.say("pushes", map[string]any{"Hazard": len(r.Hazards) > 0})
	governing := r.Governing(max(slices.IndexFunc(r.Hazards, func(h evaluation.Spectrum) bool { return h.Verdict == r.Verdict }), 0))
	order := []int{governing}
	for k := range r.Pushes {
		if k != governing {
			order = append(order, k)
		}
	}
	for place, k := range order {
		p := &r.Pushes[k]
		title := fmt.Sprintf("%d.%d  Push %s", c.chapter, place+1, p.Name)
		if place == 0 && len(r.Hazards) > 0 && len(order) > 1 {
			title += " (governs)"
		}
		top := p.Curve.Peak()
		c.add(document.Heading{Level: 2, Text: title, WithFigure: true})
		c.say("push", map[string]any{
			"Control": p.Control, "Rising": top == p.Curve[len(p.Curve)-1], "Peak": document.Number(top.BaseShear, 0), "Share": document.Number(top.BaseShear/r.Weight*percent, 1),
			"AtPeak": document.Number(top.Displacement*mm, 1), "End": document.Number(p.Curve[len(p.Curve)-1].Displacement*mm, 1), "Reason": p.EndReason,
		})
		for i := range p.Checks {
			c.check(p, i, place == 0)
		}
		counts := countTable(p)
		if counts.Rows = changes(p, counts.Rows); len(counts.Rows) < len(p.Curve) {
			counts.Caption += ", at a selection of the steps"
		}
		c.add(counts)
	}
}

func (c *composer) check(p *evaluation.Push, index int, governs bool) {
	check := &p.Checks[index]
	if check.At == evaluation.AtPeak {
		c.add(document.Figure{Caption: "Capacity curve of " + p.Name, Height: 62, Panels: []any{capacityChart(p, check)}})
	} else {
		atc40, asce41 := demandsOf(p, check.Hazard)
		lines := []string{fmt.Sprintf("%s under %s: %s. %s", check.Objective.Name(), check.Hazard, check.Verdict, sentence(check.Reason))}
		for _, d := range [2]*evaluation.Demand{atc40, asce41} {
			if d.Note != "" {
				lines = append(lines, methodNames[d.Method]+": "+d.Note+".")
			}
		}
		c.add(document.Banner{Tone: verdict(check.Verdict).Tone, Lines: lines}, document.Figure{
			Caption: "Capacity and demand of " + p.Name, Height: 68, Panels: []any{capacityChart(p, check), c.adrsChart(p, index)},
		}, criteriaTable(check))
	}
	c.elevations(p, check, governs)
	hinges := c.hingeTable(check, worstHinges)
	hinges.Rows = slices.DeleteFunc(hinges.Rows, func(row []any) bool { return row[stateColumn] == string(evaluation.AToB) })
	if hinges.Caption = fmt.Sprintf("The worst hinges for %s %s", check.Objective, station(check)); len(hinges.Rows) > 0 {
		c.add(only(hinges, "Hinge", "Place", "Action", "State", "Plastic deformation", "Limit "+string(check.Objective), "Usage IO", "Usage LS", "Usage CP"))
	}
	if shears := shearTable(check); len(shears.Rows) > 0 && check.Shears[0].Usage > 0.8 {
		shears.Rows = shears.Rows[:min(len(shears.Rows), worstShears)]
		c.add(shears)
	}
	c.add(storeyResponseTable(check))
	for _, d := range p.Demands {
		if d.Hazard == check.Hazard && (governs || d.Method == check.Method) {
			c.add(workingTable("Working of the "+methodNames[d.Method], d.Working))
		}
	}
}

// changes picks the first and last steps, and a spread of those at which a hinge changes state.
func changes(p *evaluation.Push, rows [][]any) [][]any {
	steps := []int{0}
	for k := 1; k < len(rows); k++ {
		if k == len(rows)-1 || !maps.Equal(p.Counts[k], p.Counts[k-1]) {
			steps = append(steps, k)
		}
	}
	picked := [][]any{rows[0]}
	for k, count := 0, min(len(steps)-1, countRows-1); k < count; k++ {
		picked = append(picked, rows[steps[1+k*(len(steps)-2)/max(count-1, 1)]])
	}
	return picked
}
