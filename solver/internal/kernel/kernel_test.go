package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func noise(r *rand.Rand, n int) []float64 {
	x := make([]float64, n)
	for i := range x {
		x[i] = r.NormFloat64()
	}
	return x
}

func TestProductMatchesPlainLoops(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	paths := map[string]func(int, int, int, []float64, int, []float64, int, []float64, int){
		"selected": Product, "portable": portableProduct,
	}
	for name, product := range paths {
		for _, size := range [][3]int{{1, 1, 1}, {11, 3, 2}, {12, 4, 7}, {13, 5, 1}, {70, 33, 48}} {
			m, n, k := size[0], size[1], size[2]
			ldb, ldc := RoundUp(n, TileCols), RoundUp(m, TileRows)
			a, b, c := noise(r, m*k+TileRows), noise(r, ldb*k), noise(r, ldb*ldc)
			product(m, n, k, a, m, b, ldb, c, ldc)
			for i := range m {
				for j := range n {
					want := 0.0
					for p := range k {
						want += a[p*m+i] * b[p*ldb+j]
					}
					if math.Abs(c[j*ldc+i]-want) > 1e-12 {
						t.Fatalf("%s %v: C[%d,%d] = %g, want %g", name, size, i, j, c[j*ldc+i], want)
					}
				}
			}
		}
	}
}

func TestVectorLoopsMatchGonum(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for n := range 40 {
		x, y := noise(r, n), noise(r, n+1)
		if got, want := Dot(x, y), portableDot(x, y); math.Abs(got-want) > 1e-12 {
			t.Errorf("Dot of %d = %g, want %g", n, got, want)
		}
		wantX, wantY := slices.Clone(x), slices.Clone(y)
		Axpy(0.7, x, y)
		Sweep(0.3, -1.1, x, y)
		portableAxpy(0.7, wantX, wantY)
		portableSweep(0.3, -1.1, wantX, wantY)
		if !floats.EqualApprox(x, wantX, 1e-13) || !floats.EqualApprox(y, wantY, 1e-13) {
			t.Errorf("Axpy or Sweep of %d differs", n)
		}
	}
}

func BenchmarkProduct(b *testing.B) {
	const m, n, k = 240, 48, 48
	r := rand.New(rand.NewPCG(3, 3))
	x, y, c := noise(r, m*k), noise(r, n*k), noise(r, m*n)
	for b.Loop() {
		Product(m, n, k, x, m, y, n, c, m)
	}
	b.ReportMetric(2*m*n*k*float64(b.N)/b.Elapsed().Seconds()/1e9, "GFLOP/s")
}
