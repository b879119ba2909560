package evaluation

import (
	"cmp"
	"slices"
)

// Push is one pushover with its demands and checks.
type Push struct {
	Name      string `json:"name"`      // "mode +X"
	Direction string `json:"direction"` // "+X", "-X", "+Y" or "-Y"
	Pattern   string `json:"pattern"`   // "mode", "uniform" or a name from the file
	Control   string `json:"control"`   // where the displacement is measured, in words

	// Curve starts at (0, 0) after gravity. Its displacement never decreases.
	Curve Curve `json:"curve"`
	// Counts gives the hinges in each state at each point of Curve.
	Counts []HingeCounts `json:"hinge_counts"`
	// Ended is "target", "collapse" or "failed", and EndReason says where and why.
	Ended     string `json:"ended"`
	EndReason string `json:"end_reason"`

	// Demands has one entry for each hazard and method.
	Demands []Demand `json:"demands"`
	// Checks has one entry for each hazard or, with no hazard, one at the peak of the curve.
	Checks []Check `json:"checks"`
}

// Curve is a capacity curve.
type Curve []CurvePoint

// Peak returns the first point with the highest base shear.
func (c Curve) Peak() CurvePoint {
	return slices.MaxFunc(c, func(a, b CurvePoint) int { return cmp.Compare(a.BaseShear, b.BaseShear) })
}

// CurvePoint is a point of a capacity curve, positive in the direction of the push.
type CurvePoint struct {
	Displacement float64 `json:"displacement_m"`
	BaseShear    float64 `json:"base_shear_kN"`
}

// HingeState is the range that a hinge is in: its place among the acceptance
// limits until it passes point C, and on the backbone after that.
type HingeState string

// The states, from the least damage to the most.
const (
	AToB    HingeState = "A-B"
	BToIO   HingeState = "B-IO"
	IOToLS  HingeState = "IO-LS"
	LSToCP  HingeState = "LS-CP"
	CPToC   HingeState = "CP-C"
	CToD    HingeState = "C-D"
	DToE    HingeState = "D-E"
	BeyondE HingeState = ">E"
)

// HingeStates lists the states from the least damage to the most.
func HingeStates() []HingeState {
	return []HingeState{AToB, BToIO, IOToLS, LSToCP, CPToC, CToD, DToE, BeyondE}
}

// HingeCounts is the number of hinges in each state. Every state is present.
type HingeCounts map[HingeState]int

// Method is a way of estimating the displacement demand.
type Method string

// The demand methods.
const (
	ATC40  Method = "atc40"
	ASCE41 Method = "asce41"
)

// Demand is one method's answer for one hazard.
type Demand struct {
	Hazard string `json:"hazard"`
	Method Method `json:"method"`
	// Displacement is nil when the method has no answer. BaseShear is also
	// nil when the answer lies past the end of the curve. Note then says why.
	Displacement *float64   `json:"displacement_m"`
	BaseShear    *float64   `json:"base_shear_kN"`
	Note         string     `json:"note,omitempty"`
	Working      []Quantity `json:"working"`

	// Bilinear is the coefficient method's fit: the origin, yield and its end.
	Bilinear []CurvePoint `json:"bilinear,omitempty"`
	// ADRS is the capacity-spectrum method's construction.
	ADRS *ADRS `json:"adrs,omitempty"`
}

// ADRS holds the lines of a capacity-spectrum diagram. With no performance
// point, Reduced is the demand where the capacity comes nearest to it.
type ADRS struct {
	Capacity []SpectralPoint `json:"capacity"`
	Reduced  []SpectralPoint `json:"reduced"`
	Bilinear []SpectralPoint `json:"bilinear,omitempty"`
	Point    *SpectralPoint  `json:"point,omitempty"`
}

// Station says which point of the curve a check describes.
type Station string

// The stations.
const (
	AtDemand Station = "demand" // the larger of the methods' displacements
	AtEnd    Station = "end"    // the push ended short of a demand
	AtPeak   Station = "peak"   // there is no hazard
)

// Check is the state of the building at one point of a push, and its judgement.
type Check struct {
	Hazard    string  `json:"hazard,omitempty"`
	Objective Level   `json:"objective"`
	At        Station `json:"at"`
	Method    Method  `json:"method,omitempty"` // the one that governs
	CurvePoint

	Verdict Verdict `json:"verdict"`
	// Reason is a clause that names what governs the verdict.
	Reason   string        `json:"reason"`
	Criteria []Criterion   `json:"criteria"`
	Storeys  []StoreyCheck `json:"storeys"` // from the bottom up
	// Hinges has every hinge, the worst for the objective first.
	Hinges []HingeCheck `json:"hinges"`
	// Shears has every column whose shear strength is known, the worst first.
	Shears []ShearCheck `json:"column_shears"`
}

// Criterion is the worst case of one acceptance rule. A usage above 1 fails.
type Criterion struct {
	Code   string  `json:"code"` // "hinge", "column-shear", "drift" or "strength-loss"
	Name   string  `json:"name"`
	Clause string  `json:"clause"`
	Place  string  `json:"place"`
	Value  float64 `json:"value"`
	Limit  float64 `json:"limit"`
	Unit   string  `json:"unit"` // "rad", "m", "kN" or "ratio"
	Usage  float64 `json:"usage"`
}

// StoreyCheck is one storey's response, in the direction of the push.
type StoreyCheck struct {
	Name         string  `json:"name"`
	Displacement float64 `json:"displacement_m"` // of its floor's centre of mass
	Shear        float64 `json:"shear_kN"`
	// Drift is the mean over the storey's vertical lines, and MaxDrift the largest.
	Drift    float64 `json:"drift"`
	MaxDrift float64 `json:"max_drift"`
	// Columns counts the hinges of columns, and Beams all others.
	Columns HingeCounts `json:"column_hinges"`
	Beams   HingeCounts `json:"beam_hinges"`
}

// HingeCheck is one hinge's response, in the units of its Hinge.
type HingeCheck struct {
	Hinge int        `json:"hinge"` // index into Result.Hinges
	State HingeState `json:"state"`
	// Deformation is the largest plastic deformation so far, signed for a
	// single action and a resultant for an interacting hinge.
	Deformation float64 `json:"deformation"`
	Force       float64 `json:"force"`
	Axial       float64 `json:"axial_kN"` // tension positive
	// Limits and Usage are nil when the hinge has no acceptance limits.
	Limits *ByLevel `json:"limits"`
	Usage  *ByLevel `json:"usage"`
}

// ShearCheck is a column's largest shear so far against its strength, about its worse axis.
type ShearCheck struct {
	Frame    string  `json:"frame"`
	Grid     string  `json:"grid"`
	Storey   string  `json:"storey"`
	Shear    float64 `json:"shear_kN"`
	Strength float64 `json:"strength_kN"`
	Usage    float64 `json:"usage"`
}
