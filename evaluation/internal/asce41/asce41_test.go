package asce41

import (
	"math"
	"testing"

	"pushcheck/evaluation/internal/curve"
	"pushcheck/evaluation/internal/spectrum"
	"pushcheck/internal/fixture"
	"pushcheck/model"
)

// Te 0.4 s, Sa 1 g, Vy/W 0.3, Cm 0.9 and C0 1.3 on site class D, worked by hand.
func TestTargetDisplacementByHand(t *testing.T) {
	const mass, vy = 100.0, 0.3 * 100 * model.Gravity
	s, err := spectrum.Parse("asce:sxs=1,sx1=0.6,site=D")
	if err != nil {
		t.Fatal(err)
	}
	got := Displacement(curve.Curve{{}, {X: 0.015, Y: vy}, {X: 0.2, Y: 1.2 * vy}}, Building{Period: 0.4, Stiffness: vy / 0.015, Mass: mass, C0: 1.3, Storeys: 5}, s)
	fixture.Near(t, "Vy", got.Yield.Y, vy, 1e-6)
	fixture.Near(t, "μ", got.Mu, 3, 1e-6)
	fixture.Within(t, "C1", got.C1, 1.2083, 5e-5)
	fixture.Within(t, "C2", got.C2, 1.03125, 1e-6)
	fixture.Within(t, "δt", 1000*got.Displacement, 64.38, 0.005)
	fixture.Near(t, "the fit ends at the target", got.End.X, got.Displacement, 1e-6)

	strong := Displacement(curve.Curve{{}, {X: 0.1, Y: 6 * vy}, {X: 0.2, Y: 6.1 * vy}}, Building{Period: 0.4, Stiffness: 60 * vy, Mass: mass, C0: 1.3, Storeys: 5}, s)
	fixture.Near(t, "an elastic building", strong.Displacement, 1.3*s.Sd(0.4), 1e-9)
}

func TestCoefficientsAtTheirBounds(t *testing.T) {
	for _, c := range []struct {
		te, mu float64
		site   string
		c1, c2 float64
	}{
		{0.1, 3, "B", 1 + 2/(130*0.04), 1.5}, {0.8, 3, "C", 1 + 2/(90*0.64), 1}, {1.01, 5, "E", 1, 1}, {0.3, 0.8, "D", 1, 1},
	} {
		_, c1, c2 := Coefficients(c.te, c.mu, c.site)
		fixture.Near(t, "C1", c1, c.c1, 1e-12)
		fixture.Near(t, "C2", c2, c.c2, 1e-12)
	}
}

func TestIdealisedCurveKeepsItsDefinition(t *testing.T) {
	c := curve.Curve{{}}
	for x := 0.001; x < 0.1; x += 0.001 {
		c = append(c, curve.Point{X: x, Y: 900 * math.Tanh(40*x)})
	}
	yield, end := idealise(c), c.End()
	fixture.Near(t, "area", curve.Curve{{}, yield, end}.Area(math.Inf(1)), c.Area(math.Inf(1)), 1e-9)
	fixture.Near(t, "the curve at 0.6·Vy", c.At(0.6*yield.X).Y, 0.6*yield.Y, 1e-9)
}

func TestOneEarlyHingeIsNotTheBuildingsYield(t *testing.T) {
	if yield := idealise(curve.Curve{{}, {X: 0.001, Y: 10}, {X: 0.051, Y: 485}}); yield.Y != 485 {
		t.Errorf("yield at %v, want the strength reached", yield)
	}
}

// 400 mm square, f'c 25 MPa, 500 kN, two 8 mm legs of 415 MPa: by hand 151.4 kN from the concrete.
func TestColumnShearByHand(t *testing.T) {
	c := Column{Depth: 0.4, Area: 0.16, ShearSpan: 1.0144, Fc: 25e3, Compression: 500, TieForce: 41.72, TieSpacing: 0.2}
	fixture.Within(t, "ties at 200 mm", ColumnShear(c), 151.42+41.72*1.6, 0.01)
	c.TieSpacing = 0.28
	fixture.Within(t, "ties at 0.875·d", ColumnShear(c), 151.42+0.5*41.72/0.875, 0.01)
	c.TieSpacing, c.Compression, c.ShearSpan = 0.35, -100, 6
	fixture.Within(t, "no useful ties, in tension", ColumnShear(c), 80, 0.01)
}
