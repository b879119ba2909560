// Package building sees a structure as floors: their masses, their centres
// and the vertical lines along which drift is measured.
package building

import (
	"math"

	"pushcheck/internal/layout"
	"pushcheck/model"
	"pushcheck/solver"
)

// penthouse is the share of the mean floor mass under which a top floor is not the roof.
const penthouse = 0.2

// Floor is the top of one storey.
type Floor struct {
	model.Storey
	Mass   float64 // of the nodes that are nearer to it than to another floor
	Centre [2]float64
	// The mean of Nodes by Weights moves as the floor's centre of mass does.
	Nodes   []int
	Weights []float64
	Lines   []Line
}

// Line is a column or the edge of a wall over one storey.
type Line struct {
	Top, Bottom int
	Height      float64
}

// Building is a structure's floors, from the bottom up.
type Building struct {
	Nodes  []solver.Node
	Floors []Floor
	Roof   int
	Mass   float64
	// Parts counts the structures that are not joined above their supports.
	Parts int
}

// horizontalMass takes the larger direction, for a plane model has mass in one only.
func horizontalMass(n solver.Node) float64 { return max(n.Mass[0], n.Mass[1]) }

// New finds the floors of a model that has storeys.
func New(m *model.Model, places *layout.Places, s *solver.Structure) *Building {
	b := &Building{Nodes: s.Nodes()}
	for _, storey := range m.Storeys {
		b.Floors = append(b.Floors, Floor{Storey: storey})
	}
	for n, node := range b.Nodes {
		f, mass := &b.Floors[b.FloorOf(n)], horizontalMass(node)
		b.Mass, f.Mass = b.Mass+mass, f.Mass+mass
		f.Centre = [2]float64{f.Centre[0] + mass*node.Position[0], f.Centre[1] + mass*node.Position[1]}
		if mass > 0 && math.Abs(node.Position[2]-f.Top) <= layout.Near {
			f.Nodes, f.Weights = append(f.Nodes, n), append(f.Weights, mass)
		}
	}
	b.findLines(b.stacks(m, places, s))
	b.countParts(m, places, s)
	for k := range b.Floors {
		f := &b.Floors[k]
		if f.Mass > 0 {
			f.Centre = [2]float64{f.Centre[0] / f.Mass, f.Centre[1] / f.Mass}
		}
		if f.Nodes == nil {
			for _, line := range f.Lines {
				f.Nodes, f.Weights = append(f.Nodes, line.Top), append(f.Weights, 1)
			}
		}
		total := 0.0
		for _, w := range f.Weights {
			total += w
		}
		for i := range f.Weights {
			f.Weights[i] /= total
		}
		if f.Mass >= penthouse*b.Mass/float64(len(b.Floors)) {
			b.Roof = k
		}
	}
	return b
}

// FloorOf returns the floor nearest to a node.
func (b *Building) FloorOf(node int) int {
	for k := 1; k < len(b.Floors); k++ {
		if b.Nodes[node].Position[2] <= (b.Floors[k].Bottom+b.Floors[k].Top)/2 {
			return k - 1
		}
	}
	return len(b.Floors) - 1
}

// Mean returns the mean over a floor of a value at its nodes.
func (f *Floor) Mean(value func(node int) float64) (mean float64) {
	for k, n := range f.Nodes {
		mean += f.Weights[k] * value(n)
	}
	return mean
}

// Height returns the height of the roof above the base.
func (b *Building) Height() float64 { return b.Floors[b.Roof].Top - b.Floors[0].Bottom }

// Above returns, for each storey, the sum of a value over the nodes above its middle.
func (b *Building) Above(value func(node int) float64) []float64 {
	sums := make([]float64, len(b.Floors))
	for n, node := range b.Nodes {
		for k, v := 0, value(n); k < len(sums) && node.Position[2] > (b.Floors[k].Bottom+b.Floors[k].Top)/2; k++ {
			sums[k] += v
		}
	}
	return sums
}
