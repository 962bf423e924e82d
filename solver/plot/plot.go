// Package plot draws a solve's tour and its convergence curve.
package plot

import (
	"cmp"
	"errors"
	"io"
	"math"
	"path/filepath"
	"strings"

	"github.com/atoll-tsp/atoll/internal/base/chart"
	"github.com/atoll-tsp/atoll/internal/base/phrase"
	"github.com/atoll-tsp/atoll/solver/coordinator"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

// Format is a kind of picture file.
type Format string

// The formats.
const (
	SVG Format = "svg"
	PNG Format = "png"
)

// FormatOf returns the format that a name such as "png", or a path's extension, stands for.
func FormatOf(nameOrPath string) (Format, bool) {
	f := Format(strings.ToLower(strings.TrimPrefix(cmp.Or(filepath.Ext(nameOrPath), nameOrPath), ".")))
	return f, f == SVG || f == PNG
}

const (
	width        = 960
	margin       = 32
	headerHeight = 88
)

// Write draws a result's tour and, if it improved on a first one, its convergence curve.
func Write(w io.Writer, in *tsp.Instance, result coordinator.Result, format Format) error {
	if err := in.Check(result.Tour); err != nil {
		return err
	}
	result.HasTour, result.BestLength = true, in.Length(result.Tour)
	title, caption := phrase.Shorten(cmp.Or(in.Name, "Tour"), 64), captionOf(in, result.Progress)
	d := &chart.Drawing{Width: width, Title: title + ": " + caption}
	d.Add(
		chart.Text{At: chart.Point{X: margin, Y: 42}, Value: title, Size: 22, Colour: chart.Ink, Bold: true},
		chart.Text{At: chart.Point{X: margin, Y: 65}, Value: caption, Size: 14, Colour: chart.Muted})
	bottom := drawTour(d, headerHeight, in, result.Tour)
	if len(result.History) > 1 {
		bottom = drawConvergence(d, bottom+margin, in, result)
	}
	d.Height = float64(int(bottom + margin))

	var file []byte
	var err error
	switch format {
	case SVG:
		file = d.SVG()
	case PNG:
		file, err = d.PNG()
	default:
		err = errors.New("a plot is svg or png, not " + string(format))
	}
	if err == nil {
		_, err = w.Write(file)
	}
	return err
}

func captionOf(in *tsp.Instance, p coordinator.Progress) string {
	length := in.Real(p.BestLength)
	parts := []string{phrase.Count(in.Size(), "city", "cities"), "length " + phrase.Grouped(phrase.Number(length))}
	if in.Metric == tsp.GreatCircle || in.Metric == tsp.GeoMetres {
		parts[1] = kilometres(length)
	}
	switch gap, basis, known := p.Gap(); {
	case !known:
	case gap == 0 && basis != coordinator.BasisBestKnown:
		parts = append(parts, "optimal")
	case gap < 0:
		parts = append(parts, phrase.Number(-gap)+"% below "+phrase.Basis(basis))
	default:
		parts = append(parts, phrase.Number(gap)+"% above "+phrase.Basis(basis))
	}
	if len(in.Points) == 0 {
		parts = append(parts, "positions estimated from the costs")
	}
	return strings.Join(parts, "  ·  ")
}

// kilometres keeps the metres of a short way only.
func kilometres(metres float64) string {
	km := math.Round(metres) / 1000
	if km >= 1000 {
		km = math.Round(km)
	}
	return phrase.Grouped(phrase.Number(km)) + " km"
}
