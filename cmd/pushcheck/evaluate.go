package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"pushcheck/evaluation"
	"pushcheck/internal/output"
	"pushcheck/internal/parallel"
	"pushcheck/reports"
)

var outputNames = []string{"report.pdf", "report.xlsx", "results.json"}

const acceptUsage = "go on despite something left out that would change the answer: its `CODE`, or all"

// evaluateFlags take the place of what a project file says.
type evaluateFlags struct {
	folder, objective, behaviour, controlJoint string
	hazards, patterns, directions, accept      []string
}

func (f *evaluateFlags) apply(o *evaluation.Options) {
	if len(f.hazards) > 0 {
		o.Hazards = nil
	}
	for _, spectrum := range f.hazards {
		o.Hazards = append(o.Hazards, evaluation.Hazard{Spectrum: spectrum})
	}
	for k := range o.Hazards {
		o.Hazards[k].Objective = cmp.Or(evaluation.Level(strings.ToUpper(f.objective)), o.Hazards[k].Objective)
	}
	if len(f.patterns) > 0 {
		o.Patterns = f.patterns
	}
	if len(f.directions) > 0 {
		o.Directions = f.directions
	}
	o.Behaviour, o.ControlJoint = cmp.Or(strings.ToUpper(f.behaviour), o.Behaviour), cmp.Or(f.controlJoint, o.ControlJoint)
	o.Accept = append(o.Accept, f.accept...)
}

func (f *evaluateFlags) check(*cobra.Command, []string) error {
	if f.objective != "" && evaluation.Level(strings.ToUpper(f.objective)).Name() == "" {
		return fmt.Errorf("there is no performance level %q; use IO, LS or CP", f.objective)
	}
	var o evaluation.Options
	f.apply(&o)
	return o.Validate()
}

func (a *app) evaluateCommand() *cobra.Command {
	var f evaluateFlags
	command := &cobra.Command{
		Use: "evaluate INPUT", Short: "Push a building and write its report",
		Long: "Pushes the building of a SAP2000 file or a project.yaml, and writes report.pdf, report.xlsx and results.json.\n" +
			"A flag takes the place of what the project file says.",
		Example: "  pushcheck evaluate building.s2k --hazard is1893:zone=IV,soil=II -o out\n" +
			"  pushcheck evaluate building.s2k --hazard asce:sxs=1.0,sx1=0.6,site=D --objective CP\n" +
			"  pushcheck evaluate project.yaml --pattern mode --direction X",
		Args: cobra.MatchAll(cobra.ExactArgs(1), f.check),
		RunE: func(c *cobra.Command, args []string) error { return a.evaluate(c.Context(), args[0], &f) },
	}
	flags := command.Flags()
	flags.StringVarP(&f.folder, "output", "o", "out", "the `DIR` to write to")
	flags.StringArrayVar(&f.hazards, "hazard", nil, "the `SPECTRUM`: is1893:zone=IV,soil=II, asce:sxs=1.0,sx1=0.6,site=D or cacv:ca=0.4,cv=0.56")
	flags.StringVar(&f.objective, "objective", "", "the performance `LEVEL`: IO, LS or CP (default LS)")
	flags.StringVar(&f.behaviour, "behaviour-type", "", "ATC-40's behaviour `TYPE`: A, B or C (default C)")
	flags.StringArrayVar(&f.patterns, "pattern", nil, "push only by this pattern `NAME`: mode, uniform or one of the model's; may be repeated")
	flags.StringSliceVar(&f.directions, "direction", nil, "push only in these `DIRECTIONS`: X, Y, +X, -X, +Y or -Y")
	flags.StringVar(&f.controlJoint, "control-joint", "", "follow this `JOINT` in place of the roof's centre of mass")
	flags.StringSliceVar(&f.accept, "accept", nil, acceptUsage)
	return command
}

func (a *app) evaluate(ctx context.Context, path string, f *evaluateFlags) error {
	in, err := readInput(ctx, path)
	if err != nil {
		return err
	}
	f.apply(&in.options)
	var inputs []string
	for _, file := range in.model.Origin.Files {
		inputs = append(inputs, file.Path)
	}
	if err := output.Check(f.folder, outputNames, inputs); err != nil {
		return err
	}
	var stop func()
	in.options.Progress, stop = startProgress(a.stderr, "evaluating")
	var result *evaluation.Result
	files, err := promptly(ctx, func() (files []output.File, err error) {
		if result, err = evaluation.Evaluate(ctx, in.model, in.options); err != nil {
			return nil, err
		}
		return render(ctx, in, result)
	})
	if stop(); err != nil {
		return err
	}
	if err := output.Write(f.folder, files); err != nil {
		return err
	}
	a.warn(result.Diagnostics)
	a.warnAssumed(slices.DeleteFunc(slices.Clone(result.Assumptions), func(x evaluation.Assumption) bool { return !x.Major }))
	if a.printed = a.json; a.json {
		_, err = a.stdout.Write(files[len(files)-1].Data)
	} else {
		err = printResult(a.stdout, result, f.folder)
	}
	for _, p := range result.Pushes {
		if p.Ended == "failed" {
			err = errors.Join(err, fmt.Errorf("push %s: %s", p.Name, p.EndReason))
		}
	}
	return err
}

// render makes the three files in memory.
func render(ctx context.Context, in *input, result *evaluation.Result) ([]output.File, error) {
	in.details.Program = "pushcheck " + version()
	report, err := reports.New(in.model, result, in.details)
	if err != nil {
		return nil, err
	}
	writers := []func(context.Context, io.Writer) error{report.WritePDF, report.WriteXLSX, func(_ context.Context, w io.Writer) error {
		return writeJSON(w, struct {
			Program string `json:"program"`
			*evaluation.Result
		}{in.details.Program, result})
	}}
	files := make([]output.File, len(writers))
	return files, errors.Join(parallel.Each(len(writers), func(k int) error {
		var data bytes.Buffer
		err := writers[k](ctx, &data)
		files[k] = output.File{Name: outputNames[k], Data: data.Bytes()}
		return err
	})...)
}

func (a *app) warnAssumed(assumptions []evaluation.Assumption) {
	for _, x := range assumptions {
		if fmt.Fprint(a.stderr, "assumed: ", x.Text); len(x.Members) > 0 {
			fmt.Fprintf(a.stderr, " (members: %d)", len(x.Members))
		}
		fmt.Fprintln(a.stderr)
	}
}

func printResult(out io.Writer, r *evaluation.Result, folder string) error {
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(w, "Push\tPeak kN\tEnded\tDemand mm\tUsage\tVerdict")
	for _, p := range r.Pushes {
		for _, c := range p.Checks {
			demand, usage := "-", "-"
			if c.At == evaluation.AtDemand {
				demand, usage = fmt.Sprintf("%.1f", 1000*c.Displacement), fmt.Sprintf("%.2f", c.Worst().Usage)
			}
			if fmt.Fprintf(w, "%s\t%.0f\t%s\t%s\t%s\t%s", p.Name, p.Curve.Peak().BaseShear, p.Ended, demand, usage, c.Verdict); len(p.Checks) > 1 {
				fmt.Fprintf(w, " (%s)", c.Hazard)
			}
			fmt.Fprintln(w)
		}
	}
	fmt.Fprintf(w, "\nVerdict: %s\n%s\n\n", r.Verdict, strings.Join(r.Reasons, "\n"))
	for _, name := range outputNames {
		fmt.Fprintln(w, "Wrote", filepath.Join(folder, name))
	}
	return w.Flush()
}
