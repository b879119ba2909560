package layout

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"pushcheck/internal/geom"
	"pushcheck/model"
)

// Kind is what a frame is, judged by its slope and never by its section's type.
type Kind string

// The kinds of frame.
const (
	Beam   Kind = "beam"   // within 20° of level
	Column Kind = "column" // within 20° of plumb
	Brace  Kind = "brace"
)

func kindOf(a, b geom.Vec) Kind {
	switch rise := math.Asin(math.Abs(b[2]-a[2]) / (geom.Distance(a, b) + 1e-12)); {
	case rise <= 20*math.Pi/180:
		return Beam
	case rise >= 70*math.Pi/180:
		return Column
	}
	return Brace
}

// IsWall reports whether an area is nearer plumb than level.
func IsWall(corners []geom.Vec) bool {
	normal := geom.AreaVector(corners)
	return math.Hypot(normal[0], normal[1]) > math.Abs(normal[2])
}

// Places answers where things are in a model.
type Places struct {
	model  *model.Model
	joints map[string]int
	lines  [2][]model.GridLine
}

// New indexes a model.
func New(m *model.Model) *Places {
	p := &Places{model: m, joints: make(map[string]int, len(m.Joints))}
	for k, j := range m.Joints {
		p.joints[j.Name] = k
	}
	for _, g := range m.Grids {
		p.lines[g.Axis] = append(p.lines[g.Axis], g)
	}
	for _, lines := range p.lines {
		slices.SortStableFunc(lines, func(a, b model.GridLine) int { return cmp.Compare(a.Coordinate, b.Coordinate) })
	}
	return p
}

// Lines returns the grid lines at constant X or Y, in order.
func (p *Places) Lines(axis model.Axis) []model.GridLine { return p.lines[axis] }

// Joint returns a joint's position, or the origin if there is no such joint.
func (p *Places) Joint(name string) geom.Vec {
	if k, found := p.joints[name]; found {
		return p.model.Joints[k].Position
	}
	return geom.Vec{}
}

// JointIndex returns the place in the model of a joint that exists.
func (p *Places) JointIndex(name string) int { return p.joints[name] }

// Corners returns an area's corners.
func (p *Places) Corners(a *model.Area) []geom.Vec {
	corners := make([]geom.Vec, len(a.Joints))
	for k, name := range a.Joints {
		corners[k] = p.Joint(name)
	}
	return corners
}

// Length returns the distance between a frame's joints.
func (p *Places) Length(f *model.Frame) float64 { return geom.Distance(p.Joint(f.I), p.Joint(f.J)) }

// Kind says whether a frame is a beam, a column or a brace.
func (p *Places) Kind(f *model.Frame) Kind { return kindOf(p.Joint(f.I), p.Joint(f.J)) }

// StoreyAt returns the index of the storey that holds a height. A floor belongs to the storey under it.
func (p *Places) StoreyAt(z float64) int {
	for k, s := range p.model.Storeys {
		if z <= s.Top+Near {
			return k
		}
	}
	return len(p.model.Storeys) - 1
}

func (p *Places) lineAt(axis model.Axis, at float64) string {
	for _, g := range p.lines[axis] {
		if math.Abs(g.Coordinate-at) <= Near {
			return g.Name
		}
	}
	return ""
}

// coordinate names the grid line at a coordinate, or gives the coordinate if there is none.
func (p *Places) coordinate(axis model.Axis, at float64) string {
	return cmp.Or(p.lineAt(axis, at), fmt.Sprintf("%c=%.2f", "xy"[axis], at))
}

// Piece is the two ends of a frame or of one of its spans.
type Piece [2]geom.Vec

// Grid names a piece's place in plan, such as "B/2" or "B/2-3".
func (p *Places) Grid(piece Piece) string {
	a, b := piece[0], piece[1]
	var spans [2]string
	for k := range spans {
		axis := model.Axis(k)
		spans[k] = p.coordinate(axis, min(a[k], b[k]))
		if math.Abs(a[k]-b[k]) > Near {
			spans[k] += "-" + p.coordinate(axis, max(a[k], b[k]))
		}
	}
	return spans[0] + "/" + spans[1]
}

// End names the part of a piece that lies a share of the way along it.
func (p *Places) End(piece Piece, share float64) string {
	near, far := piece[0], piece[1]
	if share > 0.5 {
		near, far = far, near
	}
	axis := model.X
	switch {
	case math.Abs(share-0.5) < 0.25:
		return "span"
	case kindOf(near, far) != Beam && near[2] > far[2]:
		return "top"
	case kindOf(near, far) != Beam:
		return "bottom"
	case math.Abs(near[1]-far[1]) > math.Abs(near[0]-far[0]):
		axis = model.Y
	}
	return "at " + p.coordinate(axis, near[axis])
}
