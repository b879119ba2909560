package compose

import (
	"strings"

	"pushcheck/evaluation"
	"pushcheck/internal/message"
	"pushcheck/reports/internal/document"
)

func (c *composer) facts() (facts document.Facts) {
	d := c.details
	for _, fact := range [][2]string{{"Client", d.Client}, {"Location", d.Location}, {"Engineer", d.Engineer}, {"Revision", d.Revision}, {"Date", d.Date}} {
		if fact[1] != "" {
			facts = append(facts, fact)
		}
	}
	for _, h := range c.result.Hazards {
		facts = append(facts, [2]string{"Objective", h.Objective.Name() + " under " + h.Description})
	}
	return facts
}

func (c *composer) summary() {
	r := c.result
	c.add(document.Heading{Text: c.doc.Title}, c.facts())
	c.startChapter("Summary")
	headline := map[evaluation.Verdict]string{
		evaluation.Meets: "The objective is met", evaluation.Fails: "The objective is not met", evaluation.Undetermined: "The verdict is undetermined",
	}[r.Verdict]
	c.add(document.Banner{Tone: verdict(r.Verdict).Tone, Title: headline, Lines: r.Reasons})
	if len(r.Hazards) == 0 {
		c.say("summary-capacity", nil)
	} else {
		c.say("summary-pushes", nil)
	}
	for k := range r.Pushes[0].Checks {
		c.add(c.summaryTable(k))
	}
	figure := document.Figure{Caption: "Capacity curves", Height: 62}
	for _, chart := range c.overlays() {
		figure.Panels = append(figure.Panels, chart)
	}
	c.add(figure)
	var major document.List
	for _, a := range r.Assumptions {
		if a.Major {
			major = append(major, document.Item{Text: strings.TrimSuffix(a.Text, ".") + touched(a) + "."})
		}
	}
	if major != nil {
		c.add(document.Heading{Level: 2, Text: "What this rests on"})
		c.say("summary-assumptions", nil)
		c.add(major)
	}
}

func touched(a evaluation.Assumption) string {
	if len(a.Members) == 0 {
		return ""
	}
	return " (" + message.Count(len(a.Members), "member") + ")"
}

func demandsOf(p *evaluation.Push, hazard string) (atc40, asce41 *evaluation.Demand) {
	for k := range p.Demands {
		switch d := &p.Demands[k]; {
		case d.Hazard != hazard:
		case d.Method == evaluation.ATC40:
			atc40 = d
		default:
			asce41 = d
		}
	}
	return atc40, asce41
}

func greatestDrift(check *evaluation.Check) (drift float64) {
	for _, s := range check.Storeys {
		drift = max(drift, s.MaxDrift)
	}
	return drift
}

// summaryTable has a row for each push under the hazard with the given index.
func (c *composer) summaryTable(hazard int) document.Table {
	r := c.result
	t := document.Table{Caption: "The pushes", Columns: []document.Column{text("Push"), number("Peak shear", "kN", 0), number("Peak / weight", "", 3)}}
	if len(r.Hazards) == 0 {
		t.Columns = append(t.Columns, number("At", "mm", 1), number("Storey drift", "%", 2), number("End", "mm", 1), text("Ended"))
	} else {
		t.Caption += " under " + r.Hazards[hazard].Name
		t.Columns = append(t.Columns, number("ATC-40", "mm", 1), number("ASCE 41", "mm", 1), number("Storey drift", "%", 2), usage("Usage"), text("Governs"), text("Verdict"))
	}
	for k := range r.Pushes {
		p := &r.Pushes[k]
		check, top := &p.Checks[hazard], p.Curve.Peak()
		row := []any{p.Name, top.BaseShear, top.BaseShear / r.Weight}
		if len(r.Hazards) == 0 {
			t.Rows = append(t.Rows, append(row, check.Displacement*mm, greatestDrift(check)*percent, p.Curve[len(p.Curve)-1].Displacement*mm, p.Ended))
			continue
		}
		atc40, asce41 := demandsOf(p, check.Hazard)
		row = append(row, scaled(atc40.Displacement, mm), scaled(asce41.Displacement, mm))
		switch worst := check.Worst(); {
		case check.At == evaluation.AtEnd: // nothing is known at the demand
			row = append(row, nil, nil, "ends before the demand")
		case atc40.Displacement == nil && worst.Usage <= 1:
			row = append(row, greatestDrift(check)*percent, worst.Usage, "no performance point")
		default:
			row = append(row, greatestDrift(check)*percent, worst.Usage, worst.Name)
		}
		t.Rows = append(t.Rows, append(row, verdict(check.Verdict)))
	}
	return t
}
