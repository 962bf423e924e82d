//go:build e2e

package install

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/atoll-tsp/atoll/internal/test/testcluster"
)

func TestProgramFromAnArchiveSolvesACSV(t *testing.T) {
	t.Parallel()
	runIn(t, newer.dir, "sha256sum", "--check", "checksums.txt")
	dir := t.TempDir()
	runIn(t, dir, "tar", "-xzf", newer.programArchive())
	if version := runIn(t, dir, "./atoll", "version"); !strings.Contains(version, newer.version) {
		t.Errorf("atoll version says %q, want %s", version, newer.version)
	}
	solveCSV(t, dir)
}

func TestProgramFromGoInstallSolvesACSV(t *testing.T) {
	t.Parallel()
	clone, dir := t.TempDir(), t.TempDir()
	runIn(t, clone, "git", "clone", testcluster.Path("."), ".")
	runIn(t, clone, "env", "GOBIN="+dir, "go", "install", "./cmd/atoll")
	if err := os.RemoveAll(clone); err != nil {
		t.Fatal(err)
	}
	solveCSV(t, dir)
}

// solveCSV has the atoll in dir find the way round a 4 by 3 rectangle.
func solveCSV(t *testing.T, dir string) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(dir, "stops.csv"), []byte("name,x,y\na,0,0\nb,4,3\nc,4,0\nd,0,3\ne,2,0\n"), 0o644); err != nil {
		t.Fatal(err)
	}
	var result struct{ BestLength float64 }
	if err := json.Unmarshal([]byte(runIn(t, dir, "./atoll", "solve", "stops.csv", "--json")), &result); err != nil {
		t.Fatal(err)
	}
	if result.BestLength != 14 {
		t.Errorf("the tour's length is %v, want 14", result.BestLength)
	}
}
