package model

// Joint is a point of the structure. Its arrays are in global axes.
type Joint struct {
	Name      string
	Position  [3]float64
	Restraint [6]bool
	Spring    [6]float64 // to the ground, kN/m and kN·m/rad
	Mass      [6]float64 // added, t and t·m²
	Source    Source
}

// Diaphragm ties UX, UY and RZ of its joints as one rigid body in plan.
type Diaphragm struct {
	Name   string
	Joints []string
	Source Source
}

// Frame is a straight beam, column or brace.
//
// Axis 1 runs from I to J. Axis 2 lies in the vertical plane and points up,
// or along +X in a vertical member. Axis 3 is 1 × 2. Angle then turns 2
// towards 3. Section forces run P, V2, V3, T, M2, M3; P is positive in
// tension, M3 when it compresses the +2 face, M2 when it compresses the +3 face.
type Frame struct {
	Name     string
	I, J     string
	Section  string
	Material string // overrides the section's when not empty
	Angle    float64

	// Releases at ends I and J, in the order of the section forces.
	Releases [2][6]bool
	// Fixity is the spring left across a release; zero is a full release.
	Fixity [2][6]float64

	// Offsets are the lengths at I and J that lie inside the joints.
	Offsets [2]float64
	// RigidFactor is the share of each offset that is rigid in bending and shear.
	RigidFactor float64

	Modifiers *FrameModifiers // multiply the section's; nil means all 1
	AddedMass float64         // t/m
	Mesh      FrameMesh
	Hinges    []Hinge
	Source    Source
}

// FrameMesh says where a frame is divided for analysis. The zero value leaves it whole.
type FrameMesh struct {
	AtJoints    bool // at every joint and area mesh point that lies on it
	AtFrames    bool // where another frame crosses it
	MinSegments int
	MaxLength   float64
}

// Area is a flat slab or wall panel.
//
// Axis 3 points at a viewer who sees the corners counter-clockwise. Axis 2
// points up, or along +Y in a horizontal area. Angle then turns 1 towards 2.
type Area struct {
	Name      string
	Joints    []string // three or more corners, in order
	Section   string   // empty for an area that only carries load
	Material  string   // overrides the section's when not empty
	Angle     float64
	Modifiers *AreaModifiers // multiply the section's; nil means all 1
	AddedMass float64        // t/m²
	Mesh      AreaMesh
	Source    Source
}

// AreaMesh says how an area is divided for analysis. The zero value leaves it
// whole. Index 0 applies along the edge from corner 1 to corner 2, index 1
// along the edge from corner 1 to the last corner. The rules add up.
type AreaMesh struct {
	Divisions [2]int
	MaxSize   [2]float64
	AtJoints  bool // through every joint that lies on an edge
	// EdgeRestraints gives new points on an edge the restraints that both of
	// its corners have; FaceRestraints gives inner points those that all have.
	EdgeRestraints, FaceRestraints bool
}

// Link is a link or support element. It is recorded but not analysed.
type Link struct {
	Name     string
	I, J     string
	Property string
	Source   Source
}
