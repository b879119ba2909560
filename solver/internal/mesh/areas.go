package mesh

import (
	"math"
	"slices"

	"pushcheck/internal/geom"
	"pushcheck/internal/message"
	"pushcheck/model"
	"pushcheck/solver/internal/shell"
)

func (ms *Mesh) divideAreas() error {
	sections := indexNames("area section", ms.Model.AreaSections, func(s *model.AreaSection) string { return s.Name })
	for k := range ms.Model.Areas {
		a := &ms.Model.Areas[k]
		corners, err := ms.corners(a)
		if err != nil {
			return err
		}
		section, weights, err := ms.areaSection(a, sections)
		if err != nil {
			return err
		}
		pieces, err := ms.pieces(a, corners)
		if err != nil {
			return err
		}
		axes := geom.AreaAxes(ms.positions(corners), a.Angle)
		weights.from = len(ms.Panels)
		for _, nodes := range pieces {
			shape, err := shell.NewPanel(ms.positions(nodes), axes[0])
			if err != nil {
				return message.Fault(a.Source, "bad-area", "redraw it", "area %s: %v", a.Name, err)
			}
			ms.Panels = append(ms.Panels, Panel{k, nodes, section, shape.Tributary(), !geom.Vertical(axes[2]), shape})
		}
		weights.to = len(ms.Panels)
		ms.areas = append(ms.areas, weights)
	}
	return nil
}

func (ms *Mesh) corners(a *model.Area) ([]int, error) {
	var nodes []int
	for _, name := range a.Joints {
		k, err := ms.joints.find(name, a.Source)
		if err != nil {
			return nil, err
		}
		if !slices.Contains(nodes, k) {
			nodes = append(nodes, k)
		}
	}
	if tolerance := ms.locator.tolerance; geom.Norm(geom.AreaVector(ms.positions(nodes))) <= tolerance*tolerance {
		return nil, message.Fault(a.Source, "bad-area", "redraw it with its corners in order", "area %s encloses nothing", a.Name)
	}
	return nodes, nil
}

func (ms *Mesh) positions(nodes []int) []geom.Vec {
	points := make([]geom.Vec, len(nodes))
	for k, n := range nodes {
		points[k] = ms.Nodes[n].Position
	}
	return points
}

func (ms *Mesh) areaSection(a *model.Area, sections names) (*shell.Section, weighed, error) {
	if a.Section == "" {
		return nil, weighed{}, nil
	}
	k, err := sections.find(a.Section, a.Source)
	if err != nil {
		return nil, weighed{}, err
	}
	s := &ms.Model.AreaSections[k]
	m, err := ms.material(a.Material, s.Material, s.Source)
	if err != nil {
		return nil, weighed{}, err
	}
	f := s.Modifiers.Times(a.Modifiers)
	var section shell.Section
	if s.Behaviour != model.Plate {
		section.Membrane = shell.PlaneStress(m.E, m.Poisson, s.Thickness, [3]float64{f.F11, f.F22, f.F12})
	}
	if t := s.BendingThickness; s.Behaviour != model.Membrane {
		section.Bending = shell.PlaneStress(m.E, m.Poisson, t*t*t/12, [3]float64{f.M11, f.M22, f.M12})
		if shear := 5. / 6 * t * m.E / (2 + 2*m.Poisson); s.Thick {
			section.Shear = [2]float64{shear * f.V13, shear * f.V23}
		}
	}
	return &section, weighed{weight: s.Thickness * m.UnitWeight * f.Weight, mass: s.Thickness * m.Density * f.Mass}, nil
}

// pieces meshes a convex quadrilateral as a grid, and anything else as triangles.
func (ms *Mesh) pieces(a *model.Area, corners []int) ([][]int, error) {
	if len(corners) == 4 && convex(ms.positions(corners)) {
		return ms.grid(a, corners)
	}
	triangles := triangulate(ms.positions(corners))
	if triangles == nil {
		return nil, message.Fault(a.Source, "bad-area", "redraw it with its corners in order", "the edges of area %s cross", a.Name)
	}
	// One count for all the triangles keeps their meshes joined.
	n := 1.0
	for _, t := range triangles {
		for k := range t {
			t[k] = corners[t[k]]
		}
		for k := range t {
			p, q := ms.line([2]int{t[k], t[(k+1)%3]})
			n = max(n, divisions(a.Mesh, 0, geom.Distance(p, q)), divisions(a.Mesh, 1, geom.Distance(p, q)))
		}
	}
	if float64(len(ms.Nodes))+n*n*float64(len(triangles)) > maxNodes {
		return nil, tooFine(a.Source, "area "+a.Name)
	}
	var pieces [][]int
	for _, t := range triangles {
		at := func(i, j float64) int { return ms.blend(a, corners, t, []float64{(n - i - j) / n, i / n, j / n}) }
		for i := 0.0; i < n; i++ {
			for j := 0.0; i+j < n; j++ {
				pieces = append(pieces, []int{at(i, j), at(i+1, j), at(i, j+1)})
				if i+j < n-1 {
					pieces = append(pieces, []int{at(i+1, j), at(i+1, j+1), at(i, j+1)})
				}
			}
		}
	}
	return pieces, nil
}

