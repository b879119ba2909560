package importers_test

import (
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"pushcheck/importers"
	"pushcheck/internal/fixture"
	"pushcheck/model"
)

func sample(t testing.TB) string {
	t.Helper()
	text, err := os.ReadFile("testdata/features.s2k")
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func readText(t testing.TB, text string) (*model.Model, error) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "model.s2k")
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
	return importers.Read(path)
}

func mustRead(t *testing.T, text string) *model.Model {
	t.Helper()
	m, err := readText(t, text)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// show prints values to six digits, without their sources.
func show(v any) string {
	var walk func(reflect.Value) string
	walk = func(v reflect.Value) string {
		var parts []string
		switch v.Kind() {
		case reflect.Float64:
			return strconv.FormatFloat(v.Float()+0, 'g', 6, 64)
		case reflect.Pointer, reflect.Interface:
			if !v.IsNil() {
				return walk(v.Elem())
			}
		case reflect.Slice, reflect.Array:
			for k := range v.Len() {
				parts = append(parts, walk(v.Index(k)))
			}
		case reflect.Struct:
			for k := range v.NumField() {
				if name := v.Type().Field(k).Name; name != "Source" && name != "Origin" && name != "Diagnostics" && !v.Field(k).IsZero() {
					parts = append(parts, name+":"+walk(v.Field(k)))
				}
			}
		default:
			return fmt.Sprint(v)
		}
		return "[" + strings.Join(parts, " ") + "]"
	}
	return walk(reflect.ValueOf(v))
}

// The sample is in N and mm, so every dimension has its own factor.
func TestSampleIsReadInKilonewtonsAndMetres(t *testing.T) {
	m := mustRead(t, sample(t))
	column, beam, dead := m.Frames[0], m.Frames[2], m.Patterns[0]
	for _, c := range []struct {
		got  any
		want string
	}{
		{m.Materials[0], "[Name:C25 Kind:concrete E:2.5e+07 G:1e+07 Poisson:0.25 UnitWeight:25 Density:2.5 Fc:25000]"},
		{m.FrameSections[0].ColumnBars, "[Material:Bar Bar:[Name:20d Area:0.000314 Diameter:0.02] Cover:0.04 Along2:4 Along3:3 Ties:[Material:Bar Bar:[Name:8d Area:5e-05 Diameter:0.008] Spacing:0.15 Legs2:2 Legs3:3]]"},
		{m.FrameSections[1].BeamBars, "[Material:Bar TopCover:0.05 BottomCover:0.04 Top:[0.0008 0.0009] Bottom:[0.0004 0]]"},
		{[]float64{m.FrameSections[0].I33, m.FrameSections[1].I33, m.FrameSections[1].Modifiers.I33}, "[0.0016 0.003125 0.35]"},
		{m.Joints[3].Position, "[6 0 3]"},
		{[]any{m.Joints[2].Spring, m.Joints[3].Mass}, "[[2000 0 0 0 5000 0] [4 4 0 0 0 9]]"},
		{m.Diaphragms, "[[Name:D level 1 Joints:[2 4 5 6]]]"},
		{[]any{column.Angle, column.Mesh, column.Offsets}, "[1.5708 [AtJoints:true MinSegments:2 MaxLength:2] [0 0.25]]"},
		{[]any{beam.Releases[1], beam.Fixity[1], beam.Offsets, beam.RigidFactor, beam.AddedMass}, "[[false false false false false true] [0 0 0 0 0 7000] [0.2 0.15] 0.5 0.3]"},
		{beam.Modifiers, "[Area:1 Shear2:1 Shear3:1 Torsion:0.1 I22:1 I33:1 Mass:1 Weight:1]"},
		{m.Areas, "[[Name:S Joints:[2 4 6 5] Section:Slab AddedMass:0.1 Mesh:[MaxSize:[1.5 1] EdgeRestraints:true]]]"},
		{m.AreaSections[0], "[Name:Slab Material:C25 Behaviour:shell Thick:true Thickness:0.15 BendingThickness:0.12]"},
		{dead.FrameLoads, "[[Frame:B 1 Direction:[Vector:[0 0 -1]] Distances:[1.5 6] Values:[10 20]] [Frame:B 1 Direction:[Vector:[0 1 0] Local:true] Point:true Distances:[2 0] Values:[-5 0]]]"},
		{dead.AreaLoads, "[[Area:S Direction:[Vector:[0 0 -1]] Pressure:2] [Area:S Direction:[Vector:[0 0 -1]] Pressure:1.5 Transfer:one-way]]"},
		{m.Patterns[1].JointLoads, "[[Joint:4 Force:[3 0 0 0 0 2]]]"},
		{m.Mass, "[Added:true Patterns:[[Name:DEAD Factor:1]]]"},
		{m.HingeProperties[0].Negative, "[B:[Force:80] C:[Deformation:0.02 Force:96] D:[Deformation:0.02 Force:16] E:[Deformation:0.04 Force:16] IO:0.004 LS:0.01 CP:0.02]"},
		{m.HingeProperties[0].Positive.C, "[Deformation:0.025 Force:55]"},
		{beam.Hinges, "[[Property:FH Distance:0.3 SlopeLimit:0.1] [Auto:[Standard:FEMA 356 Material:concrete Action:M3 Conforming:true Shear:90] Distance:6 SlopeLimit:0.1]]"},
		{[]int{len(m.HingeProperties[1].Interaction.Surface), len(m.HingeProperties[1].Interaction.Curves)}, "[16 4]"},
		{m.HingeProperties[1].Interaction.Surface[4], "[M2:90]"},
		{m.HingeProperties[1].Interaction.Curves[1], "[Axial:-500 Angle:3.14159 Backbone:[B:[Force:1] C:[Deformation:0.01 Force:1.1] D:[Deformation:0.01 Force:0.2] E:[Deformation:0.03 Force:0.2] NoLimits:true]]"},
		{m.Cases[2], "[Name:PUSH Type:nonlinear-static After:GRAV Loads:[[Pattern:EQ Factor:2] [Acceleration:[-1 0 0] Factor:1] [Mode:1 Factor:0.001]] PDelta:true Control:[Joint:4 Target:0.12] Steps:20 ModalCase:MODAL]"},
		{m.Combinations, "[[Name:U Rule:add Terms:[[Name:GRAV Factor:1.5]]]]"},
		{[]any{m.Grids[1], m.Storeys, m.Groups}, "[[Name:East Coordinate:6] [[Name:1 Top:3]] [[Name:G Frames:[B 1]]]]"},
	} {
		if got := show(c.got); got != c.want {
			t.Errorf("got  %s\nwant %s", got, c.want)
		}
	}
	for _, d := range m.Diagnostics {
		if d.Blocks || d.Code == "unknown-field" {
			t.Errorf("unexpected: %v", d)
		}
	}
}

func TestUnitSystems(t *testing.T) {
	for name, size := range map[string][2]float64{
		"KN, m, C": {1, 1}, "KN, M, C": {1, 1}, "N, cm, C": {1e-3, 0.01}, "Kgf, mm, C": {9.80665e-3, 1e-3}, "Tonf, m, C": {9.80665, 1},
		"lb, in, F": {4.448222e-3, 0.0254}, "Kip, ft, F": {4.448222, 0.3048},
	} {
		m := mustRead(t, strings.Replace(sample(t), "N, mm, C", name, 1))
		fixture.Near(t, name+" length", m.Joints[3].Position[0], 6000*size[1], 1e-6)
		fixture.Near(t, name+" stress", m.Materials[0].Fc, 25*size[0]/math.Pow(size[1], 2), 1e-6)
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	clean := sample(t)
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)
	if err != nil {
		t.Fatal(err)
	}
	tables := strings.SplitAfter(strings.TrimSuffix(clean, "END TABLE DATA\n"), "\n\n")
	slices.Reverse(tables[1:])
	for name, text := range map[string]string{
		"CRLF": strings.ReplaceAll(clean, "\n", "\r\n"), "a byte-order mark": "\ufeff" + clean, "UTF-16": wide,
		"decimal commas": strings.ReplaceAll(clean, ".", ","), "tabs": strings.ReplaceAll(clean, "   ", "\t"),
		"lower-case keys":   strings.NewReplacer("Joint=", "joint=", "=Yes", "=YES", "JOINT COORDINATES", "Joint Coordinates").Replace(clean),
		"tables in reverse": strings.Join(tables, "") + "END TABLE DATA",
	} {
		if show(mustRead(t, text)) != show(mustRead(t, clean)) {
			t.Errorf("with %s the model differs", name)
		}
	}
}

func lineOf(text, part string) int {
	before, _, _ := strings.Cut(text, part)
	return 1 + strings.Count(before, "\n")
}

func TestBadInputNamesItsLineAndRemedy(t *testing.T) {
	for _, c := range [][3]string{
		{"XorR=6000   Y=0   Z=0", "XorR=6.0.0   Y=0   Z=0", "bad-value"},
		{"XorR=6000   Y=0   Z=0", "XorR=NaN   Y=0   Z=0", "bad-value"},
		{"XorR=6000   Y=0   Z=0", "XorR=6000   Z=0   CoordSys=GLOBAL", "missing-field"},
		{"Joint=3   XorR", "Joint=1   CoordSys=GLOBAL   XorR", "duplicate"},
		{"JointI=3   JointJ=4", "JointI=3   JointJ=44", "missing-reference"},
		{"JointI=3   JointJ=4", "JointI=3   JointJ=3", "zero-length"},
		{"JointI=3   JointJ=4", "JointI=3   JointJ 4", "syntax"},
		{"AnalSect=Beam", `AnalSect="Beam`, "syntax"},
		{"RelDistB=1", "RelDistB=1.2", "bad-value"},
		{"Dir=2", "Dir=sideways", "bad-value"},
		{"N, mm, C", "N, furlong, C", "unknown-units"},
		{"END TABLE DATA", "   Joint=9", "cut-off"},
	} {
		text := strings.Replace(sample(t), c[0], c[1], 1)
		_, err := readText(t, text)
		var d model.Diagnostic
		if !errors.As(err, &d) || d.Code != c[2] || d.Line != lineOf(text, c[1]) || d.Remedy == "" || d.Table == "" {
			t.Errorf("%s: got %v (%s), want %s on line %d", c[1], err, d.Code, c[2], lineOf(text, c[1]))
		}
	}
	for text, code := range map[string]string{"SAP\x00\x00\x01binary": "binary-file", "": "unknown-format", "$ STORIES\n": "unknown-format"} {
		var d model.Diagnostic
		if _, err := readText(t, text); !errors.As(err, &d) || d.Code != code {
			t.Errorf("%q: got %v, want %s", text, err, code)
		}
	}
}

func TestWhatIsLeftOutIsReported(t *testing.T) {
	for added, want := range map[string]model.Diagnostic{
		"TABLE:  \"FRAME SPRING ASSIGNMENTS\"\n   Frame=C1   Stiffness=5":            {Code: "unsupported-table", Blocks: true},
		"TABLE:  \"FRAME LOADS - TEMPERATURE\"\n   Frame=C1   LoadPat=EQ   Temp=30":  {Code: "load-type", Blocks: true, Pattern: "EQ"},
		"TABLE:  \"CASE - STATIC 5 - NONLINEAR STAGE DEFINITIONS\"\n   Case=GRAV":    {Code: "unsupported-table", Blocks: true, Case: "GRAV"},
		"TABLE:  \"FRAME TENSION AND COMPRESSION LIMITS\"\n   TensLimit=Yes":         {Code: "force-limits", Blocks: true, Nonlinear: true},
		"TABLE:  \"JOINT RESTRAINT ASSIGNMENTS\"\n   Joint=5   U3=Yes   Warping=Yes": {Code: "unknown-field"},
	} {
		text := strings.Replace(sample(t), "END TABLE DATA", added+"\nEND TABLE DATA", 1)
		diagnostics := mustRead(t, text).Diagnostics
		got := diagnostics[len(diagnostics)-1]
		if !strings.Contains(added, got.Table) || got.Line != lineOf(text, added)+1 {
			t.Errorf("%v is not at the row of %s", got, added)
		}
		if got.Severity, got.Message, got.Source = "", "", (model.Source{}); got != want {
			t.Errorf("%s: got %#v", added, got)
		}
	}
}

func TestRealFilesHaveTheCountsOfTheirManifest(t *testing.T) {
	manifest, err := os.ReadFile(fixture.Shared(t, "data/manifest.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	read := 0
	for line := range strings.Lines(string(manifest)) {
		if row := strings.Split(line, "\t"); strings.HasPrefix(row[0], "sap2000/") && strings.HasSuffix(row[0], "2k") && !strings.Contains(row[5], "keyword") {
			m := fixture.Read(t, fixture.Shared(t, "data/"+row[0]))
			if got, want := fmt.Sprint(len(m.Joints), len(m.Frames), len(m.Areas)), strings.Join(row[8:11], " "); got != want {
				t.Errorf("%s has %s joints, frames and areas, want %s", row[0], got, want)
			}
			read++
		}
	}
	if read == 0 {
		t.Error("the manifest lists no table files")
	}
}

func FuzzRead(f *testing.F) {
	f.Add(sample(f))
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := readText(t, text); err != nil && !errors.As(err, &model.Diagnostic{}) {
			t.Errorf("%v is no diagnostic", err)
		}
	})
}

func BenchmarkRead(b *testing.B) {
	path := fixture.Path(b, "testdata/opensees/tower20/model.s2k")
	if info, err := os.Stat(path); err == nil {
		b.SetBytes(info.Size())
	}
	for b.Loop() {
		fixture.Read(b, path)
	}
}
