package members

import (
	"fmt"
	"slices"

	"pushcheck/evaluation/internal/asce41"
	"pushcheck/internal/layout"
	"pushcheck/internal/units"
	"pushcheck/model"
)

// columnShears lists a concrete column's spans with their shear strengths,
// unless the file models its shear with hinges.
func (b *builder) columnShears(m *member, own []Hinge) {
	unhinged := slices.DeleteFunc(b.swayPlanes(m), func(plane int) bool {
		return slices.ContainsFunc(own, func(h Hinge) bool { return h.Action == [2]model.Action{model.V2, model.V3}[plane] })
	})
	if m.kind == layout.Beam || m.material.Kind != model.Concrete || len(unhinged) == 0 {
		return
	}
	if !m.reinforced() {
		b.note(m, "unchecked-shear", true, "The shear strength of these columns is not checked, for want of f'c or of a rectangular or circular section.")
		return
	}
	ties := b.ties(m)
	if !ties.known {
		b.note(m, "assumed-shear-steel", true, fmt.Sprintf("For shear strength these columns are given two-legged %.0f mm ties at "+
			"%.0f mm, or at their least side if that is less.", tieDiameter/units.Millimetre, tieSpacing/units.Millimetre))
	}
	b.note(m, "column-shear", false, "Column shear is checked as a force against "+asce41.ShearClause+
		" with k = 1. Exceeding it fails the check, but does not weaken the column during the push.")
	for _, s := range m.spans {
		shear, shearSpan := Shear{Frame: m.index, Span: s.joints, Clear: s.ends}, s.clear/2
		if s.pinned[0] || s.pinned[1] {
			shearSpan = s.clear
		}
		for plane := range shear.Strength {
			shear.Strength[plane] = asce41.ColumnShear(asce41.Column{
				Depth: m.bending(plane).depth, Area: m.section.Area, ShearSpan: shearSpan, Fc: m.material.Fc,
				Compression: -b.gravity.Forces(m.index, (s.ends[0]+s.ends[1])/2)[0], TieForce: ties.force(plane), TieSpacing: ties.Spacing,
			})
		}
		b.Shears = append(b.Shears, shear)
	}
}
