package pdf

import (
	"fmt"

	"github.com/johnfercher/maroto/v2/pkg/components/col"
	"github.com/johnfercher/maroto/v2/pkg/consts/align"
	"github.com/johnfercher/maroto/v2/pkg/consts/fontstyle"
	"github.com/johnfercher/maroto/v2/pkg/core/entity"
	"github.com/johnfercher/maroto/v2/pkg/props"
	"github.com/phpdave11/gofpdf"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"pushcheck/reports/internal/document"
	"pushcheck/reports/internal/figure"
)

// slack keeps maroto, whose widths are rounded differently, from breaking a line again.
const slack = 0.3

func (w *writer) block(block document.Block) {
	switch b := block.(type) {
	case document.Heading:
		w.heading(b)
	case document.Paragraph:
		w.lines(string(b), body, "", 0, false)
		w.space(2.2, false)
	case document.List:
		for _, item := range b {
			if w.lines(item.Text, body, "•", 4, item.Detail != ""); item.Detail != "" {
				w.lines(item.Detail, small, "", 4, false)
			}
			w.space(1.2, false)
		}
		w.space(1, false)
	case document.Facts:
		for _, fact := range b {
			w.lines(fact[1], body, fact[0], 22, false)
		}
		w.space(3, false)
	case document.Banner:
		w.banner(b)
	case document.Table:
		w.table(b)
	case document.Figure:
		w.figure(b)
	}
}

// lines sets text after an indent that may hold a label. No line is left alone on a page.
func (w *writer) lines(text string, s style, label string, indent float64, keep bool) {
	lines := w.wrap(text, s, pageWidth-indent-slack)
	for k, line := range lines {
		together := keep || k+1 < len(lines) && (k == 0 || k+2 == len(lines))
		if indent == 0 {
			w.add(s.leading(), together, cell(pageWidth, []string{line}, s, align.Left, 0, 0))
			continue
		}
		w.add(s.leading(), together, cell(indent, []string{label}, style{s.size, s.weight, grey}, align.Left, 0, 0), cell(pageWidth-indent, []string{line}, s, align.Left, 0, 0))
		label = ""
	}
}

func (w *writer) heading(h document.Heading) {
	w.held = h.WithFigure
	w.space(3, true)
	if h.Level > 0 {
		w.add(0.01, true, col.New().Add(direct{err: &w.err, draw: func(f *gofpdf.Fpdf, at *entity.Cell) {
			f.SetFont(family, "", body.size) // which makes the title Unicode
			f.Bookmark(w.clean(h.Text), h.Level-1, top+at.Y)
		}}))
	}
	w.lines(h.Text, headings[h.Level], "", 0, true)
	w.space(2, true)
}

func (w *writer) banner(b document.Banner) {
	const inset = 3.0
	colours := tones[b.Tone]
	set := func(text string, s style, before, after float64, keep bool) {
		lines := w.wrap(text, s, pageWidth-2*inset-slack)
		w.add(before+s.leading()*float64(len(lines))+after, keep, cell(pageWidth, lines, s, align.Left, inset, before)).
			WithStyle(&props.Cell{BackgroundColor: colours[1]})
	}
	if b.Title != "" {
		set(b.Title, style{13, fontstyle.Bold, colours[0]}, 2, 0.5, len(b.Lines) > 0)
	}
	for k, line := range b.Lines {
		before, after := 0.0, 0.5
		if k == 0 && b.Title == "" {
			before = 1.5
		}
		if k == len(b.Lines)-1 {
			after = 2
		}
		set(line, body, before, after, k < len(b.Lines)-1)
	}
	w.space(3, false)
}

func (w *writer) figure(f document.Figure) {
	w.held = false
	w.add(f.Height, f.Caption != "", col.New().Add(direct{err: &w.err, draw: func(pdf *gofpdf.Fpdf, at *entity.Cell) {
		c := newCanvas(pdf, side+at.X, top+at.Y+f.Height)
		pdf.SetLineJoinStyle("round")
		figure.Draw(draw.NewCanvas(c, pageWidth*vg.Millimeter, vg.Length(f.Height)*vg.Millimeter), f, w.clean)
	}}))
	if f.Caption != "" {
		w.figures++
		w.space(1, true)
		w.lines(fmt.Sprintf("Figure %d. %s", w.figures, f.Caption), caption, "", 0, false)
	}
	w.space(3.5, false)
}
