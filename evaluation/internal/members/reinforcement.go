package members

import (
	"cmp"
	"fmt"
	"math"

	"pushcheck/internal/layout"
	"pushcheck/internal/section"
	"pushcheck/internal/units"
	"pushcheck/model"
)

// What is assumed where the file does not say.
const (
	steelModulus = 200_000 * units.MPa
	barCover     = 50 * units.Millimetre // to the centre of the bars
	tieDiameter  = 6 * units.Millimetre
	tieSpacing   = 300 * units.Millimetre // or the least side, as IS 456 26.5.3.2 allows
)

// cage is a member's section with its reinforcement at one end.
type cage struct {
	section.Concrete
	ties ties
}

// steel returns the area of the bars on the side towards a direction, and their depth from the far face.
func (c *cage) steel(towards section.Point, overall float64) (area, depth float64) {
	for _, bar := range c.Bars {
		if height := bar.At[0]*towards[0] + bar.At[1]*towards[1]; height > 1e-9 {
			area, depth = area+bar.Area, max(depth, overall/2+height)
		}
	}
	return area, depth
}

func (c *cage) total() (area float64) {
	for _, bar := range c.Bars {
		area += bar.Area
	}
	return area
}

// ties are a member's hoops or stirrups: the file's if known, and else the rule's.
type ties struct {
	model.Ties
	yield float64
	known bool
}

// force returns Av·fyt for shear along axis 2 (plane 0) or 3.
func (t ties) force(plane int) float64 {
	return float64([2]int{t.Legs2, t.Legs3}[plane]) * t.Bar.Area * t.yield
}

func (b *builder) ties(m *member) ties {
	s := m.section
	var given model.Ties
	switch {
	case s.ColumnBars != nil:
		given = s.ColumnBars.Ties
	case s.BeamBars != nil && s.BeamBars.Ties != nil:
		given = *s.BeamBars.Ties
	}
	t := ties{Ties: given, known: given.Spacing > 0 && (s.ColumnBars == nil || !s.ColumnBars.ToBeDesigned)}
	if !t.known {
		t.Ties = model.Ties{Bar: model.Bar{Area: math.Pi * tieDiameter * tieDiameter / 4}, Spacing: min(tieSpacing, s.Depth, s.Width), Legs2: 2, Legs3: 2}
	}
	if t.known || m.kind != layout.Beam { // a beam's assumed stirrups are never used
		t.yield, _ = b.grade(m, given.Material)
	}
	return t
}

// cage returns the file's bars where they are real, and the rule's where they are not.
func (b *builder) cage(m *member, end int) (*cage, error) {
	s := m.section
	c := &cage{Concrete: section.Concrete{Outline: section.Outline(s), Fc: m.material.Fc}, ties: b.ties(m)}
	cover, grade := assumedCover(s), ""
	switch column, beam := s.ColumnBars, s.BeamBars; {
	case column != nil && !column.ToBeDesigned:
		grade, cover = column.Material, column.Cover+column.Ties.Bar.Diameter+column.Bar.Diameter/2
		if column.Ring < 3 && min(column.Along2, column.Along3) < 2 || !(column.Bar.Area > 0) {
			return nil, badBars(column.Source, s, "too few bars")
		}
		c.Bars = perimeter(s, cover, column.Bar.Area, column.Along2, column.Along3, column.Ring)
	case beam != nil && s.Shape == model.Rectangle && (m.kind == layout.Beam || min(beam.Top[0], beam.Top[1], beam.Bottom[0], beam.Bottom[1]) > 0):
		top, bottom := beam.Top[end], beam.Bottom[end]
		if m.kind != layout.Beam { // a column has one surface for both ends
			top, bottom = min(beam.Top[0], beam.Top[1]), min(beam.Bottom[0], beam.Bottom[1])
		}
		covers := [2]float64{b.beamCover(m, beam.TopCover), b.beamCover(m, beam.BottomCover)}
		grade, c.Bars = beam.Material, b.layers(m, [2]float64{top, bottom}, covers)
		cover = max(covers[0], covers[1])
	case m.kind == layout.Beam && s.Shape == model.Rectangle:
		cover = b.beamCover(m, 0)
		c.Bars = b.layers(m, [2]float64{}, [2]float64{cover, cover})
	default:
		c.Bars = perimeter(s, cover, b.rules.ColumnRatio*s.Area/8, 3, 3, 8*btoi(s.Shape == model.Circle))
		b.note(m, "assumed-column-steel", true, fmt.Sprintf("The file holds no real bars for these columns, so each is given %.3g %% "+
			"of its area as eight bars, %.0f mm from the faces.", 100*b.rules.ColumnRatio, cover/units.Millimetre))
	}
	if 2*cover >= s.Depth || s.ColumnBars != nil && 2*cover >= s.Width {
		return nil, badBars(s.Source, s, "a cover that leaves no room for its bars")
	}
	if grade == "" && s.ColumnBars != nil {
		grade = s.ColumnBars.Material
	}
	c.Fy, c.Es = b.grade(m, grade)
	b.note(m, "specified-strengths", false, "Strengths use the file's specified f'c and fy, not expected values, with φ = 1, "+
		"ACI 318's stress block, and no share of the slab.")
	return c, nil
}

