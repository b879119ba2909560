package mesh

import "pushcheck/model"

// Masses lumps the mass source at the nodes. Frames and areas bring no rotary
// inertia, and downward load counts in all three translations, as in SAP2000.
func (ms *Mesh) Masses() ([][6]float64, error) {
	source := ms.Model.Mass
	loads, err := ms.Loads(source.Patterns, source.Source)
	if err != nil {
		return nil, err
	}
	lumped := make([]float64, len(ms.Nodes))
	for node, f := range loads.Nodal {
		lumped[node] = -f[2] / model.Gravity
	}
	density := func(own, added float64) (sum float64) {
		if source.Elements {
			sum += own
		}
		if source.Added {
			sum += added
		}
		return sum
	}
	for k, s := range ms.Segments {
		half := density(ms.frames[s.Frame].mass, ms.Model.Frames[s.Frame].AddedMass) * s.Length / 2
		carried := s.Hold(loads.Spans[k])
		// Hold takes all axial load to I; the lever rule shares it out.
		axial := carried.MeanAxial * s.Axes[0][2]
		lumped[s.Nodes[0]] += half - (carried.Joints[2]-axial)/model.Gravity
		lumped[s.Nodes[1]] += half - (carried.Joints[8]+axial)/model.Gravity
	}
	for _, p := range ms.Panels {
		for k, node := range p.Nodes {
			lumped[node] += density(ms.areas[p.Area].mass, ms.Model.Areas[p.Area].AddedMass) * p.Tributary[k]
		}
	}
	masses := make([][6]float64, len(ms.Nodes))
	for node := range masses {
		for dof, added := range ms.Nodes[node].Mass {
			m := density(0, added)
			if dof < 3 {
				m += lumped[node]
			}
			masses[node][dof] = max(m, 0)
		}
	}
	return masses, nil
}
