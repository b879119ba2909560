package solver_test

import (
	"math"
	"testing"

	"pushcheck/internal/fixture"
	"pushcheck/model"
)

func (s *sketch) shell(thickness float64, thick bool) {
	s.AreaSections = []model.AreaSection{{Name: "S", Material: "M", Behaviour: model.Shell, Thickness: thickness, BendingThickness: thickness, Thick: thick}}
}

// barrel meshes a cylinder about X, from its crown round through an angle.
// The planes X = 0 and Y = 0 are of symmetry, and the far end has a diaphragm.
func (s *sketch) barrel(radius, length, angle float64, n int, triangles bool) {
	at := func(i, j int) [3]float64 {
		sin, cos := math.Sincos(angle * float64(j) / float64(n))
		return [3]float64{length * float64(i) / float64(n), radius * sin, radius * cos}
	}
	for i := range n {
		for j := range n {
			if a, b, c, d := at(i, j), at(i+1, j), at(i+1, j+1), at(i, j+1); triangles {
				s.area("S", a, b, c)
				s.area("S", a, c, d)
			} else {
				s.area("S", a, b, c, d)
			}
		}
	}
	for k := range s.Joints {
		hold := func(there bool, dofs ...int) {
			for _, dof := range dofs {
				s.Joints[k].Restraint[dof] = s.Joints[k].Restraint[dof] || there
			}
		}
		p := s.Joints[k].Position
		hold(p[0] == 0, 0, 4, 5)
		hold(p[1] == 0, 1, 3, 5)
		hold(math.Abs(p[2]) < 1e-9, 2, 3, 4)
		hold(math.Abs(p[0]-length) < 1e-9, 1, 2, 3)
	}
}

// Scordelis and Lo's roof, with MacNeal and Harder's (1985) deflection at the middle of a free side.
func TestScordelisLoRoof(t *testing.T) {
	const angle = 40 * math.Pi / 180
	for _, triangles := range []bool{false, true} {
		s := newSketch(4.32e8, 0)
		s.shell(0.25, false)
		s.Materials[0].UnitWeight, s.Patterns[0].SelfWeight = 360, 1
		// The triangle's membrane has nearly constant strain, so it needs a finer mesh.
		s.barrel(25, 25, angle, map[bool]int{false: 16, true: 40}[triangles], triangles)
		got := -s.static(t).Displacements[s.node(0, 25*math.Sin(angle), 25*math.Cos(angle))][2]
		t.Logf("triangles %v: %.4f", triangles, got)
		fixture.Near(t, "deflection", got, 0.3024, 0.02)
	}
}

func TestPinchedCylinder(t *testing.T) {
	for _, triangles := range []bool{false, true} {
		s := newSketch(3e6, 0.3)
		s.shell(3, false)
		s.barrel(300, 300, math.Pi/2, 32, triangles)
		s.force(0, 0, 300, [6]float64{2: -0.25})
		got := -s.static(t).Displacements[s.node(0, 0, 300)][2]
		t.Logf("triangles %v: %.4e", triangles, got)
		fixture.Near(t, "deflection", got, 1.8249e-5, 0.02)
	}
}

// A wall under a load at its top bends and shears as a deep cantilever, in its plane and out of it.
func TestWallMatchesBeamTheory(t *testing.T) {
	const e, width, height, thickness = 25e6, 2.0, 10.0, 0.2
	for _, c := range []struct {
		dof     int
		inertia float64
	}{{0, thickness * math.Pow(width, 3) / 12}, {1, width * math.Pow(thickness, 3) / 12}} {
		s := newSketch(e, 0)
		s.shell(thickness, true)
		s.area("S", [3]float64{}, [3]float64{width, 0, 0}, [3]float64{width, 0, height}, [3]float64{0, 0, height}).Mesh =
			model.AreaMesh{MaxSize: [2]float64{0.5, 0.5}, EdgeRestraints: true}
		s.Joints[0].Restraint, s.Joints[1].Restraint = fixed, fixed
		var half [6]float64
		half[c.dof] = 0.5
		s.force(0, 0, height, half)
		s.force(width, 0, height, half)
		want := math.Pow(height, 3)/(3*e*c.inertia) + 1.2*height/(e/2*width*thickness)
		fixture.Near(t, "top", s.static(t).Displacements[2][c.dof], want, 0.01)
	}
}

