// Package frame is the elastic 3D beam in its basic system, free of rigid-body motion.
//
// The six basic forces are the axial force and torque at end J and the
// section moments at the ends: N, T, M3i, M3j, M2i, M2j. Both planes of
// bending have one form: with w the deflection along axis 2 (or 3), the
// moment M3 (or M2) is EI·w″ and the shear V2 (or V3) is −dM/dx.
package frame

import (
	"errors"

	"pushcheck/internal/geom"
)

// Vec holds six basic forces or deformations, or six section forces.
type Vec [6]float64

// Dot returns a · b.
func (a *Vec) Dot(b *Vec) float64 {
	return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] + a[3]*b[3] + a[4]*b[4] + a[5]*b[5]
}

// Add adds s·b to a.
func (a *Vec) Add(s float64, b *Vec) {
	for k := range a {
		a[k] += s * b[k]
	}
}

// Matrix is a symmetric matrix on the basic system.
type Matrix [6]Vec

// Times returns m·v.
func (m *Matrix) Times(v *Vec) Vec {
	return Vec{m[0].Dot(v), m[1].Dot(v), m[2].Dot(v), m[3].Dot(v), m[4].Dot(v), m[5].Dot(v)}
}

// AddOuter adds s·v·vᵀ to m.
func (m *Matrix) AddOuter(s float64, v *Vec) {
	for k := range m {
		m[k].Add(s*v[k], v)
	}
}

// The section forces, in the order of model.Frame.
const (
	P = iota
	V2
	V3
	T
	M2
	M3
)

// plane ties together the shear, the moment and the first basic force of a plane of bending.
type plane struct{ shear, moment, basic int }

var planes = [2]plane{{V2, M3, 2}, {V3, M2, 4}}

// Spec describes a prismatic member.
type Spec struct {
	Length float64
	Axes   geom.Axes
	// Rigidity is EA, GA2, GA3, GJ, EI22, EI33. Zero leaves out a shear
	// deformation, and releases any other action.
	Rigidity    Vec
	Offsets     [2]float64
	RigidFactor float64
	Releases    [2][6]bool
	Fixity      [2][6]float64
}

// release frees one section force at one place, fully or across a spring.
type release struct {
	component int
	x         float64
	// spread is the change in the basic forces per unit of force released.
	spread Vec
}

// Member is a beam with its releases condensed out.
type Member struct {
	Spec
	// K gives basic forces from basic deformations, and Whole does so without releases.
	K, Whole Matrix
	flexible [6][2]float64 // the stretch over which each section force deforms it
	releases []release
}

// ErrUnstable says that a member's releases let it move freely between its joints.
var ErrUnstable = errors.New("its end releases let it move freely")

// New builds a member's stiffness.
func New(s Spec) (*Member, error) {
	m := &Member{Spec: s}
	m.findFlexibleLengths()
	m.invertFlexibility()
	m.K = m.Whole
	for component := range 6 {
		for end, x := range [2]float64{s.Offsets[0], s.Length - s.Offsets[1]} {
			bending := component == M2 || component == M3
			absent := s.Rigidity[component] == 0 && (bending || end == 0 && (component == P || component == T))
			switch {
			case absent:
				m.release(component, x, 0)
			case s.Releases[end][component]:
				if !m.release(component, x, s.Fixity[end][component]) && s.Rigidity[component] != 0 {
					return nil, ErrUnstable
				}
			}
		}
	}
	return m, nil
}

// findFlexibleLengths follows SAP2000: offsets stiffen bending and shear
// only, and one with a release at its face is wholly rigid in that plane.
func (m *Member) findFlexibleLengths() {
	m.flexible[P], m.flexible[T] = [2]float64{0, m.Length}, [2]float64{0, m.Length}
	for _, p := range planes {
		var rigid [2]float64
		for end := range rigid {
			rigid[end] = m.RigidFactor * m.Offsets[end]
			if m.Releases[end][p.moment] || m.Releases[end][p.shear] {
				rigid[end] = m.Offsets[end]
			}
		}
		m.flexible[p.moment] = [2]float64{rigid[0], m.Length - rigid[1]}
		m.flexible[p.shear] = m.flexible[p.moment]
	}
}

