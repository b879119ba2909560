package fema356

import (
	"testing"

	"gonum.org/v1/gonum/floats"

	"pushcheck/internal/fixture"
)

func TestLookupInterpolatesAndClamps(t *testing.T) {
	for name, c := range map[string][2]Row{
		"beam, in the middle":   {Beams.Lookup(true, 0.25, 4.5), {0.020, 0.035, 0.2, 0.00625, 0.01125, 0.020, 0.01875, 0.035}},
		"beam, past both ends":  {Beams.Lookup(false, -0.3, 9), {0.01, 0.015, 0.2, 0.0015, 0.005, 0.01, 0.01, 0.015}},
		"column, by its load":   {Columns.Lookup(false, 0.2, 1), {0.005, 0.04 / 3, 0.2, 0.004, 0.004, 0.005, 0.026 / 3, 0.04 / 3}},
		"column, lightly laden": {Columns.Lookup(true, 0, 3), {0.02, 0.03, 0.2, 0.005, 0.015, 0.02, 0.02, 0.03}},
	} {
		if !floats.EqualApprox(c[0][:], c[1][:], 1e-12) {
			t.Errorf("%s: got %v, want %v", name, c[0], c[1])
		}
	}
}

// The limit 3·√f'c in psi is 0.249·√f'c in MPa.
func TestShearStressIsInTheTablesUnits(t *testing.T) {
	fixture.Near(t, "v", ShearStress(0.249*5e3*0.3*0.5, 0.3, 0.5, 25e3), 3, 0.001)
}

func TestImmediateOccupancyNeverExceedsLifeSafety(t *testing.T) {
	if b := Columns.Lookup(false, 0.1, 6).Backbone(100, false); b.IO != 0.004 || b.LS != 0.004 {
		t.Errorf("IO %g and LS %g, want 0.004 for both", b.IO, b.LS)
	}
}
