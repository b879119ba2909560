package sap2000

import (
	"fmt"
	"math"
	"strings"

	"pushcheck/internal/section"
	"pushcheck/internal/units"
	"pushcheck/model"
)

// curveFields describe stress-strain curves and creep, which neither elastic members nor hinges use.
const curveFields = `Temp Fu EffFu SSCurveOpt SSHysType CoupModType SHard SMax SRup SCap SFc FinalSlope UseCTDef FAngle DAngle
	LtWtFact TimeType TimeE EFact TimeCreep CreepFact TimeShrink ShrinkFact CreepType`

func (r *reader) readMaterials() {
	kinds := map[string]model.MaterialKind{"concrete": model.Concrete, "steel": model.Steel, "rebar": model.Rebar}
	r.each("MATERIAL PROPERTIES 01 - GENERAL", "Grade", func(w row) {
		name, fresh := w.define(r.materials, "Material")
		kind, known := kinds[strings.ToLower(w.text("Type"))]
		if !known {
			kind = model.OtherMaterial
		}
		if fresh {
			r.m.Materials = append(r.m.Materials, model.Material{Name: name, Kind: kind, Source: w.source()})
		}
		if isotropic := w.is("SymType", "", "Isotropic", "Uniaxial"); w.yes("TempDepend") || !isotropic {
			r.whenUsed(r.materials, name, func() {
				w.leaveOut("material-type", "material "+name+" is taken as isotropic, with the properties of its first row", scope{})
			})
		}
	})
	r.each("MATERIAL PROPERTIES 02 - BASIC MECHANICAL PROPERTIES",
		"Temp E2 E3 G13 G23 U13 U23 A1 A2 A3 A12 A13 A23 U14 U24 U34 U15 U25 U35 U45 U16 U26 U36 U46 U56", func(w row) {
			if m := w.material("Material"); m.E == 0 {
				m.E, m.Poisson = w.size("E1", units.Stress), w.number("U12", units.None)
				m.G = w.sizeOr("G12", units.Stress, m.E/math.Abs(2+2*m.Poisson))
				m.UnitWeight = w.size("UnitWeight", units.UnitWeight)
				m.Density = w.sizeOr("UnitMass", units.Density, m.UnitWeight/model.Gravity)
			}
		})
	r.each("MATERIAL PROPERTIES 03B - CONCRETE DATA", curveFields, func(w row) {
		m := w.material("Material")
		m.Fc, m.ExpectedFc = w.size("Fc", units.Stress), w.size("eFc", units.Stress)
		if w.yes("LtWtConc") {
			r.whenUsed(r.materials, m.Name, func() {
				w.leaveOut("lightweight", "concrete "+m.Name+" is lightweight, but its shear strength is taken as that of normal concrete", scope{nonlinear: true})
			})
		}
	})
	for _, title := range []string{"MATERIAL PROPERTIES 03A - STEEL DATA", "MATERIAL PROPERTIES 03E - REBAR DATA"} {
		r.each(title, curveFields, func(w row) {
			m := w.material("Material")
			m.Fy, m.ExpectedFy = w.size("Fy", units.Stress), w.size("EffFy", units.Stress)
		})
	}
}

// derivedFields follow from a section's shape, or serve only design and insertion points.
const derivedFields = `tf tw t2b tfb dis Radius FilletRadius LipDepth LipAngle SngAngWid SngChnWid S33 S22 S33Top S33Bot S22Left
	S22Right R33 R22 CGOffset2 CGOffset3 Cw ConcCol ConcBeam TotalWt TotalMass FromFile FileName SectInFile AutoType IncludeSCAn`