func assumedCover(s *model.FrameSection) float64 { return min(barCover, min(s.Depth, s.Width)/4) }

// beamCover returns the file's cover, or the rule's if it is zero.
func (b *builder) beamCover(m *member, given float64) float64 {
	if given != 0 {
		return given
	}
	cover := assumedCover(m.section)
	b.note(m, "assumed-cover", false, fmt.Sprintf("Where the file gives these members no cover, their bars are centred %.0f mm from the face.", cover/units.Millimetre))
	return cover
}

func btoi(b bool) int {
	if b {
		return 1
	}
	return 0
}

func badBars(at model.Source, s *model.FrameSection, what string) error {
	return model.Diagnostic{
		Severity: model.Error, Code: "bad-reinforcement", Source: at,
		Message: "section " + s.Name + " has " + what, Remedy: "correct its reinforcement",
	}
}

func (b *builder) grade(m *member, name string) (fy, modulus float64) {
	if steel := b.materials[name]; steel != nil && steel.Fy > 0 {
		return steel.Fy, cmp.Or(steel.E, steelModulus)
	}
	b.note(m, "assumed-grade", true, fmt.Sprintf("The file gives no grade for the bars of these members, so fy is taken as %.4g MPa.", b.rules.Fy/units.MPa))
	return b.rules.Fy, steelModulus
}

// layers returns top and bottom steel, each as two corner bars. A zero area is replaced by the rule's.
func (b *builder) layers(m *member, areas, covers [2]float64) []section.Bar {
	s := m.section
	var bars []section.Bar
	for face, area := range areas {
		if area == 0 {
			area = b.rules.BeamRatio * s.Area
			b.note(m, "assumed-beam-steel", true, fmt.Sprintf("The file holds no real bars for these beams, so each missing top or "+
				"bottom layer is given %.3g %% of the section's area.", 100*b.rules.BeamRatio))
		}
		along, across := float64(1-2*face)*(s.Depth/2-covers[face]), max(s.Width/2-covers[face], 0)
		bars = append(bars, section.Bar{At: section.Point{along, across}, Area: area / 2}, section.Bar{At: section.Point{along, -across}, Area: area / 2})
	}
	return bars
}

// perimeter returns bars in a ring, or else along the faces.
func perimeter(s *model.FrameSection, cover, area float64, along2, along3, ring int) []section.Bar {
	var bars []section.Bar
	a, b := s.Depth/2-cover, s.Width/2-cover
	if ring > 0 {
		for k := range ring {
			sin, cos := math.Sincos(2 * math.Pi * float64(k) / float64(ring))
			bars = append(bars, section.Bar{At: section.Point{min(a, b) * cos, min(a, b) * sin}, Area: area})
		}
		return bars
	}
	if s.Shape == model.Circle {
		a, b = a/math.Sqrt2, b/math.Sqrt2
	}
	for i := range along2 {
		for j := range along3 {
			if i == 0 || j == 0 || i == along2-1 || j == along3-1 {
				at := section.Point{a * (2*float64(i)/float64(along2-1) - 1), b * (2*float64(j)/float64(along3-1) - 1)}
				bars = append(bars, section.Bar{At: at, Area: area})
			}
		}
	}
	return bars
}
