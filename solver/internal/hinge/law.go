package hinge

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"pushcheck/model"
	"pushcheck/solver/internal/frame"
)

// gentle is the steepest fall, as a share of the member's own stiffness at the
// hinge, that is followed directly. Two such hinges cannot make it snap back.
const gentle = 0.2

// Law is a hinge property prepared for analysis. It is never changed.
type Law struct {
	components []int    // the section forces it limits: one, or P, M2, M3
	curves     [2]curve // positive and negative, for a single action
	reversal   float64  // the opposite strength changes by this times the gain
	noLimits   bool

	surface        *surface
	axials, angles []float64 // the angles wrap round at both ends
	table          [][]curve // by axial force and angle
}

// NewLaw checks a property and prepares it.
func NewLaw(p *model.HingeProperty) (*Law, error) {
	if p.NeedsSection() {
		return nil, errors.New("its yield values are still to be worked out from a section")
	}
	single := []model.Action{model.P, model.V2, model.V3, model.T, model.M2, model.M3}
	component := slices.Index(single, p.Action)
	if component < 0 {
		return newInteracting(p)
	}
	l := &Law{components: []int{component}, reversal: -1, noLimits: p.Positive.NoLimits}
	if p.Hardening == model.Isotropic {
		l.reversal = 1
	}
	for k, b := range [2]model.Backbone{p.Positive, p.Negative} {
		if err := checkBackbone(b); err != nil {
			return nil, err
		}
		l.curves[k] = newCurve(b, p.Extrapolate)
	}
	return l, nil
}

func checkBackbone(b model.Backbone) error {
	if b.B.Deformation != 0 || b.C.Deformation < 0 || b.D.Deformation < b.C.Deformation || b.E.Deformation < b.D.Deformation {
		return errors.New("its deformation must be zero at B and never decrease from B to E")
	}
	if min(b.B.Force, b.C.Force, b.D.Force, b.E.Force) < 0 {
		return errors.New("its backbone changes sign")
	}
	return nil
}

func newInteracting(p *model.HingeProperty) (*Law, error) {
	if p.Interaction == nil || len(p.Interaction.Curves) == 0 {
		return nil, fmt.Errorf("action %q needs a yield surface and backbones", p.Action)
	}
	s, err := newSurface(p.Action, p.Interaction.Surface)
	if err != nil {
		return nil, err
	}
	l := &Law{components: []int{frame.P, frame.M2, frame.M3}, surface: s}
	given := map[[2]float64]curve{}
	for _, c := range p.Interaction.Curves {
		if err := checkBackbone(c.Backbone); err != nil {
			return nil, err
		}
		if c.Backbone.B.Force != 1 {
			return nil, errors.New("its backbones must have a moment ratio of 1 at B")
		}
		one := newCurve(c.Backbone, p.Extrapolate)
		one.y[0] = 1
		given[[2]float64{c.Axial, c.Angle}] = one
		l.axials, l.angles = append(l.axials, c.Axial), append(l.angles, c.Angle)
		l.noLimits = l.noLimits || c.Backbone.NoLimits
	}
	slices.Sort(l.axials)
	slices.Sort(l.angles)
	l.axials, l.angles = slices.Compact(l.axials), slices.Compact(l.angles)
	if len(given) != len(l.axials)*len(l.angles) {
		return nil, errors.New("it needs a backbone for every pairing of its axial forces and angles")
	}
	first, final := l.angles[0], l.angles[len(l.angles)-1]
	for _, axial := range l.axials {
		var row []curve
		for _, angle := range slices.Concat([]float64{final}, l.angles, []float64{first}) {
			row = append(row, given[[2]float64{axial, angle}])
		}
		l.table = append(l.table, row)
	}
	l.angles = slices.Concat([]float64{final - 2*math.Pi}, l.angles, []float64{first + 2*math.Pi})
	return l, nil
}

// curveAt interpolates an interacting hinge's backbone. Outside the axial
// forces that were given, the nearest holds.
func (l *Law) curveAt(axial, angle float64) curve {
	i, s := bracket(l.axials, axial)
	j, t := bracket(l.angles, angle)
	low, high := l.table[i], l.table[min(i+1, len(l.table)-1)]
	return low[j].blend(low[j+1], t).blend(high[j].blend(high[j+1], t), min(max(s, 0), 1))
}

// Hinge is a law at one place in a member. It is never changed.
type Hinge struct {
	*Law
	// X is its distance from the member's end I.
	X      float64
	rows   [3]frame.Vec // its forces in terms of the basic ones
	curves [2]curve     // the law's, after any limit on slope
	// steepest is the fall that is still gentle, and flattest the limit on
	// slope, zero for none.
	steepest, flattest float64
	// reach is a plastic deformation that only a mechanism attains in one step.
	reach float64
}

// Place puts a law at x in a member. slopeLimit is that of model.Hinge, and
// length that of the frame that it refers to.
func (l *Law) Place(m *frame.Member, x, slopeLimit, length float64) Hinge {
	h := Hinge{Law: l, X: x, curves: l.curves, reach: 0.5}
	for k, component := range l.components {
		h.rows[k] = m.Row(component, x)
	}
	if h.Translates() {
		h.reach *= length
	}
	k := m.K.Times(&h.rows[0])
	h.steepest = gentle * h.rows[0].Dot(&k)
	h.flattest = slopeLimit * m.Rigidity[l.components[len(l.components)-1]] / length
	if h.flattest > 0 {
		h.curves[0].flatten(h.flattest)
		h.curves[1].flatten(h.flattest)
	}
	return h
}

// Translates reports whether the law's deformation is a length, not a rotation.
func (l *Law) Translates() bool { return l.surface == nil && l.components[0] <= frame.V3 }

// Pick returns the section forces that the law limits.
func (l *Law) Pick(section frame.Vec) (force [3]float64) {
	for k, component := range l.components {
		force[k] = section[component]
	}
	return force
}