func (r *reader) readFrameSections() {
	r.each("FRAME SECTION PROPERTIES 01 - GENERAL", derivedFields, func(w row) {
		name, fresh := w.define(r.frameSections, "SectionName")
		s := model.FrameSection{Shape: model.General, Depth: w.size("t3", units.Length), Width: w.size("t2", units.Length)}
		switch {
		case w.is("Shape", "Rectangular"):
			s = section.Rectangle(s.Depth, s.Width)
		case w.is("Shape", "Circle"):
			s = section.Circle(s.Depth)
		}
		s.Name, s.Source = name, w.source()
		s.Area, s.J = w.sizeOr("Area", units.Area, s.Area), w.sizeOr("TorsConst", units.Inertia, s.J)
		s.I22, s.I33 = w.sizeOr("I22", units.Inertia, s.I22), w.sizeOr("I33", units.Inertia, s.I33)
		s.ShearArea2, s.ShearArea3 = w.sizeOr("AS2", units.Area, s.ShearArea2), w.sizeOr("AS3", units.Area, s.ShearArea3)
		s.Z22, s.Z33 = w.sizeOr("Z22", units.Volume, s.Z22), w.sizeOr("Z33", units.Volume, s.Z33)
		s.Modifiers = w.frameModifiers("A2Mod", "A3Mod", "I2Mod", "I3Mod", "MMod", "WMod")
		if k, found := r.materials.find(w.text("Material")); found {
			s.Material = r.m.Materials[k].Name
		} else if !w.is("Shape", "Nonprismatic") {
			r.whenUsed(r.frameSections, name, func() { w.material("Material") })
		}
		skew := math.Abs(w.number("I23", units.Inertia)) > 1e-6*math.Sqrt(s.I22*s.I33)
		if offCentre := math.Hypot(w.number("EccV2", units.Length), w.number("EccV3", units.Length)); skew || offCentre > 1e-6 && w.yes("IncludeSCAn") {
			r.whenUsed(r.frameSections, name, func() {
				w.leaveOut("skew-section", "the product of inertia or the shear centre of section "+name+" is left out", scope{})
			})
		}
		if fresh {
			r.m.FrameSections = append(r.m.FrameSections, s)
		}
	})
	r.each("FRAME SECTION PROPERTIES 05 - NONPRISMATIC", "NumSegments SegmentNum StartSect EndSect LengthType VarLength AbsLength EI33Var EI22Var", func(w row) {
		if s := w.frameSection("SectionName"); s.Material == "" {
			name, start := s.Name, w.frameSection("StartSect")
			*s = *start
			s.Name = name
			r.whenUsed(r.frameSections, name, func() {
				w.leaveOut("non-prismatic", fmt.Sprintf("the non-prismatic section %s is taken as %s throughout", name, start.Name), scope{})
			})
		}
	})
}

// frameModifiers takes the keys that sections and frames spell differently.
func (w row) frameModifiers(shear2, shear3, i22, i33, mass, weight string) *model.FrameModifiers {
	m := model.FrameModifiers{
		Area: w.modifier("AMod"), Shear2: w.modifier(shear2), Shear3: w.modifier(shear3), Torsion: w.modifier("JMod"),
		I22: w.modifier(i22), I33: w.modifier(i33), Mass: w.modifier(mass), Weight: w.modifier(weight),
	}
	if m == (*model.FrameModifiers)(nil).Times(nil) {
		return nil
	}
	return &m
}

func (w row) areaModifiers(suffix, mass, weight string) *model.AreaModifiers {
	of := func(key string) float64 { return w.modifier(key + suffix) }
	m := model.AreaModifiers{
		F11: of("F11"), F22: of("F22"), F12: of("F12"), M11: of("M11"), M22: of("M22"), M12: of("M12"),
		V13: of("V13"), V23: of("V23"), Mass: w.modifier(mass), Weight: w.modifier(weight),
	}
	if m == (*model.AreaModifiers)(nil).Times(nil) {
		return nil
	}
	return &m
}

