// Package reports writes an evaluation as a PDF and as a workbook. It computes no engineering.
package reports

import (
	"context"
	"io"

	"pushcheck/evaluation"
	"pushcheck/model"
	"pushcheck/reports/internal/compose"
	"pushcheck/reports/internal/document"
	"pushcheck/reports/internal/pdf"
	"pushcheck/reports/internal/xlsx"
)

// Details are printed at the head of a report. Any may be empty.
type Details struct {
	Title, Client, Location, Engineer, Revision, Date string
	// Program is the name and version of what made the report.
	Program string
}

// Report is one document that can be written in several forms, also at the same time.
type Report struct{ document *document.Document }

// New lays out the report of a model's evaluation.
func New(m *model.Model, r *evaluation.Result, d Details) (*Report, error) {
	doc, err := compose.Evaluation(m, r, compose.Details(d))
	if err != nil {
		return nil, err
	}
	return &Report{doc}, nil
}

// WritePDF writes the report on A4 pages.
func (r *Report) WritePDF(ctx context.Context, w io.Writer) error {
	return pdf.Write(ctx, w, r.document)
}

// WriteXLSX writes every table in full, with the charts.
func (r *Report) WriteXLSX(ctx context.Context, w io.Writer) error {
	return xlsx.Write(ctx, w, r.document)
}
