package spectrum

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// Forms shows one specification of each kind.
const Forms = "is1893:zone=IV,soil=II, asce:sxs=1.0,sx1=0.6,site=D or cacv:ca=0.4,cv=0.56"

var kinds = map[string]func(*parameters) *Spectrum{
	"is1893": is1893, "asce": asce, "asce41": asce, "asce7": asce, "cacv": caCv, "atc40": caCv,
}

// Parse reads a specification such as "is1893:zone=IV,soil=II".
func Parse(text string) (*Spectrum, error) {
	kind, list, _ := strings.Cut(strings.ReplaceAll(text, " ", ""), ":")
	build := kinds[strings.ToLower(kind)]
	if build == nil {
		return nil, fmt.Errorf("the spectrum %q is not known; write it like %s", kind, Forms)
	}
	p := &parameters{values: map[string]string{}}
	for pair := range strings.FieldsFuncSeq(list, func(r rune) bool { return r == ',' }) {
		key, value, _ := strings.Cut(pair, "=")
		if key = strings.ToLower(key); value == "" || p.given(key) {
			return nil, fmt.Errorf("%q: give each key one value, with a decimal point, as in %s", pair, Forms)
		}
		p.values[key] = strings.ToUpper(value)
	}
	s := build(p)
	for _, key := range slices.Sorted(maps.Keys(p.values)) {
		if !slices.Contains(p.known, key) {
			return nil, fmt.Errorf("%s has no key %q; its keys are %s", kind, key, strings.Join(p.known, ", "))
		}
	}
	if len(p.faults) > 0 {
		return nil, errors.New(strings.Join(p.faults, "; "))
	}
	return s, nil
}

type parameters struct {
	values        map[string]string
	known, faults []string
}

func (p *parameters) given(key string) bool { return p.values[key] != "" }

func (p *parameters) alias(other, key string) {
	if p.given(other) && !p.given(key) {
		p.values[key] = p.values[other]
		delete(p.values, other)
	}
}

// choice returns one of some words. An empty fallback makes the key compulsory.
func (p *parameters) choice(key, fallback string, words ...string) string {
	p.known = append(p.known, key)
	if !p.given(key) && fallback != "" {
		return fallback
	}
	if !slices.Contains(words, p.values[key]) {
		p.faults = append(p.faults, fmt.Sprintf("give %s as one of %s", key, strings.Join(words, ", ")))
	}
	return p.values[key]
}

// number returns a value within bounds. A fallback of zero makes the key compulsory.
func (p *parameters) number(key string, fallback, low, high float64) float64 {
	p.known = append(p.known, key)
	if !p.given(key) && fallback != 0 {
		return fallback
	}
	value, err := strconv.ParseFloat(p.values[key], 64)
	if err != nil || !(value >= low && value <= high) {
		p.faults = append(p.faults, fmt.Sprintf("give %s as a number from %g to %g", key, low, high))
	}
	return value
}
