package main

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"pushcheck/evaluation"
	"pushcheck/model"
)

// inspection is what inspect reports. Its counts are of objects as in the file, before meshing.
type inspection struct {
	SchemaVersion int          `json:"schema_version"`
	Origin        model.Origin `json:"origin"`
	Counts        struct {
		Joints  int `json:"joints"`
		Frames  int `json:"frames"`
		Areas   int `json:"areas"`
		Links   int `json:"links"`
		Hinges  int `json:"hinges"`
		Storeys int `json:"storeys"`
	} `json:"counts"`
	Floors       []float64          `json:"floor_elevations_m"`
	Grids        [2][]string        `json:"grid_lines"` // at constant X, and at constant Y
	Patterns     []typed            `json:"patterns"`
	Cases        []typed            `json:"cases"`
	Combinations []typed            `json:"combinations"`
	Diagnostics  []model.Diagnostic `json:"diagnostics"`
}

type typed struct {
	Name string `json:"name"`
	Type string `json:"type"`
}

func (t typed) String() string { return t.Name + " (" + t.Type + ")" }

func (a *app) inspectCommand() *cobra.Command {
	return &cobra.Command{
		Use: "inspect INPUT", Short: "Show what was read, assumed and left out",
		Example: "  pushcheck inspect building.s2k", Args: cobra.ExactArgs(1),
		RunE: func(c *cobra.Command, args []string) error { return a.inspect(c.Context(), args[0]) },
	}
}

func (a *app) inspect(ctx context.Context, path string) error {
	in, err := readInput(ctx, path)
	if err != nil {
		return err
	}
	m := in.model
	s := inspection{
		SchemaVersion: evaluation.SchemaVersion, Origin: m.Origin, Floors: []float64{}, Grids: [2][]string{{}, {}},
		Patterns: []typed{}, Cases: []typed{}, Combinations: []typed{}, Diagnostics: append([]model.Diagnostic{}, m.Diagnostics...),
	}
	s.Counts.Joints, s.Counts.Frames, s.Counts.Areas, s.Counts.Links, s.Counts.Storeys = len(m.Joints), len(m.Frames), len(m.Areas), len(m.Links), len(m.Storeys)
	for _, f := range m.Frames {
		s.Counts.Hinges += len(f.Hinges)
	}
	for _, storey := range m.Storeys {
		s.Floors = append(s.Floors, storey.Top)
	}
	for _, g := range m.Grids {
		s.Grids[g.Axis] = append(s.Grids[g.Axis], g.Name)
	}
	for _, p := range m.Patterns {
		s.Patterns = append(s.Patterns, typed{p.Name, string(p.Kind)})
	}
	for _, c := range m.Cases {
		s.Cases = append(s.Cases, typed{c.Name, string(c.Type)})
	}
	for _, c := range m.Combinations {
		s.Combinations = append(s.Combinations, typed{c.Name, string(c.Rule)})
	}
	if a.json {
		return a.printJSON(s)
	}
	s.print(a.stdout)
	return nil
}

func printList[T any](w io.Writer, label, format string, items []T) {
	words := make([]string, len(items))
	for k, item := range items {
		words[k] = fmt.Sprintf(format, item)
	}
	if len(words) > 0 {
		fmt.Fprintf(w, "%-14s%s\n", label, strings.Join(words, ", "))
	}
}

func (s *inspection) print(w io.Writer) {
	c := s.Counts
	fmt.Fprintf(w, "%s: %s, in %s\n", s.Origin.Source().File, strings.TrimSpace(s.Origin.Program+" "+s.Origin.Version), s.Origin.Units)
	fmt.Fprintf(w, "%-14sjoints %d, frames %d, areas %d, links %d, hinges %d, storeys %d\n", "Counts", c.Joints, c.Frames, c.Areas, c.Links, c.Hinges, c.Storeys)
	printList(w, "Floors (m)", "%.5g", s.Floors)
	printList(w, "Grid X", "%s", s.Grids[0])
	printList(w, "Grid Y", "%s", s.Grids[1])
	printList(w, "Patterns", "%v", s.Patterns)
	printList(w, "Cases", "%v", s.Cases)
	printList(w, "Combinations", "%v", s.Combinations)
	for _, d := range s.Diagnostics {
		if fmt.Fprintf(w, "\n%s: %v", d.Severity, d); d.Blocks {
			fmt.Fprintf(w, " [a run that this affects stops, unless given --accept %s]", d.Code)
		}
	}
	fmt.Fprintln(w)
}
