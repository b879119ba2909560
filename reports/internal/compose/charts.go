package compose

import (
	"image/color"
	"math"
	"slices"
	"strings"

	"pushcheck/evaluation"
	"pushcheck/model"
	"pushcheck/reports/internal/document"
)

// The colours are Okabe and Ito's, which colour-blind readers can tell apart.
var (
	blue, orange, green = color.RGBA{0, 114, 178, 255}, color.RGBA{230, 159, 0, 255}, color.RGBA{0, 158, 115, 255}
	red, purple, sky    = color.RGBA{213, 94, 0, 255}, color.RGBA{204, 121, 167, 255}, color.RGBA{86, 180, 233, 255}
	black, grey         = color.RGBA{25, 28, 33, 255}, color.RGBA{130, 135, 145, 255}
	palette             = []color.RGBA{blue, red, green, purple, orange, sky}
)

const roofLabel, shearLabel = "Roof displacement (mm)", "Base shear (kN)"

func curvePoints(curve []evaluation.CurvePoint) []document.Point {
	points := make([]document.Point, len(curve))
	for k, p := range curve {
		points[k] = document.Point{X: p.Displacement * mm, Y: p.BaseShear}
	}
	return points
}

func spectralPoints(line []evaluation.SpectralPoint) []document.Point {
	points := make([]document.Point, len(line))
	for k, p := range line {
		points[k] = document.Point{X: p.Sd * mm, Y: p.Sa / model.Gravity}
	}
	return points
}

// overlays gives a chart for each axis with all its pushes.
func (c *composer) overlays() (charts []document.Chart) {
	for _, axis := range [2]string{"X", "Y"} {
		chart := document.Chart{Title: "Along " + axis, XLabel: roofLabel, YLabel: shearLabel}
		demands := document.Series{Name: "demand", Colour: black, Symbol: document.Diamond}
		var patterns []string
		for _, p := range c.result.Pushes {
			if !strings.HasSuffix(p.Direction, axis) {
				continue
			}
			if !slices.Contains(patterns, p.Pattern) {
				patterns = append(patterns, p.Pattern)
			}
			chart.Series = append(chart.Series, document.Series{
				Name: p.Name, Points: curvePoints(p.Curve), Colour: palette[(len(patterns)-1)%len(palette)], Width: 1, Dashed: p.Direction[0] == '-',
			})
			for _, check := range p.Checks {
				if check.At == evaluation.AtDemand {
					demands.Points = append(demands.Points, curvePoints([]evaluation.CurvePoint{check.CurvePoint})...)
				}
			}
		}
		if demands.Points != nil {
			chart.Series = append(chart.Series, demands)
		}
		if patterns != nil {
			charts = append(charts, chart)
		}
	}
	return charts
}

func (c *composer) spectra() document.Chart {
	chart := document.Chart{Title: "Spectrum", XLabel: "Period (s)", YLabel: "Sa (g)", XMax: max(4, math.Ceil(c.result.Modes[0].Period))}
	for k, h := range c.result.Hazards {
		s := document.Series{Name: h.Name, Colour: palette[k%len(palette)], Width: 1.2}
		for _, p := range h.Ordinates {
			s.Points = append(s.Points, document.Point{X: p.Period, Y: p.Sa / model.Gravity})
		}
		chart.Series = append(chart.Series, s)
	}
	return chart
}

