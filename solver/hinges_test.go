package solver_test

import (
	"math"
	"strings"
	"testing"

	"pushcheck/internal/fixture"
	"pushcheck/internal/section"
	"pushcheck/internal/units"
	"pushcheck/model"
	"pushcheck/solver"
)

const modulus, tall = 25e6, 3.0

// balance is the share of the largest load to which the solver promises equilibrium.
const balance = 1e-7

// backbone takes pairs of deformation and force for C, D and E.
func backbone(yield float64, corners ...float64) model.Backbone {
	point := func(k int) model.BackbonePoint {
		return model.BackbonePoint{Deformation: corners[2*k], Force: corners[2*k+1]}
	}
	return model.Backbone{B: model.BackbonePoint{Force: yield}, C: point(0), D: point(1), E: point(2), IO: 0.005, LS: 0.01, CP: 0.02}
}

func (s *sketch) hinge(f *model.Frame, at float64, action model.Action, b model.Backbone) {
	name := string(rune('a' + len(s.HingeProperties)))
	s.HingeProperties = append(s.HingeProperties, model.HingeProperty{Name: name, Action: action, Positive: b, Negative: b})
	f.Hinges = append(f.Hinges, model.Hinge{Property: name, Distance: at})
}

// column is a cantilever whose top is node 1, and its flexibility there.
func column() (*sketch, *model.Frame, float64) {
	s, shape := newSketch(modulus, 0.2), slender(0.4, 0.4)
	f := s.frame([3]float64{}, [3]float64{0, 0, tall}, shape)
	s.Joints[0].Restraint = fixed
	return s, f, math.Pow(tall, 3) / (3 * modulus * shape.I33)
}

// push loads node 1 from a state and pushes it on.
func push(t *testing.T, from *solver.State, dof int, force [6]float64, target float64, pDelta bool) (*solver.Push, solver.End) {
	t.Helper()
	load := solver.Load{Nodal: [][6]float64{1: force}}
	p, err := from.Push(load, solver.Control{DOF: dof, Nodes: []int{1}, Weights: []float64{1}}, pDelta)
	if err != nil {
		t.Fatal(err)
	}
	end, err := p.Advance(t.Context(), target, target/60, func(solver.Point) {})
	if err != nil {
		t.Fatal(err)
	}
	return p, end
}

func checkCorners(t *testing.T, what string, curve []solver.Point, corners ...solver.Point) {
	t.Helper()
	for _, want := range corners {
		for len(curve) > 0 && (math.Abs(curve[0].Displacement/want.Displacement-1) > 2e-4 || math.Abs(curve[0].BaseShear-want.BaseShear) > 0.01) {
			curve = curve[1:]
		}
		if len(curve) == 0 {
			t.Fatalf("%s: the curve misses %v, or has it out of order", what, want)
		}
	}
}

// Each single action traces its whole backbone, with the sudden drops at a fixed displacement.
func TestBackbonesAreTraced(t *testing.T) {
	for _, c := range []struct {
		action model.Action
		dof    int
		at     float64
		lever  float64 // the hinge's force per unit load, and the top's movement per unit of its deformation
	}{{model.M3, 0, 0, tall}, {model.M2, 1, 1, tall - 1}, {model.V2, 0, 1.5, 1}, {model.V3, 1, tall, 1}, {model.P, 2, 1, 1}} {
		s, f, flexibility := column()
		if c.action == model.P {
			flexibility = tall / (modulus * 0.16)
		}
		s.hinge(f, c.at, c.action, backbone(120, 0.02, 150, 0.02, 30, 0.05, 30))
		start, _ := s.settle(t, false)
		var force [6]float64
		force[c.dof] = -1
		p, end := push(t, start, c.dof, force, 0.2, false)
		at := func(deformation, force float64) float64 { return force/c.lever*flexibility + deformation*c.lever }
		point := func(x, force float64) solver.Point { return solver.Point{Displacement: x, BaseShear: force / c.lever} }
		checkCorners(t, string(c.action), p.Curve(),
			point(at(0, 120), 120), point(at(0.02, 150), 150), point(at(0.02, 150), 30), point(at(0.05, 30), 30), point(at(0.05, 30), 0))
		if end.Outcome != solver.Collapse || end.Hinge != 0 || p.Hinge(0).Stage != solver.BeyondE {
			t.Errorf("%s: ended %+v at stage %d, want a collapse beyond E", c.action, end, p.Hinge(0).Stage)
		}
	}
}

