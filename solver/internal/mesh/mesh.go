// Package mesh divides a model's frames and areas into elements, and brings
// its loads and masses to them.
package mesh

import (
	"fmt"

	"pushcheck/internal/geom"
	"pushcheck/internal/message"
	"pushcheck/model"
	"pushcheck/solver/internal/frame"
	"pushcheck/solver/internal/shell"
)

// maxNodes is far above any building, and refuses a mistyped mesh size at once.
const maxNodes = 2_000_000

// Node is a joint or a mesh point. The model's joints come first, in their order.
type Node struct {
	model.Joint
	Diaphragm int // index in the model, or −1
}

// Segment is a frame, or the part of one between two nodes.
type Segment struct {
	Frame int
	Nodes [2]int
	Start float64 // along the frame
	*frame.Member
}

// Panel is an area or one piece of it.
type Panel struct {
	Area      int
	Nodes     []int
	Section   *shell.Section // nil if it only carries load
	Tributary []float64
	Upright   bool // not a floor, so that gravity compresses it
	*shell.Panel
}

// weighed is a frame's or an area's range of elements, and its weight and
// mass per unit length or area.
type weighed struct {
	from, to     int
	weight, mass float64
}

// Mesh is a model's elements. It is never changed once built.
type Mesh struct {
	Model    *model.Model
	Nodes    []Node
	Segments []Segment
	Panels   []Panel

	frames, areas []weighed
	touching      [][]int // the segments at each node
	locator       *locator

	joints, frameNames, areaNames, materials, patterns names
}

// names finds an object's index.
type names struct {
	kind  string
	index map[string]int
}

func indexNames[T any](kind string, list []T, name func(*T) string) names {
	n := names{kind, make(map[string]int, len(list))}
	for k := range list {
		n.index[name(&list[k])] = k
	}
	return n
}

func (n names) find(name string, from model.Source) (int, error) {
	k, found := n.index[name]
	if !found {
		return 0, message.Fault(from, "missing-reference", "define it, or correct the name", "there is no %s %q", n.kind, name)
	}
	return k, nil
}

// New meshes a model.
func New(m *model.Model) (*Mesh, error) {
	ms := &Mesh{
		Model:      m,
		joints:     indexNames("joint", m.Joints, func(j *model.Joint) string { return j.Name }),
		frameNames: indexNames("frame", m.Frames, func(f *model.Frame) string { return f.Name }),
		areaNames:  indexNames("area", m.Areas, func(a *model.Area) string { return a.Name }),
		materials:  indexNames("material", m.Materials, func(x *model.Material) string { return x.Name }),
		patterns:   indexNames("load pattern", m.Patterns, func(p *model.LoadPattern) string { return p.Name }),
	}
	if len(m.Joints) == 0 {
		return nil, message.Fault(m.Origin.Source(), "empty-model", "export the whole model", "the model has no joints")
	}
	ms.locator = newLocator(m.Joints)
	for _, j := range m.Joints {
		ms.addNode(Node{Joint: j, Diaphragm: -1})
	}
	for _, step := range []func() error{ms.tieDiaphragms, ms.divideAreas, ms.divideFrames} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	return ms, nil
}

// Joint returns the node of a named joint.
func (ms *Mesh) Joint(name string, from model.Source) (int, error) { return ms.joints.find(name, from) }

// Span returns the diagonal of the box round the model.
func (ms *Mesh) Span() float64 { return ms.locator.span }

// tieDiaphragms makes one rigid body of diaphragms that share a joint.
func (ms *Mesh) tieDiaphragms() error {
	for d, diaphragm := range ms.Model.Diaphragms {
		for _, name := range diaphragm.Joints {
			k, err := ms.joints.find(name, diaphragm.Source)
			if err != nil {
				return err
			}
			if other := ms.Nodes[k].Diaphragm; other >= 0 && other != d {
				for n := range ms.Nodes {
					if ms.Nodes[n].Diaphragm == other {
						ms.Nodes[n].Diaphragm = d
					}
				}
			}
			ms.Nodes[k].Diaphragm = d
		}
	}
	return nil
}

func (ms *Mesh) addNode(n Node) int {
	ms.Nodes = append(ms.Nodes, n)
	ms.locator.add(n.Position)
	return len(ms.Nodes) - 1
}

// nodeAt returns the node at a point, adding a free one for the named object if there is none.
func (ms *Mesh) nodeAt(p geom.Vec, owner string, source model.Source) int {
	if k, found := ms.locator.at(p); found {
		return k
	}
	name := fmt.Sprintf("%s at (%.4g, %.4g, %.4g)", owner, p[0], p[1], p[2])
	return ms.addNode(Node{Joint: model.Joint{Name: name, Position: p, Source: source}, Diaphragm: -1})
}

// Describe names a node for a message.
func (ms *Mesh) Describe(node int) string {
	if node < len(ms.Model.Joints) {
		return "joint " + ms.Nodes[node].Name
	}
	return "the mesh point of " + ms.Nodes[node].Name
}

func (ms *Mesh) material(own, section string, from model.Source) (*model.Material, error) {
	if own == "" {
		own = section
	}
	k, err := ms.materials.find(own, from)
	if err != nil {
		return nil, err
	}
	material := &ms.Model.Materials[k]
	if !(material.E > 0) || material.G < 0 || material.Poisson <= -1 || material.Poisson > 0.5 {
		return nil, message.Fault(material.Source, "bad-material", "give it a positive modulus and a Poisson's ratio of at most 0.5",
			"material %s has no usable stiffness", material.Name)
	}
	return material, nil
}

func tooFine(at model.Source, object string) error {
	return message.Fault(at, "mesh-too-fine", "use a coarser mesh", "meshing %s would take the model past %d points", object, maxNodes)
}
