package memory

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"time"

	"github.com/atoll-tsp/atoll/internal/base/atomicfile"
)

const (
	extension = ".case"
	// dirCapacity is the number of its own cases that a Dir keeps.
	dirCapacity = 64
)

// Dir is a Store that keeps each case in a file NAME.case of a directory.
// Since no file is ever rewritten, any number of processes may share it.
type Dir string

// Load returns the directory's cases. A directory that does not exist has none.
func (d Dir) Load() ([]Case, error) {
	entries, err := os.ReadDir(string(d))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	var cases []Case
	failures := []error{err}
	for _, entry := range entries {
		name, isCase := strings.CutSuffix(entry.Name(), extension)
		if !isCase {
			continue
		}
		switch data, err := readCase(filepath.Join(string(d), entry.Name())); {
		case err == nil:
			cases = append(cases, Case{Name: name, Data: data})
		case !errors.Is(err, fs.ErrNotExist): // another process may be pruning
			failures = append(failures, err)
		}
	}
	return cases, errors.Join(failures...)
}

func readCase(path string) ([]byte, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() || info.Size() > MaxBytes {
		return nil, fmt.Errorf("%s is not a memory case", path)
	}
	return os.ReadFile(path)
}

// Save adds a case, making the directory if need be, and deletes all but the
// newest 64 of those that Save named.
func (d Dir) Save(c Case) error {
	if err := os.MkdirAll(string(d), 0o777); err != nil {
		return err
	}
	name := fmt.Sprintf("%s-%08x%s", time.Now().UTC().Format("20060102-150405.000000"), rand.Uint32(), extension)
	if err := atomicfile.Write(filepath.Join(string(d), name), c.Data); err != nil {
		return err
	}
	return d.prune()
}

func (d Dir) prune() error {
	entries, err := os.ReadDir(string(d))
	if err != nil {
		return err
	}
	savedName := regexp.MustCompile(`^\d{8}-\d{6}\.\d{6}-[0-9a-f]{8}\.case$`)
	var oldestFirst []string
	for _, entry := range entries {
		if savedName.MatchString(entry.Name()) {
			oldestFirst = append(oldestFirst, entry.Name())
		}
	}
	for _, name := range oldestFirst[:max(0, len(oldestFirst)-dirCapacity)] {
		if err := os.Remove(filepath.Join(string(d), name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}
