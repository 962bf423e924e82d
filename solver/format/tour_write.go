package format

import (
	"bufio"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/atoll-tsp/atoll/solver/tsp"
)

// TourFormat is a kind of tour file. All of them number cities from 1.
type TourFormat string

// The formats of tour files.
const (
	TourTSPLIB  TourFormat = "tsplib"
	TourJSON    TourFormat = "json"
	TourGeoJSON TourFormat = "geojson"
	TourCSV     TourFormat = "csv"
)

// TourFormatOf returns the format with a name, or the one that a file's
// extension stands for. If there is none it returns TourTSPLIB and false.
func TourFormatOf(nameOrPath string) (TourFormat, bool) {
	name := strings.ToLower(nameOrPath)
	if extension := filepath.Ext(name); extension != "" {
		name = extension[1:]
	}
	if f := TourFormat(name); slices.Contains([]TourFormat{TourTSPLIB, TourJSON, TourGeoJSON, TourCSV}, f) {
		return f, true
	}
	return TourTSPLIB, name == "tour"
}

// Check returns an *Error if tours of an instance cannot be written in this format.
func (f TourFormat) Check(in *tsp.Instance) error {
	if known, _ := TourFormatOf(string(f)); known != f {
		return &Error{Cause: fmt.Sprintf("unknown tour format %q; use tsplib, json, geojson or csv", f)}
	}
	if f == TourGeoJSON && len(in.Points) == 0 {
		return &Error{Cause: "GeoJSON needs coordinates, and the instance has only a matrix; use tsplib, json or csv"}
	}
	return nil
}

// WriteTour writes a tour of an instance, such that ReadTour reads it back.
func WriteTour(w io.Writer, in *tsp.Instance, tour tsp.Tour, f TourFormat) error {
	if err := f.Check(in); err != nil {
		return err
	}
	if err := in.Check(tour); err != nil {
		return err
	}
	// A bufio.Writer keeps its first error for Flush, so the writers check none.
	buffered := bufio.NewWriterSize(w, 64<<10)
	switch f {
	case TourTSPLIB:
		writeTSPLIB(buffered, in, tour)
	case TourJSON:
		writeJSON(buffered, in, tour)
	case TourGeoJSON:
		writeGeoJSON(buffered, in, tour)
	case TourCSV:
		writeCSV(buffered, in, tour)
	}
	return buffered.Flush()
}

func writeTSPLIB(w *bufio.Writer, in *tsp.Instance, tour tsp.Tour) {
	_, _ = fmt.Fprintf(w, "NAME : %s.tour\nCOMMENT : Length = %s\n",
		strings.Join(strings.Fields(in.Name), "_"), Length(in, in.Length(tour)))
	if in.Route.Open {
		_, _ = w.WriteString("COMMENT : An open route, which does not return to its start\n")
	}
	_, _ = fmt.Fprintf(w, "TYPE : TOUR\nDIMENSION : %d\nTOUR_SECTION\n", len(tour))
	for _, c := range tour {
		_, _ = w.Write(append(appendCity(w.AvailableBuffer(), c), '\n'))
	}
	_, _ = w.WriteString("-1\nEOF\n")
}

func writeCSV(w *bufio.Writer, in *tsp.Instance, tour tsp.Tour) {
	if slices.ContainsFunc(in.Labels, beyondASCII) {
		_, _ = w.WriteString("\ufeff") // or Excel takes the file for Windows-1252
	}
	axes, headings := axesOf(in), []string{"stop", "city"}
	if len(in.Labels) > 0 {
		headings = append(headings, "name")
	}
	_, _ = w.WriteString(strings.Join(slices.Concat(headings, axes), ",") + ",leg,travelled\n")
	for s := range stops(in, tour) {
		b := strconv.AppendInt(w.AvailableBuffer(), int64(s.number), 10)
		b = appendCity(append(b, ','), s.city)
		if len(in.Labels) > 0 {
			b = appendCell(append(b, ','), spreadsheetText(s.name))
		}
		for _, v := range s.coordinates[:len(axes)] {
			b = appendCoordinate(append(b, ','), v)
		}
		if b = append(b, ','); s.hasLeg {
			b = appendLength(b, in, s.leg)
		}
		_, _ = w.Write(append(appendLength(append(b, ','), in, s.travelled), '\n'))
	}
}

// appendCell quotes a cell where encoding/csv would.
func appendCell(b []byte, cell string) []byte {
	if !strings.ContainsAny(cell, ",\"\r\n") && strings.TrimLeftFunc(cell, unicode.IsSpace) == cell && cell != `\.` {
		return append(b, cell...)
	}
	return append(b, `"`+strings.ReplaceAll(cell, `"`, `""`)+`"`...)
}

// spreadsheetText keeps a spreadsheet from running a name as a formula.
func spreadsheetText(name string) string {
	if start := strings.TrimLeft(name, " \n"); start != "" && strings.IndexByte("=+-@\t\r", start[0]) >= 0 {
		return "'" + name
	}
	return name
}
