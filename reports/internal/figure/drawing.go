package figure

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"pushcheck/reports/internal/document"
)

func drawDrawing(c draw.Canvas, d document.Drawing, clean Clean) {
	const titleRoom, labelRoom, overhang = 6 * mm, 7 * mm, 2.5 * mm
	title, label := lettering(8.5), lettering(7)
	title.XAlign, title.YAlign = draw.XCenter, draw.YTop
	c.FillText(title, vg.Point{X: c.Center().X, Y: c.Max.Y}, clean(d.Title))

	low, high := document.Point{X: math.Inf(1), Y: math.Inf(1)}, document.Point{X: math.Inf(-1), Y: math.Inf(-1)}
	for _, s := range slices.Concat(d.Fills, d.Series) {
		for _, p := range s.Points {
			low, high = document.Point{X: min(low.X, p.X), Y: min(low.Y, p.Y)}, document.Point{X: max(high.X, p.X), Y: max(high.Y, p.Y)}
		}
	}
	if low.X > high.X {
		return
	}
	room := draw.Crop(c, labelRoom+overhang, -overhang, labelRoom, -titleRoom-overhang)
	scale := min(float64(room.Size().X)/max(high.X-low.X, 1), float64(room.Size().Y)/max(high.Y-low.Y, 1))
	place := func(p document.Point) vg.Point {
		return room.Center().Add(vg.Point{X: vg.Length(scale * (p.X - (low.X+high.X)/2)), Y: vg.Length(scale * (p.Y - (low.Y+high.Y)/2))})
	}
	for _, s := range d.Fills {
		var outline []vg.Point
		for _, p := range s.Points {
			outline = append(outline, place(p))
		}
		c.FillPolygon(s.Colour, outline)
	}

	// A label is left off where it would run into the one before.
	from, to := place(low).Sub(vg.Point{X: overhang, Y: overhang}), place(high).Add(vg.Point{X: overhang, Y: overhang})
	thin, free := draw.LineStyle{Color: faint, Width: 0.4}, vg.Point{X: c.Min.X, Y: c.Min.Y}
	label.XAlign, label.YAlign = draw.XCenter, draw.YTop
	for _, g := range d.XLines {
		if x, text := place(document.Point{X: g.At}).X, clean(g.Label); x >= from.X && x <= to.X {
			if c.StrokeLine2(thin, x, from.Y, x, to.Y); x-label.Width(text)/2 >= free.X {
				c.FillText(label, vg.Point{X: x, Y: from.Y - mm/2}, text)
				free.X = x + label.Width(text)/2 + mm/2
			}
		}
	}
	label.XAlign, label.YAlign = draw.XRight, draw.YCenter
	for _, g := range d.YLines {
		if y := place(document.Point{Y: g.At}).Y; y >= from.Y && y <= to.Y {
			if c.StrokeLine2(thin, from.X, y, to.X, y); y >= free.Y {
				c.FillText(label, vg.Point{X: from.X - mm, Y: y}, clean(g.Label))
				free.Y = y + 2.6*mm
			}
		}
	}
	// Marks are about a quarter of a metre, so that they stay apart on a tall building.
	radius := vg.Length(min(max(0.22*scale, 0.9), 2.6))
	for _, s := range d.Series {
		s.Width = min(s.Width, s.Width*float64(radius)/2)
		drawSeries(c, s, place, radius)
	}
}
