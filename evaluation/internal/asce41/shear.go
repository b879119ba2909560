package asce41

import (
	"math"

	"pushcheck/internal/units"
)

// ShearClause names the source of ColumnShear.
const ShearClause = "ASCE 41-17 Eq. 10-3"

// Column is a column of normal-weight concrete, sheared along its depth.
type Column struct {
	Depth, Area          float64
	ShearSpan            float64 // M/V
	Fc                   float64
	Compression          float64 // from gravity
	TieForce, TieSpacing float64 // Av·fyt of one set, and their pitch
}

// ColumnShear returns the shear strength at low ductility (k = 1).
func ColumnShear(c Column) float64 {
	d := 0.8 * c.Depth
	tensile := 0.5 * math.Sqrt(c.Fc/units.MPa) * units.MPa
	span := min(max(c.ShearSpan/d, 2), 4)
	strength := tensile / span * math.Sqrt(1+max(c.Compression, 0)/(tensile*c.Area)) * 0.8 * c.Area
	if c.TieSpacing > 0 {
		effective := min(max(4*(1-c.TieSpacing/d), 0), 1)
		strength += effective * c.TieForce * d / c.TieSpacing
	}
	return strength
}
