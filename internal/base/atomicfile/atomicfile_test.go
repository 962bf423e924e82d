package atomicfile_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/atoll-tsp/atoll/internal/base/atomicfile"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestAReaderNeverSeesPartOfAFile(t *testing.T) {
	const size = 1 << 16
	path := filepath.Join(t.TempDir(), "tour")
	must(t, atomicfile.Write(path, make([]byte, size)))
	var writers sync.WaitGroup
	for filler := range byte(8) {
		writers.Go(func() {
			if err := atomicfile.Write(path, bytes.Repeat([]byte{filler}, size)); err != nil {
				t.Error(err)
			}
			if got, err := os.ReadFile(path); err != nil || len(got) != size || bytes.Count(got, got[:1]) != size {
				t.Errorf("read %d mixed bytes: %v", len(got), err)
			}
		})
	}
	writers.Wait()
	if left, _ := os.ReadDir(filepath.Dir(path)); len(left) != 1 {
		t.Errorf("the folder holds %v", left)
	}
}

func TestWritingThroughALinkKeepsItAndThePermissions(t *testing.T) {
	dir := t.TempDir()
	file, link := filepath.Join(dir, "file"), filepath.Join(dir, "link")
	must(t, os.WriteFile(file, []byte("old"), 0o600))
	must(t, os.Symlink(file, link))
	must(t, atomicfile.Write(link, []byte("new")))

	got, err := os.ReadFile(file)
	must(t, err)
	info, err := os.Stat(file)
	must(t, err)
	if string(got) != "new" || info.Mode().Perm() != 0o600 {
		t.Errorf("the file holds %q with mode %v", got, info.Mode())
	}
}

func TestAPipeIsWrittenToAndNotReplaced(t *testing.T) {
	r, w, err := os.Pipe()
	must(t, err)
	defer r.Close()
	defer w.Close()
	path := fmt.Sprint("/dev/fd/", w.Fd())
	must(t, atomicfile.Check(path))
	must(t, atomicfile.Write(path, []byte("tour")))
	got := make([]byte, 4)
	if _, err := r.Read(got); err != nil || string(got) != "tour" {
		t.Errorf("the pipe gave %q: %v", got, err)
	}
}

func TestCheckForetellsWhatWriteRefusesAndLeavesNothing(t *testing.T) {
	dir := t.TempDir()
	must(t, os.WriteFile(filepath.Join(dir, "locked"), nil, 0o400))
	for name, cause := range map[string]string{
		"":            "it is a directory",
		"locked":      "it is read-only",
		"locked/tour": "not a directory",
		"absent/tour": "no such file or directory",
	} {
		path := filepath.Join(dir, name)
		for _, err := range []error{atomicfile.Check(path), atomicfile.Write(path, nil)} {
			if err == nil || !strings.HasSuffix(err.Error(), path+": "+cause) {
				t.Errorf("%q: got %v, want %q", name, err, cause)
			}
		}
	}
	must(t, atomicfile.Check(filepath.Join(dir, "new")))
	if left, _ := os.ReadDir(dir); len(left) != 1 {
		t.Errorf("the folder holds %v", left)
	}
}

func TestAStreamThatFailsHalfwayLeavesTheOldFileAlone(t *testing.T) {
	dir, broken := t.TempDir(), errors.New("no more to say")
	path := filepath.Join(dir, "tour")
	must(t, atomicfile.Write(path, []byte("old")))
	err := atomicfile.Stream(path, func(w io.Writer) error {
		_, _ = io.WriteString(w, "new")
		return broken
	})
	content, _ := os.ReadFile(path)
	if files, _ := os.ReadDir(dir); err == nil || err.Error() != broken.Error() || string(content) != "old" || len(files) != 1 {
		t.Errorf("the error is %v, and %q is in one of %d files", err, content, len(files))
	}
}
