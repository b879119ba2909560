package members

import (
	"math"

	"pushcheck/internal/geom"
	"pushcheck/internal/layout"
	"pushcheck/model"
	"pushcheck/solver"
)

// beside sets a hinge just off a support within a frame, to say which side it is on.
const beside = 0.005

// span is the part of a frame between two supports, or between one and the frame's end.
// A column may be drawn through several storeys, and a beam in several pieces.
type span struct {
	ends   [2]float64 // of its clear length, from joint I
	joints [2]float64 // of the supports themselves
	outer  [2]bool    // whether the end is the frame's
	// continues says that the same section runs on, unsupported, in another frame.
	continues [2]bool
	// pinned says that no moment reaches the end, and free that no shear does either.
	pinned, free [2]bool
	clear        float64 // between supports, through any frames that continue it
}

// spanAt returns the span that holds a place.
func (m *member) spanAt(distance float64) span {
	for _, s := range m.spans {
		if distance <= s.joints[1] {
			return s
		}
	}
	return m.spans[len(m.spans)-1]
}

// framing knows what meets at each node.
type framing struct {
	model    *model.Model
	places   *layout.Places
	stations [][]solver.Station
	// holds says, for beams and then for other members, which nodes support them.
	holds [2]map[int]bool
	ends  map[int][][2]int // the frames that end at a node, and with which end
	// fixing counts the frames, shells and supports that resist the rotation of a node.
	fixing map[int]int
}

func (fr *framing) held(frame, node int) bool {
	if fr.places.Kind(&fr.model.Frames[frame]) == layout.Beam {
		return fr.holds[0][node]
	}
	return fr.holds[1][node]
}

func newFraming(m *model.Model, places *layout.Places, s *solver.Structure) *framing {
	fr := &framing{model: m, places: places, holds: [2]map[int]bool{{}, {}}, ends: map[int][][2]int{}, fixing: map[int]int{}}
	for k, j := range m.Joints {
		fr.holds[0][k] = j.Restraint[2] || j.Spring[2] > 0
		fr.holds[1][k] = j.Restraint[0] || j.Restraint[1]
		fr.fixing[k] = btoi(j.Restraint[3] || j.Restraint[4] || j.Spring[3] > 0 || j.Spring[4] > 0)
	}
	for _, d := range m.Diaphragms {
		for _, name := range d.Joints {
			fr.holds[1][places.JointIndex(name)] = true
		}
	}
	for k := range m.Areas {
		slab := btoi(!layout.IsWall(places.Corners(&m.Areas[k])))
		for _, name := range m.Areas[k].Joints {
			fr.holds[slab][places.JointIndex(name)] = true
			fr.fixing[places.JointIndex(name)] += btoi(m.Areas[k].Section != "")
		}
	}
	for k := range m.Frames {
		kind, stations := places.Kind(&m.Frames[k]), s.Stations(k)
		fr.stations = append(fr.stations, stations)
		for _, st := range stations {
			fr.holds[0][st.Node] = fr.holds[0][st.Node] || kind != layout.Beam
			fr.holds[1][st.Node] = fr.holds[1][st.Node] || kind != layout.Column
			fr.fixing[st.Node]++
		}
		for end, node := range [2]int{stations[0].Node, stations[len(stations)-1].Node} {
			fr.ends[node] = append(fr.ends[node], [2]int{k, end})
		}
	}
	return fr
}

// supports returns the distances of a frame's ends and of the supports between them.
func (fr *framing) supports(frame int) []float64 {
	var at []float64
	for k, st := range fr.stations[frame] {
		if k == 0 || k == len(fr.stations[frame])-1 || fr.held(frame, st.Node) {
			at = append(at, st.Distance)
		}
	}
	return at
}

// next returns the frame, and its end, that carries a frame straight on from an unsupported end.
func (fr *framing) next(frame, end int) (other [2]int, found bool) {
	outward := func(frame, end int) geom.Vec {
		f := &fr.model.Frames[frame]
		return geom.Scale(float64(2*end-1), geom.Unit(geom.Sub(fr.places.Joint(f.J), fr.places.Joint(f.I))))
	}
	stations := fr.stations[frame]
	node := stations[end*(len(stations)-1)].Node
	if fr.held(frame, node) {
		return other, false
	}
	for _, other := range fr.ends[node] {
		if geom.Dot(outward(frame, end), outward(other[0], other[1])) < -0.999 {
			return other, true
		}
	}
	return other, false
}

// beyond returns the clear length from a frame's end to the next support.
func (fr *framing) beyond(frame, end int) (length float64) {
	for range fr.model.Frames {
		other, found := fr.next(frame, end)
		if !found {
			break
		}
		frame, end = other[0], 1-other[1]
		at := fr.supports(frame)
		if last := len(at) - 1; last > 1 {
			return length + math.Abs(at[other[1]*last]-at[1+other[1]*(last-2)])
		}
		length += at[1] - fr.model.Frames[frame].Offsets[end]
	}
	return length
}

func findSpans(m *model.Model, places *layout.Places, s *solver.Structure) [][]span {
	fr := newFraming(m, places, s)
	all := make([][]span, len(m.Frames))
	for k, f := range m.Frames {
		at := fr.supports(k)
		for i := 1; i < len(at); i++ {
			one := span{joints: [2]float64{at[i-1], at[i]}, outer: [2]bool{i == 1, i == len(at)-1}}
			one.ends = [2]float64{max(at[i-1]+beside, f.Offsets[0]), min(at[i]-beside, at[len(at)-1]-f.Offsets[1])}
			for end, face := range [2]float64{f.Offsets[0], at[i] - f.Offsets[1]} {
				if one.outer[end] {
					other, found := fr.next(k, end)
					one.ends[end], one.continues[end] = face, found && m.Frames[other[0]].Section == f.Section
					one.clear += fr.beyond(k, end)
					node := fr.stations[k][end*(len(fr.stations[k])-1)].Node
					one.pinned[end] = fr.fixing[node] == 1 && node < len(m.Joints)
					one.free[end] = one.pinned[end] && !fr.held(k, node)
				}
			}
			if one.ends[1] > one.ends[0] {
				one.clear += one.ends[1] - one.ends[0]
				all[k] = append(all[k], one)
			}
		}
		if all[k] == nil {
			length := at[len(at)-1] - f.Offsets[0] - f.Offsets[1]
			all[k] = []span{{joints: [2]float64{0, at[len(at)-1]}, ends: [2]float64{f.Offsets[0], f.Offsets[0] + length}, outer: [2]bool{true, true}, clear: length}}
		}
	}
	return all
}
