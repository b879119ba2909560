package output

import (
	"maps"
	"os"
	"path/filepath"
	"testing"
)

func contents(t *testing.T, folder string) map[string]string {
	t.Helper()
	entries, err := os.ReadDir(folder)
	if err != nil {
		t.Fatal(err)
	}
	found := map[string]string{}
	for _, e := range entries {
		data, _ := os.ReadFile(filepath.Join(folder, e.Name()))
		found[e.Name()] = string(data)
	}
	return found
}

func TestFilesAreReplacedAllOrNone(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "new", "out")
	for _, text := range []string{"first", "second"} {
		if err := Write(folder, []File{{"a", []byte(text)}, {"b", []byte(text)}}); err != nil {
			t.Fatal(err)
		}
	}
	want := map[string]string{"a": "second", "b": "second"}
	if err := Write(folder, []File{{"a", []byte("third")}, {"no/such", nil}}); err == nil {
		t.Error("an impossible name was written")
	}
	if got := contents(t, folder); !maps.Equal(got, want) {
		t.Errorf("the folder holds %v, want %v", got, want)
	}
	if Check(folder, []string{"a"}, []string{filepath.Join(folder, "..", "out", "a")}) == nil {
		t.Error("an input may be overwritten")
	}
}
