package sap2000

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"pushcheck/internal/geom"
	"pushcheck/internal/layout"
	"pushcheck/internal/units"
	"pushcheck/model"
)

type coordinateSystem struct {
	origin geom.Vec
	axes   geom.Axes
}

var global = coordinateSystem{axes: geom.Axes{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}}

var jointDirections = [6]string{"U1", "U2", "U3", "R1", "R2", "R3"}

func (r *reader) coordinateSystems() {
	r.systems = map[string]coordinateSystem{}
	r.each("COORDINATE SYSTEMS", "Type", func(w row) {
		c := global
		c.origin = geom.Vec{w.number("X", units.Length), w.number("Y", units.Length), w.number("Z", units.Length)}
		// It turns about Z, then about its new Y, then about its new X.
		for k, key := range [3]string{"AboutZ", "AboutY", "AboutX"} {
			a, b := (3-k)%3, (4-k)%3
			c.axes[a], c.axes[b] = geom.Turn(c.axes[a], c.axes[b], w.angle(key))
		}
		r.systems[strings.ToLower(w.name("Name"))] = c
	})
}

// system returns the row's coordinate system. A joint's local axes count as
// global, since any that differ are reported.
func (w row) system() coordinateSystem {
	if w.is("CoordSys", "", "GLOBAL", "Local", "Joint Local") {
		return global
	}
	c, found := w.r.systems[strings.ToLower(w.text("CoordSys"))]
	if !found {
		w.fail("missing-reference", "export the COORDINATE SYSTEMS table too", "there is no coordinate system %q", w.text("CoordSys"))
	}
	return c
}

func (r *reader) readJoints() {
	r.each("JOINT COORDINATES", "SpecialJt GlobalX GlobalY GlobalZ", func(w row) {
		name, fresh := w.define(r.joints, "Joint")
		key := "XorR"
		if !w.has(key) && w.has("X") {
			key = "X"
		}
		p := geom.Vec{w.required(key, units.Length), 0, w.required("Z", units.Length)}
		switch {
		case w.is("CoordType", "", "Cartesian"):
			p[1] = w.required("Y", units.Length)
		case w.is("CoordType", "Cylindrical"):
			sin, cos := math.Sincos(w.angle("T"))
			p[0], p[1] = p[0]*cos, p[0]*sin
		default:
			w.badValue("CoordType", "Cartesian or Cylindrical")
		}
		if c := w.system(); fresh {
			r.m.Joints = append(r.m.Joints, model.Joint{Name: name, Position: geom.Add(c.origin, c.axes.Global(p)), Source: w.source()})
		}
	})
	r.each("JOINT LOCAL AXES ASSIGNMENTS 1 - TYPICAL", "Joint", func(w row) {
		if turned := (geom.Vec{w.angle("AngleA"), w.angle("AngleB"), w.angle("AngleC")}); w.yes("AdvanceAxes") || turned != (geom.Vec{}) {
			w.leaveOut("joint-axes", "turned joint axes are taken as the global ones", scope{})
		}
	})
}

func (r *reader) supports() {
	r.each("JOINT RESTRAINT ASSIGNMENTS", "", func(w row) {
		j := w.joint("Joint")
		for dof, key := range jointDirections {
			j.Restraint[dof] = w.yes(key)
		}
	})
	add := func(w row, to *[6]float64, keys [6]string) {
		if w.system().axes != global.axes {
			w.leaveOut("joint-axes", "values in a turned coordinate system are taken along the global axes", scope{})
		}
		// Springs and masses have the same dimensions, as time is in seconds.
		for dof, value := range w.six(keys, units.LineLoad, units.Moment) {
			if to[dof] += value; value < 0 {
				w.badValue(keys[dof], "zero or more")
			}
		}
	}
	r.each("JOINT SPRING ASSIGNMENTS 1 - UNCOUPLED", "", func(w row) { add(w, &w.joint("Joint").Spring, jointDirections) })
	r.each("JOINT ADDED MASS ASSIGNMENTS", "", func(w row) {
		add(w, &w.joint("Joint").Mass, [6]string{"Mass1", "Mass2", "Mass3", "MMI1", "MMI2", "MMI3"})
	})
}

