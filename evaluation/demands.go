package evaluation

import (
	"cmp"
	"fmt"
	"math"

	"pushcheck/evaluation/internal/asce41"
	"pushcheck/evaluation/internal/atc40"
	"pushcheck/evaluation/internal/curve"
	"pushcheck/evaluation/internal/spectrum"
	"pushcheck/evaluation/internal/working"
	"pushcheck/model"
)

func (s *study) demands(r *run) []Demand {
	demands := []Demand{}
	for _, h := range s.hazards {
		demands = append(demands, s.performancePoint(r, h), s.targetDisplacement(r, h))
	}
	return demands
}

func quantities(lines working.Lines) []Quantity {
	list := make([]Quantity, len(lines))
	for k, l := range lines {
		list[k] = Quantity(l)
	}
	return list
}

func spectral(points ...curve.Point) []SpectralPoint {
	list := make([]SpectralPoint, len(points))
	for k, p := range points {
		if list[k] = (SpectralPoint{Sd: p.X, Sa: p.Y}); p.Y > 0 {
			list[k].Period = 2 * math.Pi * math.Sqrt(p.X/p.Y)
		}
	}
	return list
}

// trace samples a spectrum up to a period, with its corners.
func trace(s *spectrum.Spectrum, sa func(period float64) float64, longest float64) []SpectralPoint {
	var points []SpectralPoint
	for t := 0.0; t < longest*1.03; {
		points = append(points, SpectralPoint{t, sa(t) * math.Pow(t/(2*math.Pi), 2), sa(t)})
		if t < s.Corner*0.999 {
			t = min(t+s.Corner/20, s.Corner)
		} else {
			t *= 1.03
		}
	}
	return points
}

// longestPeriod is how far the spectra are traced, in s.
func (s *study) longestPeriod() float64 { return max(6, 3*s.result.Modes[0].Period) }

func (s *study) performancePoint(r *run, h hazard) Demand {
	behaviour := atc40.Behaviour(cmp.Or(s.options.Behaviour, "C"))
	capacity := atc40.CapacitySpectrum(r.curve, r.sway.Roof, r.sway.MassRatio*r.sway.Mass)
	found := atc40.PerformancePoint(capacity, h.spectrum, behaviour)
	d := Demand{Hazard: h.name, Method: ATC40, ADRS: &ADRS{
		Capacity: spectral(capacity...),
		Reduced:  trace(h.spectrum, func(t float64) float64 { return found.Reduced(h.spectrum, t) }, s.longestPeriod()),
	}}
	var w working.Lines
	w.Add("PF1·φ", r.sway.Roof, "", fmt.Sprintf("mode %d at the control point; Sd = Δ/(PF1·φ), Eq. 8-4", r.sway.Mode+1))
	w.Add("α1", r.sway.MassRatio, "", "modal mass ratio; Sa = V·g/(α1·W), Eq. 8-3")
	if !found.Found {
		d.Working = quantities(w)
		d.Note = fmt.Sprintf("the capacity spectrum never meets the reduced demand: at best it reaches %.0f %% of it",
			math.Floor(100*found.Point.Y/found.Reduced(h.spectrum, found.Period)))
		return d
	}
	w.Add("dy", found.Yield.X, "m", "yield point of the bilinear with the initial slope and equal area")
	w.Add("ay", found.Yield.Y, "m/s²", "its acceleration")
	w.Add("dp", found.Point.X, "m", "performance point")
	w.Add("ap", found.Point.Y, "m/s²", "its acceleration, equal to the reduced demand at Teff")
	w.Add("Teff", found.Period, "s", "secant period, 2π·√(dp/ap)")
	w.Add("β0", found.Beta0/100, "", "0.637·(ay·dp − dy·ap)/(ap·dp), at most 0.45; Eq. 8-6")
	w.Add("κ", found.Kappa, "", fmt.Sprintf("behaviour type %s, Table 8-1", behaviour))
	w.Add("βeff", found.Beta/100, "", "0.05 + κ·β0, Eq. 8-8")
	w.Add("SRA", found.SRA, "", "reduction of the plateau, Eq. 8-9 and Table 8-2")
	w.Add("SRV", found.SRV, "", "reduction of the falling branch, Eq. 8-10 and Table 8-2")
	d.Displacement = new(w.Add("Δ", found.Point.X*r.sway.Roof, "m", "dp·PF1·φ"))
	d.BaseShear, d.Working = new(found.Point.Y*r.sway.MassRatio*r.sway.Mass), quantities(w)
	d.ADRS.Bilinear = spectral(curve.Point{}, found.Yield, found.Point)
	if d.ADRS.Point = &d.ADRS.Bilinear[2]; found.Recrosses {
		d.Note = "this is the first crossing; further on, the capacity falls under the demand again"
	}
	return d
}

func (s *study) targetDisplacement(r *run, h hazard) Demand {
	t := asce41.Displacement(r.curve, asce41.Building{Period: r.sway.Period, Stiffness: r.stiffness, Mass: r.sway.Mass, C0: r.sway.Roof, Storeys: s.building.Roof + 1}, h.spectrum)
	var w working.Lines
	w.Add("Ti", r.sway.Period, "s", fmt.Sprintf("elastic period, mode %d", r.sway.Mode+1))
	w.Add("Ki", r.stiffness, "kN/m", "elastic stiffness without gravity, as Ti is")
	w.Add("Vy", t.Yield.Y, "kN", "yield strength of the equal-area fit, 7.4.3.2.4")
	w.Add("Ke", t.Ke, "kN/m", "secant stiffness of the curve at 0.6·Vy")
	w.Add("Te", t.Te, "s", "Ti·√(Ki/Ke), Eq. 7-27")
	w.Add("Sa/g", t.Sa/model.Gravity, "", "spectral acceleration at Te")
	w.Add("W", r.sway.Mass*model.Gravity, "kN", "seismic weight")
	w.Add("Cm", t.Cm, "", "effective mass factor, Table 7-4")
	w.Add("μ", t.Mu, "", "strength ratio Cm·(Sa/g)/(Vy/W), Eq. 7-31")
	w.Add("C0", r.sway.Roof, "", "PF1·φ at the control point")
	w.Add("C1", t.C1, "", fmt.Sprintf("1 + (μ − 1)/(%g·Te²) for site class %s, and 1 above 1 s; Eq. 7-29", t.A, h.spectrum.Site))
	w.Add("C2", t.C2, "", "1 + ((μ − 1)/Te)²/800, and 1 above 0.7 s; Eq. 7-30")
	d := Demand{
		Hazard: h.name, Method: ASCE41, Displacement: new(w.Add("δt", t.Displacement, "m", "C0·C1·C2·Sa·Te²/4π², Eq. 7-28")), Working: quantities(w),
		Bilinear: []CurvePoint{{}, {t.Yield.X, t.Yield.Y}, {t.End.X, t.End.Y}},
	}
	if t.Yield == t.End && t.End.X >= r.curve.End().X*(1-1e-9) {
		d.Note = "the building is still elastic where the push ends, so Vy is only a lower bound"
	}
	if t.Displacement <= r.curve.End().X {
		d.BaseShear = new(r.curve.At(t.Displacement).Y)
	} else {
		d.Note = "the target lies past the end of the curve"
	}
	return d
}
