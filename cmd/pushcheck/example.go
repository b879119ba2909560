package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"pushcheck/evaluation"
	"pushcheck/internal/output"
	"pushcheck/testdata/examples"
)

func (a *app) exampleCommand() *cobra.Command {
	return &cobra.Command{
		Use: "example [NAME DIR]", Short: "List the built-in examples, or unpack one",
		Example: "  pushcheck example school school\n  pushcheck evaluate school/project.yaml -o out",
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 0 && len(args) != 2 {
				return errors.New("give no arguments, or an example's name and a folder")
			}
			return nil
		},
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				return a.listExamples()
			}
			return a.unpackExample(args[0], args[1])
		},
	}
}

func (a *app) listExamples() error {
	folders, err := fs.ReadDir(examples.Files, ".")
	if err != nil {
		return err
	}
	var list []map[string]string
	for _, folder := range folders {
		text, err := fs.ReadFile(examples.Files, path.Join(folder.Name(), "project.yaml"))
		if err != nil {
			return err
		}
		first, _, _ := strings.Cut(string(text), "\n")
		description := strings.TrimSpace(strings.TrimPrefix(first, "#"))
		if list = append(list, map[string]string{"name": folder.Name(), "description": description}); !a.json {
			fmt.Fprintf(a.stdout, "%-10s%s\n", folder.Name(), description)
		}
	}
	if a.json {
		return a.printJSON(map[string]any{"schema_version": evaluation.SchemaVersion, "examples": list})
	}
	return nil
}

// unpackExample leaves alone a folder in which it would replace a file that differs.
func (a *app) unpackExample(name, folder string) error {
	entries, err := fs.ReadDir(examples.Files, name)
	if err != nil || name == "." {
		return fmt.Errorf("there is no example %q; 'pushcheck example' lists them", name)
	}
	var files []output.File
	var paths []string
	for _, entry := range entries {
		data, err := fs.ReadFile(examples.Files, path.Join(name, entry.Name()))
		if err != nil {
			return err
		}
		target := filepath.Join(folder, entry.Name())
		if _, err := os.Lstat(target); err == nil {
			if present, _ := os.ReadFile(target); string(present) != string(data) {
				return fmt.Errorf("%s exists and differs from the example's; choose another folder", target)
			}
		}
		files, paths = append(files, output.File{Name: entry.Name(), Data: data}), append(paths, target)
	}
	if err := output.Write(folder, files); err != nil {
		return err
	}
	if a.json {
		return a.printJSON(map[string]any{"schema_version": evaluation.SchemaVersion, "files": paths})
	}
	fmt.Fprintf(a.stdout, "Wrote %s\nNext: pushcheck evaluate %s\n", strings.Join(paths, ", "), filepath.Join(folder, "project.yaml"))
	return nil
}
