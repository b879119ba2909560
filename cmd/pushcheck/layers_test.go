package main

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pushcheck/internal/fixture"
)

// mayImport keeps the data flowing one way. Each folder may also import itself.
var mayImport = map[string][]string{
	"model":      {},
	"templates":  {},
	"testdata":   {},
	"internal":   {"model"},
	"importers":  {"model", "internal"},
	"solver":     {"model", "internal"},
	"evaluation": {"model", "internal", "solver"},
	"reports":    {"model", "internal", "evaluation", "templates"},
	"cmd":        {"model", "internal", "importers", "solver", "evaluation", "reports", "testdata"},
}

func TestLayers(t *testing.T) {
	root, checked := os.DirFS(fixture.Path(t, ".")), 0
	err := fs.WalkDir(root, ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") || strings.HasPrefix(path, "internal/fixture/") {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), fixture.Path(t, path), nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		layer, _, _ := strings.Cut(path, "/")
		for _, spec := range file.Imports {
			name, _ := strconv.Unquote(spec.Path.Value)
			if parts := strings.Split(name, "/"); parts[0] == "pushcheck" {
				if checked++; parts[1] != layer && !slices.Contains(mayImport[layer], parts[1]) || name == "pushcheck/internal/fixture" {
					t.Errorf("%s imports %s", path, name)
				}
			}
		}
		return nil
	})
	if err != nil || checked == 0 {
		t.Fatalf("checked %d imports: %v", checked, err)
	}
}
