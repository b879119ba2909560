// Package section is the mechanics of cross-sections: elastic properties, and
// the strength of reinforced concrete by strain compatibility.
package section

import (
	"math"

	"pushcheck/model"
)

// Rectangle returns a solid rectangle's properties, as SAP2000 computes them.
func Rectangle(depth, width float64) model.FrameSection {
	area, long, short := depth*width, max(depth, width), min(depth, width)
	s := model.FrameSection{
		Shape: model.Rectangle, Depth: depth, Width: width, Area: area, ShearArea2: area * 5 / 6, ShearArea3: area * 5 / 6,
		I33: area * depth * depth / 12, I22: area * width * width / 12, Z33: area * depth / 4, Z22: area * width / 4,
	}
	if area > 0 {
		s.J = area * short * short * (1./3 - 0.21*short/long*(1-math.Pow(short/long, 4)/12))
	}
	return s
}

// Circle returns a solid circle's properties, as SAP2000 computes them.
func Circle(diameter float64) model.FrameSection {
	area := math.Pi * diameter * diameter / 4
	inertia, plastic := area*diameter*diameter/16, diameter*diameter*diameter/6
	return model.FrameSection{
		Shape: model.Circle, Depth: diameter, Width: diameter, Area: area, ShearArea2: 0.9 * area, ShearArea3: 0.9 * area,
		J: 2 * inertia, I22: inertia, I33: inertia, Z22: plastic, Z33: plastic,
	}
}
