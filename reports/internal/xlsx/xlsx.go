// Package xlsx writes a document's sheets as a workbook, with numbers as numbers and native charts.
package xlsx

import (
	"cmp"
	"context"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"pushcheck/reports/internal/document"
)

// format is one look of a cell.
type format struct {
	decimals int // or document.Significant for the general format
	tone     document.Tone
	role     role
}

type role int

const (
	numeric role = iota
	words
	wrapped
	caption
	heading
)

// longText is the most characters that a column widens for.
const longText = 70

type book struct {
	file   *excelize.File
	styles map[format]int
	err    error
}

func (b *book) keep(err error) { b.err = cmp.Or(b.err, err) }

// Write writes the workbook.
func Write(ctx context.Context, out io.Writer, doc *document.Document) (err error) {
	b := &book{file: excelize.NewFile(), styles: map[format]int{}}
	defer func() { err = errors.Join(err, b.file.Close()) }()
	b.keep(b.file.SetDocProps(&excelize.DocProperties{Title: doc.Title, Creator: doc.Program}))
	for k, sheet := range doc.Sheets {
		if k == 0 {
			b.keep(b.file.SetSheetName(b.file.GetSheetName(0), sheet.Name))
		}
		_, err := b.file.NewSheet(sheet.Name)
		b.keep(err)
	}
	data := b.addCharts(doc.Sheets)
	for _, sheet := range append(slices.Clip(doc.Sheets), data) {
		if b.keep(ctx.Err()); b.err != nil {
			return b.err
		}
		b.writeSheet(sheet)
	}
	if b.err != nil {
		return b.err
	}
	return b.file.Write(out)
}

func (b *book) style(f format) int {
	id, found := b.styles[f]
	if found {
		return id
	}
	s := &excelize.Style{Font: &excelize.Font{Family: "Arial", Size: 10}, Alignment: &excelize.Alignment{Vertical: "top", WrapText: f.role == wrapped}}
	if f.decimals != document.Significant {
		s.CustomNumFmt = new(strings.TrimSuffix("0."+strings.Repeat("0", f.decimals), "."))
	}
	fill := map[document.Tone]string{document.Good: "E2F3E6", document.Doubtful: "FEF4D8", document.Bad: "FCE5E3"}[f.tone]
	switch f.role {
	case words, wrapped:
		s.Alignment.Horizontal, s.Alignment.Indent = "left", 1
	case caption:
		s.Font.Bold, s.Font.Size, s.Font.Color = true, 11, "17375E"
	case heading:
		s.Font.Bold, fill, s.Alignment = true, "E8EDF4", &excelize.Alignment{WrapText: true, Horizontal: "center", Vertical: "center"}
	}
	if fill != "" {
		s.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{fill}}
	}
	id, err := b.file.NewStyle(s)
	b.keep(err)
	b.styles[f] = id
	return id
}

// widths returns each column's width in characters, judged by the first rows of the tables.
func widths(sheet document.Sheet) (widths []float64) {
	for _, t := range sheet.Tables {
		for c, column := range t.Columns {
			if c == len(widths) {
				widths = append(widths, 9)
			}
			longest := utf8.RuneCountInString(column.Heading())/2 + 2
			for word := range strings.FieldsSeq(column.Heading()) {
				longest = max(longest, utf8.RuneCountInString(word))
			}
			for _, row := range t.Rows[:min(len(t.Rows), 5000)] {
				if text, isText := row[c].(string); isText {
					longest = max(longest, utf8.RuneCountInString(text))
				} else if marked, isMarked := row[c].(document.Marked); isMarked {
					longest = max(longest, len(marked.Text))
				}
			}
			widths[c] = max(widths[c], float64(min(longest, longText)+3))
		}
	}
	return widths
}

// writeSheet streams the rows, since a tall building has a hundred thousand.
func (b *book) writeSheet(sheet document.Sheet) {
	stream, err := b.file.NewStreamWriter(sheet.Name)
	if b.keep(err); err != nil {
		return
	}
	for c, width := range widths(sheet) {
		b.keep(stream.SetColWidth(c+1, c+1, width))
	}
	if len(sheet.Tables) == 1 {
		b.keep(stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 2, TopLeftCell: "A3", ActivePane: "bottomLeft"}))
	}
	number := 0
	write := func(cells []any, lines int) {
		number++
		var options []excelize.RowOpts
		if lines > 1 {
			options = append(options, excelize.RowOpts{Height: min(13.5*float64(lines), excelize.MaxRowHeight)})
		}
		b.keep(stream.SetRow(cellName(1, number), cells, options...))
	}
	for _, t := range sheet.Tables {
		write([]any{excelize.Cell{StyleID: b.style(format{role: caption}), Value: t.Caption}}, 1)
		cells := make([]any, len(t.Columns))
		for c, column := range t.Columns {
			cells[c] = excelize.Cell{StyleID: b.style(format{role: heading}), Value: column.Heading()}
		}
		write(cells, 3)
		for _, row := range t.Rows {
			lines := 1
			for c, value := range row {
				cells[c] = b.cell(t.Columns[c], value)
				if text, isText := value.(string); isText {
					lines = max(lines, 1+utf8.RuneCountInString(text)/(longText+1))
				}
			}
			write(cells, lines)
		}
		number++
	}
	b.keep(stream.Flush())
}

// cell keeps text as text, so that a name starting with = is never a formula.
func (b *book) cell(column document.Column, value any) any {
	f := format{decimals: document.Significant}
	switch v := value.(type) {
	case nil:
		return nil
	case float64:
		if f.decimals = document.Places(v, column.Decimals); column.Usage && v > 1 {
			f.tone = document.Bad
		}
	case document.Marked:
		f.role, f.tone, value = words, v.Tone, v.Text
	case string:
		if v == "" {
			return nil
		}
		if f.role = words; len(v) > longText {
			f.role = wrapped
		}
	}
	return excelize.Cell{StyleID: b.style(f), Value: value}
}

func cellName(column, row int, absolute ...bool) string {
	name, _ := excelize.CoordinatesToCellName(column, row, absolute...) // a bad one is refused where it is used
	return name
}
