package cli

import (
	"cmp"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/atoll-tsp/atoll/internal/base/atomicfile"
)

// output is a file to be written, or standard output.
type output struct {
	path   string
	format string
}

// outputOf reads the value of -o: a format, for standard output, or else a file
// whose extension stands for one. extensions maps each, without its dot, to a format.
func outputOf(value string, formats []string, extensions map[string]string) (output, error) {
	if !strings.ContainsAny(value, `./\`) {
		format, err := choose("output format", value, formats)
		return output{stream, format}, err
	}
	extension := strings.ToLower(strings.TrimPrefix(filepath.Ext(value), "."))
	format, err := choose("file extension", cmp.Or(extensions[extension], extension), formats)
	if err != nil {
		return output{}, err
	}
	o := output{value, format}
	return o, o.check()
}

// check reports a file that cannot be written, or is one of some others.
func (o output) check(others ...string) error {
	if o.path == stream {
		return nil
	}
	for _, other := range others {
		if sameFile(o.path, other) {
			return badInputf("writing %s would overwrite %s; choose another name", o.path, other)
		}
	}
	return badInput(atomicfile.Check(o.path))
}

func sameFile(a, b string) bool {
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	if errFirst != nil || errSecond != nil {
		return filepath.Clean(a) == filepath.Clean(b)
	}
	return first.Mode().IsRegular() && os.SameFile(first, second)
}

// write puts out what render writes. If that fails, a file stays as it was.
func (o output) write(cmd *cobra.Command, render func(io.Writer) error) error {
	if o.path == stream {
		return render(cmd.OutOrStdout())
	}
	return atomicfile.Stream(o.path, render)
}
