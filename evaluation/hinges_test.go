package evaluation_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"pushcheck/evaluation"
	"pushcheck/internal/fixture"
	"pushcheck/model"
)

const smallFrame = `
  grid: {x: [5, 5], y: [4]}
  concrete: {fc: 25 MPa}
  rebar: {fy: 400 MPa}
  sections:
    C: {width: 300 mm, depth: 400 mm, cover: 32 mm, bars: {diameter: 20 mm, along_depth: 2, along_width: 2}, ties: {diameter: 8 mm, spacing: 100 mm}}
    B: {width: 300 mm, depth: 500 mm, cover: 40 mm, top: 4 x 20 mm, bottom: 2 x 20 mm}
  storeys:
    - {count: 2, height: 3, columns: C, beams: B, loads: {dead: 5, live: 2}}
`

func hingeAt(t *testing.T, r *evaluation.Result, place string) evaluation.Hinge {
	t.Helper()
	k := slices.IndexFunc(r.Hinges, func(h evaluation.Hinge) bool { return h.Place() == place })
	if k < 0 {
		t.Fatalf("there is no hinge at %s", place)
	}
	return r.Hinges[k]
}

// doubly returns the strength of a 300 mm wide section with 25 MPa concrete and 400 MPa bars
// 50 mm from its faces, from the quadratic for its neutral axis. The near bars stay elastic.
func doubly(depth, tension, near, axial float64) float64 {
	const block, beta = 0.85 * 25e3, 0.85
	for _, displaced := range []float64{block, 0} {
		a, b := block*0.3*beta, near*(600e3-displaced)-tension*400e3-axial
		c := (-b + math.Sqrt(b*b+4*a*near*600e3*0.05)) / (2 * a)
		if beta*c > 0.05 || displaced == 0 {
			return a*c*(depth-beta*c)/2 + (near*(600e3*(1-0.05/c)-displaced)+tension*400e3)*(depth/2-0.05)
		}
	}
	return 0
}

func TestSuppliedHingesByHand(t *testing.T) {
	const bar = math.Pi * 1e-4
	r := evaluate(t, fixture.Building(t, smallFrame), onePush("is1893:zone=IV,soil=II"))
	if len(r.Hinges) != 2*2*(6+7) {
		t.Errorf("%d hinges, want two on each of 26 members", len(r.Hinges))
	}
	beam := hingeAt(t, r, "beam A-B/1, storey 1, at A")
	sagging, hogging := beam.Laws[0], beam.Laws[1]
	fixture.Near(t, "sagging strength", sagging.Yield, doubly(0.5, 2*bar, 4*bar, 0), 1e-6)
	fixture.Near(t, "hogging strength", hogging.Yield, doubly(0.5, 4*bar, 2*bar, 0), 1e-6)
	ratio := 2 * bar / (0.3 * 0.45) / (0.85 * 0.85 * 25 / 400 * 0.6)
	fixture.Near(t, "(ρ − ρ')/ρbal", hogging.Entries.Ratio, ratio, 1e-9)
	fixture.Near(t, "a of a non-conforming beam", hogging.A, 0.02-0.01*ratio/0.5, 1e-9)
	fixture.Near(t, "a where the top steel is the greater", sagging.A, 0.02, 1e-9)

	column := hingeAt(t, r, "column B/1, storey 1, bottom").Laws[0]
	axial := column.Entries.Ratio * 0.12 * 25e3
	fixture.Near(t, "axial force by tributary area", axial, 2*(5.5*10+3.75*7+3*3), 0.08)
	fixture.Near(t, "column strength", column.Yield, doubly(0.4, 2*bar, 2*bar, axial), 1e-6)
	fixture.Near(t, "sway shear", column.Entries.Shear, 2*column.Yield/3/(0.3*0.35)/1e3/5*12.043, 1e-3)
	if !column.Entries.Conforming || column.Limits.LS != 0.015 {
		t.Errorf("ties at 100 mm give %+v, want conforming", column)
	}
}

