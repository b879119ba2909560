package members

import (
	"math"
	"slices"

	"pushcheck/internal/layout"
	"pushcheck/model"
)

// limiting lists the actions that limit bending in the planes of M3 and of M2.
var limiting = [2][]model.Action{{model.M3, model.PM3, model.M2M3, model.PM2M3}, {model.M2, model.PM2, model.M2M3, model.PM2M3}}

// swayPlanes returns the planes of bending in which a member resists sway:
// the vertical one of a beam, and any of a column that the model leaves free.
func (b *builder) swayPlanes(m *member) (planes []int) {
	for plane, across := range m.axes[1:] {
		free := 0.0
		for dof, x := range across {
			if !b.source.Inactive[dof] && (dof == 2 || m.kind != layout.Beam) {
				free += x * x
			}
		}
		if free > 0.1 {
			planes = append(planes, plane)
		}
	}
	return planes
}

// exposed returns the planes in which a moment reaches one end of a span with no hinge near it.
func (b *builder) exposed(m *member, s span, end int, own []Hinge) []int {
	if s.continues[end] || s.pinned[end] {
		return nil
	}
	return slices.DeleteFunc(b.swayPlanes(m), func(plane int) bool {
		released := s.outer[end] && m.Releases[end][5-plane] && m.Fixity[end][5-plane] == 0
		return released && m.kind != layout.Brace || slices.ContainsFunc(own, func(h Hinge) bool {
			near := h.Span == s.joints && math.Abs(h.Distance-s.ends[end]) <= (s.ends[1]-s.ends[0])/4
			return near && slices.Contains(limiting[plane], h.Action) || m.kind == layout.Brace && h.Action == model.P
		})
	})
}

// supply puts a hinge at each end of each span that the member's own hinges leave exposed.
func (b *builder) supply(m *member, own []Hinge) error {
	for _, s := range m.spans {
		for end, at := range s.ends {
			planes := b.exposed(m, s, end, own)
			auto := model.AutoHinge{Column: m.kind != layout.Beam, Action: model.PM2M3}
			if len(planes) == 1 && !auto.Column {
				auto.Action = limiting[planes[0]][0]
			}
			switch {
			case len(planes) == 0 && (len(own) > 0 || m.reinforced() || !auto.Column):
				continue
			case len(own) > 0 && (!m.reinforced() || len(planes) < len(b.swayPlanes(m))):
				b.leaveUnchecked(m, "partly-hinged", "The file's hinges leave these members elastic at an end, or in a plane of bending, that resists sway.")
				continue
			case !m.reinforced() || !auto.Column && len(planes) > 1:
				b.leaveUnchecked(m, "elastic-members", "These members stay elastic and their strength is not checked: hinges are supplied only "+
					"for rectangular and circular concrete sections with a known f'c, and not for beams whose axes are askew.")
				continue
			case len(own) > 0:
				b.note(m, "added-hinges", true, "The file's hinges leave these members elastic at a support, so FEMA 356 hinges were added there.")
			}
			if err := b.fromTable(m, model.Hinge{Distance: at, Source: m.Source}, auto, true); err != nil {
				return err
			}
			b.note(m, "supplied-hinges", false, "These members were given FEMA 356 hinges for primary components in flexure: M3 in beams and P-M2-M3 in "+
				"columns, at the faces of their end offsets or else at their joints. Yielding within a span is not modelled.")
		}
	}
	return nil
}

func (b *builder) leaveUnchecked(m *member, code, text string) {
	b.Unchecked = append(b.Unchecked, m.Name)
	b.note(m, code, true, text)
}
