package evaluation_test

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"pushcheck/evaluation"
	"pushcheck/internal/fixture"
	"pushcheck/model"
)

var sweep = flag.Int("sweep", 10, "how many random buildings to evaluate")

// randomBuilding draws an irregular frame with setbacks, soft storeys and brittle or ductile columns.
func randomBuilding(r *rand.Rand) string {
	between := func(low, high float64) float64 { return low + r.Float64()*(high-low) }
	var b strings.Builder
	bays := [2]int{1 + r.IntN(4), 1 + r.IntN(3)}
	b.WriteString("  grid:\n")
	for axis, count := range bays {
		fmt.Fprintf(&b, "    %c:\n", "xy"[axis])
		for range count {
			fmt.Fprintf(&b, "      - %.1f\n", between(2.5, 6))
		}
	}
	fmt.Fprintf(&b, "  concrete: {fc: %.0f MPa}\n  rebar: {fy: 415 MPa}\n  base: %s\n  sections:\n", between(16, 35), []string{"fixed", "fixed", "fixed", "pinned"}[r.IntN(4)])
	for k := range 2 {
		fmt.Fprintf(&b, "    C%d: {width: %.2f, depth: %.2f, stiffness: 0.7, cover: 35 mm, bars: {diameter: %d mm, along_depth: %d, along_width: %d}, ties: {diameter: 10 mm, spacing: %d mm}}\n",
			k, between(0.3, 0.5), between(0.3, 0.6), 12+4*r.IntN(4), 2+r.IntN(3), 2+r.IntN(2), []int{75, 200}[r.IntN(2)])
		fmt.Fprintf(&b, "    B%d: {width: 0.25, depth: %.2f, stiffness: 0.35, cover: 25 mm, top: %d x 16 mm, bottom: %d x 16 mm}\n", k, between(0.35, 0.6), 2+r.IntN(4), 2+r.IntN(3))
	}
	b.WriteString("  storeys:\n")
	plan := []byte(strings.Repeat(strings.Repeat("#", bays[0])+" ", bays[1]))
	for range 1 + r.IntN(6) {
		if k := 1 + r.IntN(len(plan)-1); plan[k] == '#' && r.IntN(2) == 0 {
			plan[k] = '.'
		}
		slab := ""
		if r.IntN(8) == 0 {
			slab = ", slab: {thickness: 0.1, mesh: 2}"
		}
		fmt.Fprintf(&b, "    - {height: %.1f, columns: C%d, beams: B%d, beams_y: B%d, bays: %q, diaphragm: %v%s, loads: {dead: %.1f, live: 3, outer_beams: %.0f}}\n",
			between(2, 4.5), r.IntN(2), r.IntN(2), r.IntN(2), plan, r.IntN(6) > 0, slab, between(3, 6), between(0, 10))
	}
	return b.String()
}

func TestRandomBuildingsNeverFailNumerically(t *testing.T) {
	for seed := range uint64(*sweep) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			block := randomBuilding(rand.New(rand.NewPCG(seed, 7)))
			r, err := evaluation.Evaluate(t.Context(), fixture.Building(t, block), evaluation.Options{
				Hazards: []evaluation.Hazard{{Spectrum: "cacv:ca=0.3,cv=0.45"}}, Directions: []string{"+X", "-Y"},
			})
			if d := (model.Diagnostic{}); errors.As(err, &d) && d.Code == "gravity-collapse" && !strings.Contains(d.Message, "solver") {
				t.Skipf("the building cannot stand: %v", err)
			}
			if err != nil {
				t.Fatalf("%v\n%s", err, block)
			}
			for _, p := range r.Pushes {
				if p.Ended == "failed" {
					t.Errorf("%s: %s at %v", p.Name, p.EndReason, p.Curve[len(p.Curve)-1])
				}
				checkCurve(t, p)
			}
			if _, err := json.Marshal(r); err != nil {
				t.Errorf("a result is not finite: %v", err)
			}
		})
	}
}

// checkCurve holds a push to what the JSON form promises.
func checkCurve(t *testing.T, p evaluation.Push) {
	t.Helper()
	if p.Curve[0] != (evaluation.CurvePoint{}) || len(p.Counts) != len(p.Curve) {
		t.Errorf("%s starts at %v, and has %d counts for %d points", p.Name, p.Curve[0], len(p.Counts), len(p.Curve))
	}
	for k, point := range p.Curve[1:] {
		if point.Displacement < p.Curve[k].Displacement || point.BaseShear < 0 {
			t.Errorf("%s goes from %v to %v", p.Name, p.Curve[k], point)
		}
	}
	for _, d := range p.Demands {
		if end := p.Curve[len(p.Curve)-1]; p.Ended == "target" && d.Displacement != nil && end.Displacement < 1.5**d.Displacement*(1-1e-5) {
			t.Errorf("%s ends at %g m, short of 1.5 times the %s demand of %g m", p.Name, end.Displacement, d.Method, *d.Displacement)
		}
	}
}