func TestMissingSteelIsAssumedAndListed(t *testing.T) {
	m, o := fixture.Building(t, smallFrame), onePush("is1893:zone=IV,soil=II")
	m.FrameSections[0].ColumnBars.ToBeDesigned, m.FrameSections[1].BeamBars, o.Missing.BeamRatio = true, nil, 0.005
	r := evaluate(t, m, o)
	fixture.Near(t, "column steel", hingeAt(t, r, "column B/1, storey 1, top").Laws[0].Entries.SteelArea, 0.008*0.12, 1e-9)
	fixture.Near(t, "beam steel", hingeAt(t, r, "beam B/1-2, storey 2, at 1").Laws[0].Entries.SteelArea, 0.005*0.15, 1e-9)
	for code, count := range map[string]int{"assumed-column-steel": 12, "assumed-beam-steel": 14, "assumed-ties": 26, "assumed-grade": 14, "assumed-cover": 14} {
		if a := assumed(r, code); a == nil || len(a.Members) != count {
			t.Errorf("%s: %+v, want %d members", code, a, count)
		}
	}
}

func TestMissingCoverIsListed(t *testing.T) {
	m, o := fixture.Building(t, smallFrame), onePush("cacv:ca=0.05,cv=0.05")
	if a := assumed(evaluate(t, m, o), "assumed-cover"); a != nil {
		t.Errorf("every cover is given, yet %+v", a)
	}
	m.FrameSections[1].BeamBars.TopCover = 0
	if a := assumed(evaluate(t, m, o), "assumed-cover"); a == nil || len(a.Members) != 14 {
		t.Errorf("got %+v, want the 14 beams", a)
	}
}

func throughBothStoreys(m *model.Model) {
	m.Frames = slices.DeleteFunc(m.Frames, func(f model.Frame) bool { return f.Name[0] == 'C' && strings.HasSuffix(f.J, "-2") })
	for k := range m.Frames {
		if f := &m.Frames[k]; f.Name[0] == 'C' {
			f.J, f.Mesh.AtJoints = strings.Replace(f.J, "-1", "-2", 1), true
		}
	}
}

// However a frame is drawn, its hinges go at the supports and the curve is the same.
func TestDrawingDoesNotChangeTheHinges(t *testing.T) {
	o := onePush("is1893:zone=V,soil=II,level=MCE")
	want := evaluate(t, fixture.Building(t, smallFrame), o)
	for name, redraw := range map[string]func(*model.Model){
		"columns through both storeys": throughBothStoreys,
		"automatic hinges at the ends of such columns": func(m *model.Model) {
			throughBothStoreys(m)
			auto := &model.AutoHinge{Standard: "FEMA 356", Material: model.Concrete, Column: true, Action: model.PM2M3, Conforming: true}
			for k := range m.Frames {
				if f := &m.Frames[k]; f.Name[0] == 'C' {
					f.Hinges = []model.Hinge{{Auto: auto}, {Auto: auto, Distance: 6}}
				}
			}
		},
		"a beam in two pieces": func(m *model.Model) {
			k := slices.IndexFunc(m.Frames, func(f model.Frame) bool { return f.Name == "BX-A1-1" })
			rest := m.Frames[k]
			rest.Name, rest.I, rest.J, m.Frames[k].J = "rest", rest.J, "cut", "cut"
			m.Frames, m.Joints = append(m.Frames, rest), append(m.Joints, model.Joint{Name: "cut", Position: [3]float64{1.5, 0, 3}})
			m.Diaphragms[0].Joints = append(m.Diaphragms[0].Joints, "cut")
		},
	} {
		m := fixture.Building(t, smallFrame)
		redraw(m)
		got := evaluate(t, m, o)
		if len(got.Hinges) != len(want.Hinges) {
			t.Errorf("%s: %d hinges, want %d", name, len(got.Hinges), len(want.Hinges))
		}
		hingeAt(t, got, "column A/1, storey 2, bottom")
		fixture.Near(t, name+": shear entry", hingeAt(t, got, "beam B-C/1, storey 1, at B").Laws[0].Entries.Shear, hingeAt(t, want, "beam B-C/1, storey 1, at B").Laws[0].Entries.Shear, 0.002)
		fixture.Near(t, name+": base shear", got.Pushes[0].Checks[0].BaseShear, want.Pushes[0].Checks[0].BaseShear, 0.005)
	}
}

