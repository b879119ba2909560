// Package document is a report before it has a form: headings, text, tables and figures.
package document

import (
	"math"
	"strconv"
	"strings"
)

// Document is what both the pages and the workbook are made from.
type Document struct {
	Title, Program string
	Pages          []Block
	Sheets         []Sheet
}

// Block is a Heading, Paragraph, List, Facts, Banner, Table or Figure.
type Block any

// Heading starts a part. Level 0 is the title, 1 a chapter and 2 a section.
type Heading struct {
	Level      int
	Text       string
	WithFigure bool // it shares a page with all that follows it, up to the next figure
}

// Paragraph is running text.
type Paragraph string

// List is bulleted text.
type List []Item

// Item is one bullet, with an optional line in small print.
type Item struct{ Text, Detail string }

// Facts are labelled values.
type Facts [][2]string

// Tone says whether something is good or bad news.
type Tone int

// The tones.
const (
	Neutral Tone = iota
	Good
	Doubtful
	Bad
)

// Banner is a finding that must not be missed.
type Banner struct {
	Tone  Tone
	Title string
	Lines []string
}

// Table holds cells that are a string, an int, a float64, a Marked, or nil for no value.
type Table struct {
	Caption string
	Columns []Column
	Rows    [][]any
}

// Marked is a word with a tone.
type Marked struct {
	Text string
	Tone Tone
}

// Column describes one column of a table.
type Column struct {
	Title, Unit string
	// Decimals is how many a float64 shows, or Significant.
	Decimals int
	// Usage marks ratios that fail above 1.
	Usage bool
}

// Significant stands for a number of decimals, and shows four significant figures.
const Significant = -1

// Heading returns the title with its unit.
func (c Column) Heading() string {
	if c.Unit == "" {
		return c.Title
	}
	return c.Title + " (" + c.Unit + ")"
}

// Format writes a cell.
func (c Column) Format(cell any) (string, Tone) {
	switch v := cell.(type) {
	case string:
		return v, Neutral
	case Marked:
		return v.Text, v.Tone
	case int:
		return strconv.Itoa(v), Neutral
	case float64:
		text := Number(v, c.Decimals)
		if !c.Usage || v <= 1 {
			return text, Neutral
		}
		if text == Number(1, c.Decimals) { // a failure must not read as a pass
			text = ">" + text
		}
		return text, Bad
	}
	return "–", Neutral
}

// Places returns how many decimals a value shows.
func Places(v float64, decimals int) int {
	switch {
	case decimals != Significant:
		return decimals
	case v == 0:
		return 0
	}
	return min(max(3-int(math.Floor(math.Log10(math.Abs(v)))), 0), 9)
}

// Number writes a value with a true minus sign, and none on zero.
func Number(v float64, decimals int) string {
	text := strconv.FormatFloat(math.Abs(v), 'f', Places(v, decimals), 64)
	if v < 0 && strings.Trim(text, "0.") != "" {
		return "−" + text
	}
	return text
}

// Sheet is one sheet of the workbook. It holds tables, one under another, or charts.
type Sheet struct {
	Name   string
	Tables []Table
	Charts []Chart
}
