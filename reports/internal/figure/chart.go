package figure

import (
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"pushcheck/reports/internal/document"
)

// chartSeries plots a document's series.
type chartSeries []document.Series

func (list chartSeries) Plot(c draw.Canvas, p *plot.Plot) {
	x, y := p.Transforms(&c)
	for _, s := range list {
		radius := vg.Length(3)
		if s.Width > 0 {
			radius = 1.5
		}
		drawSeries(c, s, func(p document.Point) vg.Point { return vg.Point{X: x(p.X), Y: y(p.Y)} }, radius)
	}
}

func drawChart(c draw.Canvas, chart document.Chart, clean Clean) {
	var low, high document.Point
	for _, s := range chart.Series {
		for _, p := range s.Points {
			low, high = document.Point{X: min(low.X, p.X), Y: min(low.Y, p.Y)}, document.Point{X: max(high.X, p.X), Y: max(high.Y, p.Y)}
		}
	}
	if chart.XMax > 0 {
		high.X = chart.XMax
	}
	p := plot.New()
	p.BackgroundColor = nil
	p.Title.Text, p.Title.TextStyle.Font, p.Title.Padding = clean(chart.Title), lettering(8.5).Font, 4
	setAxis(&p.X, clean(chart.XLabel), low.X, high.X)
	setAxis(&p.Y, clean(chart.YLabel), low.Y, 1.001*high.Y) // a plateau is kept off the frame
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = faint, faint
	p.Add(grid, chartSeries(chart.Series))
	p.Draw(drawKey(c, chart.Series, clean))
}

// setAxis spans a range with ticks at 1, 2 or 5 times a power of ten.
func setAxis(a *plot.Axis, label string, low, high float64) {
	if high <= low {
		high = low + 1
	}
	power := math.Floor(math.Log10((high - low) / 7))
	step := math.Pow(10, power)
	for _, times := range [3]float64{2, 2.5, 2} {
		if (high-low)/step > 7 {
			step *= times
		}
	}
	first, last := math.Floor(low/step+0.02), math.Ceil(high/step-1e-6)
	var ticks plot.ConstantTicks
	for k := first; k <= last; k++ {
		ticks = append(ticks, plot.Tick{Value: k * step, Label: document.Number(k*step, max(int(-math.Floor(math.Log10(step)+1e-9)), 0))})
	}
	a.Min, a.Max, a.Padding, a.Width = first*step, last*step, 0, 0.5
	a.Label.Text, a.Label.TextStyle.Font, a.Label.Padding = label, lettering(7.5).Font, 2
	a.Tick.Marker, a.Tick.Label.Font, a.Tick.Length, a.Tick.Width = ticks, lettering(7).Font, 2.5, 0.5
}
