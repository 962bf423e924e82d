package plot

import (
	"cmp"
	"math"
	"slices"

	"github.com/atoll-tsp/atoll/internal/base/chart"
	"github.com/atoll-tsp/atoll/internal/base/phrase"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

const (
	detailHeight = 360
	// detailCities is about how many cities the detail shows.
	detailCities = 5000
	// maxDetailLegs keeps the file small where a poor tour crosses the detail again and again.
	maxDetailLegs = 4 * detailCities
)

// drawDetail marks a small part of the map, and draws its legs enlarged below
// top. It returns where that ends.
func drawDetail(d *chart.Drawing, top float64, m *layout, tour tsp.Tour) float64 {
	panel := chart.Box{Left: margin, Top: top + 24, Right: width - margin, Bottom: top + 24 + detailHeight}
	window, found := m.window(panel.Width() / panel.Height())
	if !found {
		return m.Bottom
	}
	zoom := panel.Width() / window.Width()
	enlarge := func(p chart.Point) chart.Point {
		return chart.Point{X: panel.Left + (p.X-window.Left)*zoom, Y: panel.Top + (p.Y-window.Top)*zoom}
	}
	for _, line := range m.linesWithin(window, tour) {
		for i, p := range line {
			line[i] = enlarge(p)
		}
		d.Add(chart.Line{Points: line, Width: 0.9, Colour: chart.Ink})
	}
	const gap = 2 // keeps the mark around a tiny window in sight
	mark := outline(chart.Box{Left: window.Left - gap, Top: window.Top - gap, Right: window.Right + gap, Bottom: window.Bottom + gap})
	heading := "The marked part, " + phrase.Grouped(phrase.Number(math.Round(zoom))) + " times as large"
	d.Add(
		chart.Line{Points: mark, Width: 4, Colour: chart.Paper},
		chart.Line{Points: mark, Width: 1.5, Colour: chart.Ink},
		chart.Line{Points: outline(panel), Width: 1, Colour: chart.Muted},
		chart.Text{At: chart.Point{X: margin, Y: top + 12}, Value: heading, Size: 14, Colour: chart.Ink, Bold: true})
	return panel.Bottom
}

// window returns a box of some shape with about detailCities in it, around a city
// near the middle of them all. There is none if the cities are all in one place.
func (m *layout) window(aspect float64) (box chart.Box, found bool) {
	const samples = 100_000
	// A stride along the cities' numbers could fall in step with the rows of a grid.
	const scatter = 0.6180339887498949
	sample, mean := make([]chart.Point, samples), chart.Point{}
	for i := range sample {
		_, share := math.Modf(float64(i) * scatter)
		sample[i] = m.place(tsp.City(share * float64(len(m.sites))))
		mean = chart.Point{X: mean.X + sample[i].X/samples, Y: mean.Y + sample[i].Y/samples}
	}
	centre := slices.MinFunc(sample, func(a, b chart.Point) int { return cmp.Compare(apart(a, mean), apart(b, mean)) })
	var reaches []float64
	for _, p := range sample {
		if p != centre {
			reaches = append(reaches, max(math.Abs(p.X-centre.X)/aspect, math.Abs(p.Y-centre.Y)))
		}
	}
	if len(reaches) == 0 {
		return box, false
	}
	slices.Sort(reaches)
	const widestReach = detailHeight / 4
	reach := min(reaches[min(detailCities*samples/len(m.sites), len(reaches)-1)], widestReach)
	return chart.Box{Left: centre.X - reach*aspect, Top: centre.Y - reach, Right: centre.X + reach*aspect, Bottom: centre.Y + reach}, true
}

// linesWithin returns the parts of a tour that lie in a box, up to maxDetailLegs.
func (m *layout) linesWithin(box chart.Box, tour tsp.Tour) (lines [][]chart.Point) {
	legs := 0
	for _, line := range m.lines(tour) {
		for i := 1; i < len(line); i++ {
			from, to, inside := clip(line[i-1], line[i], box)
			if !inside || from == to {
				continue
			}
			if last := len(lines) - 1; last >= 0 && lines[last][len(lines[last])-1] == from {
				lines[last] = append(lines[last], to)
			} else {
				lines = append(lines, []chart.Point{from, to})
			}
			if legs++; legs == maxDetailLegs {
				return lines
			}
		}
	}
	return lines
}

// clip returns the part of a leg that lies in a box, by Liang and Barsky's method.
func clip(a, b chart.Point, box chart.Box) (from, to chart.Point, inside bool) {
	enter, leave := 0.0, 1.0
	// For each side, how far beyond it the two ends lie.
	for _, beyond := range [4][2]float64{
		{box.Left - a.X, box.Left - b.X}, {a.X - box.Right, b.X - box.Right},
		{box.Top - a.Y, box.Top - b.Y}, {a.Y - box.Bottom, b.Y - box.Bottom},
	} {
		switch first, second := beyond[0], beyond[1]; {
		case first > 0 && second > 0:
			return a, b, false
		case first > 0:
			enter = max(enter, first/(first-second))
		case second > 0:
			leave = min(leave, first/(first-second))
		}
	}
	if from, to = between(a, b, enter), b; leave < 1 {
		to = between(a, b, leave)
	}
	return from, to, enter <= leave
}

func outline(b chart.Box) []chart.Point {
	return []chart.Point{{X: b.Left, Y: b.Top}, {X: b.Right, Y: b.Top}, {X: b.Right, Y: b.Bottom}, {X: b.Left, Y: b.Bottom}, {X: b.Left, Y: b.Top}}
}
