package members

import (
	"fmt"
	"math"

	"pushcheck/evaluation/internal/fema356"
	"pushcheck/internal/section"
	"pushcheck/model"
)

// bending is one plane of a section: 0 for M3 with V2, and 1 for M2 with V3.
type bending struct {
	plane        int
	towards      section.Point // the face that a positive moment compresses
	depth, width float64
}

func (m *member) bending(plane int) bending {
	if plane == 0 {
		return bending{0, section.Point{1, 0}, m.section.Depth, m.section.Width}
	}
	return bending{1, section.Point{0, 1}, m.section.Width, m.section.Depth}
}

// side returns the compressed face for a positive (0) or negative (1) moment.
func (p bending) side(side int) section.Point {
	sign := float64(1 - 2*side)
	return section.Point{sign * p.towards[0], sign * p.towards[1]}
}

// fromTable places a FEMA 356 hinge. With judge set, the ties decide whether it conforms.
func (b *builder) fromTable(m *member, h model.Hinge, auto model.AutoHinge, judge bool) error {
	end := m.nearerEnd(h)
	near, err := b.cage(m, end)
	if err != nil {
		return err
	}
	table := &fema356.Beams
	if auto.Column {
		table = &fema356.Columns
	}
	b.note(m, "unconfirmed-table", false, fmt.Sprintf("%s was not checked against the printed standard: %s. "+
		"Point C is at %g times the yield moment.", table.Clause, table.Evidence, fema356.Hardening))
	s := m.spanAt(h.Distance)
	t := &tableHinge{member: m, AutoHinge: auto, table: table, near: near, far: near, clear: s.clear, onePinned: s.pinned[0] || s.pinned[1], cantilever: s.free[0] || s.free[1], judge: judge}
	t.gravity = b.gravity.Forces(m.index, m.acting(h.Distance))
	if judge && !near.ties.known {
		t.Conforming, t.judge = b.rules.Conforming, false
		b.note(m, "assumed-ties", !t.Conforming, "The file holds no real ties or stirrups for these members, so they count as "+
			map[bool]string{false: "non-conforming.", true: "conforming, as the project says."}[t.Conforming])
	}
	if !judge && auto.Conforming && near.ties.known && near.ties.Spacing > m.section.Depth/3 {
		b.note(m, "doubtful-conformance", true, "The file's automatic hinges call these members conforming, and are followed, but their ties are too far apart to conform.")
	}
	described := Hinge{Action: auto.Action, Basis: table.Clause}
	if auto.Action == model.M2 || auto.Action == model.M3 {
		if t.far, err = b.cage(m, 1-end); err != nil {
			return err
		}
		plane := m.bending(btoi(auto.Action == model.M2))
		described.Laws = []Law{t.law("+", plane, 0, t.gravity[0]), t.law("-", plane, 1, t.gravity[0])}
		b.place(m, h, described, fmt.Sprintf("table %d.%d", m.index, len(b.Hinges)), func() model.HingeProperty {
			return model.HingeProperty{
				Action: auto.Action, Positive: described.Laws[0].Backbone, Negative: described.Laws[1].Backbone,
				Hardening: model.Isotropic, Extrapolate: auto.Extrapolate, Source: h.Source,
			}
		})
		return nil
	}
	described.Laws = []Law{t.law("M3", m.bending(0), 0, t.gravity[0]), t.law("M2", m.bending(1), 0, t.gravity[0])}
	// Like columns share a property, whose surface is costly.
	name := fmt.Sprintf("table %q %q %s %s %.4f %v %v %v %v %v", m.Section, m.material.Name, auto.Action, m.kind, s.clear, t.onePinned, t.judge, t.Conforming, auto.Secondary, auto.Extrapolate)
	if auto.Shear != nil {
		name += fmt.Sprint(" V=", *auto.Shear)
	}
	b.place(m, h, described, name, func() model.HingeProperty {
		return model.HingeProperty{
			Action: auto.Action, Extrapolate: auto.Extrapolate, Source: h.Source,
			Interaction: &model.Interaction{Surface: b.surface(m, near), Curves: t.curves()},
		}
	})
	return nil
}

