package catalog

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/atoll-tsp/atoll/solver/format"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

// DefaultMirror serves TSPLIB95 from a pinned commit of a public repository.
const DefaultMirror = "https://raw.githubusercontent.com/rhgrant10/tsplib95/57e73472ac2bdf64562b0c1cafa058395591da0a/archives/problems"

// maxNamedBytes is several times the largest file of any entry.
const maxNamedBytes = 16 << 20

func (l Loader) readNamed(ctx context.Context, name string, opts format.Options) (*format.File, error) {
	name = instanceName(name)
	entry, known := byName(name)
	path := l.find(name)
	var content []byte
	var err error
	switch {
	case !known && path != "":
		return readPath(path, filepath.Base(path), opts)
	case !known:
		return nil, unknownName(name)
	case path != "":
		content, err = os.ReadFile(path)
	default:
		path, content, err = l.download(ctx, entry)
	}
	if err != nil {
		return nil, err
	}
	file, err := entry.verify(content, path)
	if err == nil && opts != (format.Options{}) {
		file, err = format.Read(bytes.NewReader(content), path, opts)
	}
	if err != nil {
		return nil, redacted(err)
	}
	file.Definition.Name = entry.Name
	return file, nil
}

func unknownName(name string) error {
	var names []string
	for _, e := range entries() {
		names = append(names, e.Name)
	}
	return badInput("", "no TSPLIB instance is named %q%s", name, didYouMean(name, names))
}

// instanceName drops the extensions of an instance's file, if it has them.
func instanceName(file string) string {
	name := strings.TrimSuffix(file, ".gz")
	if extension := filepath.Ext(name); strings.EqualFold(extension, ".tsp") || strings.EqualFold(extension, ".atsp") {
		return strings.TrimSuffix(name, extension)
	}
	return file
}

// find returns the path of an instance's file under Dir, or "". Folders that
// cannot be read count as empty.
func (l Loader) find(name string) (found string) {
	if l.Dir == "" {
		return ""
	}
	_ = fs.WalkDir(os.DirFS(l.Dir), ".", func(path string, d fs.DirEntry, err error) error {
		if err == nil && !d.IsDir() && instanceName(d.Name()) != d.Name() && strings.EqualFold(instanceName(d.Name()), name) {
			found = filepath.Join(l.Dir, path)
			return fs.SkipAll
		}
		return nil
	})
	return found
}

func (l Loader) download(ctx context.Context, e Entry) (from string, content []byte, err error) {
	absent := fmt.Sprintf("%s is not in TSPLIB_DIR (%s)", e.Name, cmp.Or(l.Dir, "not set"))
	if l.Mirror == "" {
		return "", nil, badInput("", "%s, and the mirror is turned off", absent)
	}
	if e.Collection != tsplibCollection {
		return "", nil, badInput("", "%s, and the mirror has only TSPLIB, not the %s collection", absent, e.Collection)
	}
	kind := "tsp"
	if e.Asymmetric {
		kind = "atsp"
	}
	address := fmt.Sprintf("%s/%s/%s.%[2]s", strings.TrimSuffix(l.Mirror, "/"), kind, e.Name)
	t, err := l.transport(nil)
	if err != nil {
		return "", nil, err
	}
	err = newFetcher(t).get(ctx, address, func(body io.Reader) (err error) {
		content, err = io.ReadAll(io.LimitReader(body, maxNamedBytes))
		return err
	})
	if err != nil {
		return "", nil, fmt.Errorf("%s, and the mirror failed: %w", absent, err)
	}
	return displayURL(address), content, nil
}

// verify reads a file that must be this entry's.
func (e Entry) verify(content []byte, from string) (*format.File, error) {
	file, err := format.Read(bytes.NewReader(content), from, format.Options{})
	if err != nil {
		return nil, err
	}
	if in, err := tsp.New(file.Definition); err != nil || Fingerprint(in) != e.fingerprint {
		return nil, badInput(from, "this is not the published %s: its fingerprint differs; to solve it as it is, give it as a file", e.Name)
	}
	return file, nil
}
