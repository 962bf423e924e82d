// Package atomicfile writes files whole or not at all.
package atomicfile

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// Check reports what would keep Write from writing to path. It changes nothing.
func Check(path string) error {
	target, info, err := resolve(path)
	if err != nil || isStream(info) {
		return explain(path, err)
	}
	draft, err := createBeside(target)
	if err != nil {
		return explain(path, err)
	}
	return explain(path, errors.Join(draft.Close(), os.Remove(draft.Name())))
}

// Write replaces the file at path, or the one that it links to, and keeps
// its permissions. A device or a pipe cannot be replaced, and is written to.
func Write(path string, data []byte) error {
	target, info, err := resolve(path)
	switch {
	case err != nil:
	case isStream(info):
		err = os.WriteFile(target, data, 0o666)
	default:
		err = replace(target, info, data)
	}
	return explain(path, err)
}

func replace(path string, old fs.FileInfo, data []byte) error {
	draft, err := createBeside(path)
	if err != nil {
		return err
	}
	if old != nil {
		_ = draft.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	_, err = draft.Write(data)
	if err = cmp.Or(err, draft.Sync(), draft.Close()); err == nil {
		err = os.Rename(draft.Name(), path)
	}
	if err != nil {
		_ = os.Remove(draft.Name())
	}
	return err
}

// resolve returns the file that a path stands for, with no info if it does not exist yet.
func resolve(path string) (string, fs.FileInfo, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return path, nil, nil
	case err != nil:
		return "", nil, err
	case info.IsDir():
		return "", nil, errors.New("it is a directory")
	case isStream(info):
		return path, info, nil
	case info.Mode().Perm()&0o222 == 0:
		return "", nil, errors.New("it is read-only")
	}
	target, err := filepath.EvalSymlinks(path)
	return target, info, err
}

func isStream(info fs.FileInfo) bool { return info != nil && !info.Mode().IsRegular() }

// createBeside does not use os.CreateTemp, whose files ignore the umask.
func createBeside(path string) (*os.File, error) {
	name := filepath.Join(filepath.Dir(path), fmt.Sprintf(".atoll-%016x.tmp", rand.Uint64()))
	return os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

// explain names the path that the caller gave, not the draft's.
func explain(path string, err error) error {
	if err == nil {
		return nil
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
