// Package output writes a set of files so that none is ever seen half-written.
package output

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// File is a file's name within a folder, and its contents.
type File struct {
	Name string
	Data []byte
}

// Check refuses, before any work is done, targets that could not be written or are among the inputs.
func Check(folder string, names, inputs []string) error {
	if info, err := os.Stat(folder); err == nil && !info.IsDir() {
		return fmt.Errorf("%s is a file, not a folder; choose another output folder", folder)
	}
	for _, name := range names {
		path := filepath.Join(folder, name)
		target, err := os.Stat(path)
		if err != nil {
			continue
		}
		if target.IsDir() {
			return fmt.Errorf("%s is a folder; choose another output folder", path)
		}
		for _, input := range inputs {
			if source, err := os.Stat(input); err == nil && os.SameFile(source, target) {
				return fmt.Errorf("%s is an input, and is never overwritten; choose another output folder", path)
			}
		}
	}
	return nil
}

// Write writes every file beside its target, and then renames them all into
// place. If any step fails, the folder keeps the files that it had.
func Write(folder string, files []File) (err error) {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	var undo, tidy []func() error
	defer func() {
		for k := len(undo) - 1; k >= 0 && err != nil; k-- {
			err = errors.Join(err, undo[k]())
		}
		for _, step := range tidy {
			if failed := step(); !errors.Is(failed, fs.ErrNotExist) {
				err = errors.Join(err, failed)
			}
		}
	}()
	suffix := "." + rand.Text()[:8]
	fresh := func(f File) string { return filepath.Join(folder, "."+f.Name+suffix+".new") }
	for _, f := range files {
		tidy = append(tidy, func() error { return os.Remove(fresh(f)) })
		if err := os.WriteFile(fresh(f), f.Data, 0o666); err != nil {
			return err
		}
	}
	for _, f := range files {
		target, old := filepath.Join(folder, f.Name), filepath.Join(folder, "."+f.Name+suffix+".old")
		// Windows refuses here if a viewer holds the file open.
		switch err := os.Rename(target, old); {
		case err == nil:
			undo, tidy = append(undo, func() error { return os.Rename(old, target) }), append(tidy, func() error { return os.Remove(old) })
		case !errors.Is(err, fs.ErrNotExist):
			return fmt.Errorf("cannot replace %s; close it if it is open in another program: %w", target, err)
		}
		if err := os.Rename(fresh(f), target); err != nil {
			return err
		}
		undo = append(undo, func() error { return os.Remove(target) })
	}
	return nil
}
