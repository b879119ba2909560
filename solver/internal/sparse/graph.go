// Package sparse factorises a sparse symmetric matrix as L·D·Lᵀ by supernodes.
//
// A Pattern is worked out once and may be shared. A Factor holds the numbers
// and belongs to one goroutine. There is no pivoting, so a matrix may be
// indefinite but must have no zero pivot.
package sparse

import "slices"

// Block is a set of equations that couple to the same others, such as a joint's.
type Block struct {
	Equations []int
	Position  [3]float64 // guides the nested dissection
	Last      bool       // couples to very many, as a diaphragm does
}

// graph lists each block's neighbours, sorted.
type graph [][]int

// connect builds the graph in which the blocks of each clique are all joined.
func connect(blocks []Block, size int, cliques [][]int) graph {
	owner := make([]int, size)
	for b, block := range blocks {
		for _, eq := range block.Equations {
			owner[eq] = b
		}
	}
	g := make(graph, len(blocks))
	var members []int
	for _, clique := range cliques {
		members = members[:0]
		for _, eq := range clique {
			if eq < size && !slices.Contains(members, owner[eq]) {
				members = append(members, owner[eq])
			}
		}
		for _, a := range members {
			for _, b := range members {
				if a != b {
					g[a] = append(g[a], b)
				}
			}
		}
	}
	for b := range g {
		slices.Sort(g[b])
		g[b] = slices.Compact(g[b])
	}
	return g
}

// elimination is the block structure of L under one order.
type elimination struct {
	order  []int   // block at each position
	below  [][]int // positions of the blocks under each position's diagonal, sorted
	effort float64 // multiply-adds to factorise
}

// eliminate finds the fill: a column holds its own entries and those of its
// children in the elimination tree.
func eliminate(g graph, blocks []Block, order []int) elimination {
	position := make([]int, len(order))
	for p, b := range order {
		position[b] = p
	}
	e := elimination{order: order, below: make([][]int, len(order))}
	children := make([][]int, len(order))
	seen := make([]int, len(order))
	for p, b := range order {
		var rows []int
		height := 0
		add := func(q int) {
			if q > p && seen[q] != p+1 {
				seen[q] = p + 1
				rows = append(rows, q)
				height += len(blocks[order[q]].Equations)
			}
		}
		for _, neighbour := range g[b] {
			add(position[neighbour])
		}
		for _, child := range children[p] {
			for _, q := range e.below[child] {
				add(q)
			}
		}
		slices.Sort(rows)
		e.below[p] = rows
		if len(rows) > 0 {
			children[rows[0]] = append(children[rows[0]], p)
		}
		e.effort += float64(len(blocks[b].Equations)) * float64(height) * float64(height) / 2
	}
	return e
}

// postorder returns an order with the same fill in which every subtree is
// contiguous, so that supernodes come out as wide as they can.
func (e elimination) postorder() []int {
	n := len(e.order)
	parent := func(p int) int {
		if len(e.below[p]) == 0 {
			return n
		}
		return e.below[p][0]
	}
	size := make([]int, n+1)
	for p := range n {
		size[p]++
		size[parent(p)] += size[p]
	}
	// Each subtree takes the highest places still free under its parent.
	free := make([]int, n+1)
	free[n] = n
	order := make([]int, n)
	for p := n - 1; p >= 0; p-- {
		place := free[parent(p)] - 1
		free[parent(p)] -= size[p]
		order[place], free[p] = e.order[p], place
	}
	return order
}
