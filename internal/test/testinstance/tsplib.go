// Package testinstance gives tests the public instances under TSPLIB_DIR, and optima.
// A test that asks for a file is skipped if that is unset, and fails if the file is missing.
package testinstance

import (
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/atoll-tsp/atoll/solver/catalog"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

// Dir returns TSPLIB_DIR.
func Dir(t testing.TB) string {
	t.Helper()
	dir := os.Getenv("TSPLIB_DIR")
	if dir == "" {
		t.Skip("TSPLIB_DIR is not set, and this test needs the instances there")
	}
	return dir
}

// Files returns the paths of the files whose names match a pattern, in Dir or its subfolders.
func Files(t testing.TB, pattern string) []string {
	t.Helper()
	dir := Dir(t)
	var paths []string
	err := fs.WalkDir(os.DirFS(dir), ".", func(path string, _ fs.DirEntry, err error) error {
		if matches, _ := filepath.Match(pattern, filepath.Base(path)); matches {
			paths = append(paths, filepath.Join(dir, path))
		}
		return err
	})
	if err != nil || len(paths) == 0 {
		t.Fatalf("looking for %s in TSPLIB_DIR (%s): found %d, error %v", pattern, dir, len(paths), err)
	}
	return paths
}

// Path returns the path of a file such as "berlin52.tsp".
func Path(t testing.TB, file string) string {
	t.Helper()
	return Files(t, file)[0]
}

// Instance loads an instance such as "berlin52".
func Instance(t testing.TB, name string) *tsp.Instance {
	t.Helper()
	problem, err := catalog.Loader{Dir: Dir(t)}.Load(t.Context(), catalog.Source{TSPLIB: name})
	if err != nil {
		t.Fatal(err)
	}
	return problem.Instance
}

// Optimum returns the length of an instance's best known tour.
func Optimum(t testing.TB, name string) int64 {
	t.Helper()
	for _, entry := range catalog.Entries() {
		if entry.Name == name {
			return entry.Optimum.Length
		}
	}
	t.Fatalf("no optimum is known for %s", name)
	return 0
}
