package project

import (
	"slices"
	"strconv"
	"strings"

	"pushcheck/internal/layout"
	"pushcheck/internal/units"
	"pushcheck/model"
)

// Limits well above any building, so that a mistyped count is refused at once.
const maxBays, maxStoreys, maxJoints = 100, 200, 200_000

// storey is one storey of a building block. Its loads are on the floor at its top.
type storey struct {
	node
	height  float64
	columns string
	beams   [2]string // along X and along Y
	bays    [][]bool  // by X and then Y; nil for all
	slab    *model.AreaSection
	mesh    int
	rigid   bool
	// Pressures on the bays, and dead loads along the outer and the inner beams.
	dead, live, roofLive, outer, inner float64
}

type builder struct {
	m       *model.Model
	lines   [2][]float64
	storeys []storey
}

// assume says what stands in for a value, if it is absent.
func (b *builder) assume(value node, text string) {
	if !value.given() {
		b.m.Diagnostics = append(b.m.Diagnostics, model.Diagnostic{Severity: model.Info, Code: "building-default", Message: text, Source: value.source()})
	}
}

func readBuilding(n node) *model.Model {
	b := &builder{m: &model.Model{Origin: model.Origin{Program: "building block", Units: "kN, m"}}}
	f := n.fields("grid", "concrete", "rebar", "sections", "storeys", "base", "live_in_mass")
	grid := f("grid").required().fields("x", "y")
	for axis, key := range [2]string{"x", "y"} {
		b.lines[axis] = []float64{0}
		for k, bay := range grid(key).required().list() {
			b.lines[axis] = append(b.lines[axis], b.lines[axis][k]+bay.quantity(measure{units.Length, 0.5, 50}, 0))
		}
		if bays := len(b.lines[axis]) - 1; grid(key).given() && (bays < 1 || bays > maxBays) {
			grid(key).fail("bad-value", "list from 1 to "+strconv.Itoa(maxBays)+" bay widths", "the grid has %d bays along %s", bays, key)
			return nil
		}
	}
	b.readMaterials(f("concrete").required(), f("rebar"))
	for _, s := range f("sections").required().entries() {
		b.readSection(s)
	}
	for _, item := range f("storeys").required().list() {
		s, count := b.readStorey(item)
		if total := len(b.storeys) + count; total > maxStoreys || total*len(b.lines[0])*len(b.lines[1]) > maxJoints {
			item.fail("too-large", "check the counts", "the building has more than %d storeys or %d joints", maxStoreys, maxJoints)
			return nil
		}
		b.storeys = append(b.storeys, slices.Repeat([]storey{s}, count)...)
	}
	pinned, share := f("base").choice("fixed", "pinned") == "pinned", f("live_in_mass").quantity(measure{units.None, 0, 1}, 0.25)
	if len(b.storeys) == 0 && f("storeys").given() {
		f("storeys").fail("bad-value", "list at least one", "the building has no storeys")
	}
	if len(n.doc.faults) > 0 {
		return nil
	}
	b.assume(f("live_in_mass"), "the mass is taken as the dead load and a quarter of the floor live load")
	b.assume(f("base"), "the columns are taken as fixed at the base")
	b.generate(n.source(), pinned, share)
	return b.m
}

func (b *builder) readStorey(n node) (storey, int) {
	f := n.fields("count", "height", "columns", "beams", "beams_y", "bays", "slab", "diaphragm", "loads")
	s := storey{
		node: n, height: f("height").required().quantity(measure{units.Length, 0.5, 30}, 0), rigid: f("diaphragm").flag(true),
		columns: b.sectionName(f("columns").required()), bays: b.readBays(f("bays")),
	}
	b.assume(f("diaphragm"), "the floor is taken as rigid in its plane")
	s.beams[0] = b.sectionName(f("beams").required())
	if s.beams[1] = s.beams[0]; f("beams_y").given() {
		s.beams[1] = b.sectionName(f("beams_y"))
	}
	if f("slab").given() {
		slab := f("slab").fields("thickness", "mesh")
		thickness := slab("thickness").required().quantity(measure{units.Length, 0.03, 2}, 0)
		b.assume(slab("mesh"), "the slab is meshed as 4 × 4 shells in each bay")
		s.mesh, s.slab = slab("mesh").count(1, 32, 4), &model.AreaSection{
			Name: "slab " + slab("thickness").text(), Material: concreteName, Behaviour: model.Shell,
			Thickness: thickness, BendingThickness: thickness, Source: f("slab").source(),
		}
	}
	loads := f("loads").fields("dead", "live", "roof_live", "outer_beams", "inner_beams")
	pressure, line := measure{units.Stress, 0, 100}, measure{units.LineLoad, 0, 500}
	s.dead, s.live, s.roofLive = loads("dead").quantity(pressure, 0), loads("live").quantity(pressure, 0), loads("roof_live").quantity(pressure, 0)
	s.outer, s.inner = loads("outer_beams").quantity(line, 0), loads("inner_beams").quantity(line, 0)
	return s, f("count").count(1, maxStoreys, 1)
}

func (b *builder) sectionName(n node) string {
	name := n.text()
	if n.given() && !slices.ContainsFunc(b.m.FrameSections, func(s model.FrameSection) bool { return s.Name == name }) {
		n.fail("missing-reference", "define it under sections", "there is no section %q", name)
	}
	return name
}

// readBays reads a plan drawn as rows of # and ., the first row at the greatest Y.
func (b *builder) readBays(n node) [][]bool {
	if !n.given() {
		return nil
	}
	rows, across, down := strings.Fields(strings.Join(n.texts(), " ")), len(b.lines[0])-1, len(b.lines[1])-1
	misdrawn := func(row string) bool { return len(row) != across || strings.Trim(row, "#.") != "" }
	if len(rows) != down || slices.ContainsFunc(rows, misdrawn) || !strings.Contains(strings.Join(rows, ""), "#") {
		n.fail("bad-value", `draw each row in quotes, with # for a floor and . for none, like "##."`, "bays needs %d rows of %d characters, and at least one #", down, across)
		return nil
	}
	bays := make([][]bool, across)
	for i := range bays {
		for j := range down {
			bays[i] = append(bays[i], rows[down-1-j][i] == '#')
		}
	}
	return bays
}

func (b *builder) hasBay(level, i, j int) bool {
	if level < 1 || level > len(b.storeys) || i < 0 || j < 0 || i >= len(b.lines[0])-1 || j >= len(b.lines[1])-1 {
		return false
	}
	bays := b.storeys[level-1].bays
	return bays == nil || bays[i][j]
}

// hasColumn reports whether a storey has a column at a grid point: one under
// a corner of its own floor, or of any floor above.
func (b *builder) hasColumn(level, i, j int) bool {
	for ; level <= len(b.storeys); level++ {
		if b.onFloor(level, i, j) {
			return true
		}
	}
	return false
}

func (b *builder) onFloor(level, i, j int) bool {
	return b.hasBay(level, i, j) || b.hasBay(level, i-1, j) || b.hasBay(level, i, j-1) || b.hasBay(level, i-1, j-1)
}

func pointName(i, j int) string { return layout.LineName(model.X, i) + layout.LineName(model.Y, j) }
