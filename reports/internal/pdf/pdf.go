// Package pdf sets a document on A4 pages with maroto.
package pdf

import (
	"context"
	"io"

	"github.com/johnfercher/maroto/v2"
	"github.com/johnfercher/maroto/v2/pkg/components/col"
	"github.com/johnfercher/maroto/v2/pkg/components/page"
	"github.com/johnfercher/maroto/v2/pkg/components/row"
	"github.com/johnfercher/maroto/v2/pkg/components/text"
	"github.com/johnfercher/maroto/v2/pkg/config"
	"github.com/johnfercher/maroto/v2/pkg/consts/align"
	"github.com/johnfercher/maroto/v2/pkg/consts/fontstyle"
	"github.com/johnfercher/maroto/v2/pkg/consts/pagesize"
	"github.com/johnfercher/maroto/v2/pkg/core"
	"github.com/johnfercher/maroto/v2/pkg/fontrepository"
	"github.com/johnfercher/maroto/v2/pkg/props"

	"pushcheck/reports/internal/document"
)

// The page, in mm. maroto's grid has one column for each tenth of a millimetre.
const (
	side, top, bottom = 17.0, 14.0, 16.0
	pageWidth         = 210 - 2*side
	footerHeight      = 6.0
	pageHeight        = 297 - top - bottom - footerHeight - 0.1
	perMillimetre     = 10
)

var (
	ink, grey, navy = &props.Color{Red: 25, Green: 28, Blue: 33}, &props.Color{Red: 95, Green: 100, Blue: 110}, &props.Color{Red: 23, Green: 55, Blue: 94}
	rule, shade     = &props.Color{Red: 205, Green: 210, Blue: 218}, &props.Color{Red: 232, Green: 237, Blue: 244}

	body, small = style{9, fontstyle.Normal, ink}, style{7.5, fontstyle.Normal, grey}
	caption     = style{8, fontstyle.Bold, ink}
	headings    = [3]style{{18, fontstyle.Bold, navy}, {13, fontstyle.Bold, navy}, {10.5, fontstyle.Bold, navy}}

	// tones holds the colours of text and of its ground.
	tones = map[document.Tone][2]*props.Color{
		document.Neutral:  {ink, shade},
		document.Good:     {{Red: 20, Green: 100, Blue: 50}, {Red: 226, Green: 243, Blue: 230}},
		document.Doubtful: {{Red: 140, Green: 90, Blue: 0}, {Red: 254, Green: 244, Blue: 216}},
		document.Bad:      {{Red: 170, Green: 25, Blue: 25}, {Red: 252, Green: 229, Blue: 227}},
	}
)

// strip is a row of the page with what governs the breaks round it.
type strip struct {
	core.Row
	height float64
	keep   bool    // on the same page as the next
	gap    bool    // dropped at the top of a page
	repeat []strip // set above it if it starts a page: a table's heading
}

type writer struct {
	*ruler
	strips          []strip
	tables, figures int
	held            bool  // strips are kept together until the next figure
	err             error // from drawing
}

// Write sets the document's pages.
func Write(ctx context.Context, out io.Writer, doc *document.Document) error {
	r, err := newRuler()
	if err != nil {
		return err
	}
	w := &writer{ruler: r}
	for _, block := range doc.Pages {
		w.block(block)
	}
	fonts, err := fontrepository.New().AddUTF8FontFromBytes(family, fontstyle.Normal, fontFiles[fontstyle.Normal]).
		AddUTF8FontFromBytes(family, fontstyle.Bold, fontFiles[fontstyle.Bold]).Load()
	if err != nil {
		return err
	}
	m := maroto.New(config.NewBuilder().WithPageSize(pagesize.A4).WithCompression(true).WithMaxGridSize(pageWidth*perMillimetre).
		WithLeftMargin(side).WithRightMargin(side).WithTopMargin(top).WithBottomMargin(bottom).
		WithCustomFonts(fonts).WithDefaultFont(&props.Font{Family: family, Size: body.size, Color: ink}).
		WithTitle(w.clean(doc.Title), true).WithCreator(doc.Program, true).
		WithPageNumber(props.PageNumber{Pattern: "Page {current} of {total}", Place: props.RightBottom, Family: family, Size: small.size, Color: grey}).Build())
	footer := w.wrap(doc.Title+"  ·  "+doc.Program, small, pageWidth-30)[:1]
	if err := m.RegisterFooter(row.New(footerHeight).Add(cell(pageWidth, footer, small, align.Left, 0, footerHeight))); err != nil {
		return err
	}
	m.AddPages(paginate(w.strips)...)
	if err := ctx.Err(); err != nil {
		return err
	}
	generated, err := m.Generate()
	if err != nil {
		return err
	}
	if w.err != nil {
		return w.err
	}
	_, err = out.Write(generated.GetBytes())
	return err
}

// paginate fills pages, moving strips that belong together as one.
func paginate(strips []strip) []core.Page {
	var pages []core.Page
	used := 0.0
	add := func(s strip) {
		pages[len(pages)-1].Add(s.Row)
		used += s.height
	}
	for k, s := range strips {
		needed := s.height
		for next := k; strips[next].keep && next+1 < len(strips) && (k == 0 || !strips[k-1].keep); next++ {
			needed += strips[next+1].height
		}
		if pages == nil || used > 0 && used+needed > pageHeight {
			pages, used = append(pages, page.New()), 0
			for _, heading := range s.repeat {
				add(heading)
			}
		}
		if !s.gap || used > 0 {
			add(s)
		}
	}
	// A gap at the very end may have opened a page.
	if n := len(pages); n > 1 && used == 0 {
		pages = pages[:n-1]
	}
	return pages
}

// cell is a column of lines that are already broken to fit.
func cell(width float64, lines []string, s style, side align.Type, inset, drop float64) core.Col {
	c := col.New(int(width*perMillimetre + 1e-6))
	for k, line := range lines {
		if line != "" {
			c.Add(text.New(line, props.Text{
				Family: family, Style: s.weight, Size: s.size, Color: s.colour, Align: side, Left: inset, Right: inset, Top: drop + float64(k)*s.leading(),
			}))
		}
	}
	return c
}

func (w *writer) add(height float64, keep bool, cols ...core.Col) *strip {
	w.strips = append(w.strips, strip{Row: row.New(height).Add(cols...), height: height, keep: keep || w.held})
	return &w.strips[len(w.strips)-1]
}

func (w *writer) space(height float64, keep bool) { w.add(height, keep).gap = true }
