// Package shell is a flat elastic shell of three or four corners: a membrane
// with drilling freedom and a thin or thick plate. Its degrees of freedom are
// six at each corner, in global axes.
package shell

import (
	"errors"
	"math"

	"pushcheck/internal/geom"
)

// bubble is where the membrane's two inner degrees of freedom follow the corners'.
const bubble = 24

type (
	row    [bubble + 2]float64
	matrix [bubble + 2]row
)

func (r *row) add(s float64, b *row) {
	if s != 0 {
		for k := range r {
			r[k] += s * b[k]
		}
	}
}

func (m *matrix) addOuter(s float64, a, b *row) {
	for k := range m {
		m[k].add(s*a[k], b)
	}
}

// addEnergy adds weight·Bᵀ·D·B.
func (m *matrix) addEnergy(weight float64, b *[3]row, d [3][3]float64) {
	for i := range b {
		var stress row
		for j := range b {
			stress.add(d[i][j], &b[j])
		}
		m.addOuter(weight, &b[i], &stress)
	}
}

// Section holds the rigidities per unit width, in the order 11, 22, 12.
type Section struct {
	Membrane, Bending [3][3]float64
	Shear             [2]float64 // zero for a thin plate
}

// PlaneStress returns an isotropic rigidity with a factor on each of its three terms.
func PlaneStress(e, poisson, thickness float64, factors [3]float64) [3][3]float64 {
	d := e * thickness / (1 - poisson*poisson)
	cross := poisson * d * math.Sqrt(factors[0]*factors[1])
	return [3][3]float64{{d * factors[0], cross, 0}, {cross, d * factors[1], 0}, {0, 0, d * (1 - poisson) / 2 * factors[2]}}
}

// Panel is the geometry of one element.
type Panel struct {
	axes    geom.Axes
	outline outline
	warp    []float64 // height of each corner above the mean plane
}

// ErrShape says that corners do not make a convex figure.
var ErrShape = errors.New("its corners do not form a convex triangle or quadrilateral")

// NewPanel lays corners on their mean plane, with axis 1 as near to guide as can be.
func NewPanel(corners []geom.Vec, guide geom.Vec) (*Panel, error) {
	normal := geom.Unit(geom.AreaVector(corners))
	two := geom.Unit(geom.Cross(normal, guide))
	p := &Panel{axes: geom.Axes{geom.Cross(two, normal), two, normal}}
	var centre geom.Vec
	for _, c := range corners {
		centre = geom.Add(centre, geom.Scale(1/float64(len(corners)), c))
	}
	for _, c := range corners {
		local := p.axes.Local(geom.Sub(c, centre))
		p.outline = append(p.outline, [2]float64{local[0], local[1]})
		p.warp = append(p.warp, local[2])
	}
	for _, s := range p.outline.samples(3) {
		if !(s.weight > 0) {
			return nil, ErrShape
		}
	}
	return p, nil
}

// Tributary returns the area that belongs to each corner.
func (p *Panel) Tributary() []float64 {
	areas := make([]float64, len(p.outline))
	for _, s := range p.outline.samples(2) {
		for i := range areas {
			areas[i] += s.weight * s.corner[i]
		}
	}
	return areas
}

// Stiffness returns the stiffness matrix by rows, and the mean membrane
// forces per unit width (11, 22, 12) for each unit displacement.
func (p *Panel) Stiffness(s Section) (stiffness [][]float64, forces [3][]float64) {
	var k matrix
	strain := p.outline.addMembrane(&k, s.Membrane)
	p.outline.addPlate(&k, s.Bending, s.Shear)
	n := 6 * len(p.outline)
	var half matrix
	for i := range n {
		for j, v := range p.global(&k[i]) {
			half[j][i] = v
		}
	}
	for i := range n {
		stiffness = append(stiffness, p.global(&half[i]))
	}
	for c := range forces {
		var force row
		for j := range strain {
			force.add(s.Membrane[c][j], &strain[j])
		}
		forces[c] = p.global(&force)
	}
	return stiffness, forces
}

// Slopes returns the area, and the mean slope along axes 1 and 2 of each corner's shape function.
func (p *Panel) Slopes() (area float64, slopes [][2]float64) {
	centre := p.outline.samples(1)[0]
	return centre.weight, centre.dCorner[:len(p.outline)]
}

// global turns local forces on the mean plane into global ones at the corners.
func (p *Panel) global(r *row) []float64 {
	out := make([]float64, 0, 6*len(p.outline))
	for i, h := range p.warp {
		f := r[6*i:]
		force := p.axes.Global(geom.Vec{f[0], f[1], f[2]})
		moment := p.axes.Global(geom.Vec{f[3] + h*f[1], f[4] - h*f[0], f[5]})
		out = append(append(out, force[:]...), moment[:]...)
	}
	return out
}
