package model

// PatternKind is the nature of a load pattern.
type PatternKind string

// The kinds of load pattern.
const (
	Dead      PatternKind = "dead" // superimposed dead load too
	Live      PatternKind = "live"
	RoofLive  PatternKind = "roof-live"
	Snow      PatternKind = "snow"
	Quake     PatternKind = "quake"
	Wind      PatternKind = "wind"
	OtherLoad PatternKind = "other"
)

// LoadPattern is a set of loads that act together.
type LoadPattern struct {
	Name       string
	Kind       PatternKind
	SelfWeight float64 // multiple of every object's weight, acting in −Z
	JointLoads []JointLoad
	FrameLoads []FrameLoad
	AreaLoads  []AreaLoad
	Source     Source
}

// JointLoad is a force and a moment in global axes.
type JointLoad struct {
	Joint  string
	Force  [6]float64
	Source Source
}

// Direction is the line of action of a load on a frame or an area.
type Direction struct {
	Vector [3]float64 // of unit length
	Local  bool       // Vector is in the object's axes 1, 2, 3
	// Projected says that the intensity is per length or area as seen along Vector.
	Projected bool
}

// FrameLoad is a force or moment along a frame. A distributed load varies
// linearly from Values[0] at Distances[0] to Values[1] at Distances[1],
// measured from joint I. A point load uses index 0 only.
type FrameLoad struct {
	Frame     string
	Direction Direction
	Moment    bool
	Point     bool
	Distances [2]float64
	Values    [2]float64
	Source    Source
}

// Transfer says how a load on an area reaches the structure.
type Transfer string

// The ways an area passes on its load.
const (
	ToJoints Transfer = ""        // to the area's own mesh points
	OneWay   Transfer = "one-way" // to the frames on its edges, spanning along axis 1
	TwoWay   Transfer = "two-way" // to the frames on the nearest edge
)

// AreaLoad is a uniform pressure, in kN/m².
type AreaLoad struct {
	Area      string
	Direction Direction
	Pressure  float64
	Transfer  Transfer
	Source    Source
}

// Term is a named load pattern, case or combination times a factor.
type Term struct {
	Name   string  `json:"name"`
	Factor float64 `json:"factor"`
}

// MassSource says what makes up the mass. The parts add up.
type MassSource struct {
	Elements bool   // from the materials' densities
	Added    bool   // masses assigned to joints, frames and areas
	Patterns []Term // downward loads over g
	Source   Source
}

// CaseType is the kind of analysis in a load case.
type CaseType string

// The analyses. A case of any other kind is recorded as OtherCase and cannot be run.
const (
	LinearStatic    CaseType = "linear-static"
	NonlinearStatic CaseType = "nonlinear-static"
	Modal           CaseType = "modal"
	OtherCase       CaseType = "other"
)

// LoadCase is one analysis.
type LoadCase struct {
	Name string
	Type CaseType
	// After names the nonlinear case whose end state this one starts from; a
	// linear or modal case takes only its stiffness.
	After string
	Skip  bool // the file marks it as not to be run

	Loads     []CaseLoad
	PDelta    bool
	Control   *Control // nil applies the loads in full
	Steps     int      // the least number of saved steps; 0 leaves it to the solver
	Modes     int      // how many a modal case finds
	ModalCase string   // the case that supplies the shapes of mode loads
	Source    Source
}

// Needs names the cases that must be run first.
func (c *LoadCase) Needs() []string {
	var names []string
	if c.After != "" {
		names = append(names, c.After)
	}
	for _, l := range c.Loads {
		if l.Mode > 0 && c.ModalCase != "" {
			return append(names, c.ModalCase)
		}
	}
	return names
}

// CaseLoad is one load in a case. Exactly one of Pattern, Acceleration and Mode is set.
type CaseLoad struct {
	Pattern string
	// Acceleration is that of the ground, in m/s²: the load is −mass times it.
	Acceleration [3]float64
	// Mode, from 1, loads with ω² times mass times the shape of unit modal mass.
	Mode   int
	Factor float64
}

// Control scales a case's loads until a joint has moved by Target.
type Control struct {
	Joint  string
	DOF    int     // 0 to 5
	Target float64 // a magnitude, in the direction that the loads move the joint
}

// CombinationRule says how a combination joins its terms.
type CombinationRule string

// The rules of combination.
const (
	LinearAdd   CombinationRule = "add"
	Envelope    CombinationRule = "envelope"
	AbsoluteAdd CombinationRule = "absolute"
	SRSS        CombinationRule = "srss"
	RangeAdd    CombinationRule = "range"
)

// Combination joins the results of cases and other combinations.
type Combination struct {
	Name   string
	Rule   CombinationRule
	Terms  []Term
	Source Source
}
