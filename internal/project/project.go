// Package project reads project.yaml, which holds what a model file lacks.
package project

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"pushcheck/internal/textfile"
	"pushcheck/internal/units"
	"pushcheck/model"
)

// version is the newest format that this program reads.
const version = 1

// maxSize is far above any project, and bounds the work that aliases can cause.
const maxSize = 1 << 20

// Project is a project file. What it leaves out is zero.
type Project struct {
	File  model.InputFile
	Notes []model.Diagnostic

	// Either ModelPath, which is relative to the working directory, or Building is set.
	ModelPath string
	Building  *model.Model

	Report    Report
	Hazards   []Hazard
	Behaviour string
	Gravity   []model.Term
	Pushes    Pushes
	Missing   Missing
	Accept    []string

	// Names that only the model can confirm.
	patterns, joints []node
}

// Report holds the details printed on a report.
type Report struct {
	Title, Client, Location, Engineer, Revision, Date string
}

// Hazard is an earthquake with its objective.
type Hazard struct {
	Name, Spectrum, Objective string
	Source                    model.Source
}

// Pushes chooses the pushovers.
type Pushes struct {
	Patterns, Directions []string
	ControlJoint         string
	NoPDelta             bool
}

// Missing is the reinforcement to assume where the model has none.
type Missing struct {
	ColumnRatio, BeamRatio, Fy float64
	Conforming                 bool
}

var (
	steelRatio    = measure{units.None, 0.0005, 0.08}
	steelStrength = measure{units.Stress, 100 * units.MPa, 2000 * units.MPa}
)

// Is reports whether a path names a project file.
func Is(path string) bool {
	extension := strings.ToLower(filepath.Ext(path))
	return extension == ".yaml" || extension == ".yml"
}

// Read reads a project file. Its error is one model.Diagnostic or several joined.
func Read(path string) (*Project, error) {
	file, err := textfile.Read(path)
	if err != nil {
		return nil, err
	}
	return Parse(file)
}

// Parse reads a decoded project file.
func Parse(file *textfile.File) (*Project, error) {
	if len(file.Text) > maxSize {
		return nil, model.Diagnostic{
			Severity: model.Error, Code: "too-large", Source: model.Source{File: file.Path},
			Message: "a project file may hold at most 1 MiB", Remedy: "check that this is the right file",
		}
	}
	root, err := parse(file.Path, file.Text)
	if err != nil {
		return nil, err
	}
	p := &Project{File: file.InputFile, Notes: file.Notes}
	if p.read(root); len(root.doc.faults) > 0 {
		return nil, errors.Join(root.doc.faults...)
	}
	return p, nil
}

func (p *Project) read(root node) {
	// A newer file may have keys that this program lacks, so its version is looked at first.
	for _, n := range root.entries() {
		if n.name == "version" && n.count(1, 1000, version) > version {
			n.fail("newer-version", "use a newer pushcheck", "the project has version %s, and this program reads up to %d", n.text(), version)
		}
	}
	if len(root.doc.faults) > 0 {
		return
	}
	top := root.fields("version", "model", "building", "report", "hazards", "behaviour_type", "gravity", "pushes", "missing_reinforcement", "accept")
	if !top("version").given() {
		root.fail("missing-key", "start the file with version: 1", "version is missing")
	}
	switch path, building := top("model"), top("building"); {
	case path.given() == building.given():
		root.fail("missing-key", "give one of them", "a project needs either model: with a file, or a building: block")
	case path.given():
		// A project that was written on Windows must open elsewhere.
		if p.ModelPath = filepath.FromSlash(strings.ReplaceAll(path.text(), `\`, "/")); !filepath.IsAbs(p.ModelPath) {
			p.ModelPath = filepath.Join(filepath.Dir(p.File.Path), p.ModelPath)
		}
	default:
		p.Building = readBuilding(building)
	}

	report := top("report").fields("title", "client", "location", "engineer", "revision", "date")
	p.Report = Report{report("title").text(), report("client").text(), report("location").text(), report("engineer").text(), report("revision").text(), report("date").text()}
	for _, item := range top("hazards").list() {
		hazard := item.fields("name", "spectrum", "objective")
		p.Hazards = append(p.Hazards, Hazard{
			hazard("name").text(), hazard("spectrum").required().text(), hazard("objective").choice("IO", "LS", "CP"), hazard("spectrum").source(),
		})
	}
	p.Behaviour, p.Accept = top("behaviour_type").choice("A", "B", "C"), top("accept").texts()
	for _, n := range top("gravity").entries() {
		p.patterns = append(p.patterns, n)
		p.Gravity = append(p.Gravity, model.Term{Name: n.name, Factor: n.required().quantity(measure{units.None, 0, 3}, 0)})
	}
	pushes := top("pushes").fields("patterns", "directions", "control_joint", "p_delta")
	p.Pushes = Pushes{Patterns: pushes("patterns").texts(), ControlJoint: pushes("control_joint").text(), NoPDelta: !pushes("p_delta").flag(true)}
	for _, n := range pushes("patterns").list() {
		if n.name = n.text(); n.name != "mode" && n.name != "uniform" {
			p.patterns = append(p.patterns, n)
		}
	}
	p.joints = pushes("control_joint").list()
	for _, n := range pushes("directions").list() {
		p.Pushes.Directions = append(p.Pushes.Directions, n.choice("X", "Y", "+X", "-X", "+Y", "-Y"))
	}
	missing := top("missing_reinforcement").fields("column_ratio", "beam_ratio", "fy", "conforming")
	p.Missing = Missing{
		missing("column_ratio").quantity(steelRatio, 0), missing("beam_ratio").quantity(steelRatio, 0),
		missing("fy").quantity(steelStrength, 0), missing("conforming").flag(false),
	}
}

// CheckAgainst reports, with their lines, the names in the project that its model lacks.
func (p *Project) CheckAgainst(m *model.Model) error {
	var faults []error
	missing := func(n node, what, name string) {
		faults = append(faults, model.Diagnostic{
			Severity: model.Error, Code: "missing-reference", Source: n.source(),
			Message: fmt.Sprintf("the model has no %s %q", what, name), Remedy: "spell it as the model does",
		})
	}
	for _, n := range p.patterns {
		pushover := slices.ContainsFunc(m.Cases, func(c model.LoadCase) bool { return c.Name == n.name && c.Control != nil })
		if !pushover && !slices.ContainsFunc(m.Patterns, func(x model.LoadPattern) bool { return x.Name == n.name }) {
			missing(n, "load pattern", n.name)
		}
	}
	for _, n := range p.joints {
		if !slices.ContainsFunc(m.Joints, func(j model.Joint) bool { return j.Name == n.text() }) {
			missing(n, "joint", n.text())
		}
	}
	return errors.Join(faults...)
}
