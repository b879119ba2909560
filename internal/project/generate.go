package project

import (
	"fmt"
	"slices"
	"strconv"

	"pushcheck/internal/layout"
	"pushcheck/model"
)

// The load patterns of a building block, by their place in the model.
const deadPattern, livePattern, roofPattern = 0, 1, 2

var down = model.Direction{Vector: [3]float64{0, 0, -1}}

func jointName(level, i, j int) string { return fmt.Sprintf("%s-%d", pointName(i, j), level) }

// generate turns the block into joints, members and loads.
func (b *builder) generate(at model.Source, pinned bool, liveShare float64) {
	m := b.m
	m.Patterns = []model.LoadPattern{
		{Name: "DEAD", Kind: model.Dead, SelfWeight: 1, Source: at}, {Name: "LIVE", Kind: model.Live, Source: at}, {Name: "ROOF", Kind: model.RoofLive, Source: at},
	}
	m.Mass = model.MassSource{Patterns: []model.Term{{Name: "DEAD", Factor: 1}, {Name: "LIVE", Factor: liveShare}}, Source: at}
	for _, p := range m.Patterns {
		m.Cases = append(m.Cases, model.LoadCase{Name: p.Name, Type: model.LinearStatic, Loads: []model.CaseLoad{{Pattern: p.Name, Factor: 1}}, Source: at})
	}
	for axis, lines := range b.lines {
		for k, coordinate := range lines {
			m.Grids = append(m.Grids, model.GridLine{Name: layout.LineName(model.Axis(axis), k), Axis: model.Axis(axis), Coordinate: coordinate, Source: at})
		}
	}
	b.eachPoint(func(i, j int) {
		if b.hasColumn(1, i, j) {
			m.Joints = append(m.Joints, model.Joint{
				Name: jointName(0, i, j), Position: [3]float64{b.lines[0][i], b.lines[1][j], 0},
				Restraint: [6]bool{true, true, true, !pinned, !pinned, !pinned}, Source: at,
			})
		}
	})
	z := 0.0
	for k := range b.storeys {
		s := &b.storeys[k]
		m.Storeys = append(m.Storeys, model.Storey{Name: strconv.Itoa(k + 1), Bottom: z, Top: z + s.height})
		z += s.height
		b.addColumns(k+1, s, z)
		b.eachPoint(func(i, j int) {
			b.addBeam(k+1, s, i, j, model.X)
			b.addBeam(k+1, s, i, j, model.Y)
			b.addBay(k+1, s, i, j)
		})
	}
}

func (b *builder) eachPoint(visit func(i, j int)) {
	for i := range b.lines[0] {
		for j := range b.lines[1] {
			visit(i, j)
		}
	}
}

func (b *builder) addColumns(level int, s *storey, z float64) {
	floor := model.Diaphragm{Name: "floor " + strconv.Itoa(level), Source: s.source()}
	b.eachPoint(func(i, j int) {
		if !b.hasColumn(level, i, j) {
			return
		}
		top := jointName(level, i, j)
		b.m.Joints = append(b.m.Joints, model.Joint{Name: top, Position: [3]float64{b.lines[0][i], b.lines[1][j], z}, Source: s.source()})
		b.m.Frames = append(b.m.Frames, model.Frame{Name: "C-" + top, I: jointName(level-1, i, j), J: top, Section: s.columns, Source: s.source()})
		if b.onFloor(level, i, j) {
			floor.Joints = append(floor.Joints, top)
		}
	})
	if s.rigid {
		b.m.Diaphragms = append(b.m.Diaphragms, floor)
	}
}

// addBeam adds the beam that starts at a grid point, if a bay lies beside it.
func (b *builder) addBeam(level int, s *storey, i, j int, axis model.Axis) {
	di, dj := 1-int(axis), int(axis)
	left, right := b.hasBay(level, i, j), b.hasBay(level, i-dj, j-di)
	if !left && !right {
		return
	}
	f := model.Frame{
		Name: fmt.Sprintf("B%c-%s", "XY"[axis], jointName(level, i, j)), I: jointName(level, i, j), J: jointName(level, i+di, j+dj),
		Section: s.beams[axis], Mesh: model.FrameMesh{AtJoints: true}, Source: s.source(),
	}
	b.m.Frames = append(b.m.Frames, f)
	load := s.outer
	if left && right {
		load = s.inner
	}
	if p := &b.m.Patterns[deadPattern]; load > 0 {
		length := b.lines[0][i+di] - b.lines[0][i] + b.lines[1][j+dj] - b.lines[1][j]
		p.FrameLoads = append(p.FrameLoads, model.FrameLoad{Frame: f.Name, Direction: down, Distances: [2]float64{0, length}, Values: [2]float64{load, load}, Source: f.Source})
	}
}

// addBay adds a shell slab or, without one, an area that only carries its load to the beams.
func (b *builder) addBay(level int, s *storey, i, j int) {
	if !b.hasBay(level, i, j) {
		return
	}
	a := model.Area{
		Name: "S-" + jointName(level, i, j), Source: s.source(),
		Joints: []string{jointName(level, i, j), jointName(level, i+1, j), jointName(level, i+1, j+1), jointName(level, i, j+1)},
	}
	transfer := model.TwoWay
	if s.slab != nil {
		a.Section, transfer = s.slab.Name, model.ToJoints
		a.Mesh = model.AreaMesh{Divisions: [2]int{s.mesh, s.mesh}, EdgeRestraints: true, FaceRestraints: true}
		if !slices.ContainsFunc(b.m.AreaSections, func(x model.AreaSection) bool { return x.Name == a.Section }) {
			b.m.AreaSections = append(b.m.AreaSections, *s.slab)
		}
	}
	b.m.Areas = append(b.m.Areas, a)
	for k, pressure := range [...]float64{deadPattern: s.dead, livePattern: s.live, roofPattern: s.roofLive} {
		if p := &b.m.Patterns[k]; pressure > 0 {
			p.AreaLoads = append(p.AreaLoads, model.AreaLoad{Area: a.Name, Direction: down, Pressure: pressure, Transfer: transfer, Source: a.Source})
		}
	}
}
