package plot

import (
	"time"

	"github.com/atoll-tsp/atoll/internal/base/chart"
	"github.com/atoll-tsp/atoll/internal/base/phrase"
	"github.com/atoll-tsp/atoll/solver/coordinator"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

const (
	curveHeight              = 150
	curveColour chart.Colour = 0x2563c9
)

// drawConvergence plots the gap over time, or the length where there is no gap
// to plot, and returns where the chart ends.
func drawConvergence(d *chart.Drawing, top float64, in *tsp.Instance, result coordinator.Result) float64 {
	gap, basis, known := result.Gap()
	asGap := known && gap >= 0
	unit, unitName := time.Second, " s"
	if result.Elapsed < time.Second {
		unit, unitName = time.Millisecond, " ms"
	}
	samples, values := make([]chart.Point, len(result.History)), make([]float64, len(result.History))
	for i, step := range result.History {
		if values[i] = in.Real(step.Length); asGap {
			then := result.Progress
			then.BestLength = step.Length
			values[i], _, _ = then.Gap()
		}
		samples[i] = chart.Point{X: float64(step.Elapsed) / float64(unit), Y: values[i]}
	}
	heading, axis := "Best length over time", chart.Span(values)
	if asGap {
		heading, axis = "Gap to "+phrase.Basis(basis)+" over time", chart.Gaps(values)
	}
	last := samples[len(samples)-1]
	end := max(float64(result.Elapsed)/float64(unit), last.X)
	frame := chart.Frame{
		Box: chart.Box{Left: margin + axis.LabelWidth(), Top: top + 28, Right: width - margin, Bottom: top + 28 + curveHeight},
		X:   chart.Linear(0, end, unitName), Y: axis,
	}
	d.Add(chart.Text{At: chart.Point{X: margin, Y: top + 12}, Value: heading, Size: 14, Colour: chart.Ink, Bold: true})
	d.Add(frame.Grid()...)
	d.Add(
		chart.Line{Points: frame.Steps(samples, end), Width: 2, Colour: curveColour},
		chart.Dots{Points: []chart.Point{frame.At(last.X, last.Y)}, Radius: 4, Colour: curveColour})
	return frame.Bottom + 12
}
