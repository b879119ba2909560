package evaluation

import (
	"errors"
	"slices"

	"pushcheck/model"
)

// needs is what a run depends on.
type needs struct {
	patterns, cases []string
	nonlinear       bool
}

func (n needs) touches(d model.Diagnostic) bool {
	return d.Blocks && (d.Pattern == "" || slices.Contains(n.patterns, d.Pattern)) &&
		(d.Case == "" || slices.Contains(n.cases, d.Case)) && (n.nonlinear || !d.Nonlinear)
}

// screen returns the omissions that affect a run and were accepted, or an error that lists those that were not.
func (n needs) screen(diagnostics []model.Diagnostic, accept []string) (accepted []model.Diagnostic, err error) {
	var refused []error
	for _, d := range diagnostics {
		switch {
		case !n.touches(d):
		case slices.Contains(accept, d.Code) || slices.Contains(accept, "all"):
			accepted = append(accepted, d)
		default:
			d.Severity, d.Remedy = model.Error, "this would change the answer: change the model, or go on with --accept "+d.Code
			refused = append(refused, d)
		}
	}
	return accepted, errors.Join(refused...)
}
