package members

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"pushcheck/internal/section"
	"pushcheck/model"
)

// own places one of the file's hinges, working out whatever it leaves to the section.
func (b *builder) own(m *member, h model.Hinge) error {
	if h.Auto != nil {
		return b.automatic(m, h)
	}
	p := b.properties[h.Property]
	if p == nil {
		return model.Diagnostic{
			Severity: model.Error, Code: "missing-reference", Source: h.Source,
			Message: fmt.Sprintf("there is no hinge property %q", h.Property), Remedy: "define it, or correct the name",
		}
	}
	worked, name := *p, "own "+p.Name
	if p.NeedsSection() {
		known, err := b.fromSection(m, h, &worked)
		if err != nil {
			return err
		}
		if !known {
			b.refuse(h, "hinge %s is left out: its %s strength cannot be worked out for section %s", p.Name, p.Action, m.Section)
			return nil
		}
		name = fmt.Sprintf("own %q on %q %q %.4f end %d", p.Name, m.Section, m.material.Name, m.length, m.nearerEnd(h))
	}
	described := Hinge{Action: p.Action, Basis: p.Name, Laws: []Law{{Sense: "+", Backbone: worked.Positive}, {Sense: "-", Backbone: worked.Negative}}}
	if worked.Interaction != nil {
		described.Laws = describeInteraction(&worked, b.gravity.Forces(m.index, m.acting(h.Distance))[0])
	}
	if slices.ContainsFunc(described.Laws, func(l Law) bool { return l.Backbone.NoLimits }) && b.rules.Supply {
		b.leaveUnchecked(m, "no-limits", "The file's hinges in these members have no acceptance limits, so they are not judged.")
	}
	b.place(m, h, described, name, func() model.HingeProperty { return worked })
	return nil
}

func (b *builder) automatic(m *member, h model.Hinge) error {
	auto := *h.Auto
	flexural := auto.Action == model.M2 || auto.Action == model.M3 ||
		auto.Column && slices.Contains([]model.Action{model.PM2, model.PM3, model.M2M3, model.PM2M3}, auto.Action)
	switch {
	case auto.Material != model.Concrete || !m.reinforced() || !flexural:
		b.refuse(h, "automatic %s hinges of %s are left out on section %s: only flexure of rectangular and circular concrete is supported", auto.Action, auto.Standard, m.Section)
		return nil
	case auto.Standard != "FEMA 356" && !b.rules.Supply:
		b.refuse(h, "automatic hinges of %s get the values of FEMA 356", auto.Standard)
	case auto.Standard != "FEMA 356":
		b.note(m, "other-standard", true, "The file asks for automatic hinges of "+auto.Standard+" in these members; they get the values of FEMA 356.")
	}
	if auto.Shear == nil {
		b.note(m, "mechanism-shear", false, "The file's automatic hinges take their table shear from a sway mechanism in the span, not from a load case.")
	}
	return b.fromTable(m, h, auto, false)
}

// fromSection turns multiples of yield values into real ones, and reports whether it could.
func (b *builder) fromSection(m *member, h model.Hinge, p *model.HingeProperty) (bool, error) {
	var c *cage
	if m.reinforced() && (p.YieldForceUnits || p.Interaction != nil) {
		var err error
		if c, err = b.cage(m, m.nearerEnd(h)); err != nil {
			return false, err
		}
	}
	if p.Interaction != nil {
		// A yield rotation that varies with P and the angle is defined for steel alone.
		if c == nil || p.YieldDeformationUnits {
			return false, nil
		}
		p.Interaction = &model.Interaction{Surface: b.surface(m, c), Curves: p.Interaction.Curves}
		return true, nil
	}
	for side, backbone := range [2]*model.Backbone{&p.Positive, &p.Negative} {
		yield, flexibility := m.yield(c, p.Action, side)
		force, deformation := 1.0, 1.0
		if p.YieldForceUnits {
			force = yield
		}
		if p.YieldDeformationUnits {
			deformation = force * backbone.B.Force * flexibility
			b.note(m, "yield-deformation", false, "Where a hinge is scaled by its yield deformation, that is My·L/6EI or Py·L/EA (FEMA 356 Eq. 5-1).")
		}
		if !(force > 0 && deformation > 0) || math.IsInf(deformation, 0) {
			return false, nil
		}
		*backbone = scaled(*backbone, force, deformation)
	}
	p.YieldForceUnits, p.YieldDeformationUnits = false, false
	return true, nil
}

// yield returns a member's strength in one action, and its deformation per unit of it; zero if unknown.
func (m *member) yield(c *cage, action model.Action, side int) (strength, flexibility float64) {
	s, fy := m.section, 0.0
	if m.material.Kind == model.Steel {
		fy = max(m.material.ExpectedFy, m.material.Fy) // the expected value may be a stale default
	}
	switch action {
	case model.M2, model.M3:
		plane := btoi(action == model.M2)
		if strength = fy * [2]float64{s.Z33, s.Z22}[plane]; c != nil {
			strength = c.Moment(m.bending(plane).side(side), 0)
		}
		return strength, m.length / (6 * m.material.E * [2]float64{s.I33, s.I22}[plane])
	case model.P:
		if strength = fy * s.Area; c != nil {
			strength = math.Abs(c.Forces(section.Point{1, 0}, [2]float64{1e-12, math.Inf(1)}[side]).P)
		}
		return strength, m.length / (m.material.E * s.Area)
	}
	return 0, 0
}

// describeInteraction gives the backbones nearest to pure M3 and M2 at an axial force.
func describeInteraction(p *model.HingeProperty, axial float64) []Law {
	var laws []Law
	for plane, sense := range [2]string{"M3", "M2"} {
		if len(p.Interaction.Curves) == 0 || p.Action == [2]model.Action{model.PM2, model.PM3}[plane] {
			continue
		}
		angle := float64(1-plane) * math.Pi / 2
		nearest := slices.MinFunc(p.Interaction.Curves, func(a, b model.InteractionCurve) int {
			return cmp.Or(cmp.Compare(math.Abs(a.Angle-angle), math.Abs(b.Angle-angle)), cmp.Compare(math.Abs(a.Axial-axial), math.Abs(b.Axial-axial)))
		})
		envelope := section.NewEnvelope(p.Interaction.Surface, [2]float64{float64(plane), float64(1 - plane)}, p.Action != model.M2M3)
		laws = append(laws, Law{Sense: sense, Backbone: scaled(nearest.Backbone, max(envelope.At(axial), 0), 1)})
	}
	return laws
}

func scaled(b model.Backbone, force, deformation float64) model.Backbone {
	for _, p := range []*model.BackbonePoint{&b.B, &b.C, &b.D, &b.E} {
		p.Force, p.Deformation = p.Force*force, p.Deformation*deformation
	}
	b.IO, b.LS, b.CP = b.IO*deformation, b.LS*deformation, b.CP*deformation
	return b
}
