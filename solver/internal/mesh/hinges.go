package mesh

import (
	"pushcheck/internal/message"
	"pushcheck/model"
	"pushcheck/solver/internal/hinge"
)

// Hinges are a model's hinges, placed in the segments.
type Hinges struct {
	BySegment [][]hinge.Hinge
	// Places gives the segment of each hinge and its index there, in the
	// order of the frames and of the hinges within each.
	Places [][2]int
}

// Hinges places the model's hinges. Automatic ones must have been worked out.
func (ms *Mesh) Hinges() (*Hinges, error) {
	properties := indexNames("hinge property", ms.Model.HingeProperties, func(p *model.HingeProperty) string { return p.Name })
	laws := make([]*hinge.Law, len(ms.Model.HingeProperties))
	placed := &Hinges{BySegment: make([][]hinge.Hinge, len(ms.Segments))}
	for index, f := range ms.Model.Frames {
		length := ms.FrameLength(index)
		for _, h := range f.Hinges {
			if h.Auto != nil {
				return nil, message.Fault(h.Source, "unresolved-hinge", "give it a property first", "frame %s has an automatic hinge", f.Name)
			}
			k, err := properties.find(h.Property, h.Source)
			if err != nil {
				return nil, err
			}
			if p := &ms.Model.HingeProperties[k]; laws[k] == nil {
				if laws[k], err = hinge.NewLaw(p); err != nil {
					return nil, message.Fault(p.Source, "bad-hinge", "correct the hinge property", "hinge %s: %v", p.Name, err)
				}
			}
			s, x := ms.Locate(index, min(max(h.Distance, f.Offsets[0]), length-f.Offsets[1]))
			placed.Places = append(placed.Places, [2]int{s, len(placed.BySegment[s])})
			placed.BySegment[s] = append(placed.BySegment[s], laws[k].Place(ms.Segments[s].Member, x, h.SlopeLimit, length))
		}
	}
	return placed, nil
}
