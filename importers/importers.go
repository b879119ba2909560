// Package importers reads the files of structural analysis programs into a model.
package importers

import (
	"errors"
	"strings"

	"pushcheck/importers/internal/sap2000"
	"pushcheck/internal/csi"
	"pushcheck/internal/layout"
	"pushcheck/internal/textfile"
	"pushcheck/model"
)

// Read reads a model file, which it recognises by its content. What was
// assumed or left out is in the model's Diagnostics. The error, if any, is one
// model.Diagnostic or several joined.
func Read(path string) (*model.Model, error) {
	file, err := textfile.Read(path)
	if err != nil {
		return nil, err
	}
	if !csi.Recognise(file.Text) {
		return nil, unrecognised(file)
	}
	m, faults := sap2000.Read(file)
	if len(faults) > 0 {
		return nil, errors.Join(faults...)
	}
	layout.Complete(m)
	return m, nil
}

func unrecognised(file *textfile.File) error {
	d := model.Diagnostic{
		Severity: model.Error, Code: "unknown-format", Source: model.Source{File: file.Path, Line: 1},
		Message: "this is not a SAP2000 table file",
		Remedy:  "in SAP2000 use File > Export > SAP2000 .s2k Text File, with all model definition tables",
	}
	switch {
	case strings.Contains(file.Text, "$ STORIES"):
		d.Message = "this is an ETABS file, which pushcheck does not read"
	case strings.Contains("\n"+file.Text, "\nSYSTEM"):
		d.Message = "this is the keyword format of SAP2000 v6 and v7, which pushcheck does not read"
	}
	return d
}
