// Package members gives a model's frames their hinges, and says what it assumed in doing so.
package members

import (
	"fmt"
	"slices"

	"pushcheck/internal/geom"
	"pushcheck/internal/layout"
	"pushcheck/model"
	"pushcheck/solver"
)

// Rules say what to do where the model is silent.
type Rules struct {
	// Supply gives hinges to members that have none, and lets a FEMA 356 hinge
	// stand in for another standard's. Without it only the file's own are worked out.
	Supply bool
	// ColumnRatio is the assumed steel of a column, and BeamRatio that of each
	// face of a beam, over the gross area.
	ColumnRatio, BeamRatio float64
	Fy                     float64 // of bars whose grade is unknown
	Conforming             bool    // whether unknown ties count as conforming
}

// Note is an assumption with the frames that it touches.
type Note struct {
	Code    string
	Text    string
	Major   bool
	Members []string
}

// Law is one backbone of a hinge as it is reported.
type Law struct {
	Sense    string
	Backbone model.Backbone // with real forces, also for an interacting hinge
	Entries  *Entries
}

// Entries are the arguments that a table was entered with.
type Entries struct {
	Conforming bool
	SteelArea  float64
	Ratio      float64
	Shear      float64
}

// Hinge describes one hinge of the hinged model.
type Hinge struct {
	Frame    int
	Distance float64    // where it acts, from joint I
	Span     [2]float64 // the supports on either side, likewise
	Action   model.Action
	Basis    string
	Laws     []Law
}

// Shear is a length of column with its strength along axes 2 and 3.
type Shear struct {
	Frame       int
	Span, Clear [2]float64 // its supports and their faces, from joint I
	Strength    [2]float64
}

// Hinged is a model whose every hinge has a property in real units.
type Hinged struct {
	Model  *model.Model
	Hinges []Hinge // in the solver's order
	Shears []Shear
	Notes  []Note
	// Unchecked names the frames that can resist sway with no limit to their strength.
	Unchecked []string
	// Refused reports the file's hinges that could not be worked out and were left out.
	Refused []model.Diagnostic
}

type builder struct {
	Hinged
	rules   Rules
	source  *model.Model
	places  *layout.Places
	gravity *solver.State

	sections   map[string]*model.FrameSection
	materials  map[string]*model.Material
	properties map[string]*model.HingeProperty // the file's
	made       map[string]bool
	surfaces   map[[2]string][]model.SurfacePoint // by section and material
}

// member is a frame with what it is made of.
type member struct {
	*model.Frame
	index    int
	kind     layout.Kind
	length   float64
	axes     geom.Axes
	section  *model.FrameSection
	material *model.Material
	spans    []span
}

// reinforced reports whether the member's strength can be found by strain compatibility.
func (m *member) reinforced() bool {
	return m.material.Kind == model.Concrete && m.material.Fc > 0 && m.section.Shape != model.General &&
		m.section.Depth > 0 && m.section.Width > 0
}

func byName[T any](list []T, name func(*T) string) map[string]*T {
	index := make(map[string]*T, len(list))
	for k := range list {
		index[name(&list[k])] = &list[k]
	}
	return index
}

// Assign returns a copy of a model with its hinges worked out. elastic is the
// model without hinges, and gravity its state under the gravity load.
func Assign(m *model.Model, elastic *solver.Structure, gravity *solver.State, rules Rules) (*Hinged, error) {
	hinged := *m
	hinged.Frames, hinged.HingeProperties = slices.Clone(m.Frames), nil
	b := &builder{
		Hinged: Hinged{Model: &hinged}, rules: rules, source: m, places: layout.New(m), gravity: gravity,
		sections:   byName(m.FrameSections, func(s *model.FrameSection) string { return s.Name }),
		materials:  byName(m.Materials, func(x *model.Material) string { return x.Name }),
		properties: byName(m.HingeProperties, func(p *model.HingeProperty) string { return p.Name }),
		made:       map[string]bool{}, surfaces: map[[2]string][]model.SurfacePoint{},
	}
	spans := findSpans(m, b.places, elastic)
	for k := range m.Frames {
		f := &m.Frames[k]
		one := &member{Frame: f, index: k, kind: b.places.Kind(f), length: b.places.Length(f), section: b.sections[f.Section], spans: spans[k]}
		if one.material = b.materials[f.Material]; one.material == nil {
			one.material = b.materials[one.section.Material]
		}
		one.axes, hinged.Frames[k].Hinges = geom.FrameAxes(b.places.Joint(f.I), b.places.Joint(f.J), f.Angle), nil
		if err := b.assign(one); err != nil {
			return nil, err
		}
	}
	return &b.Hinged, nil
}

func (b *builder) assign(m *member) error {
	for _, h := range m.Hinges {
		if err := b.own(m, h); err != nil {
			return err
		}
	}
	if !b.rules.Supply {
		return nil
	}
	own := b.Hinges[len(b.Hinges)-len(b.Model.Frames[m.index].Hinges):]
	b.columnShears(m, own)
	return b.supply(m, own)
}

func (b *builder) note(m *member, code string, major bool, text string) {
	k := slices.IndexFunc(b.Notes, func(n Note) bool { return n.Text == text })
	if k < 0 {
		k, b.Notes = len(b.Notes), append(b.Notes, Note{Code: code, Text: text, Major: major})
	}
	if list := b.Notes[k].Members; len(list) == 0 || list[len(list)-1] != m.Name {
		b.Notes[k].Members = append(b.Notes[k].Members, m.Name)
	}
}

// place adds a hinge to the model. property is called only if the name is new.
func (b *builder) place(m *member, h model.Hinge, described Hinge, name string, property func() model.HingeProperty) {
	if !b.made[name] {
		p := property()
		p.Name, b.made[name] = name, true
		b.Model.HingeProperties = append(b.Model.HingeProperties, p)
	}
	// SAP2000 flattens drops to help its solver. An evaluation takes them as they are.
	if b.rules.Supply && h.SlopeLimit > 0 {
		h.SlopeLimit = 0
		b.note(m, "sudden-drops", false, "The file's limit on the steepness of a loss of strength is not applied, since it overstates the strength after the peak.")
	}
	h.Property, h.Auto = name, nil
	f := &b.Model.Frames[m.index]
	f.Hinges = append(f.Hinges, h)
	described.Frame, described.Distance = m.index, m.acting(h.Distance)
	described.Span = m.spanAt(h.Distance).joints
	b.Hinges = append(b.Hinges, described)
}

// nearerEnd returns 0 for a hinge nearer joint I, and 1 for one nearer J.
func (m *member) nearerEnd(h model.Hinge) int { return btoi(2*h.Distance > m.length) }

// acting returns where a hinge acts: never inside an end offset.
func (m *member) acting(distance float64) float64 {
	return min(max(distance, m.Offsets[0]), m.length-m.Offsets[1])
}

func (b *builder) refuse(h model.Hinge, format string, args ...any) {
	message := fmt.Sprintf(format, args...)
	if !slices.ContainsFunc(b.Refused, func(d model.Diagnostic) bool { return d.Message == message }) {
		b.Refused = append(b.Refused, model.Diagnostic{
			Severity: model.Warning, Code: "hinge-type", Message: message, Source: h.Source, Blocks: true, Nonlinear: true,
		})
	}
}
