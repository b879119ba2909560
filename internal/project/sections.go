package project

import (
	"math"
	"strconv"
	"strings"

	"pushcheck/internal/section"
	"pushcheck/internal/units"
	"pushcheck/model"
)

// The materials of a building block.
const concreteName, rebarName = "concrete", "rebar"

var (
	memberSize = measure{units.Length, 0.05, 10}
	barSize    = measure{units.Length, 0.004, 0.06}
	coverSize  = measure{units.Length, 0.005, 0.2}
	factor     = measure{units.None, 0.001, 10}
)

func (b *builder) readMaterials(concrete, rebar node) {
	const poisson = 0.2
	c := concrete.fields("fc", "modulus", "unit_weight")
	fc := c("fc").required().quantity(measure{units.Stress, 5 * units.MPa, 150 * units.MPa}, 0)
	e := c("modulus").quantity(measure{units.Stress, 2e3 * units.MPa, 1e5 * units.MPa}, 4700*math.Sqrt(fc/units.MPa)*units.MPa)
	b.assume(c("modulus"), "the concrete's modulus is taken as 4700·√f'c MPa (ACI 318)")
	b.assume(c("unit_weight"), "the concrete's unit weight is taken as 25 kN/m³")
	weight := c("unit_weight").quantity(measure{units.UnitWeight, 0, 40}, 25)
	b.m.Materials = []model.Material{
		{Name: concreteName, Kind: model.Concrete, E: e, G: e / (2 + 2*poisson), Poisson: poisson, UnitWeight: weight, Density: weight / model.Gravity, Fc: fc, Source: concrete.source()},
		{Name: rebarName, Kind: model.Rebar, E: 2e5 * units.MPa, Fy: rebar.fields("fy")("fy").quantity(steelStrength, 0), Source: rebar.source()},
	}
}

func (b *builder) readSection(n node) {
	f := n.fields("width", "depth", "diameter", "stiffness", "cover", "bars", "top", "bottom", "ties")
	var s model.FrameSection
	if f("diameter").given() {
		if s = section.Circle(f("diameter").quantity(memberSize, 0)); f("width").given() || f("depth").given() || f("top").given() {
			n.fail("bad-value", "give a diameter with bars, or a width and a depth", "section %s mixes the keys of a circle and a rectangle", n.name)
		}
	} else {
		s = section.Rectangle(f("depth").required().quantity(memberSize, 0), f("width").required().quantity(memberSize, 0))
	}
	s.Name, s.Material, s.Source = n.name, concreteName, n.source()
	if f("stiffness").given() {
		modifiers := s.Modifiers.Times(nil)
		modifiers.I22 = f("stiffness").quantity(factor, 1)
		modifiers.I33, s.Modifiers = modifiers.I22, &modifiers
	}
	var ties model.Ties
	if f("ties").given() {
		t := f("ties").fields("diameter", "spacing", "legs")
		b.assume(t("legs"), "the ties of section "+n.name+" are taken to have two legs each way")
		legs := t("legs").count(2, 20, 2)
		ties = model.Ties{Material: rebarName, Bar: bar(t("diameter")), Spacing: t("spacing").required().quantity(measure{units.Length, 0.025, 1}, 0), Legs2: legs, Legs3: legs}
	}
	switch layered := f("top").given() || f("bottom").given(); {
	case f("bars").given() && layered:
		n.fail("bad-value", "keep one of them", "section %s has both bars round it and top or bottom steel", n.name)
	case f("bars").given():
		s.ColumnBars = columnBars(f("bars"), s.Shape)
		s.ColumnBars.Cover, s.ColumnBars.Ties = f("cover").required().quantity(coverSize, 0), ties
	case layered:
		top, topSize := layer(f("top"))
		bottom, bottomSize := layer(f("bottom"))
		clearance := f("cover").required().quantity(coverSize, 0) + ties.Bar.Diameter
		s.BeamBars = &model.BeamBars{
			Material: rebarName, TopCover: clearance + topSize/2, BottomCover: clearance + bottomSize/2,
			Top: [2]float64{top, top}, Bottom: [2]float64{bottom, bottom}, Source: n.source(),
		}
		if f("ties").given() {
			s.BeamBars.Ties = &ties
		}
	case f("ties").given() || f("cover").given():
		n.fail("missing-key", "add bars, or top and bottom", "section %s has ties or cover but no main steel", n.name)
	}
	b.m.FrameSections = append(b.m.FrameSections, s)
}

func bar(diameter node) model.Bar {
	d := diameter.required().quantity(barSize, 0)
	return model.Bar{Name: diameter.text(), Diameter: d, Area: math.Pi * d * d / 4}
}

func columnBars(n node, shape model.Shape) *model.ColumnBars {
	bars := &model.ColumnBars{Material: rebarName, Source: n.source()}
	if shape == model.Circle {
		f := n.fields("diameter", "count")
		bars.Bar, bars.Ring = bar(f("diameter")), f("count").required().count(4, 100, 4)
		return bars
	}
	f := n.fields("diameter", "along_depth", "along_width")
	bars.Bar, bars.Along2, bars.Along3 = bar(f("diameter")), f("along_depth").required().count(2, 50, 2), f("along_width").required().count(2, 50, 2)
	return bars
}

// layer reads bars written like "2 x 16 mm + 1 x 12 mm", and returns their area and largest diameter.
func layer(n node) (area, largest float64) {
	if !n.required().given() {
		return 0, 0
	}
	for group := range strings.SplitSeq(strings.ReplaceAll(strings.ToLower(n.text()), "×", "x"), "+") {
		number, size, _ := strings.Cut(group, "x")
		count, err := strconv.Atoi(strings.TrimSpace(number))
		diameter, sizeErr := units.Parse(size, units.Length)
		if err != nil || sizeErr != nil || count < 1 || count > 100 || diameter < barSize.low || diameter > barSize.high {
			n.fail("bad-value", `write them like "3 x 16 mm" or "2 x 20 mm + 1 x 16 mm"`, "the bars %q are not understood", n.text())
			return 0, 0
		}
		area, largest = area+float64(count)*math.Pi*diameter*diameter/4, max(largest, diameter)
	}
	return area, largest
}
