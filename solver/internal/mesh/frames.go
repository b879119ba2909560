package mesh

import (
	"math"

	"pushcheck/internal/geom"
	"pushcheck/internal/message"
	"pushcheck/model"
	"pushcheck/solver/internal/frame"
)

func (ms *Mesh) divideFrames() error {
	frames := ms.Model.Frames
	ends := make([][2]int, len(frames))
	for k, f := range frames {
		for e, name := range [2]string{f.I, f.J} {
			var err error
			if ends[k][e], err = ms.joints.find(name, f.Source); err != nil {
				return err
			}
		}
		if a, b := ms.line(ends[k]); geom.Distance(a, b) <= ms.locator.tolerance {
			return message.Fault(f.Source, "zero-length", "delete it or move a joint", "frame %s has no length", f.Name)
		}
	}
	crossings := ms.findCrossings(ends)
	sections := indexNames("frame section", ms.Model.FrameSections, func(s *model.FrameSection) string { return s.Name })
	for k := range frames {
		s, err := sections.find(frames[k].Section, frames[k].Source)
		if err != nil {
			return err
		}
		stops, err := ms.stopsAlong(&frames[k], ends[k], crossings[k])
		if err != nil {
			return err
		}
		if err := ms.addSegments(k, &ms.Model.FrameSections[s], stops); err != nil {
			return err
		}
	}
	ms.touching = make([][]int, len(ms.Nodes))
	for k, s := range ms.Segments {
		for _, node := range s.Nodes {
			ms.touching[node] = append(ms.touching[node], k)
		}
	}
	return nil
}

func (ms *Mesh) line(nodes [2]int) (a, b geom.Vec) {
	return ms.Nodes[nodes[0]].Position, ms.Nodes[nodes[1]].Position
}

// findCrossings puts a node where a frame that asks for it meets another.
func (ms *Mesh) findCrossings(ends [][2]int) map[int][]stop {
	crossings := map[int][]stop{}
	var passing map[[3]int][]int
	for k, f := range ms.Model.Frames {
		if !f.Mesh.AtFrames {
			continue
		}
		if passing == nil {
			passing = map[[3]int][]int{}
			for other := range ends {
				a, b := ms.line(ends[other])
				ms.locator.cellsOf(func(key [3]int) { passing[key] = append(passing[key], other) }, a, b)
			}
		}
		a, b := ms.line(ends[k])
		ms.locator.cellsOf(func(key [3]int) {
			for _, other := range passing[key] {
				c, d := ms.line(ends[other])
				if along, found := crossing(a, b, c, d, ms.locator.tolerance); found {
					node := ms.nodeAt(geom.Between(a, b, along/geom.Distance(a, b)), "frame "+f.Name, f.Source)
					crossings[k] = append(crossings[k], stop{along, node})
				}
			}
		}, a, b)
	}
	return crossings
}

// crossing returns how far from a the line c-d meets the inside of the line a-b.
func crossing(a, b, c, d geom.Vec, tolerance float64) (along float64, found bool) {
	u, v := geom.Unit(geom.Sub(b, a)), geom.Unit(geom.Sub(d, c))
	normal := geom.Cross(u, v)
	if geom.Norm(normal) < 1e-3 {
		return 0, false
	}
	along = geom.Dot(geom.Cross(geom.Sub(c, a), v), normal) / geom.Dot(normal, normal)
	onOther, off := geom.Along(c, d, geom.Add(a, geom.Scale(along, u)))
	return along, off <= tolerance && along > tolerance && along < geom.Distance(a, b)-tolerance &&
		onOther >= -tolerance && onOther <= geom.Distance(c, d)+tolerance
}

// stopsAlong returns the nodes of a frame from I to J.
func (ms *Mesh) stopsAlong(f *model.Frame, ends [2]int, crossings []stop) ([]stop, error) {
	a, b := ms.line(ends)
	length := geom.Distance(a, b)
	stops := append([]stop{{0, ends[0]}, {length, ends[1]}}, crossings...)
	if f.Mesh.AtJoints {
		stops = append(stops, ms.locator.between(a, b)...)
	}
	stops = ms.locator.distinct(stops)
	longest := length / float64(max(f.Mesh.MinSegments, 1))
	if f.Mesh.MaxLength > 0 {
		longest = min(longest, f.Mesh.MaxLength)
	}
	if longest < 4*ms.locator.tolerance && longest < length || float64(len(ms.Nodes))+length/longest > maxNodes {
		return nil, tooFine(f.Source, "frame "+f.Name)
	}
	for k := len(stops) - 1; k > 0; k-- {
		gap := stops[k].along - stops[k-1].along
		pieces := math.Ceil(gap/longest - 1e-9)
		for p := 1.0; p < pieces; p++ {
			along := stops[k-1].along + gap*p/pieces
			node := ms.nodeAt(geom.Between(a, b, along/length), "frame "+f.Name, f.Source)
			stops = append(stops, stop{along, node})
		}
	}
	return ms.locator.distinct(stops), nil
}

