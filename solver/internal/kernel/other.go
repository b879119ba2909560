//go:build !amd64 || purego

package kernel

const accelerated = false

// These stand where the assembly would, and are never reached.
var (
	tile  func(k int, a *float64, lda int, b *float64, ldb int, c *float64, ldc int)
	axpy  func(alpha float64, x, y []float64)
	dot   func(x, y []float64) float64
	sweep func(p, beta float64, l, w []float64)
)
