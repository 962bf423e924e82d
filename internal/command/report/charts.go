package report

import (
	"fmt"
	"math"

	"github.com/atoll-tsp/atoll/internal/base/chart"
)

const (
	chartWidth     = 540
	minChartHeight = 240
	rowHeight      = 26
)

// canvas returns a drawing, and its area that leaves room for labels of some width.
func (c contest) canvas(title string, labelWidth float64) (*chart.Drawing, chart.Box) {
	height := max(minChartHeight, float64(rowHeight*len(c.entrants)+40))
	return &chart.Drawing{Width: chartWidth, Height: height, Title: title},
		chart.Box{Left: labelWidth, Top: 12, Right: chartWidth - 20, Bottom: height - 28}
}

func (c contest) convergence() *chart.Drawing {
	curves, ends := make([][]chart.Point, len(c.entrants)), make([]float64, len(c.entrants))
	var gaps []float64
	earliest, latest := math.Inf(1), 0.0
	for i, e := range c.entrants {
		curves[i] = c.medianCurve(e)
		for _, run := range e.runs {
			ends[i] = max(ends[i], run.Elapsed.Seconds())
		}
		for _, p := range curves[i] {
			gaps, earliest, latest = append(gaps, p.Y), min(earliest, max(p.X, 0.01)), max(latest, p.X, ends[i])
		}
	}
	frame := chart.Frame{X: chart.Logarithmic(earliest, latest, " s"), Y: chart.Gaps(gaps)}
	d, area := c.canvas("Median gap over time", frame.Y.LabelWidth())
	frame.Box = area
	d.Add(frame.Grid()...)
	for i, e := range c.entrants {
		if outline := frame.Steps(curves[i], ends[i]); outline != nil {
			d.Add(
				chart.Line{Points: outline, Width: 1.8, Colour: e.colour},
				chart.Dots{Points: outline[len(outline)-1:], Radius: 3.5, Colour: e.colour, Names: []string{e.name}})
		}
	}
	return d
}

func (c contest) finalGaps() *chart.Drawing {
	var gaps []float64
	labels, labelWidth := make([]chart.Text, len(c.entrants)), 0.0
	for i, e := range c.entrants {
		labels[i] = chart.Text{Value: e.name, Size: 12, Colour: chart.Ink, Anchor: chart.End}
		labelWidth = max(labelWidth, labels[i].Bounds().Width()+14)
		for _, run := range e.runs {
			gaps = append(gaps, c.gapOf(run.BestLength))
		}
	}
	d, area := c.canvas("Final gap of each seed", labelWidth)
	frame := chart.Frame{Box: area, X: chart.Gaps(gaps)}
	d.Add(frame.Grid()...)
	for i, e := range c.entrants {
		y := area.Top + area.Height()*(float64(i)+0.5)/float64(len(c.entrants))
		labels[i].At = chart.Point{X: area.Left - 12, Y: y + 4}
		d.Add(labels[i])
		if len(e.runs) > 0 {
			d.Add(c.strip(e, frame, y)...)
		}
	}
	return d
}

// strip draws an entrant's seeds along a row, staggered so that equal gaps all show.
func (c contest) strip(e entrant, frame chart.Frame, y float64) []chart.Shape {
	dots, mean := chart.Dots{Radius: 3.5, Colour: e.colour.Mix(chart.Paper, 0.2)}, 0.0
	for i, run := range e.runs {
		gap := c.gapOf(run.BestLength)
		stagger := 14 * ((float64(i)+0.5)/float64(len(e.runs)) - 0.5)
		dots.Points = append(dots.Points, chart.Point{X: frame.AtX(gap), Y: y + stagger})
		dots.Names = append(dots.Names, fmt.Sprintf("seed %s: %.4g%%", run.Seed, gap))
		mean += gap / float64(len(e.runs))
	}
	x := frame.AtX(mean)
	return []chart.Shape{dots, chart.Line{Points: []chart.Point{{X: x, Y: y - 9}, {X: x, Y: y + 9}}, Width: 1.5, Colour: chart.Ink}}
}
