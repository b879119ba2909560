package evaluation

import (
	"cmp"
	"slices"
	"strings"

	"pushcheck/evaluation/internal/atc40"
	"pushcheck/evaluation/internal/members"
	"pushcheck/evaluation/internal/spectrum"
	"pushcheck/internal/message"
	"pushcheck/internal/units"
	"pushcheck/model"
)

// Hazard is an earthquake and the performance that is asked for in it.
type Hazard struct {
	Name string // the spectrum's description if empty
	// Spectrum is written like "is1893:zone=IV,soil=II", "asce:sxs=1.0,sx1=0.6,site=D" or "cacv:ca=0.4,cv=0.56".
	Spectrum  string
	Objective Level // Life Safety if empty
	Source    model.Source
}

// Options direct an evaluation. The zero value gives the capacity alone, and
// every default that is used is listed among the result's assumptions.
type Options struct {
	Hazards []Hazard
	// Behaviour is ATC-40's structural behaviour type: "A", "B" or "C".
	Behaviour string

	// Gravity is the load in place before each push.
	Gravity []model.Term
	// Patterns picks from "mode", "uniform" and the model's load patterns.
	Patterns []string
	// Directions picks from "+X", "-X", "+Y" and "-Y"; "X" and "Y" stand for both senses.
	Directions []string
	// ControlJoint is followed in place of the roof's centre of mass.
	ControlJoint string
	NoPDelta     bool

	Missing MissingReinforcement
	// Accept lists the codes of blocking diagnostics to go on despite, or holds "all".
	Accept []string
	// Progress is told the share of the work that is done. It is never called twice at once.
	Progress func(done float64)
}

// MissingReinforcement is what to assume where the model has no real bars.
type MissingReinforcement struct {
	ColumnRatio float64 // of the gross area; 0.8 % if zero, IS 456's minimum
	BeamRatio   float64 // likewise, at the top and at the bottom; 0.33 % if zero, as in SAP2000
	Fy          float64 // where no grade is given; 415 MPa if zero
	Conforming  bool
}

func (r MissingReinforcement) rules(supply bool) members.Rules {
	return members.Rules{
		Supply: supply, ColumnRatio: cmp.Or(r.ColumnRatio, 0.008), BeamRatio: cmp.Or(r.BeamRatio, 0.0033),
		Fy: cmp.Or(r.Fy, 415*units.MPa), Conforming: r.Conforming,
	}
}

// Validate reports the first option that is wrong whatever the model, as a model.Diagnostic.
func (o *Options) Validate() error {
	if _, err := o.hazards(); err != nil {
		return err
	}
	if o.Behaviour != "" && !atc40.Behaviour(o.Behaviour).Known() {
		return message.Fault(model.Source{}, "bad-option", "use A, B or C", "there is no behaviour type %q", o.Behaviour)
	}
	for _, d := range o.Directions {
		if !slices.Contains([]string{"X", "+X", "-X", "Y", "+Y", "-Y"}, strings.ToUpper(d)) {
			return message.Fault(model.Source{}, "bad-option", "use X, Y, +X, -X, +Y or -Y", "there is no direction %q", d)
		}
	}
	return nil
}

// hazard is a Hazard with its defaults filled in and its spectrum built.
type hazard struct {
	name      string
	objective Level
	spectrum  *spectrum.Spectrum
}

func (o *Options) hazards() ([]hazard, error) {
	var all []hazard
	for _, h := range o.Hazards {
		s, err := spectrum.Parse(h.Spectrum)
		if err != nil {
			return nil, message.Fault(h.Source, "bad-hazard", "", "%v", err)
		}
		one := hazard{cmp.Or(h.Name, s.Description), cmp.Or(h.Objective, LifeSafety), s}
		if one.objective.Name() == "" {
			return nil, message.Fault(h.Source, "bad-hazard", "use IO, LS or CP", "there is no performance level %q", h.Objective)
		}
		if slices.ContainsFunc(all, func(other hazard) bool { return other.name == one.name }) {
			return nil, message.Fault(h.Source, "bad-hazard", "give each its own name", "the hazard %q is given twice", one.name)
		}
		all = append(all, one)
	}
	return all, nil
}

func (o *Options) wants(direction string) bool {
	return len(o.Directions) == 0 || slices.ContainsFunc(o.Directions, func(d string) bool { return strings.HasSuffix(direction, strings.ToUpper(d)) })
}
