package plot

import (
	"math"
	"slices"

	"github.com/atoll-tsp/atoll/internal/base/chart"
	"github.com/atoll-tsp/atoll/internal/base/phrase"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

// The most cities that are drawn with names beside them, with dots, in colour,
// and leg by leg.
const (
	maxNamed    = 80
	maxDotted   = 3000
	maxColoured = 20_000
	maxTraced   = 250_000
)

// drawTour draws the tour below top, and returns where it ends.
func drawTour(d *chart.Drawing, top float64, in *tsp.Instance, tour tsp.Tour) float64 {
	m := newLayout(in, top)
	d.Add(m.backdrop()...)
	if len(tour) > maxTraced {
		drawOverview(d, m, tour)
		drawEnds(d, m, tour)
		return drawDetail(d, m.Bottom+margin, m, tour)
	}
	stops := make([]chart.Point, len(tour))
	var names []string
	for i, city := range tour {
		stops[i] = m.place(city)
		if len(in.Labels) > 0 {
			names = append(names, in.Labels[city])
		}
	}
	stroke := min(2.2, max(0.45, 4.5/math.Pow(float64(len(tour)), 0.18)))
	drawLegs(d, m, tour, stroke)
	if len(tour) <= maxDotted {
		d.Add(chart.Dots{Points: stops, Radius: stroke * min(1.5, 0.6+stroke/2.5), Colour: chart.Ink, Names: names})
	}
	drawEnds(d, m, tour)
	if len(tour) <= maxNamed {
		drawNames(d, stops, names)
	}
	return m.Bottom
}

// drawEnds rings the first city, and the last of an open route.
func drawEnds(d *chart.Drawing, m *layout, tour tsp.Tour) {
	ends := tour[:1]
	if m.in.Route.Open {
		ends = tsp.Tour{tour[0], tour[len(tour)-1]}
	}
	for i, city := range ends {
		ring := []chart.Point{m.place(city)}
		d.Add(chart.Dots{Points: ring, Radius: 6, Colour: hue(float64(i))}, chart.Dots{Points: ring, Radius: 3, Colour: chart.Paper})
	}
}

// drawLegs shades the tour from start to end, which shows its direction. Legs
// too fine to follow are all dark, since colours would hide the cities' pattern.
func drawLegs(d *chart.Drawing, m *layout, tour tsp.Tour, stroke float64) {
	if !m.in.Route.Open {
		tour = append(slices.Clone(tour), tour[0])
	}
	legs := len(tour) - 1
	shades := min(legs, 64)
	for shade := range shades {
		colour := hue(float64(shade) / float64(max(1, shades-1)))
		if legs > maxColoured {
			colour = chart.Ink
		}
		for _, points := range m.trace(tour[shade*legs/shades : (shade+1)*legs/shades+1]) {
			d.Add(chart.Line{Points: points, Width: stroke, Colour: colour})
		}
	}
}

// hue returns the colour of the tour a share of the way along it.
func hue(share float64) chart.Colour {
	stages := [...]chart.Colour{0x0d9488, 0x2563c9, 0x7c3aed, 0xdb2777, 0xea7a0c}
	at := share * float64(len(stages)-1)
	stage := min(int(at), len(stages)-2)
	return stages[stage].Mix(stages[stage+1], at-float64(stage))
}

// drawNames puts each name on the first side of its city where it covers no
// city and no other name, and leaves out a name that has no such side.
func drawNames(d *chart.Drawing, stops []chart.Point, names []string) {
	var taken []chart.Box
	for _, at := range stops {
		taken = append(taken, chart.Box{Left: at.X - 3, Top: at.Y - 3, Right: at.X + 3, Bottom: at.Y + 3})
	}
	for i, name := range names {
		for _, side := range sidesOf(stops, i) {
			side.Value, side.Size, side.Colour = phrase.Shorten(name, 28), 11, chart.Ink
			if b := side.Bounds(); b.Left > margin && b.Right < width-margin && !slices.ContainsFunc(taken, b.Overlaps) {
				d.Add(side)
				taken = append(taken, b)
				break
			}
		}
	}
}

// sidesOf lists the places for a stop's name, the furthest from its two legs first.
func sidesOf(stops []chart.Point, i int) []chart.Text {
	at := stops[i]
	sides := []chart.Text{
		{At: chart.Point{X: at.X + 9, Y: at.Y + 4}},
		{At: chart.Point{X: at.X - 9, Y: at.Y + 4}, Anchor: chart.End},
		{At: chart.Point{X: at.X, Y: at.Y - 10}, Anchor: chart.Middle},
		{At: chart.Point{X: at.X, Y: at.Y + 18}, Anchor: chart.Middle},
	}
	bearing := func(to chart.Point) float64 { return math.Atan2(to.Y-at.Y, to.X-at.X) }
	before, after := bearing(stops[(i+len(stops)-1)%len(stops)]), bearing(stops[(i+1)%len(stops)])
	crowding := func(side chart.Text) int {
		towards := bearing(chart.Point{X: side.At.X, Y: side.At.Y - 4})
		return int(100 * max(math.Cos(towards-before), math.Cos(towards-after)))
	}
	slices.SortStableFunc(sides, func(a, b chart.Text) int { return crowding(a) - crowding(b) })
	return sides
}
