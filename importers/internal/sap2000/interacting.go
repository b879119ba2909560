package sap2000

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"pushcheck/internal/units"
	"pushcheck/model"
)

// interactingHinges reads tables that were never seen in a file from SAP2000.
// Their symmetry is therefore judged by the data, not by words whose spelling is unknown.
func (r *reader) interactingHinges() {
	const common = "AssignHinge DOFType "
	r.each("HINGES DEF 06 - INTERACTING - DEFORM CONTROL - GENERAL",
		common+"LengthType SSAbsLen SSRelLen SFType UserSFRot UserSFCur PMSym PMMorMMSym NumAxForce NumAngle", func(w row) {
			d := w.defineHinge()
			d.property.Interaction, d.curves, d.numbered = &model.Interaction{}, map[[2]float64]*model.Backbone{}, map[int]*model.Backbone{}
			switch {
			case w.mentions("FDType", "curv"):
				d.deformation[0] = d.hingeLength() * w.required("UserSFCur", curvature)
			case w.has("UserSFRot") && !w.mentions("SFType", "yield"):
				d.deformation[0] = w.number("UserSFRot", units.None)
			default:
				d.deformation[0], d.property.YieldDeformationUnits = 1, true
			}
		})
	r.each("HINGES DEF 07 - INTERACTING - DEFORM CONTROL - FS AND ANGS", common+"HingeName AxForce Angle", func(row) {})
	r.each("HINGES DEF 08 - INTERACTING - DEFORM CONTROL - FORCE-DEFORM", common+"MomRatio RCRatio", func(w row) {
		d, name := w.hinge(), strings.ToUpper(w.name("FDPoint"))
		d.seen[name] = true
		if p := w.point(d.curve(w), name); p != nil {
			p.Force, p.Deformation = math.Abs(w.required("MomRatio", units.None)), math.Abs(w.required("RCRatio", units.None)*d.deformation[0])
		}
	})
	r.each("HINGES DEF 09 - INTERACTING - DEFORM CONTROL - ACCEPTANCE", common+"AxForce Angle", func(w row) {
		d := w.hinge()
		d.seen[strings.ToUpper(w.text("ACPoint"))] = true
		*w.limit(d.curve(w)) = math.Abs(w.required("AC", units.None) * d.deformation[0])
	})
	r.each("HINGES DEF 11 - INTERACTING - INTERACTION SURFACE - GENERAL",
		common+"PCurve PForM2M3 SymPM SymMMandPMM NumCurves NumPoints ScaleP ScaleM2 ScaleM3", func(w row) {
			if d := w.hinge(); w.mentions("IntType", "user") {
				d.scale = model.SurfacePoint{P: w.size("ScaleP", units.Force), M2: w.size("ScaleM2", units.Moment), M3: w.size("ScaleM3", units.Moment)}
			}
		})
	r.each("HINGES DEF 12 - INTERACTING - INTERACTION SURFACE - DATA", common+"CurveNum PointNum P M2 M3", func(w row) {
		if d := w.hinge(); d.property.Interaction != nil && d.scale != (model.SurfacePoint{}) {
			d.property.Interaction.Surface = append(d.property.Interaction.Surface, model.SurfacePoint{
				P: w.number("P", units.None) * d.scale.P, M2: w.number("M2", units.None) * d.scale.M2, M3: w.number("M3", units.None) * d.scale.M3,
			})
		}
	})
}

// curve returns the backbone that a row belongs to, by its number or its axial force and angle.
func (d *hingeDefinition) curve(w row) *model.Backbone {
	if d.curves == nil {
		w.fail("bad-hinge", "export all hinge tables", "hinge %s is not an interacting one", w.text("HingeName"))
		return &model.Backbone{}
	}
	number, key := w.count("CurveNum"), [2]float64{w.number("AxForce", units.Force), w.number("Angle", units.None)}
	if b := d.numbered[number]; b != nil && number > 0 {
		return b
	}
	if d.curves[key] == nil {
		d.curves[key] = &model.Backbone{}
	}
	d.numbered[number] = d.curves[key]
	return d.curves[key]
}

// interaction completes a hinge that was given in one quadrant, or along one line.
func (d *hingeDefinition) interaction(settle func(model.Backbone) model.Backbone) *model.Interaction {
	d.warn("unverified-table", "the tables of interacting hinges are read by field names that were never checked against a SAP2000 export: compare the report's hinge properties with the model's")
	full := &model.Interaction{}
	keys := slices.SortedFunc(maps.Keys(d.curves), func(a, b [2]float64) int { return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(a[1], b[1])) })
	quadrant := !slices.ContainsFunc(keys, func(k [2]float64) bool { return k[1] < 0 || k[1] > 90 })
	for _, key := range keys {
		angles := []float64{key[1]}
		if quadrant {
			angles = append(angles, 180-key[1], 180+key[1], 360-key[1])
		}
		for _, angle := range angles {
			full.Curves = append(full.Curves, model.InteractionCurve{Axial: key[0], Angle: math.Mod(angle+360, 360) * units.Degree, Backbone: settle(*d.curves[key])})
		}
	}

	given := d.property.Interaction.Surface
	var low, high model.SurfacePoint
	for _, p := range given {
		low.M2, low.M3, high.M2, high.M3 = min(low.M2, p.M2), min(low.M3, p.M3), max(high.M2, p.M2), max(high.M3, p.M3)
	}
	planar := d.property.Action == model.PM2 || d.property.Action == model.PM3
	for _, p := range given {
		switch {
		case !planar && (low.M2 == high.M2 || low.M3 == high.M3):
			for degrees := 0.0; degrees < 360; degrees += 7.5 {
				sin, cos := math.Sincos(degrees * units.Degree)
				full.Surface = append(full.Surface, model.SurfacePoint{P: p.P, M2: cos * (p.M2 + p.M3), M3: sin * (p.M2 + p.M3)})
			}
		case low.M2 == 0 && low.M3 == 0:
			for _, signs := range [4][2]float64{{1, 1}, {-1, 1}, {1, -1}, {-1, -1}} {
				full.Surface = append(full.Surface, model.SurfacePoint{P: p.P, M2: signs[0] * p.M2, M3: signs[1] * p.M3})
			}
		default:
			full.Surface = append(full.Surface, p)
		}
	}
	return full
}
