// Command pushcheck evaluates existing reinforced-concrete buildings for earthquakes by pushover analysis.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"

	"github.com/spf13/cobra"

	"pushcheck/evaluation"
	"pushcheck/model"
)

// The exit codes. The last is the shell's own for Ctrl-C.
const (
	exitDone        = 0
	exitFailed      = 1
	exitUsage       = 2
	exitInterrupted = 130
)

const release = "0.1.0"

// version returns the release, with the commit if the build recorded it.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, s := range info.Settings {
			if s.Key == "vcs.revision" && len(s.Value) >= 12 {
				return release + "+" + s.Value[:12]
			}
		}
	}
	return release
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	code := run(ctx, os.Args[1:], os.Stdout, os.Stderr)
	stop()
	os.Exit(code)
}

// app is what the commands share.
type app struct {
	stdout, stderr io.Writer
	json           bool
	// started says that the arguments were accepted, so that an error is no longer one of usage.
	started bool
	// printed says that the JSON result is out, so that no error may add a second one.
	printed bool
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	a := &app{stdout: stdout, stderr: stderr}
	root := &cobra.Command{
		Use: "pushcheck", Short: "Pushover evaluation of existing reinforced-concrete buildings", Version: version(),
		SilenceErrors: true, SilenceUsage: true,
		PersistentPreRun: func(*cobra.Command, []string) { a.started = true },
	}
	root.PersistentFlags().BoolVar(&a.json, "json", false, "print the result as JSON, in kN, m, s and rad")
	root.AddCommand(a.evaluateCommand(), a.inspectCommand(), a.analyzeCommand(), a.exampleCommand())
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)
	command, err := root.ExecuteContextC(ctx)
	switch {
	case err == nil:
		return exitDone
	case errors.Is(err, context.Canceled):
		fmt.Fprintln(stderr, "interrupted: nothing was written")
		return exitInterrupted
	case !a.started:
		fmt.Fprintf(stderr, "error: %v\nRun '%s --help' for usage.\n", err, command.CommandPath())
		return exitUsage
	}
	faults := diagnosticsOf(err)
	a.warn(faults)
	if a.json && !a.printed {
		_ = a.printJSON(map[string]any{"schema_version": evaluation.SchemaVersion, "diagnostics": faults}) // the exit code tells already
	}
	return exitFailed
}

// diagnosticsOf takes joined errors apart.
func diagnosticsOf(err error) (all []model.Diagnostic) {
	if joined, ok := err.(interface{ Unwrap() []error }); ok {
		for _, one := range joined.Unwrap() {
			all = append(all, diagnosticsOf(one)...)
		}
		return all
	}
	d := model.Diagnostic{Severity: model.Error, Code: "failed", Message: err.Error()}
	errors.As(err, &d)
	return []model.Diagnostic{d}
}

// warn prints warnings and errors to standard error.
func (a *app) warn(diagnostics []model.Diagnostic) {
	for _, d := range diagnostics {
		if d.Severity != model.Info {
			fmt.Fprintf(a.stderr, "%s: %v\n", d.Severity, d)
		}
	}
}

func (a *app) printJSON(value any) error {
	a.printed = true
	return writeJSON(a.stdout, value)
}

func writeJSON(w io.Writer, value any) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", " ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

// promptly runs work, but returns as soon as the context ends. The work must write no file.
func promptly[T any](ctx context.Context, work func() (T, error)) (T, error) {
	var value, none T
	var err error
	done := make(chan struct{})
	go func() {
		defer close(done)
		value, err = work()
	}()
	select {
	case <-ctx.Done():
		return none, ctx.Err()
	case <-done:
		return value, err
	}
}
