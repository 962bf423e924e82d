package plot

import (
	"math"
	"slices"

	"github.com/atoll-tsp/atoll/internal/base/chart"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

// An overview has a tint for each hue at each depth.
const (
	overviewHues   = 42
	overviewDepths = 6
	faintest       = 0.3
)

// overview is a tour whose legs are finer than pixels. A pixel's hue says how far
// along the tour it is, and its depth how much of the tour passes through it.
type overview struct {
	raster chart.Raster
	ink    []float32 // the length of tour in each pixel
	hue    []uint8
}

func drawOverview(d *chart.Drawing, m *layout, tour tsp.Tour) {
	var tints []chart.Tint
	for h := range overviewHues {
		for depth := range overviewDepths {
			tints = append(tints, chart.Tint{
				Colour:  hue(float64(h) / (overviewHues - 1)),
				Opacity: faintest + (1-faintest)*float64(depth)/(overviewDepths-1),
			})
		}
	}
	o := overview{raster: chart.NewRaster(m.Box, tints)}
	o.ink, o.hue = make([]float32, o.raster.Pixels()), make([]uint8, o.raster.Pixels())
	for stop, line := range m.lines(tour) {
		o.follow(line, uint8(int64(stop)*overviewHues/int64(len(tour))))
	}
	full := o.fullInk()
	for pixel, ink := range o.ink {
		if ink > 0 {
			depth := int(min(ink/full, 1) * (overviewDepths - 1))
			o.raster.Set(pixel, int(o.hue[pixel])*overviewDepths+depth)
		}
	}
	d.Add(o.raster)
}

// follow leaves ink at even steps along a line. They lengthen where most legs
// are long, so that a poor tour takes little longer to draw than a good one.
func (o *overview) follow(line []chart.Point, hue uint8) {
	const shortestStep, mostStepsToALeg = 0.125, 16
	total := 0.0
	for i := 1; i < len(line); i++ {
		total += apart(line[i-1], line[i])
	}
	step := max(shortestStep, total/float64(mostStepsToALeg*len(line)))
	along := 0.0
	for i := 1; i < len(line); i++ {
		length := apart(line[i-1], line[i])
		for ; along < length; along += step {
			pixel := o.raster.PixelAt(between(line[i-1], line[i], along/length))
			o.ink[pixel] += float32(step)
			o.hue[pixel] = hue
		}
		along -= length
	}
}

// fullInk returns the ink that gets the deepest tint: that of the tenth of the
// inked pixels which have the most.
func (o *overview) fullInk() float32 {
	inked := slices.DeleteFunc(slices.Clone(o.ink), func(ink float32) bool { return ink == 0 })
	if len(inked) == 0 {
		return 1
	}
	slices.Sort(inked)
	return inked[len(inked)*9/10]
}

func apart(a, b chart.Point) float64 { return math.Sqrt((a.X-b.X)*(a.X-b.X) + (a.Y-b.Y)*(a.Y-b.Y)) }

func between(a, b chart.Point, share float64) chart.Point {
	return chart.Point{X: a.X + (b.X-a.X)*share, Y: a.Y + (b.Y-a.Y)*share}
}
