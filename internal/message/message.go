// Package message words what the user is told.
package message

import (
	"fmt"

	"pushcheck/model"
)

// Fault returns the model.Diagnostic of an error in the input.
func Fault(at model.Source, code, remedy, format string, args ...any) error {
	return model.Diagnostic{Severity: model.Error, Code: code, Message: fmt.Sprintf(format, args...), Remedy: remedy, Source: at}
}

// Count writes a number with its noun, whose plural ends in s.
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}
