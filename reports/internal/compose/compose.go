// Package compose turns an evaluation into a document.
package compose

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"text/template"

	"pushcheck/evaluation"
	"pushcheck/internal/layout"
	"pushcheck/model"
	"pushcheck/reports/internal/document"
	"pushcheck/templates"
)

// Details are those of reports.Details.
type Details struct {
	Title, Client, Location, Engineer, Revision, Date string
	Program                                           string
}

// Reports show displacements in mm and ratios in percent.
const mm, percent = 1000, 100

type composer struct {
	doc     *document.Document
	model   *model.Model
	places  *layout.Places
	result  *evaluation.Result
	details Details
	wording *template.Template
	chapter int
	err     error
}

// Evaluation composes the report of an evaluation.
func Evaluation(m *model.Model, r *evaluation.Result, d Details) (*document.Document, error) {
	wording, err := template.New("report").Option("missingkey=error").Parse(templates.Report())
	if err != nil {
		return nil, err
	}
	own := *m
	layout.Complete(&own)
	title := "Pushover evaluation"
	if files := r.Origin.Files; len(files) > 0 {
		title += " of " + filepath.Base(files[0].Path)
	}
	c := &composer{
		doc:   &document.Document{Title: cmp.Or(d.Title, title), Program: cmp.Or(d.Program, "pushcheck")},
		model: &own, places: layout.New(&own), result: r, details: d, wording: wording,
	}
	c.summary()
	c.building()
	c.hazards()
	c.pushes()
	c.hingeProperties()
	c.assumptions()
	c.workbook()
	return c.doc, c.err
}

func (c *composer) add(blocks ...document.Block) { c.doc.Pages = append(c.doc.Pages, blocks...) }

func (c *composer) startChapter(title string) {
	c.chapter++
	c.add(document.Heading{Level: 1, Text: fmt.Sprintf("%d  %s", c.chapter, title)})
}

// say adds a paragraph from the templates.
func (c *composer) say(name string, values map[string]any) {
	var text strings.Builder
	c.err = cmp.Or(c.err, c.wording.ExecuteTemplate(&text, name, values))
	c.add(document.Paragraph(text.String()))
}

func text(title string) document.Column { return document.Column{Title: title} }

func number(title, unit string, decimals int) document.Column {
	return document.Column{Title: title, Unit: unit, Decimals: decimals}
}

func usage(title string) document.Column {
	return document.Column{Title: title, Decimals: 2, Usage: true}
}

// scaled gives an optional value as a cell.
func scaled(v *float64, factor float64) any {
	if v == nil {
		return nil
	}
	return *v * factor
}

func verdict(v evaluation.Verdict) document.Marked {
	tones := map[evaluation.Verdict]document.Tone{evaluation.Meets: document.Good, evaluation.Fails: document.Bad, evaluation.Undetermined: document.Doubtful}
	return document.Marked{Text: string(v), Tone: tones[v]}
}

func sentence(clause string) string {
	first := []rune(clause + ".")
	return strings.ToUpper(string(first[0])) + string(first[1:])
}

// only keeps the named columns of a table, for a page is narrower than a sheet.
func only(t document.Table, titles ...string) document.Table {
	kept := document.Table{Caption: t.Caption, Rows: make([][]any, len(t.Rows))}
	for c, column := range t.Columns {
		if slices.Contains(titles, column.Title) {
			kept.Columns = append(kept.Columns, column)
			for r, row := range t.Rows {
				kept.Rows[r] = append(kept.Rows[r], row[c])
			}
		}
	}
	return kept
}
