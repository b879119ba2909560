package shell

import "math"

// outline is a triangle or a quadrilateral in its own plane, counter-clockwise.
type outline [][2]float64

// edge returns the vector from corner k to the next, and that next corner.
func (o outline) edge(k int) (dx, dy float64, next int) {
	next = (k + 1) % len(o)
	return o[next][0] - o[k][0], o[next][1] - o[k][1], next
}

// sample holds the shape functions at one integration point.
type sample struct {
	weight float64 // an area
	corner [4]float64
	// Gradients of the corner functions, of the quadratics that are 1 at the
	// middle of each edge, and of the quadrilateral's bubble.
	dCorner, dEdge [4][2]float64
	dBubble        [2]float64
	// tangential[k] is the vector field whose integral is 1 along edge k and 0 along the others.
	tangential [4][2]float64
}

// samples returns an integration rule: order × order Gauss points on a
// quadrilateral, and one point or three on a triangle.
func (o outline) samples(order int) []sample {
	if len(o) == 3 {
		if order == 1 {
			return []sample{o.onTriangle([3]float64{1. / 3, 1. / 3, 1. / 3}, 1)}
		}
		const far, near = 1. / 6, 2. / 3
		return []sample{
			o.onTriangle([3]float64{near, far, far}, 1./3),
			o.onTriangle([3]float64{far, near, far}, 1./3),
			o.onTriangle([3]float64{far, far, near}, 1./3),
		}
	}
	rule := [][][2]float64{
		{{0, 2}},
		{{-1 / math.Sqrt(3), 1}, {1 / math.Sqrt(3), 1}},
		{{-math.Sqrt(0.6), 5. / 9}, {0, 8. / 9}, {math.Sqrt(0.6), 5. / 9}},
	}[order-1]
	out := make([]sample, 0, order*order)
	for _, a := range rule {
		for _, b := range rule {
			out = append(out, o.onQuadrilateral(a[0], b[0], a[1]*b[1]))
		}
	}
	return out
}

func (o outline) onTriangle(l [3]float64, share float64) sample {
	twice := (o[1][0]-o[0][0])*(o[2][1]-o[0][1]) - (o[2][0]-o[0][0])*(o[1][1]-o[0][1])
	s := sample{weight: share * twice / 2}
	for i := range 3 {
		dx, dy, _ := o.edge((i + 1) % 3)
		s.corner[i], s.dCorner[i] = l[i], [2]float64{-dy / twice, dx / twice}
	}
	for i := range 3 {
		j := (i + 1) % 3
		for c := range 2 {
			s.dEdge[i][c] = 4 * (l[i]*s.dCorner[j][c] + l[j]*s.dCorner[i][c])
			s.tangential[i][c] = l[i]*s.dCorner[j][c] - l[j]*s.dCorner[i][c]
		}
	}
	return s
}

func (o outline) onQuadrilateral(xi, eta, weight float64) sample {
	var s sample
	var natural [4][2]float64
	var jacobian [2][2]float64
	for i, c := range [4][2]float64{{-1, -1}, {1, -1}, {1, 1}, {-1, 1}} {
		s.corner[i] = (1 + c[0]*xi) * (1 + c[1]*eta) / 4
		natural[i] = [2]float64{c[0] * (1 + c[1]*eta) / 4, c[1] * (1 + c[0]*xi) / 4}
		for a := range 2 {
			jacobian[a][0] += natural[i][a] * o[i][0]
			jacobian[a][1] += natural[i][a] * o[i][1]
		}
	}
	det := jacobian[0][0]*jacobian[1][1] - jacobian[0][1]*jacobian[1][0]
	gradient := func(dXi, dEta float64) [2]float64 {
		return [2]float64{(jacobian[1][1]*dXi - jacobian[0][1]*dEta) / det, (jacobian[0][0]*dEta - jacobian[1][0]*dXi) / det}
	}
	s.weight = weight * det
	for i, d := range natural {
		s.dCorner[i] = gradient(d[0], d[1])
	}
	a, b := 1-xi*xi, 1-eta*eta
	s.dEdge = [4][2]float64{
		gradient(-xi*(1-eta), -a/2), gradient(b/2, -eta*(1+xi)), gradient(-xi*(1+eta), a/2), gradient(-b/2, -eta*(1-xi)),
	}
	s.dBubble = gradient(-2*xi*b, -2*eta*a)
	s.tangential = [4][2]float64{
		gradient((1-eta)/4, 0), gradient(0, (1+xi)/4), gradient(-(1+eta)/4, 0), gradient(0, -(1-xi)/4),
	}
	return s
}
