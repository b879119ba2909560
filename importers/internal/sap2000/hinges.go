package sap2000

import (
	"math"
	"slices"
	"strings"

	"pushcheck/internal/units"
	"pushcheck/model"
)

// hingeDefinition is a hinge property while its tables are being read.
type hingeDefinition struct {
	row
	property model.HingeProperty
	// refusal says why it cannot be used.
	refusal string
	// perLength says that its deformations are still to be multiplied by a frame's length.
	perLength bool
	// Scale factors and the nine points, each for the positive and the negative side.
	force, deformation [2]float64
	seen               map[string]bool
	curves             map[[2]float64]*model.Backbone // of an interacting hinge, by axial force and angle
	numbered           map[int]*model.Backbone
	scale              model.SurfacePoint
}

// actionOf reads names such as "Moment M3", "Axial P" and "Interacting P-M2-M3".
func actionOf(text string) (model.Action, bool) {
	words := strings.Fields(strings.ToUpper(text))
	if len(words) == 0 || words[0] == "FIBER" {
		return "", false
	}
	action := model.Action(words[len(words)-1])
	return action, slices.Contains([]model.Action{
		model.P, model.V2, model.V3, model.T, model.M2, model.M3, model.PM2, model.PM3, model.M2M3, model.PM2M3,
	}, action)
}

func (w row) defineHinge() *hingeDefinition {
	d := &hingeDefinition{row: w, seen: map[string]bool{}}
	action, known := actionOf(w.text("DOFType"))
	d.property = model.HingeProperty{
		Name: w.name("HingeName"), Action: action, Hardening: model.Kinematic, Extrapolate: w.mentions("BeyondE", "extrap"), Source: w.source(),
	}
	if !known {
		d.refusal = "its type " + w.text("DOFType") + " is not supported"
	}
	w.r.hinges[strings.ToLower(d.property.Name)] = d
	return d
}

func (w row) hinge() *hingeDefinition {
	d := w.r.hinges[strings.ToLower(w.name("HingeName"))]
	if d == nil {
		w.fail("missing-reference", "export all hinge tables", "there is no hinge %q", w.text("HingeName"))
		return &hingeDefinition{seen: map[string]bool{}}
	}
	return d
}

// hingeLength returns the length that turns a curvature into a rotation.
func (d *hingeDefinition) hingeLength() float64 {
	if d.perLength = d.is("LengthType", "Relative"); d.perLength {
		return d.required("SSRelLen", units.None)
	}
	return d.required("SSAbsLen", units.Length)
}

var curvature = units.Dimension{Length: -1}

func (r *reader) hingeDefinitions() {
	r.hinges = map[string]*hingeDefinition{}
	r.each("HINGES DEF 02 - NONINTERACTING - DEFORM CONTROL - GENERAL", `AssignHinge Symmetric LengthType SSAbsLen SSRelLen
		FDPosForSF FDPosDisSF FDNegForSF FDNegDisSF MRPosMoSF MRPosRoSF MRNegMoSF MRNegRoSF MCPosMoSF MCPosCuSF MCNegMoSF MCNegCuSF
		SSPosStrsSF SSPosStnSF SSNegStrsSF SSNegStnSF PivotAlpha1 PivotAlpha2 PivotBeta1 PivotBeta2 PivotEta`,
		func(w row) { w.defineHinge().readScales() })
	r.each("HINGES DEF 03 - NONINTERACTING - DEFORM CONTROL - FORCE-DEFORM", "AssignHinge DOFType Force Displ", func(w row) {
		d, name := w.hinge(), strings.ToUpper(w.name("FDPoint"))
		side, backbone := 0, &d.property.Positive
		if d.seen[name] = true; strings.HasPrefix(name, "-") {
			side, backbone = 1, &d.property.Negative
		}
		if p := w.point(backbone, strings.TrimPrefix(name, "-")); p != nil {
			p.Force = math.Abs(w.required("Force", units.None) * d.force[side])
			p.Deformation = math.Abs(w.required("Displ", units.None) * d.deformation[side])
		}
	})
	r.each("HINGES DEF 04 - NONINTERACTING - DEFORM CONTROL - ACCEPTANCE", "AssignHinge DOFType", func(w row) {
		d, positive := w.hinge(), w.required("ACPos", units.None)
		d.seen[strings.ToUpper(w.text("ACPoint"))] = true
		*w.limit(&d.property.Positive) = math.Abs(positive * d.deformation[0])
		*w.limit(&d.property.Negative) = math.Abs(w.numberOr("ACNeg", units.None, positive) * d.deformation[1])
	})
	r.interactingHinges()
	r.eachOf(func(title string) bool {
		return strings.HasPrefix(title, "HINGES DEF") && !strings.Contains(title, "DEFORM CONTROL") && !strings.Contains(title, "INTERACTION SURFACE")
	}, "", func(w row) {
		w.Table.UnderstandAll()
		if name := strings.ToLower(w.text("HingeName")); r.hinges[name] == nil {
			r.hinges[name] = &hingeDefinition{row: w, refusal: "force-controlled, fibre and parametric hinges are not supported"}
		}
	})
}

