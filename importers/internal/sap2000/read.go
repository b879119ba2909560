// Package sap2000 turns the tables of a .s2k or .$2k file into a model.
//
// Every table and field is used, known to be irrelevant, or reported.
package sap2000

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"pushcheck/internal/csi"
	"pushcheck/internal/textfile"
	"pushcheck/internal/units"
	"pushcheck/model"
)

// maxFaults keeps a file that is wrong throughout from burying the first cause.
const maxFaults = 20

type reader struct {
	path   string
	tables []*csi.Table
	read   map[*csi.Table]bool
	units  units.System
	m      *model.Model
	faults []error

	// repeats counts the rows that each note stands for, by its index in the model.
	notes   map[model.Diagnostic]int
	repeats map[int]int
	// pending holds notes about a definition until something uses it.
	pending map[[2]string][]func()

	materials, frameSections, areaSections, joints, frames, areas, patterns, cases index

	systems  map[string]coordinateSystem
	bars     map[string]model.Bar
	hinges   map[string]*hingeDefinition
	massName string // of the default mass source
}

// Read builds the model, or returns what stands in the way.
func Read(file *textfile.File) (*model.Model, []error) {
	tables, err := csi.Parse(file.Path, file.Text)
	if err != nil {
		return nil, []error{err}
	}
	r := &reader{
		path: file.Path, tables: tables, read: map[*csi.Table]bool{},
		m:     &model.Model{Origin: model.Origin{Files: []model.InputFile{file.InputFile}}, Diagnostics: file.Notes},
		notes: map[model.Diagnostic]int{}, repeats: map[int]int{}, pending: map[[2]string][]func(){},
		materials: newIndex("material"), frameSections: newIndex("frame section"), areaSections: newIndex("area section"),
		joints: newIndex("joint"), frames: newIndex("frame"), areas: newIndex("area"),
		patterns: newIndex("load pattern"), cases: newIndex("load case"),
	}
	// A backup's tables are in alphabetical order, so each stage looks up its own.
	for _, stage := range []func(){
		r.control, r.coordinateSystems, r.readMaterials, r.readFrameSections, r.reinforcement, r.readAreaSections,
		r.readJoints, r.supports, r.constraints, r.readFrames, r.frameAssignments, r.endOffsets, r.readAreas, r.areaMeshes,
		r.links, r.hingeDefinitions, r.hingeAssignments, r.readPatterns, r.jointLoads, r.frameLoads, r.areaLoads,
		r.massSource, r.readCases, r.combinations, r.grids, r.groups, r.remainder,
	} {
		if stage(); len(r.faults) > 0 {
			return nil, r.faults
		}
	}
	for k, count := range r.repeats {
		r.m.Diagnostics[k].Message += fmt.Sprintf(" (%d rows)", count+1)
	}
	slices.SortStableFunc(r.m.Diagnostics, func(a, b model.Diagnostic) int { return cmp.Compare(a.Line, b.Line) })
	return r.m, nil
}

// each visits the rows of a table until a fault is found in too many. unused
// lists the fields that have no bearing or are asked for only at times.
func (r *reader) each(title, unused string, visit func(row)) {
	r.eachOf(func(t string) bool { return t == title }, unused, visit)
}

func (r *reader) eachOf(match func(title string) bool, unused string, visit func(row)) {
	for _, t := range r.tables {
		if !match(t.Title) {
			continue
		}
		r.read[t] = true
		t.Understand(strings.Fields(unused + " GUID Color Notes")...)
		for _, one := range t.Rows {
			if len(r.faults) < maxFaults {
				visit(row{one, r})
			}
		}
	}
}

// note records a diagnostic once, however many rows give rise to it.
func (r *reader) note(d model.Diagnostic) {
	key := d
	key.Line = 0
	if k, found := r.notes[key]; found {
		r.repeats[k]++
		return
	}
	r.notes[key] = len(r.m.Diagnostics)
	r.m.Diagnostics = append(r.m.Diagnostics, d)
}

// whenUsed keeps a note about a definition, which matters only if it is used.
func (r *reader) whenUsed(of index, name string, note func()) {
	key := [2]string{of.kind, name}
	r.pending[key] = append(r.pending[key], note)
}

func (r *reader) use(of index, name string) {
	key := [2]string{of.kind, name}
	notes := r.pending[key]
	delete(r.pending, key)
	for _, note := range notes {
		note()
	}
}

func (r *reader) control() {
	found := false
	r.each("PROGRAM CONTROL", "", func(w row) {
		w.Table.UnderstandAll() // licence and design codes
		r.m.Origin.Program, r.m.Origin.Version, r.m.Origin.Units = w.text("ProgramName"), w.text("Version"), w.text("CurrUnits")
		var known bool
		if r.units, known = units.ParseSystem(r.m.Origin.Units); !known {
			w.fail("unknown-units", `write them as, say, CurrUnits="KN, m, C"`, "the units %q are not known", r.m.Origin.Units)
		}
		found = true
	})
	if !found {
		r.faults = append(r.faults, model.Diagnostic{
			Severity: model.Error, Code: "unknown-units", Source: model.Source{File: r.path, Line: 1},
			Message: "there is no PROGRAM CONTROL table, so the units are unknown", Remedy: "export all model definition tables",
		})
	}
	r.each("DATABASE FORMAT TYPES", "OverrideE", func(w row) {
		if !w.yesOr("UnitsCurr", true) {
			w.leaveOut("table-units", "tables may be in units other than CurrUnits, and are read in CurrUnits", scope{})
		}
	})
	r.each("ACTIVE DEGREES OF FREEDOM", "", func(w row) {
		for dof, name := range []string{"UX", "UY", "UZ", "RX", "RY", "RZ"} {
			r.m.Inactive[dof] = !w.yesOr(name, true)
		}
	})
	r.each("ANALYSIS OPTIONS", "", func(w row) {
		w.Table.UnderstandAll() // choices of solver and files
		if !w.is("GeomMod", "", "No", "None") {
			w.leaveOut("modified-geometry", "the modification of the undeformed geometry is left out", scope{})
		}
	})
}
