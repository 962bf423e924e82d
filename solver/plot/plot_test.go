package plot

import (
	"bytes"
	"encoding/base64"
	"encoding/xml"
	"image/color"
	"image/png"
	"io"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/atoll-tsp/atoll/internal/base/chart"
	"github.com/atoll-tsp/atoll/internal/test/testinstance"
	"github.com/atoll-tsp/atoll/solver/coordinator"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

func plane(points ...tsp.Point) tsp.Definition {
	return tsp.Definition{Metric: tsp.Euclidean2D, Points: points}
}

// places takes each point as a latitude and a longitude.
func places(points ...tsp.Point) tsp.Definition {
	return tsp.Definition{Metric: tsp.GreatCircle, Points: points}
}

func oblong() tsp.Definition {
	return plane(tsp.Point{}, tsp.Point{X: 400}, tsp.Point{X: 400, Y: 300}, tsp.Point{Y: 300})
}

type picture struct {
	Title  string   `xml:"title"`
	Texts  []string `xml:"text"`
	Images []struct {
		Link string `xml:"href,attr"`
	} `xml:"image"`
	Paths []struct {
		Fill string `xml:"fill,attr"`
	} `xml:"path"`
}

// draw reads back the SVG of the tour that visits the cities in order.
func draw(t *testing.T, def tsp.Definition, result coordinator.Result) (p picture) {
	t.Helper()
	in := testinstance.New(t, def)
	result.Tour = tsp.Identity(in.Size())
	var file bytes.Buffer
	if err := Write(&file, in, result, SVG); err != nil {
		t.Fatal(err)
	}
	if err := xml.Unmarshal(file.Bytes(), &p); err != nil || strings.Contains(file.String(), "NaN") || strings.Contains(file.String(), "Inf") {
		t.Fatalf("%v in %s", err, &file)
	}
	return p
}

func (p picture) filled() (areas int) {
	for _, path := range p.Paths {
		if path.Fill != "none" {
			areas++
		}
	}
	return areas
}

func TestTheCaptionGivesTheLengthAndTheGap(t *testing.T) {
	for want, progress := range map[string]coordinator.Progress{
		"length 1,400":              {},
		"optimal":                   {Optimum: &coordinator.Optimum{Length: 1400}},
		"40% above the lower bound": {LowerBound: new(int64(1000))},
		"30% below the best known":  {Optimum: &coordinator.Optimum{Length: 2000, Basis: coordinator.BasisBestKnown}},
		"  0% above the best known": {Optimum: &coordinator.Optimum{Length: 1400, Basis: coordinator.BasisBestKnown}},
	} {
		if got := draw(t, oblong(), coordinator.Result{Progress: progress}).Title; !strings.HasSuffix(got, want) {
			t.Errorf("the caption is %q, want %q", got, want)
		}
	}
}

func TestACurveIsDrawnOnceATourHasBeenImproved(t *testing.T) {
	history := []coordinator.Improvement{{Elapsed: time.Second, Length: 1800}, {Elapsed: 2 * time.Second, Length: 1400}}
	optimal := coordinator.Progress{Optimum: &coordinator.Optimum{Length: 1400}}
	for want, result := range map[string]coordinator.Result{
		"":                             {History: history[1:]},
		"Best length over time":        {History: history},
		"Gap to the optimum over time": {History: history, Progress: optimal},
	} {
		if heading := append(draw(t, oblong(), result).Texts, "")[2]; heading != want {
			t.Errorf("the curve's heading is %q, want %q", heading, want)
		}
	}
}

func TestNamesAreDrawnAsText(t *testing.T) {
	def := oblong()
	def.Name, def.Labels = "<b>Depot</b>", []string{"A & B", "</text><script>", `"C"`, "Zürich"}
	texts := draw(t, def, coordinator.Result{}).Texts
	for _, name := range append(def.Labels, def.Name) {
		if !slices.Contains(texts, name) {
			t.Errorf("%q is not among %q", name, texts)
		}
	}
}

func TestOddInstancesStayOnThePage(t *testing.T) {
	for name, def := range map[string]tsp.Definition{
		"one city":     plane(tsp.Point{X: 3}),
		"one place":    places(tsp.Point{X: 5}, tsp.Point{X: 5}),
		"upright line": plane(tsp.Point{}, tsp.Point{Y: 1}, tsp.Point{Y: 9}),
		"far out":      plane(tsp.Point{X: 1e12}, tsp.Point{X: 1e12 + 1}, tsp.Point{X: 1e12, Y: 1}),
		"poles":        places(tsp.Point{X: 90}, tsp.Point{X: -90, Y: 180}, tsp.Point{Y: -180}),
		"free costs":   {Metric: tsp.Explicit, Matrix: make([]int64, 9)},
	} {
		draw(t, def, coordinator.Result{})
		m := newLayout(testinstance.New(t, def), 0)
		for _, p := range slices.Concat(m.trace(tsp.Identity(m.in.Size()))...) {
			if !(p.X >= m.Left && p.X <= m.Right && p.Y >= m.Top && p.Y <= m.Bottom) {
				t.Errorf("%s: %v lies outside %v", name, p, m.Box)
			}
		}
	}
}

func TestAMapIsTrueToShapeEvenFromCostsAlone(t *testing.T) {
	costs := tsp.Definition{Metric: tsp.Explicit, Matrix: []int64{0, 400, 500, 300, 400, 0, 300, 500, 500, 300, 0, 400, 300, 500, 400, 0}}
	for _, def := range []tsp.Definition{oblong(), costs} {
		m := newLayout(testinstance.New(t, def), 0)
		drawn := func(city tsp.City) float64 {
			return math.Hypot(m.place(city).X-m.place(0).X, m.place(city).Y-m.place(0).Y)
		}
		if long, diagonal := drawn(1)/drawn(3), drawn(2)/drawn(3); math.Abs(long-4.0/3) > 1e-6 || math.Abs(diagonal-5.0/3) > 1e-6 {
			t.Errorf("%s: a side and a diagonal are %v and %v of the short side", def.Metric, long, diagonal)
		}
	}
}

func TestALegOverTheDateLineTakesTheShortWay(t *testing.T) {
	fiji, samoa, london := tsp.Point{X: -18, Y: 178}, tsp.Point{X: -14, Y: -172}, tsp.Point{X: 51}
	region := newLayout(testinstance.New(t, places(fiji, samoa)), 0)
	if west, east := region.place(0), region.place(1); west.X >= east.X || west.Y <= east.Y || len(region.trace(tsp.Tour{0, 1})) != 1 {
		t.Errorf("Fiji is at %v and Samoa at %v", west, east)
	}
	world := newLayout(testinstance.New(t, places(fiji, samoa, london)), 0)
	if lines := world.trace(tsp.Tour{0, 1}); len(lines) != 2 || math.Abs(lines[1][0].X-world.Left) > 0.01 {
		t.Errorf("on a map of the world the leg is %v", lines)
	}
}

func TestLandIsDrawnBehindAContinentButNotATown(t *testing.T) {
	if draw(t, places(tsp.Point{X: 38, Y: -9}, tsp.Point{X: 60, Y: 25}), coordinator.Result{}).filled() == 0 {
		t.Error("Europe has no land")
	}
	if draw(t, places(tsp.Point{X: 52.5, Y: 13.3}, tsp.Point{X: 52.6, Y: 13.5}), coordinator.Result{}).filled() != 0 {
		t.Error("Berlin has a backdrop")
	}
}

func TestTheWorldHasLandAndSeaInTheirPlaces(t *testing.T) {
	in := testinstance.New(t, places(tsp.Point{X: -50, Y: -120}, tsp.Point{X: -50}, tsp.Point{X: -50, Y: 120}))
	var file bytes.Buffer
	if err := Write(&file, in, coordinator.Result{Tour: tsp.Identity(3)}, PNG); err != nil {
		t.Fatal(err)
	}
	image, err := png.Decode(&file)
	if err != nil {
		t.Fatal(err)
	}
	m, density := newLayout(in, headerHeight), float64(image.Bounds().Dx())/width
	for site, want := range map[chart.Point]chart.Colour{
		{X: 10, Y: 23}: landColour, {X: -177, Y: 67}: landColour, {X: 0, Y: -87}: landColour,
		{X: -40, Y: 30}: seaColour, {X: 51, Y: 39}: seaColour,
	} {
		at := m.project(site)
		r, g, b, _ := image.At(int(at.X*density), int(at.Y*density)).RGBA()
		if got := chart.Colour(r>>8<<16 | g>>8<<8 | b>>8); got != want {
			t.Errorf("%v is %06x, want %06x", site, got, want)
		}
	}
}

// rows returns more cities than are drawn leg by leg, in the order of a tour that snakes along a grid.
func rows() []tsp.Point {
	const side = 502
	points := make([]tsp.Point, side*side)
	for i := range points {
		x, y := i%side, i/side
		if y%2 == 1 {
			x = side - 1 - x
		}
		points[i] = tsp.Point{X: float64(x) / 10, Y: float64(y) / 10}
	}
	return points
}

func TestAVeryLargeTourIsAnImageAndAnEnlargedPart(t *testing.T) {
	for _, def := range []tsp.Definition{plane(rows()...), places(rows()...)} {
		p := draw(t, def, coordinator.Result{})
		if len(p.Images) != 1 || !strings.HasPrefix(p.Texts[2], "The marked part") || len(p.Paths) < 20 || len(p.Paths) > 200 {
			t.Fatalf("%s: %d images, %d paths and the texts %q", def.Metric, len(p.Images), len(p.Paths), p.Texts)
		}
		_, encoded, _ := strings.Cut(p.Images[0].Link, "data:image/png;base64,")
		image, err := png.Decode(base64.NewDecoder(base64.StdEncoding, strings.NewReader(encoded)))
		if err != nil {
			t.Fatal(err)
		}
		hues := map[chart.Colour]bool{}
		for y := range image.Bounds().Dy() {
			if c := color.NRGBAModel.Convert(image.At(y*image.Bounds().Dx()/image.Bounds().Dy(), y)).(color.NRGBA); c.A > 0 {
				hues[chart.Colour(c.R)<<16|chart.Colour(c.G)<<8|chart.Colour(c.B)] = true
			}
		}
		if !hues[hue(0)] || !hues[hue(1)] {
			t.Errorf("%s: the image lacks the colour of the tour's start or end", def.Metric)
		}
	}
}

func TestVeryManyCitiesInOnePlaceHaveNoPartToEnlarge(t *testing.T) {
	if p := draw(t, plane(make([]tsp.Point, maxTraced+1)...), coordinator.Result{}); len(p.Texts) != 2 {
		t.Errorf("the texts are %q", p.Texts)
	}
}

func TestALegIsClippedToTheEnlargedPart(t *testing.T) {
	box := chart.Box{Right: 4, Bottom: 4}
	if from, to, inside := clip(chart.Point{X: -2, Y: 1}, chart.Point{X: 6, Y: 3}, box); !inside || from != (chart.Point{Y: 1.5}) || to != (chart.Point{X: 4, Y: 2.5}) {
		t.Errorf("a leg across the box runs from %v to %v", from, to)
	}
	if _, _, inside := clip(chart.Point{X: -3, Y: 1}, chart.Point{X: 1, Y: -3}, box); inside {
		t.Error("a leg past the corner is inside")
	}
}

func TestAWrongTourOrFormatIsRefused(t *testing.T) {
	in := testinstance.New(t, oblong())
	if Write(io.Discard, in, coordinator.Result{Tour: tsp.Tour{0, 1, 9}}, SVG) == nil {
		t.Error("drew a tour of other cities")
	}
	if Write(io.Discard, in, coordinator.Result{Tour: tsp.Identity(4)}, "gif") == nil {
		t.Error("drew a GIF")
	}
}
