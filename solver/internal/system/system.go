// Package system turns a mesh into equations: it eliminates the diaphragm
// constraints, and assembles stiffness, mass and loads.
package system

import (
	"errors"
	"fmt"

	"pushcheck/model"
	"pushcheck/solver/internal/mesh"
	"pushcheck/solver/internal/sparse"
)

// System is a structure's equations. It is never changed once built.
type System struct {
	Mesh *mesh.Mesh
	// Free counts the unknown displacements; those from there to Size are held at zero.
	Free, Size int
	Pattern    *sparse.Pattern
	Beams      []Beam
	Walls      []Wall
	Masses     [][6]float64 // by node
	// Elastic is the stiffness matrix before any yielding, and Diagonal its diagonal.
	Elastic, Diagonal []float64

	terms    [][]term
	unknowns []unknown
	linear   linear // of the shells and springs
	idle     []idle
}

// New builds the equations of a mesh.
func New(ms *mesh.Mesh) (*System, error) {
	s := &System{Mesh: ms}
	blocks := s.number()
	var err error
	if s.Masses, err = ms.Masses(); err != nil {
		return nil, err
	}
	stiff := make(nodeStiffness, len(ms.Nodes))
	var cliques [][]int
	for k := range ms.Segments {
		s.Beams = append(s.Beams, s.newBeam(&ms.Segments[k], stiff))
		cliques = append(cliques, s.Beams[k].Equations)
	}
	s.linear = make(linear, s.Size)
	for k := range ms.Panels {
		if p := &ms.Panels[k]; p.Section != nil {
			cliques = append(cliques, s.addPanel(p, stiff))
		}
	}
	for n := range ms.Nodes {
		s.addSprings(n, stiff)
		cliques = append(cliques, s.element([]int{n}).equations)
	}
	s.Pattern = sparse.Analyse(blocks, cliques)
	s.assemble()
	return s, nil
}

func (s *System) assemble() {
	s.Elastic = make([]float64, s.Pattern.Entries())
	for i, row := range s.linear[:s.Free] {
		for _, e := range row {
			if e.column <= i {
				s.Elastic[s.Pattern.Index(i, e.column)] += e.value
			}
		}
	}
	for k := range s.Beams {
		b := &s.Beams[k]
		b.entries = s.entries(b.Equations)
		b.addElastic(s.Elastic)
	}
	for k := range s.Walls {
		s.Walls[k].entries = s.entries(s.Walls[k].equations)
	}
	for eq := range s.Free {
		s.Diagonal = append(s.Diagonal, s.Elastic[s.Pattern.Index(eq, eq)])
	}
}

// entries returns the places of an element's lower triangle in the matrix,
// row by row. Its equations are sorted, so the held ones come last and are left off.
func (s *System) entries(equations []int) []int32 {
	var places []int32
	for a, i := range equations {
		if i < s.Free {
			for _, j := range equations[:a+1] {
				places = append(places, int32(s.Pattern.Index(i, j)))
			}
		}
	}
	return places
}

// Factorise returns the factor of a stiffness matrix, or says where the structure is unstable.
func (s *System) Factorise(matrix []float64) (*sparse.Factor, error) {
	f := sparse.NewFactor(s.Pattern)
	var zero sparse.ZeroPivot
	if err := f.Factorise(matrix); errors.As(err, &zero) {
		return nil, s.unstable(zero.Equation)
	}
	if count, equation := f.Negative(); count > 0 {
		return nil, s.unstable(equation)
	}
	return f, nil
}

func (s *System) unstable(equation int) error {
	return model.Diagnostic{
		Severity: model.Error, Code: "unstable", Source: s.Mesh.Nodes[s.unknowns[equation].node].Source,
		Message: "the structure is unstable at " + s.Describe(equation),
		Remedy:  "check the supports, the releases and that the members there are connected",
	}
}

// Describe names the joint and direction of an equation.
func (s *System) Describe(equation int) string {
	u := s.unknowns[equation]
	place := s.Mesh.Describe(u.node)
	if u.plan {
		place = fmt.Sprintf("diaphragm %s (%s)", s.Mesh.Model.Diaphragms[s.Mesh.Nodes[u.node].Diaphragm].Name, place)
	}
	return place + " in " + Directions[u.dof]
}

// Inertia sets f to the mass matrix times u.
func (s *System) Inertia(f, u []float64) {
	clear(f)
	for n := range s.Masses {
		if m := &s.Masses[n]; *m != [6]float64{} {
			force := s.AtNode(u, n)
			for dof := range force {
				force[dof] *= m[dof]
			}
			s.AddAtNode(f, n, force[:])
		}
	}
}

// Shifted returns stiffness − shift·mass.
func (s *System) Shifted(stiffness []float64, shift float64) []float64 {
	matrix := append([]float64(nil), stiffness...)
	for n, terms := range s.terms {
		for _, a := range terms {
			for _, b := range terms {
				if a.dof == b.dof && b.equation <= a.equation && a.equation < s.Free {
					matrix[s.Pattern.Index(a.equation, b.equation)] -= shift * s.Masses[n][a.dof] * a.factor * b.factor
				}
			}
		}
	}
	return matrix
}

// Moves reports whether a node is free to move in a direction.
func (s *System) Moves(node, dof int) bool {
	for _, t := range s.terms[node] {
		if t.dof == dof && t.equation < s.Free {
			return !s.Mesh.Nodes[node].Restraint[dof]
		}
	}
	return false
}