// Under P-delta a cantilever's deflection grows by 3(tan u − u)/u³, with u = L·√(P/EI).
func TestWallFeelsPDelta(t *testing.T) {
	const e, width, height, thickness, u = 25e6, 1.0, 6.0, 0.2, 1.0
	rigidity := e * width * math.Pow(thickness, 3) / 12
	s := newSketch(e, 0)
	s.shell(thickness, false)
	s.area("S", [3]float64{}, [3]float64{width, 0, 0}, [3]float64{width, 0, height}, [3]float64{0, 0, height}).Mesh.Divisions = [2]int{1, 16}
	s.Joints[0].Restraint, s.Joints[1].Restraint = fixed, fixed
	for _, x := range []float64{0, width} {
		s.force(x, 0, height, [6]float64{1: 0.5, 2: -rigidity * u * u / (height * height) / 2})
	}
	state, _ := s.settle(t, true)
	fixture.Near(t, "top", state.Displacement(2)[1], math.Pow(height, 3)/rigidity*(math.Tan(u)-u)/(u*u*u), 0.002)
}

func TestSlabLoadReachesTheBeams(t *testing.T) {
	const long, short, pressure = 6.0, 4.0, 5.0
	corners := [][3]float64{{}, {long, 0, 0}, {long, short, 0}, {0, short, 0}}
	for transfer, want := range map[model.Transfer][2]float64{ // the midspan moments of a long and a short beam
		model.TwoWay: {pressure * short / 2 * (3*long*long - short*short) / 24, pressure * math.Pow(short, 3) / 24},
		model.OneWay: {0, pressure * long / 2 * short * short / 8},
	} {
		s := newSketch(25e6, 0.2)
		for k, c := range corners {
			f := s.frame(c, corners[(k+1)%4], slender(0.5, 0.3))
			f.Releases[0][5], f.Releases[1][5], s.Joints[k].Restraint = true, true, fixed
		}
		s.Patterns[0].AreaLoads = []model.AreaLoad{{Area: s.area("", corners...).Name, Direction: model.Direction{Vector: [3]float64{0, 0, -1}}, Pressure: pressure, Transfer: transfer}}
		state, _ := s.settle(t, false)
		fixture.Within(t, "long beam", state.Forces(2, long/2)[5], want[0], 1e-9)
		fixture.Within(t, "short beam", state.Forces(1, short/2)[5], want[1], 1e-9)
		fixture.Near(t, "reaction", state.BaseReaction()[2], pressure*long*short, 1e-12)
	}
}

func TestSecondaryBeamTakesItsShareOfASlab(t *testing.T) {
	s, corners := newSketch(25e6, 0.2), [][3]float64{{}, {8, 0, 0}, {8, 4, 0}, {0, 4, 0}}
	for k, c := range corners {
		s.frame(c, corners[(k+1)%4], slender(0.5, 0.3)).Mesh.AtJoints = true
		s.Joints[k].Restraint = fixed
	}
	secondary := s.frame([3]float64{4, 0, 0}, [3]float64{4, 4, 0}, slender(0.4, 0.2))
	secondary.Releases[0][5], secondary.Releases[1][5] = true, true
	s.Patterns[0].AreaLoads = []model.AreaLoad{{Area: s.area("", corners...).Name, Direction: model.Direction{Vector: [3]float64{0, 0, -1}}, Pressure: 5, Transfer: model.TwoWay}}
	state, _ := s.settle(t, false)
	fixture.Near(t, "midspan moment under two triangles", state.Forces(4, 2)[5], 2*5*64./24, 1e-9)
	fixture.Near(t, "reaction", state.BaseReaction()[2], 5*8*4, 1e-12)
}

func TestPolygonKeepsItsWeight(t *testing.T) {
	s := newSketch(25e6, 0.2)
	s.shell(0.2, false)
	s.Materials[0].UnitWeight, s.Patterns[0].SelfWeight = 25, 1
	s.area("S", [3]float64{}, [3]float64{3, 0, 0}, [3]float64{6, 0, 0}, [3]float64{6, 2, 0}, [3]float64{2, 2, 0}, [3]float64{2, 5, 0}, [3]float64{0, 5, 0}).Mesh.MaxSize = [2]float64{1.5, 1.5}
	for k := range s.Joints {
		s.Joints[k].Restraint = fixed
	}
	fixture.Near(t, "reaction", s.static(t).BaseReaction[2], 25*0.2*(6*2+2*3), 1e-9)
}
