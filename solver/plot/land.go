package plot

import (
	_ "embed" // for the coasts
	"slices"
	"strconv"
	"strings"

	"github.com/atoll-tsp/atoll/internal/base/chart"
)

//go:embed land.txt
var landText string

const (
	seaColour  chart.Colour = 0xf4f8fb
	landColour chart.Colour = 0xdde3e8
	// maxLandScale, in pixels to a degree, is as close as the coarse coasts bear looking at.
	maxLandScale = 45
)

// backdrop returns the sea and the land behind a map of a continent or more.
func (m *layout) backdrop() []chart.Shape {
	if m.globe == nil || m.scale.Y > maxLandScale {
		return nil
	}
	edge := m.Box
	southWest, northEast := m.project(chart.Point{X: m.globe.west, Y: -90}), m.project(chart.Point{X: m.globe.west + 360, Y: 90})
	edge.Left, edge.Bottom = max(edge.Left, southWest.X), southWest.Y
	edge.Right, edge.Top = min(edge.Right, northEast.X), northEast.Y

	land := chart.Area{Colour: landColour}
	for _, coast := range coasts() {
		for _, turn := range []float64{-360, 0, 360} {
			ring := make([]chart.Point, len(coast))
			for i, site := range coast {
				ring[i] = m.project(chart.Point{X: site.X + turn, Y: site.Y})
			}
			if ring = crop(ring, edge); ring != nil {
				land.Rings = append(land.Rings, ring)
			}
		}
	}
	corners := []chart.Point{{X: edge.Left, Y: edge.Top}, {X: edge.Right, Y: edge.Top}, {X: edge.Right, Y: edge.Bottom}, {X: edge.Left, Y: edge.Bottom}}
	return []chart.Shape{chart.Area{Rings: [][]chart.Point{corners}, Colour: seaColour}, land}
}

// crop presses a ring of short steps into a box, and returns nil if nothing is left of it.
func crop(ring []chart.Point, box chart.Box) []chart.Point {
	seen := false
	for i, p := range ring {
		ring[i] = chart.Point{X: min(box.Right, max(box.Left, p.X)), Y: min(box.Bottom, max(box.Top, p.Y))}
		seen = seen || p.X > box.Left && p.X < box.Right && p.Y > box.Top && p.Y < box.Bottom
	}
	if !seen {
		return nil
	}
	return slices.Compact(ring)
}

// coasts returns the outlines of the land, as longitudes and latitudes.
func coasts() (rings [][]chart.Point) {
	for line := range strings.Lines(landText) {
		if strings.HasPrefix(line, "#") {
			continue
		}
		var ring []chart.Point
		var x, y int
		for step := range slices.Chunk(strings.Fields(line), 2) {
			// The file is part of the program, and a test draws it.
			dx, _ := strconv.Atoi(step[0])
			dy, _ := strconv.Atoi(step[1])
			x, y = x+dx, y+dy
			ring = append(ring, chart.Point{X: float64(x) / 10, Y: float64(y) / 10})
		}
		rings = append(rings, ring)
	}
	return rings
}
