package chart

import (
	"math"
	"strconv"

	"github.com/atoll-tsp/atoll/internal/base/phrase"
)

// Axis maps values to a side of a chart, and says which of them to mark.
type Axis struct {
	low, high float64
	// knee is zero on a linear axis. Otherwise the axis is logarithmic above it
	// and linear below, so that it can reach zero.
	knee  float64
	ticks []tick
}

type tick struct {
	value float64
	label string
}

// Linear returns an axis from low to high with round values marked, each followed by unit.
func Linear(low, high float64, unit string) Axis {
	const maxTicks = 7
	if high <= low {
		high = low + max(1, math.Abs(low)/100)
	}
	rough := (high - low) / (maxTicks - 1)
	exponent := int(math.Floor(math.Log10(rough)))
	step := math.Pow10(exponent)
	switch {
	case rough > 5*step:
		step, exponent = 10*step, exponent+1
	case rough > 2*step:
		step *= 5
	case rough > step:
		step *= 2
	}
	a := Axis{low: low, high: high}
	for i := range maxTicks {
		if v := float64(int64(math.Ceil(low/step))+int64(i)) * step; v <= high+step/1e6 {
			a.ticks = append(a.ticks, tick{v, phrase.Grouped(strconv.FormatFloat(v, 'f', max(0, -exponent), 64)) + unit})
		}
	}
	return a
}

// Logarithmic returns an axis from zero to high with powers of ten marked, down
// to about the least value above zero that it must tell apart.
func Logarithmic(least, high float64, unit string) Axis {
	if high <= 0 {
		return Linear(0, 1, unit)
	}
	if high < 20*least {
		return Linear(0, high*1.05, unit)
	}
	const maxDecades = 5
	top := int(math.Floor(math.Log10(high)))
	bottom := max(int(math.Floor(math.Log10(least))), top-maxDecades+1)
	a := Axis{high: high * 1.2, knee: math.Pow10(bottom), ticks: []tick{{0, "0" + unit}}}
	for exponent := bottom; math.Pow10(exponent) <= a.high; exponent++ {
		a.ticks = append(a.ticks, tick{math.Pow10(exponent), phrase.Grouped(phrase.Number(math.Pow10(exponent))) + unit})
	}
	return a
}

// share returns how far along the axis a value lies, from 0 to 1.
func (a Axis) share(v float64) float64 {
	if a.knee != 0 {
		return math.Asinh(2*v/a.knee) / math.Asinh(2*a.high/a.knee)
	}
	return (v - a.low) / (a.high - a.low)
}

// Frame is the area of a chart. An axis that is left zero has no marks.
type Frame struct {
	Box
	X, Y Axis
}

const labelSize = 12

// AtX returns where a value of the horizontal axis lies.
func (f Frame) AtX(x float64) float64 { return f.Left + f.Width()*f.X.share(x) }

// At returns where a pair of values lies.
func (f Frame) At(x, y float64) Point { return Point{f.AtX(x), f.Bottom - f.Height()*f.Y.share(y)} }

// LabelWidth returns the room that an axis's labels take beside a frame.
func (a Axis) LabelWidth() (width float64) {
	for _, t := range a.ticks {
		width = max(width, Text{Value: t.label, Size: labelSize}.Bounds().Width()+16)
	}
	return width
}

// Grid returns the frame's rules, with their labels below and to the left.
func (f Frame) Grid() []Shape {
	var shapes []Shape
	for _, t := range f.X.ticks {
		x := f.AtX(t.value)
		shapes = append(shapes,
			Line{Points: []Point{{x, f.Top}, {x, f.Bottom}}, Width: 1, Colour: Rule},
			Text{At: Point{x, f.Bottom + labelSize + 7}, Value: t.label, Size: labelSize, Colour: Muted, Anchor: Middle})
	}
	for _, t := range f.Y.ticks {
		y := f.At(0, t.value).Y
		shapes = append(shapes,
			Line{Points: []Point{{f.Left, y}, {f.Right, y}}, Width: 1, Colour: Rule},
			Text{At: Point{f.Left - 8, y + labelSize/3}, Value: t.label, Size: labelSize, Colour: Muted, Anchor: End})
	}
	return shapes
}

// Steps returns the outline of a value that holds from each sample's X to the
// next one's, and from the last to end.
func (f Frame) Steps(samples []Point, end float64) []Point {
	var outline []Point
	for i, s := range samples {
		until := max(end, s.X)
		if i+1 < len(samples) {
			until = samples[i+1].X
		}
		outline = append(outline, f.At(s.X, s.Y), f.At(until, s.Y))
	}
	return outline
}

// Gaps returns an axis for percentages that are not below zero.
func Gaps(percentages []float64) Axis {
	least, high := math.Inf(1), 0.0
	for _, p := range percentages {
		if p > 0 {
			least, high = min(least, p), max(high, p)
		}
	}
	return Logarithmic(least, high, "%")
}

// Span returns a linear axis with a little room on either side of some values.
func Span(values []float64) Axis {
	low, high := values[0], values[0]
	for _, v := range values {
		low, high = min(low, v), max(high, v)
	}
	margin := (high - low) / 20
	return Linear(low-margin, high+margin, "")
}
