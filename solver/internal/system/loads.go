package system

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"pushcheck/internal/geom"
	"pushcheck/model"
	"pushcheck/solver/internal/frame"
	"pushcheck/solver/internal/mesh"
	"pushcheck/solver/internal/sparse"
)

// Load is a set of loads in terms of the equations.
type Load struct {
	// Nodal includes what the simply supported beams bring to their joints.
	Nodal     []float64
	Spans     []Span // one for each beam that is loaded
	Resultant geom.Vec
	Forces    []geom.Vec // the same forces by node
}

// Span is the load along one beam.
type Span struct {
	Beam  int
	Loads []frame.Load
	frame.Effect
}

// Load brings loads to the equations, and refuses one that nothing resists.
func (s *System) Load(loads *mesh.Loads) (*Load, error) {
	l := &Load{Nodal: make([]float64, s.Size)}
	nodal := append([][6]float64(nil), loads.Nodal...)
	for k, along := range loads.Spans {
		if len(along) > 0 {
			b := &s.Beams[k]
			l.Spans = append(l.Spans, Span{k, along, b.Hold(along)})
			for end, n := range b.Nodes {
				floats.Add(nodal[n][:], l.Spans[len(l.Spans)-1].Joints[6*end:][:6])
			}
		}
	}
	for n := range nodal {
		s.AddAtNode(l.Nodal, n, nodal[n][:])
		l.Forces = append(l.Forces, geom.Vec(nodal[n][:3]))
		l.Resultant = geom.Add(l.Resultant, l.Forces[n])
	}
	held := s.Held(l)
	largest := floats.Norm(held, math.Inf(1))
	for _, i := range s.idle {
		force := 0.0
		for _, t := range s.terms[i.node] {
			if t.dof/3 == i.half {
				force += i.direction[t.dof%3] * t.factor * held[t.equation]
			}
		}
		if math.Abs(force) > 1e-7*largest {
			return nil, s.unheld(i, "load")
		}
	}
	return l, nil
}

func (s *System) unheld(i idle, what string) error {
	return model.Diagnostic{
		Severity: model.Error, Code: "unstable", Source: s.Mesh.Nodes[i.node].Source,
		Message: fmt.Sprintf("%s has %s in %s but no stiffness there", s.Mesh.Describe(i.node), what, Directions[i.dof()]),
		Remedy:  "connect or support it; a meshed membrane cannot carry load across its plane",
	}
}

// Held returns the forces that a load puts on joints that are all held.
func (s *System) Held(l *Load) []float64 {
	f := make([]float64, s.Size)
	for k := range l.Spans {
		s.Beams[l.Spans[k].Beam].Resist(f, &l.Spans[k].Fixed, [2]float64{})
	}
	return floats.SubTo(f, l.Nodal, f)
}

// Solve returns the displacements under a load.
func (s *System) Solve(f *sparse.Factor, l *Load) []float64 {
	u := s.Held(l)
	f.Solve(u)
	clear(u[s.Free:])
	return u
}

// ElasticReaction returns the base reaction of the elastic structure under a load.
func (s *System) ElasticReaction(u []float64, l *Load) geom.Vec {
	f := make([]float64, s.Size)
	s.ResistLinear(f, u)
	for k := range s.Beams {
		v, _ := s.Beams[k].Deform(u)
		q := s.Beams[k].K.Times(&v)
		s.Beams[k].Resist(f, &q, [2]float64{})
	}
	return s.Reaction(u, floats.SubTo(f, s.Held(l), f))
}

// Reaction sums the forces of the supports and springs on the structure,
// given the displacements and the load less the resistance at each equation.
func (s *System) Reaction(u, unbalanced []float64) (sum geom.Vec) {
	for eq := s.Free; eq < s.Size; eq++ {
		sum = geom.Sub(sum, geom.Scale(unbalanced[eq], s.unknowns[eq].shift))
	}
	for n := range s.Mesh.Nodes {
		if k := &s.Mesh.Nodes[n].Spring; geom.Vec(k[:3]) != (geom.Vec{}) {
			d := s.AtNode(u, n)
			sum = geom.Sub(sum, geom.Vec{k[0] * d[0], k[1] * d[1], k[2] * d[2]})
		}
	}
	return sum
}