// compliance returns the section's deformation per unit force.
func (m *Member) compliance(component int) float64 {
	switch {
	case m.Rigidity[component] != 0:
		return 1 / m.Rigidity[component]
	case component == V2 || component == V3:
		return 0
	default:
		return 1 // released afterwards, so any value serves
	}
}

func (m *Member) invertFlexibility() {
	var f Matrix
	for component, span := range m.flexible {
		gauss2(span[0], span[1], func(x, weight float64) {
			row := m.Row(component, x)
			f.AddOuter(weight*m.compliance(component), &row)
		})
	}
	m.Whole[0][0], m.Whole[1][1] = 1/f[0][0], 1/f[1][1]
	for _, p := range planes {
		i, j := p.basic, p.basic+1
		det := f[i][i]*f[j][j] - f[i][j]*f[i][j]
		m.Whole[i][i], m.Whole[j][j] = f[j][j]/det, f[i][i]/det
		m.Whole[i][j], m.Whole[j][i] = -f[i][j]/det, -f[i][j]/det
	}
}

// release puts a spring in series. It reports false if the action was already free.
func (m *Member) release(component int, x, spring float64) bool {
	r := release{component: component, x: x}
	row := m.Row(component, x)
	k, whole := m.K.Times(&row), m.Whole.Times(&row)
	stiffness := row.Dot(&k) + spring
	if stiffness <= 1e-12*row.Dot(&whole) {
		return false
	}
	m.K.AddOuter(-1/stiffness, &k)
	for i := range m.K {
		for j, v := range m.K[i] {
			if v*v < 1e-26*m.Whole[i][i]*m.Whole[j][j] {
				m.K[i][j] = 0 // rounding would pass for stiffness in a truss joint
			}
		}
	}
	r.spread.Add(1/stiffness, &k)
	m.releases = append(m.releases, r)
	return true
}

// Row returns the share of each basic force in one section force at x.
func (m *Member) Row(component int, x float64) Vec {
	var row Vec
	switch component {
	case P:
		row[0] = 1
	case T:
		row[1] = 1
	}
	for _, p := range planes {
		switch component {
		case p.moment:
			row[p.basic], row[p.basic+1] = 1-x/m.Length, x/m.Length
		case p.shear:
			row[p.basic], row[p.basic+1] = 1/m.Length, -1/m.Length
		}
	}
	return row
}

// Ends holds one value for each global degree of freedom of joints I and J.
type Ends [12]float64

func (e *Ends) add(at int, s float64, v geom.Vec) {
	for k := range v {
		e[at+k] += s * v[k]
	}
}

// Sway returns the movement of J relative to I along axis 2 (plane 0) or 3 (plane 1).
func (m *Member) Sway(plane int) Ends {
	var e Ends
	e.add(0, -1, m.Axes[1+plane])
	e.add(6, 1, m.Axes[1+plane])
	return e
}

// Compatibility returns the basic deformations in terms of the joint displacements.
func (m *Member) Compatibility() [6]Ends {
	var b [6]Ends
	for basic, at := range [2]int{0, 3} {
		b[basic].add(at, -1, m.Axes[0])
		b[basic].add(at+6, 1, m.Axes[0])
	}
	for k, p := range planes {
		for c, s := range m.Sway(k) {
			b[p.basic][c], b[p.basic+1][c] = s/m.Length, -s/m.Length
		}
		slope := geom.Cross(m.Axes[0], m.Axes[1+k])
		b[p.basic].add(3, -1, slope)
		b[p.basic+1].add(9, 1, slope)
	}
	return b
}
