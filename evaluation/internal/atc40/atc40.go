// Package atc40 finds the performance point by the capacity-spectrum method (ATC-40, 8.2.2).
package atc40

import (
	"math"

	"pushcheck/evaluation/internal/curve"
	"pushcheck/evaluation/internal/spectrum"
)

// Participation returns PF1 and α1 of a shape (Eqs. 8-1 and 8-2).
func Participation(masses, shape []float64) (factor, massRatio float64) {
	var total, first, second float64
	for k, m := range masses {
		total, first, second = total+m, first+m*shape[k], second+m*shape[k]*shape[k]
	}
	return first / second, first * first / (total * second)
}

// CapacitySpectrum converts a pushover curve to Sa in m/s² against Sd (Eqs.
// 8-3 and 8-4). roof is PF1·φroof, and mass is α1 times the total.
func CapacitySpectrum(c curve.Curve, roof, mass float64) curve.Curve {
	converted := make(curve.Curve, len(c))
	for k, p := range c {
		converted[k] = curve.Point{X: p.X / roof, Y: p.Y / mass}
	}
	return converted
}

// Behaviour is a structural behaviour type, "A", "B" or "C" (Table 8-4).
type Behaviour string

// rule holds a type's rows of Tables 8-1 and 8-2.
type rule struct {
	kappa, upTo     float64 // κ while β0 is at most upTo
	intercept, fall float64 // and after that intercept − fall·x
	leastA, leastV  float64
}

var rules = map[Behaviour]rule{
	"A": {1.00, 16.25, 1.13, 0.51, 0.33, 0.50},
	"B": {0.67, 25, 0.845, 0.446, 0.44, 0.56},
	"C": {0.33, math.Inf(1), 0, 0, 0.56, 0.67},
}

// Known reports whether the type is one of the three.
func (b Behaviour) Known() bool { return rules[b] != rule{} }

// Trial is a point of the capacity spectrum with the damping that it implies.
type Trial struct {
	Point, Yield curve.Point
	Period       float64 // secant
	// Beta0 and Beta are the hysteretic and the effective damping, in percent.
	Beta0, Kappa, Beta float64
	SRA, SRV           float64
}

// try fits the equal-area bilinear that ends at the end of a capacity spectrum.
func try(c curve.Curve, slope float64, b Behaviour) Trial {
	const mostDamping = 45
	p := c.End()
	t := Trial{Point: p, Yield: p, Period: 2 * math.Pi * math.Sqrt(p.X/p.Y)}
	// Strength that has been lost dissipates nothing in later cycles, so it is left out of the area.
	excess := max(2*c.Area(p.Y)-p.X*p.Y, 0)
	if softening := slope*p.X - p.Y; softening > 1e-6*p.Y {
		t.Yield.X = min(excess/softening, p.X)
		t.Yield.Y = slope * t.Yield.X
	}
	r := rules[b]
	t.Beta0, t.Kappa = min(63.7*excess/(p.X*p.Y), mostDamping), r.kappa
	if t.Beta0 > r.upTo {
		t.Kappa = r.intercept - r.fall*t.Beta0/63.7
	}
	t.Beta = 5 + t.Kappa*t.Beta0
	t.SRA = max((3.21-0.68*math.Log(t.Beta))/2.12, r.leastA)
	t.SRV = max((2.31-0.41*math.Log(t.Beta))/1.65, r.leastV)
	return t
}

// Reduced returns the spectrum for the trial's damping (Figure 8-14). Its ramp still starts from the ground acceleration.
func (t Trial) Reduced(s *spectrum.Spectrum, period float64) float64 {
	ground, plateau := s.Sa(0), s.Sa(s.Corner)
	if period > s.Corner {
		return min(t.SRA*plateau, t.SRV*s.Sa(period))
	}
	return ground + (s.Sa(period)-ground)/(plateau-ground)*(t.SRA*plateau-ground)
}

// Result is the outcome of the search.
type Result struct {
	// Trial is the performance point if Found, and else the point nearest to being one.
	Trial
	Found bool
	// Recrosses says that the demand exceeds the capacity again further on.
	Recrosses bool
}

// PerformancePoint returns the first point at which the capacity meets the
// demand reduced for that point's damping. It brackets the point that
// Procedure A converges to, since plain iteration can oscillate.
func PerformancePoint(capacity curve.Curve, s *spectrum.Spectrum, b Behaviour) Result {
	at := func(k int, t float64) (Trial, float64) {
		trial := try(capacity.UpTo(k, t), capacity.Slope(), b)
		if !(trial.Point.Y > 0) {
			return trial, 0
		}
		// The root of this ratio is also that of the displacements along the secant.
		return trial, trial.Point.Y / trial.Reduced(s, trial.Period)
	}
	var result Result
	nearest := 0.0
	for k := 1; k < len(capacity); k++ {
		trial, ratio := at(k, 1)
		switch {
		case result.Found:
			result.Recrosses = result.Recrosses || ratio < 1 && trial.Point.X > result.Point.X
		case ratio >= 1:
			low, high := 0.0, 1.0
			for range 40 {
				if _, ratio := at(k, (low+high)/2); ratio >= 1 {
					high = (low + high) / 2
				} else {
					low = (low + high) / 2
				}
			}
			result.Trial, _ = at(k, high)
			result.Found = true
		case ratio > nearest:
			result.Trial, nearest = trial, ratio
		}
	}
	return result
}
