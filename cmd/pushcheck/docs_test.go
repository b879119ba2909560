package main

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"pushcheck/internal/fixture"
)

func TestProjectFilesInTheManualRun(t *testing.T) {
	manual, err := os.ReadFile(fixture.Path(t, "docs/project-file.md"))
	blocks := strings.Split(string(manual), "```yaml\n")[1:]
	if err != nil || len(blocks) == 0 {
		t.Fatalf("the manual has no project file: %v", err)
	}
	for _, block := range blocks {
		folder := t.TempDir()
		text, _, _ := strings.Cut(block, "```")
		path := filepath.Join(folder, "manual.yaml")
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
		for _, args := range [][]string{{"example", "school", folder}, {"evaluate", path, "-o", folder}} {
			var complaints bytes.Buffer
			if run(t.Context(), args, io.Discard, &complaints) != exitDone {
				t.Errorf("%s: %s", args[0], &complaints)
			}
		}
	}
}
