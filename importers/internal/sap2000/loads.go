package sap2000

import (
	"cmp"
	"slices"
	"strings"

	"pushcheck/internal/geom"
	"pushcheck/internal/units"
	"pushcheck/model"
)

var patternKinds = map[string]model.PatternKind{
	"dead": model.Dead, "superdead": model.Dead, "live": model.Live, "reducelive": model.Live, "reduciblelive": model.Live,
	"rooflive": model.RoofLive, "snow": model.Snow, "quake": model.Quake, "seismic": model.Quake, "wind": model.Wind,
}

func (r *reader) readPatterns() {
	r.each("LOAD PATTERN DEFINITIONS", "NotBasePat NotRatio NotDir", func(w row) {
		name, fresh := w.define(r.patterns, "LoadPat")
		kind := cmp.Or(patternKinds[strings.ToLower(strings.ReplaceAll(w.text("DesignType"), " ", ""))], model.OtherLoad)
		if fresh {
			r.m.Patterns = append(r.m.Patterns, model.LoadPattern{Name: name, Kind: kind, SelfWeight: w.number("SelfWtMult", units.None), Source: w.source()})
		}
		if !w.is("AutoLoad", "", "None") || w.has("NotBasePat") {
			w.leaveOut("automatic-load", "the automatic loads of pattern "+name+" are left out", scope{pattern: name})
		}
	})
}

func (r *reader) jointLoads() {
	r.each("JOINT LOADS - FORCE", "", func(w row) {
		p, axes := w.pattern("LoadPat"), w.system().axes
		own := w.six([6]string{"F1", "F2", "F3", "M1", "M2", "M3"}, units.Force, units.Moment)
		force, moment := axes.Global(geom.Vec(own[:3])), axes.Global(geom.Vec(own[3:]))
		p.JointLoads = append(p.JointLoads, model.JointLoad{Joint: w.joint("Joint").Name, Force: [6]float64(append(force[:], moment[:]...)), Source: w.source()})
	})
}

// direction reads Dir: a local axis by its number, or X, Y, Z or Gravity, perhaps projected.
func (w row) direction() (d model.Direction) {
	words := strings.Fields(strings.ToLower(w.name("Dir")))
	if len(words) == 0 {
		return d
	}
	d.Projected = len(words) == 2 && strings.HasPrefix(words[1], "proj")
	switch k := slices.Index([]string{"1", "2", "3", "x", "y", "z"}, words[0]); {
	case len(words) > 1 && !d.Projected, k < 0 && !strings.HasPrefix(words[0], "grav"):
		w.badValue("Dir", "1, 2, 3, X, Y, Z or Gravity")
	case k < 0:
		d.Vector[2] = -1
	case k < 3:
		d.Vector[k], d.Local = 1, true
	default:
		d.Vector = w.system().axes[k-3]
	}
	return d
}

// distance reads a place along a frame, from a share of its length or as a length.
func (w row) distance(length float64, relative, absolute string) float64 {
	at := w.size(absolute, units.Length)
	if !w.mentions("DistType", "abs") && w.has(relative) || !w.has(absolute) {
		at = w.required(relative, units.None) * length
	}
	if length > 0 && (at < 0 || at > length*(1+1e-4)) {
		w.fail("bad-value", "keep it between the frame's ends", "the distance %.4g m lies off frame %s, which is %.4g m long", at, w.text("Frame"), length)
	}
	return min(at, length)
}

func (r *reader) frameLoads() {
	add := func(w row, load model.FrameLoad) {
		p := w.pattern("LoadPat")
		load.Frame, load.Source = w.frame().Name, w.source()
		p.FrameLoads = append(p.FrameLoads, load)
	}
	r.each("FRAME LOADS - DISTRIBUTED", "CoordSys DistType RelDistA RelDistB", func(w row) {
		length := r.length(w.frame())
		load := model.FrameLoad{Direction: w.direction(), Moment: w.is("Type", "Moment")}
		load.Distances = [2]float64{w.distance(length, "RelDistA", "AbsDistA"), w.distance(length, "RelDistB", "AbsDistB")}
		if load.Moment {
			load.Values = [2]float64{w.required("MOverLA", units.Force), w.required("MOverLB", units.Force)}
		} else {
			load.Values = [2]float64{w.required("FOverLA", units.LineLoad), w.required("FOverLB", units.LineLoad)}
		}
		add(w, load)
	})
	r.each("FRAME LOADS - POINT", "CoordSys DistType RelDist", func(w row) {
		load := model.FrameLoad{Direction: w.direction(), Moment: w.is("Type", "Moment"), Point: true}
		if load.Distances[0] = w.distance(r.length(w.frame()), "RelDist", "AbsDist"); load.Moment {
			load.Values[0] = w.required("Moment", units.Moment)
		} else {
			load.Values[0] = w.required("Force", units.Force)
		}
		add(w, load)
	})
	r.each("FRAME LOADS - GRAVITY", "Frame LoadPat", func(w row) {
		if f, multiple := w.frame(), w.weightMultiple(); f.Name != "" && multiple != (geom.Vec{}) {
			s := &r.m.FrameSections[r.frameSections.exact[f.Section]]
			value := geom.Norm(multiple) * s.Area * r.unitWeight(f.Material, s.Material) * s.Modifiers.Times(f.Modifiers).Weight
			add(w, model.FrameLoad{Direction: model.Direction{Vector: geom.Unit(multiple)}, Distances: [2]float64{0, r.length(f)}, Values: [2]float64{value, value}})
		}
	})
}