func (d *hingeDefinition) readScales() {
	p := &d.property
	p.YieldForceUnits, p.YieldDeformationUnits = d.yes("UseYldForce"), d.yes("UseYldDispl")
	if d.is("HysType", "", "Isotropic") {
		p.Hardening = model.Isotropic
	}
	prefix, force, deformation := "MR", "MoSF", "RoSF"
	forceUnit, deformationUnit, length := units.Moment, units.None, 1.0
	switch {
	case d.mentions("FDType", "force"):
		prefix, force, deformation, forceUnit, deformationUnit = "FD", "ForSF", "DisSF", units.Force, units.Length
	case d.mentions("FDType", "curv") && !p.YieldDeformationUnits:
		prefix, deformation, deformationUnit, length = "MC", "CuSF", curvature, d.hingeLength()
	case !d.mentions("FDType", "rot"):
		d.refusal = "its form " + d.text("FDType") + " is not supported"
		return
	}
	for side, name := range [2]string{"Pos", "Neg"} {
		if side == 1 && d.yes("Symmetric") {
			name = "Pos"
		}
		d.force[side], d.deformation[side] = 1, 1
		if !p.YieldForceUnits {
			d.force[side] = d.required(prefix+name+force, forceUnit)
		}
		if !p.YieldDeformationUnits {
			d.deformation[side] = length * d.required(prefix+name+deformation, deformationUnit)
		}
	}
}

// point returns a backbone's corner by its letter, and nil for the origin A.
func (w row) point(b *model.Backbone, letter string) *model.BackbonePoint {
	p, known := map[string]*model.BackbonePoint{"A": nil, "B": &b.B, "C": &b.C, "D": &b.D, "E": &b.E}[letter]
	if !known {
		w.badValue("FDPoint", "a letter from A to E")
	}
	return p
}

func (w row) limit(b *model.Backbone) *float64 {
	limit := map[string]*float64{"IO": &b.IO, "LS": &b.LS, "CP": &b.CP}[strings.ToUpper(w.text("ACPoint"))]
	if limit == nil {
		w.badValue("ACPoint", "IO, LS or CP")
		return new(float64)
	}
	return limit
}

// finished returns the property for a frame of the given length.
func (d *hingeDefinition) finished(length float64, keepsLoad bool) model.HingeProperty {
	p := d.property
	if !d.perLength {
		length = 1
	}
	settle := func(b model.Backbone) model.Backbone {
		// SAP2000 counts plastic deformation from B, wherever the table puts it.
		for _, point := range []*model.BackbonePoint{&b.E, &b.D, &b.C, &b.B} {
			point.Deformation = max(point.Deformation-b.B.Deformation, 0) * length
		}
		if keepsLoad {
			b.C.Force = max(b.C.Force, b.B.Force)
			b.D.Force = max(b.D.Force, b.C.Force)
			b.E.Force = max(b.E.Force, b.D.Force)
		}
		b.IO, b.LS, b.CP, b.NoLimits = b.IO*length, b.LS*length, b.CP*length, !d.seen["IO"] || !d.seen["LS"] || !d.seen["CP"]
		return b
	}
	if !d.is("HysType", "", "Isotropic", "Kinematic") {
		d.warn("hysteresis", "hinges with "+d.text("HysType")+" hysteresis are taken as kinematic, which differs only if they yield in reverse")
	}
	p.Extrapolate = p.Extrapolate || keepsLoad
	needed := []string{"B", "C", "D", "E", "-B", "-C", "-D", "-E"}
	if p.Interaction != nil {
		p.Interaction, needed = d.interaction(settle), needed[:4]
	} else if p.Positive, p.Negative = settle(p.Positive), settle(p.Negative); d.yes("Symmetric") {
		p.Negative, needed = p.Positive, needed[:4]
	}
	if k := slices.IndexFunc(needed, func(name string) bool { return !d.seen[name] }); k >= 0 {
		d.fail("missing-field", "export all hinge tables", "hinge %s has no point %s", p.Name, needed[k])
	}
	return p
}
