package section_test

import (
	"math"
	"testing"

	"pushcheck/internal/fixture"
	"pushcheck/internal/section"
	"pushcheck/internal/units"
)

const kipFoot, ksi = units.Kip * units.Foot, 1000 * units.Psi

// tiedColumn is StructurePoint's ACI 318-19 example: 16 in square, with 4 in² at 2.5 in from each of two faces.
func tiedColumn() *section.Concrete {
	shape := section.Rectangle(16*units.Inch, 16*units.Inch)
	c := &section.Concrete{Outline: section.Outline(&shape), Fc: 5 * ksi, Fy: 60 * ksi, Es: 29000 * ksi}
	for _, along := range []float64{5.5, -5.5} {
		for _, across := range []float64{5.5, -5.5} {
			c.Bars = append(c.Bars, section.Bar{At: section.Point{along * units.Inch, across * units.Inch}, Area: 2 * units.Inch * units.Inch})
		}
	}
	return c
}

func TestInteractionMatchesThePublishedColumn(t *testing.T) {
	c := tiedColumn()
	envelope := section.NewEnvelope(c.Surface(), [2]float64{0, 1}, true)
	for _, want := range []struct{ depth, p, m float64 }{
		{13.5, 957.4, 261.33}, {10.038, 649.1, 338.54}, {7.990, 416.8, 385.81}, {5.019, 190.7, 318.61}, {3.249, 0, 237.7},
	} {
		got := c.Forces(section.Point{1, 0}, want.depth*units.Inch)
		fixture.Within(t, "Pn", -got.P/units.Kip, want.p, 0.1)
		fixture.Within(t, "Mn", got.M3/kipFoot, want.m, 0.05)
		fixture.Within(t, "Mn at that load", c.Moment(section.Point{0, -1}, -want.p*units.Kip)/kipFoot, want.m, 0.05)
		fixture.Near(t, "Mn on the surface", envelope.At(-want.p*units.Kip)/kipFoot, want.m, 0.01)
	}
	fixture.Within(t, "Po", -envelope[0][0]/units.Kip, 1534, 0.5)
	fixture.Within(t, "tension", envelope[len(envelope)-1][0]/units.Kip, 480, 0.01)
}

// With the neutral axis across a corner, the stress block is a triangle.
func TestSkewBendingMatchesHandCalculation(t *testing.T) {
	c := tiedColumn()
	c.Bars = nil
	const depth = 5 * units.Inch
	block := 0.8 * depth
	force, lever := 0.85*c.Fc*block*block, 8*units.Inch-2*block/3/math.Sqrt2
	got := c.Forces(section.Point{1 / math.Sqrt2, -1 / math.Sqrt2}, depth)
	fixture.Near(t, "P", got.P, -force, 1e-9)
	fixture.Near(t, "M3", got.M3, force*lever, 1e-9)
	fixture.Near(t, "M2", got.M2, -force*lever, 1e-9)
}

func TestCircleKeepsItsArea(t *testing.T) {
	shape := section.Circle(0.5)
	c := section.Concrete{Outline: section.Outline(&shape), Fc: 20e3}
	half := c.Forces(section.Point{1, 0}, 0.25/0.85)
	fixture.Near(t, "half the area", -half.P/(0.85*c.Fc), shape.Area/2, 0.002)
	fixture.Near(t, "centroid of a half disc", -half.M3/half.P, 4*0.25/(3*math.Pi), 0.002)
}
