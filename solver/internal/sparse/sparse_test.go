package sparse

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// lattice is a grid of blocks joined to their neighbours and to one last block a layer.
func lattice(nx, ny, nz int, size func() int) (blocks []Block, cliques [][]int, n int) {
	add := func(b Block, count int) {
		for range count {
			b.Equations = append(b.Equations, n)
			n++
		}
		blocks = append(blocks, b)
	}
	for i := range nx * ny * nz {
		add(Block{Position: [3]float64{float64(i % nx), float64(i / nx % ny), float64(i / nx / ny)}}, size())
	}
	for range nz {
		add(Block{Last: true}, 3)
	}
	for i := range nx * ny * nz {
		floor := blocks[nx*ny*nz+i/nx/ny].Equations
		cliques = append(cliques, slices.Concat(blocks[i].Equations, floor))
		for axis, stride := range []int{1, nx, nx * ny} {
			if blocks[i].Position[axis] > 0 {
				cliques = append(cliques, slices.Concat(blocks[i].Equations, blocks[i-stride].Equations, floor))
			}
		}
	}
	return blocks, cliques, n
}

type twin struct {
	pattern *Pattern
	values  []float64
	dense   *mat.SymDense
}

func (m twin) addOuter(r *rand.Rand, sigma float64, clique []int) []float64 {
	w := make([]float64, len(clique))
	for k := range w {
		w[k] = r.NormFloat64()
	}
	for a, i := range clique {
		for b, j := range clique[:a+1] {
			m.values[m.pattern.Index(i, j)] += sigma * w[a] * w[b]
			m.dense.SetSym(i, j, m.dense.At(i, j)+sigma*w[a]*w[b])
		}
	}
	return w
}

func randomMatrix(r *rand.Rand, nx, ny, nz int, size func() int) (twin, [][]int) {
	blocks, cliques, n := lattice(nx, ny, nz, size)
	p := Analyse(blocks, cliques)
	m := twin{p, make([]float64, p.Entries()), mat.NewSymDense(n, nil)}
	for _, clique := range cliques {
		for range len(clique) + 2 {
			m.addOuter(r, 1, clique)
		}
	}
	return m, cliques
}

func (m twin) checkSolve(t *testing.T, r *rand.Rand, f *Factor) {
	t.Helper()
	want := make([]float64, m.dense.SymmetricDim())
	for i := range want {
		want[i] = r.NormFloat64()
	}
	var b mat.VecDense
	b.MulVec(m.dense, mat.NewVecDense(len(want), want))
	f.Solve(b.RawVector().Data)
	if d := floats.Distance(b.RawVector().Data, want, 2); !(d < 1e-7) {
		t.Fatalf("solution of %d equations is off by %g", len(want), d)
	}
}

func TestSolveAndUpdateMatchDense(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, grid := range [][3]int{{1, 1, 1}, {3, 1, 2}, {4, 3, 5}, {6, 6, 5}} {
		m, cliques := randomMatrix(r, grid[0], grid[1], grid[2], func() int { return 1 + r.IntN(6) })
		f := NewFactor(m.pattern)
		if err := f.Factorise(m.values); err != nil {
			t.Fatal(err)
		}
		m.checkSolve(t, r, f)
		for _, sigma := range []float64{2, -0.1, -400, 1, -400} {
			clique := cliques[r.IntN(len(cliques))]
			if err := f.Update(sigma, clique, m.addOuter(r, sigma, clique)); err != nil {
				t.Fatal(err)
			}
			m.checkSolve(t, r, f)
		}
		var eigen mat.EigenSym
		eigen.Factorize(m.dense, false)
		want, _ := slices.BinarySearch(eigen.Values(nil), 0)
		if got, _ := f.Negative(); got != want || want == 0 {
			t.Errorf("%v: %d negative pivots, %d negative eigenvalues", grid, got, want)
		}
	}
}

func TestSingularMatrixNamesAnEquation(t *testing.T) {
	p := Analyse([]Block{{Equations: []int{0}}, {Equations: []int{1, 2}}}, [][]int{{1, 2}})
	values := make([]float64, p.Entries())
	values[p.Index(0, 0)], values[p.Index(1, 1)], values[p.Index(2, 2)], values[p.Index(1, 2)] = 1, 3, 3, -3
	var zero ZeroPivot
	if err := NewFactor(p).Factorise(values); !errors.As(err, &zero) || zero.Equation != 2 {
		t.Errorf("got %v, want a zero pivot at equation 2", err)
	}
}

func TestOrderBeatsTheBand(t *testing.T) {
	blocks, cliques, n := lattice(12, 12, 12, func() int { return 3 })
	natural := make([]int, len(blocks))
	for b := range natural {
		natural[b] = b
	}
	band := eliminate(connect(blocks, n, cliques), blocks, natural).effort
	if got := Analyse(blocks, cliques).effort; got > band/2.5 {
		t.Errorf("effort %.3g against %.3g in the natural order", got, band)
	}
}

func BenchmarkFactorise(b *testing.B) {
	m, _ := randomMatrix(rand.New(rand.NewPCG(1, 2)), 9, 7, 20, func() int { return 3 })
	f := NewFactor(m.pattern)
	for b.Loop() {
		if err := f.Factorise(m.values); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(2*m.pattern.effort*float64(b.N)/b.Elapsed().Seconds()/1e9, "GFLOP/s")
}