func (ms *Mesh) addSegments(index int, section *model.FrameSection, stops []stop) error {
	f := &ms.Model.Frames[index]
	material, err := ms.material(f.Material, section.Material, section.Source)
	if err != nil {
		return err
	}
	length := stops[len(stops)-1].along
	if f.Offsets[0]+f.Offsets[1] >= length {
		return message.Fault(f.Source, "bad-offsets", "shorten them", "the end offsets of frame %s leave it no clear length", f.Name)
	}
	factor := section.Modifiers.Times(f.Modifiers)
	e, g := material.E, material.G
	spec := frame.Spec{RigidFactor: f.RigidFactor, Rigidity: frame.Vec{
		e * section.Area * factor.Area, g * section.ShearArea2 * factor.Shear2, g * section.ShearArea3 * factor.Shear3,
		g * section.J * factor.Torsion, e * section.I22 * factor.I22, e * section.I33 * factor.I33,
	}}
	a, b := ms.line([2]int{stops[0].node, stops[len(stops)-1].node})
	whole := geom.FrameAxes(a, b, f.Angle)
	from := len(ms.Segments)
	for k := 1; k < len(stops); k++ {
		s, nodes := spec, [2]int{stops[k-1].node, stops[k].node}
		// A node may lie a tolerance off the line, and the segment must still be in equilibrium.
		i, j := ms.line(nodes)
		s.Length, s.Axes[0] = geom.Distance(i, j), geom.Unit(geom.Sub(j, i))
		s.Axes[2] = geom.Unit(geom.Cross(s.Axes[0], whole[1]))
		s.Axes[1] = geom.Cross(s.Axes[2], s.Axes[0])
		for end, before := range [2]float64{stops[k-1].along, length - stops[k].along} {
			if before == 0 {
				s.Releases[end], s.Fixity[end] = f.Releases[end], f.Fixity[end]
			}
			s.Offsets[end] = max(f.Offsets[end]-before, 0)
			if s.Offsets[end] >= s.Length {
				s.Offsets[end] = 0.9 * s.Length // wholly inside the joint, yet it needs some flexibility
			}
		}
		member, err := frame.New(s)
		if err != nil {
			return message.Fault(f.Source, "unstable-releases", "remove a release", "frame %s: %v", f.Name, err)
		}
		ms.Segments = append(ms.Segments, Segment{Frame: index, Nodes: nodes, Start: stops[k-1].along, Member: member})
	}
	ms.frames = append(ms.frames, weighed{from, len(ms.Segments),
		section.Area * material.UnitWeight * factor.Weight, section.Area * material.Density * factor.Mass})
	return nil
}

// Locate returns the segment of a frame at a distance from its joint I, and
// the distance within it. On a node it takes the side towards midspan.
func (ms *Mesh) Locate(frameIndex int, distance float64) (segment int, x float64) {
	from, to := ms.frames[frameIndex].from, ms.frames[frameIndex].to
	probe := distance + math.Copysign(ms.locator.tolerance, ms.FrameLength(frameIndex)/2-distance)
	for segment = from; segment < to-1 && probe > ms.Segments[segment+1].Start; {
		segment++
	}
	return segment, min(max(distance-ms.Segments[segment].Start, 0), ms.Segments[segment].Length)
}

// SegmentsOf returns a frame's segments, from joint I to joint J.
func (ms *Mesh) SegmentsOf(frameIndex int) []Segment {
	return ms.Segments[ms.frames[frameIndex].from:ms.frames[frameIndex].to]
}

// FrameLength returns the distance between a frame's joints.
func (ms *Mesh) FrameLength(frameIndex int) float64 {
	last := &ms.Segments[ms.frames[frameIndex].to-1]
	return last.Start + last.Length
}
