package solver_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"pushcheck/internal/fixture"
	"pushcheck/internal/section"
	"pushcheck/model"
	"pushcheck/solver"
)

var plane = [6]bool{1: true, 3: true, 5: true}

func bar(area, inertia float64) model.FrameSection {
	return model.FrameSection{Area: area, I33: inertia}
}

// Bathe and Wilson (1972): ten bays and nine storeys, in kip and ft.
func TestBatheWilsonEigenvalues(t *testing.T) {
	s := newSketch(432000, 0.3)
	s.Inactive, s.Materials[0].Density = plane, 1
	for i := range 11 {
		x := 20 * float64(i)
		s.joint(x, 0, 0).Restraint = fixed
		for z := 10.0; z <= 90; z += 10 {
			if s.frame([3]float64{x, 0, z - 10}, [3]float64{x, 0, z}, bar(3, 1)); i > 0 {
				s.frame([3]float64{x - 20, 0, z}, [3]float64{x, 0, z}, bar(3, 1))
			}
		}
	}
	modes, err := structure(t, &s.Model).Modes(t.Context(), 3)
	if err != nil {
		t.Fatal(err)
	}
	for k, want := range []float64{0.589541, 5.52696, 16.5879} {
		fixture.Near(t, "ω²", math.Pow(2*math.Pi/modes[k].Period, 2), want, 4e-6)
	}
}

// The seven-storey, two-bay frame of CSI's example 1-022, in kip and in.
func TestSevenStoreyFrame(t *testing.T) {
	outer := []model.FrameSection{bar(72.3, 3230), bar(62.1, 2670), bar(51.7, 2150)}
	inner := []model.FrameSection{bar(84.4, 3910), bar(72.3, 3230), bar(62.1, 2670)}
	beams := []model.FrameSection{bar(47.1, 5120), bar(38.3, 4020), bar(32.5, 3330)}
	s, z := newSketch(29500, 0.3), 0.0
	s.Inactive = plane
	for k, load := range []float64{2.5, 5, 7.5, 10, 12.5, 15, 20} {
		top, floor := z+[]float64{162, 162, 156}[min(k, 2)], model.Diaphragm{}
		for i, columns := range [][]model.FrameSection{outer, inner, outer} {
			x := 360 * float64(i)
			s.joint(x, 0, 0).Restraint = fixed
			if s.frame([3]float64{x, 0, z}, [3]float64{x, 0, top}, columns[[]int{0, 0, 0, 1, 1, 2, 2}[k]]); i > 0 {
				s.frame([3]float64{x - 360, 0, top}, [3]float64{x, 0, top}, beams[min(k/2, 2)])
			}
			floor.Joints = append(floor.Joints, s.joint(x, 0, top).Name)
		}
		s.Diaphragms, s.joint(360, 0, top).Mass[0], z = append(s.Diaphragms, floor), 0.49, top
		s.force(0, 0, top, [6]float64{load})
	}
	modes, err := structure(t, &s.Model).Modes(t.Context(), 12)
	if err != nil || len(modes) != 7 {
		t.Fatalf("%d modes, want one for each floor: %v", len(modes), err)
	}
	total := 0.0
	for k, want := range []float64{1.2732, 0.4313, 0.2420, 0.1602, 0.1190, 0.0951, 0.0795} {
		fixture.Within(t, "period", modes[k].Period, want, 0.5e-4)
		total += modes[k].MassRatio[0]
	}
	fixture.Near(t, "mass in all modes", total, 1, 1e-9)
	fixture.Within(t, "roof", s.static(t).Displacements[s.node(0, 0, z)][0], 1.45076, 0.5e-5)
	state, _ := s.settle(t, false)
	fixture.Within(t, "axial force", state.Forces(0, 0)[0], 69.99, 0.005)
	fixture.Within(t, "moment", state.Forces(0, 0)[5], 2324.68, 0.005)
}

func TestCantileverMatchesBeamTheory(t *testing.T) {
	const e, length, w, spring = 25e6, 4.0, 12.0, 5e4
	shape, g := section.Rectangle(0.6, 0.3), e/2.4
	down := model.Direction{Vector: [3]float64{0, 0, -1}}
	bending, shearing := w*math.Pow(length, 4)/(8*e*shape.I33), w*length*length/(2*g*shape.ShearArea2)
	for name, c := range map[string]struct {
		change func(*sketch, *model.Frame)
		want   float64
	}{
		"with shear": {func(*sketch, *model.Frame) {}, bending + shearing},
		"in pieces":  {func(_ *sketch, f *model.Frame) { f.Mesh = model.FrameMesh{MinSegments: 3, MaxLength: 0.9} }, bending + shearing},
		"turned":     {func(_ *sketch, f *model.Frame) { f.Angle = math.Pi / 2 }, 4*bending + shearing},
		"cracked": {func(_ *sketch, f *model.Frame) {
			f.Modifiers = &model.FrameModifiers{Area: 1, Torsion: 1, I22: 1, I33: 0.5}
		}, 2 * bending},
		"rigid end": {func(_ *sketch, f *model.Frame) { f.Offsets[0], f.RigidFactor = 2, 0.5 }, bending*math.Pow(0.75, 4) + shearing*0.75*0.75},
		"partly fixed": {func(_ *sketch, f *model.Frame) {
			f.Releases[0][5], f.Fixity[0][5] = true, spring
		}, bending + shearing + w*math.Pow(length, 3)/2/spring},
		"on a spring": {func(s *sketch, _ *model.Frame) {
			s.Joints[0].Restraint[2], s.Joints[0].Spring[2] = false, spring
		}, bending + shearing + w*length/spring},
	} {
		s := newSketch(e, 0.2)
		f := s.frame([3]float64{}, [3]float64{length * 0.6, length * 0.8, 0}, shape)
		s.Joints[0].Restraint = fixed
		s.Patterns[0].FrameLoads = []model.FrameLoad{{Frame: f.Name, Direction: down, Distances: [2]float64{0, length}, Values: [2]float64{w, w}}}
		c.change(s, f)
		r := s.static(t)
		fixture.Near(t, name, -r.Displacements[1][2], c.want, 1e-9)
		fixture.Near(t, name+", reaction", r.BaseReaction[2], w*length, 1e-9)
	}
}

