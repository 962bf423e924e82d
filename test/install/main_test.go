//go:build e2e

// Package install tries each way to get Atoll as docs/install.md describes it.
// Its tests start clusters of their own, since they need one without Atoll.
package install

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/atoll-tsp/atoll/internal/test/testcluster"
)

// A release is the output of "make dist" for this machine's platform.
type release struct{ version, dir string }

// Two releases of the same code, to upgrade from one to the other.
var older, newer = release{version: "v0.0.1"}, release{version: "v0.0.2"}

const platform = runtime.GOOS + "/" + runtime.GOARCH

func (r release) manifest() string { return filepath.Join(r.dir, "install.yaml") }
func (r release) chart() string    { return filepath.Join(r.dir, "atoll-"+r.version[1:]+".tgz") }
func (r release) image() string    { return "localhost/atoll:" + r.version }

func (r release) imageArchive() string {
	return filepath.Join(r.dir, "atoll-"+r.version+"-image.tar")
}

func (r release) programArchive() string {
	return filepath.Join(r.dir, "atoll-"+r.version+"-"+strings.Replace(platform, "/", "-", 1)+".tar.gz")
}

func TestMain(m *testing.M) {
	if err := withReleases(m); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func withReleases(m *testing.M) error {
	dir, err := os.MkdirTemp("", "atoll-dist-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	for _, r := range []*release{&older, &newer} {
		r.dir = filepath.Join(dir, r.version)
		dist := exec.Command("go", "run", "./hack/release", "-version", r.version, "-platforms", platform, "-out", r.dir, "dist")
		dist.Dir = testcluster.Path(".")
		if _, err := output(dist); err != nil {
			return err
		}
	}
	m.Run()
	return nil
}

func output(cmd *exec.Cmd) (string, error) {
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	stdout, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s%s", cmd, err, stdout, &stderr)
	}
	return strings.TrimSpace(string(stdout)), nil
}

// runIn runs a program in a folder, and fails the test if the program fails.
func runIn(t *testing.T, dir, program string, args ...string) string {
	t.Helper()
	cmd := exec.Command(program, args...)
	cmd.Dir = dir
	out, err := output(cmd)
	if err != nil {
		t.Fatal(err)
	}
	return out
}
