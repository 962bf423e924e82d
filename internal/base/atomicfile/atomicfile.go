// Package atomicfile writes files whole or not at all.
package atomicfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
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
	return Stream(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

// Stream is Write for all that render writes, which is not held in memory. An error
// of render's own is returned as it is.
func Stream(path string, render func(io.Writer) error) error {
	var rendering error
	err := store(path, func(w io.Writer) error {
		rendering = render(w)
		return rendering
	})
	if _, ofFile := errors.AsType[*fs.PathError](rendering); rendering != nil && !ofFile {
		return rendering
	}
	return explain(path, err)
}

func store(path string, render func(io.Writer) error) error {
	target, info, err := resolve(path)
	switch {
	case err != nil:
	case isStream(info):
		err = pour(target, render)
	default:
		err = replace(target, info, render)
	}
	return err
}

func pour(path string, render func(io.Writer) error) error {
	stream, err := os.OpenFile(path, os.O_WRONLY|os.O_TRUNC, 0)
	if err != nil {
		return err
	}
	return cmp.Or(render(stream), stream.Close())
}

func replace(path string, old fs.FileInfo, render func(io.Writer) error) error {
	draft, err := createBeside(path)
	if err != nil {
		return err
	}
	if old != nil {
		_ = draft.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	if err = cmp.Or(render(draft), draft.Sync(), draft.Close()); err == nil {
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
