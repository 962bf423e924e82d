// Package format reads instances and tours from the files that people have,
// and writes tours.
//
// It reads TSPLIB files, tables of coordinates, square matrices and GeoJSON
// points, in the usual encodings and with or without gzip. Where a file can be
// read in two ways it is refused, with the option that settles it.
package format

import (
	"bytes"
	"fmt"
	"io"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/atoll-tsp/atoll/solver/tsp"
)

// The largest instances that are read.
const (
	MaxCities       = 10_000_000
	MaxMatrixCities = 5_000
)

// Format is a kind of instance file.
type Format string

// The formats of instance files.
const (
	TSPLIB Format = "TSPLIB"
	// CSV is a table with a row of coordinates for each city, whatever separates its columns.
	CSV Format = "CSV"
	// Matrix is a square table with a row of costs from each city.
	Matrix  Format = "Matrix"
	GeoJSON Format = "GeoJSON"
)

// Options override what is otherwise detected from a file's content.
type Options struct {
	Format Format
	// Metric is Unrounded, or any of package tsp's metrics but Explicit.
	Metric      tsp.Metric
	DecimalMark DecimalMark
	Columns     Columns
}

func (o Options) check() error {
	switch {
	case !slices.Contains([]Format{"", TSPLIB, CSV, Matrix, GeoJSON}, o.Format):
		return fmt.Errorf("unknown format %q; use TSPLIB, CSV, Matrix or GeoJSON", o.Format)
	case o.Metric != "" && !slices.Contains(metrics, o.Metric):
		return fmt.Errorf("unknown metric %q; use one of %s", o.Metric, metrics)
	case o.DecimalMark != "" && o.DecimalMark != Point && o.DecimalMark != Comma:
		return fmt.Errorf("unknown decimalMark %q; use Point or Comma", o.DecimalMark)
	}
	return o.Columns.check()
}

// File is what an instance file holds.
type File struct {
	// Definition is ready for tsp.New.
	Definition tsp.Definition
	// Warnings tell where the file may not mean what its author thinks. They
	// quote nothing from it.
	Warnings []string
}

// Read reads an instance. The file's name appears in messages, and names an
// instance that has no name of its own. Faults in the content are of type
// *Error; those of r are passed on.
func Read(r io.Reader, file string, opts Options) (*File, error) {
	if err := opts.check(); err != nil {
		return nil, &Error{File: file, Cause: err.Error()}
	}
	t, err := open(r, file, MaxBytes)
	if err != nil {
		return nil, err
	}
	read := readTable
	switch detect(t.head(), opts.Format) {
	case TSPLIB:
		read = readTSPLIB
	case GeoJSON:
		read = readGeoJSON
	default:
	}
	def, err := read(t, opts)
	if err := t.finish(err); err != nil {
		return nil, err
	}
	if def.Name == "" {
		def.Name = stem(file)
	}
	if t.cleaner.sawLegacy && slices.ContainsFunc(def.Labels, beyondASCII) {
		t.warn("the file is not UTF-8, so names were read as Windows-1252; if they look wrong, save it as UTF-8")
	}
	return &File{Definition: def, Warnings: t.warnings}, nil
}

var (
	tsplibKeyword = regexp.MustCompile(`(?im)^[ \t"]*((NODE_COORD|EDGE_WEIGHT|TOUR)_SECTION|EDGE_WEIGHT_TYPE)\b`)
	tsplibSize    = regexp.MustCompile(`(?m)^[ \t]*DIMENSION[ \t]*:`)
	geoJSONType   = regexp.MustCompile(`"type"\s*:\s*"FeatureCollection"`)
	jsonOpening   = regexp.MustCompile(`^\s*(\[\s*)?\{\s*["}]`)
)

// detect tells the format from the start of a file. It returns CSV for all
// tables, since it takes their cells to tell a matrix from coordinates.
func detect(head []byte, given Format) Format {
	const headerBytes = 16 << 10
	head = bytes.TrimSpace(head)
	head = head[:min(len(head), headerBytes)]
	switch {
	case given != "":
		return given
	case jsonOpening.Match(head) || geoJSONType.Match(head):
		return GeoJSON
	case tsplibKeyword.Match(head) || tsplibSize.Match(head):
		return TSPLIB
	default:
		return CSV
	}
}

// stem returns a file's name without its folder and extensions.
func stem(file string) string {
	name := strings.TrimSuffix(path.Base(filepath.ToSlash(file)), ".gz")
	return strings.TrimSuffix(name, path.Ext(name))
}
