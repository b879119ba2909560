package hinge

import "math"

const (
	// shedTolerance is the share of its strength that a hinge may carry over
	// into the next step after losing strength.
	shedTolerance = 1e-3
	// lumping is how near, as a share of the deformation there, a hinge must
	// be to a drop to fall with another. SAP2000's default is the same.
	lumping = 0.01
	// overshoot is how far, likewise, a step may pass a corner unnoticed.
	overshoot = 1e-4
)

// Corner returns the share of the trial step at which a hinge first reaches
// a corner of its backbone, or 1. With yield set, point B counts as one.
func (s *Set) Corner(yield bool) float64 {
	earliest := 1.0
	for k := range s.active {
		f := &s.active[k]
		if f.facet < 0 {
			continue
		}
		h, st := &s.hinges[f.hinge], &s.states[f.hinge]
		elastic := s.forceAt(f.hinge, &s.elastic)
		start := s.newFace(f.faceID)
		start.line = h.line(st, f.side, st.sides[f.side].segment, s.noFalls)
		rigid := 0.0
		if before, after := start.excess(&st.force), start.excess(&elastic); before < 0 && after > 0 {
			rigid = before / (before - after)
		}
		if yield && rigid > 0 {
			earliest = min(earliest, rigid)
		}
		d, flow := &st.sides[f.side], s.trial[f.hinge].straight[f.side]
		if corner := h.curve(st, f.side).end(d.segment); d.worn+flow > corner*(1+overshoot) {
			earliest = min(earliest, rigid+(1-rigid)*(corner-d.worn)/flow)
		}
	}
	return earliest
}

// Runaway returns the hinge that flowed most in the trial step, and that
// flow as a share of what only a mechanism attains.
func (s *Set) Runaway() (hinge int, share float64) {
	for k := range s.active {
		f := &s.active[k]
		if r := f.flow / s.hinges[f.hinge].reach; r > share {
			hinge, share = f.hinge, r
		}
	}
	return hinge, share
}

// Loss says whether a hinge now carries more than its strength, and why.
type Loss int

// The losses, from the mildest.
const (
	NoLoss  Loss = iota
	Gradual      // along a steep segment
	Sudden       // down a vertical one
)

// Commit makes the trial step the new starting point.
func (s *Set) Commit() Loss {
	loss := Gradual
	for k := range s.states {
		st := &s.states[k]
		st.force = s.trial[k].force
		st.squeeze = min(st.squeeze, st.force[0])
		st.chosen = st.chosen && st.sides[0].stage != Rigid
	}
	for k := range s.active {
		f := &s.active[k]
		h, st, amount := &s.hinges[f.hinge], &s.states[f.hinge], f.flow
		s.plastic.Add(f.flow, &f.a)
		switch f.facet {
		case compressionCap:
			st.crushed, amount = true, 0
		case tensionCap:
			amount /= h.surface.lever
		}
		if h.wear(st, f.side, s.trial[f.hinge].segment[f.side], amount) {
			loss = Sudden
		}
	}
	s.noFalls = false
	if !s.reposition() {
		return NoLoss
	}
	return loss
}

// Lump takes each flowing hinge that has all but reached a sudden drop over it.
func (s *Set) Lump() {
	for k := range s.active {
		f := &s.active[k]
		h, st := &s.hinges[f.hinge], &s.states[f.hinge]
		c, d := h.curve(st, f.side), &st.sides[f.side]
		if end := c.end(d.segment); d.worn >= end*(1-lumping) && math.IsInf(c.slope(d.segment+1), -1) {
			d.worn = end
			h.wear(st, f.side, 0, 0)
		}
	}
	s.reposition()
}

// reposition moves the active faces to the committed strengths, so that they
// give the tangent for the next step, and reports whether one is exceeded.
func (s *Set) reposition() (overloaded bool) {
	for k := range s.active {
		f := &s.active[k]
		h, st := &s.hinges[f.hinge], &s.states[f.hinge]
		s.trial[f.hinge].segment[f.side] = st.sides[f.side].segment
		*f = s.newFace(f.faceID)
		strength := h.curves[f.side].y[0]
		if h.surface != nil {
			strength = h.surface.scale
		}
		overloaded = overloaded || f.excess(&st.force) > shedTolerance*max(strength, 1e-3)
	}
	return overloaded
}

// Crushed returns a hinge that has reached its axial strength in compression, if any has.
func (s *Set) Crushed() (hinge int, found bool) {
	for k := range s.states {
		if s.states[k].crushed {
			return k, true
		}
	}
	return 0, false
}

// Response returns the committed state of hinge k.
func (s *Set) Response(k int) Response { return s.hinges[k].response(&s.states[k]) }
