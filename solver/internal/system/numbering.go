package system

import (
	"pushcheck/internal/geom"
	"pushcheck/solver/internal/sparse"
)

// Directions names the six degrees of freedom.
var Directions = [6]string{"UX", "UY", "UZ", "RX", "RY", "RZ"}

// inPlan lists the degrees of freedom that a diaphragm ties.
var inPlan = [3]int{0, 1, 5}

// term is one equation's share in one degree of freedom of a node.
type term struct {
	equation, dof int
	factor        float64
}

// unknown says what an equation is, for messages and for base reactions.
type unknown struct {
	node, dof int
	held      bool
	plan      bool     // of the diaphragm that node is in
	shift     geom.Vec // its value when the whole structure moves one unit along X, Y, Z
}

// number gives each node its terms. Restrained directions get equations too,
// after the free ones, so that the same sums yield the reactions.
func (s *System) number() []sparse.Block {
	nodes := s.Mesh.Nodes
	s.terms = make([][]term, len(nodes))
	floors := make([][]int, len(s.Mesh.Model.Diaphragms))
	var all []unknown
	for n, node := range nodes {
		if node.Diaphragm >= 0 {
			floors[node.Diaphragm] = append(floors[node.Diaphragm], n)
		}
		for dof := range 6 {
			if s.tied(n, dof) {
				continue
			}
			u := unknown{node: n, dof: dof, held: node.Restraint[dof] || s.Mesh.Model.Inactive[dof]}
			if dof < 3 {
				u.shift[dof] = 1
			}
			s.terms[n] = append(s.terms[n], term{len(all), dof, 1})
			all = append(all, u)
		}
	}
	for _, floor := range floors {
		if len(floor) > 0 {
			all = s.addDiaphragm(all, floor)
		}
	}

	final := make([]int, len(all))
	for _, held := range [2]bool{false, true} {
		s.Free = len(s.unknowns)
		for k, u := range all {
			if u.held == held {
				final[k], s.unknowns = len(s.unknowns), append(s.unknowns, u)
			}
		}
	}
	s.Size = len(all)
	for _, terms := range s.terms {
		for k := range terms {
			terms[k].equation = final[terms[k].equation]
		}
	}
	var blocks []sparse.Block
	for eq, u := range s.unknowns[:s.Free] {
		if eq == 0 || u.node != s.unknowns[eq-1].node || u.plan != s.unknowns[eq-1].plan {
			blocks = append(blocks, sparse.Block{Position: nodes[u.node].Position, Last: u.plan})
		}
		b := &blocks[len(blocks)-1]
		b.Equations = append(b.Equations, eq)
	}
	return blocks
}

func (s *System) tied(node, dof int) bool {
	return s.Mesh.Nodes[node].Diaphragm >= 0 && (dof < 2 || dof == 5)
}

// addDiaphragm gives a floor three unknowns: orthogonal mixes of its
// translations and its twist, chosen so that any restraints on its joints
// hold some of them wholly and leave the others free.
func (s *System) addDiaphragm(all []unknown, floor []int) []unknown {
	var centre geom.Vec
	for _, n := range floor {
		centre = geom.Add(centre, geom.Scale(1/float64(len(floor)), s.Mesh.Nodes[n].Position))
	}
	motion := func(n int) geom.Axes {
		arm := geom.Sub(s.Mesh.Nodes[n].Position, centre)
		return geom.Axes{{1, 0, -arm[1]}, {0, 1, arm[0]}, {0, 0, 1}}
	}
	identity := geom.Axes{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}
	var basis []geom.Vec
	extend := func(v geom.Vec) {
		for _, b := range basis {
			v = geom.Sub(v, geom.Scale(geom.Dot(v, b), b))
		}
		if geom.Norm(v) > 1e-6 {
			basis = append(basis, geom.Unit(v))
		}
	}
	for k, dof := range inPlan {
		if s.Mesh.Model.Inactive[dof] {
			extend(identity[k])
		}
		for _, n := range floor {
			if s.Mesh.Nodes[n].Restraint[dof] {
				extend(motion(n)[k])
			}
		}
	}
	held := len(basis)
	for _, v := range identity {
		extend(v)
	}
	for k, b := range basis {
		u := unknown{node: floor[0], held: k < held, plan: true, shift: geom.Vec{b[0], b[1], 0}}
		for c, dof := range inPlan {
			if b[c]*b[c] > 0.33 {
				u.dof = dof
			}
			for _, n := range floor {
				if factor := geom.Dot(motion(n)[c], b); factor != 0 {
					s.terms[n] = append(s.terms[n], term{len(all), dof, factor})
				}
			}
		}
		all = append(all, u)
	}
	return all
}

// AtNode returns a node's displacements in global axes.
func (s *System) AtNode(u []float64, node int) (d [6]float64) {
	for _, t := range s.terms[node] {
		d[t.dof] += t.factor * u[t.equation]
	}
	return d
}

// AtNodes returns every node's displacements.
func (s *System) AtNodes(u []float64) [][6]float64 {
	all := make([][6]float64, len(s.terms))
	for n := range all {
		all[n] = s.AtNode(u, n)
	}
	return all
}

// AddAtNode adds a force on a node to a vector of forces by equation.
func (s *System) AddAtNode(f []float64, node int, force []float64) {
	for _, t := range s.terms[node] {
		f[t.equation] += t.factor * force[t.dof]
	}
}

// Rotates reports whether an equation is a rotation.
func (s *System) Rotates(equation int) bool { return s.unknowns[equation].dof >= 3 }
