package sap2000

import (
	"fmt"
	"strings"

	"pushcheck/internal/units"
	"pushcheck/model"
)

const assignFields = "GenHinge DistType RelDist AbsDist ActualDist SaveFibResp LenOWType "

// overwrite is a frame's row of hinge overwrites.
type overwrite struct {
	slope     float64 // a share of the stiffness of the element that holds the hinge
	share     float64 // of the frame's length that is in that element, if it is subdivided
	keepsLoad bool
}

// slopeLimit reproduces CSI's example 1-026: at an end the short element is half as long.
func (o overwrite) slopeLimit(distance, length float64) float64 {
	switch {
	case o.share == 0:
		return o.slope
	case distance == 0 || distance == length:
		return o.slope / (o.share / 2)
	}
	return o.slope / o.share
}

func (r *reader) hingeAssignments() {
	overwrites := map[string]overwrite{}
	r.each("FRAME HINGE ASSIGNS 09 - HINGE OVERWRITES", "RelLength UseHngLenOW", func(w row) {
		o := overwrite{slope: w.size("LimNegStiff", units.None), keepsLoad: w.yes("NoLoadDrop")}
		if o.slope > 1 { // a percentage up to v20, a ratio in v25
			o.slope /= 100
		}
		if w.yes("AutoDivide") {
			o.share = w.sizeOr("RelLength", units.None, 0.02)
		}
		overwrites[w.frame().Name] = o
	})
	r.each("FRAME HINGE ASSIGNS 00 - HINGE DISTRIBUTION TYPE", "Frame", func(w row) {
		if !w.mentions("HgeDistrTyp", "user") {
			w.leaveOut("hinge-type", "the hinge distribution "+w.text("HgeDistrTyp")+" is left out", scope{nonlinear: true})
		}
	})
	place := func(w row, h model.Hinge) {
		f := w.frame()
		length := r.length(f)
		h.Distance, h.Source = w.distance(length, "RelDist", "AbsDist"), w.source()
		h.SlopeLimit = overwrites[f.Name].slopeLimit(h.Distance, length)
		f.Hinges = append(f.Hinges, h)
		if !w.is("LenOWType", "", "None") {
			w.leaveOut("hinge-type", "overwritten hinge lengths are left out", scope{nonlinear: true})
		}
	}
	made := map[string]bool{}
	r.each("FRAME HINGE ASSIGNS 02 - USER DEFINED PROPERTIES", assignFields+"Frame", func(w row) {
		f, d := w.frame(), r.hinges[strings.ToLower(w.name("AssignProp"))]
		if d == nil {
			w.fail("missing-reference", "export all hinge tables", "there is no hinge %q", w.text("AssignProp"))
			return
		}
		if d.refusal != "" {
			w.leaveOut("hinge-type", fmt.Sprintf("hinge %s is left out: %s", w.text("AssignProp"), d.refusal), scope{nonlinear: true})
			return
		}
		name, keepsLoad := d.property.Name, overwrites[f.Name].keepsLoad
		if d.perLength {
			name += fmt.Sprintf(" on %.6g m", r.length(f))
		}
		if keepsLoad {
			name += " without load drop"
		}
		if !made[name] {
			p := d.finished(r.length(f), keepsLoad)
			p.Name, made[name] = name, true
			r.m.HingeProperties = append(r.m.HingeProperties, p)
		}
		place(w, model.Hinge{Property: name})
	})
	// The numbers in these titles change between versions, so the words decide.
	r.eachOf(func(title string) bool {
		return strings.HasPrefix(title, "FRAME HINGE ASSIGNS") && strings.Contains(title, " - AUTO ")
	}, assignFields+"Frame VFrom RatioFrom VUser RatioUser", func(w row) {
		if auto, known := w.autoHinge(); known && !overwrites[w.frame().Name].keepsLoad {
			place(w, model.Hinge{Auto: auto})
		} else {
			w.leaveOut("hinge-type", "automatic hinges of this kind are left out", scope{nonlinear: true})
		}
	})
}

func (w row) autoHinge() (*model.AutoHinge, bool) {
	_, rest, _ := strings.Cut(w.Table.Title, " - AUTO ")
	standard, member, _ := strings.Cut(rest, " - ")
	action, known := actionOf(w.text("DOF"))
	auto := &model.AutoHinge{
		Standard: standard, Material: model.Concrete, Column: strings.Contains(member, "COLUMN"), Action: action,
		Secondary: w.is("CompType", "Secondary"), Conforming: w.yes("Conforming"), Extrapolate: w.mentions("BeyondE", "extrap"),
	}
	if strings.Contains(member, "STEEL") {
		auto.Material = model.Steel
	}
	if w.mentions("VFrom", "user") && w.has("VUser") {
		auto.Shear = new(w.number("VUser", units.Force))
	}
	if w.mentions("RatioFrom", "user") && w.has("RatioUser") {
		auto.SteelRatio = new(w.number("RatioUser", units.None))
	}
	return auto, known && (auto.Column || strings.Contains(member, "BEAM"))
}
