package modal

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"pushcheck/solver/internal/system"
)

// Participation returns a mode's participation factors for ground motion
// along X, Y and Z and about the vertical through the centre of mass, and the
// mass that is free to move with each.
func Participation(s *system.System, shape []float64) (factors, totals [4]float64) {
	var moment [2]float64
	mass := func(n, dof int) float64 {
		if !s.Moves(n, dof) {
			return 0
		}
		return s.Masses[n][dof]
	}
	for n := range s.Masses {
		for dof := range 3 {
			totals[dof] += mass(n, dof)
		}
		moment[0] += mass(n, 0) * s.Mesh.Nodes[n].Position[1]
		moment[1] += mass(n, 1) * s.Mesh.Nodes[n].Position[0]
	}
	for n := range s.Masses {
		d, p := s.AtNode(shape, n), s.Mesh.Nodes[n].Position
		twist := [6]float64{moment[0]/max(totals[0], 1e-300) - p[1], p[0] - moment[1]/max(totals[1], 1e-300), 5: 1}
		for dof, arm := range twist {
			if dof < 3 {
				factors[dof] += mass(n, dof) * d[dof]
			}
			factors[3] += mass(n, dof) * arm * d[dof]
			totals[3] += mass(n, dof) * arm * arm
		}
	}
	return factors, totals
}

// align makes the shapes definite. Modes that share a root are mixed so that
// the first takes all their participation along X and the next along Y, and
// each mode is signed so that its largest participation is positive.
func align(s *system.System, modes []Mode) {
	shares := func(m Mode) [4]float64 {
		factors, totals := Participation(s, m.Shape)
		for k := range factors {
			factors[k] /= math.Sqrt(max(totals[k], 1e-300))
		}
		return factors
	}
	for first, axis := 0, 0; first < len(modes); first++ {
		if first > 0 && modes[first].Eigenvalue > modes[first-1].Eigenvalue*(1+repeated) {
			axis = 0
		}
		for k := first + 1; k < len(modes) && axis < 4 && modes[k].Eigenvalue <= modes[first].Eigenvalue*(1+repeated); k++ {
			a, b := modes[first].Shape, modes[k].Shape
			sin, cos := math.Sincos(math.Atan2(shares(modes[k])[axis], shares(modes[first])[axis]))
			for i := range a {
				a[i], b[i] = cos*a[i]+sin*b[i], cos*b[i]-sin*a[i]
			}
		}
		axis++
		if own := shares(modes[first]); -floats.Min(own[:]) > floats.Max(own[:]) {
			floats.Scale(-1, modes[first].Shape)
		}
	}
}
