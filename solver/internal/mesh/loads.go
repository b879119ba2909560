package mesh

import (
	"math"

	"pushcheck/internal/geom"
	"pushcheck/internal/message"
	"pushcheck/model"
	"pushcheck/solver/internal/frame"
)

// Loads are loads on nodes, in global axes, and along segments.
type Loads struct {
	Nodal [][6]float64
	Spans [][]frame.Load
}

func (l *Loads) addForce(node int, force geom.Vec) {
	for k, f := range force {
		l.Nodal[node][k] += f
	}
}

// Loads adds up factored patterns.
func (ms *Mesh) Loads(terms []model.Term, from model.Source) (*Loads, error) {
	l := &Loads{Nodal: make([][6]float64, len(ms.Nodes)), Spans: make([][]frame.Load, len(ms.Segments))}
	for _, term := range terms {
		k, err := ms.patterns.find(term.Name, from)
		if err != nil {
			return nil, err
		}
		if err := ms.addPattern(l, &ms.Model.Patterns[k], term.Factor); err != nil {
			return nil, err
		}
	}
	return l, nil
}

func (ms *Mesh) addPattern(l *Loads, p *model.LoadPattern, factor float64) error {
	if down := (geom.Vec{0, 0, -factor * p.SelfWeight}); p.SelfWeight != 0 {
		for k, s := range ms.Segments {
			value := spanValue(ms.frames[s.Frame].weight, s.Axes.Local(down), false)
			l.Spans[k] = append(l.Spans[k], frame.Load{Distances: [2]float64{0, s.Length}, Values: [2]frame.Vec{value, value}})
		}
		for k, a := range ms.areas {
			ms.toMeshPoints(l, k, geom.Scale(a.weight, down))
		}
	}
	for _, load := range p.JointLoads {
		node, err := ms.joints.find(load.Joint, load.Source)
		if err != nil {
			return err
		}
		for k, f := range load.Force {
			l.Nodal[node][k] += factor * f
		}
	}
	for k := range p.FrameLoads {
		if err := ms.addFrameLoad(l, &p.FrameLoads[k], factor); err != nil {
			return err
		}
	}
	for k := range p.AreaLoads {
		if err := ms.addAreaLoad(l, &p.AreaLoads[k], factor); err != nil {
			return err
		}
	}
	return nil
}

func spanValue(size float64, local geom.Vec, moment bool) (v frame.Vec) {
	at := 0
	if moment {
		at = 3
	}
	for k, x := range local {
		v[at+k] = size * x
	}
	return v
}

func (ms *Mesh) addFrameLoad(l *Loads, load *model.FrameLoad, factor float64) error {
	index, err := ms.frameNames.find(load.Frame, load.Source)
	if err != nil {
		return err
	}
	value := func(s *Segment, size float64) frame.Vec {
		local := load.Direction.Vector
		if !load.Direction.Local {
			local = s.Axes.Local(local)
		}
		// SAP2000 projects a force by the sine of its angle to the frame, and a moment by the cosine.
		if load.Direction.Projected && load.Moment {
			size *= math.Abs(local[0])
		} else if load.Direction.Projected {
			size *= math.Hypot(local[1], local[2])
		}
		return spanValue(factor*size, local, load.Moment)
	}
	a, b := load.Distances[0], load.Distances[1]
	if load.Point {
		k, x := ms.Locate(index, a)
		l.Spans[k] = append(l.Spans[k], frame.Load{Point: true, Distances: [2]float64{x}, Values: [2]frame.Vec{value(&ms.Segments[k], load.Values[0])}})
		return nil
	}
	line := strip{load.Distances, load.Values}
	for k := ms.frames[index].from; k < ms.frames[index].to; k++ {
		s := &ms.Segments[k]
		if from, to := max(min(a, b), s.Start), min(max(a, b), s.Start+s.Length); to > from {
			l.Spans[k] = append(l.Spans[k], frame.Load{
				Distances: [2]float64{from - s.Start, to - s.Start},
				Values:    [2]frame.Vec{value(s, line.at(from)), value(s, line.at(to))},
			})
		}
	}
	return nil
}

func (ms *Mesh) addAreaLoad(l *Loads, load *model.AreaLoad, factor float64) error {
	index, err := ms.areaNames.find(load.Area, load.Source)
	if err != nil {
		return err
	}
	a := &ms.Model.Areas[index]
	corners, err := ms.corners(a)
	if err != nil {
		return err
	}
	axes, direction := geom.AreaAxes(ms.positions(corners), a.Angle), load.Direction.Vector
	if load.Direction.Local {
		direction = axes.Global(direction)
	}
	if load.Direction.Projected {
		factor *= math.Abs(geom.Dot(direction, axes[2]))
	}
	pressure := geom.Scale(factor*load.Pressure, direction)
	if load.Transfer == model.ToJoints {
		ms.toMeshPoints(l, index, pressure)
	} else if !ms.toFrames(l, ms.positions(corners), axes, load.Transfer, pressure) {
		return message.Fault(load.Source, "load-to-frames", "divide the area at its beams and re-entrant corners",
			"the load on area %s goes to frames, which needs a convex area that any beams in it cross from side to side", a.Name)
	}
	return nil
}

func (ms *Mesh) toMeshPoints(l *Loads, area int, pressure geom.Vec) {
	for _, p := range ms.Panels[ms.areas[area].from:ms.areas[area].to] {
		for k, node := range p.Nodes {
			l.addForce(node, geom.Scale(p.Tributary[k], pressure))
		}
	}
}