// A fall is followed whether it is gentle, steep, or so steep that the column snaps back.
func TestFallingSlopesAreFollowed(t *testing.T) {
	for _, d := range []float64{0.05, 0.024, 0.0201} {
		s, f, flexibility := column()
		s.hinge(f, 0, model.M3, backbone(120, 0.02, 150, d, 30, 0.1, 30))
		start, _ := s.settle(t, false)
		p, _ := push(t, start, 0, [6]float64{1}, 0.2, false)
		top, foot := 50*flexibility+0.02*tall, 10*flexibility+d*tall
		for _, point := range p.Curve() {
			want := 10.0
			if point.Displacement < foot {
				want = 50 - 40*(point.Displacement-top)/(foot-top)
			}
			if point.Displacement > top*1.001 {
				fixture.Within(t, "shear on the fall", point.BaseShear, want, 0.1)
			}
		}
	}
}

func TestHingesUnloadAndYieldBack(t *testing.T) {
	for hardening, reverse := range map[model.Hardening]float64{model.Kinematic: 120 - 15, model.Isotropic: 120 + 15} {
		s, f, flexibility := column()
		s.hinge(f, 0, model.M3, backbone(120, 0.02, 150, 0.02, 30, 0.05, 30))
		s.HingeProperties[0].Hardening = hardening
		start, _ := s.settle(t, false)
		out, _ := push(t, start, 0, [6]float64{1}, 45*flexibility+0.01*tall, false)
		back, _ := push(t, out.State, 0, [6]float64{-1}, 0.03, false)
		change := (135 + reverse) / tall
		checkCorners(t, string(hardening), back.Curve(), solver.Point{Displacement: change * flexibility, BaseShear: change})
		fixture.Near(t, "the largest rotation is kept", back.Hinge(0).Deformation, 0.01, 1e-6)
	}
}

func TestPDeltaTopplesAYieldedColumn(t *testing.T) {
	const weight, strength = 800.0, 120.0
	s, f, _ := column()
	s.hinge(f, 0, model.M3, backbone(strength, 1, strength, 1, strength, 1, strength))
	s.force(0, 0, tall, [6]float64{2: -weight})
	start, _ := s.settle(t, true)
	p, end := push(t, start, 0, [6]float64{1}, 0.4, true)
	fixture.Within(t, "shear at 0.1 m", shearAt(p.Curve(), 0.1), (strength-weight*0.1)/tall, balance*weight)
	fixture.Near(t, "last displacement", p.Curve()[len(p.Curve())-1].Displacement, strength/weight, 1e-4)
	if end.Outcome != solver.Collapse || !strings.Contains(end.Reason, "lateral strength") {
		t.Errorf("ended %+v", end)
	}
}

// diamond is the surface |P|/squash + √(M2² + M3²)/moment = 1.
func diamond(squash, moment float64, b model.Backbone) model.HingeProperty {
	surface := []model.SurfacePoint{{P: squash}, {P: -squash}}
	for degrees := range 360 {
		sin, cos := math.Sincos(float64(degrees) * math.Pi / 180)
		surface = append(surface, model.SurfacePoint{M2: moment * cos, M3: moment * sin})
	}
	return model.HingeProperty{Name: "pmm", Action: model.PM2M3, Interaction: &model.Interaction{Surface: surface, Curves: []model.InteractionCurve{{Backbone: b}}}}
}

