package shell

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"pushcheck/internal/geom"
)

func testSection(shear float64) Section {
	whole := [3]float64{1, 1, 1}
	return Section{PlaneStress(1000, 0.25, 0.2, whole), PlaneStress(1000, 0.25, 0.008/12, whole), [2]float64{shear, shear}}
}

func stiffness(t *testing.T, corners []geom.Vec, s Section) (*Panel, *mat.SymDense) {
	t.Helper()
	p, err := NewPanel(corners, geom.Vec{1, 0, 0})
	if err != nil {
		t.Fatal(err)
	}
	rows, _ := p.Stiffness(s)
	k := mat.NewSymDense(len(rows), nil)
	for i, row := range rows {
		for j, v := range row {
			if k.SetSym(i, j, v); math.Abs(v-rows[j][i]) > 1e-9 {
				t.Fatalf("entry %d,%d is not symmetric", i, j)
			}
		}
	}
	return p, k
}

func energy(k *mat.SymDense, corners []geom.Vec, field func(geom.Vec) (u, turn geom.Vec)) float64 {
	var d []float64
	for _, c := range corners {
		u, turn := field(c)
		d = append(append(d, u[:]...), turn[:]...)
	}
	v := mat.NewVecDense(len(d), d)
	return mat.Inner(v, k, v)
}

func TestOnlyRigidMotionsAreFree(t *testing.T) {
	warped := []geom.Vec{{0, 0, 0}, {2, 0.1, 1}, {2.3, 1.7, 1.3}, {-0.2, 1.2, 0}}
	for _, corners := range [][]geom.Vec{warped, warped[:3], {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}}} {
		for _, shear := range []float64{0, 60} {
			_, k := stiffness(t, corners, testSection(shear))
			var eigen mat.EigenSym
			eigen.Factorize(k, false)
			if values := eigen.Values(nil); math.Abs(values[5]) > 1e-9 || values[6] < 1e-3 {
				t.Errorf("%v: eigenvalues %.3g, want six zeros", corners, values[:8])
			}
			turn := geom.Vec{0.3, -0.5, 0.8}
			if e := energy(k, corners, func(p geom.Vec) (geom.Vec, geom.Vec) { return geom.Cross(turn, p), turn }); math.Abs(e) > 1e-9 {
				t.Errorf("%v: a rigid rotation stores %g", corners, e)
			}
		}
	}
}

func TestUniformStrainAndCurvatureAreExact(t *testing.T) {
	skewed, strain := []geom.Vec{{0, 0, 0}, {2, 0.1, 0}, {2.3, 1.7, 0}, {-0.2, 1.2, 0}}, geom.Vec{0.3, -0.2, 0.5}
	for _, corners := range [][]geom.Vec{skewed, skewed[:3]} {
		for _, shear := range []float64{0, 60} {
			s := testSection(shear)
			p, k := stiffness(t, corners, s)
			got := energy(k, corners, func(c geom.Vec) (geom.Vec, geom.Vec) {
				x, y := c[0], c[1]
				dx, dy := strain[0]*x+strain[2]*y/2, strain[1]*y+strain[2]*x/2
				return geom.Vec{dx, dy, (x*dx + y*dy) / 2}, geom.Vec{dy, -dx, 0}
			})
			want := floats.Sum(p.Tributary()) * geom.Dot(strain, geom.Add(geom.Axes(s.Membrane).Local(strain), geom.Axes(s.Bending).Local(strain)))
			if math.Abs(got/want-1) > 1e-10 {
				t.Errorf("%d corners, shear %g: energy %g, want %g", len(corners), shear, got, want)
			}
		}
	}
}
