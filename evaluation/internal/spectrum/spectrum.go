// Package spectrum gives 5 %-damped elastic response spectra.
package spectrum

import (
	"fmt"
	"math"

	"pushcheck/evaluation/internal/working"
	"pushcheck/model"
)

// Spectrum is an elastic spectrum with a ramp, a plateau and a falling branch.
type Spectrum struct {
	Description string
	// Sa gives the spectral acceleration, in m/s².
	Sa func(period float64) float64
	// Corner is the period at which the plateau ends.
	Corner float64
	// Site is the class, "A" to "F", that ASCE 41's coefficient C1 depends on.
	Site string
	// Defaults are sentences on what the specification left unsaid.
	Defaults []string
	Working  working.Lines
}

// Sd returns the spectral displacement.
func (s *Spectrum) Sd(period float64) float64 {
	return s.Sa(period) * math.Pow(period/(2*math.Pi), 2)
}

// is1893 is the response-spectrum shape of IS 1893 (Part 1):2016, 6.4.2, without the reduction R.
func is1893(p *parameters) *Spectrum {
	zone, soil := p.choice("zone", "", "II", "III", "IV", "V"), p.choice("soil", "", "I", "II", "III")
	level, importance := p.choice("level", "DBE", "DBE", "MCE"), p.number("importance", 1, 1, 2)
	// Each soil has the end of its plateau, its 1/T coefficient and its level beyond 4 s.
	shape := map[string][3]float64{"I": {0.40, 1.00, 0.25}, "II": {0.55, 1.36, 0.34}, "III": {0.67, 1.67, 0.42}}[soil]
	s := &Spectrum{
		Description: fmt.Sprintf("IS 1893:2016, zone %s, soil %s, %s, I = %g", zone, soil, level, importance),
		Corner:      shape[0], Site: p.choice("site", map[string]string{"I": "C", "II": "D", "III": "E"}[soil], sites...),
	}
	ground := importance * s.Working.Add("Z", map[string]float64{"II": 0.10, "III": 0.16, "IV": 0.24, "V": 0.36}[zone], "", "zone factor, Table 3")
	s.Working.Add("I", importance, "", "importance factor")
	formula := "Z·I, the maximum considered earthquake"
	if level == "DBE" {
		ground, formula = ground/2, "Z·I/2, the design basis earthquake"
	}
	s.Working.Add("PGA/g", ground, "", formula+"; no response reduction")
	s.Working.Add("Ts", s.Corner, "s", fmt.Sprintf("end of the plateau of 2.5·PGA; then %.2f·PGA/T up to 4 s", shape[1]))
	s.Sa = func(t float64) float64 {
		if t <= s.Corner {
			return model.Gravity * ground * min(1+15*t, 2.5)
		}
		if t <= 4 {
			return model.Gravity * ground * shape[1] / t
		}
		return model.Gravity * ground * shape[2]
	}
	if !p.given("level") {
		s.Defaults = append(s.Defaults, "The IS 1893 spectrum is taken at the design basis level, Z/2; level=MCE doubles it.")
	}
	if !p.given("importance") {
		s.Defaults = append(s.Defaults, "The importance factor is taken as 1; IS 1893 gives 1.5 for schools and hospitals.")
	}
	return s
}

var sites = []string{"A", "B", "C", "D", "E", "F"}

// twoPeriod sets the shape that ASCE 41, ASCE 7 and ATC-40 share. The ordinates are in g.
func (s *Spectrum) twoPeriod(short, oneSecond, long float64) {
	s.Corner = s.Working.Add("Ts", oneSecond/short, "s", "end of the plateau; the ramp from 0.4 of it ends at 0.2·Ts")
	s.Sa = func(t float64) float64 {
		if t <= s.Corner {
			return model.Gravity * short * min(0.4+3*t/s.Corner, 1)
		}
		return model.Gravity * oneSecond / t * min(long/t, 1)
	}
}

func (s *Spectrum) readSite(p *parameters) {
	if s.Site = p.choice("site", "D", sites...); !p.given("site") {
		s.Defaults = append(s.Defaults, "The site class is taken as D for the coefficient C1.")
	}
}

// asce is the two-period spectrum, from accelerations that already allow for the site.
func asce(p *parameters) *Spectrum {
	p.alias("sds", "sxs")
	p.alias("sd1", "sx1")
	s := &Spectrum{}
	short := s.Working.Add("SXS", p.number("sxs", 0, 0.01, 5), "", "short-period acceleration at the site, in g")
	oneSecond := s.Working.Add("SX1", p.number("sx1", 0, 0.005, 5), "", "one-second acceleration at the site, in g")
	long := p.number("tl", math.Inf(1), 1, 20)
	if p.given("tl") {
		s.Working.Add("TL", long, "s", "beyond it the displacement is constant")
	}
	s.twoPeriod(short, oneSecond, long)
	s.readSite(p)
	s.Description = fmt.Sprintf("ASCE two-period spectrum, SXS = %g g, SX1 = %g g, site class %s", short, oneSecond, s.Site)
	return s
}

// caCv is the spectrum of ATC-40 and UBC 97.
func caCv(p *parameters) *Spectrum {
	s := &Spectrum{}
	ca := s.Working.Add("Ca", p.number("ca", 0, 0.005, 2), "", "ground acceleration in g; the plateau is 2.5·Ca")
	cv := s.Working.Add("Cv", p.number("cv", 0, 0.005, 4), "", "one-second acceleration in g")
	s.twoPeriod(2.5*ca, cv, math.Inf(1))
	s.readSite(p)
	s.Description = fmt.Sprintf("ATC-40 spectrum, Ca = %g, Cv = %g", ca, cv)
	return s
}
