package shell

import "math"

// addPlate adds Katili's (1993) discrete Kirchhoff-Mindlin element. Shear
// rigidities of zero leave shear deformation out, which gives DKQ and DKT.
// The normal tilts by βx = θy and βy = −θx, and the shear strain is ∇w + β.
func (o outline) addPlate(k *matrix, d [3][3]float64, shear [2]float64) {
	var bulge [4]row // extra tilt along each edge, at its middle
	var length, cos, sin, phi [4]float64
	for i := range o {
		dx, dy, j := o.edge(i)
		l := math.Hypot(dx, dy)
		c, s := dx/l, dy/l
		length[i], cos[i], sin[i] = l, c, s
		if shear[0] > 0 && shear[1] > 0 {
			bending := d[0][0]*c*c*c*c + d[1][1]*s*s*s*s + (2*d[0][1]+4*d[2][2])*c*c*s*s
			phi[i] = 12 * bending * (c*c/shear[0] + s*s/shear[1]) / (l * l)
		}
		scale := -1.5 / (l * (1 + phi[i]))
		bulge[i][6*i+2], bulge[i][6*j+2] = -scale, scale
		for _, corner := range [2]int{i, j} {
			bulge[i][6*corner+4], bulge[i][6*corner+3] = scale*dx/2, -scale*dy/2
		}
	}
	for _, s := range o.samples(2) {
		var curvature [3]row
		var strain [2]row
		for i := range o {
			curvature[0][6*i+4] += s.dCorner[i][0]
			curvature[1][6*i+3] -= s.dCorner[i][1]
			curvature[2][6*i+4] += s.dCorner[i][1]
			curvature[2][6*i+3] -= s.dCorner[i][0]
			curvature[0].add(s.dEdge[i][0]*cos[i], &bulge[i])
			curvature[1].add(s.dEdge[i][1]*sin[i], &bulge[i])
			curvature[2].add(s.dEdge[i][1]*cos[i]+s.dEdge[i][0]*sin[i], &bulge[i])
			for c := range strain {
				strain[c].add(-2./3*phi[i]*length[i]*s.tangential[i][c], &bulge[i])
			}
		}
		k.addEnergy(s.weight, &curvature, d)
		for c := range strain {
			k.addOuter(s.weight*shear[c], &strain[c], &strain[c])
		}
	}
}