func TestReleasedEndMakesAProppedCantilever(t *testing.T) {
	s := newSketch(25e6, 0.2)
	f := s.frame([3]float64{}, [3]float64{6, 0, 0}, slender(0.5, 0.3))
	s.Joints[0].Restraint, s.Joints[1].Restraint, f.Releases[1][5] = fixed, fixed, true
	s.Patterns[0].FrameLoads = []model.FrameLoad{{Frame: f.Name, Direction: model.Direction{Vector: [3]float64{0, 0, -1}}, Distances: [2]float64{0, 6}, Values: [2]float64{10, 10}}}
	state, _ := s.settle(t, false)
	fixture.Near(t, "fixed-end moment", state.Forces(0, 0)[5], -10*36./8, 1e-9)
	fixture.Near(t, "span moment", state.Forces(0, 3.75)[5], 9*10*36./128, 1e-9)
	fixture.Within(t, "released moment", state.Forces(0, 6)[5], 0, 1e-9)
}

func TestFramesAreJoinedWhereTheyCross(t *testing.T) {
	const e, length, load = 25e6, 6.0, 100.0
	for _, mesh := range []model.FrameMesh{{AtJoints: true}, {AtFrames: true}} {
		s, shape := newSketch(e, 0.2), slender(0.5, 0.3)
		s.frame([3]float64{-length / 2, 0, 0}, [3]float64{length / 2, 0, 0}, shape).Mesh = mesh
		s.frame([3]float64{0, -length / 2, 0}, [3]float64{0, length / 2, 0}, shape).Mesh = mesh
		for k := range s.Joints {
			s.Joints[k].Restraint = fixed
		}
		if mesh.AtJoints {
			s.node(0, 0, 0)
		}
		s.Patterns[0].FrameLoads = []model.FrameLoad{{Frame: "0", Point: true, Direction: model.Direction{Vector: [3]float64{0, 0, -1}}, Distances: [2]float64{length / 2}, Values: [2]float64{load}}}
		fixture.Near(t, "shared deflection", -s.static(t).Displacements[4][2], load/2*math.Pow(length, 3)/(192*e*shape.I33), 1e-9)
	}
}

func TestRepeatedRootsAreAllFoundAndAligned(t *testing.T) {
	const towers, e, mass = 4, 25e6, 10.0
	s, shape := newSketch(e, 0.2), slender(0.4, 0.4)
	for k := range towers + 20 {
		x, height := 5*float64(k), 3.0
		if k >= towers {
			height = 2 - 0.05*float64(k)
		}
		s.frame([3]float64{x, 0, 0}, [3]float64{x, 0, height}, shape).Angle = 0.3
		s.joint(x, 0, 0).Restraint, s.joint(x, 0, height).Mass = fixed, [6]float64{mass, mass}
	}
	modes, err := structure(t, &s.Model).Modes(t.Context(), 2*towers)
	if err != nil {
		t.Fatal(err)
	}
	for _, m := range modes {
		fixture.Near(t, "period", m.Period, 2*math.Pi*math.Sqrt(mass*27/(3*e*shape.I33)), 1e-8)
	}
	fixture.Near(t, "X mass of the first", modes[0].MassRatio[0], towers/(towers+20.), 1e-6)
	fixture.Near(t, "Y mass of the second", modes[1].MassRatio[1], towers/(towers+20.), 1e-6)
}

func TestFaultsNameTheirPlace(t *testing.T) {
	for want, spoil := range map[string]func(*sketch){
		"unstable at joint":              func(s *sketch) { s.Joints[0].Restraint[4] = false },
		"has load in UZ but no stiff":    func(s *sketch) { s.force(9, 9, 9, [6]float64{2: 1}) },
		"releases let it move":           func(s *sketch) { s.Frames[0].Releases[0][3], s.Frames[0].Releases[1][3] = true, true },
		"has no length":                  func(s *sketch) { s.Frames[0].J = s.Frames[0].I },
		`there is no frame section "?"`:  func(s *sketch) { s.Frames[0].Section = "?" },
		"no clear length":                func(s *sketch) { s.Frames[0].Offsets = [2]float64{2, 2} },
		"past 2000000 points":            func(s *sketch) { s.Frames[0].Mesh.MaxLength = 1e-9 },
		"load case P depends on itself":  func(s *sketch) { s.Cases[0].After = "P" },
		"material M has no usable stiff": func(s *sketch) { s.Materials[0].E = 0 },
	} {
		s := newSketch(25e6, 0.2)
		s.frame([3]float64{}, [3]float64{0, 0, 3}, slender(0.4, 0.4))
		s.Joints[0].Restraint = fixed
		s.static(t)
		spoil(s)
		built, err := solver.New(&s.Model)
		if err == nil {
			_, err = built.Cases(t.Context(), nil).Run("P")
		}
		if !errors.As(err, &model.Diagnostic{}) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want a diagnostic with %q", err, want)
		}
	}
}
