package format_test

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/atoll-tsp/atoll/solver/format"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

var tourFormats = []format.TourFormat{format.TourTSPLIB, format.TourJSON, format.TourGeoJSON, format.TourCSV}

func written(t testing.TB, in *tsp.Instance, tour tsp.Tour, as format.TourFormat) string {
	t.Helper()
	var out strings.Builder
	if err := format.WriteTour(&out, in, tour, as); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func wantTour(t *testing.T, in *tsp.Instance, content string, want tsp.Tour) {
	t.Helper()
	if got, err := format.ReadTour(strings.NewReader(content), "f", in); err != nil || !slices.Equal(got, want) {
		t.Errorf("%q gives %v and the error %v, want %v", content, got, err, want)
	}
}

func TestToursAsProgramsAndPeopleWriteThem(t *testing.T) {
	in := instance(t, stopsCSV, format.Options{})
	for _, content := range []string{
		"NAME : t\nTYPE : TOUR\nDIMENSION : 3\nTOUR_SECTION\n3\n1\n2\n-1\nEOF\n",
		"tour_section\r\n3 1 2 -1\r\n",
		"TOUR_SECTION\n2 0\n1",
		"3 1 2", "2,0,1", "[2, 0, 1]", "3 1 2 3", "3\n2 0 1\n", "# best so far\n3\n1\n2\n",
		"São Paulo\nOslo\nZürich\n",
		`{"tour": [3, 1, 2]}`,
		gzipped("\ufeff3 1 2"),
	} {
		wantTour(t, in, content, tsp.Tour{2, 0, 1})
	}
}

func TestFaultyToursAreRefusedWithLineAndCause(t *testing.T) {
	in := instance(t, stopsCSV, format.Options{})
	for content, start := range map[string]string{
		"1\n2\n2":      "f:3: the tour visits city 2 twice",
		"1\n2\n4":      "f:3: city 4 is outside 1..3",
		"1\n3":         "f:2: the tour has 2 cities and the instance has 3; city 2 is missing",
		"1 2 3 1 2":    "f:1: the tour has more cities than the instance",
		"1\ntwo\n3":    `f:2: "two" is not a city's number`,
		"Oslo\nBergen": `f:2: no city is named "Bergen"`,
	} {
		_, err := format.ReadTour(strings.NewReader(content), "f", in)
		wantError(t, err, start)
	}
	_, err := format.ReadTour(strings.NewReader("1 2 3 4"), "f", instance(t, edited(boxTSPLIB, "EOF", "FIXED_EDGES_SECTION\n1 3"), format.Options{}))
	wantError(t, err, "f: the tour lacks the fixed edge 1-3")
}

func TestEveryWrittenTourIsReadBack(t *testing.T) {
	awkward := edited(stopsCSV, "Oslo", "\"Oslo, \"\"S\"\"\nTrack 2\"")
	for _, content := range []string{boxTSPLIB, stopsCSV, roadsMatrix, awkward, "x,y\n1,2"} {
		in := instance(t, content, format.Options{})
		tour := tsp.Identity(in.Size())
		slices.Reverse(tour)
		for _, as := range tourFormats {
			if as.Check(in) == nil {
				wantTour(t, in, written(t, in, tour, as), tour)
			}
		}
	}
}

func TestAWrittenTourHasNamesAndLegs(t *testing.T) {
	def := read(t, edited(roadsMatrix, "Mill", "=Mill"), format.Options{}).Definition
	def.Route.Open = true
	in, err := tsp.New(def)
	if err != nil {
		t.Fatal(err)
	}
	const want = "\ufeffstop,city,name,leg,travelled\n1,3,'=Mill,21,0\n2,1,Depot,12.5,21\n3,2,Café,,33.5\n"
	if got := written(t, in, tsp.Tour{2, 0, 1}, format.TourCSV); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	var got struct {
		Length float64
		Stops  []struct{ Name string }
	}
	if err := json.Unmarshal([]byte(written(t, in, tsp.Tour{2, 0, 1}, format.TourJSON)), &got); err != nil || got.Length != 33.5 || got.Stops[2].Name != "Café" {
		t.Errorf("got %+v and the error %v", got, err)
	}
	wantError(t, format.TourGeoJSON.Check(in), "GeoJSON needs coordinates")
}

func TestAWrittenTourIsAnInstanceOfTheSameStops(t *testing.T) {
	in := instance(t, stopsCSV, format.Options{})
	wantSame(t, stopsCSV, map[string]string{
		"CSV":     written(t, in, tsp.Identity(3), format.TourCSV),
		"GeoJSON": written(t, in, tsp.Identity(3), format.TourGeoJSON),
	})
}

func TestLengthsAreShownExactly(t *testing.T) {
	in := &tsp.Instance{Definition: tsp.Definition{Decimals: 3}}
	for length, want := range map[int64]string{0: "0", 7: "0.007", -50: "-0.05", 20_000: "20", 1 << 60: "1152921504606846.976"} {
		if got := format.Length(in, length); got != want {
			t.Errorf("%d is shown as %s, want %s", length, got, want)
		}
	}
}

func TestFaultyJSONToursAreRefused(t *testing.T) {
	in := instance(t, stopsCSV, format.Options{})
	for content, start := range map[string]string{
		`{"tour": [3, 1, 2`:         "f: this is not JSON with",
		`{"tour": "3 1 2"}`:         "f: this is not JSON with",
		`[{"tour": [3, 1, 2]}]`:     "f: this is not JSON with",
		`{"tour": [3, 1, 2, 3, 1]}`: "f: the tour has more cities",
		`{"route": [3, 1, 2]}`:      "f: the tour has 0 cities",
	} {
		_, err := format.ReadTour(strings.NewReader(content), "f", in)
		wantError(t, err, start)
	}
}