func capacityChart(p *evaluation.Push, check *evaluation.Check) document.Chart {
	chart := document.Chart{Title: "Capacity curve", XLabel: roofLabel, YLabel: shearLabel, Series: []document.Series{
		{Name: "capacity", Points: curvePoints(p.Curve), Colour: blue, Width: 1.3},
	}}
	if check.At == evaluation.AtPeak {
		chart.Series = append(chart.Series, document.Series{Name: "peak", Points: curvePoints([]evaluation.CurvePoint{check.CurvePoint}), Colour: black, Symbol: document.Diamond})
		return chart
	}
	atc40, asce41 := demandsOf(p, check.Hazard)
	chart.Series = append(chart.Series, document.Series{Name: "bilinear fit", Points: curvePoints(asce41.Bilinear), Colour: black, Width: 0.8, Dashed: true, Symbol: document.Ring})
	for k, d := range [2]*evaluation.Demand{atc40, asce41} {
		s := [2]document.Series{{Name: "ATC-40", Colour: red, Symbol: document.Dot}, {Name: "ASCE 41", Colour: green, Symbol: document.Triangle}}[k]
		switch {
		case d.BaseShear != nil:
			s.Points = []document.Point{{X: *d.Displacement * mm, Y: *d.BaseShear}}
		case d.Displacement != nil:
			s.Name, s.Symbol, s.Width = s.Name+", not reached", document.None, 1
			s.Points = []document.Point{{X: *d.Displacement * mm}, {X: *d.Displacement * mm, Y: p.Curve.Peak().BaseShear}}
		default:
			continue
		}
		chart.Series = append(chart.Series, s)
	}
	return chart
}

func (c *composer) adrsChart(p *evaluation.Push, hazard int) document.Chart {
	h := &c.result.Hazards[hazard]
	d, _ := demandsOf(p, h.Name)
	capacity := spectralPoints(d.ADRS.Capacity)
	chart := document.Chart{Title: "ADRS diagram", XLabel: "Sd (mm)", YLabel: "Sa (g)", Series: []document.Series{
		{Name: "5 % demand", Points: spectralPoints(h.Ordinates), Colour: grey, Width: 0.9},
		{Name: "reduced", Points: spectralPoints(d.ADRS.Reduced), Colour: red, Width: 0.9},
		{Name: "capacity", Points: capacity, Colour: blue, Width: 1.3},
	}}
	// The chart takes in the capacity, and the demand at the initial period.
	reach := capacity[len(capacity)-1].X
	if k := slices.IndexFunc(h.Ordinates, func(o evaluation.SpectralPoint) bool { return o.Period >= d.ADRS.Capacity[1].Period }); k >= 0 {
		reach = max(reach, h.Ordinates[k].Sd*mm)
	}
	step := math.Pow(10, math.Floor(math.Log10(reach))) / 2
	chart.XMax = step * math.Ceil(1.1*reach/step)
	if d.ADRS.Point != nil {
		chart.Series = append(chart.Series,
			document.Series{Name: "bilinear fit", Points: spectralPoints(d.ADRS.Bilinear), Colour: black, Width: 0.8, Dashed: true, Symbol: document.Ring},
			document.Series{Name: "performance point", Points: spectralPoints([]evaluation.SpectralPoint{*d.ADRS.Point}), Colour: red, Symbol: document.Dot})
	}
	return chart
}

// driftChart draws each storey's drift over its height.
func (c *composer) driftChart(check *evaluation.Check) document.Chart {
	largest, mean := document.Series{Name: "greatest", Colour: blue, Width: 1.3}, document.Series{Name: "mean", Colour: black, Width: 0.8, Dashed: true}
	base := c.model.Storeys[0].Bottom
	for k, s := range check.Storeys {
		for _, z := range [2]float64{c.model.Storeys[k].Bottom, c.model.Storeys[k].Top} {
			largest.Points = append(largest.Points, document.Point{X: s.MaxDrift * percent, Y: z - base})
			mean.Points = append(mean.Points, document.Point{X: s.Drift * percent, Y: z - base})
		}
	}
	chart := document.Chart{Title: "Drift profile", XLabel: "Storey drift (%)", YLabel: "Height (m)", Series: []document.Series{largest, mean}}
	for _, k := range check.Criteria {
		// The stability limit differs from storey to storey, so it is not one line.
		if k.Code == "drift" && check.Objective != evaluation.CollapsePrevention && k.Usage > 0.2 {
			top := largest.Points[len(largest.Points)-1].Y
			chart.Series = append(chart.Series, document.Series{
				Name: string(check.Objective) + " limit", Colour: red, Width: 0.9, Points: []document.Point{{X: k.Limit * percent}, {X: k.Limit * percent, Y: top}},
			})
		}
	}
	return chart
}
