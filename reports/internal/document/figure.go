package document

import "image/color"

// Figure is panels side by side. Each is a Chart or a Drawing.
type Figure struct {
	Caption string
	Height  float64 // mm
	Panels  []any
	// Key explains the symbols that the panels share.
	Key []Series
}

// Point is a place in a chart's own units, or in metres in a drawing.
type Point struct{ X, Y float64 }

// Symbol is the mark at a series' points. The shapes differ so that they read without colour.
type Symbol int

// The symbols.
const (
	None Symbol = iota
	Ring
	Dot
	Triangle
	Diamond
	Square
	Cross
)

// Series is a line, a set of marks, or both.
type Series struct {
	Name   string // for the legend; empty to leave it out
	Points []Point
	Colour color.RGBA
	Width  float64 // of the line in points; zero for none
	Dashed bool
	Symbol Symbol
}

// Chart is series on axes that include the origin.
type Chart struct {
	Title, XLabel, YLabel string
	Series                []Series
	// XMax, if positive, cuts the chart off there.
	XMax float64
}

// Drawing is a plan or an elevation, to scale.
type Drawing struct {
	Title string
	// Fills are closed outlines, drawn under Series.
	Fills, Series []Series
	// Grid lines at constant X are labelled below, and those at constant Y on the left.
	XLines, YLines []GridLine
}

// GridLine is a labelled line across a drawing.
type GridLine struct {
	Label string
	At    float64
}
