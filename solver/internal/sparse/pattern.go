package sparse

import "slices"

// maxWidth keeps a supernode's slice of the product in the first-level cache.
const maxWidth = 48

// supernode is a run of columns of L stored as one column-major panel.
type supernode struct {
	first, width int
	rows         []int32 // its own columns, then the rows below them
	offset       int     // of the panel among the factor's values
	updates      []update
}

// update says that rows from..to of an earlier supernode are columns of this one.
type update struct{ source, from, to int }

// Pattern is the structure of a matrix and of its factor.
type Pattern struct {
	column   []int // of each equation
	equation []int // of each column
	owner    []int // supernode of each column
	nodes    []supernode
	length   int // of the factor's values
	tallest  int
	effort   float64

	// The matrix's lower triangle by columns, and each entry's place in the factor.
	start []int
	row   []int32
	place []int
}

// Analyse orders the equations of the blocks, numbered from 0, and finds the
// factor's structure. The equations of each clique all couple to each other;
// those numbered beyond the blocks' are ignored.
func Analyse(blocks []Block, cliques [][]int) *Pattern {
	size := 0
	for _, b := range blocks {
		size += len(b.Equations)
	}
	g := connect(blocks, size, cliques)
	e := bestOrder(g, blocks)
	p := &Pattern{column: make([]int, size), owner: make([]int, size), effort: e.effort}
	for _, b := range e.order {
		for _, eq := range blocks[b].Equations {
			p.column[eq] = len(p.equation)
			p.equation = append(p.equation, eq)
		}
	}
	p.groupColumns(blocks, e)
	p.listUpdates()
	p.placeEntries(blocks, g, e.order)
	return p
}

// groupColumns joins each block to its parent when they are adjacent and
// doing so stores few zeros.
func (p *Pattern) groupColumns(blocks []Block, e elimination) {
	first := 0
	for k := 0; k < len(e.order); k++ {
		width, zeros := len(blocks[e.order[k]].Equations), 0
		for start := k; len(e.below[k]) > 0 && e.below[k][0] == k+1; k++ {
			count, next := k-start+1, len(blocks[e.order[k+1]].Equations)
			zeros += count * (len(e.below[k+1]) + 1 - len(e.below[k]))
			if width+next > maxWidth || 8*zeros > (count+1)*(len(e.below[k+1])+1) {
				break
			}
			width += next
		}
		node := supernode{first: first, width: width, offset: p.length}
		for c := first; c < first+width; c++ {
			node.rows = append(node.rows, int32(c))
			p.owner[c] = len(p.nodes)
		}
		for _, q := range e.below[k] {
			node.rows = p.appendColumns(node.rows, blocks[e.order[q]])
		}
		p.nodes = append(p.nodes, node)
		p.length += len(node.rows) * width
		p.tallest = max(p.tallest, len(node.rows))
		first += width
	}
}

func (p *Pattern) appendColumns(list []int32, b Block) []int32 {
	for _, eq := range b.Equations {
		list = append(list, int32(p.column[eq]))
	}
	return list
}

func (p *Pattern) listUpdates() {
	for s, node := range p.nodes {
		for from := node.width; from < len(node.rows); {
			target, to := p.owner[node.rows[from]], from
			for to < len(node.rows) && p.owner[node.rows[to]] == target {
				to++
			}
			p.nodes[target].updates = append(p.nodes[target].updates, update{s, from, to})
			from = to
		}
	}
}

func (p *Pattern) placeEntries(blocks []Block, g graph, order []int) {
	var rows []int32
	for _, b := range order {
		rows = p.appendColumns(rows[:0], blocks[b])
		for _, neighbour := range g[b] {
			rows = p.appendColumns(rows, blocks[neighbour])
		}
		slices.Sort(rows)
		for _, eq := range blocks[b].Equations {
			c := p.column[eq]
			node := &p.nodes[p.owner[c]]
			p.start = append(p.start, len(p.row))
			diagonal, _ := slices.BinarySearch(rows, int32(c))
			for _, r := range rows[diagonal:] {
				local, _ := slices.BinarySearch(node.rows, r)
				p.row = append(p.row, r)
				p.place = append(p.place, node.offset+(c-node.first)*len(node.rows)+local)
			}
		}
	}
	p.start = append(p.start, len(p.row))
}

// Entries returns the length of the slice that holds a matrix of this pattern.
func (p *Pattern) Entries() int { return len(p.row) }

// Index returns the place of entry (i, j), which is also (j, i), in that slice.
func (p *Pattern) Index(i, j int) int {
	row, column := max(p.column[i], p.column[j]), min(p.column[i], p.column[j])
	k, found := slices.BinarySearch(p.row[p.start[column]:p.start[column+1]], int32(row))
	if !found {
		panic("sparse: entry outside the pattern")
	}
	return p.start[column] + k
}

// UpdateBudget returns about how many rank-one updates cost as much as one
// factorisation. An update passes through roughly a third of L at a speed
// bound by memory, and a factorisation clears and loads all of it first.
func (p *Pattern) UpdateBudget() int { return 20 + int(2*p.effort/float64(p.length+1)) }
