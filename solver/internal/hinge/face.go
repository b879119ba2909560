package hinge

import "pushcheck/solver/internal/frame"

// The facet numbers of the two ends of an interaction surface.
const (
	compressionCap = -1
	tensionCap     = -2
)

// faceID names one plane yield condition in a member.
type faceID struct {
	hinge, side  int
	level, facet int // of an interaction surface
}

// face is the condition normal·force ≤ bound + strength, with its plastic flow in this step.
type face struct {
	faceID
	normal [3]float64
	bound  float64
	line   line      // the strength; zero on a cap
	a, ka  frame.Vec // the normal in basic forces, and K times it
	whole  float64   // the stiffness against it of the member without releases
	flow   float64
}

func (f *face) excess(force *[3]float64) float64 {
	return f.normal[0]*force[0] + f.normal[1]*force[1] + f.normal[2]*force[2] - f.bound - f.line.start
}

// hardensWith reports whether flow on one face raises the strength of the other.
func (f *face) hardensWith(g *face) bool {
	return f.hinge == g.hinge && f.side == g.side && f.facet >= 0 && g.facet >= 0
}

func (s *Set) newFace(id faceID) face {
	h := &s.hinges[id.hinge]
	f := face{faceID: id}
	s.position(&f)
	for k := range h.components {
		f.a.Add(f.normal[k], &h.rows[k])
	}
	f.ka = s.member.K.Times(&f.a)
	whole := s.member.Whole.Times(&f.a)
	f.whole = f.a.Dot(&whole)
	return f
}

// position sets a face's plane from its hinge's state and trial segment.
func (s *Set) position(f *face) {
	h, st := &s.hinges[f.hinge], &s.states[f.hinge]
	switch {
	case h.surface == nil:
		f.normal[0] = sign(f.side)
	case f.facet == compressionCap:
		f.normal[0], f.bound = -1, -h.surface.levels[0]
		return
	case f.facet == tensionCap:
		f.normal[0], f.bound = 1, h.surface.levels[len(h.surface.levels)-1]
		return
	default:
		intercept, slope := h.surface.facet(f.level, f.facet)
		n, size := h.surface.normals[f.facet], st.size()
		f.normal, f.bound = [3]float64{-size * slope, n[0], n[1]}, size*intercept
	}
	f.line = h.line(st, f.side, s.trial[f.hinge].segment[f.side], s.noFalls)
}

// worst returns the face that a hinge's trial forces are furthest outside,
// and by what share of the hinge's strength.
func (s *Set) worst(k int) (faceID, float64) {
	h, st, t := &s.hinges[k], &s.states[k], &s.trial[k]
	id := faceID{hinge: k}
	if h.surface == nil {
		if t.force[0] < 0 {
			id.side = 1
		}
		strength := h.curves[id.side].y[0] + st.sides[id.side].shift
		if st.sides[id.side].stage != Rigid || t.flow[id.side] > 0 {
			l := h.line(st, id.side, t.segment[id.side], s.noFalls)
			strength = l.start + l.slope*t.flow[id.side]
		}
		return id, (sign(id.side)*t.force[0] - strength) / max(h.curves[0].y[0], h.curves[1].y[0], 1e-6)
	}

	if levels := h.surface.levels; h.surface.axial {
		low, high := levels[0], levels[len(levels)-1]
		if over := t.force[0]/low - 1; over > yieldTolerance {
			id.facet = compressionCap
			return id, over
		}
		if over := t.force[0]/high - 1; over > yieldTolerance && !s.isActive(faceID{hinge: k, facet: tensionCap}) {
			id.facet = tensionCap
			return id, over
		}
	}
	size := st.size()
	if h.surface.clearlyInside(&t.force, size) {
		return id, -1
	}
	var excess float64
	id.level, id.facet, excess = h.surface.nearest(&t.force, size)
	if excess > 0 {
		l := h.line(st, 0, t.segment[0], s.noFalls)
		excess -= l.start + l.slope*t.flow[0]
	}
	return id, excess / h.surface.scale
}

func (s *Set) isActive(id faceID) bool {
	for k := range s.active {
		if s.active[k].faceID == id {
			return true
		}
	}
	return false
}