func (b *builder) surface(m *member, c *cage) []model.SurfacePoint {
	key := [2]string{m.Section, m.material.Name + " " + string(m.kind)}
	if b.surfaces[key] == nil {
		b.surfaces[key] = c.Surface()
	}
	return b.surfaces[key]
}

// tableHinge is what a table is entered from.
type tableHinge struct {
	*member
	model.AutoHinge
	table                 *fema356.Table
	near, far             *cage
	clear                 float64
	onePinned, cantilever bool
	gravity               [6]float64
	judge                 bool
}

func (t *tableHinge) law(sense string, p bending, side int, axial float64) Law {
	row, yield, entries := t.enter(p, side, axial)
	return Law{sense, row.Backbone(yield, t.Secondary), entries}
}

// enter reads the table for one sense of bending. The shear is that of a sway
// mechanism in the span, with a beam's gravity shear added.
func (t *tableHinge) enter(p bending, side int, axial float64) (fema356.Row, float64, *Entries) {
	if !t.Column {
		axial = 0
	}
	yield := t.near.Moment(p.side(side), axial)
	tension, depth := t.near.steel(p.side(1-side), p.depth)
	if t.section.Shape == model.Circle {
		depth = 0.8 * p.depth
	}
	shear := yield / t.clear
	if !t.onePinned {
		shear += t.far.Moment(p.side(1-side), axial) / t.clear
	}
	if t.cantilever && !t.Column { // sway does not bend it
		shear = 0
	}
	e := &Entries{Conforming: t.Conforming, SteelArea: t.near.total(), Ratio: -axial / (t.section.Area * t.near.Fc)}
	if !t.Column {
		compression, _ := t.near.steel(p.side(side), p.depth)
		e.SteelArea, e.Ratio = tension, (tension-compression)/(p.width*depth)/t.near.BalancedRatio()
		if shear += math.Abs(t.gravity[1+p.plane]); t.SteelRatio != nil {
			e.Ratio = *t.SteelRatio
		}
	}
	if t.Shear != nil {
		shear = *t.Shear
	}
	e.Shear = fema356.ShearStress(shear, p.width, depth, t.near.Fc)
	// Ties conform at a third of the depth or closer, if they carry three quarters of the shear.
	if spacing := t.near.ties.Spacing; t.judge {
		e.Conforming = spacing <= depth/3 && t.near.ties.force(p.plane)*depth/spacing >= 0.75*shear
	}
	row := t.table.Lookup(e.Conforming, e.Ratio, e.Shear)
	if t.Column && -axial > fema356.HeavyLoad*t.squash() {
		row = fema356.HeavilyLoaded(e.Conforming)
	}
	return row, yield, e
}

func (t *tableHinge) squash() float64 { return -t.near.Forces(section.Point{1, 0}, math.Inf(1)).P }

// curves gives an interacting hinge's backbones about both axes, at the axial
// forces where the table changes and between them.
func (t *tableHinge) curves() []model.InteractionCurve {
	heavy := fema356.HeavyLoad * t.squash()
	loads := []float64{heavy * 0.999, heavy * 1.001}
	for _, ratio := range []float64{0, 0.1, 0.2, 0.3, 0.4} {
		if load := ratio * t.section.Area * t.near.Fc; load < loads[0] {
			loads = append(loads, load)
		}
	}
	var curves []model.InteractionCurve
	for _, load := range loads {
		for quarter := range 4 {
			row, _, _ := t.enter(t.bending(1-quarter%2), quarter/2, -load)
			curves = append(curves, model.InteractionCurve{Axial: -load, Angle: float64(quarter) * math.Pi / 2, Backbone: row.Backbone(1, t.Secondary)})
		}
	}
	return curves
}
