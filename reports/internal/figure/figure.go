// Package figure draws a document's figures with gonum/plot.
package figure

import (
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"pushcheck/reports/internal/document"
)

const mm = vg.Millimeter

var faint = color.RGBA{222, 225, 230, 255}

// Clean makes a name from a model safe to print.
type Clean func(string) string

func lettering(size vg.Length) text.Style {
	return text.Style{Color: color.Black, Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}, Handler: plot.DefaultTextHandler}
}

// Draw fills a canvas with a figure.
func Draw(c draw.Canvas, f document.Figure, clean Clean) {
	c = drawKey(c, f.Key, clean)
	tiles := draw.Tiles{Rows: 1, Cols: len(f.Panels), PadX: 6 * mm}
	for k, panel := range f.Panels {
		switch p := panel.(type) {
		case document.Chart:
			drawChart(tiles.At(c, k, 0), p, clean)
		case document.Drawing:
			drawDrawing(tiles.At(c, k, 0), p, clean)
		}
	}
}

// drawKey lays the named series out in centred rows along the bottom, and returns the room above.
func drawKey(c draw.Canvas, series []document.Series, clean Clean) draw.Canvas {
	const sample, gap, pitch = 6 * mm, 3.5 * mm, 3.6 * mm
	style := lettering(7)
	style.YAlign = draw.YCenter
	var rows [][]document.Series
	var widths []vg.Length
	for _, s := range series {
		if s.Name = clean(s.Name); s.Name == "" {
			continue
		}
		width := sample + mm + style.Width(s.Name) + gap
		if n := len(rows); n == 0 || widths[n-1]+width-gap > c.Size().X {
			rows, widths = append(rows, nil), append(widths, 0)
		}
		n := len(rows) - 1
		rows[n], widths[n] = append(rows[n], s), widths[n]+width
	}
	for k, row := range rows {
		at := vg.Point{X: c.Center().X - (widths[k]-gap)/2, Y: c.Min.Y + pitch*(vg.Length(len(rows)-k)-0.5)}
		for _, s := range row {
			c.StrokeLine2(lineStyle(s), at.X, at.Y, at.X+sample, at.Y)
			mark(c, s, vg.Point{X: at.X + sample*3/4 - min(vg.Length(s.Width), 1)*sample/4, Y: at.Y}, 2.4)
			c.FillText(style, vg.Point{X: at.X + sample + mm, Y: at.Y}, s.Name)
			at.X += sample + mm + style.Width(s.Name) + gap
		}
	}
	if len(rows) > 0 {
		c.Min.Y += pitch*vg.Length(len(rows)) + mm
	}
	return c
}

func lineStyle(s document.Series) draw.LineStyle {
	style := draw.LineStyle{Color: s.Colour, Width: vg.Length(s.Width)}
	if s.Dashed {
		style.Dashes = []vg.Length{3, 2}
	}
	return style
}

// drawSeries draws a series through a mapping to the canvas, and cuts it off at the canvas's edges.
func drawSeries(c draw.Canvas, s document.Series, place func(document.Point) vg.Point, radius vg.Length) {
	points := make([]vg.Point, len(s.Points))
	for k, p := range s.Points {
		points[k] = place(p)
	}
	if s.Width > 0 && len(points) > 1 {
		c.StrokeLines(lineStyle(s), c.ClipLinesXY(points)...)
	}
	for _, p := range points {
		if p.X <= c.Max.X+0.01 && p.Y <= c.Max.Y+0.01 {
			mark(c, s, p, radius)
		}
	}
}

// mark draws a series' symbol.
func mark(c draw.Canvas, s document.Series, at vg.Point, radius vg.Length) {
	corner := func(k, of int, turn float64, size vg.Length) vg.Point {
		sin, cos := math.Sincos(2*math.Pi*float64(k)/float64(of) + turn)
		return vg.Point{X: at.X + size*vg.Length(sin), Y: at.Y + size*vg.Length(cos)}
	}
	sides, turn, fill := 16, 0.0, color.Color(s.Colour)
	switch s.Symbol {
	case document.None:
		return
	case document.Cross:
		for k := range 2 {
			c.StrokeLines(draw.LineStyle{Color: s.Colour, Width: radius / 2}, []vg.Point{corner(k, 4, math.Pi/4, 1.3*radius), corner(k+2, 4, math.Pi/4, 1.3*radius)})
		}
		return
	case document.Ring:
		fill, radius = color.White, 0.85*radius
	case document.Triangle:
		sides, radius = 3, 1.3*radius
	case document.Diamond:
		sides, radius = 4, 1.3*radius
	case document.Square:
		sides, turn, radius = 4, math.Pi/4, 1.3*radius
	}
	var outline []vg.Point
	for k := range sides + 1 {
		outline = append(outline, corner(k, sides, turn, radius))
	}
	c.FillPolygon(fill, outline)
	if s.Symbol == document.Ring {
		c.StrokeLines(draw.LineStyle{Color: s.Colour, Width: radius / 2.5}, outline)
	}
}
