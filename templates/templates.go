// Package templates holds the wording of the reports.
package templates

import _ "embed"

//go:embed report.tmpl
var report string

// Report returns the paragraphs of the evaluation report, as named blocks for text/template.
func Report() string { return report }
