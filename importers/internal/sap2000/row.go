package sap2000

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"pushcheck/internal/csi"
	"pushcheck/internal/message"
	"pushcheck/internal/units"
	"pushcheck/model"
)

// row reads typed fields. A bad one is recorded as a fault and read as zero.
type row struct {
	csi.Row
	r *reader
}

func (w row) source() model.Source {
	return model.Source{File: w.r.path, Line: w.Line, Table: w.Table.Title}
}

func (w row) fail(code, remedy, format string, args ...any) {
	w.r.faults = append(w.r.faults, message.Fault(w.source(), code, remedy, format, args...))
}

func (w row) warn(code, text string) {
	w.r.note(model.Diagnostic{Severity: model.Warning, Code: code, Message: text, Source: w.source()})
}

// scope narrows the runs that something left out would affect.
type scope struct {
	pattern, loadCase string
	nonlinear         bool
}

// leaveOut reports something that would change the answer.
func (w row) leaveOut(code, text string, s scope) {
	w.r.note(model.Diagnostic{
		Severity: model.Warning, Code: code, Message: text, Source: w.source(),
		Blocks: true, Pattern: s.pattern, Case: s.loadCase, Nonlinear: s.nonlinear,
	})
}

func (w row) has(key string) bool {
	_, found := w.Get(key)
	return found
}

func (w row) text(key string) string {
	value, _ := w.Get(key)
	return value
}

// name returns a field that must be there.
func (w row) name(key string) string {
	value, found := w.Get(key)
	if !found {
		w.fail("missing-field", "export the model again, or add it", "the row has no %s", key)
	}
	return value
}

// is reports whether a field has one of some values, in any case. An absent field is "".
func (w row) is(key string, values ...string) bool {
	text := w.text(key)
	return slices.ContainsFunc(values, func(v string) bool { return strings.EqualFold(v, text) })
}

// mentions reports whether a field contains a lower-case word, in any case.
func (w row) mentions(key, word string) bool {
	return strings.Contains(strings.ToLower(w.text(key)), word)
}

func (w row) badValue(key, expected string) {
	w.fail("bad-value", "use "+expected, "%s=%s is not understood", key, w.text(key))
}

func (w row) yes(key string) bool { return w.yesOr(key, false) }

func (w row) yesOr(key string, absent bool) bool {
	switch {
	case !w.has(key):
		return absent
	case w.is(key, "Yes", "True"):
		return true
	case !w.is(key, "No", "False"):
		w.badValue(key, "Yes or No")
	}
	return false
}

// numberOr returns a field in kN and m. The decimal mark follows the Windows locale, so may be a comma.
func (w row) numberOr(key string, d units.Dimension, absent float64) float64 {
	text, found := w.Get(key)
	if !found {
		return absent
	}
	value, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if value *= w.r.units.Size(d); err != nil || !(math.Abs(value) < 1e100) {
		w.badValue(key, "a finite number")
		return 0
	}
	return value
}

// number returns a field that is zero when it is left out.
func (w row) number(key string, d units.Dimension) float64 { return w.numberOr(key, d, 0) }

// required returns a number that must be there.
func (w row) required(key string, d units.Dimension) float64 {
	w.name(key)
	return w.number(key, d)
}

// sizeOr returns a number that cannot be negative.
func (w row) sizeOr(key string, d units.Dimension, absent float64) float64 {
	value := w.numberOr(key, d, absent)
	if value < 0 {
		w.badValue(key, "zero or more")
		return 0
	}
	return value
}

func (w row) size(key string, d units.Dimension) float64 { return w.sizeOr(key, d, 0) }

func (w row) modifier(key string) float64 { return w.sizeOr(key, units.None, 1) }

func (w row) count(key string) int {
	value := w.size(key, units.None)
	if value != math.Floor(value) || value > 1e6 {
		w.badValue(key, "a whole number up to a million")
		return 0
	}
	return int(value)
}

func (w row) angle(key string) float64 { return w.number(key, units.None) * units.Degree }

// six reads three fields of one dimension and three of another.
func (w row) six(keys [6]string, first, second units.Dimension) (values [6]float64) {
	for k, key := range keys[:3] {
		values[k], values[k+3] = w.number(key, first), w.number(keys[k+3], second)
	}
	return values
}

// index numbers the objects of one kind. SAP2000 ignores the case of names.
type index struct {
	kind          string
	exact, folded map[string]int
}

func newIndex(kind string) index { return index{kind, map[string]int{}, map[string]int{}} }

func (x index) find(name string) (int, bool) {
	k, found := x.exact[name]
	if !found {
		k, found = x.folded[strings.ToLower(name)]
	}
	return k, found
}

// define gives the row's name the next number, unless it has one.
func (w row) define(x index, key string) (name string, fresh bool) {
	name = w.name(key)
	if _, found := x.exact[name]; found {
		w.fail("duplicate", "remove one of them", "%s %s is defined twice", x.kind, name)
		return name, false
	}
	k := len(x.exact)
	x.exact[name], x.folded[strings.ToLower(name)] = k, k
	return name, true
}

// refer returns the object that a field names. After a fault it returns a
// spare one, so that the caller need not check.
func refer[T any](w row, x index, list []T, key string) *T {
	name, given := w.Get(key)
	if k, found := x.find(name); found {
		return &list[k]
	}
	if w.name(key); given {
		w.fail("missing-reference", "define it, or export all model definition tables", "there is no %s %q", x.kind, name)
	}
	return new(T)
}

func (w row) joint(key string) *model.Joint { return refer(w, w.r.joints, w.r.m.Joints, key) }
func (w row) frame() *model.Frame           { return refer(w, w.r.frames, w.r.m.Frames, "Frame") }
func (w row) area() *model.Area             { return refer(w, w.r.areas, w.r.m.Areas, "Area") }
func (w row) loadCase() *model.LoadCase     { return refer(w, w.r.cases, w.r.m.Cases, "Case") }

func (w row) pattern(key string) *model.LoadPattern {
	return refer(w, w.r.patterns, w.r.m.Patterns, key)
}

func (w row) material(key string) *model.Material {
	return refer(w, w.r.materials, w.r.m.Materials, key)
}

func (w row) frameSection(key string) *model.FrameSection {
	return refer(w, w.r.frameSections, w.r.m.FrameSections, key)
}
