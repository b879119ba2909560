package evaluation_test

import (
	"context"
	"errors"
	"math"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"pushcheck/evaluation"
	"pushcheck/internal/fixture"
	"pushcheck/internal/section"
	"pushcheck/model"
)

func hazard(spectrum string) evaluation.Options {
	return evaluation.Options{Hazards: []evaluation.Hazard{{Spectrum: spectrum}}}
}

// onePush is the mode pattern along +X.
func onePush(spectrum string) evaluation.Options {
	o := hazard(spectrum)
	o.Patterns, o.Directions = []string{"mode"}, []string{"+X"}
	return o
}

func evaluate(t *testing.T, m *model.Model, o evaluation.Options) *evaluation.Result {
	t.Helper()
	r, err := evaluation.Evaluate(t.Context(), m, o)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func assumed(r *evaluation.Result, code string) *evaluation.Assumption {
	if k := slices.IndexFunc(r.Assumptions, func(a evaluation.Assumption) bool { return a.Code == code }); k >= 0 {
		return &r.Assumptions[k]
	}
	return nil
}

// oscillator is a 3 m cantilever with 50 t at its top, a period of 1.2 s, and a plastic moment of 150 kN·m.
func oscillator() *model.Model {
	const stiffness = 50 * 4 * math.Pi * math.Pi / (1.2 * 1.2)
	inertia := stiffness * 27 / (3 * 25e6)
	flat := model.BackbonePoint{Deformation: 0.2, Force: 150}
	backbone := model.Backbone{B: model.BackbonePoint{Force: 150}, C: flat, D: flat, E: flat, IO: 0.002, LS: 0.01, CP: 0.03}
	return &model.Model{
		Inactive:        [6]bool{1: true, 3: true, 5: true},
		Materials:       []model.Material{{Name: "M", E: 25e6, G: 1e7}},
		FrameSections:   []model.FrameSection{{Name: "S", Material: "M", Shape: model.General, Area: 1, I22: inertia, I33: inertia, J: 1}},
		HingeProperties: []model.HingeProperty{{Name: "H", Action: model.M3, Positive: backbone, Negative: backbone}},
		Joints: []model.Joint{
			{Name: "base", Restraint: [6]bool{true, true, true, true, true, true}}, {Name: "top", Position: [3]float64{0, 0, 3}},
		},
		Frames:   []model.Frame{{Name: "C", I: "base", J: "top", Section: "S", Hinges: []model.Hinge{{Property: "H"}}}},
		Patterns: []model.LoadPattern{{Name: "D", Kind: model.Dead, JointLoads: []model.JointLoad{{Joint: "top", Force: [6]float64{2: -50 * model.Gravity}}}}},
		Mass:     model.MassSource{Patterns: []model.Term{{Name: "D", Factor: 1}}},
	}
}

// Every figure of an oscillator's evaluation can be worked by hand.
func TestOscillatorByHand(t *testing.T) {
	const period, strength = 1.2, 50.0
	yield, elastic := strength/50*math.Pow(period/(2*math.Pi), 2), 0.2*model.Gravity*period/(4*math.Pi*math.Pi)
	o := hazard("cacv:ca=0.15,cv=0.2")
	o.NoPDelta, o.Behaviour = true, "C"
	r := evaluate(t, oscillator(), o)
	if len(r.Pushes) != 4 || assumed(r, "plane-model") == nil {
		t.Fatalf("%d pushes of a plane model, want two patterns in two senses", len(r.Pushes))
	}
	for _, p := range r.Pushes {
		checkCurve(t, p)
		point, target, check := *p.Demands[0].Displacement, *p.Demands[1].Displacement, p.Checks[0]
		fixture.Near(t, "equal displacement above 1 s", target, elastic, 1e-6)
		// On the plateau, Sa is 1 m/s² and the damping follows from the ductility alone.
		srv := (2.31 - 0.41*math.Log(5+0.33*63.7*(1-yield/point))) / 1.65
		fixture.Near(t, "reduced demand at the point", srv*0.2*model.Gravity/(2*math.Pi*math.Sqrt(point)), 1, 1e-6)
		demand := max(point, target)
		fixture.Near(t, "checked at", check.Displacement, demand, 1e-9)
		fixture.Near(t, "end of the push", p.Curve[len(p.Curve)-1].Displacement, 1.5*demand, 1e-3)
		fixture.Near(t, "drift", check.Storeys[0].MaxDrift, demand/3, 1e-6)
		fixture.Near(t, "storey shear", check.Storeys[0].Shear, strength, 1e-6)
		h, rotation := check.Hinges[0], (demand-yield)/3
		fixture.Near(t, "rotation", math.Abs(h.Deformation), rotation, 1e-4)
		fixture.Near(t, "IO usage", h.Usage.IO, rotation/0.002, 1e-4)
		fixture.Near(t, "CP usage", h.Usage.CP, rotation/0.03, 1e-4)
		if h.State != evaluation.IOToLS || check.Storeys[0].Columns[evaluation.IOToLS] != 1 {
			t.Errorf("the hinge is %s at %g rad", h.State, rotation)
		}
	}
}

func TestVerdictFollowsTheObjective(t *testing.T) {
	o := evaluation.Options{NoPDelta: true, Hazards: []evaluation.Hazard{
		{Name: "small", Spectrum: "cacv:ca=0.15,cv=0.16"}, {Name: "strict", Spectrum: "cacv:ca=0.15,cv=0.16", Objective: evaluation.ImmediateOccupancy},
	}}
	r := evaluate(t, oscillator(), o)
	if r.Hazards[0].Verdict != evaluation.Meets || r.Hazards[1].Verdict != evaluation.Fails || r.Verdict != evaluation.Fails || !strings.Contains(r.Reasons[0], "strict") {
		t.Errorf("got %s and %s, so %s: %q", r.Hazards[0].Verdict, r.Hazards[1].Verdict, r.Verdict, r.Reasons)
	}
}

// P-delta takes the oscillator's strength at M/P = 0.306 m, short of this demand.
func TestCollapseBeforeTheDemandFails(t *testing.T) {
	r := evaluate(t, oscillator(), onePush("cacv:ca=0.8,cv=1.2"))
	p := r.Pushes[0]
	fixture.Near(t, "end", p.Curve[len(p.Curve)-1].Displacement, 150/(50*model.Gravity), 1e-3)
	softened := 1.2 / math.Sqrt(1-model.Gravity/3*math.Pow(1.2/(2*math.Pi), 2))
	fixture.Near(t, "the target feels P-delta", *p.Demands[1].Displacement, 1.2*model.Gravity*softened/(4*math.Pi*math.Pi), 1e-6)
	if r.Verdict != evaluation.Fails || p.Ended != "collapse" || p.Demands[0].Displacement != nil || p.Demands[1].BaseShear != nil || !strings.Contains(p.EndReason, "storey 1") {
		t.Errorf("%s, ended %s (%s), demands %+v", r.Verdict, p.Ended, p.EndReason, p.Demands)
	}
}

func TestNoHazardGivesNoVerdict(t *testing.T) {
	r := evaluate(t, oscillator(), evaluation.Options{})
	if c := r.Pushes[0].Checks[0]; r.Verdict != evaluation.Undetermined || c.At != evaluation.AtPeak || !strings.Contains(r.Reasons[1], "--hazard") {
		t.Errorf("%s at %s: %q", r.Verdict, c.At, r.Reasons)
	}
}

func TestUncheckedStrengthPreventsAPass(t *testing.T) {
	for code, spoil := range map[string]func(*model.Model){
		"elastic-members": func(m *model.Model) { m.Frames[0].Hinges = nil },
		"no-limits":       func(m *model.Model) { m.HingeProperties[0].Positive.NoLimits = true },
		"partly-hinged":   func(m *model.Model) { m.Inactive = [6]bool{} },
	} {
		m := oscillator()
		spoil(m)
		if r := evaluate(t, m, onePush("cacv:ca=0.05,cv=0.05")); r.Verdict != evaluation.Undetermined || assumed(r, code) == nil {
			t.Errorf("%s: %s, with %+v", code, r.Verdict, r.Assumptions)
		}
	}
}

func TestElasticWallPreventsAPass(t *testing.T) {
	m := fixture.Building(t, smallFrame)
	m.AreaSections = []model.AreaSection{{Name: "W", Material: "concrete", Behaviour: model.Shell, Thickness: 0.2, BendingThickness: 0.2}}
	m.Areas = append(m.Areas, model.Area{Name: "wall", Section: "W", Joints: []string{"A1-0", "B1-0", "B1-1", "A1-1"}})
	r := evaluate(t, m, onePush("cacv:ca=0.05,cv=0.05"))
	if a := assumed(r, "elastic-walls"); r.Verdict != evaluation.Undetermined || a == nil || !slices.Equal(a.Members, []string{"wall"}) {
		t.Errorf("%s, with %+v", r.Verdict, a)
	}
}

// A heavy, stiff podium has a short mode with more mass than the tower's, which alone moves the roof.
func TestTowerOnAPodiumIsPushedInItsOwnMode(t *testing.T) {
	r := evaluate(t, fixture.Building(t, `
  grid: {x: [5, 5, 5], y: [5, 5, 5]}
  concrete: {fc: 25 MPa}
  sections: {S: {width: 0.4, depth: 0.4}, P: {width: 0.7, depth: 0.7}}
  storeys:
    - {height: 3, columns: P, beams: P, loads: {dead: 6}}
    - {count: 4, height: 3, columns: S, beams: S, bays: ["...", ".#.", "..."], loads: {dead: 4}}
`), onePush("cacv:ca=0.02,cv=0.02"))
	working := r.Pushes[0].Demands[1].Working
	fixture.Near(t, working[0].Symbol, working[0].Value, r.Modes[0].Period, 1e-6)
	if r.Verdict != evaluation.Undetermined || !strings.Contains(r.Reasons[0], "half of the mass") {
		t.Errorf("%s: %q", r.Verdict, r.Reasons)
	}
}

func TestSeparateBlocksCannotPassTogether(t *testing.T) {
	m := fixture.Building(t, strings.NewReplacer("[5, 5]", "[5, 5, 5]", "beams: B,", `beams: B, bays: "#.#", diaphragm: false,`).Replace(smallFrame))
	if r := evaluate(t, m, onePush("cacv:ca=0.02,cv=0.02")); r.Verdict != evaluation.Undetermined || assumed(r, "separate-structures") == nil {
		t.Errorf("%s: %q", r.Verdict, r.Reasons)
	}
}

func TestSplitLevelColumnsCountInTheDrift(t *testing.T) {
	m := oscillator()
	m.Storeys = []model.Storey{{Name: "1", Top: 3.6}}
	m.Joints = append(m.Joints, model.Joint{Name: "foot", Position: [3]float64{5, 0, 0}, Restraint: m.Joints[0].Restraint}, model.Joint{Name: "head", Position: [3]float64{5, 0, 3.6}})
	m.Frames, m.Diaphragms = append(m.Frames, model.Frame{Name: "tall", I: "foot", J: "head", Section: "S"}), []model.Diaphragm{{Joints: []string{"top", "head"}}}
	check := evaluate(t, m, onePush("cacv:ca=0.1,cv=0.1")).Pushes[0].Checks[0]
	fixture.Near(t, "drift of the shorter column", check.Storeys[0].MaxDrift, check.Displacement/3, 1e-9)
}

func TestSchoolFailsLifeSafety(t *testing.T) {
	m, o := fixture.School(t), hazard("is1893:zone=IV,soil=II")
	r := evaluate(t, m, o)
	worst := r.Pushes[r.Governing(0)].Checks[0]
	if h := r.Hinges[worst.Hinges[0].Hinge]; r.Verdict != evaluation.Fails || len(r.Pushes) != 8 || h.Member != "column" || h.Storey != "1" {
		t.Errorf("%s in %d pushes, worst at %s", r.Verdict, len(r.Pushes), h.Place())
	}
	for _, p := range r.Pushes {
		checkCurve(t, p)
	}
	// The plan is symmetric about its middle in X.
	fixture.Near(t, "peak in −X", r.Pushes[1].Curve.Peak().BaseShear, r.Pushes[0].Curve.Peak().BaseShear, 1e-4)
	if !reflect.DeepEqual(m, fixture.School(t)) {
		t.Error("the evaluation changed the model")
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	if !reflect.DeepEqual(r, evaluate(t, m, o)) {
		t.Error("one core gives other numbers")
	}
}

func TestRealExport(t *testing.T) {
	o := hazard("is1893:zone=IV,soil=II")
	r := evaluate(t, fixture.Read(t, fixture.Shared(t, "data/sap2000/rc-frame-slabs-export-v14.s2k")), o)
	// The file's own totals: 311.033 kN of beams and 353.447 kN of columns, and six slabs of 36 m².
	fixture.Near(t, "gravity", r.Gravity.Total, 311.033+353.447+6*36*0.15*23.5631, 1e-5)
	for code, members := range map[string]int{"assumed-column-steel": 20, "assumed-beam-steel": 22, "elastic-slabs": 6, "sideways-gravity": 0} {
		if a := assumed(r, code); a == nil || !a.Major || len(a.Members) != members {
			t.Errorf("%s: %+v, want a major one on %d members", code, a, members)
		}
	}
	backup := evaluate(t, fixture.Read(t, fixture.Shared(t, "data/sap2000/rc-frame-slabs-backup-v14.$2k")), o)
	for k, p := range r.Pushes {
		if checkCurve(t, p); p.Ended != "target" {
			t.Errorf("%s: %s", p.Name, p.EndReason)
		}
		fixture.Near(t, "the backup's demand", backup.Pushes[k].Checks[0].Displacement, p.Checks[0].Displacement, 1e-6)
	}
}

func TestFilePatternIsPushedBothWays(t *testing.T) {
	r := evaluate(t, fixture.Read(t, fixture.Path(t, "testdata/opensees/portal/model.s2k")), evaluation.Options{NoPDelta: true, Directions: []string{"x"}})
	var names []string
	for _, p := range r.Pushes {
		names = append(names, p.Name)
		fixture.Near(t, "collapse load by hand", p.Curve.Peak().BaseShear, 2*(2*150+2*100)/3., 1e-4)
	}
	if want := []string{"mode +X", "mode -X", "uniform +X", "uniform -X", "PUSH +X", "PUSH -X"}; !slices.Equal(names, want) {
		t.Errorf("pushes %q, want %q", names, want)
	}
}

func TestEveryPushoverCaseIsPushedOrNamed(t *testing.T) {
	m, control := fixture.Building(t, smallFrame), &model.Control{Joint: "A1-2", Target: 0.1}
	for axis, name := range []string{"EX", "EY"} {
		load := model.JointLoad{Joint: "A1-2"}
		load.Force[axis] = 1
		m.Patterns = append(m.Patterns, model.LoadPattern{Name: name, Kind: model.OtherLoad, JointLoads: []model.JointLoad{load}})
	}
	mix := func(x, y float64) []model.CaseLoad {
		return []model.CaseLoad{{Pattern: "EX", Factor: x}, {Pattern: "EY", Factor: y}}
	}
	m.Cases = []model.LoadCase{
		{Name: "PX", Control: control, Loads: mix(1, 0.3)}, {Name: "PY", Control: control, Loads: mix(0.3, 1)},
		{Name: "BACK", Control: control, Loads: mix(-2, -0.6)}, {Name: "HIGHER", Control: control, Loads: []model.CaseLoad{{Mode: 4, Factor: 1}}},
	}
	o := hazard("cacv:ca=0.05,cv=0.05")
	o.Directions = []string{"+X", "+Y"}
	r := evaluate(t, m, o)
	var names []string
	for _, p := range r.Pushes {
		names = append(names, p.Name)
	}
	if want := []string{"mode +X", "uniform +X", "PX +X", "mode +Y", "uniform +Y", "PY +Y"}; !slices.Equal(names, want) {
		t.Errorf("pushes %q, want %q", names, want)
	}
	if a := assumed(r, "unused-pattern"); a == nil || !strings.Contains(a.Text, "HIGHER") {
		t.Errorf("the case loaded by a mode is reported as %+v", a)
	}
}

func TestUncrackedMembersAreListedByTheirOwnMaterial(t *testing.T) {
	m := fixture.Building(t, smallFrame)
	m.Materials = append(m.Materials, model.Material{Name: "steel", Kind: model.Steel, E: 2e8, G: 8e7})
	m.FrameSections[0].Material = "steel"
	m.Frames[0].Material = "concrete"
	if a := assumed(evaluate(t, m, onePush("cacv:ca=0.05,cv=0.05")), "gross-stiffness"); a == nil || !slices.Contains(a.Members, m.Frames[0].Name) {
		t.Errorf("a concrete frame with a steel section is not among %+v", a)
	}
}

func TestOmissionsStopOnlyTheRunsThatTheyTouch(t *testing.T) {
	m := oscillator()
	m.Diagnostics = []model.Diagnostic{{Code: "heat", Blocks: true, Pattern: "T"}, {Code: "links", Message: "links are left out", Blocks: true}}
	o := evaluation.Options{}
	if _, err := evaluation.Evaluate(t.Context(), m, o); err == nil || !strings.Contains(err.Error(), "--accept links") || strings.Contains(err.Error(), "heat") {
		t.Fatalf("got %v", err)
	}
	o.Accept = []string{"links"}
	if a := assumed(evaluate(t, m, o), "accepted-links"); a == nil || !a.Major {
		t.Errorf("the accepted omission is reported as %+v", a)
	}
}

func TestModelsThatCannotBeJudgedAreRefused(t *testing.T) {
	for code, spoil := range map[string]func(*model.Model){
		"no-mass":    func(m *model.Model) { m.Mass = model.MassSource{} },
		"no-gravity": func(m *model.Model) { m.Mass, m.Joints[1].Mass[0], m.Patterns = model.MassSource{Added: true}, 50, nil },
		"unstable":   func(m *model.Model) { m.Joints[0].Restraint[4] = false },
		"gravity-collapse": func(m *model.Model) {
			m.Patterns[0].JointLoads[0].Force[4] = 200
		},
		"bad-reinforcement": func(m *model.Model) {
			m.Materials[0].Kind, m.Materials[0].Fc, m.Frames[0].Hinges = model.Concrete, 25e3, nil
			m.FrameSections[0] = section.Rectangle(0.4, 0.4)
			m.FrameSections[0].Name, m.FrameSections[0].Material = "S", "M"
			m.FrameSections[0].ColumnBars = &model.ColumnBars{Bar: model.Bar{Area: 3e-4}, Along2: 2, Along3: 2, Cover: 0.4}
		},
	} {
		m := oscillator()
		spoil(m)
		var d model.Diagnostic
		if _, err := evaluation.Evaluate(t.Context(), m, evaluation.Options{}); !errors.As(err, &d) || d.Code != code {
			t.Errorf("got %v (%s), want %s", err, d.Code, code)
		}
	}
}

func TestCancellingStopsThePushes(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	furthest := 0.0
	o := onePush("is1893:zone=IV,soil=II")
	o.Progress = func(done float64) {
		if cancel(); done < 1 {
			furthest = done
		}
	}
	if _, err := evaluation.Evaluate(ctx, fixture.School(t), o); !errors.Is(err, context.Canceled) || furthest > 0.05 {
		t.Errorf("got %v at %g of the way", err, furthest)
	}
}
