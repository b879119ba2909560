package atc40

import (
	"testing"

	"pushcheck/evaluation/internal/curve"
	"pushcheck/evaluation/internal/spectrum"
	"pushcheck/internal/fixture"
)

func polyline(xScale float64, values ...float64) (c curve.Curve) {
	for k := 0; k < len(values); k += 2 {
		c = append(c, curve.Point{X: xScale * values[k], Y: values[k+1]})
	}
	return c
}

func parse(t *testing.T, text string) *spectrum.Spectrum {
	t.Helper()
	s, err := spectrum.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// The worked example of ATC-40 8.3.3.3, as SOFiSTiK's benchmark BE36 quotes it.
func TestPerformancePointOfTheWorkedExample(t *testing.T) {
	capacity := polyline(1e-3, 0, 0, 48.77, 2.49, 71.37, 3.03, 96.01, 3.39, 199.14, 3.73)
	for _, c := range []struct {
		spectrum     string
		behaviour    Behaviour
		sd, sa, beta float64
		quoted       [2]float64
	}{
		{"cacv:ca=0.4,cv=0.4", "C", 85.55, 3.237, 9.41, [2]float64{83.36, 3.24}},
		{"cacv:ca=0.44,cv=0.64", "C", 150.32, 3.569, 14.63, [2]float64{149.86, 3.63}},
		{"cacv:ca=0.4,cv=0.4", "A", 71.55, 3.033, 13.89, [2]float64{}},
		{"cacv:ca=0.4,cv=0.4", "B", 76.29, 3.102, 12.16, [2]float64{}},
		{"cacv:ca=0.44,cv=0.64", "A", 107.61, 3.428, 24.22, [2]float64{}},
		{"cacv:ca=0.44,cv=0.64", "B", 120.35, 3.470, 20.71, [2]float64{}},
	} {
		got, what := PerformancePoint(capacity, parse(t, c.spectrum), c.behaviour), c.spectrum+" "+string(c.behaviour)
		fixture.Near(t, what+" Sd", 1000*got.Point.X, c.sd, 0.005)
		fixture.Near(t, what+" Sa", got.Point.Y, c.sa, 0.005)
		fixture.Near(t, what+" βeff", got.Beta, c.beta, 0.005)
		if c.quoted[0] > 0 {
			fixture.Near(t, what+" quoted Sd", 1000*got.Point.X, c.quoted[0], 0.03)
			fixture.Near(t, what+" quoted Sa", got.Point.Y, c.quoted[1], 0.03)
		}
		t.Logf("%s: %.2f mm, %.3f m/s², %.2f %%", what, 1000*got.Point.X, got.Point.Y, got.Beta)
	}
}

// The three-storey frame of panagop/streng_jupyters, under Eurocode 8's type 1 spectrum for ground C.
func TestPushoverCurveToPerformancePoint(t *testing.T) {
	const floor, ground = 39.08, 0.24 * 9.81 * 1.15
	shape := []float64{0.0483, 0.0920, 0.1217}
	factor, ratio := Participation([]float64{floor, floor, floor}, shape)
	fixture.Within(t, "PF1·φroof", factor*shape[2], 1.2451, 1e-4)
	fixture.Within(t, "α1", ratio, 0.8935, 1e-4)
	capacity := CapacitySpectrum(polyline(1, 0, 0, 0.025, 144.4, 0.04, 213.9, 0.05, 247.9, 0.06, 268.6, 0.07, 277.7, 0.08, 286.0,
		0.10, 294.7, 0.14, 306.7, 0.18, 315.2, 0.225, 319.3, 0.30, 314.7), factor*shape[2], ratio*3*floor)
	eurocode := &spectrum.Spectrum{Corner: 0.6, Sa: func(t float64) float64 { return ground * min(1+7.5*t, 2.5, 1.5/t, 3/(t*t)) }}
	a, b := PerformancePoint(capacity, eurocode, "A"), PerformancePoint(capacity, eurocode, "B")
	fixture.Near(t, "type A", 1000*a.Point.X, 60.53, 0.001)
	fixture.Near(t, "its βeff", a.Beta, 22.65, 0.001)
	fixture.Near(t, "type B", 1000*b.Point.X, 67.56, 0.001)
	fixture.Near(t, "published, from the unthinned curve", 1000*a.Point.X, 60.15, 0.01)
}

func TestElasticBuildingMeetsTheElasticSpectrum(t *testing.T) {
	s := parse(t, "cacv:ca=0.2,cv=0.3")
	got := PerformancePoint(polyline(1, 0, 0, 0.5, 20), s, "A")
	fixture.Within(t, "βeff", got.Beta, 5, 1e-9)
	fixture.Near(t, "Sd", got.Point.X, s.Sd(got.Period), 1e-3)
}

func TestMissingAndRepeatedCrossingsAreSaid(t *testing.T) {
	s := parse(t, "cacv:ca=0.4,cv=0.4")
	if got := PerformancePoint(polyline(1, 0, 0, 0.02, 1, 0.04, 1.1, 0.04, 0), s, "C"); got.Found {
		t.Errorf("a weak, brittle building has a performance point at %v", got.Point)
	}
	if got := PerformancePoint(polyline(1, 0, 0, 0.05, 3, 0.1, 3.3, 0.1, 0.5, 0.12, 0.5), s, "C"); !got.Found || !got.Recrosses {
		t.Errorf("got %+v, want a point and a second crossing", got)
	}
}

// Strength that was lost must not count as damping: the fit is to the tooth that holds the point.
func TestLostStrengthDissipatesNothing(t *testing.T) {
	after := try(polyline(1, 0, 0, 0.04, 4, 0.05, 4, 0.05, 2, 0.06, 2), 100, "C")
	fixture.Near(t, "β0", after.Beta0, 63.7*(1-0.02/0.06), 1e-9)
}
