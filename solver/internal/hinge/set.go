package hinge

import (
	"math"
	"slices"

	"pushcheck/solver/internal/frame"
)

const (
	// yieldTolerance is the share of its strength by which a hinge may exceed it.
	yieldTolerance = 1e-8
	// viscosity, a share of the member's stiffness, resists flow within a
	// step. It makes the flow unique where yield conditions are redundant.
	viscosity = 1e-10
	// MaxActive is the most faces that can flow at once in one member.
	MaxActive = 12
)

// trial is a hinge's working state within a step.
type trial struct {
	load     [3]float64 // its forces in the simply supported member
	force    [3]float64
	flow     [2]float64 // that hardens each side
	straight [2]float64 // the same had no hinge turned a corner
	segment  [2]int
}

// Set is the hinges of one member in one analysis.
type Set struct {
	member  *frame.Member
	hinges  []Hinge
	states  []state
	plastic frame.Vec // committed plastic part of the basic deformations

	trial   []trial
	elastic frame.Vec // the basic forces if nothing flowed in this step
	active  []face
	// noFalls makes this step hold every falling strength, because with
	// them the member has no stable answer.
	noFalls bool
}

// NewSet returns a member's hinges before any load.
func NewSet(m *frame.Member, hinges []Hinge) Set {
	return Set{member: m, hinges: hinges, states: make([]state, len(hinges)), trial: make([]trial, len(hinges))}
}

// Clone returns a set that can go its own way.
func (s *Set) Clone() Set {
	c := *s
	c.states, c.trial, c.active = slices.Clone(s.states), slices.Clone(s.trial), slices.Clone(s.active)
	return c
}

// Load gives hinge k its forces in the simply supported member.
func (s *Set) Load(k int, force [3]float64) { s.trial[k].load = force }

// Flowing reports whether any hinge flowed in the last call of Forces.
func (s *Set) Flowing() bool { return len(s.active) > 0 }

// Forces returns the basic forces for total basic deformations v, reached in
// one step from the committed state. fixed holds the fixed-end forces.
func (s *Set) Forces(v, fixed *frame.Vec) frame.Vec {
	strain := *v
	strain.Add(-1, &s.plastic)
	s.elastic = s.member.K.Times(&strain)
	s.elastic.Add(1, fixed)
	for k := range s.trial {
		sides := &s.states[k].sides
		s.trial[k].flow, s.trial[k].segment = [2]float64{}, [2]int{sides[0].segment, sides[1].segment}
	}
	q := s.elastic
	previous := s.active
	s.active = s.active[:0]
	if _, found := s.violated(&q); !found {
		return q
	}
	// Starting from the faces that flowed last time saves passes and changes no answer.
	s.active = previous
	for pass := range 4 * last {
		for k := range s.active {
			s.active[k] = s.newFace(s.active[k].faceID)
		}
		var stable bool
		if q, stable = s.project(); !stable && !s.noFalls {
			s.noFalls = true
			return s.Forces(v, fixed)
		}
		for k := range s.trial {
			if pass == 0 {
				s.trial[k].straight = s.trial[k].flow
			}
		}
		if !s.turnCorners() {
			break
		}
	}
	return q
}

// violated sets the hinges' trial forces, and returns the face most exceeded.
func (s *Set) violated(q *frame.Vec) (worst faceID, found bool) {
	most := yieldTolerance
	for k := range s.hinges {
		s.trial[k].force = s.forceAt(k, q)
		if id, excess := s.worst(k); excess > most && !s.isActive(id) {
			worst, most, found = id, excess, true
		}
	}
	return worst, found
}

func (s *Set) forceAt(k int, q *frame.Vec) [3]float64 {
	force := s.trial[k].load
	for c := range s.hinges[k].components {
		force[c] += s.hinges[k].rows[c].Dot(q)
	}
	return force
}

// project finds the flows, all positive, that bring the elastic forces back
// inside every face: the active-set method of Lawson and Hanson on the dual.
func (s *Set) project() (q frame.Vec, stable bool) {
	for range 20 * MaxActive {
		if !s.settleFlows() {
			return q, false
		}
		q = s.elastic
		for k := range s.trial {
			s.trial[k].flow = [2]float64{}
		}
		for k := range s.active {
			f := &s.active[k]
			q.Add(-f.flow, &f.ka)
			if f.facet >= 0 {
				s.trial[f.hinge].flow[f.side] += f.flow
			}
		}
		id, found := s.violated(&q)
		if !found || len(s.active) == MaxActive {
			break
		}
		s.active = append(s.active, s.newFace(id))
	}
	return q, true
}

// settleFlows moves the flows to where the active faces are all met exactly,
// dropping each face whose flow would turn negative on the way.
func (s *Set) settleFlows() bool {
	for len(s.active) > 0 {
		var g gram
		if !g.factor(s.active, viscosity) {
			return false
		}
		var wanted [MaxActive]float64
		for k := range s.active {
			force := s.forceAt(s.active[k].hinge, &s.elastic)
			wanted[k] = s.active[k].excess(&force)
		}
		g.solve(&wanted)
		reach, blocking := math.Inf(1), -1
		for k := range s.active {
			if now := s.active[k].flow; wanted[k] < 0 && now/(now-wanted[k]) < reach {
				reach, blocking = now/(now-wanted[k]), k
			}
		}
		for k := range s.active {
			s.active[k].flow += min(reach, 1) * (wanted[k] - s.active[k].flow)
		}
		if blocking < 0 {
			break
		}
		s.active = slices.Delete(s.active, blocking, blocking+1)
	}
	return true
}

// turnCorners moves each hinge to the segment that its flow lies on, and
// reports whether any moved.
func (s *Set) turnCorners() bool {
	moved := false
	for k := range s.trial {
		h, st, t := &s.hinges[k], &s.states[k], &s.trial[k]
		for side, flow := range t.flow {
			d := &st.sides[side]
			switch {
			case flow > 0 && flow > h.line(st, side, t.segment[side], s.noFalls).until:
				t.segment[side]++
				moved = true
			case t.segment[side] > d.segment && d.worn+flow < h.curve(st, side).x[t.segment[side]]*(1-1e-9):
				t.segment[side]--
				moved = true
			}
		}
	}
	return moved
}
