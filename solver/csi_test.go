package solver_test

import (
	"math"
	"slices"
	"testing"

	"pushcheck/internal/fixture"
	"pushcheck/internal/units"
	"pushcheck/model"
	"pushcheck/solver"
)

// These tests hold the solver to SAP2000's values in CSI's verification examples, to the printed digits.

func csiModel(t *testing.T, name string) *model.Model {
	t.Helper()
	return fixture.Read(t, fixture.Shared(t, "data/sap2000/"+name))
}

func TestHingeExampleGivesSAP2000sPoints(t *testing.T) {
	for _, variant := range []string{"a", "b"} {
		m := csiModel(t, "csi-1-026"+variant+"-hinges.s2k")
		curve := runCase(t, m, "NLSTAT1").Curve
		points := map[string][2]float64{"yield": {0.0185, 60}, "peak": {1.3847, 80}, "end": {2, 20}}
		if variant == "a" {
			// Model b snaps back to 1.3701 in, which we pass as a drop at the peak's displacement.
			points["after the drop"] = [2]float64{1.7612, 20}
		}
		for name, want := range points {
			if !slices.ContainsFunc(curve, func(p solver.Point) bool {
				return math.Abs(p.Displacement/units.Inch-want[0]) <= 0.5e-4 && math.Abs(p.BaseShear/units.Kip-want[1]) <= 0.005
			}) {
				t.Errorf("model %s has no %s point at %v", variant, name, want)
			}
		}
	}
}

func TestStaticExamplesMatchSAP2000(t *testing.T) {
	for _, c := range []struct {
		file, loadCase, joint string
		dof                   int
		inches, digit         float64
	}{
		{"csi-1-001-general-loading", "1", "3", 2, -0.02639, 1e-5},
		{"csi-1-001-general-loading", "2", "3", 2, 0.06296, 1e-5},
		{"csi-1-001-general-loading", "3", "3", 2, 0.06296, 1e-5},
		{"csi-1-001-general-loading", "4", "3", 2, -0.2963, 1e-4},
		{"csi-1-001-general-loading", "5", "2", 0, 0.3125, 1e-4},
		{"csi-1-001-general-loading", "6", "2", 0, 0.11556, 1e-5},
		{"csi-1-001-general-loading", "7", "2", 0, 0.00651, 1e-5},
		{"csi-1-004-rotated-axes", "1", "2", 1, -0.01806, 1e-5},
		{"csi-1-004-rotated-axes", "2", "2", 2, -0.0561, 1e-4},
		{"csi-1-004-rotated-axes", "3", "2", 2, -0.14024, 1e-5},
		{"csi-1-008-partial-fixity", "1", "2", 2, -0.8036, 1e-4},
		{"csi-1-010c-end-offsets", "1", "2", 2, -0.37523, 1e-5},
		{"csi-1-018a-shear-deformation", "1", "5", 2, -2.77076, 1e-5},
		{"csi-1-022-7storey-frame", "LAT", "22", 0, 1.45076, 1e-5},
	} {
		m := csiModel(t, c.file+".s2k")
		joint := slices.IndexFunc(m.Joints, func(j model.Joint) bool { return j.Name == c.joint })
		fixture.Within(t, c.file+" case "+c.loadCase, runCase(t, m, c.loadCase).Displacements[joint][c.dof]/units.Inch, c.inches, c.digit/2)
	}
}

func TestPeriodsMatchSAP2000(t *testing.T) {
	for _, c := range []struct {
		file    string
		periods []float64
		digit   float64
	}{
		{"csi-1-024-2storey-3d-diaphragm.s2k", []float64{0.2271, 0.2156, 0.0733, 0.0720}, 1e-4},
		{"csi-1-025-3storey-braced.s2k", []float64{1 / 3.0592, 1 / 3.1188}, 2e-5},
		{"csi-2-008b-thin-plate-eigen.s2k", []float64{0.01737, 0.00710, 0.00284, 0.00223, 0.00196}, 1e-5},
		{"rc-cut-and-cover-frame-v24.$2k", []float64{5.020286}, 1e-6},
	} {
		modes := runCase(t, csiModel(t, c.file), "MODAL").Modes
		for k, want := range c.periods {
			fixture.Within(t, c.file, modes[k].Period, want, c.digit/2)
		}
	}
}

func TestPlatesMatchSAP2000(t *testing.T) {
	for _, c := range []struct {
		file, loadCase string
		thick          bool
		inches, digit  float64
	}{
		{"csi-2-005e-thin-plate.s2k", "UNIF", false, 4.06, 0.01},
		// The published table has the next two the other way round. Shear can only add to a
		// deflection, and its model B, which has shear switched off, gives 0.00521.
		{"csi-2-012a-thick-cylindrical-plate.s2k", "LineLoad", true, 0.00534, 1e-5},
		{"csi-2-012a-thick-cylindrical-plate.s2k", "LineLoad", false, 0.00522, 1e-5},
	} {
		m, deepest := csiModel(t, c.file), 0.0
		for k := range m.AreaSections {
			m.AreaSections[k].Thick = c.thick
		}
		for _, d := range runCase(t, m, c.loadCase).Displacements {
			deepest = max(deepest, -d[2]/units.Inch)
		}
		fixture.Within(t, c.file, deepest, c.inches, c.digit/2)
	}
}
