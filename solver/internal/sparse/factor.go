package sparse

import (
	"fmt"
	"math"

	"pushcheck/solver/internal/kernel"
)

// vanishing is the share of its diagonal entry under which a pivot is rounding error.
const vanishing = 1e-12

// ZeroPivot reports that a matrix is singular at an equation.
type ZeroPivot struct{ Equation int }

func (z ZeroPivot) Error() string { return fmt.Sprintf("zero pivot at equation %d", z.Equation) }

// Factor is L·D·Lᵀ with its workspace.
type Factor struct {
	p        *Pattern
	values   []float64
	d        []float64
	diagonal []float64 // of the matrix, to judge pivots by

	local           []int32 // a row's place in the supernode at hand
	scaled, product []float64
	x, gathered     []float64
}

// NewFactor allocates a factor; Factorise gives it its values.
func NewFactor(p *Pattern) *Factor {
	n := len(p.column)
	return &Factor{
		p: p, values: make([]float64, p.length+kernel.TileRows),
		d: make([]float64, n), diagonal: make([]float64, n), local: make([]int32, n),
		scaled:  make([]float64, maxWidth*maxWidth),
		product: make([]float64, kernel.RoundUp(p.tallest, kernel.TileRows)*maxWidth),
		x:       make([]float64, n), gathered: make([]float64, p.tallest),
	}
}

// Factorise decomposes the matrix whose entries are placed by Pattern.Index.
// Its only error is a ZeroPivot, after which the factor is unusable.
func (f *Factor) Factorise(matrix []float64) error {
	clear(f.values)
	for k, v := range matrix {
		f.values[f.p.place[k]] = v
	}
	for c := range f.diagonal {
		f.diagonal[c] = math.Abs(matrix[f.p.start[c]])
	}
	for s := range f.p.nodes {
		node := &f.p.nodes[s]
		for k, r := range node.rows {
			f.local[r] = int32(k)
		}
		for _, u := range node.updates {
			f.subtract(node, u)
		}
		if err := f.factorPanel(node); err != nil {
			return err
		}
	}
	return nil
}

// column returns column j of a supernode's panel, with an entry for each of its rows.
func (f *Factor) column(node *supernode, j int) []float64 {
	return f.values[node.offset+j*len(node.rows):][:len(node.rows)]
}

// subtract takes an earlier supernode's share, L·D·Lᵀ, from the target's panel.
func (f *Factor) subtract(target *supernode, u update) {
	source := &f.p.nodes[u.source]
	rows := source.rows[u.from:]
	m, n := len(rows), u.to-u.from
	ldb, ldc := kernel.RoundUp(n, kernel.TileCols), kernel.RoundUp(m, kernel.TileRows)
	for k := range source.width {
		d, scaled := f.d[source.first+k], f.scaled[k*ldb:][:n]
		for j, l := range f.column(source, k)[u.from:u.to] {
			scaled[j] = d * l
		}
	}
	kernel.Product(m, n, source.width, f.values[source.offset+u.from:], len(source.rows), f.scaled, ldb, f.product, ldc)

	// Rows that are adjacent in the source are mostly adjacent in the target too.
	for from := 0; from < m; {
		at, to := int(f.local[rows[from]]), from+1
		for to < m && int(f.local[rows[to]]) == at+to-from {
			to++
		}
		for j := range min(n, to) {
			kernel.Axpy(-1, f.product[j*ldc+from:j*ldc+to], f.column(target, int(rows[j])-target.first)[at:])
		}
		from = to
	}
}

func (f *Factor) factorPanel(node *supernode) error {
	for j := range node.width {
		column := f.column(node, j)[j:]
		for k := range j {
			earlier := f.column(node, k)[j:]
			kernel.Axpy(-earlier[0]*f.d[node.first+k], earlier, column)
		}
		if err := f.setPivot(node.first+j, column[0]); err != nil {
			return err
		}
		inverse := 1 / column[0]
		for i := range column {
			column[i] *= inverse
		}
	}
	return nil
}

func (f *Factor) setPivot(c int, d float64) error {
	if math.IsNaN(d) || math.Abs(d) <= vanishing*f.diagonal[c] {
		return ZeroPivot{f.p.equation[c]}
	}
	f.d[c] = d
	return nil
}

// Negative returns the number of negative eigenvalues, and the equation of
// the first negative pivot if there is one.
func (f *Factor) Negative() (count, equation int) {
	for c := len(f.d) - 1; c >= 0; c-- {
		if f.d[c] < 0 {
			count, equation = count+1, f.p.equation[c]
		}
	}
	return count, equation
}
