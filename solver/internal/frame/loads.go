package frame

import (
	"math"
	"slices"
)

// Load is forces along and moments about the local axes. It is distributed
// linearly between its two distances, or else acts at the first.
type Load struct {
	Point     bool
	Distances [2]float64
	Values    [2]Vec
}

// Effect is what loads along a member do while its joints are held.
type Effect struct {
	// Joints are the loads that reach the joints of the simply supported
	// member, with all axial load and torque at I.
	Joints Ends
	// Fixed are the basic forces that then restore compatibility.
	Fixed Vec
	// MeanAxial is the mean axial force less that at J.
	MeanAxial float64
}

func gauss2(a, b float64, f func(x, weight float64)) {
	middle, half := (a+b)/2, (b-a)/2
	f(middle-half/math.Sqrt(3), half)
	f(middle+half/math.Sqrt(3), half)
}

// lump replaces a load by point loads that have the same effect on anything
// whose influence line is a cubic between the given breaks, which are sorted.
func (l Load) lump(breaks []float64, f func(at float64, value Vec)) {
	if l.Point {
		f(l.Distances[0], l.Values[0])
		return
	}
	from, end := l.Distances[0], l.Distances[1]
	for k := 0; from < end; k++ {
		to := end
		if k < len(breaks) {
			to = min(max(breaks[k], from), end)
		}
		for g, weight := range [3]float64{5. / 18, 8. / 18, 5. / 18} {
			if to > from {
				x := from + (to-from)*(0.5+float64(g-1)*math.Sqrt(0.15))
				t := (x - l.Distances[0]) / (end - l.Distances[0])
				var v Vec
				v.Add(weight*(to-from)*(1-t), &l.Values[0])
				v.Add(weight*(to-from)*t, &l.Values[1])
				f(x, v)
			}
		}
		from = to
	}
}

// inPlane returns a load's force along, and its moment in the sense of the
// slope of, one plane's deflection.
func inPlane(v Vec, plane int) (force, moment float64) {
	if plane == 0 {
		return v[1], v[5]
	}
	return v[2], -v[4]
}

// underPoint returns the simply supported section forces at x for a point load.
func (m *Member) underPoint(at float64, v Vec, x float64) Vec {
	var s Vec
	// A load exactly on a section counts as lying on its side away from midspan.
	before := x < at || x == at && 2*x > m.Length
	if before {
		s[P], s[T] = v[0], v[3]
	}
	for k, p := range planes {
		force, moment := inPlane(v, k)
		if before {
			s[p.shear] = (force*(m.Length-at) - moment) / m.Length
			s[p.moment] = -s[p.shear] * x
		} else {
			s[p.shear] = (-force*at - moment) / m.Length
			s[p.moment] = s[p.shear] * (m.Length - x)
		}
	}
	return s
}

// Simple returns the section forces at x in the simply supported member.
func (m *Member) Simple(loads []Load, x float64) Vec {
	var sum Vec
	for _, l := range loads {
		l.lump([]float64{x}, func(at float64, v Vec) {
			s := m.underPoint(at, v, x)
			sum.Add(1, &s)
		})
	}
	return sum
}

// Hold returns the effect of loads on the member with its joints held.
func (m *Member) Hold(loads []Load) Effect {
	var e Effect
	var deformation Vec
	breaks := slices.Concat(m.flexible[M2][:], m.flexible[M3][:])
	slices.Sort(breaks)
	for _, l := range loads {
		l.lump(breaks, func(at float64, v Vec) {
			m.carry(&e, at, v)
			m.deform(&deformation, at, v)
		})
	}
	held := m.Whole.Times(&deformation)
	e.Fixed.Add(-1, &held)
	// Each release is let go in turn; its spread allows for those before it.
	for _, r := range m.releases {
		row := m.Row(r.component, r.x)
		e.Fixed.Add(-(row.Dot(&e.Fixed) + m.Simple(loads, r.x)[r.component]), &r.spread)
	}
	return e
}

// carry passes a point load to the joints.
func (m *Member) carry(e *Effect, at float64, v Vec) {
	e.MeanAxial += v[0] * at / m.Length
	e.Joints.add(0, v[0], m.Axes[0])
	e.Joints.add(3, v[3], m.Axes[0])
	for k := range planes {
		force, moment := inPlane(v, k)
		atJ := (force*at + moment) / m.Length
		e.Joints.add(0, force-atJ, m.Axes[1+k])
		e.Joints.add(6, atJ, m.Axes[1+k])
	}
}

// deform adds, by virtual work, the basic deformations that a point load causes.
func (m *Member) deform(deformation *Vec, at float64, v Vec) {
	for component, span := range m.flexible {
		cut := min(max(at, span[0]), span[1])
		add := func(x, weight float64) {
			row := m.Row(component, x)
			deformation.Add(weight*m.compliance(component)*m.underPoint(at, v, x)[component], &row)
		}
		gauss2(span[0], cut, add)
		gauss2(cut, span[1], add)
	}
}
