package hinge

import (
	"flag"
	"math"
	"os"
	"testing"

	"pgregory.net/rapid"

	"pushcheck/internal/geom"
	"pushcheck/internal/section"
	"pushcheck/model"
	"pushcheck/solver/internal/frame"
)

func TestMain(m *testing.M) {
	if flag.Set("rapid.seed", "1") != nil || flag.Set("rapid.nofailfile", "true") != nil {
		os.Exit(2)
	}
	os.Exit(m.Run())
}

// hingedColumn has the given laws at both ends.
func hingedColumn(t *testing.T, properties ...model.HingeProperty) (*frame.Member, []Hinge) {
	t.Helper()
	m, err := frame.New(frame.Spec{Length: 3, Axes: geom.FrameAxes(geom.Vec{}, geom.Vec{0, 0, 3}, 0), Rigidity: frame.Vec{4e6, 1e6, 1e6, 3e4, 3e4, 6e4}})
	if err != nil {
		t.Fatal(err)
	}
	var hinges []Hinge
	for k := range properties {
		law, err := NewLaw(&properties[k])
		if err != nil {
			t.Fatal(err)
		}
		hinges = append(hinges, law.Place(m, 0, 0, 3), law.Place(m, 3, 0, 3))
	}
	return m, hinges
}

func testBackbone(yield float64) model.Backbone {
	at := func(x, share float64) model.BackbonePoint {
		return model.BackbonePoint{Deformation: x, Force: share * yield}
	}
	return model.Backbone{B: at(0, 1), C: at(0.01, 1.1), D: at(0.04, 0.3), E: at(0.06, 0.3)}
}

// Along any path of strain the forces stay within the yield conditions, and
// the tangent is their derivative.
func TestTangentIsTheDerivativeOfTheForces(t *testing.T) {
	concrete := section.Concrete{Outline: section.Outline(&model.FrameSection{Shape: model.Rectangle, Depth: 0.5, Width: 0.3}), Fc: 25e3, Fy: 415e3, Es: 2e8}
	for _, at := range concrete.Outline {
		concrete.Bars = append(concrete.Bars, section.Bar{At: section.Point{0.8 * at[0], 0.7 * at[1]}, Area: 5e-4})
	}
	single := func(action model.Action, yield float64) model.HingeProperty {
		return model.HingeProperty{Action: action, Positive: testBackbone(yield), Negative: testBackbone(0.7 * yield)}
	}
	interacting := model.HingeProperty{Action: model.PM2M3, Interaction: &model.Interaction{
		Surface: concrete.Surface(), Curves: []model.InteractionCurve{{Backbone: testBackbone(1)}},
	}}
	for name, properties := range map[string][]model.HingeProperty{
		"single": {single(model.M3, 150), single(model.M2, 90), single(model.P, 2000), single(model.V2, 85)}, "interacting": {interacting},
	} {
		m, hinges := hingedColumn(t, properties...)
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) {
			set := NewSet(m, hinges)
			var v, none frame.Vec
			for range 5 {
				for k, size := range [6]float64{4e-4, 0, 0.01, 0.01, 0.01, 0.01} {
					v[k] += size * float64(rapid.IntRange(-997, 997).Draw(t, "strain")) / 997
				}
				checkTangent(t, &set, v)
				q := set.Forces(&v, &none)
				for k := range hinges {
					if _, excess := set.worst(k); excess > 1e-6 {
						t.Fatalf("hinge %d is %g outside its yield condition at %v", k, excess, q)
					}
				}
				set.Commit()
			}
		}))
	}
}

func checkTangent(t *rapid.T, set *Set, v frame.Vec) {
	const h = 1e-8
	var none frame.Vec
	q := set.Forces(&v, &none)
	tangent := set.member.K
	for _, w := range set.Softening(nil, viscosity) {
		tangent.AddOuter(-1, &w)
	}
	for j := range v {
		// On a kink only one side has this tangent.
		matched := false
		for _, step := range [2]float64{h, -h} {
			moved, other := v, set.Clone()
			moved[j] += step
			changed, worst := other.Forces(&moved, &none), 0.0
			for i := range q {
				worst = max(worst, math.Abs((changed[i]-q[i])/step-tangent[i][j])/math.Sqrt(set.member.K[i][i]*set.member.K[j][j]))
			}
			matched = matched || worst < 1e-3
		}
		if !matched {
			t.Fatalf("column %d of the tangent is not the derivative at %v", j, v)
		}
	}
}
