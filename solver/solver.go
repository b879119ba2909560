// Package solver is the mechanics of pushcheck: linear static analysis, modes,
// and nonlinear static analysis with rigid-plastic hinges and P-delta.
//
// It knows no standard and no file, and works in the model's units. Faults in
// a model come back as model.Diagnostic errors.
package solver

import (
	"context"
	"math"
	"sync"

	"pushcheck/model"
	"pushcheck/solver/internal/mesh"
	"pushcheck/solver/internal/modal"
	"pushcheck/solver/internal/sparse"
	"pushcheck/solver/internal/system"
)

// Structure is a model, meshed and numbered. It is safe for concurrent use.
type Structure struct {
	system *system.System
	hinges func() (*mesh.Hinges, error)
	stable func() error // whether the elastic structure stands
}

// New prepares a model for analysis. The model must not change afterwards.
func New(m *model.Model) (*Structure, error) {
	ms, err := mesh.New(m)
	if err != nil {
		return nil, err
	}
	s, err := system.New(ms)
	if err != nil {
		return nil, err
	}
	stable := sync.OnceValue(func() error {
		_, err := s.Factorise(s.Elastic)
		return err
	})
	return &Structure{system: s, hinges: sync.OnceValues(ms.Hinges), stable: stable}, nil
}

// Node is a joint or a point added by meshing.
type Node struct {
	Position [3]float64
	// Mass is the mass along X, Y and Z that is free to move.
	Mass [3]float64
}

// Nodes returns the model's joints in their order, and then the mesh points.
func (s *Structure) Nodes() []Node {
	nodes := make([]Node, len(s.system.Masses))
	for n := range nodes {
		nodes[n].Position = s.system.Mesh.Nodes[n].Position
		for dof := range nodes[n].Mass {
			if s.system.Moves(n, dof) {
				nodes[n].Mass[dof] = s.system.Masses[n][dof]
			}
		}
	}
	return nodes
}

// Station is a node on a frame.
type Station struct {
	Node     int
	Distance float64 // from joint I
}

// Stations returns the nodes along the model's frame with the given index, both ends included.
func (s *Structure) Stations(frame int) []Station {
	ms := s.system.Mesh
	segments := ms.SegmentsOf(frame)
	var stations []Station
	for _, segment := range segments {
		stations = append(stations, Station{segment.Nodes[0], segment.Start})
	}
	return append(stations, Station{segments[len(segments)-1].Nodes[1], ms.FrameLength(frame)})
}

// Load is factored patterns plus forces on nodes, in global axes. Either may be empty.
type Load struct {
	Patterns []model.Term
	Nodal    [][6]float64
	Source   model.Source // where the load is defined, for errors
}

func (s *Structure) load(l Load) (*system.Load, error) {
	loads, err := s.system.Mesh.Loads(l.Patterns, l.Source)
	if err != nil {
		return nil, err
	}
	for n, force := range l.Nodal {
		for dof, f := range force {
			loads.Nodal[n][dof] += f
		}
	}
	return s.system.Load(loads)
}

// NodalForces returns the forces along X, Y and Z that a load brings to each
// node, with every member simply supported.
func (s *Structure) NodalForces(l Load) ([][3]float64, error) {
	load, err := s.load(l)
	if err != nil {
		return nil, err
	}
	return load.Forces, nil
}

// Mode is a mode of vibration.
type Mode struct {
	Period float64
	// Shape has unit modal mass, and an entry for each node.
	Shape [][6]float64
	// MassRatio is the effective share of the mass along X, Y and Z and about Z.
	MassRatio [4]float64
}

// Modes returns the longest modes of the unloaded structure: count of them, or all that it has.
func (s *Structure) Modes(ctx context.Context, count int) ([]Mode, error) {
	factor, err := s.system.Factorise(s.system.Elastic)
	if err != nil {
		return nil, err
	}
	return s.modes(ctx, s.system.Elastic, factor, count)
}

func (s *Structure) modes(ctx context.Context, stiffness []float64, factor *sparse.Factor, count int) ([]Mode, error) {
	if err := s.system.CheckMass(); err != nil {
		return nil, err
	}
	found, err := modal.Lowest(ctx, s.system, stiffness, factor, max(count, 1))
	if err != nil {
		return nil, err
	}
	modes := make([]Mode, len(found))
	for k, m := range found {
		modes[k] = Mode{Period: 2 * math.Pi / math.Sqrt(m.Eigenvalue), Shape: s.system.AtNodes(m.Shape)}
		factors, totals := modal.Participation(s.system, m.Shape)
		for axis, total := range totals {
			if total > 0 {
				modes[k].MassRatio[axis] = factors[axis] * factors[axis] / total
			}
		}
	}
	return modes, nil
}
