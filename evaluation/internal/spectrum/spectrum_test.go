package spectrum

import (
	"fmt"
	"strings"
	"testing"

	"pushcheck/internal/fixture"
	"pushcheck/model"
)

func TestOrdinates(t *testing.T) {
	for text, ordinates := range map[string]map[float64]float64{
		"is1893:zone=IV,soil=II":                         {0: 0.12, 0.05: 0.21, 0.3: 0.30, 0.55: 0.30, 1: 0.1632, 4: 0.0408, 5: 0.0408},
		"IS1893: Zone=v, soil=iii, level=mce":            {0.6: 0.9, 2: 0.36 * 0.835, 6: 0.36 * 0.42},
		"is1893:zone=II,soil=I,importance=1.5,level=DBE": {0.4: 0.1875, 0.5: 0.15},
		"asce:sxs=1,sx1=0.6,tl=4":                        {0: 0.4, 0.06: 0.7, 0.12: 1, 0.6: 1, 2: 0.3, 8: 0.0375},
		"asce7:sds=1.12,sd1=0.75":                        {4.2556: 0.17624},
		"cacv:ca=0.44,cv=0.64":                           {0: 0.44, 0.3: 1.1, 1: 0.64},
	} {
		s, err := Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		for period, want := range ordinates {
			fixture.Near(t, fmt.Sprint(text, " at ", period), s.Sa(period)/model.Gravity, want, 2e-5)
		}
	}
}

// IITK-GSDMA's example EQ26: 39 286 kN at 0.97 s, in zone III with I 1.5 and R 5, has a base shear of 1320 kN.
func TestPublishedBaseShear(t *testing.T) {
	s, err := Parse("is1893:zone=III,soil=II,importance=1.5")
	if err != nil {
		t.Fatal(err)
	}
	fixture.Near(t, "VB", 39286*s.Sa(0.97)/model.Gravity/5, 1320, 0.002)
}

func TestMistakesSayWhatToWrite(t *testing.T) {
	for text, want := range map[string]string{
		"eurocode:ag=0.2":               "is not known",
		"is1893:zone=IV":                "give soil as one of I, II, III",
		"is1893:zone=4,soil=II":         "give zone as one of",
		"is1893:zone=IV,soil=II,r=5":    `no key "r"`,
		"cacv:ca=0,4,cv=0,4":            "decimal point",
		"cacv:ca=0.4,ca=0.3,cv=0.4":     "one value",
		"asce:sxs=NaN,sx1=0.4":          "give sxs as a number",
		"asce:sxs=9.81,sx1=0.4":         "from 0.01 to 5",
		"asce:sxs=1,sx1=0.4,site=stiff": "give site as one of",
	} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}
