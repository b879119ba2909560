package evaluation

import "pushcheck/model"

// Verdict says whether a building meets its objectives.
type Verdict string

// The verdicts.
const (
	Meets        Verdict = "meets"
	Fails        Verdict = "fails"
	Undetermined Verdict = "undetermined"
)

// Level is a structural performance level.
type Level string

// The performance levels, from the strictest.
const (
	ImmediateOccupancy Level = "IO"
	LifeSafety         Level = "LS"
	CollapsePrevention Level = "CP"
)

// Name spells a level out. It is empty for an unknown one.
func (l Level) Name() string {
	return map[Level]string{ImmediateOccupancy: "Immediate Occupancy", LifeSafety: "Life Safety", CollapsePrevention: "Collapse Prevention"}[l]
}

// Result is a whole evaluation, in kN, m, s and rad. Ratios are fractions.
type Result struct {
	SchemaVersion int          `json:"schema_version"`
	Origin        model.Origin `json:"origin"`

	Verdict Verdict `json:"verdict"`
	// Reasons are sentences that support the verdict, the weightiest first.
	Reasons []string `json:"reasons"`

	Weight  float64      `json:"seismic_weight_kN"`
	Gravity GravityLoad  `json:"gravity"`
	Storeys []StoreyMass `json:"storeys"` // from the bottom up
	Modes   []Mode       `json:"modes"`
	Hazards []Spectrum   `json:"hazards"` // empty when none was given
	Hinges  []Hinge      `json:"hinges"`
	Pushes  []Push       `json:"pushes"`

	Assumptions []Assumption       `json:"assumptions"` // the weightiest first
	Diagnostics []model.Diagnostic `json:"diagnostics"`
}

// GravityLoad is the load in place before every push.
type GravityLoad struct {
	Patterns    []model.Term `json:"patterns"`
	Description string       `json:"description"` // the same, as a sum
	Total       float64      `json:"total_kN"`
}

// StoreyMass is a storey with the weight lumped at its floor.
type StoreyMass struct {
	Name      string     `json:"name"`
	Elevation float64    `json:"elevation_m"`
	Height    float64    `json:"height_m"`
	Weight    float64    `json:"weight_kN"`
	Centre    [2]float64 `json:"centre_of_mass_m"`
}

// Mode is one mode of the elastic, unloaded building.
type Mode struct {
	Period    float64    `json:"period_s"`
	MassRatio [3]float64 `json:"mass_ratio"` // X, Y and rotation about Z
}

// Spectrum is a hazard level as it was used.
type Spectrum struct {
	Name        string     `json:"name"`
	Description string     `json:"description"`
	Objective   Level      `json:"objective"`
	Verdict     Verdict    `json:"verdict"`
	Working     []Quantity `json:"working"`
	// Ordinates trace the 5 %-damped spectrum from a period of zero.
	Ordinates []SpectralPoint `json:"ordinates"`
}

// Quantity is one line of a calculation.
type Quantity struct {
	Symbol  string  `json:"symbol"`
	Value   float64 `json:"value"`
	Unit    string  `json:"unit,omitempty"` // "kN", "m", "s", "m/s²", "kN/m" or none
	Meaning string  `json:"meaning"`        // with the formula or clause
}

// SpectralPoint is a point in acceleration-displacement (ADRS) form.
type SpectralPoint struct {
	Period float64 `json:"period_s"`
	Sd     float64 `json:"sd_m"`
	Sa     float64 `json:"sa_m_s2"`
}

// Assumption is something that the input did not settle and the program did.
type Assumption struct {
	Code string `json:"code"`
	Text string `json:"text"`
	// Major marks one that can change the verdict, and so belongs in the summary.
	Major bool `json:"major"`
	// Members names the frames or areas that it touches; empty means the whole building.
	Members []string `json:"members,omitempty"`
}

// Hinge describes one hinge. Every push has the same ones.
type Hinge struct {
	Name     string       `json:"name"` // the frame's name, "H" and a count
	Frame    string       `json:"frame"`
	Member   string       `json:"member"` // "beam", "column" or "brace"
	Section  string       `json:"section"`
	Grid     string       `json:"grid"` // the member's place in plan: "B/2" or "B/2-3"
	Storey   string       `json:"storey"`
	End      string       `json:"end"` // "top", "bottom", "at 2", "span"
	Action   model.Action `json:"action"`
	Position [3]float64   `json:"position_m"`
	// Basis is "FEMA 356 Table 6-7" or the like, or the name of the file's own property.
	Basis string `json:"basis"`
	// Unit is that of its deformation: "rad", with forces in kN·m, or "m", with forces in kN.
	Unit string `json:"unit"`
	// Laws gives its positive and negative backbones or, for an interacting
	// hinge, those about axes 3 and 2 under the gravity axial force.
	Laws []HingeLaw `json:"laws"`
}

// Place says where the hinge is: "column B/2, storey 1, top".
func (h Hinge) Place() string { return h.Member + " " + h.Grid + ", storey " + h.Storey + ", " + h.End }

// HingeLaw is one backbone of a hinge, with the table entries that chose it.
type HingeLaw struct {
	Sense string  `json:"sense"` // "+", "-", "M3" or "M2"
	Yield float64 `json:"yield"`
	A     float64 `json:"a"` // plastic deformation at point C
	B     float64 `json:"b"` // and at point E
	C     float64 `json:"c"` // residual strength over yield strength
	// Limits is nil when the file's hinge has none.
	Limits *ByLevel `json:"limits"`
	// Entries holds the table's arguments; it is empty for the file's own hinges.
	Entries *TableEntries `json:"entries,omitempty"`
}

// TableEntries are the arguments of a FEMA 356 hinge table.
type TableEntries struct {
	Conforming bool    `json:"conforming"`
	SteelArea  float64 `json:"steel_area_m2"` // in tension for a beam, in all for a column
	// Ratio is (ρ − ρ')/ρbal for a beam and P/(Ag·f'c) for a column.
	Ratio float64 `json:"ratio"`
	// Shear is V/(bw·d·√f'c) in the table's own units, lb and in.
	Shear float64 `json:"shear"`
}

// ByLevel holds one value for each performance level.
type ByLevel struct {
	IO float64 `json:"IO"`
	LS float64 `json:"LS"`
	CP float64 `json:"CP"`
}

// At returns the value for a level.
func (b ByLevel) At(level Level) float64 {
	switch level {
	case ImmediateOccupancy:
		return b.IO
	case CollapsePrevention:
		return b.CP
	default:
		return b.LS
	}
}
