package model

// Action names the section force or forces that a hinge limits.
type Action string

// The actions. The last four interact through one yield surface.
const (
	P     Action = "P"
	V2    Action = "V2"
	V3    Action = "V3"
	T     Action = "T"
	M2    Action = "M2"
	M3    Action = "M3"
	PM2   Action = "P-M2"
	PM3   Action = "P-M3"
	M2M3  Action = "M2-M3"
	PM2M3 Action = "P-M2-M3"
)

// Hinge places a rigid-plastic hinge on a frame. Exactly one of Property and Auto is set.
type Hinge struct {
	Property string
	Auto     *AutoHinge
	// Distance is measured from joint I. A hinge inside an end offset acts at
	// the offset's inner face.
	Distance float64
	// SlopeLimit, when positive, flattens a loss of strength to this multiple
	// of the member's stiffness (EI/L, EA/L, GAs/L or GJ/L), as SAP2000 does.
	SlopeLimit float64
	Source     Source
}

// AutoHinge asks for a hinge to be worked out from the section by a standard's table.
type AutoHinge struct {
	Standard string // as the file names it, such as "FEMA 356"
	Material MaterialKind
	Column   bool // the column table, not the beam table
	Action   Action

	Secondary   bool
	Conforming  bool
	Extrapolate bool // past point E
	// Shear (kN) and SteelRatio, (ρ − ρ')/ρbal, are typed-in table entries; nil when not given.
	Shear, SteelRatio *float64
}

// Hardening says what yielding in one direction does to the strength in the other.
type Hardening string

// The hardening rules.
const (
	Kinematic Hardening = "kinematic" // lowers it by the strength gained
	Isotropic Hardening = "isotropic" // raises it by the strength gained
)

// HingeProperty is the law of a rigid-plastic hinge.
type HingeProperty struct {
	Name   string
	Action Action

	// Positive and Negative serve a single action, Interaction the others.
	Positive, Negative Backbone
	Interaction        *Interaction

	Hardening Hardening
	// Extrapolate continues the line D-E past E; otherwise the force drops to zero.
	Extrapolate bool
	// YieldForceUnits and YieldDeformationUnits say that the backbones are
	// multiples of the yield values of whichever section takes the hinge.
	YieldForceUnits, YieldDeformationUnits bool
	Source                                 Source
}

// NeedsSection reports whether the property is incomplete without the section that takes it.
func (p *HingeProperty) NeedsSection() bool {
	return p.YieldForceUnits || p.YieldDeformationUnits || p.Interaction != nil && len(p.Interaction.Surface) == 0
}

// Backbone is force against plastic deformation, all as magnitudes. B is at
// zero deformation, and deformation never decreases from B to E.
type Backbone struct {
	B, C, D, E BackbonePoint
	// IO, LS and CP are the acceptable plastic deformations. NoLimits says
	// that none were given.
	IO, LS, CP float64
	NoLimits   bool
}

// BackbonePoint is one corner of a backbone.
type BackbonePoint struct {
	Deformation float64 // rad or m
	Force       float64 // kN·m or kN
}

// Interaction is a yield surface with the backbones that scale its moments.
type Interaction struct {
	// Surface is a cloud of points all round the surface, whose convex hull
	// is used. It is empty when the surface is to come from the section.
	Surface []SurfacePoint
	// Curves holds a backbone for every pairing of the axial forces and
	// angles that occur in it. Forces are multiples of the yield moment.
	Curves []InteractionCurve
}

// SurfacePoint is a point on a yield surface, tension positive.
type SurfacePoint struct {
	P, M2, M3 float64
}

// InteractionCurve is the backbone at one axial force and direction of bending.
type InteractionCurve struct {
	Axial    float64 // tension positive
	Angle    float64 // in [0, 2π): 0 is +M2 and π/2 is +M3
	Backbone Backbone
}