func (r *reader) constraints() {
	type definition struct {
		row
		diaphragm bool
		joints    []*model.Joint
	}
	var all []*definition
	byName := map[string]*definition{}
	r.eachOf(func(title string) bool {
		return strings.HasPrefix(title, "CONSTRAINT DEFINITIONS - ") && !strings.Contains(title, "BRIDGE")
	}, "CoordSys Axis MultiLevel Tolerance UX UY UZ RX RY RZ U1 U2 U3 R1 R2 R3", func(w row) {
		level := w.is("Axis", "Z") && geom.Vertical(w.system().axes[2]) || w.is("Axis", "Auto")
		d := &definition{row: w, diaphragm: strings.HasSuffix(w.Table.Title, "DIAPHRAGM") && level}
		all, byName[strings.ToLower(w.name("Name"))] = append(all, d), d
	})
	r.each("JOINT CONSTRAINT ASSIGNMENTS", "Type", func(w row) {
		if d := byName[strings.ToLower(w.name("Constraint"))]; d != nil {
			d.joints = append(d.joints, w.joint("Joint"))
		} else {
			w.fail("missing-reference", "export all model definition tables", "there is no constraint %q", w.text("Constraint"))
		}
	})
	for _, d := range all {
		levels := byElevation(d.joints)
		switch name := d.text("Name"); {
		case len(d.joints) == 0:
		case !d.diaphragm || len(levels) > 1 && d.is("Axis", "Auto"):
			d.leaveOut("constraint", "constraints other than level diaphragms are left out", scope{})
		case d.yes("MultiLevel"):
			for k, joints := range levels {
				r.m.Diaphragms = append(r.m.Diaphragms, model.Diaphragm{Name: fmt.Sprintf("%s level %d", name, k+1), Joints: joints, Source: d.source()})
			}
		default:
			if len(levels) > 1 {
				d.warn("diaphragm-levels", "diaphragm "+name+" ties joints at different heights, which lets no drift occur between them")
			}
			r.m.Diaphragms = append(r.m.Diaphragms, model.Diaphragm{Name: name, Joints: slices.Concat(levels...), Source: d.source()})
		}
	}
}

func byElevation(joints []*model.Joint) (levels [][]string) {
	slices.SortStableFunc(joints, func(a, b *model.Joint) int { return cmp.Compare(a.Position[2], b.Position[2]) })
	for k, j := range joints {
		if k == 0 || j.Position[2]-joints[k-1].Position[2] > units.Millimetre {
			levels = append(levels, nil)
		}
		levels[len(levels)-1] = append(levels[len(levels)-1], j.Name)
	}
	return levels
}

func (r *reader) grids() {
	var counts [2]int
	r.each("GRID LINES", "GridID XRYZCoord TAngle LineType LineColor Visible BubbleLoc AllVisible BubbleSize", func(w row) {
		axis := slices.Index([]string{"X", "Y"}, strings.ToUpper(w.text("AxisDir")))
		if !w.is("CoordSys", "", "GLOBAL") || axis < 0 {
			return
		}
		line := model.GridLine{Name: w.text("GridID"), Axis: model.Axis(axis), Coordinate: w.number("XRYZCoord", units.Length), Source: w.source()}
		if line.Name == "" {
			line.Name = layout.LineName(line.Axis, counts[axis])
		}
		counts[axis]++
		r.m.Grids = append(r.m.Grids, line)
	})
}

func (r *reader) groups() {
	byName := map[string]int{}
	r.each("GROUPS 2 - ASSIGNMENTS", "ObjectLabel", func(w row) {
		name := w.name("GroupName")
		if _, found := byName[name]; !found {
			byName[name] = len(r.m.Groups)
			r.m.Groups = append(r.m.Groups, model.Group{Name: name, Source: w.source()})
		}
		switch g, label := &r.m.Groups[byName[name]], w.text("ObjectLabel"); {
		case w.is("ObjectType", "Joint"):
			g.Joints = append(g.Joints, label)
		case w.is("ObjectType", "Frame"):
			g.Frames = append(g.Frames, label)
		case w.is("ObjectType", "Area"):
			g.Areas = append(g.Areas, label)
		}
	})
}

func (r *reader) links() {
	links := newIndex("link")
	r.each("CONNECTIVITY - LINK", "Length CentroidX CentroidY CentroidZ", func(w row) {
		if name, fresh := w.define(links, "Link"); fresh {
			r.m.Links = append(r.m.Links, model.Link{Name: name, I: w.text("JointI"), J: w.text("JointJ"), Source: w.source()})
		}
		w.leaveOut("links", "link elements are left out", scope{})
	})
	r.each("LINK PROPERTY ASSIGNMENTS", "LinkType LinkJoints LinkFDProp PropMod", func(w row) {
		refer(w, links, r.m.Links, "Link").Property = w.text("LinkProp")
	})
}
