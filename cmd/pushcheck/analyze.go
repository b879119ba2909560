package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"pushcheck/evaluation"
)

func (a *app) analyzeCommand() *cobra.Command {
	var o evaluation.AnalysisOptions
	command := &cobra.Command{
		Use: "analyze INPUT", Short: "Run a model's own load cases",
		Long:    "Runs the static and modal cases of a model as its source program would, adding no hinges or modifiers.\nMODAL is supplied if the model has no such case.",
		Example: "  pushcheck analyze building.s2k\n  pushcheck analyze building.s2k --case MODAL --case PUSH --json",
		Args:    cobra.ExactArgs(1),
		RunE:    func(c *cobra.Command, args []string) error { return a.analyze(c.Context(), args[0], o) },
	}
	command.Flags().StringArrayVar(&o.Cases, "case", nil, "run only the case or combination of this `NAME`; may be repeated")
	command.Flags().StringSliceVar(&o.Accept, "accept", nil, acceptUsage)
	return command
}

func (a *app) analyze(ctx context.Context, path string, o evaluation.AnalysisOptions) error {
	in, err := readInput(ctx, path)
	if err != nil {
		return err
	}
	var stop func()
	o.Accept, o.Missing = append(o.Accept, in.options.Accept...), in.options.Missing
	o.Progress, stop = startProgress(a.stderr, "analysing")
	result, err := promptly(ctx, func() (*evaluation.Analysis, error) { return evaluation.Analyze(ctx, in.model, o) })
	if stop(); err != nil {
		return err
	}
	a.warn(result.Diagnostics)
	if a.warnAssumed(result.Assumptions); a.json {
		err = a.printJSON(result)
	}
	for _, name := range result.Order {
		c := result.Cases[name]
		if !a.json {
			printCase(a.stdout, name, c)
		}
		// A push may end in collapse, but a load that was to be applied in full must be.
		if c.Ended == "failed" || c.Ended == "collapse" && c.Curve == nil {
			err = errors.Join(err, fmt.Errorf("case %s: %s", name, c.EndReason))
		}
	}
	return err
}

func printCase(w io.Writer, name string, c evaluation.Case) {
	fmt.Fprintf(w, "%s (%s)\n", name, c.Type)
	for k, period := range c.Periods {
		m := c.MassRatios[k]
		fmt.Fprintf(w, "  mode %2d  %9.5f s   mass X %5.1f %%  Y %5.1f %%  Z %5.1f %%  RZ %5.1f %%\n", k+1, period, 100*m[0], 100*m[1], 100*m[2], 100*m[3])
	}
	if r := c.BaseReaction; r != nil {
		fmt.Fprintln(w, strings.ReplaceAll(fmt.Sprintf("  base reaction  X %.3f  Y %.3f  Z %.3f kN", r[0], r[1], r[2]), "-0.000 ", "0.000 "))
		joint, furthest := "", 0.0
		for _, name := range slices.Sorted(maps.Keys(c.Displacements)) {
			d := c.Displacements[name]
			if moved := math.Hypot(math.Hypot(d[0], d[1]), d[2]); moved > furthest*(1+1e-9) {
				joint, furthest = name, moved
			}
		}
		if joint != "" {
			fmt.Fprintf(w, "  greatest displacement  %.4g mm at joint %s\n", 1000*furthest, joint)
		}
	}
	if len(c.Curve) > 0 {
		top := c.Curve.Peak()
		fmt.Fprintf(w, "  peak base shear  %.1f kN at %.4g mm, of %d points\n", top.BaseShear, 1000*top.Displacement, len(c.Curve))
	}
	if c.Ended != "" {
		fmt.Fprintf(w, "  ended: %s (%s)\n", c.Ended, c.EndReason)
	}
}
