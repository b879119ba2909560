package compose

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"pushcheck/evaluation"
	"pushcheck/internal/message"
	"pushcheck/model"
	"pushcheck/reports/internal/document"
)

// span is the range of a value over like hinges.
type span struct {
	low, high float64
	seen      bool
}

func (s *span) add(v float64) {
	if !s.seen {
		*s = span{v, v, true}
	}
	s.low, s.high = min(s.low, v), max(s.high, v)
}

func (s span) cell(decimals int) any {
	low, high := document.Number(s.low, decimals), document.Number(s.high, decimals)
	switch {
	case !s.seen:
		return "–"
	case low == high:
		return low
	}
	return low + " to " + high
}

func (c *composer) hingeProperties() {
	if len(c.result.Hinges) == 0 {
		return
	}
	type group struct {
		count  int
		values [7]span
	}
	var keys [][3]string
	groups := map[[3]string]*group{}
	for _, h := range c.result.Hinges {
		for _, law := range h.Laws {
			sense := string(h.Action) + " " + law.Sense
			if len(law.Sense) > 1 {
				sense = law.Sense + " with P"
			}
			key := [3]string{h.Section, strings.TrimPrefix(h.Basis, "FEMA 356 ") + ties(law), sense}
			if groups[key] == nil {
				groups[key], keys = &group{}, append(keys, key)
			}
			values := []float64{law.Yield, law.A, law.B, law.C}
			if l := law.Limits; l != nil {
				values = append(values, l.IO, l.LS, l.CP)
			}
			groups[key].count++
			for k, v := range values {
				groups[key].values[k].add(v)
			}
		}
	}
	t := document.Table{Caption: "Hinge properties, in kN, m and rad; C and NC mark conforming and non-conforming ties", Columns: []document.Column{
		text("Section"), text("Basis"), text("Action"), text("Count"), text("Yield"), text("a"), text("b"), text("c"), text("IO"), text("LS"), text("CP"),
	}}
	for _, key := range keys {
		row := []any{key[0], key[1], key[2], groups[key].count}
		for k, s := range groups[key].values {
			row = append(row, s.cell([]int{1, 4, 4, 2, 4, 4, 4}[k]))
		}
		t.Rows = append(t.Rows, row)
	}
	c.startChapter("Hinge properties")
	c.say("hinges", nil)
	c.add(t)
}

func ties(law evaluation.HingeLaw) string {
	switch {
	case law.Entries == nil:
		return ""
	case law.Entries.Conforming:
		return ", C"
	}
	return ", NC"
}

// namesOnPage is how many members a page names for one assumption.
const namesOnPage = 60

func (c *composer) assumptions() {
	c.startChapter("Assumptions and inputs")
	var list document.List
	for _, a := range c.result.Assumptions {
		item := document.Item{Text: a.Text}
		if n := len(a.Members); n > 0 {
			item.Detail = message.Count(n, "member") + ": " + strings.Join(a.Members[:min(n, namesOnPage)], ", ")
			if n > namesOnPage {
				item.Detail += fmt.Sprintf(" and %d more, which the workbook lists", n-namesOnPage)
			}
		}
		list = append(list, item)
	}
	c.add(list)
	if len(c.result.Diagnostics) > 0 {
		c.add(only(c.noteTable(), "Kind", "Where", "Note"))
	}
	c.say("inputs", map[string]any{"Program": c.doc.Program})
	list = nil
	for _, f := range c.result.Origin.Files {
		list = append(list, document.Item{Text: filepath.Base(f.Path), Detail: "SHA-256 " + f.SHA256})
	}
	c.add(list)
}

func (c *composer) noteTable() document.Table {
	t := document.Table{Caption: "Notes from reading the input", Columns: []document.Column{text("Kind"), text("Code"), text("Where"), text("Note")}}
	for _, d := range c.result.Diagnostics {
		where := filepath.Base(d.File)
		if d.Line > 0 {
			where += fmt.Sprintf(", line %d", d.Line)
		}
		kind := document.Marked{Text: string(d.Severity)}
		if d.Severity != model.Info {
			kind.Tone = document.Doubtful
		}
		t.Rows = append(t.Rows, []any{kind, d.Code, where, strings.Join(slices.DeleteFunc([]string{d.Table, d.Message}, func(s string) bool { return s == "" }), ": ")})
	}
	return t
}
