// Package modal finds the lowest modes of vibration.
//
// It builds a Krylov space of K⁻¹M, orthonormal in M, and takes its Ritz
// vectors: band Lanczos with full reorthogonalisation. Working with K⁻¹M
// lets unknowns be massless. A Sturm count confirms that no mode was skipped.
package modal

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"pushcheck/solver/internal/kernel"
	"pushcheck/solver/internal/sparse"
	"pushcheck/solver/internal/system"
)

const (
	// band starting vectors find roots repeated that often without a restart.
	band = 3
	// tolerance bounds the relative residual of a mode, and repeated is the
	// relative gap under which two roots count as one.
	tolerance, repeated = 1e-8, 1e-7
)

// Mode is a mode with unit modal mass.
type Mode struct {
	Eigenvalue float64 // ω²
	Shape      []float64
}

type space struct {
	s      *system.System
	factor *sparse.Factor
	random *rand.Rand
	// For each basis vector v: v, M·v and K⁻¹·M·v.
	basis, inertia, image [][]float64
	projected             [][]float64 // vᵀ·M·K⁻¹·M·v, lower triangle
	next                  int         // the image that yields the next basis vector
}

// Lowest returns count modes, or all of them if there are fewer. factor is
// that of the stiffness matrix.
func Lowest(ctx context.Context, s *system.System, stiffness []float64, factor *sparse.Factor, count int) ([]Mode, error) {
	sp := &space{s: s, factor: factor, random: rand.New(rand.NewPCG(1, 1))}
	for range band {
		sp.addRandom()
	}
	for size := 2*count + 4*band; ; size += size/4 + band {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		complete := !sp.grow(size)
		if len(sp.basis) == 0 {
			return nil, nil
		}
		modes, converged := sp.ritz(count)
		if converged && !complete && sp.skipped(stiffness, modes) {
			converged = false
			for range band {
				sp.addRandom()
			}
		}
		if complete || converged {
			align(s, modes)
			return modes[:min(count, len(modes))], nil
		}
		if size > 30*count+600 {
			return nil, errors.New("the modes did not converge; look for members whose stiffness differs by many orders")
		}
	}
}

// grow extends the space, and reports false once it holds every mode.
func (sp *space) grow(size int) bool {
	for len(sp.basis) < size {
		if sp.next < len(sp.image) {
			sp.add(append([]float64(nil), sp.image[sp.next]...))
			sp.next++
		} else if !sp.addRandom() {
			return false
		}
	}
	return true
}

func (sp *space) addRandom() bool {
	v := make([]float64, sp.s.Size)
	for eq := range sp.s.Free {
		v[eq] = sp.random.NormFloat64()
	}
	return sp.add(v)
}

// add orthogonalises v and makes it a basis vector, unless nothing is left of it.
func (sp *space) add(v []float64) bool {
	mv := make([]float64, len(v))
	sp.s.Inertia(mv, v)
	before := kernel.Dot(v, mv)
	for range 2 {
		for k, b := range sp.basis {
			kernel.Axpy(-kernel.Dot(sp.inertia[k], v), b, v)
		}
	}
	sp.s.Inertia(mv, v)
	after := kernel.Dot(v, mv)
	if !(after > 1e-18*before) {
		return false
	}
	floats.Scale(1/math.Sqrt(after), v)
	floats.Scale(1/math.Sqrt(after), mv)
	clear(mv[sp.s.Free:])
	image := append([]float64(nil), mv...)
	sp.factor.Solve(image)
	sp.basis, sp.inertia, sp.image = append(sp.basis, v), append(sp.inertia, mv), append(sp.image, image)
	row := make([]float64, len(sp.basis))
	for k := range row {
		row[k] = kernel.Dot(sp.inertia[k], image)
	}
	sp.projected = append(sp.projected, row)
	return true
}

// ritz returns the lowest count modes of the space and any that repeat the last.
func (sp *space) ritz(count int) (modes []Mode, converged bool) {
	n := len(sp.basis)
	h := mat.NewSymDense(n, nil)
	for i, row := range sp.projected {
		for j, v := range row {
			h.SetSym(i, j, v)
		}
	}
	var eigen mat.EigenSym
	var vectors mat.Dense
	eigen.Factorize(h, true)
	eigen.VectorsTo(&vectors)
	values := eigen.Values(nil) // 1/ω², rising
	converged = true
	residual, force := make([]float64, sp.s.Size), make([]float64, sp.s.Size)
	for k := n - 1; k >= 0 && values[k] > 1e-14*values[n-1]; k-- {
		if len(modes) >= count && values[k] < values[k+1]*(1-repeated) {
			break
		}
		// The images have the right values at the massless unknowns too.
		shape := make([]float64, sp.s.Size)
		clear(residual)
		for i := range n {
			kernel.Axpy(vectors.At(i, k)/values[k], sp.image[i], shape)
			kernel.Axpy(vectors.At(i, k), sp.basis[i], residual)
		}
		floats.Sub(residual, shape)
		sp.s.Inertia(force, residual)
		// Rounding in a solution grows with the spread of the roots.
		allowed := max(tolerance, 1e-11*values[n-1]/values[k])
		converged = converged && kernel.Dot(force, residual) < allowed*allowed
		modes = append(modes, Mode{1 / values[k], shape})
	}
	return modes, converged
}

// skipped reports whether K − σM has more negative pivots than there are modes below σ.
func (sp *space) skipped(stiffness []float64, modes []Mode) bool {
	f := sparse.NewFactor(sp.s.Pattern)
	top := modes[len(modes)-1].Eigenvalue
	for _, margin := range [3]float64{1e-5, 1e-4, 1e-3} {
		if shift := top * (1 - margin); f.Factorise(sp.s.Shifted(stiffness, shift)) == nil {
			below, _ := f.Negative()
			return below > len(modes) || below > 0 && modes[below-1].Eigenvalue > top*(1-margin/2)
		}
	}
	return true
}
