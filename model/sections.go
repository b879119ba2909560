package model

// MaterialKind says what a material is.
type MaterialKind string

// The kinds of material.
const (
	Concrete      MaterialKind = "concrete"
	Steel         MaterialKind = "steel"
	Rebar         MaterialKind = "rebar"
	OtherMaterial MaterialKind = "other"
)

// Material is an isotropic material. Stresses are in kN/m²; a strength that
// the file does not give is zero.
type Material struct {
	Name                   string
	Kind                   MaterialKind
	E, G, Poisson          float64
	UnitWeight             float64 // kN/m³
	Density                float64 // t/m³
	Fc, Fy                 float64 // specified strengths
	ExpectedFc, ExpectedFy float64
	Source                 Source
}

// Shape is the outline of a frame section.
type Shape string

// The outlines. A general section is known by its properties alone.
const (
	Rectangle Shape = "rectangle"
	Circle    Shape = "circle"
	General   Shape = "general"
)

// FrameSection is a prismatic cross-section. Its properties are before modifiers.
type FrameSection struct {
	Name     string
	Material string
	Shape    Shape
	Depth    float64 // along axis 2; the diameter of a circle
	Width    float64 // along axis 3

	Area, J, I22, I33 float64
	// ShearArea2 pairs with I33. Zero means no shear deformation.
	ShearArea2, ShearArea3 float64
	Z22, Z33               float64 // plastic moduli

	Modifiers *FrameModifiers // nil means all 1
	// At most one of these is set. Either may be on a beam or on a column.
	ColumnBars *ColumnBars
	BeamBars   *BeamBars
	Source     Source
}

// FrameModifiers are factors on a frame's properties. A shear factor of zero
// switches shear deformation off.
type FrameModifiers struct {
	Area, Shear2, Shear3, Torsion, I22, I33, Mass, Weight float64
}

// Times returns the product of two sets of factors, either of which may be nil.
func (a *FrameModifiers) Times(b *FrameModifiers) FrameModifiers {
	p := FrameModifiers{1, 1, 1, 1, 1, 1, 1, 1}
	for _, f := range [2]*FrameModifiers{a, b} {
		if f != nil {
			p = FrameModifiers{
				p.Area * f.Area, p.Shear2 * f.Shear2, p.Shear3 * f.Shear3, p.Torsion * f.Torsion,
				p.I22 * f.I22, p.I33 * f.I33, p.Mass * f.Mass, p.Weight * f.Weight,
			}
		}
	}
	return p
}

// Bar is one reinforcing bar size.
type Bar struct {
	Name           string
	Area, Diameter float64
}

// Ties are hoops or stirrups.
type Ties struct {
	Material string
	Bar      Bar
	Spacing  float64
	// Legs2 is the number of legs that run along axis 2 and so resist V2.
	Legs2, Legs3 int
}

// ColumnBars are equal bars spread round a section's perimeter.
type ColumnBars struct {
	Material string
	Bar      Bar
	Cover    float64 // clear, to the ties
	// Along2 counts the bars on each face parallel to axis 2, corners
	// included. Both are zero when the bars stand in a ring.
	Along2, Along3 int
	Ring           int
	Ties           Ties
	// ToBeDesigned says that the bar size is a placeholder for a design run.
	ToBeDesigned bool
	Source       Source
}

// BeamBars are the top (+2 face) and bottom steel at ends I and J. An area
// of zero was left to a design run.
type BeamBars struct {
	Material              string
	TopCover, BottomCover float64 // to the centre of the bars
	Top, Bottom           [2]float64
	Ties                  *Ties // nil when unknown
	Source                Source
}

// AreaBehaviour says which actions an area section resists.
type AreaBehaviour string

// The behaviours of an area section.
const (
	Shell    AreaBehaviour = "shell"
	Membrane AreaBehaviour = "membrane" // in its plane only
	Plate    AreaBehaviour = "plate"    // out of its plane only
)

// AreaSection is a homogeneous elastic slab or wall.
type AreaSection struct {
	Name             string
	Material         string
	Behaviour        AreaBehaviour
	Thick            bool    // includes transverse shear deformation
	Thickness        float64 // for membrane action, weight and mass
	BendingThickness float64
	Modifiers        *AreaModifiers // nil means all 1
	Source           Source
}

// AreaModifiers are factors on an area's properties, in its local axes.
type AreaModifiers struct {
	F11, F22, F12, M11, M22, M12, V13, V23, Mass, Weight float64
}

// Times returns the product of two sets of factors, either of which may be nil.
func (a *AreaModifiers) Times(b *AreaModifiers) AreaModifiers {
	p := AreaModifiers{1, 1, 1, 1, 1, 1, 1, 1, 1, 1}
	for _, f := range [2]*AreaModifiers{a, b} {
		if f != nil {
			p = AreaModifiers{
				p.F11 * f.F11, p.F22 * f.F22, p.F12 * f.F12, p.M11 * f.M11, p.M22 * f.M22, p.M12 * f.M12,
				p.V13 * f.V13, p.V23 * f.V23, p.Mass * f.Mass, p.Weight * f.Weight,
			}
		}
	}
	return p
}
