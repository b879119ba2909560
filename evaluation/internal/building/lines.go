package building

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"

	"pushcheck/internal/layout"
	"pushcheck/model"
	"pushcheck/solver"
)

// stacks groups the nodes of columns, braces and walls by vertical line, each from the bottom up.
func (b *Building) stacks(m *model.Model, places *layout.Places, s *solver.Structure) (stacks [][]int) {
	upright := make([]bool, len(b.Nodes))
	for k := range m.Frames {
		if places.Kind(&m.Frames[k]) != layout.Beam {
			for _, st := range s.Stations(k) {
				upright[st.Node] = true
			}
		}
	}
	for k := range m.Areas {
		if a := &m.Areas[k]; layout.IsWall(places.Corners(a)) {
			for _, name := range a.Joints {
				upright[places.JointIndex(name)] = true
			}
		}
	}
	index := map[layout.Spot]int{}
	for n, node := range b.Nodes {
		if spot := layout.SpotOf(node.Position); upright[n] {
			if _, found := index[spot]; !found {
				index[spot], stacks = len(stacks), append(stacks, nil)
			}
			stacks[index[spot]] = append(stacks[index[spot]], n)
		}
	}
	for _, stack := range stacks {
		slices.SortStableFunc(stack, func(i, j int) int { return cmp.Compare(b.Nodes[i].Position[2], b.Nodes[j].Position[2]) })
	}
	return stacks
}

// findLines measures each vertical line from its highest node at or under one
// floor to its highest at or under the next, so that split levels and stepped bases count too.
func (b *Building) findLines(stacks [][]int) {
	for _, stack := range stacks {
		highest := func(level float64) int {
			above := slices.IndexFunc(stack, func(n int) bool { return b.Nodes[n].Position[2] > level+layout.Near })
			if above < 0 {
				above = len(stack)
			}
			return stack[max(above-1, 0)]
		}
		for k := range b.Floors {
			f := &b.Floors[k]
			line := Line{Top: highest(f.Top), Bottom: highest(f.Bottom)}
			if line.Height = b.Nodes[line.Top].Position[2] - b.Nodes[line.Bottom].Position[2]; line.Height > (f.Top-f.Bottom)/4 {
				f.Lines = append(f.Lines, line)
			}
		}
	}
}

// countParts counts the connected parts that have a noticeable mass. A support joins nothing.
func (b *Building) countParts(m *model.Model, places *layout.Places, s *solver.Structure) {
	const noticeable = 0.01
	g := simple.NewUndirectedGraph()
	join := func(nodes []int) {
		nodes = slices.DeleteFunc(nodes, func(n int) bool { return n < len(m.Joints) && m.Joints[n].Restraint[2] })
		for _, n := range nodes {
			if g.Node(int64(n)) == nil {
				g.AddNode(simple.Node(n))
			}
			if n != nodes[0] {
				g.SetEdge(simple.Edge{F: simple.Node(nodes[0]), T: simple.Node(n)})
			}
		}
	}
	joinNamed := func(names []string) {
		var nodes []int
		for _, name := range names {
			nodes = append(nodes, places.JointIndex(name))
		}
		join(nodes)
	}
	for k := range m.Frames {
		var nodes []int
		for _, st := range s.Stations(k) {
			nodes = append(nodes, st.Node)
		}
		join(nodes)
	}
	for _, a := range m.Areas {
		if a.Section != "" {
			joinNamed(a.Joints)
		}
	}
	for _, d := range m.Diaphragms {
		joinNamed(d.Joints)
	}
	for _, part := range topo.ConnectedComponents(g) {
		mass := 0.0
		for _, n := range part {
			mass += horizontalMass(b.Nodes[n.ID()])
		}
		if mass > noticeable*b.Mass {
			b.Parts++
		}
	}
}
