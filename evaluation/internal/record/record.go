// Package record keeps every step of a push, so that the building's state can
// be read at a demand that is known only afterwards.
package record

import (
	"math"

	"pushcheck/evaluation/internal/building"
	"pushcheck/evaluation/internal/members"
	"pushcheck/model"
	"pushcheck/solver"
)

// hinge is a solver.HingeState at half its size, for there may be millions.
type hinge struct {
	deformation, force, axial float32
	limits                    [3]float32
	stage                     int8
	hasLimits                 bool
}

// Storey is one storey's movement since gravity, positive with the push.
type Storey struct {
	Displacement, Drift, MaxDrift float64
}

// Step is the building at one point of the curve.
type Step struct {
	Storeys []Storey
	Hinges  []solver.HingeState
	// Shears is the largest shear so far in each length of column, along axes 2 and 3.
	Shears [][2]float64
}

type step struct {
	storeys []Storey
	hinges  []hinge
	shears  [][2]float64
}

// Record is the history of one push.
type Record struct {
	building *building.Building
	hinged   *members.Hinged
	axis     model.Axis
	sense    float64
	start    *solver.State
	steps    []step
}

// New starts a record with the state under gravity.
func New(b *building.Building, hinged *members.Hinged, start *solver.State, axis model.Axis, sense float64) *Record {
	r := &Record{building: b, hinged: hinged, axis: axis, sense: sense, start: start}
	r.Add(start)
	return r
}

// Add records the next point.
func (r *Record) Add(state *solver.State) {
	s := step{storeys: r.storeys(state), hinges: make([]hinge, len(r.hinged.Hinges)), shears: make([][2]float64, len(r.hinged.Shears))}
	for k := range s.hinges {
		h := state.Hinge(k)
		limits := [3]float32{float32(h.Limits[0]), float32(h.Limits[1]), float32(h.Limits[2])}
		s.hinges[k] = hinge{float32(h.Deformation), float32(h.Force), float32(h.Axial), limits, int8(h.Stage), h.HasLimits}
	}
	if n := len(r.steps); n > 0 {
		copy(s.shears, r.steps[n-1].shears)
	}
	for k, column := range r.hinged.Shears {
		for _, at := range column.Clear {
			forces := state.Forces(column.Frame, at)
			s.shears[k] = [2]float64{max(s.shears[k][0], math.Abs(forces[1])), max(s.shears[k][1], math.Abs(forces[2]))}
		}
	}
	r.steps = append(r.steps, s)
}

func (r *Record) storeys(state *solver.State) []Storey {
	moved := func(node int) float64 {
		return r.sense * (state.Displacement(node)[r.axis] - r.start.Displacement(node)[r.axis])
	}
	storeys := make([]Storey, len(r.building.Floors))
	below := 0.0
	for k := range storeys {
		f, s := &r.building.Floors[k], &storeys[k]
		s.Displacement = f.Mean(moved)
		for _, line := range f.Lines {
			drift := (moved(line.Top) - moved(line.Bottom)) / line.Height
			s.Drift, s.MaxDrift = s.Drift+drift/float64(len(f.Lines)), max(s.MaxDrift, math.Abs(drift))
		}
		if f.Lines == nil { // the columns all slope
			s.Drift = (s.Displacement - below) / (f.Top - f.Bottom)
			s.MaxDrift = math.Abs(s.Drift)
		}
		below = s.Displacement
	}
	return storeys
}

// Hinge returns a hinge's state at a recorded point.
func (r *Record) Hinge(point, index int) solver.HingeState {
	h := &r.steps[point].hinges[index]
	return solver.HingeState{
		Stage: solver.Stage(h.stage), Deformation: float64(h.deformation), Force: float64(h.force), Axial: float64(h.axial),
		Limits: [3]float64{float64(h.limits[0]), float64(h.limits[1]), float64(h.limits[2])}, HasLimits: h.hasLimits,
	}
}

// Between returns the state a share t of the way from point k−1 to point k.
func (r *Record) Between(k int, t float64) Step {
	mix := func(a, b float64) float64 { return a + t*(b-a) }
	before, after := &r.steps[k-1], &r.steps[k]
	var s Step
	for i, a := range before.storeys {
		b := after.storeys[i]
		s.Storeys = append(s.Storeys, Storey{mix(a.Displacement, b.Displacement), mix(a.Drift, b.Drift), mix(a.MaxDrift, b.MaxDrift)})
	}
	for i, a := range before.shears {
		s.Shears = append(s.Shears, [2]float64{mix(a[0], after.shears[i][0]), mix(a[1], after.shears[i][1])})
	}
	for i := range before.hinges {
		a, h := r.Hinge(k-1, i), r.Hinge(k, i)
		// The governing side may change within the step, so magnitudes are mixed.
		h.Deformation = math.Copysign(mix(math.Abs(a.Deformation), math.Abs(h.Deformation)), h.Deformation)
		h.Force, h.Axial = mix(a.Force, h.Force), mix(a.Axial, h.Axial)
		if t < 1 { // steps end on corners, so a later stage is reached only at the end
			h.Stage = max(a.Stage, min(h.Stage, solver.BToC))
		}
		if t == 0 {
			h = a
		}
		s.Hinges = append(s.Hinges, h)
	}
	return s
}
