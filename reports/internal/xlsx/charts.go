package xlsx

import (
	"cmp"
	"fmt"

	"github.com/xuri/excelize/v2"

	"pushcheck/reports/internal/document"
)

// dataSheet holds the points of every chart, two columns to a series.
const dataSheet = "Chart data"

// A chart's size in pixels, and in default columns and rows.
const chartWidth, chartHeight, chartColumns, chartRows = 560, 380, 9, 20

var symbols = map[document.Symbol]string{
	document.None: "none", document.Ring: "circle", document.Dot: "circle", document.Triangle: "triangle",
	document.Diamond: "diamond", document.Square: "square", document.Cross: "x",
}

// addCharts sets each sheet's charts three abreast, and returns the sheet of their points.
func (b *book) addCharts(sheets []document.Sheet) document.Sheet {
	data := document.Table{Caption: "The points of the charts"}
	var all []document.Series
	_, err := b.file.NewSheet(dataSheet)
	b.keep(err)
	for _, sheet := range sheets {
		for k, c := range sheet.Charts {
			chart := newChart(c)
			for _, s := range c.Series {
				chart.Series = append(chart.Series, newSeries(s, len(data.Columns)+1))
				all = append(all, s)
				data.Columns = append(data.Columns,
					document.Column{Title: c.Title + ": " + c.XLabel, Decimals: document.Significant},
					document.Column{Title: cmp.Or(s.Name, c.YLabel), Decimals: document.Significant})
			}
			b.keep(b.file.AddChart(sheet.Name, cellName(1+k%3*chartColumns, 1+k/3*chartRows), chart))
		}
	}
	for k, s := range all {
		for r, p := range s.Points {
			if r == len(data.Rows) {
				data.Rows = append(data.Rows, make([]any, len(data.Columns)))
			}
			data.Rows[r][2*k], data.Rows[r][2*k+1] = p.X, p.Y
		}
	}
	return document.Sheet{Name: dataSheet, Tables: []document.Table{data}}
}

func title(text string, size float64) excelize.ChartTitle {
	return excelize.ChartTitle{Paragraph: []excelize.RichTextRun{{Text: text, Font: &excelize.Font{Size: size, Color: "191C21"}}}}
}

func newChart(c document.Chart) *excelize.Chart {
	axis := func(label string) excelize.ChartAxis {
		return excelize.ChartAxis{MajorGridLines: true, Title: title(label, 9), Font: excelize.Font{Color: "191C21"}, NumFmt: excelize.ChartNumFmt{CustomNumFmt: "General"}}
	}
	chart := &excelize.Chart{
		Type: excelize.Scatter, Title: title(c.Title, 11), XAxis: axis(c.XLabel), YAxis: axis(c.YLabel), VaryColors: new(false),
		Dimension: excelize.ChartDimension{Width: chartWidth, Height: chartHeight}, Legend: excelize.ChartLegend{Position: "bottom"},
	}
	if c.XMax > 0 {
		chart.XAxis.Minimum, chart.XAxis.Maximum = new(0.0), &c.XMax
	}
	return chart
}

// newSeries refers to points that start in the given column, under a caption and a heading.
func newSeries(s document.Series, column int) excelize.ChartSeries {
	cells := func(column, from, to int) string {
		return fmt.Sprintf("'%s'!%s:%s", dataSheet, cellName(column, from, true), cellName(column, to, true))
	}
	fill := excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{fmt.Sprintf("%02X%02X%02X", s.Colour.R, s.Colour.G, s.Colour.B)}}
	series := excelize.ChartSeries{
		Name: fmt.Sprintf("'%s'!%s", dataSheet, cellName(column+1, 2, true)), Categories: cells(column, 3, 2+len(s.Points)), Values: cells(column+1, 3, 2+len(s.Points)),
		Fill: fill, Line: excelize.LineOptions{Type: excelize.LineNone}, Marker: excelize.ChartMarker{Symbol: symbols[s.Symbol], Size: 8, Fill: fill},
	}
	if s.Width > 0 {
		series.Line, series.Marker.Size = excelize.LineOptions{Type: excelize.LineSolid, Width: 1.3 * s.Width, Fill: fill}, 4
	}
	if s.Dashed {
		series.Line.Dash = excelize.LineDashDash
	}
	return series
}
