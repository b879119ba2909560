package project_test

import (
	"errors"
	"fmt"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"pushcheck/internal/fixture"
	"pushcheck/internal/project"
	"pushcheck/internal/textfile"
	"pushcheck/model"
	"pushcheck/solver"
)

const settings = `version: 1
model: models\a.s2k
report: {title: "No. 7: Hall", revision: 01, date: 2031-03-04}
hazards:
  - name: rare
    spectrum: cacv:ca=0.4,cv=0.4
    objective: cp
behaviour_type: b
gravity: {DEAD: 1, LIVE: 25 %}
pushes: {patterns: mode, directions: [x, -Y], control_joint: 12, p_delta: no}
missing_reinforcement: {column_ratio: 1%, fy: 60 ksi, conforming: true}
accept: [links]
`

const block = `version: 1
building:
  grid: {x: [5, 16.4042 ft], y: [4, 300 cm]}
  concrete: {fc: 25 MPa, modulus: 25 GPa, unit_weight: 24 kN/m³}
  sections:
    C: {diameter: 400 mm, cover: 40 mm, bars: {diameter: 20 mm, count: 6}}
    B: {width: 0.25, depth: 0.4, stiffness: 0.35, cover: 25 mm, top: 2 x 20 mm + 1 x 16 mm, bottom: 2×16 mm}
  storeys:
    - {height: 4, columns: C, beams: B, loads: &floor {dead: 5, live: 2, outer_beams: 7, inner_beams: 3}}
    - {height: 3, columns: C, beams: B, bays: ["#.", "##"], slab: {thickness: 0.1, mesh: 2}, loads: *floor}
`

func parse(text string) (*project.Project, error) {
	return project.Parse(&textfile.File{InputFile: model.InputFile{Path: filepath.Join("job", "project.yaml")}, Text: text})
}

func TestSettings(t *testing.T) {
	p, err := parse(settings)
	if err != nil {
		t.Fatal(err)
	}
	fixture.Near(t, "fy", p.Missing.Fy, 413685.4, 1e-6)
	got := []any{p.ModelPath, p.Report, p.Hazards[0].Objective, p.Hazards[0].Source.Line, p.Behaviour, p.Gravity, p.Pushes, p.Missing.ColumnRatio, p.Accept}
	want := []any{
		filepath.Join("job", "models", "a.s2k"), project.Report{Title: "No. 7: Hall", Revision: "01", Date: "2031-03-04"}, "CP", 6, "B",
		[]model.Term{{Name: "DEAD", Factor: 1}, {Name: "LIVE", Factor: 0.25}},
		project.Pushes{Patterns: []string{"mode"}, Directions: []string{"X", "-Y"}, ControlJoint: "12", NoPDelta: true}, 0.01, []string{"links"},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %v\nwant %v", got, want)
	}
	err = p.CheckAgainst(&model.Model{Patterns: []model.LoadPattern{{Name: "DEAD"}}})
	if err == nil || !strings.Contains(err.Error(), `:9: the model has no load pattern "LIVE"`) || !strings.Contains(err.Error(), `:10: the model has no joint "12"`) {
		t.Errorf("got %v", err)
	}
}

func TestBuildingBlockWeighsWhatItShould(t *testing.T) {
	p, err := parse(block)
	if err != nil {
		t.Fatal(err)
	}
	m := p.Building
	if len(m.Joints) != 9+9+8 || len(m.Frames) != 9+12+8+10 || len(m.Areas) != 4+3 || m.Joints[len(m.Joints)-1].Name != "C2-2" {
		t.Errorf("%d joints, %d frames and %d areas, the last joint %s", len(m.Joints), len(m.Frames), len(m.Areas), m.Joints[len(m.Joints)-1].Name)
	}
	s, err := solver.New(m)
	if err != nil {
		t.Fatal(err)
	}
	dead, err := s.Cases(t.Context(), nil).Run("DEAD")
	if err != nil {
		t.Fatal(err)
	}
	const members, floors, walls = 24 * (0.1256637*(9*4+8*3) + 0.1*(51+43)), 5*(70+55) + 2.4*55, 7*(34+34) + 3*(17+9)
	fixture.Near(t, "dead load", dead.BaseReaction[2], members+floors+walls, 1e-6)
	fixture.Near(t, "top steel", m.FrameSections[1].BeamBars.Top[0], 829.38e-6, 1e-5)
	fixture.Near(t, "its depth", m.FrameSections[1].BeamBars.TopCover, 0.035, 1e-9)
}

func TestDefaultsOfABuildingBlockAreSaid(t *testing.T) {
	for _, c := range [][3]string{ // a text that gives the value, one that does not, and what is then said
		{block, strings.Replace(block, ", unit_weight: 24 kN/m³", "", 1), "25 kN/m³"},
		{block + "  base: fixed\n", block, "fixed"},
		{strings.ReplaceAll(block, "beams: B,", "beams: B, diaphragm: true,"), block, "rigid"},
		{block, strings.Replace(block, ", mesh: 2", "", 1), "4 × 4"},
		{strings.Replace(block, "count: 6}", "count: 6}, ties: {diameter: 8 mm, spacing: 0.1, legs: 2}", 1),
			strings.Replace(block, "count: 6}", "count: 6}, ties: {diameter: 8 mm, spacing: 0.1}", 1), "two legs"},
	} {
		for k, text := range c[:2] {
			p, err := parse(text)
			if err != nil {
				t.Fatal(err)
			}
			if said := strings.Contains(fmt.Sprint(p.Building.Diagnostics), c[2]); said != (k == 1) {
				t.Errorf("%q said: %v, in %v", c[2], said, p.Building.Diagnostics)
			}
		}
	}
}

func TestMistakesNameTheirLine(t *testing.T) {
	for _, c := range [][4]string{
		{settings, "behaviour_type", "behavior_type", `did you mean "behaviour_type"?`},
		{settings, "    objective", "    objectiv", `did you mean "objective"?`},
		{settings, "objective: cp", "objective: safe", "use one of IO, LS, CP"},
		{settings, "version: 1", "version: 2", "use a newer pushcheck"},
		{settings, "60 ksi", "415", "a bare number is in"},
		{settings, "60 ksi", "60 mm", "wrong unit"},
		{settings, "accept: [links]", "gravity: {}", "already defined"},
		{settings, "accept: [links]", "accept: *nothing", "no anchor"},
		{settings, "1%", `"0,01"`, "decimal point"},
		{block, "depth: 0.4", "depth: 400", "outside the range"},
		{block, "{height: 4, columns: C", "{height: 4, columns: K", `no section "K"`},
		{block, "{height: 4, ", "{count: 1, ", "height is missing"},
		{block, `"#.", "##"`, `"#.#"`, "2 rows of 2"},
		{block, "2×16 mm", "two bars", "not understood"},
		{block, "{height: 4,", "{count: 1e9, height: 4,", "outside the range"},
	} {
		text := strings.Replace(c[0], c[1], c[2], 1)
		_, err := parse(text)
		var d model.Diagnostic
		if line := 1 + strings.Count(text[:strings.LastIndex(text, c[2])], "\n"); !errors.As(err, &d) || d.Line != line || !strings.Contains(d.Error(), c[3]) {
			t.Errorf("%s: got %v, want %q on line %d", c[2], err, c[3], line)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(settings)
	f.Add(block)
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := parse(text); err != nil && !errors.As(err, &model.Diagnostic{}) {
			t.Errorf("%v is no diagnostic", err)
		}
	})
}
