// Package kernel has the dense loops of the sparse factorisation: AVX2/FMA
// assembly where the processor has it, gonum elsewhere and under the purego tag.
package kernel

import (
	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
)

// Product works on whole tiles of TileRows by TileCols.
const (
	TileRows = 12
	TileCols = 4
)

// RoundUp returns the least multiple of tile that is at least n.
func RoundUp(n, tile int) int { return (n + tile - 1) / tile * tile }

// portableProduct is Product on gonum, to which a column-major matrix is its transpose.
func portableProduct(m, n, k int, a []float64, lda int, b []float64, ldb int, c []float64, ldc int) {
	blas64.Implementation().Dgemm(blas.Trans, blas.NoTrans, n, m, k, 1, b, ldb, a, lda, 0, c, ldc)
}

func portableAxpy(alpha float64, x, y []float64) { floats.AddScaled(y[:len(x)], alpha, x) }

func portableDot(x, y []float64) float64 { return floats.Dot(x, y[:len(x)]) }

func portableSweep(p, beta float64, l, w []float64) {
	portableAxpy(-p, l, w)
	portableAxpy(beta, w[:len(l)], l)
}
