// Package units converts to kN, m and s.
package units

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"pushcheck/model"
)

// Sizes of units in kN and m.
const (
	Millimetre = 1e-3
	Inch       = 0.0254
	Foot       = 12 * Inch
	Kip        = 4.4482216152605
	MPa        = 1e3
	Psi        = Kip / 1000 / (Inch * Inch)
	Degree     = math.Pi / 180
)

// Dimension holds the powers of force and length. Time is always in seconds,
// so a mass is a force over a length.
type Dimension struct{ Force, Length int }

// The dimensions that inputs have.
var (
	None         = Dimension{}
	Length       = Dimension{0, 1}
	Area         = Dimension{0, 2}
	Volume       = Dimension{0, 3}
	Inertia      = Dimension{0, 4}
	Force        = Dimension{1, 0}
	Moment       = Dimension{1, 1}
	LineLoad     = Dimension{1, -1}
	Stress       = Dimension{1, -2}
	UnitWeight   = Dimension{1, -3}
	Density      = Dimension{1, -4}
	Acceleration = Length
)

var forces = map[string]float64{
	"n": 1e-3, "kn": 1, "kgf": model.Gravity / 1000, "tonf": model.Gravity, "tf": model.Gravity,
	"lb": Kip / 1000, "lbf": Kip / 1000, "kip": Kip,
}

var lengths = map[string]float64{"mm": Millimetre, "cm": 0.01, "m": 1, "in": Inch, "ft": Foot}

// System is a unit of force and one of length, in kN and m.
type System struct{ Force, Length float64 }

// ParseSystem reads CSI's "force, length, temperature".
func ParseSystem(text string) (System, bool) {
	parts := strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return strings.ContainsRune(",; ", r) })
	if len(parts) < 2 {
		return System{}, false
	}
	s := System{forces[parts[0]], lengths[parts[1]]}
	if parts[0] == "ton" { // SAP2000's older name for the metric tonne-force
		s.Force = model.Gravity
	}
	return s, s.Force != 0 && s.Length != 0
}

// Size returns the size of the system's unit of a dimension.
func (s System) Size(d Dimension) float64 { return power(s.Force, d.Force) * power(s.Length, d.Length) }

func power(x float64, n int) float64 {
	p := 1.0
	for range max(n, -n) {
		p *= x
	}
	if n < 0 {
		return 1 / p
	}
	return p
}

var aliases = map[string]string{
	"pa": "n/m2", "kpa": "kn/m2", "mpa": "n/mm2", "gpa": "kn/mm2", "psi": "lb/in2", "ksi": "kip/in2",
	"psf": "lb/ft2", "ksf": "kip/ft2", "pcf": "lb/ft3", "plf": "lb/ft", "klf": "kip/ft",
}

var (
	quantityForm = regexp.MustCompile(`^([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)(.*)$`)
	unitForm     = regexp.MustCompile(`^(?:([a-z]+)/)?([a-z]+)([2-4]?)$`)
	plain        = strings.NewReplacer(" ", "", "\u00a0", "", "^", "", "²", "2", "³", "3", "⁴", "4", "−", "-")
)

// Parse reads a quantity such as "230 mm" or "4 ksi". A bare number is in kN
// and m, and a pure number may be a percentage.
func Parse(text string, want Dimension) (float64, error) {
	parts := quantityForm.FindStringSubmatch(plain.Replace(strings.ToLower(text)))
	if parts == nil || strings.Contains(text, ",") || len(strings.Fields(strings.TrimRight(text, "%"))) > 1 && parts[2] == "" {
		return 0, fmt.Errorf("%q is not a number; write it with a decimal point and no separators", text)
	}
	value, err := strconv.ParseFloat(parts[1], 64)
	if err != nil {
		return 0, fmt.Errorf("%q is out of range", text)
	}
	unit := parts[2]
	if alias, found := aliases[unit]; found {
		unit = alias
	}
	switch size, got := sizeOf(unit); {
	case unit == "":
		return value, nil
	case unit == "%" && want == None:
		return value / 100, nil
	case size != 0 && got == want:
		return value * size, nil
	}
	return 0, fmt.Errorf("%q has the wrong unit; use %s", text, Examples(want))
}

// sizeOf returns zero for a unit that it does not know.
func sizeOf(unit string) (float64, Dimension) {
	parts := unitForm.FindStringSubmatch(unit)
	if parts == nil {
		return 0, None
	}
	if force, found := forces[unit]; found {
		return force, Force
	}
	n, _ := strconv.Atoi(parts[3])
	n = max(n, 1)
	length := power(lengths[parts[2]], n)
	if parts[1] == "" || length == 0 {
		return length, Dimension{0, n}
	}
	return forces[parts[1]] / length, Dimension{1, -n}
}

// Examples names some units of a dimension, the default first.
func Examples(d Dimension) string {
	return map[Dimension]string{
		None: "a plain number or %", Length: "m, cm, mm, ft or in", Area: "m2, cm2, mm2 or in2", Force: "kN, N, tonf or kip",
		LineLoad: "kN/m, tonf/m or kip/ft", Stress: "kN/m2, MPa, kgf/cm2, psi, ksi or psf", UnitWeight: "kN/m3 or pcf",
	}[d]
}
