package sparse

import (
	"cmp"
	"container/heap"
	"slices"
)

// bestOrder tries minimum degree alone and within a nested dissection, and
// keeps the cheaper. Dissection wins on tall frames, degree on meshed slabs.
func bestOrder(g graph, blocks []Block) elimination {
	plain := eliminate(g, blocks, minimumDegree(g, blocks, make([]int, len(blocks))))
	nested := eliminate(g, blocks, minimumDegree(g, blocks, dissect(g, blocks)))
	if nested.effort < plain.effort {
		plain = nested
	}
	return eliminate(g, blocks, plain.postorder())
}

// dissect gives each block a stage: 0 inside a part, higher on the separators
// that cut larger parts.
func dissect(g graph, blocks []Block) []int {
	const smallest, firstStage = 24, 1 << 20
	stage, side := make([]int, len(blocks)), make([]int, len(blocks))
	var split func(part []int, level int)
	split = func(part []int, level int) {
		if len(part) <= smallest {
			return
		}
		low, high, separator := bestCut(g, blocks, part, side)
		for _, b := range separator {
			stage[b] = level
		}
		split(low, level-1)
		split(high, level-1)
	}
	var all []int
	for b := range blocks {
		if !blocks[b].Last {
			all = append(all, b)
		}
	}
	split(all, firstStage)
	return stage
}

// bestCut tries planes across each axis near the middle of a part, and returns
// the cut whose separator is smallest for its balance. side is zeroed scratch.
func bestCut(g graph, blocks []Block, part, side []int) (low, high, separator []int) {
	best := 0.0
	for axis := range 3 {
		at := func(b int) float64 { return blocks[b].Position[axis] }
		slices.SortFunc(part, func(a, b int) int { return cmp.Or(cmp.Compare(at(a), at(b)), a-b) })
		for _, percent := range []int{50, 42, 58} {
			plane := at(part[len(part)*percent/100]) - 1e-6
			for _, b := range part {
				if at(b) < plane {
					side[b] = 1
				}
			}
			var lo, hi, sep []int
			for _, b := range part {
				switch {
				case side[b] == 1:
					lo = append(lo, b)
				case slices.ContainsFunc(g[b], func(n int) bool { return side[n] == 1 }):
					sep = append(sep, b)
				default:
					hi = append(hi, b)
				}
			}
			for _, b := range lo {
				side[b] = 0
			}
			if merit := float64(len(lo)) * float64(len(hi)) / float64(len(sep)+1); merit > best {
				best, low, high, separator = merit, lo, hi, sep
			}
		}
	}
	return low, high, separator
}

type candidate struct{ stage, degree, block int }

type candidates []candidate

func (c candidates) Len() int      { return len(c) }
func (c candidates) Swap(i, j int) { c[i], c[j] = c[j], c[i] }
func (c candidates) Less(i, j int) bool {
	return cmp.Or(c[i].stage-c[j].stage, c[i].degree-c[j].degree, c[i].block-c[j].block) < 0
}
func (c *candidates) Push(x any) { *c = append(*c, x.(candidate)) }
func (c *candidates) Pop() any {
	last := (*c)[len(*c)-1]
	*c = (*c)[:len(*c)-1]
	return last
}

// quotient is the graph during elimination. An eliminated block becomes a
// clique of its neighbours, which is stored as a list and never as edges.
type quotient struct {
	weight  []int
	edges   [][]int // original neighbours that no clique covers
	cliques [][]int // the cliques that each block is in
	members [][]int // of each clique; nil once another has absorbed it
	total   []int   // weight of each clique
	outside []int   // the part of it outside the newest clique
	mark    []int   // pivot + 1, for blocks in the newest clique and cliques that touch it
	degree  []int
}

// minimumDegree orders the blocks stage by stage, always taking the one with
// the least approximate degree. Blocks marked Last follow all others.
func minimumDegree(g graph, blocks []Block, stage []int) []int {
	n := len(blocks)
	q := quotient{
		weight: make([]int, n), edges: make([][]int, n), cliques: make([][]int, n), members: make([][]int, n),
		total: make([]int, n), outside: make([]int, n), mark: make([]int, n), degree: make([]int, n),
	}
	var queue candidates
	var order, last []int
	for b, block := range blocks {
		q.weight[b] = len(block.Equations)
		if block.Last {
			last = append(last, b)
			continue
		}
		for _, neighbour := range g[b] {
			if !blocks[neighbour].Last {
				q.edges[b] = append(q.edges[b], neighbour)
				q.degree[b] += len(blocks[neighbour].Equations)
			}
		}
		heap.Push(&queue, candidate{stage[b], q.degree[b], b})
	}
	done := make([]bool, n)
	for len(queue) > 0 {
		next := heap.Pop(&queue).(candidate)
		if done[next.block] || next.degree != q.degree[next.block] {
			continue
		}
		done[next.block] = true
		order = append(order, next.block)
		for _, b := range q.remove(next.block) {
			heap.Push(&queue, candidate{stage[b], q.degree[b], b})
		}
	}
	return append(order, last...)
}

// remove eliminates a block and returns those whose degree it changed.
func (q *quotient) remove(pivot int) []int {
	stamp := pivot + 1
	q.mark[pivot] = stamp
	var clique []int
	gather := func(list []int) {
		for _, b := range list {
			if q.mark[b] != stamp {
				q.mark[b] = stamp
				clique = append(clique, b)
				q.total[pivot] += q.weight[b]
			}
		}
	}
	gather(q.edges[pivot])
	for _, c := range q.cliques[pivot] {
		gather(q.members[c])
		q.members[c] = nil
	}
	q.members[pivot] = clique
	for _, b := range clique {
		q.cliques[b] = slices.DeleteFunc(q.cliques[b], func(c int) bool { return q.members[c] == nil })
		for _, c := range q.cliques[b] {
			if q.mark[c] != stamp {
				q.mark[c], q.outside[c] = stamp, q.total[c]
			}
			q.outside[c] -= q.weight[b]
		}
	}
	for _, b := range clique {
		q.edges[b] = slices.DeleteFunc(q.edges[b], func(n int) bool { return q.mark[n] == stamp })
		q.degree[b] = q.total[pivot] - q.weight[b]
		for _, n := range q.edges[b] {
			q.degree[b] += q.weight[n]
		}
		for _, c := range q.cliques[b] {
			q.degree[b] += q.outside[c]
			if q.outside[c] == 0 {
				q.members[c] = nil
			}
		}
		q.cliques[b] = append(q.cliques[b], pivot)
	}
	return clique
}