func (r *reader) reinforcement() {
	r.bars = map[string]model.Bar{}
	r.each("REBAR SIZES", "", func(w row) {
		name := w.name("RebarID")
		r.bars[strings.ToLower(name)] = model.Bar{Name: name, Area: w.size("Area", units.Area), Diameter: w.size("Diameter", units.Length)}
	})
	r.each("FRAME SECTION PROPERTIES 02 - CONCRETE COLUMN", "LatReinf NumBarsCirc NumBars2Dir NumBars3Dir NumCBars2 NumCBars3", func(w row) {
		bars := &model.ColumnBars{
			Material: w.material("RebarMatL").Name, Bar: w.bar("BarSizeL", "BarAreaL"), Cover: w.size("Cover", units.Length),
			ToBeDesigned: w.is("ReinfType", "Design"), Source: w.source(),
			Ties: model.Ties{Material: w.material("RebarMatC").Name, Bar: w.bar("BarSizeC", "BarAreaC"), Spacing: w.size("SpacingC", units.Length), Legs2: 2, Legs3: 2},
		}
		if w.is("ReinfConfig", "Circular") {
			bars.Ring = w.count("NumBarsCirc")
		} else {
			bars.Along2, bars.Along3 = w.count("NumBars2Dir"), w.count("NumBars3Dir")
			bars.Ties.Legs2, bars.Ties.Legs3 = max(w.count("NumCBars2"), 2), max(w.count("NumCBars3"), 2)
		}
		w.frameSection("SectionName").ColumnBars = bars
	})
	r.each("FRAME SECTION PROPERTIES 03 - CONCRETE BEAM", "RebarMatC", func(w row) {
		s := w.frameSection("SectionName")
		s.ColumnBars, s.BeamBars = nil, &model.BeamBars{
			Material: w.material("RebarMatL").Name, TopCover: w.size("TopCover", units.Length), BottomCover: w.size("BotCover", units.Length),
			Top:    [2]float64{w.size("TopLeftArea", units.Area), w.size("TopRghtArea", units.Area)},
			Bottom: [2]float64{w.size("BotLeftArea", units.Area), w.size("BotRghtArea", units.Area)}, Source: w.source(),
		}
	})
}

// bar looks a size up; its name is never parsed, for "10M" is not 10 mm.
func (w row) bar(size, area string) model.Bar {
	if own := w.size(area, units.Area); own > 0 {
		return model.Bar{Name: w.text(size), Area: own, Diameter: math.Sqrt(4 * own / math.Pi)}
	}
	bar, found := w.r.bars[strings.ToLower(w.text(size))]
	if !found {
		w.fail("missing-reference", "export the REBAR SIZES table too", "there is no bar size %q", w.text(size))
	}
	return bar
}

func (r *reader) readAreaSections() {
	r.each("AREA SECTION PROPERTIES", "MatAngle DrillDOF InComp Arc CoordSys TotalWt TotalMass", func(w row) {
		name, fresh := w.define(r.areaSections, "Section")
		s := model.AreaSection{
			Name: name, Behaviour: model.Shell, Thick: w.mentions("Type", "thick"), Thickness: w.size("Thickness", units.Length),
			Modifiers: w.areaModifiers("Mod", "MMod", "WMod"), Source: w.source(),
		}
		if s.BendingThickness = w.sizeOr("BendThick", units.Length, s.Thickness); w.has("Material") {
			s.Material = w.material("Material").Name
		}
		switch shell := w.is("AreaType", "", "Shell"); {
		case shell && w.is("Type", "Shell-Thin", "Shell-Thick"):
		case shell && w.is("Type", "Plate-Thin", "Plate-Thick"):
			s.Behaviour = model.Plate
		case shell && w.is("Type", "Membrane"):
			s.Behaviour = model.Membrane
		default:
			s.Material = ""
			r.whenUsed(r.areaSections, name, func() {
				w.leaveOut("area-type", fmt.Sprintf("areas of section %s (%s) get no stiffness, weight or mass", name, w.text("Type")), scope{})
			})
		}
		if fresh {
			r.m.AreaSections = append(r.m.AreaSections, s)
		}
	})
}