func (w row) weightMultiple() geom.Vec {
	return w.system().axes.Global(geom.Vec{w.number("MultiplierX", units.None), w.number("MultiplierY", units.None), w.number("MultiplierZ", units.None)})
}

func (r *reader) unitWeight(own, section string) float64 {
	if k, found := r.materials.find(cmp.Or(own, section)); found {
		return r.m.Materials[k].UnitWeight
	}
	return 0
}

func (r *reader) areaLoads() {
	add := func(w row, d model.Direction, pressure float64, transfer model.Transfer) {
		p := w.pattern("LoadPat")
		p.AreaLoads = append(p.AreaLoads, model.AreaLoad{Area: w.area().Name, Direction: d, Pressure: pressure, Transfer: transfer, Source: w.source()})
	}
	r.each("AREA LOADS - UNIFORM", "CoordSys", func(w row) { add(w, w.direction(), w.required("UnifLoad", units.Stress), model.ToJoints) })
	var toFrames []string
	r.each("AREA LOADS - UNIFORM TO FRAME", "CoordSys", func(w row) {
		transfer := model.TwoWay
		if w.mentions("DistType", "one") {
			transfer = model.OneWay
		} else if !w.mentions("DistType", "two") {
			w.badValue("DistType", `"One way" or "Two way"`)
		}
		add(w, w.direction(), w.required("UnifLoad", units.Stress), transfer)
		if name := w.pattern("LoadPat").Name; !slices.Contains(toFrames, name) {
			toFrames = append(toFrames, name)
		}
	})
	r.each("FRAME LOAD TRANSFER OPTIONS", "Frame", func(w row) {
		if !w.yesOr("Transfer", true) {
			for _, name := range toFrames {
				w.leaveOut("load-transfer", "frames that should take no area load of pattern "+name+" do take it", scope{pattern: name})
			}
		}
	})
	r.each("AREA LOADS - SURFACE PRESSURE", "Area Pressure JtPattern", func(w row) {
		inward := model.Direction{Vector: geom.Vec{0, 0, 1}, Local: true}
		if w.is("Face", "Top") {
			inward.Vector[2] = -1
		}
		if w.is("Face", "Top", "Bottom") && w.is("JtPattern", "", "None") {
			add(w, inward, w.required("Pressure", units.Stress), model.ToJoints)
		} else {
			name := w.pattern("LoadPat").Name
			w.leaveOut("load-type", "pressures of pattern "+name+" on an edge or by a joint pattern are left out", scope{pattern: name})
		}
	})
	r.each("AREA LOADS - GRAVITY", "Area LoadPat", func(w row) {
		if a, multiple := w.area(), w.weightMultiple(); a.Section != "" && multiple != (geom.Vec{}) {
			s := &r.m.AreaSections[r.areaSections.exact[a.Section]]
			weight := s.Thickness * r.unitWeight(a.Material, s.Material) * s.Modifiers.Times(a.Modifiers).Weight
			add(w, model.Direction{Vector: geom.Unit(multiple)}, geom.Norm(multiple)*weight, model.ToJoints)
		}
	})
}

func (r *reader) massSource() {
	mass := &r.m.Mass
	*mass = model.MassSource{Elements: true, Added: true}
	var first row
	fromLoads, chosen := false, ""
	addPattern := func(w row) {
		if fromLoads && w.has("LoadPat") {
			mass.Patterns = append(mass.Patterns, model.Term{Name: w.pattern("LoadPat").Name, Factor: w.numberOr("Multiplier", units.None, 1)})
		}
	}
	r.each("MASSES 1 - MASS SOURCE", "LoadPat Multiplier", func(w row) {
		if w.has("MassFrom") {
			first, fromLoads, mass.Elements = w, !w.is("MassFrom", "Elements"), !w.is("MassFrom", "Loads")
			if mass.Added = mass.Elements; !w.is("MassFrom", "Elements", "Loads", "All") && !w.mentions("MassFrom", " and ") {
				w.badValue("MassFrom", "Elements, Loads or All")
			}
		}
		addPattern(w)
	})
	r.each("MASS SOURCE", "LoadPat Multiplier Elements Masses Loads IsDefault", func(w row) {
		if name := w.text("MassSource"); chosen == "" || name != chosen && w.yes("IsDefault") {
			first, chosen, fromLoads = w, name, w.yes("Loads")
			*mass = model.MassSource{Elements: w.yes("Elements"), Added: w.yes("Masses")}
		}
		if w.text("MassSource") == chosen {
			addPattern(w)
		}
	})
	if r.massName = chosen; first.r == nil {
		r.note(model.Diagnostic{
			Severity: model.Info, Code: "default-mass", Source: model.Source{File: r.path},
			Message: "there is no mass source, so the mass is that of the elements and the added masses, as in SAP2000",
		})
		return
	}
	mass.Source = first.source()
	for _, term := range mass.Patterns {
		if k, found := r.patterns.find(term.Name); found && mass.Elements && r.m.Patterns[k].SelfWeight != 0 {
			first.warn("mass-twice", "self-weight counts twice in the mass: as element mass, and in pattern "+term.Name)
		}
	}
}
