package system

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"pushcheck/internal/geom"
)

// nodeStiffness holds each node's own stiffness against translation and against rotation.
type nodeStiffness [][2]geom.Axes

func (s nodeStiffness) add(nodes []int, k func(i, j int) float64) {
	for corner, n := range nodes {
		for half := range 2 {
			at := 6*corner + 3*half
			for i := range 3 {
				for j := range 3 {
					s[n][half][i][j] += k(at+i, at+j)
				}
			}
		}
	}
}

// idle is a direction in which nothing holds a node: the twist of a truss
// joint, say. It takes no part in the analysis unless something loads it.
type idle struct {
	node, half int // half is 0 for a translation and 1 for a rotation
	direction  geom.Vec
	massive    bool // it had mass, which was taken off
}

func (i idle) dof() int {
	dof := 0
	for k, x := range i.direction {
		if math.Abs(x) > math.Abs(i.direction[dof]) {
			dof = k
		}
	}
	return 3*i.half + dof
}

// addSprings adds a node's springs, and one more in each idle direction to keep the matrix regular.
func (s *System) addSprings(n int, stiff nodeStiffness) {
	node := &s.Mesh.Nodes[n]
	for half, block := range stiff[n] {
		var springs geom.Axes
		scale := 0.0
		for k := range 3 {
			springs[k][k] = node.Spring[3*half+k]
			block[k][k] += springs[k][k]
			scale = max(scale, block[k][k])
		}
		if scale == 0 {
			scale = 1
		}
		for k := range 3 {
			if dof := 3*half + k; s.tied(n, dof) || !s.Moves(n, dof) {
				block[k][k] += scale
			}
		}
		for _, d := range nullDirections(block, scale) {
			one := idle{node: n, half: half, direction: d}
			for k := range 3 {
				springs[k] = geom.Add(springs[k], geom.Scale(scale*d[k], d))
				mass := &s.Masses[n][3*half+k]
				one.massive = one.massive || *mass > 0 && math.Abs(d[k]) > 1e-3
				*mass *= max(1-d[k]*d[k], 0)
			}
			s.idle = append(s.idle, one)
		}
		for _, a := range s.terms[n] {
			for _, b := range s.terms[n] {
				if a.dof/3 == half && b.dof/3 == half {
					s.linear.add(a.equation, b.equation, a.factor*b.factor*springs[a.dof%3][b.dof%3])
				}
			}
		}
	}
}

func nullDirections(block geom.Axes, scale float64) []geom.Vec {
	const nothing = 1e-13
	if geom.Dot(block[0], geom.Cross(block[1], block[2])) > 100*nothing*scale*scale*scale {
		return nil
	}
	var eigen mat.EigenSym
	var vectors mat.Dense
	eigen.Factorize(mat.NewSymDense(3, append(append(block[0][:], block[1][:]...), block[2][:]...)), true)
	eigen.VectorsTo(&vectors)
	var null []geom.Vec
	for k, value := range eigen.Values(nil) {
		if value < nothing*scale {
			null = append(null, geom.Vec{vectors.At(0, k), vectors.At(1, k), vectors.At(2, k)})
		}
	}
	return null
}

// CheckMass refuses horizontal mass that nothing holds, which would drop out of the modes.
func (s *System) CheckMass() error {
	for _, i := range s.idle {
		if i.massive && i.dof() < 2 {
			return s.unheld(i, "mass")
		}
	}
	return nil
}
