// Package fema356 holds FEMA 356's hinge tables for concrete beams and columns in flexure.
package fema356

import (
	"math"

	"pushcheck/internal/units"
	"pushcheck/model"
)

// Row is a, b, c, IO, then LS and CP for primary and for secondary components.
// The rotations are plastic, in rad.
type Row [8]float64

// Table is condition i of a hinge table.
type Table struct {
	Clause string
	// Evidence says how far the values could be checked.
	Evidence string
	// low and high bound the first argument; the shear runs from 3 to 6.
	low, high float64
	// Each list runs (low, 3), (low, 6), (high, 3), (high, 6).
	conforming, nonconforming [4]Row
}

// Beams is entered with (ρ − ρ')/ρbal.
var Beams = Table{
	Clause:   "FEMA 356 Table 6-7",
	Evidence: "its values agree with two public transcriptions",
	low:      0, high: 0.5,
	conforming: [4]Row{
		{0.025, 0.05, 0.2, 0.010, 0.02, 0.025, 0.02, 0.05},
		{0.02, 0.04, 0.2, 0.005, 0.01, 0.02, 0.02, 0.04},
		{0.02, 0.03, 0.2, 0.005, 0.01, 0.02, 0.02, 0.03},
		{0.015, 0.02, 0.2, 0.005, 0.005, 0.015, 0.015, 0.02},
	},
	nonconforming: [4]Row{
		{0.02, 0.03, 0.2, 0.005, 0.01, 0.02, 0.02, 0.03},
		{0.01, 0.015, 0.2, 0.0015, 0.005, 0.01, 0.01, 0.015},
		{0.01, 0.015, 0.2, 0.005, 0.01, 0.01, 0.01, 0.015},
		{0.005, 0.01, 0.2, 0.0015, 0.005, 0.005, 0.005, 0.01},
	},
}

// Columns is entered with P/(Ag·f'c).
var Columns = Table{
	Clause:   "FEMA 356 Table 6-8",
	Evidence: "its primary values agree with one public transcription, and its secondary limits and rows for P > 0.7·Po with none",
	low:      0.1, high: 0.4,
	conforming: [4]Row{
		{0.02, 0.03, 0.2, 0.005, 0.015, 0.02, 0.02, 0.03},
		{0.016, 0.024, 0.2, 0.005, 0.012, 0.016, 0.016, 0.024},
		{0.015, 0.025, 0.2, 0.003, 0.012, 0.015, 0.018, 0.025},
		{0.012, 0.02, 0.2, 0.003, 0.01, 0.012, 0.013, 0.02},
	},
	nonconforming: [4]Row{
		{0.006, 0.015, 0.2, 0.005, 0.005, 0.006, 0.01, 0.015},
		{0.005, 0.012, 0.2, 0.005, 0.004, 0.005, 0.008, 0.012},
		{0.003, 0.01, 0.2, 0.002, 0.002, 0.003, 0.006, 0.01},
		{0.002, 0.008, 0.2, 0.002, 0.002, 0.002, 0.005, 0.008},
	},
}

// HeavyLoad is the share of its squash load Po above which a column is in condition iv.
const HeavyLoad = 0.7

// HeavilyLoaded returns condition iv of Table 6-8.
func HeavilyLoaded(conforming bool) Row {
	if conforming {
		return Row{0.015, 0.025, 0.02, 0, 0.005, 0.01, 0.01, 0.02}
	}
	return Row{}
}

// ShearStress returns V/(bw·d·√f'c) in the tables' units, lb and in.
func ShearStress(shear, width, depth, fc float64) float64 {
	return math.Abs(shear) / (width * depth) / units.Psi / math.Sqrt(fc/units.Psi)
}

// Lookup interpolates in both arguments, and holds the end values beyond them.
func (t *Table) Lookup(conforming bool, ratio, shear float64) (row Row) {
	rows := t.nonconforming
	if conforming {
		rows = t.conforming
	}
	r, v := min(max((ratio-t.low)/(t.high-t.low), 0), 1), min(max((shear-3)/3, 0), 1)
	for k := range row {
		low, high := rows[0][k]+v*(rows[1][k]-rows[0][k]), rows[2][k]+v*(rows[3][k]-rows[2][k])
		row[k] = low + r*(high-low)
	}
	return row
}

// Hardening is the strength at C over that at B, as in SAP2000's concrete hinges.
const Hardening = 1.1

// Backbone returns the row's backbone for a yield strength (Figure 6-1).
func (r Row) Backbone(yield float64, secondary bool) model.Backbone {
	a, b, residual := r[0], r[1], r[2]*yield
	backbone := model.Backbone{
		B: model.BackbonePoint{Force: yield}, C: model.BackbonePoint{Deformation: a, Force: Hardening * yield},
		D: model.BackbonePoint{Deformation: a, Force: residual}, E: model.BackbonePoint{Deformation: b, Force: residual},
		LS: r[4], CP: r[5],
	}
	if secondary {
		backbone.LS, backbone.CP = r[6], r[7]
	}
	if a == 0 {
		backbone.C.Force = yield
	}
	backbone.IO = min(r[3], backbone.LS) // one row of Table 6-8 has IO above LS
	return backbone
}
