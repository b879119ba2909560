package pdf

import (
	"fmt"
	"math"
	"strings"

	"github.com/johnfercher/maroto/v2/pkg/consts/align"
	"github.com/johnfercher/maroto/v2/pkg/consts/border"
	"github.com/johnfercher/maroto/v2/pkg/consts/fontstyle"
	"github.com/johnfercher/maroto/v2/pkg/core"
	"github.com/johnfercher/maroto/v2/pkg/props"

	"pushcheck/reports/internal/document"
)

const (
	cellInset = 1.1
	// together is the most rows that a table has without being split, and twice the fewest on either side of a split.
	together = 6
)

var tableText, tableHead = style{7.5, fontstyle.Normal, ink}, style{7.5, fontstyle.Bold, navy}

type entry struct {
	text string
	style
}

func (w *writer) table(t document.Table) {
	head, sides := make([]entry, len(t.Columns)), make([]align.Type, len(t.Columns))
	for c, column := range t.Columns {
		head[c], sides[c] = entry{column.Heading(), tableHead}, align.Left
	}
	rows := make([][]entry, len(t.Rows))
	for r, cells := range t.Rows {
		for c, value := range cells {
			text, tone := t.Columns[c].Format(value)
			s := tableText
			if tone != document.Neutral {
				s = style{s.size, fontstyle.Bold, tones[tone][0]}
			}
			switch value.(type) {
			case int, float64, nil:
				sides[c] = align.Right
			}
			rows[r] = append(rows[r], entry{text, s})
		}
	}
	widths := w.columnWidths(head, rows)
	w.tables++
	w.lines(fmt.Sprintf("Table %d. %s", w.tables, t.Caption), caption, "", 0, true)
	w.space(1, true)
	heading := *w.tableRow(head, widths, sides, true)
	heading.WithStyle(&props.Cell{BackgroundColor: shade})
	for r, cells := range rows {
		s := w.tableRow(cells, widths, sides, r+1 < len(rows) && (r+1 < together/2 || r >= len(rows)-together/2))
		s.WithStyle(&props.Cell{BorderType: border.Bottom, BorderColor: rule, BorderThickness: 0.1})
		s.repeat = []strip{heading}
	}
	w.space(4, false)
}

func (w *writer) tableRow(cells []entry, widths []float64, sides []align.Type, keep bool) *strip {
	const padding, mostLines = 0.45, 12
	var cols []core.Col
	count := 1
	for c, e := range cells {
		inset := cellInset
		if c > 0 && sides[c] == align.Left && sides[c-1] == align.Right {
			inset += apart
		}
		lines := w.wrap(e.text, e.style, widths[c]-2*inset-slack)
		lines = lines[:min(len(lines), mostLines)]
		count, cols = max(count, len(lines)), append(cols, cell(widths[c], lines, e.style, sides[c], inset, padding))
	}
	return w.add(float64(count)*tableText.leading()+2*padding, keep, cols...)
}

// apart is the extra inset of words that follow numbers.
const apart = 1.0

// columnWidths fills the page. Every column gets its longest word if it can,
// and those that want more share the rest.
func (w *writer) columnWidths(head []entry, rows [][]entry) []float64 {
	const padding = 2*(cellInset+apart) + slack + 0.2
	least, most := make([]float64, len(head)), make([]float64, len(head))
	var sumLeast, sumMost float64
	for c := range head {
		for r, cells := range append([][]entry{head}, rows...) {
			text := w.clean(cells[c].text)
			for word := range strings.FieldsSeq(text) {
				least[c] = max(least[c], min(w.width(word, cells[c].style), pageWidth/3)+padding)
			}
			if width := w.width(text, cells[c].style) + padding; r > 0 {
				most[c] = max(most[c], width)
			} else {
				most[c] = max(least[c], width/2+padding) // a heading may take two lines
			}
		}
		most[c] = max(most[c], least[c])
		sumLeast, sumMost = sumLeast+least[c], sumMost+most[c]
	}
	widths := make([]float64, len(head))
	left := pageWidth
	for c := range widths {
		switch {
		case sumMost <= pageWidth:
			widths[c] = most[c] + (pageWidth-sumMost)/float64(len(head))
		case sumLeast >= pageWidth:
			widths[c] = least[c] * pageWidth / sumLeast
		default:
			widths[c] = least[c] + (most[c]-least[c])*(pageWidth-sumLeast)/(sumMost-sumLeast)
		}
		widths[c] = math.Round(widths[c]*perMillimetre) / perMillimetre
		left -= widths[c]
	}
	widths[len(widths)-1] += left
	return widths
}
