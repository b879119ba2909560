package shell

// drilled returns the displacement gradient (u,x u,y v,x v,y) per local degree
// of freedom. A difference in drilling rotation bows an edge (Allman, 1984).
func (o outline) drilled(s sample) (ux, uy, vx, vy row) {
	for i := range o {
		ux[6*i], uy[6*i] = s.dCorner[i][0], s.dCorner[i][1]
		vx[6*i+1], vy[6*i+1] = s.dCorner[i][0], s.dCorner[i][1]
		dx, dy, j := o.edge(i)
		for end, corner := range [2]int{i, j} {
			bow, at := float64(2*end-1)/8, 6*corner+5
			ux[at] += bow * dy * s.dEdge[i][0]
			uy[at] += bow * dy * s.dEdge[i][1]
			vx[at] -= bow * dx * s.dEdge[i][0]
			vy[at] -= bow * dx * s.dEdge[i][1]
		}
	}
	ux[bubble], uy[bubble], vx[bubble+1], vy[bubble+1] = s.dBubble[0], s.dBubble[1], s.dBubble[0], s.dBubble[1]
	return ux, uy, vx, vy
}

// addMembrane adds the element of Ibrahimbegovic, Taylor and Wilson (1990),
// and returns its mean strains.
func (o outline) addMembrane(k *matrix, d [3][3]float64) (mean [3]row) {
	samples := o.samples(3)
	strains := make([][3]row, len(samples))
	area := 0.0
	for g, s := range samples {
		ux, uy, vx, vy := o.drilled(s)
		uy.add(1, &vx)
		strains[g] = [3]row{ux, vy, uy}
		area += s.weight
	}
	for g, s := range samples {
		for c := range mean {
			mean[c].add(s.weight/area, &strains[g][c])
		}
	}
	// With no mean strain from the drilling rotations, uniform stress needs no
	// moments at the corners and the patch test is passed.
	for c := range mean {
		for i := range o {
			for g := range strains {
				strains[g][c][6*i+5] -= mean[c][6*i+5]
			}
			mean[c][6*i+5] = 0
		}
	}
	for g, s := range samples {
		k.addEnergy(s.weight, &strains[g], d)
	}

	// The shear stiffness ties the drilling rotation to the material's at the centre.
	centre := o.samples(1)[0]
	_, uy, vx, _ := o.drilled(centre)
	var slip row
	slip.add(0.5, &vx)
	slip.add(-0.5, &uy)
	for i := range o {
		slip[6*i+5] -= centre.corner[i]
	}
	k.addOuter(area*d[2][2], &slip, &slip)

	for b := bubble; b < bubble+2; b++ {
		if pivot := k[b]; pivot[b] > 0 {
			k.addOuter(-1/pivot[b], &pivot, &pivot)
		}
	}
	return mean
}
