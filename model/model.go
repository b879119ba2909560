// Package model holds a building as plain data.
//
// Units are kN, m, s, rad and tonnes (kN·s²/m). Z is up. Objects refer to
// each other by name, and each carries the place in the file it came from.
// Six-component arrays run UX, UY, UZ, RX, RY, RZ.
//
// Fields are added as the program grows, so write keyed struct literals.
package model

// Gravity is the standard acceleration of gravity, in m/s².
const Gravity = 9.80665

// Model is one building with its loads and load cases.
type Model struct {
	Origin Origin
	// Inactive marks the global directions switched off in a plane model.
	Inactive [6]bool

	Materials       []Material
	FrameSections   []FrameSection
	AreaSections    []AreaSection
	HingeProperties []HingeProperty

	Joints     []Joint
	Frames     []Frame
	Areas      []Area
	Links      []Link
	Diaphragms []Diaphragm

	Patterns     []LoadPattern
	Mass         MassSource
	Cases        []LoadCase
	Combinations []Combination

	Grids   []GridLine
	Storeys []Storey // from the bottom up
	Groups  []Group

	// Diagnostics says what was assumed or left out while reading the model.
	Diagnostics []Diagnostic
}

// Origin names the files and the program a model came from.
type Origin struct {
	Program string      `json:"program,omitempty"`
	Version string      `json:"version,omitempty"`
	Units   string      `json:"units,omitempty"` // as written in the file
	Files   []InputFile `json:"files"`
}

// Source points at the first file as a whole.
func (o Origin) Source() Source {
	if len(o.Files) == 0 {
		return Source{}
	}
	return Source{File: o.Files[0].Path}
}

// InputFile identifies one file that was read.
type InputFile struct {
	Path   string `json:"path"`
	SHA256 string `json:"sha256"`
}

// Source is the place in an input file that defines an object.
type Source struct {
	File  string `json:"file"`
	Line  int    `json:"line"` // from 1; 0 when no single line applies
	Table string `json:"table,omitempty"`
}

// Axis is a global axis.
type Axis int

// The global axes, which also index coordinates.
const (
	X Axis = iota
	Y
	Z
)

// GridLine is a named line in plan on which the Axis coordinate is constant.
type GridLine struct {
	Name       string
	Axis       Axis // X or Y
	Coordinate float64
	Source     Source // zero when derived from the geometry
}

// Storey is the space between two floors. Its floor is the one at Top.
type Storey struct {
	Name        string
	Bottom, Top float64
}

// Group is a named selection of objects.
type Group struct {
	Name                  string
	Joints, Frames, Areas []string
	Source                Source
}
