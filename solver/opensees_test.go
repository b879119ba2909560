package solver_test

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"pushcheck/internal/fixture"
	"pushcheck/solver"
)

type reference struct {
	Periods []float64      `json:"periods_s"`
	Gravity float64        `json:"gravity_reaction_kN"`
	Peak    float64        `json:"peak_base_shear_kN"`
	Target  float64        `json:"target_displacement_m"`
	Hinges  int            `json:"hinges"`
	Yielded int            `json:"yielded_hinges"`
	Largest float64        `json:"max_plastic_rotation_rad"`
	Past    map[string]int `json:"hinges_past"`
	curve   []solver.Point
}

func readReference(t *testing.T, folder string) (r reference) {
	t.Helper()
	expected, err := os.ReadFile(filepath.Join(folder, "expected.json"))
	if err != nil || json.Unmarshal(expected, &r) != nil {
		t.Fatalf("cannot read the answers in %s: %v", folder, err)
	}
	points, err := os.ReadFile(filepath.Join(folder, "curve.csv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Fields(string(points))[1:] {
		var p solver.Point
		if _, err := fmt.Sscanf(line, "%g,%g", &p.Displacement, &p.BaseShear); err != nil {
			t.Fatal(err)
		}
		r.curve = append(r.curve, p)
	}
	return r
}

func TestBuildingsMatchOpenSees(t *testing.T) {
	for _, name := range []string{"portal", "frame4", "frame4-pdelta", "lshape5", "softstorey6", "degrading3", "frame11", "tower20"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			folder := fixture.Path(t, "testdata/opensees/"+name)
			m, want := fixture.Read(t, filepath.Join(folder, "model.s2k")), readReference(t, folder)
			modes, periodError := runCase(t, m, "MODAL").Modes, 0.0
			for k, period := range want.Periods {
				fixture.Near(t, "period", modes[k].Period, period, 0.005)
				periodError = max(periodError, math.Abs(modes[k].Period/period-1))
			}
			push, curveError := runCase(t, m, "PUSH"), 0.0
			last := push.Curve[len(push.Curve)-1]
			if push.End.Outcome != solver.Target {
				t.Fatalf("ended at %v: %s", last, push.End.Reason)
			}
			fixture.Near(t, "last displacement", last.Displacement, want.Target, 1e-6)
			for _, p := range want.curve {
				curveError = max(curveError, math.Abs(shearAt(push.Curve, p.Displacement)-p.BaseShear)/want.Peak)
			}
			fixture.Within(t, "curve error over peak", curveError, 0, 0.01)
			fixture.Near(t, "vertical reaction", push.BaseReaction[2], want.Gravity, 1e-6)
			fixture.Near(t, "horizontal reaction", -push.BaseReaction[0]-push.BaseReaction[1], last.BaseShear, 1e-6)

			yielded, pastLS, largest := 0, 0, 0.0
			for k := range want.Hinges {
				h := push.State.Hinge(k)
				if largest = max(largest, math.Abs(h.Deformation)); h.Stage != solver.Rigid {
					yielded++
				}
				if math.Abs(h.Deformation) > h.Limits[1] {
					pastLS++
				}
			}
			fixture.Near(t, "largest plastic rotation", largest, want.Largest, 0.01)
			fixture.Near(t, "yielded hinges", float64(yielded), float64(want.Yielded), 0.01)
			fixture.Near(t, "hinges past LS", float64(pastLS), float64(want.Past["LS"]), 0.01)
			t.Logf("periods %.3f %%, curve %.3f %% of peak, yielded %d of %d, largest rotation %.2f %%",
				100*periodError, 100*curveError, yielded, want.Yielded, 100*(largest/want.Largest-1))
		})
	}
}
