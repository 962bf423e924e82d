package report

import (
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/internal/base/chart"
	"github.com/atoll-tsp/atoll/solver/coordinator"
)

func benchmark() *v1alpha1.TSPBenchmark {
	b := &v1alpha1.TSPBenchmark{ObjectMeta: metav1.ObjectMeta{Name: "trial"}}
	b.Status.Cells = v1alpha1.CellCounts{Total: 6, Succeeded: 3, Failed: 2}
	b.Status.Rows = []v1alpha1.BenchmarkRow{
		{
			Instance: "big", Algorithm: "eax", Islands: 2, Succeeded: 3, OptimumHits: 1, GapBasis: v1alpha1.GapBasisOptimum,
			BestLength: new(142382641.0), MeanLength: new(142382700.25), StandardDeviation: new(51.0), MeanGapPercent: new(0.0001),
			MedianTimeToBest: &metav1.Duration{Duration: 1500 * time.Millisecond},
		},
		{Instance: "broken", Algorithm: "eax", Islands: 2, Failed: 2},
	}
	return b
}

// run finds each of some lengths a second after the one before.
func run(lengths ...int64) Run {
	r := Run{Instance: "big", Algorithm: "eax", Islands: 2, Cities: 9}
	for _, length := range lengths {
		r.HasTour, r.BestLength, r.Elapsed = true, length, r.Elapsed+time.Second
		r.History = append(r.History, coordinator.Improvement{Elapsed: r.Elapsed, Length: length})
	}
	return r
}

func TestTablesShowEveryRowInFull(t *testing.T) {
	for want, write := range map[string]func(io.Writer, *v1alpha1.TSPBenchmark) error{`
INSTANCE   ALGORITHM   ISLANDS   RUNS            BEST        MEAN          SD     GAP%     BASIS     OPTIMAL   TIME TO BEST
big        eax         2         3               142382641   142382700.2   51.0   0.0001   Optimum   1/3       1.50s
broken     eax         2         0 (+2 failed)   -           -             -      -        -         -         -
`: Text, `
| Instance | Algorithm | Islands | Runs | Best | Mean | SD | Gap% | Basis | Optimal | Time to best |
| --- | --- | --: | --: | --: | --: | --: | --: | --- | --: | --: |
| big | eax | 2 | 3 | 142382641 | 142382700.2 | 51.0 | 0.0001 | Optimum | 1/3 | 1.50s |
| broken | eax | 2 | 0 (+2 failed) | - | - | - | - | - | - | - |
`: Markdown, `
instance,algorithm,islands,succeeded,failed,bestLength,meanLength,standardDeviation,meanGapPercent,gapBasis,optimumHits,medianSecondsToBest
big,eax,2,3,0,142382641,142382700.25,51,0.0001,Optimum,1,1.5
broken,eax,2,0,2,,,,,,0,
`: CSV} {
		var got strings.Builder
		if err := write(&got, benchmark()); err != nil || "\n"+got.String() != want {
			t.Errorf("%v: got\n%swant%s", err, &got, want)
		}
	}
}

func TestThePageStandsAloneAndKeepsNamesAsText(t *testing.T) {
	const name = "<script>"
	b, only := benchmark(), run(120, 100)
	b.Name, b.Status.Rows[0].Algorithm, only.Algorithm, only.Seed = name, name, name, name
	var file strings.Builder
	if err := HTML(&file, b, []Run{only}); err != nil {
		t.Fatal(err)
	}
	for part, want := range map[string]int{
		"<section>": 2, "<svg": 2, "3 of 6 solves have succeeded and 2 failed so far": 1,
		name: 0, "src=": 0, "href=": 0, "url(": 0, "NaN": 0, "%!": 0,
	} {
		if got := strings.Count(file.String(), part); got != want {
			t.Errorf("the page has %q %d times, want %d", part, got, want)
		}
	}
}

func TestTheCurveIsTheMedianOfTheSeeds(t *testing.T) {
	c := newContest(benchmark().Status.Rows[:1], []Run{run(150, 140, 100), run(130), run(200, 110, 105, 101)}, nil)
	want := []chart.Point{{X: 1, Y: 50}, {X: 2, Y: 30}, {X: 3, Y: 5}, {X: 4, Y: 1}}
	if got := c.medianCurve(c.entrants[0]); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAllGapsOfAnInstanceHaveOneBase(t *testing.T) {
	weak, strong := run(120).Progress, run(110).Progress
	check := func(wantBase int64, wantBasis string) {
		t.Helper()
		if base, basis := baseOf([]coordinator.Progress{weak, strong}); base != wantBase || basis != wantBasis {
			t.Errorf("the base is %s, %d; want %s, %d", basis, base, wantBasis, wantBase)
		}
	}
	check(110, "the best tour found")
	weak.LowerBound, strong.LowerBound = new(int64(90)), new(int64(95))
	check(95, "the lower bound")
	weak.Optimum = &coordinator.Optimum{Length: 115}
	check(95, "the lower bound")
	weak.Optimum.Length = 100
	check(100, "the optimum")
}
