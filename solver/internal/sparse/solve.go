package sparse

import "pushcheck/solver/internal/kernel"

// Solve overwrites the leading equations of b with the solution of A·x = b.
func (f *Factor) Solve(b []float64) {
	for c, eq := range f.p.equation {
		f.x[c] = b[eq]
	}
	for s := range f.p.nodes {
		node := &f.p.nodes[s]
		x := f.gather(node)
		for j := range node.width {
			kernel.Axpy(-x[j], f.column(node, j)[j+1:], x[j+1:])
			x[j] /= f.d[node.first+j]
		}
		f.scatter(node, x)
	}
	for s := len(f.p.nodes) - 1; s >= 0; s-- {
		node := &f.p.nodes[s]
		x := f.gather(node)
		for j := node.width - 1; j >= 0; j-- {
			x[j] -= kernel.Dot(f.column(node, j)[j+1:], x[j+1:])
		}
		copy(f.x[node.first:], x[:node.width])
	}
	for c, eq := range f.p.equation {
		b[eq] = f.x[c]
	}
}

// Update turns the factor of A into that of A + sigma·w·wᵀ, where w is zero
// except at equations of one clique. After a ZeroPivot the factor is unusable.
func (f *Factor) Update(sigma float64, equations []int, w []float64) error {
	clear(f.x)
	first := len(f.x)
	for k, eq := range equations {
		if eq < len(f.x) && w[k] != 0 {
			f.x[f.p.column[eq]] = w[k]
			first = min(first, f.p.column[eq])
		}
	}
	// Only the columns on the path to the root of the elimination tree change.
	for first < len(f.x) {
		node := &f.p.nodes[f.p.owner[first]]
		x := f.gather(node)
		for j := first - node.first; j < node.width; j++ {
			p, old := x[j], f.d[node.first+j]
			if p == 0 {
				continue
			}
			d := old + sigma*p*p
			if err := f.setPivot(node.first+j, d); err != nil {
				return err
			}
			kernel.Sweep(p, sigma*p/d, f.column(node, j)[j+1:], x[j+1:])
			sigma *= old / d
		}
		if len(node.rows) == node.width {
			break
		}
		f.scatter(node, x)
		first = int(node.rows[node.width])
	}
	return nil
}

func (f *Factor) gather(node *supernode) []float64 {
	x := f.gathered[:len(node.rows)]
	for k, r := range node.rows {
		x[k] = f.x[r]
	}
	return x
}

func (f *Factor) scatter(node *supernode, x []float64) {
	for k, r := range node.rows {
		f.x[r] = x[k]
	}
}
