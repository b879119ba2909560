// Package loading chooses the gravity load and the lateral patterns of an evaluation.
package loading

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"pushcheck/model"
)

// liveShare is the part of the live load that acts with an earthquake (FEMA 356 3.2.8).
const liveShare = 0.25

// Gravity is the load that is in place before a push.
type Gravity struct {
	Terms []model.Term
	// Case names the file's case that it comes from, if any.
	Case string
	// ByRule says that neither the user nor the file chose it.
	ByRule bool
}

// ChooseGravity takes the given terms; or else the loads that the file's own
// pushover starts from; or else the dead load and a share of the live load.
func ChooseGravity(m *model.Model, given []model.Term) Gravity {
	if len(given) > 0 {
		return Gravity{Terms: given}
	}
	for _, push := range m.Cases {
		if push.Control == nil || push.After == "" {
			continue
		}
		if terms := termsUpTo(m, push.After, len(m.Cases)); len(terms) > 0 {
			return Gravity{Terms: terms, Case: push.After}
		}
	}
	g := Gravity{ByRule: true}
	for _, p := range m.Patterns {
		inMass := slices.IndexFunc(m.Mass.Patterns, func(t model.Term) bool { return t.Name == p.Name })
		switch {
		case p.Kind == model.Dead:
			g.Terms = append(g.Terms, model.Term{Name: p.Name, Factor: 1})
		case inMass >= 0 && (p.Kind != model.Live || m.Mass.Patterns[inMass].Factor > liveShare):
			g.Terms = append(g.Terms, m.Mass.Patterns[inMass])
		case p.Kind == model.Live:
			g.Terms = append(g.Terms, model.Term{Name: p.Name, Factor: liveShare})
		}
	}
	return g
}

// termsUpTo returns the patterns of a chain of load-controlled cases, or nil if it is anything else.
func termsUpTo(m *model.Model, name string, depth int) []model.Term {
	k := slices.IndexFunc(m.Cases, func(c model.LoadCase) bool { return c.Name == name })
	if k < 0 || depth == 0 || m.Cases[k].Control != nil {
		return nil
	}
	terms := patternTerms(&m.Cases[k])
	if after := m.Cases[k].After; after != "" && terms != nil {
		before := termsUpTo(m, after, depth-1)
		if before == nil {
			return nil
		}
		return append(before, terms...)
	}
	return terms
}

// patternTerms returns a case's loads if they are all patterns.
func patternTerms(c *model.LoadCase) (terms []model.Term) {
	for _, l := range c.Loads {
		if l.Pattern == "" {
			return nil
		}
		terms = append(terms, model.Term{Name: l.Pattern, Factor: l.Factor})
	}
	return terms
}

// Describe writes terms as a sum.
func Describe(terms []model.Term) string {
	var parts []string
	for _, t := range terms {
		if t.Factor == 1 {
			parts = append(parts, t.Name)
		} else {
			parts = append(parts, fmt.Sprintf("%g × %s", t.Factor, t.Name))
		}
	}
	return strings.Join(parts, " + ")
}

// Names returns the patterns of some terms.
func Names(terms []model.Term) (names []string) {
	for _, t := range terms {
		names = append(names, t.Name)
	}
	return names
}

// WithoutSway returns the model's patterns with the horizontal forces taken out of those named.
func WithoutSway(m *model.Model, names []string) []model.LoadPattern {
	horizontal := func(d model.Direction) bool { return !d.Local && math.Abs(d.Vector[2]) < 1e-6 }
	patterns := slices.Clone(m.Patterns)
	for k := range patterns {
		p := &patterns[k]
		if !slices.Contains(names, p.Name) {
			continue
		}
		p.JointLoads = slices.Clone(p.JointLoads)
		for i := range p.JointLoads {
			f := &p.JointLoads[i].Force
			f[0], f[1] = 0, 0
		}
		p.FrameLoads = slices.DeleteFunc(slices.Clone(p.FrameLoads), func(l model.FrameLoad) bool { return !l.Moment && horizontal(l.Direction) })
		p.AreaLoads = slices.DeleteFunc(slices.Clone(p.AreaLoads), func(l model.AreaLoad) bool { return horizontal(l.Direction) })
	}
	return patterns
}
