package loading

import (
	"math"
	"slices"

	"pushcheck/evaluation/internal/atc40"
	"pushcheck/internal/geom"
	"pushcheck/model"
	"pushcheck/solver"
)

// The patterns that need nothing from the file.
const (
	ModePattern    = "mode"
	UniformPattern = "uniform"
)

// Sway is the fundamental mode along one axis, reduced to its part along that axis.
// Leaving out the cross terms keeps the demand right where two modes of
// nearly one period share a direction.
type Sway struct {
	Mode   int // index
	Period float64
	// Shape is each node's movement, signed so that the building moves forwards.
	Shape []float64
	// Factor is PF1, MassRatio is α1, and Mass is the total along the axis.
	Factor, MassRatio, Mass float64
	// Roof is PF1 times the shape at the control.
	Roof float64
}

// Fundamental picks the mode that moves the control most in an earthquake
// along its axis, taking spectral displacement to grow with the period. Most
// mass would not do: a podium's short mode may hold more than the tower's.
// It reports false if no mode sways that way.
func Fundamental(modes []solver.Mode, nodes []solver.Node, control solver.Control) (Sway, bool) {
	var s Sway
	axis, most := control.DOF, 0.0
	for k, m := range modes {
		var factor, moved float64
		for n, node := range nodes {
			factor += node.Mass[axis] * m.Shape[n][axis]
		}
		for i, n := range control.Nodes {
			moved += control.Weights[i] * m.Shape[n][axis]
		}
		if share := factor * moved * m.Period; share > most && m.MassRatio[axis] > 0.01 {
			s.Mode, most, s.Roof = k, share, math.Abs(moved)
		}
	}
	if most == 0 {
		return s, false
	}
	masses := make([]float64, len(nodes))
	s.Period, s.Shape = modes[s.Mode].Period, make([]float64, len(nodes))
	for n, node := range nodes {
		masses[n], s.Shape[n] = node.Mass[axis], modes[s.Mode].Shape[n][axis]
		s.Mass += masses[n]
	}
	if s.Factor, s.MassRatio = atc40.Participation(masses, s.Shape); s.Factor < 0 {
		s.Factor = -s.Factor
		for n := range s.Shape {
			s.Shape[n] = -s.Shape[n]
		}
	}
	s.Roof *= s.Factor
	return s, true
}

// Lateral is a load pattern along one axis.
type Lateral struct {
	Name string
	Axis model.Axis
	Load solver.Load
	// Forces are the nodal forces along the axis, as shares of their sum.
	Forces []float64
}

// Inertial returns the pattern of mass times a shape, or mass alone if shape is nil.
func Inertial(name string, nodes []solver.Node, axis model.Axis, shape []float64) Lateral {
	l := Lateral{Name: name, Axis: axis, Load: solver.Load{Nodal: make([][6]float64, len(nodes))}, Forces: make([]float64, len(nodes))}
	total := 0.0
	for n, node := range nodes {
		if l.Forces[n] = node.Mass[axis]; shape != nil {
			l.Forces[n] *= shape[n]
		}
		total += l.Forces[n]
	}
	for n := range nodes {
		l.Forces[n] /= total
		l.Load.Nodal[n][axis] = l.Forces[n]
	}
	return l
}

// Reversed returns the load acting the other way.
func Reversed(l solver.Load) solver.Load {
	r := solver.Load{Patterns: slices.Clone(l.Patterns), Nodal: slices.Clone(l.Nodal), Source: l.Source}
	for k := range r.Patterns {
		r.Patterns[k].Factor *= -1
	}
	for n := range r.Nodal {
		for dof := range r.Nodal[n] {
			r.Nodal[n][dof] *= -1
		}
	}
	return r
}

// Candidate is a set of the file's patterns that may be a lateral load.
type Candidate struct {
	Name string
	Load solver.Load
}

// Candidates returns the loads of the file's pushover cases, and then its other
// earthquake patterns. inertial names the cases that accelerations or modes load, which give none.
func Candidates(m *model.Model) (found []Candidate, inertial []string) {
	add := func(name string, terms []model.Term, source model.Source) {
		same := func(c Candidate) bool { return proportional(c.Load.Patterns, terms) }
		if len(terms) == 1 {
			name = terms[0].Name
		}
		if !slices.ContainsFunc(found, same) {
			found = append(found, Candidate{name, solver.Load{Patterns: terms, Source: source}})
		}
	}
	for k, c := range m.Cases {
		switch terms := patternTerms(&m.Cases[k]); {
		case c.Control == nil || len(c.Loads) == 0:
		case terms == nil:
			inertial = append(inertial, c.Name)
		default:
			add(c.Name, terms, c.Source)
		}
	}
	for _, p := range m.Patterns {
		if p.Kind == model.Quake {
			add(p.Name, []model.Term{{Name: p.Name, Factor: 1}}, p.Source)
		}
	}
	return found, inertial
}

// proportional reports whether two sums of patterns differ only in scale or sense.
func proportional(a, b []model.Term) bool {
	return slices.EqualFunc(a, b, func(s, t model.Term) bool {
		x, y := s.Factor*b[0].Factor, t.Factor*a[0].Factor
		return s.Name == t.Name && math.Abs(x-y) <= 1e-9*math.Abs(x)
	})
}

// Resultant returns the sum of a load's forces, and those on each node.
func Resultant(s *solver.Structure, l solver.Load) (sum geom.Vec, forces []geom.Vec, err error) {
	forces, err = s.NodalForces(l)
	for _, f := range forces {
		sum = geom.Add(sum, f)
	}
	return sum, forces, err
}

// Lateral turns a candidate to point along +X or +Y, and reports false if it acts along neither.
func (c Candidate) Lateral(s *solver.Structure) (Lateral, bool, error) {
	sum, forces, err := Resultant(s, c.Load)
	l := Lateral{Name: c.Name, Load: c.Load}
	if math.Abs(sum[1]) > math.Abs(sum[0]) {
		l.Axis = model.Y
	}
	// This admits the usual 30 % across the main direction.
	if err != nil || !(math.Abs(sum[l.Axis]) > 0.9*geom.Norm(sum)) {
		return l, false, err
	}
	for _, f := range forces {
		l.Forces = append(l.Forces, f[l.Axis]/sum[l.Axis])
	}
	if sum[l.Axis] < 0 {
		l.Load = Reversed(l.Load)
	}
	return l, true, nil
}
