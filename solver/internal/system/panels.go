package system

import (
	"slices"

	"pushcheck/solver/internal/mesh"
)

// linear is the stiffness that never changes, by rows over all equations.
type linear [][]entry

type entry struct {
	column int
	value  float64
}

func (l linear) add(i, j int, v float64) {
	if v == 0 {
		return
	}
	k, found := slices.BinarySearchFunc(l[i], j, func(e entry, j int) int { return e.column - j })
	if !found {
		l[i] = slices.Insert(l[i], k, entry{column: j})
	}
	l[i][k].value += v
}

// ResistLinear sets f to the forces of the shells and springs for displacements u.
func (s *System) ResistLinear(f, u []float64) {
	for i, row := range s.linear {
		sum := 0.0
		for _, e := range row {
			sum += e.value * u[e.column]
		}
		f[i] = sum
	}
}

// addPanel adds a shell's stiffness and returns its equations.
func (s *System) addPanel(p *mesh.Panel, stiff nodeStiffness) []int {
	k, forces := p.Stiffness(*p.Section)
	stiff.add(p.Nodes, func(i, j int) float64 { return k[i][j] })
	e := s.element(p.Nodes)
	for _, t := range e.terms {
		for j, v := range e.reduce(k[t.dof]) {
			s.linear.add(e.equations[t.equation], e.equations[j], t.factor*v)
		}
	}
	if !p.Upright {
		return e.equations
	}
	area, slopes := p.Slopes()
	w := Wall{equations: e.equations, area: area}
	for c := range 3 {
		w.forces[c] = e.reduce(forces[c])
		for axis := range 2 {
			row := make([]float64, 6*len(slopes))
			for corner, slope := range slopes {
				row[6*corner+c] = slope[axis]
			}
			w.slopes[c][axis] = e.reduce(row)
		}
	}
	s.Walls = append(s.Walls, w)
	return e.equations
}

// Wall is the P-delta effect of a shell that is not a floor, from its mean
// membrane forces acting through the mean slopes of its displacements.
type Wall struct {
	equations []int
	area      float64
	forces    [3][]float64    // 11, 22 and 12, for a unit of each equation
	slopes    [3][2][]float64 // of UX, UY and UZ along axes 1 and 2, likewise
	entries   []int32
}

func (w *Wall) dot(row, u []float64) (sum float64) {
	for k, eq := range w.equations {
		sum += row[k] * u[eq]
	}
	return sum
}

func (w *Wall) tension(u []float64) [2][2]float64 {
	shear := w.area * w.dot(w.forces[2], u)
	return [2][2]float64{{w.area * w.dot(w.forces[0], u), shear}, {shear, w.area * w.dot(w.forces[1], u)}}
}

// Resist adds the P-delta forces for displacements u to f.
func (w *Wall) Resist(f, u []float64) {
	n := w.tension(u)
	for _, slope := range w.slopes {
		a, b := w.dot(slope[0], u), w.dot(slope[1], u)
		for k, eq := range w.equations {
			f[eq] += slope[0][k]*(n[0][0]*a+n[0][1]*b) + slope[1][k]*(n[1][0]*a+n[1][1]*b)
		}
	}
}

// AddGeometric adds the stiffness that goes with those forces.
func (w *Wall) AddGeometric(matrix, u []float64) {
	for a, row := range w.tension(u) {
		for b, n := range row {
			for _, slope := range w.slopes {
				addOuter(matrix, w.entries, n, slope[a], slope[b])
			}
		}
	}
}
