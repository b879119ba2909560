package solver_test

import (
	"fmt"
	"slices"
	"testing"

	"pushcheck/internal/section"
	"pushcheck/model"
	"pushcheck/solver"
)

var fixed = [6]bool{true, true, true, true, true, true}

// sketch builds small models. Joints are named by where they are.
type sketch struct{ model.Model }

// newSketch has one weightless material and one empty pattern, "P".
func newSketch(e, poisson float64) *sketch {
	return &sketch{model.Model{
		Materials: []model.Material{{Name: "M", E: e, G: e / (2 + 2*poisson), Poisson: poisson}},
		Patterns:  []model.LoadPattern{{Name: "P"}}, Mass: model.MassSource{Elements: true, Added: true},
	}}
}

func (s *sketch) node(x, y, z float64) int {
	name := fmt.Sprintf("%.6f,%.6f,%.6f", x+1e-9, y+1e-9, z+1e-9)
	k := slices.IndexFunc(s.Joints, func(j model.Joint) bool { return j.Name == name })
	if k < 0 {
		k, s.Joints = len(s.Joints), append(s.Joints, model.Joint{Name: name, Position: [3]float64{x, y, z}})
	}
	return k
}

func (s *sketch) joint(x, y, z float64) *model.Joint {
	k := s.node(x, y, z)
	return &s.Joints[k]
}

func (s *sketch) frame(i, j [3]float64, shape model.FrameSection) *model.Frame {
	shape.Name, shape.Material = fmt.Sprint(len(s.Frames)), "M"
	s.FrameSections = append(s.FrameSections, shape)
	s.Frames = append(s.Frames, model.Frame{Name: shape.Name, Section: shape.Name, I: s.joint(i[0], i[1], i[2]).Name, J: s.joint(j[0], j[1], j[2]).Name})
	return &s.Frames[len(s.Frames)-1]
}

func (s *sketch) area(section string, corners ...[3]float64) *model.Area {
	a := model.Area{Name: fmt.Sprint(len(s.Areas)), Section: section}
	for _, c := range corners {
		a.Joints = append(a.Joints, s.joint(c[0], c[1], c[2]).Name)
	}
	s.Areas = append(s.Areas, a)
	return &s.Areas[len(s.Areas)-1]
}

func (s *sketch) force(x, y, z float64, force [6]float64) {
	s.Patterns[0].JointLoads = append(s.Patterns[0].JointLoads, model.JointLoad{Joint: s.joint(x, y, z).Name, Force: force})
}

// slender is a rectangle without shear deformation.
func slender(depth, width float64) model.FrameSection {
	s := section.Rectangle(depth, width)
	s.ShearArea2, s.ShearArea3 = 0, 0
	return s
}

func structure(t testing.TB, m *model.Model) *solver.Structure {
	t.Helper()
	s, err := solver.New(m)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func runCase(t testing.TB, m *model.Model, name string) *solver.CaseResult {
	t.Helper()
	r, err := structure(t, m).Cases(t.Context(), nil).Run(name)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// static runs pattern P as a linear case.
func (s *sketch) static(t testing.TB) *solver.CaseResult {
	t.Helper()
	s.Cases = []model.LoadCase{{Name: "P", Type: model.LinearStatic, Loads: []model.CaseLoad{{Pattern: "P", Factor: 1}}}}
	return runCase(t, &s.Model, "P")
}

// settle applies pattern P by the nonlinear path.
func (s *sketch) settle(t testing.TB, pDelta bool) (*solver.State, solver.End) {
	t.Helper()
	start, err := structure(t, &s.Model).Unloaded()
	if err != nil {
		t.Fatal(err)
	}
	state, end, err := start.Apply(t.Context(), solver.Load{Patterns: []model.Term{{Name: "P", Factor: 1}}}, pDelta)
	if err != nil {
		t.Fatal(err)
	}
	return state, end
}

// shearAt interpolates a curve.
func shearAt(curve []solver.Point, displacement float64) float64 {
	for k := 1; k < len(curve); k++ {
		if a, b := curve[k-1], curve[k]; b.Displacement >= displacement {
			return a.BaseShear + (b.BaseShear-a.BaseShear)*(displacement-a.Displacement)/(b.Displacement-a.Displacement)
		}
	}
	return curve[len(curve)-1].BaseShear
}
