//go:build !purego

package kernel

import "golang.org/x/sys/cpu"

var accelerated = cpu.X86.HasAVX2 && cpu.X86.HasFMA

//go:noescape
func tile(k int, a *float64, lda int, b *float64, ldb int, c *float64, ldc int)

//go:noescape
func axpy(alpha float64, x, y []float64)

//go:noescape
func dot(x, y []float64) float64

//go:noescape
func sweep(p, beta float64, l, w []float64)
