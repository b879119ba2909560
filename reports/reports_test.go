package reports_test

import (
	"archive/zip"
	"bytes"
	"compress/zlib"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/unicode"

	"pushcheck/evaluation"
	"pushcheck/internal/fixture"
	"pushcheck/reports"
)

func write(t *testing.T, o evaluation.Options, d reports.Details) (r *evaluation.Result, pdf, xlsx []byte) {
	t.Helper()
	m := fixture.School(t)
	m.Frames[0].Name = "=1+1 😀\x00" + strings.Repeat("long", 60)
	o.Patterns, o.Directions = []string{"uniform"}, []string{"+X", "+Y"}
	r, err := evaluation.Evaluate(t.Context(), m, o)
	if err != nil {
		t.Fatal(err)
	}
	report, err := reports.New(m, r, d)
	if err != nil {
		t.Fatal(err)
	}
	var a, b bytes.Buffer
	if err := report.WritePDF(t.Context(), &a); err != nil {
		t.Fatal(err)
	}
	if err := report.WriteXLSX(t.Context(), &b); err != nil {
		t.Fatal(err)
	}
	return r, a.Bytes(), b.Bytes()
}

// pages returns the text of each page, and how many line segments they draw in all.
func pages(t *testing.T, pdf []byte) (texts []string, segments int) {
	t.Helper()
	shown, escaped := regexp.MustCompile(`(?s)Td \(((?:\\.|[^\\)])*)\) ?Tj`), regexp.MustCompile(`(?s)\\(.)`)
	for _, stream := range bytes.Split(pdf, []byte("\nstream\n"))[1:] {
		inflated, err := zlib.NewReader(bytes.NewReader(stream))
		if err != nil {
			continue
		}
		content, _ := io.ReadAll(inflated)
		var words []string
		for _, match := range shown.FindAllStringSubmatch(latin(content), -1) {
			var raw []byte
			for _, c := range escaped.ReplaceAllString(match[1], "$1") {
				raw = append(raw, byte(c))
			}
			word, _ := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewDecoder().Bytes(raw)
			words = append(words, string(word))
		}
		if words != nil {
			texts, segments = append(texts, strings.Join(words, " ")), segments+bytes.Count(content, []byte(" l\n"))
		}
	}
	return texts, segments
}

// latin gives each byte a character of its own, so that a regular expression can match it.
func latin(data []byte) string {
	runes := make([]rune, len(data))
	for k, b := range data {
		runes[k] = rune(b)
	}
	return string(runes)
}

var designLevel = evaluation.Options{Hazards: []evaluation.Hazard{{Spectrum: "is1893:zone=IV,soil=II"}}}

func TestPDFLeadsWithTheVerdictAndDrawsInVectors(t *testing.T) {
	r, pdf, _ := write(t, designLevel, reports.Details{Title: "Şişli 学校", Engineer: "Ünal"})
	texts, segments := pages(t, pdf)
	for k, text := range texts {
		if want := "Page " + strconv.Itoa(k+1) + " of " + strconv.Itoa(len(texts)); !strings.Contains(text, want) {
			t.Errorf("a page lacks %q, so the layout has slipped", want)
		}
	}
	for _, want := range []string{"Şişli ??", "Ünal", "The objective is not met", r.Reasons[0], "Capacity curves"} {
		if !strings.Contains(texts[0], want) {
			t.Errorf("the first page lacks %q", want)
		}
	}
	whole := strings.Join(texts, " ")
	for _, want := range []string{"Plan,", "Elevation on grid line", "bilinear fit", "ADRS diagram", "Drift profile", "The worst hinges", "by storey", "in each state", r.Origin.Files[0].SHA256} {
		if !strings.Contains(whole, want) {
			t.Errorf("the report lacks %q", want)
		}
	}
	for _, a := range r.Assumptions {
		if !strings.Contains(whole, a.Text[:30]) {
			t.Errorf("the report lacks the assumption %s", a.Code)
		}
	}
	if segments < 1000 || bytes.Contains(pdf, []byte("/Subtype /Image")) {
		t.Errorf("%d line segments: the figures are not vectors", segments)
	}
}

// Left at the foot of a page, a push's verdict would read as that of the tables above it.
func TestVerdictOfAPushStaysWithItsCurve(t *testing.T) {
	r, pdf, _ := write(t, designLevel, reports.Details{})
	texts, _ := pages(t, pdf)
	for _, p := range r.Pushes {
		heading := regexp.MustCompile(`4\.\d +Push ` + regexp.QuoteMeta(p.Name))
		page := slices.IndexFunc(texts, heading.MatchString)
		if page < 0 || !strings.Contains(texts[page], "Capacity and demand of "+p.Name) {
			t.Errorf("%s starts on page %d without its curve", p.Name, page+1)
		}
	}
}

func TestReportsStayTrueWithoutADemand(t *testing.T) {
	for want, o := range map[string]evaluation.Options{
		"No hazard was given":    {},
		"ends before the demand": {Hazards: []evaluation.Hazard{{Spectrum: "cacv:ca=0.02,cv=0.03"}, {Spectrum: "cacv:ca=0.6,cv=0.9"}}},
	} {
		_, pdf, _ := write(t, o, reports.Details{})
		if texts, _ := pages(t, pdf); !strings.Contains(texts[0], want) {
			t.Errorf("the first page lacks %q: %s", want, texts[0])
		}
	}
}

func TestWorkbookHoldsNumbersAndCharts(t *testing.T) {
	r, _, xlsx := write(t, designLevel, reports.Details{})
	book, err := excelize.OpenReader(bytes.NewReader(xlsx), excelize.Options{RawCellValue: true})
	if err != nil {
		t.Fatal(err)
	}
	for sheet, count := range map[string]int{"Curves": len(r.Pushes[0].Curve) + len(r.Pushes[1].Curve), "Hinges": 2 * len(r.Hinges), "Assumptions": len(r.Assumptions)} {
		if rows, _ := book.GetRows(sheet); len(rows) != 2+count {
			t.Errorf("%s has %d rows, want a caption, a heading and %d", sheet, len(rows), count)
		}
	}
	rows, _ := book.GetRows("Hinges")
	column := slices.Index(rows[1], "Usage LS")
	usage, _ := strconv.ParseFloat(rows[2][column], 64)
	fixture.Near(t, "the worst usage", usage, r.Pushes[0].Checks[0].Hinges[0].Usage.LS, 1e-12)
	cell, _ := excelize.CoordinatesToCellName(column+1, 3)
	if kind, _ := book.GetCellType("Hinges", cell); kind != excelize.CellTypeUnset && kind != excelize.CellTypeNumber {
		t.Errorf("a usage is stored as type %d", kind)
	}

	archive, err := zip.NewReader(bytes.NewReader(xlsx), int64(len(xlsx)))
	if err != nil {
		t.Fatal(err)
	}
	charts, anchored := 0, false
	for _, f := range archive.File {
		part, _ := f.Open()
		content, _ := io.ReadAll(part)
		charts += bytes.Count(content, []byte("<scatterChart>"))
		anchored = anchored || bytes.Contains(content, []byte("<drawing "))
		if strings.Contains(f.Name, "worksheets/sheet") && bytes.Contains(content, []byte("<f>")) {
			t.Errorf("%s holds a formula", f.Name)
		}
	}
	if charts != 2+1+2*3 || !anchored {
		t.Errorf("%d charts, on a sheet: %v", charts, anchored)
	}
}
