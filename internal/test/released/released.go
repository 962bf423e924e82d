// Package released provides the source of the last release, which the present
// code must stay compatible with.
package released

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

// Commit is the last release.
const Commit = "2de21b33174fae9a2f6a2c2280a234ef4b5c6705"

// Source returns a folder with the files of Commit, taken from the history of the
// clone at repository. The folder is in the user's cache and has a fixed path, so
// that Go compiles its packages once. Callers must not write to it.
func Source(repository string) (string, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	dir := filepath.Join(cache, "atoll", "release-"+Commit[:12])
	if exists(dir) {
		return dir, nil
	}
	if err := os.MkdirAll(filepath.Dir(dir), 0o755); err != nil {
		return "", err
	}
	scratch, err := os.MkdirTemp(filepath.Dir(dir), "partial-")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(scratch)

	archive, files := filepath.Join(scratch, "source.tar"), filepath.Join(scratch, "source")
	if out, err := exec.Command("git", "-C", repository, "archive", "--prefix=source/", "--output", archive, Commit).CombinedOutput(); err != nil {
		return "", fmt.Errorf("reading the released commit %.7s: %w: %sa shallow clone needs `git fetch --unshallow`", Commit, err, out)
	}
	if out, err := exec.Command("tar", "-xf", archive, "-C", scratch).CombinedOutput(); err != nil {
		return "", fmt.Errorf("unpacking the released commit: %w: %s", err, out)
	}
	// Another process may have got there first.
	if err := os.Rename(files, dir); err != nil && !exists(dir) {
		return "", err
	}
	return dir, nil
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
