package model

import (
	"fmt"
	"strings"
)

// Severity ranks a diagnostic.
type Severity string

// The severities. An error means that the input cannot be used.
const (
	Info    Severity = "info"
	Warning Severity = "warning"
	Error   Severity = "error"
)

// Diagnostic is one remark about an input. It is also an error value.
type Diagnostic struct {
	Severity Severity `json:"severity"`
	Code     string   `json:"code"` // stable, such as "unsupported-table"
	Message  string   `json:"message"`
	Remedy   string   `json:"remedy,omitempty"`
	Source

	// Blocks marks something left out that would change the answer. A run
	// that it affects stops unless the user accepts its code.
	Blocks bool `json:"blocks,omitempty"`
	// Pattern, Case and Nonlinear narrow the runs that it affects to those
	// that use that pattern, that case, or hinges.
	Pattern   string `json:"pattern,omitempty"`
	Case      string `json:"case,omitempty"`
	Nonlinear bool   `json:"nonlinear,omitempty"`
}

// Error gives the diagnostic as "file:line: table: message; remedy".
func (d Diagnostic) Error() string {
	var b strings.Builder
	switch {
	case d.File != "" && d.Line > 0:
		fmt.Fprintf(&b, "%s:%d: ", d.File, d.Line)
	case d.File != "":
		b.WriteString(d.File + ": ")
	}
	if d.Table != "" {
		fmt.Fprintf(&b, "table %q: ", d.Table)
	}
	b.WriteString(d.Message)
	if d.Remedy != "" {
		b.WriteString("; " + d.Remedy)
	}
	return b.String()
}
