package sap2000

import (
	"math"

	"pushcheck/internal/geom"
	"pushcheck/internal/units"
	"pushcheck/model"
)

var releaseKeys = [2][6]string{{"PI", "V2I", "V3I", "TI", "M2I", "M3I"}, {"PJ", "V2J", "V3J", "TJ", "M2J", "M3J"}}

func (r *reader) readFrames() {
	r.each("CONNECTIVITY - FRAME", "Length CentroidX CentroidY CentroidZ", func(w row) {
		name, fresh := w.define(r.frames, "Frame")
		i, j := w.joint("JointI"), w.joint("JointJ")
		if i.Name != "" && j.Name != "" && geom.Distance(i.Position, j.Position) < 1e-9 {
			w.fail("zero-length", "delete it or move a joint", "frame %s has no length", name)
		}
		if w.yes("IsCurved") {
			w.leaveOut("curved-frame", "curved frames are taken as straight", scope{})
		}
		// SAP2000 divides a frame at its intermediate joints unless it is told otherwise.
		if fresh {
			r.m.Frames = append(r.m.Frames, model.Frame{Name: name, I: i.Name, J: j.Name, Mesh: model.FrameMesh{AtJoints: true}, Source: w.source()})
		}
	})
	r.each("FRAME SECTION ASSIGNMENTS", "SectionType AutoSelect DesignSect NPSectType NPSectLen NPSectRD", func(w row) {
		f := w.frame()
		if _, defined := r.frameSections.find("None"); !defined && w.is("AnalSect", "None") {
			w.fail("missing-section", "give it a section, or delete it", "frame %s has the section None", f.Name)
			return
		}
		s := w.frameSection("AnalSect")
		f.Section, f.Material = s.Name, w.ownMaterial(s.Material)
		r.use(r.frameSections, s.Name)
	})
	for _, f := range r.m.Frames {
		if f.Section == "" && len(r.faults) == 0 {
			r.unassigned("frame "+f.Name, f.Source)
		}
	}
}

func (r *reader) unassigned(object string, at model.Source) {
	r.faults = append(r.faults, model.Diagnostic{
		Severity: model.Error, Code: "missing-section", Source: at,
		Message: object + " has no section", Remedy: "assign one, and export all model definition tables",
	})
}

// ownMaterial returns the material that overrides a section's, if there is one.
func (w row) ownMaterial(section string) string {
	if w.is("MatProp", "", "Default") {
		w.r.use(w.r.materials, section)
		return ""
	}
	name := w.material("MatProp").Name
	w.r.use(w.r.materials, name)
	return name
}

func (r *reader) frameAssignments() {
	r.each("FRAME LOCAL AXES ASSIGNMENTS 1 - TYPICAL", "MirrorAbt2 MirrorAbt3", func(w row) {
		if w.frame().Angle = w.angle("Angle"); w.yes("AdvanceAxes") {
			w.leaveOut("advanced-axes", "advanced frame axes are taken as the default ones", scope{})
		}
	})
	r.each("FRAME RELEASE ASSIGNMENTS 1 - GENERAL", "PartialFix", func(w row) {
		f := w.frame()
		for end, keys := range releaseKeys {
			for k, key := range keys {
				f.Releases[end][k] = w.yes(key)
			}
		}
	})
	r.each("FRAME RELEASE ASSIGNMENTS 2 - PARTIAL FIXITY", "", func(w row) {
		f := w.frame()
		for end, keys := range releaseKeys {
			f.Fixity[end] = w.six(keys, units.LineLoad, units.Moment)
		}
	})
	r.each("FRAME PROPERTY MODIFIERS", "", func(w row) {
		w.frame().Modifiers = w.frameModifiers("AS2Mod", "AS3Mod", "I22Mod", "I33Mod", "MassMod", "WeightMod")
	})
	r.each("FRAME ADDED MASS ASSIGNMENTS", "", func(w row) { w.frame().AddedMass += w.size("MassPerLen", units.Stress) })
	r.each("FRAME AUTO MESH ASSIGNMENTS", "MaxDegrees", func(w row) {
		mesh := model.FrameMesh{
			AtJoints: w.yes("AtJoints"), AtFrames: w.yes("AtFrames"), MinSegments: w.count("NumSegments"), MaxLength: w.size("MaxLength", units.Length),
		}
		if !w.yes("AutoMesh") {
			mesh = model.FrameMesh{}
		}
		w.frame().Mesh = mesh
	})
	r.each("FRAME INSERTION POINT ASSIGNMENTS", "Frame CoordSys Mirror2 Mirror3 Transform", func(w row) {
		const of = "JtOffset"
		offset := w.six([6]string{of + "XI", of + "YI", of + "ZI", of + "XJ", of + "YJ", of + "ZJ"}, units.Length, units.Length)
		// Without Transform the cardinal point only moves the drawing.
		if centred := w.is("CardinalPt", "", "10", "10 (centroid)"); offset != [6]float64{} || !centred && w.yesOr("Transform", true) {
			w.leaveOut("insertion-point", "insertion points are left out: the members' centroids run between their joints", scope{})
		}
	})
	r.each("FRAME TENSION AND COMPRESSION LIMITS", "Frame Tension Compression", func(w row) {
		if tension := w.yes("TensLimit"); w.yes("CompLimit") || tension {
			w.leaveOut("force-limits", "limits on tension and compression are left out", scope{nonlinear: true})
		}
	})
}

// ends returns the positions of a frame's joints.
func (r *reader) ends(f *model.Frame) (i, j geom.Vec) {
	if f.Name == "" { // the spare one that follows a fault
		return i, j
	}
	return r.m.Joints[r.joints.exact[f.I]].Position, r.m.Joints[r.joints.exact[f.J]].Position
}

func (r *reader) length(f *model.Frame) float64 { return geom.Distance(r.ends(f)) }

func (r *reader) endOffsets() {
	var meeting map[string][]*model.Frame
	r.each("FRAME OFFSET ALONG LENGTH ASSIGNMENTS", "Type", func(w row) {
		f := w.frame()
		if f.RigidFactor = w.size("RigidFactor", units.None); f.RigidFactor > 1 {
			w.badValue("RigidFactor", "a number from 0 to 1")
		}
		f.Offsets = [2]float64{w.size("LengthI", units.Length), w.size("LengthJ", units.Length)}
		if !w.is("Type", "Automatic") || w.has("LengthI") || w.has("LengthJ") {
			return
		}
		if meeting == nil {
			meeting = map[string][]*model.Frame{}
			for k := range r.m.Frames {
				other := &r.m.Frames[k]
				meeting[other.I], meeting[other.J] = append(meeting[other.I], other), append(meeting[other.J], other)
			}
		}
		f.Offsets = [2]float64{r.inside(f, meeting[f.I]), r.inside(f, meeting[f.J])}
		w.warn("automatic-offsets", "the file gives no lengths for automatic end offsets: each is taken as half the size of the largest member across that end")
	})
}

// inside returns how far a frame runs inside the others that meet at one of its ends.
func (r *reader) inside(f *model.Frame, others []*model.Frame) (length float64) {
	i, j := r.ends(f)
	along := geom.Unit(geom.Sub(j, i))
	for _, other := range others {
		a, b := r.ends(other)
		s := &r.m.FrameSections[r.frameSections.exact[other.Section]]
		if local := geom.FrameAxes(a, b, other.Angle).Local(along); math.Abs(local[0]) < 0.9 {
			length = max(length, (math.Abs(local[1])*s.Depth+math.Abs(local[2])*s.Width)/2)
		}
	}
	return min(length, 0.45*geom.Distance(i, j))
}
