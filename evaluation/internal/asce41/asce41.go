// Package asce41 finds the target displacement by the coefficient method (ASCE 41-17, 7.4.3).
package asce41

import (
	"math"

	"pushcheck/evaluation/internal/curve"
	"pushcheck/evaluation/internal/spectrum"
)

// Building is what the method needs beside the curve.
type Building struct {
	// Period and Stiffness are Ti and Ki, both of the elastic, unloaded building.
	Period, Stiffness float64
	Mass              float64
	C0                float64
	Storeys           int
}

// Target is the target displacement with every step towards it.
type Target struct {
	Yield, End   curve.Point // of the idealised curve
	Ke, Te, Sa   float64
	Cm, Mu, A    float64
	C1, C2       float64
	Displacement float64
}

// Coefficients returns a, C1 and C2 for a strength ratio mu (Eqs. 7-29 and 7-30).
func Coefficients(te, mu float64, site string) (a, c1, c2 float64) {
	a, c1, c2 = 60, 1, 1
	switch site {
	case "A", "B":
		a = 130
	case "C":
		a = 90
	}
	if excess := max(mu-1, 0); te <= 1 {
		c1 += excess / (a * math.Pow(max(te, 0.2), 2))
		if te <= 0.7 {
			c2 += math.Pow(excess/te, 2) / 800
		}
	}
	return a, c1, c2
}

// idealise fits the first two lines of Figure 7-3 to a curve: the first is
// the secant at 0.6·Vy, the second ends at the curve's end, and the areas balance.
func idealise(c curve.Curve) (yield curve.Point) {
	const steps = 200
	end, peak, area := c.End(), c[c.Peak()].Y, c.Area(math.Inf(1))
	at := func(vy float64) curve.Point { return curve.Point{X: c.Reaches(0.6*vy) / 0.6, Y: vy} }
	short := func(vy float64) bool { return (vy+end.Y)*end.X-end.Y*at(vy).X < 2*area }
	if 2*area <= end.X*end.Y*(1+1e-4) {
		return end // still straight
	}
	// The highest Vy that fits is taken, or one hinge that yields early would pass for the building's yield.
	low, high := peak, peak
	for low > 0 && !short(low) {
		low, high = max(low-peak/steps, 0), low
	}
	for range 40 {
		if middle := (low + high) / 2; short(middle) {
			low = middle
		} else {
			high = middle
		}
	}
	return at(high)
}

// straightUntil returns the displacement up to which a curve keeps its initial slope.
func straightUntil(c curve.Curve) float64 {
	k := 1
	for k+1 < len(c) && c[k+1].Y >= 0.99*c.Slope()*c[k+1].X {
		k++
	}
	return c[k].X
}

func attempt(c curve.Curve, b Building, s *spectrum.Spectrum, guess float64) Target {
	// A building that stays elastic at the target is still as strong as its first yield.
	fitted := c[:c.Peak()+1]
	fitted = fitted.UpTo(fitted.Locate(max(guess, straightUntil(fitted))))
	t := Target{Yield: idealise(fitted), End: fitted.End(), Cm: 1}
	t.Ke = t.Yield.Y / t.Yield.X
	t.Te = b.Period * math.Sqrt(b.Stiffness/t.Ke)
	if t.Sa = s.Sa(t.Te); b.Storeys >= 3 && b.Period <= 1 {
		t.Cm = 0.9 // Table 7-4, concrete moment frame
	}
	t.Mu = t.Cm * t.Sa * b.Mass / t.Yield.Y
	t.A, t.C1, t.C2 = Coefficients(t.Te, t.Mu, s.Site)
	t.Displacement = b.C0 * t.C1 * t.C2 * s.Sd(t.Te)
	return t
}

// Displacement solves Eq. 7-28 together with the idealised curve, which depends on the answer.
func Displacement(c curve.Curve, b Building, s *spectrum.Spectrum) Target {
	var t, before Target
	guess := b.C0 * s.Sd(b.Period)
	for range 100 {
		if before, t = t, attempt(c, b, s, guess); math.Abs(t.Displacement-guess) <= 1e-7*guess {
			return t
		}
		guess = t.Displacement
	}
	// C1 and C2 jump at 1.0 s and 0.7 s, so the answer may alternate. The larger is safe.
	if before.Displacement > t.Displacement {
		return before
	}
	return t
}
