package kernel

// Product sets C = A·Bᵀ for column-major A (m × k), B (n × k) and C (m × n).
// It may read A and B, and write C, as if m and n were rounded up to whole
// tiles, so the slices and ldc must allow for that.
func Product(m, n, k int, a []float64, lda int, b []float64, ldb int, c []float64, ldc int) {
	if !accelerated {
		portableProduct(m, n, k, a, lda, b, ldb, c, ldc)
		return
	}
	m, n = RoundUp(m, TileRows), RoundUp(n, TileCols)
	// The assembly checks no bounds, so touch the last element of each matrix here.
	_, _, _ = a[(k-1)*lda+m-1], b[(k-1)*ldb+n-1], c[(n-1)*ldc+m-1]
	for i := 0; i < m; i += TileRows {
		for j := 0; j < n; j += TileCols {
			tile(k, &a[i], lda, &b[j], ldb, &c[j*ldc+i], ldc)
		}
	}
}

// Axpy adds alpha·x to the first len(x) elements of y.
func Axpy(alpha float64, x, y []float64) {
	if !accelerated {
		portableAxpy(alpha, x, y)
		return
	}
	axpy(alpha, x, y[:len(x)])
}

// Dot returns the product of x with the first len(x) elements of y.
func Dot(x, y []float64) float64 {
	if !accelerated {
		return portableDot(x, y)
	}
	return dot(x, y[:len(x)])
}

// Sweep is one column of a rank-one update: w −= p·l, then l += beta·w.
func Sweep(p, beta float64, l, w []float64) {
	if !accelerated {
		portableSweep(p, beta, l, w)
		return
	}
	sweep(p, beta, l, w[:len(l)])
}
