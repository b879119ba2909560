package sap2000

import (
	"pushcheck/internal/units"
	"pushcheck/model"
)

func (r *reader) readAreas() {
	r.each("CONNECTIVITY - AREA", "NumJoints Perimeter AreaArea Volume CentroidX CentroidY CentroidZ Order", func(w row) {
		// Corners after the fourth follow on rows of the same name.
		if n := len(r.m.Areas); n == 0 || r.m.Areas[n-1].Name != w.text("Area") || len(r.m.Areas[n-1].Joints)%4 != 0 {
			name, fresh := w.define(r.areas, "Area")
			if !fresh {
				return
			}
			r.m.Areas = append(r.m.Areas, model.Area{Name: name, Source: w.source()})
		}
		a := &r.m.Areas[len(r.m.Areas)-1]
		for _, key := range [4]string{"Joint1", "Joint2", "Joint3", "Joint4"} {
			if w.has(key) || len(a.Joints) < 3 {
				a.Joints = append(a.Joints, w.joint(key).Name)
			}
		}
	})
	assigned := map[string]bool{}
	r.each("AREA SECTION ASSIGNMENTS", "MatProp", func(w row) {
		a := w.area()
		assigned[a.Name] = true
		if _, defined := r.areaSections.find("None"); !defined && w.is("Section", "None") {
			return
		}
		s := refer(w, r.areaSections, r.m.AreaSections, "Section")
		if r.use(r.areaSections, s.Name); s.Material != "" {
			a.Section, a.Material = s.Name, w.ownMaterial(s.Material)
		}
	})
	for _, a := range r.m.Areas {
		if !assigned[a.Name] && len(r.faults) == 0 {
			r.unassigned("area "+a.Name, a.Source)
		}
	}
	r.each("AREA LOCAL AXES ASSIGNMENTS 1 - TYPICAL", "", func(w row) {
		if w.area().Angle = w.angle("Angle"); w.yes("AdvanceAxes") {
			w.leaveOut("advanced-axes", "advanced area axes are taken as the default ones", scope{})
		}
	})
	r.each("AREA STIFFNESS MODIFIERS", "", func(w row) { w.area().Modifiers = w.areaModifiers("", "MassMod", "WeightMod") })
	r.each("AREA ADDED MASS ASSIGNMENTS", "", func(w row) { w.area().AddedMass += w.size("MassPerArea", units.UnitWeight) })
	r.each("AREA EDGE CONSTRAINT ASSIGNMENTS", "Area", func(w row) {
		if w.yesOr("Constrained", true) {
			w.leaveOut("edge-constraint", "edge constraints are left out, which matters where meshes do not meet at their points", scope{})
		}
	})
}

func (r *reader) areaMeshes() {
	r.each("AREA AUTO MESH ASSIGNMENTS", "MeshGroup LocalEdge LocalFace Number1 Number2 Max1 Max2 GenMaxSize SubMeshSize", func(w row) {
		a := w.area()
		mesh := model.AreaMesh{EdgeRestraints: w.yes("SuppEdge"), FaceRestraints: w.yes("SuppFace")}
		switch {
		case w.is("MeshType", "None", "No Auto Meshing"):
		case w.is("MeshType", "Number of Elements"):
			mesh.Divisions = [2]int{w.count("Number1"), w.count("Number2")}
		case w.is("MeshType", "Maximum Size"):
			mesh.MaxSize = [2]float64{w.required("Max1", units.Length), w.required("Max2", units.Length)}
		default:
			size := w.size("GenMaxSize", units.Length)
			mesh.AtJoints, mesh.MaxSize = true, [2]float64{size, size}
			w.leaveOut("area-mesh", "the mesh type "+w.text("MeshType")+" is replaced by a grid through the joints on each area's edges", scope{})
		}
		if size := w.size("SubMeshSize", units.Length); w.yes("SubMesh") && size > 0 {
			for k, own := range mesh.MaxSize {
				if own == 0 || size < own {
					mesh.MaxSize[k] = size
				}
			}
		}
		a.Mesh = mesh
	})
}
