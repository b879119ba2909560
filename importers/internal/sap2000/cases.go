package sap2000

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"pushcheck/internal/units"
	"pushcheck/model"
)

var caseTypes = map[string]model.CaseType{"linstatic": model.LinearStatic, "nonstatic": model.NonlinearStatic, "linmodal": model.Modal}

// solutionFields tune SAP2000's own iteration and output; our solver needs none of them.
const solutionFields = `Unloading ResultsSave MaxNumState PosIncOnly SolScheme MaxTotal MaxNull EvLumpTol MaxEvPerStp MaxIterCS MaxIterNR
	ItConvTol TFMaxIter TFTol TFAccelFact TFNoStop UseEvStep UseIter UseLineSrch LSPerIter LSTol LSStepFact StageSave StageMinIns
	StageMinTD TimeDepMat FrameTC FrameHinge CableTC LinkTC LinkOther`

func (r *reader) readCases() {
	const title, unused = "LOAD CASE DEFINITIONS", "DesTypeOpt DesignType DesActOpt DesignAct AutoType CaseStatus IncludeSSI"
	r.each(title, unused, func(w row) {
		if w.has("LoadCase") {
			w.fail("old-version", "open the model in SAP2000 v12 or later, and export it again", "these are the load tables of SAP2000 v11 or earlier")
		} else if name, fresh := w.define(r.cases, "Case"); fresh {
			r.m.Cases = append(r.m.Cases, model.LoadCase{
				Name: name, Type: cmp.Or(caseTypes[strings.ToLower(w.name("Type"))], model.OtherCase), Skip: !w.yesOr("RunCase", true), Source: w.source(),
			})
		}
	})
	if len(r.faults) > 0 {
		return
	}
	r.each(title, unused, func(w row) {
		c := w.loadCase()
		if !w.is("InitialCond", "", "Zero") {
			c.After = refer(w, r.cases, r.m.Cases, "InitialCond").Name
		}
		if k, found := r.cases.find(w.text("ModalCase")); found {
			c.ModalCase = r.m.Cases[k].Name
		}
		if !w.is("MassSource", "", "Previous", "Default", r.massName) {
			w.leaveOut("mass-source", "case "+c.Name+" gets the default mass source, not its own", scope{loadCase: c.Name})
		}
	})
	r.each("CASE - STATIC 1 - LOAD ASSIGNMENTS", "LoadName LoadSF TransAccSF RotAccSF", r.caseLoad)
	r.each("CASE - STATIC 2 - NONLINEAR LOAD APPLICATION", "DisplType TargetDispl TargetRot MonitorDOF MonitorJt", r.caseControl)
	r.each("CASE - STATIC 4 - NONLINEAR PARAMETERS", solutionFields, func(w row) {
		c := w.loadCase()
		if c.PDelta, c.Steps = !w.is("GeoNonLin", "", "None"), w.count("MinNumState"); c.PDelta && !w.is("GeoNonLin", "P-Delta") {
			w.leaveOut("large-displacement", "case "+c.Name+" gets P-delta in place of large displacements", scope{loadCase: c.Name})
		}
	})
	r.each("CASE - MODAL 1 - GENERAL", "MinNumModes EigenTol AutoShift", func(w row) {
		c := w.loadCase()
		if c.Modes = w.count("MaxNumModes"); w.is("ModeType", "Ritz") {
			w.warn("ritz-modes", "case "+c.Name+" gives true modes in place of Ritz vectors, so its higher periods may differ")
		}
		if shift := w.number("EigenShift", units.None); w.number("EigenCutoff", units.None) != 0 || shift != 0 {
			w.warn("mode-range", "case "+c.Name+" gives the lowest modes, whatever its shift and cut-off")
		}
	})
}

