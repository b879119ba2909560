package sap2000

import (
	"fmt"
	"slices"
	"strings"

	"pushcheck/internal/csi"
	"pushcheck/model"
)

// irrelevant lists, by how their titles begin, the tables that cannot change a
// static or modal result by themselves.
var irrelevant = []string{
	// Display, output and bookkeeping.
	"OPTIONS - ", "DATABASE ", "PROJECT INFORMATION", "NAMED SETS", "NAMED VIEWS", "TABLES AUTOMATICALLY SAVED", "SECTION CUTS",
	"GENERALIZED DISPLACEMENT", "GROUPS ", "GENERAL GRIDS", "FRAME OUTPUT STATION", "JOINT MERGE NUMBER", "FRAME END SKEW", "MATERIAL LIST",
	// Design.
	"PREFERENCES - ", "OVERWRITES - ", "FRAME DESIGN PROCEDURES", "AUTO COMBINATION", "AREA SECTION PROPERTY DESIGN", "LATERAL BRACING",
	// Definitions that act only through an assignment, a load or a case that is itself read or reported.
	"FUNCTION - ", "AUTO WAVE 3", "JOINT PATTERN", "MATERIAL PROPERTIES ", "FRAME SECTION PROPERTIES ", "SECTION DESIGNER ",
	"AREA SECTION PROPERTY ", "SOLID ", "CABLE ", "TENDON ", "LINK ", "FRAME PROPERTY MODIFIER DEFINITIONS", "FRAME RELEASE DEFINITIONS",
	"AREA STIFFNESS MODIFIER DEFINITIONS", "FRAME MATERIAL TEMPERATURES", "AREA MATERIAL TEMPERATURES", "FRAME CURVE DATA",
	"JOINT LOCAL AXES ASSIGNMENTS 2", "FRAME LOCAL AXES ASSIGNMENTS 2", "AREA LOCAL AXES ASSIGNMENTS 2",
	"AUTO WIND", "AUTO SEISMIC", "AREA LOADS - WIND PRESSURE", "CASE - MODAL 2", "CASE - MODAL 3", "CASE - STATIC 7",
	// The bridge modeller's data, whose joints and frames are in the ordinary tables.
	"BRIDGE ", "LANE ", "VEHICLE", "JOINT BRIDGE OBJECT", "FRAME BRIDGE OBJECT", "CONSTRAINT DEFINITIONS - BRIDGE", "JOINT VEHICLE",
	// Repeats of other tables.
	"HINGES GEN ", "FRAME HINGE ASSIGNS 01",
}

// results lists likewise the tables of analysis and design results.
var results = []string{
	"JOINT DISPLACEMENTS", "JOINT REACTIONS", "BASE REACTIONS", "MODAL ", "ELEMENT ", "ASSEMBLED JOINT MASSES", "OBJECTS AND ELEMENTS",
	"PUSHOVER ", "FRAME HINGE STATES", "RESPONSE SPECTRUM MODAL", "CONCRETE DESIGN ", "STEEL DESIGN ", "ANALYSIS MESSAGES",
}

func beginsWithAny(title string, starts []string) bool {
	return slices.ContainsFunc(starts, func(start string) bool { return strings.HasPrefix(title, start) })
}

// remainder accounts for every table and field that no stage has read.
func (r *reader) remainder() {
	var skipped []string
	for _, t := range r.tables {
		at := model.Source{File: r.path, Line: t.Line, Table: t.Title}
		switch {
		case r.read[t]:
			t.Unasked(func(name string, line int) {
				at.Line = line
				r.note(model.Diagnostic{Severity: model.Warning, Code: "unknown-field", Message: "the field " + name + " is not understood and is left out", Source: at})
			})
		case len(t.Rows) == 0:
		case beginsWithAny(t.Title, irrelevant):
			skipped = append(skipped, t.Title)
		case beginsWithAny(t.Title, results):
			r.note(model.Diagnostic{Severity: model.Info, Code: "result-table", Message: "results are not read, nor is reinforcement from a design run", Source: at})
		default:
			r.leaveOutTable(t)
		}
	}
	if len(skipped) > 0 {
		r.note(model.Diagnostic{
			Severity: model.Info, Code: "irrelevant-tables", Source: model.Source{File: r.path},
			Message: fmt.Sprintf("%d tables have no bearing on the analysis: %s", len(skipped), strings.Join(families(skipped), "; ")),
		})
	}
}

// families folds the titles of settings and functions, of which there are many, into their first word.
func families(titles []string) []string {
	for k, title := range titles {
		if beginsWithAny(title, []string{"OPTIONS", "PREFERENCES", "OVERWRITES", "FUNCTION", "BRIDGE", "LINK", "NAMED"}) {
			titles[k], _, _ = strings.Cut(title, " ")
		}
	}
	slices.Sort(titles)
	return slices.Compact(titles)
}

// leaveOutTable reports a table, confined where it can be to the patterns or cases that it names.
func (r *reader) leaveOutTable(t *csi.Table) {
	for _, one := range t.Rows {
		w := row{one, r}
		pattern, ofPattern := r.patterns.find(w.text("LoadPat"))
		c, ofCase := r.cases.find(w.text("Case"))
		switch {
		case ofCase && r.m.Cases[c].Type == model.OtherCase: // refused as a whole if it is asked for
		case ofCase:
			name := r.m.Cases[c].Name
			w.leaveOut("unsupported-table", "this part of case "+name+" is left out", scope{loadCase: name})
		case ofPattern:
			name := r.m.Patterns[pattern].Name
			w.leaveOut("load-type", "these loads of pattern "+name+" are left out", scope{pattern: name})
		default:
			w.leaveOut("unsupported-table", "the table is not supported and is left out", scope{nonlinear: strings.Contains(t.Title, "HINGE")})
		}
	}
}