func divisions(rule model.AreaMesh, axis int, length float64) float64 {
	n := float64(max(rule.Divisions[axis], 1))
	if rule.MaxSize[axis] > 0 {
		n = max(n, math.Ceil(length/rule.MaxSize[axis]-1e-6))
	}
	return n
}

func (ms *Mesh) grid(a *model.Area, c []int) ([][]int, error) {
	var cuts [2][]float64
	room := float64(maxNodes - len(ms.Nodes))
	for axis, edges := range [2][2][2]int{{{c[0], c[1]}, {c[3], c[2]}}, {{c[0], c[3]}, {c[1], c[2]}}} {
		longer, breaks := 0.0, []float64{0, 1}
		for _, edge := range edges {
			p, q := ms.line(edge)
			longer = max(longer, geom.Distance(p, q))
			if a.Mesh.AtJoints {
				for _, s := range ms.locator.between(p, q) {
					if s.node < len(ms.Model.Joints) {
						breaks = append(breaks, s.along/geom.Distance(p, q))
					}
				}
			}
		}
		n := divisions(a.Mesh, axis, longer)
		if room /= n; room < 1 || longer/n < 4*ms.locator.tolerance && n > 1 {
			return nil, tooFine(a.Source, "area "+a.Name)
		}
		slices.Sort(breaks)
		breaks = slices.CompactFunc(breaks, func(s, t float64) bool { return math.Abs(s-t)*longer <= ms.locator.tolerance })
		for k := 1; k < len(breaks); k++ {
			gap := breaks[k] - breaks[k-1]
			pieces := math.Ceil(gap*n - 1e-6)
			for p := 0.0; p < pieces; p++ {
				cuts[axis] = append(cuts[axis], breaks[k-1]+gap*p/pieces)
			}
		}
		cuts[axis] = append(cuts[axis], 1)
	}
	var pieces [][]int
	var below []int
	for _, t := range cuts[1] {
		var row []int
		for i, s := range cuts[0] {
			row = append(row, ms.blend(a, c, c, []float64{(1 - s) * (1 - t), s * (1 - t), s * t, (1 - s) * t}))
			if i > 0 && below != nil {
				pieces = append(pieces, []int{below[i-1], below[i], row[i], row[i-1]})
			}
		}
		below = row
	}
	return pieces, nil
}

// blend returns the node at a weighted mean of some of an area's corners.
func (ms *Mesh) blend(a *model.Area, outline, corners []int, weights []float64) int {
	var p geom.Vec
	var parents []int
	for k, w := range weights {
		if w != 0 {
			p, parents = geom.Add(p, geom.Scale(w, ms.Nodes[corners[k]].Position)), append(parents, corners[k])
		}
	}
	if len(parents) == 1 {
		return parents[0]
	}
	node := ms.nodeAt(p, "area "+a.Name, a.Source)
	inherits := a.Mesh.EdgeRestraints
	if gap := slices.Index(outline, parents[0]) - slices.Index(outline, parents[1]); len(parents) > 2 ||
		max(gap, -gap) != 1 && max(gap, -gap) != len(outline)-1 {
		inherits, parents = a.Mesh.FaceRestraints, outline
	}
	if inherits && node >= len(ms.Model.Joints) {
		ms.inherit(&ms.Nodes[node], parents)
	}
	return node
}

// inherit gives a mesh point the restraints and the diaphragm that all its parents have.
func (ms *Mesh) inherit(n *Node, parents []int) {
	for dof := range n.Restraint {
		if !slices.ContainsFunc(parents, func(p int) bool { return !ms.Nodes[p].Restraint[dof] }) {
			n.Restraint[dof] = true
		}
	}
	d := ms.Nodes[parents[0]].Diaphragm
	if d >= 0 && !slices.ContainsFunc(parents, func(p int) bool { return ms.Nodes[p].Diaphragm != d }) {
		n.Diaphragm = d
	}
}