func (r *reader) caseLoad(w row) {
	c := w.loadCase()
	load := model.CaseLoad{Factor: w.numberOr("LoadSF", units.None, 1)}
	name := strings.ToUpper(w.text("LoadName"))
	axis := slices.Index([]string{"UX", "UY", "UZ"}, strings.TrimPrefix(name, "ACCEL "))
	mode, err := strconv.Atoi(strings.TrimSpace(strings.TrimPrefix(name, "MODE")))
	switch {
	case w.is("LoadType", "", "Load pattern", "Load"):
		load.Pattern = w.pattern("LoadName").Name
	case w.mentions("LoadType", "accel") && axis >= 0:
		load.Acceleration[axis], load.Factor = w.numberOr("TransAccSF", units.Acceleration, load.Factor*r.units.Length), 1
	case w.mentions("LoadType", "mode") && err == nil && mode > 0:
		if load.Mode = mode; c.ModalCase == "" {
			if k := slices.IndexFunc(r.m.Cases, func(c model.LoadCase) bool { return c.Type == model.Modal }); k >= 0 {
				c.ModalCase = r.m.Cases[k].Name
			}
		}
	default:
		w.leaveOut("load-type", fmt.Sprintf("the load %s %s of case %s is left out", w.text("LoadType"), w.text("LoadName"), c.Name), scope{loadCase: c.Name})
		return
	}
	c.Loads = append(c.Loads, load)
}

// caseControl reads conjugate control as monitored: it only changes how SAP2000 steps along the same path.
func (r *reader) caseControl(w row) {
	c := w.loadCase()
	if w.is("LoadApp", "Full Load") {
		return
	}
	control := &model.Control{DOF: slices.Index(jointDirections[:], strings.ToUpper(w.text("MonitorDOF")))}
	if !w.mentions("LoadApp", "displ") {
		w.leaveOut("load-control", "case "+c.Name+" is run under its full load", scope{loadCase: c.Name})
		return
	}
	if control.DOF < 0 {
		w.leaveOut("load-control", "case "+c.Name+" monitors no joint direction, and is run under its full load", scope{loadCase: c.Name})
		return
	}
	if control.Target = math.Abs(w.number("TargetDispl", units.Length)); control.DOF >= 3 {
		control.Target = math.Abs(w.number("TargetRot", units.None))
	}
	if w.has("MonitorJt") {
		control.Joint = w.joint("MonitorJt").Name
	} else if len(r.m.Joints) > 0 {
		control.Joint = r.likelyControl(c, control.DOF)
		w.warn("control-joint", fmt.Sprintf("case %s names no monitored joint, so joint %s is used: the highest free one, and the most loaded of those", c.Name, control.Joint))
	}
	c.Control = control
}

func (r *reader) likelyControl(c *model.LoadCase, dof int) string {
	load := map[string]float64{}
	for _, l := range c.Loads {
		if k, found := r.patterns.find(l.Pattern); found {
			for _, j := range r.m.Patterns[k].JointLoads {
				load[j.Joint] += math.Abs(l.Factor * j.Force[dof])
			}
		}
	}
	height := func(j model.Joint) float64 {
		if j.Restraint[dof] {
			return math.Inf(-1)
		}
		return j.Position[2]
	}
	return slices.MaxFunc(r.m.Joints, func(a, b model.Joint) int {
		return cmp.Or(cmp.Compare(height(a), height(b)), cmp.Compare(load[a.Name], load[b.Name]))
	}).Name
}

var combinationRules = map[string]model.CombinationRule{
	"linear add": model.LinearAdd, "envelope": model.Envelope, "abs add": model.AbsoluteAdd, "srss": model.SRSS, "range add": model.RangeAdd,
}

func (r *reader) combinations() {
	const title, unused = "COMBINATION DEFINITIONS", "AutoDesign CaseType SteelDesign ConcDesign AlumDesign ColdDesign ModeNumber"
	names := newIndex("load case or combination")
	r.each(title, unused, func(w row) {
		if _, found := names.find(w.text("ComboName")); !found {
			name, _ := w.define(names, "ComboName")
			rule, known := combinationRules[strings.ToLower(w.name("ComboType"))]
			if !known {
				w.badValue("ComboType", "Linear Add, Envelope, Abs Add, SRSS or Range Add")
			}
			r.m.Combinations = append(r.m.Combinations, model.Combination{Name: name, Rule: rule, Source: w.source()})
		}
	})
	r.each(title, unused, func(w row) {
		c, term := refer(w, names, r.m.Combinations, "ComboName"), model.Term{Factor: w.numberOr("ScaleFactor", units.None, 1)}
		if k, found := r.cases.find(w.text("CaseName")); found {
			term.Name = r.m.Cases[k].Name
		} else if w.has("CaseName") {
			term.Name = refer(w, names, r.m.Combinations, "CaseName").Name
		}
		if term.Name != "" {
			c.Terms = append(c.Terms, term)
		}
	})
}
