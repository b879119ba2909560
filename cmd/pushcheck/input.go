package main

import (
	"context"
	"slices"

	"pushcheck/evaluation"
	"pushcheck/importers"
	"pushcheck/internal/project"
	"pushcheck/model"
	"pushcheck/reports"
)

// input is a model with whatever a project file adds to it.
type input struct {
	model   *model.Model
	options evaluation.Options
	details reports.Details
}

func readInput(ctx context.Context, path string) (*input, error) {
	return promptly(ctx, func() (*input, error) {
		if project.Is(path) {
			return readProject(path)
		}
		m, err := importers.Read(path)
		return &input{model: m}, err
	})
}

func readProject(path string) (*input, error) {
	p, err := project.Read(path)
	if err != nil {
		return nil, err
	}
	r := p.Report
	in := &input{
		model:   p.Building,
		details: reports.Details{Title: r.Title, Client: r.Client, Location: r.Location, Engineer: r.Engineer, Revision: r.Revision, Date: r.Date},
		options: evaluation.Options{
			Behaviour: p.Behaviour, Gravity: p.Gravity, Patterns: p.Pushes.Patterns, Directions: p.Pushes.Directions,
			ControlJoint: p.Pushes.ControlJoint, NoPDelta: p.Pushes.NoPDelta, Missing: evaluation.MissingReinforcement(p.Missing), Accept: p.Accept,
		},
	}
	for _, h := range p.Hazards {
		in.options.Hazards = append(in.options.Hazards, evaluation.Hazard{Name: h.Name, Spectrum: h.Spectrum, Objective: evaluation.Level(h.Objective), Source: h.Source})
	}
	if err := in.options.Validate(); err != nil {
		return nil, err
	}
	if in.model == nil {
		if in.model, err = importers.Read(p.ModelPath); err != nil {
			return nil, err
		}
	}
	in.model.Origin.Files, in.model.Diagnostics = append(in.model.Origin.Files, p.File), slices.Concat(p.Notes, in.model.Diagnostics)
	return in, p.CheckAgainst(in.model)
}