func TestHingesGoWhereMomentsReach(t *testing.T) {
	m := fixture.Building(t, smallFrame)
	m.Joints = append(m.Joints, model.Joint{Name: "tip", Position: [3]float64{-1, 0, 3}})
	m.Frames = append(m.Frames, model.Frame{Name: "balcony", I: "A1-1", J: "tip", Section: "B"})
	m.Joints[0].Restraint = [6]bool{true, true, true}
	turned := slices.IndexFunc(m.Frames, func(f model.Frame) bool { return f.Name == "BX-B1-2" })
	m.Frames[turned].Angle = math.Pi / 2
	r := evaluate(t, m, onePush("is1893:zone=IV,soil=II"))
	if len(r.Hinges) != 52 {
		t.Errorf("%d hinges, want one more at the balcony's root and one fewer at the pinned base", len(r.Hinges))
	}
	fixture.Near(t, "the balcony's shear is its weight", hingeAt(t, r, "beam x=-1.00-A/1, storey 1, at A").Laws[1].Entries.Shear, 3.75/(0.3*0.45)/1e3/5*12.043, 1e-3)
	if h := hingeAt(t, r, "beam B-C/1, storey 2, at B"); h.Action != model.M2 {
		t.Errorf("a beam on its side has a hinge in %s", h.Action)
	}
}

func TestShortColumnsFailInShear(t *testing.T) {
	block := strings.NewReplacer("height: 3", "height: 1", "spacing: 100 mm", "spacing: 400 mm", "diameter: 20 mm", "diameter: 32 mm", "dead: 5", "dead: 30").Replace(smallFrame)
	for _, ownHinges := range []bool{false, true} {
		m := fixture.Building(t, block)
		if ownHinges {
			m.FrameSections[0].ColumnBars.ToBeDesigned, m.HingeProperties = true, oscillator().HingeProperties
			for k := range m.Frames {
				if m.Frames[k].Name[0] == 'C' {
					m.Frames[k].Hinges = []model.Hinge{{Property: "H"}, {Property: "H", Distance: 1}}
				}
			}
		}
		r := evaluate(t, m, onePush("cacv:ca=0.4,cv=0.6"))
		if shear := r.Pushes[0].Checks[0].Shears[0]; r.Verdict != evaluation.Fails || shear.Usage <= 1 {
			t.Errorf("with its own hinges %v: %s, %+v", ownHinges, r.Verdict, shear)
		}
	}
}

func TestAnalyzeWorksOutOnlyTheFilesOwnHinges(t *testing.T) {
	m := fixture.Building(t, strings.Replace(smallFrame, "count: 2", "count: 1", 1))
	m.Cases = []model.LoadCase{{
		Name: "PUSH", Type: model.NonlinearStatic, Loads: []model.CaseLoad{{Acceleration: [3]float64{1}, Factor: 1}}, Control: &model.Control{Joint: "A1-1", Target: 0.04},
	}}
	peak := func() (float64, error) {
		a, err := evaluation.Analyze(t.Context(), m, evaluation.AnalysisOptions{Cases: []string{"PUSH"}})
		if err != nil {
			return 0, err
		}
		return a.Cases["PUSH"].Curve.Peak().BaseShear, nil
	}
	elastic, err := peak()
	if err != nil {
		t.Fatal(err)
	}
	flat := model.BackbonePoint{Deformation: 9, Force: 1}
	unit := model.Backbone{B: model.BackbonePoint{Force: 1}, C: flat, D: flat, E: flat}
	m.HingeProperties = []model.HingeProperty{{Name: "H", Action: model.M3, Positive: unit, Negative: unit, YieldForceUnits: true}}
	for k := range m.Frames {
		if m.Frames[k].Name[0] == 'C' {
			m.Frames[k].Hinges = []model.Hinge{{Property: "H"}, {Property: "H", Distance: 3}}
		}
	}
	sway := 12 * doubly(0.4, 2e-4*math.Pi, 2e-4*math.Pi, 0) / 3
	if got, _ := peak(); math.Abs(got/sway-1) > 1e-6 || elastic < 3*sway {
		t.Errorf("peak %g with hinges and %g without, want %g and far more", got, elastic, sway)
	}
	m.Frames[0].Hinges = []model.Hinge{{Auto: &model.AutoHinge{Standard: "ASCE 41-13", Material: model.Concrete, Column: true, Action: model.PM2M3}}}
	if _, err := peak(); err == nil || !strings.Contains(err.Error(), "--accept hinge-type") {
		t.Errorf("another standard's hinge gave %v", err)
	}
}
