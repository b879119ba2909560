package main

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"pushcheck/internal/fixture"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"pushcheck": main}) }

func TestScripts(t *testing.T) {
	root := fixture.Path(t, ".")
	testscript.Run(t, testscript.Params{
		Dir:   "testdata",
		Setup: func(e *testscript.Env) error { e.Setenv("ROOT", root); return nil },
		Cmds:  map[string]func(*testscript.TestScript, bool, []string){"exits": exits, "json": checkJSON, "replace": replace},
	})
}

// exits CODE ARG... runs pushcheck and checks its exit code.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	code := "0"
	if err := ts.Exec("pushcheck", args[1:]...); err != nil {
		code = strings.TrimPrefix(err.Error(), "exit status ")
	}
	if code != args[0] {
		ts.Fatalf("exit code %s, want %s", code, args[0])
	}
}

// json FILE PATH [PREFIX] checks that a dotted path exists, and how its value begins.
func checkJSON(ts *testscript.TestScript, absent bool, args []string) {
	var value any
	ts.Check(json.Unmarshal([]byte(ts.ReadFile(args[0])), &value))
	for step := range strings.SplitSeq(args[1], ".") {
		object, _ := value.(map[string]any)
		list, _ := value.([]any)
		if k, err := strconv.Atoi(step); err == nil && k < len(list) {
			value = list[k]
		} else {
			value = object[step]
		}
	}
	if (value == nil) != absent || len(args) > 2 && !strings.HasPrefix(fmt.Sprint(value), args[2]) {
		ts.Fatalf("%s is %v", args[1], value)
	}
}

// replace FROM TO OLD NEW copies a file with one change.
func replace(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(os.WriteFile(ts.MkAbs(args[1]), []byte(strings.Replace(ts.ReadFile(args[0]), args[2], args[3], 1)), 0o666))
}

func TestInterruptionWritesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	folder := filepath.Join(t.TempDir(), "out")
	code := run(ctx, []string{"evaluate", fixture.Path(t, "testdata/examples/school/project.yaml"), "-o", folder}, io.Discard, io.Discard)
	if _, err := os.Stat(folder); code != exitInterrupted || err == nil {
		t.Errorf("exit code %d; the folder exists: %v", code, err == nil)
	}
}

func benchmarkCommand(b *testing.B, args ...string) {
	b.Helper()
	for b.Loop() {
		if code := run(b.Context(), args, io.Discard, io.Discard); code != exitDone {
			b.Fatalf("exit code %d", code)
		}
	}
}

// BenchmarkAnalyze times reading, modes, gravity and the push, on one core.
func BenchmarkAnalyze(b *testing.B) {
	for _, name := range []string{"frame11", "tower20"} {
		b.Run(name, func(b *testing.B) {
			defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
			benchmarkCommand(b, "analyze", fixture.Path(b, "testdata/opensees/"+name+"/model.s2k"), "--json")
		})
	}
}

func BenchmarkEvaluateSchool(b *testing.B) {
	benchmarkCommand(b, "evaluate", fixture.Path(b, "testdata/examples/school/project.yaml"), "-o", b.TempDir())
}