func TestInteractingHingeFollowsItsSurface(t *testing.T) {
	const squash, moment, weight = 3000.0, 300.0, 900.0
	// The load leans down as it pushes, so the axial force changes all the way.
	for _, load := range [][6]float64{{1, 0, 0}, {1, 0, -6}, {1, 0, 4}, {1, 1, -3}, {1, 0.37, 0}} {
		s, f, _ := column()
		s.HingeProperties, f.Hinges = []model.HingeProperty{diamond(squash, moment, backbone(1, 0.02, 1, 0.02, 0.2, 0.2, 0.2))}, []model.Hinge{{Property: "pmm"}}
		s.force(0, 0, tall, [6]float64{2: -weight})
		start, _ := s.settle(t, false)
		p, end := push(t, start, 0, load, 0.15, false)
		strength := func(share float64) float64 {
			return (1 - weight/squash) / (tall*math.Hypot(1, load[1])/(share*moment) - load[2]/squash)
		}
		tolerance := balance * weight / strength(0.2)
		if load[1] == 0.37 {
			tolerance = 0.009 // between two facets
		}
		fixture.Near(t, "plateau", shearAt(p.Curve(), 0.03), strength(1), tolerance)
		fixture.Near(t, "residual", shearAt(p.Curve(), 0.15), strength(0.2), tolerance)
		if end.Outcome != solver.Target || p.Hinge(0).Stage != solver.DToE {
			t.Errorf("load %v ended %+v at stage %d", load, end, p.Hinge(0).Stage)
		}
	}
}

// StructurePoint's ACI 318-19 tied column, pushed under each of its published axial loads.
func TestConcreteColumnYieldsAtItsPublishedMoments(t *testing.T) {
	const inch, ksi = units.Inch, 1000 * units.Psi
	shape := section.Rectangle(16*inch, 16*inch)
	concrete := section.Concrete{Outline: section.Outline(&shape), Fc: 5 * ksi, Fy: 60 * ksi, Es: 29000 * ksi}
	for _, corner := range concrete.Outline {
		concrete.Bars = append(concrete.Bars, section.Bar{At: section.Point{corner[0] * 5.5 / 8, corner[1] * 5.5 / 8}, Area: 2 * inch * inch})
	}
	flat := []model.InteractionCurve{{Backbone: backbone(1, 1, 1, 1, 1, 1, 1)}}
	for kips, moment := range map[float64]float64{957.4: 261.33, 649.1: 338.54, 416.8: 385.81, 190.7: 318.61, 0: 237.7} {
		s, f, _ := column()
		s.HingeProperties = []model.HingeProperty{{Name: "pmm", Action: model.PM2M3, Interaction: &model.Interaction{Surface: concrete.Surface(), Curves: flat}}}
		f.Hinges = []model.Hinge{{Property: "pmm"}}
		s.force(0, 0, tall, [6]float64{2: -kips * units.Kip})
		start, _ := s.settle(t, false)
		p, _ := push(t, start, 0, [6]float64{1}, 0.1, false)
		got := shearAt(p.Curve(), 0.1) * tall / units.Kip / units.Foot
		t.Logf("%g kip: %.2f kip·ft, %+.2f %%", kips, got, 100*(got/moment-1))
		fixture.Near(t, "moment", got, moment, 0.01)
	}
}

func TestInteractingHingeHardensByItsAxialForce(t *testing.T) {
	s, f, flexibility := column()
	property := diamond(3000, 300, model.Backbone{})
	light, heavy := backbone(1, 0.03, 1.1, 0.03, 0.2, 0.06, 0.2), backbone(1, 0.01, 1.1, 0.01, 0.2, 0.02, 0.2)
	heavy.LS = 0.004
	property.Interaction.Curves = []model.InteractionCurve{{Backbone: light}, {Axial: -1200, Backbone: heavy}}
	s.HingeProperties, f.Hinges = []model.HingeProperty{property}, []model.Hinge{{Property: "pmm"}}
	s.force(0, 0, tall, [6]float64{2: -600})
	start, _ := s.settle(t, false)
	p, _ := push(t, start, 0, [6]float64{1}, 0.1, false)
	top := 88*flexibility + 0.02*tall
	checkCorners(t, "halfway between the curves", p.Curve(),
		solver.Point{Displacement: 80 * flexibility, BaseShear: 80}, solver.Point{Displacement: top, BaseShear: 88}, solver.Point{Displacement: top, BaseShear: 16})
	fixture.Near(t, "LS", p.Hinge(0).Limits[1], 0.007, 1e-6)
}

