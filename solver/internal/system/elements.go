package system

import (
	"slices"

	"pushcheck/solver/internal/frame"
	"pushcheck/solver/internal/mesh"
)

// element maps the degrees of freedom of some nodes to the equations that they share in.
type element struct {
	equations []int  // sorted
	terms     []term // equation indexes the list above, and dof runs over all the nodes
}

func (s *System) element(nodes []int) element {
	var e element
	for k, n := range nodes {
		for _, t := range s.terms[n] {
			e.equations = append(e.equations, t.equation)
			e.terms = append(e.terms, term{t.equation, 6*k + t.dof, t.factor})
		}
	}
	slices.Sort(e.equations)
	e.equations = slices.Compact(e.equations)
	for k := range e.terms {
		e.terms[k].equation, _ = slices.BinarySearch(e.equations, e.terms[k].equation)
	}
	return e
}

// reduce rewrites a row over the nodes' degrees of freedom as one over the equations.
func (e element) reduce(row []float64) []float64 {
	out := make([]float64, len(e.equations))
	for _, t := range e.terms {
		out[t.equation] += t.factor * row[t.dof]
	}
	return out
}

// Beam is a segment in terms of the equations.
type Beam struct {
	*mesh.Segment
	Equations []int
	// For a unit of each equation: the basic deformations, and the sway of J along axes 2 and 3.
	basic   []frame.Vec
	sway    [][2]float64
	entries []int32
}

func (s *System) newBeam(segment *mesh.Segment, stiff nodeStiffness) Beam {
	e := s.element(segment.Nodes[:])
	b := Beam{Segment: segment, Equations: e.equations, basic: make([]frame.Vec, len(e.equations)), sway: make([][2]float64, len(e.equations))}
	compatibility, sway := segment.Compatibility(), [2]frame.Ends{segment.Sway(0), segment.Sway(1)}
	var columns [12]frame.Vec
	for r, row := range compatibility {
		for dof, v := range row {
			columns[dof][r] = v
		}
	}
	for _, t := range e.terms {
		b.basic[t.equation].Add(t.factor, &columns[t.dof])
		b.sway[t.equation][0] += t.factor * sway[0][t.dof]
		b.sway[t.equation][1] += t.factor * sway[1][t.dof]
	}
	stiff.add(segment.Nodes[:], func(i, j int) float64 {
		force := segment.K.Times(&columns[j])
		return columns[i].Dot(&force)
	})
	return b
}

// Deform returns the basic deformations and the sway for displacements u.
func (b *Beam) Deform(u []float64) (v frame.Vec, sway [2]float64) {
	var v0, v1, v2, v3, v4, v5 float64 // kept out of the array so that they stay in registers
	for k, eq := range b.Equations {
		x, c := u[eq], &b.basic[k]
		v0, v1, v2, v3, v4, v5 = v0+x*c[0], v1+x*c[1], v2+x*c[2], v3+x*c[3], v4+x*c[4], v5+x*c[5]
		sway[0] += x * b.sway[k][0]
		sway[1] += x * b.sway[k][1]
	}
	return frame.Vec{v0, v1, v2, v3, v4, v5}, sway
}

// Resist adds to f the joint forces of basic forces q, and of P-delta shears along axes 2 and 3.
func (b *Beam) Resist(f []float64, q *frame.Vec, shear [2]float64) {
	for k, eq := range b.Equations {
		f[eq] += b.basic[k].Dot(q) + b.sway[k][0]*shear[0] + b.sway[k][1]*shear[1]
	}
}

// Spread writes the joint forces of basic forces q to w, one for each of its equations.
func (b *Beam) Spread(w []float64, q *frame.Vec) []float64 {
	w = w[:len(b.basic)]
	for k := range w {
		w[k] = b.basic[k].Dot(q)
	}
	return w
}

func (b *Beam) addElastic(matrix []float64) {
	places := b.entries
	for i := 0; len(places) > 0; i++ {
		force := b.K.Times(&b.basic[i])
		for j, place := range places[:i+1] {
			matrix[place] += b.basic[j].Dot(&force)
		}
		places = places[i+1:]
	}
}

// Soften subtracts from a matrix the stiffness w·wᵀ on the basic system.
func (b *Beam) Soften(matrix []float64, w *frame.Vec) {
	var buffer [12]float64
	addOuter(matrix, b.entries, -1, b.Spread(buffer[:], w), buffer[:])
}

// AddGeometric adds the stiffness of the chord under an axial force.
func (b *Beam) AddGeometric(matrix []float64, axial float64) {
	places := b.entries
	for i := 0; len(places) > 0; i++ {
		if s0, s1 := axial/b.Length*b.sway[i][0], axial/b.Length*b.sway[i][1]; s0 != 0 || s1 != 0 {
			for j, place := range places[:i+1] {
				matrix[place] += s0*b.sway[j][0] + s1*b.sway[j][1]
			}
		}
		places = places[i+1:]
	}
}

// addOuter adds the lower triangle of scale·a·bᵀ.
func addOuter(matrix []float64, places []int32, scale float64, a, b []float64) {
	for i := 0; len(places) > 0; i++ {
		if s := scale * a[i]; s != 0 {
			for j, place := range places[:i+1] {
				matrix[place] += s * b[j]
			}
		}
		places = places[i+1:]
	}
}