// Beams and columns of one strength yield together at the corners, leaving those joints free to turn.
func TestPortalReachesItsPlasticCollapseLoad(t *testing.T) {
	const span, strength = 6.0, 100.0
	for weight, want := range map[float64]float64{0: 4 * strength / tall, 120: (6*strength - 120*span/2) / tall} {
		s, flat := newSketch(modulus, 0.2), backbone(strength, 1, strength, 1, strength, 1, strength)
		for _, ends := range [][2][3]float64{{{}, {0, 0, tall}}, {{span, 0, 0}, {span, 0, tall}}, {{0, 0, tall}, {span, 0, tall}}} {
			f, length := s.frame(ends[0], ends[1], slender(0.4, 0.3)), max(ends[1][0]-ends[0][0], tall)
			for _, at := range []float64{0, length / 2, length} {
				s.hinge(f, at, model.M3, flat)
			}
		}
		s.joint(0, 0, 0).Restraint, s.joint(span, 0, 0).Restraint = fixed, fixed
		s.Patterns[0].FrameLoads = []model.FrameLoad{{Frame: "2", Point: true, Direction: model.Direction{Vector: [3]float64{0, 0, -1}}, Distances: [2]float64{span / 2}, Values: [2]float64{weight}}}
		start, _ := s.settle(t, false)
		p, _ := push(t, start, 0, [6]float64{1}, 0.15, false)
		fixture.Near(t, "collapse load", shearAt(p.Curve(), 0.15), want, 1e-6)
	}
}

func TestCollapseUnderGravityIsNamed(t *testing.T) {
	for want, build := range map[string]func(*sketch, *model.Frame, float64){
		"mechanism": func(s *sketch, f *model.Frame, _ float64) {
			s.hinge(f, 0, model.M3, backbone(120, 0.02, 130, 0.02, 30, 0.05, 30))
			s.force(0, 0, tall, [6]float64{50})
		},
		"buckled": func(s *sketch, _ *model.Frame, flexibility float64) {
			s.force(0, 0, tall, [6]float64{2: -1.1 * tall / flexibility})
		},
		"frame 0": func(s *sketch, f *model.Frame, _ float64) {
			s.HingeProperties, f.Hinges = []model.HingeProperty{diamond(1000, 300, backbone(1, 1, 1, 1, 1, 1, 1))}, []model.Hinge{{Property: "pmm"}}
			s.force(0, 0, tall, [6]float64{2: -1100})
		},
	} {
		s, f, flexibility := column()
		build(s, f, flexibility)
		if _, end := s.settle(t, true); end.Outcome != solver.Collapse || !strings.Contains(end.Reason, want) {
			t.Errorf("ended %+v, want a collapse with %q", end, want)
		}
	}
}

// The load also acts on a second, weaker column, which gives way while the control stands still.
func TestMechanismAwayFromTheControlIsNamed(t *testing.T) {
	s, _, _ := column()
	other := s.frame([3]float64{5, 0, 0}, [3]float64{5, 0, tall}, slender(0.4, 0.4))
	s.joint(5, 0, 0).Restraint = fixed
	s.hinge(other, 0, model.M3, backbone(60, 9, 60, 9, 60, 9, 60))
	start, _ := s.settle(t, false)
	p, err := start.Push(solver.Load{Nodal: [][6]float64{1: {1}, 3: {1}}}, solver.Control{Nodes: []int{1}, Weights: []float64{1}}, false)
	if err != nil {
		t.Fatal(err)
	}
	end, _ := p.Advance(t.Context(), 0.05, 0.001, func(solver.Point) {})
	if end.Outcome != solver.Collapse || !strings.Contains(end.Reason, "frame 1") {
		t.Errorf("ended %+v, want a collapse in frame 1", end)
	}
	fixture.Near(t, "base shear", p.Curve()[len(p.Curve())-1].BaseShear, 2*60/tall, 1e-6)
}
