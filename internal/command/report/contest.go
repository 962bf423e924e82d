package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/internal/base/chart"
	"github.com/atoll-tsp/atoll/internal/base/phrase"
	"github.com/atoll-tsp/atoll/solver/coordinator"
)

// contest is the rows of one instance.
type contest struct {
	entrants []entrant
	cities   int
	// base is the one length that all gaps are measured against, so that they
	// can be compared, and basis names it. It is zero if there are no runs.
	base  int64
	basis string
}

// entrant is an algorithm on a number of islands.
type entrant struct {
	row    v1alpha1.BenchmarkRow
	name   string
	colour chart.Colour
	runs   []Run
}

// palette gives an entrant the same colour on every instance.
type palette map[entry]chart.Colour

type entry struct {
	algorithm string
	islands   int32
}

func newPalette(rows []v1alpha1.BenchmarkRow) palette {
	hues := []chart.Colour{0x2563c9, 0xea7a0c, 0x0d9488, 0xdb2777, 0x7c3aed, 0x65a30d, 0x92400e, 0x38bdf8, 0xeab308, 0x475569}
	p := palette{}
	for _, row := range rows {
		if key := (entry{row.Algorithm, row.Islands}); p[key] == 0 {
			p[key] = hues[len(p)%len(hues)].Mix(chart.Paper, 0.3*float64(len(p)/len(hues)%3))
		}
	}
	return p
}

func newContest(rows []v1alpha1.BenchmarkRow, runs []Run, colours palette) contest {
	var c contest
	var results []coordinator.Progress
	oneCount := !slices.ContainsFunc(rows, func(row v1alpha1.BenchmarkRow) bool { return row.Islands != rows[0].Islands })
	for _, row := range rows {
		e := entrant{row: row, name: phrase.Shorten(row.Algorithm, 20), colour: colours[entry{row.Algorithm, row.Islands}]}
		if !oneCount {
			e.name += fmt.Sprintf(" × %d", row.Islands)
		}
		for _, run := range runs {
			if run.Instance == row.Instance && run.Algorithm == row.Algorithm && run.Islands == row.Islands && run.HasTour {
				e.runs, results, c.cities = append(e.runs, run), append(results, run.Progress), run.Cities
			}
		}
		c.entrants = append(c.entrants, e)
	}
	if len(results) > 0 {
		c.base, c.basis = baseOf(results)
	}
	return c
}

// baseOf returns the optimum, else the highest lower bound, else the shortest length found.
func baseOf(results []coordinator.Progress) (int64, string) {
	shortest, bound := int64(math.MaxInt64), int64(0)
	for _, r := range results {
		if shortest = min(shortest, r.BestLength); r.LowerBound != nil {
			bound = max(bound, *r.LowerBound)
		}
	}
	switch optimum := results[0].Optimum; {
	case optimum != nil && optimum.Length <= shortest:
		return optimum.Length, phrase.Basis(optimum.Basis)
	case bound > 0:
		return bound, phrase.Basis(coordinator.BasisLowerBound)
	default:
		return shortest, "the best tour found"
	}
}

func (c contest) size() string {
	if c.cities == 0 {
		return ""
	}
	return phrase.Count(c.cities, "city", "cities")
}

func (c contest) gapOf(length int64) float64 { return 100 * float64(length-c.base) / float64(c.base) }

// medianCurve returns an entrant's median gap at each time when it fell, from
// when enough of its runs had a tour. A run that has ended keeps its last gap.
func (c contest) medianCurve(e entrant) []chart.Point {
	type step struct {
		run int
		coordinator.Improvement
	}
	var steps []step
	for i, run := range e.runs {
		for _, improvement := range run.History {
			steps = append(steps, step{i, improvement})
		}
	}
	slices.SortStableFunc(steps, func(a, b step) int { return cmp.Compare(a.Elapsed, b.Elapsed) })
	var curve []chart.Point
	gaps, last := slices.Repeat([]float64{math.Inf(1)}, len(e.runs)), math.Inf(1)
	sorted := slices.Clone(gaps)
	for _, s := range steps {
		at, _ := slices.BinarySearch(sorted, gaps[s.run])
		sorted, gaps[s.run] = slices.Delete(sorted, at, at+1), c.gapOf(s.Length)
		at, _ = slices.BinarySearch(sorted, gaps[s.run])
		sorted = slices.Insert(sorted, at, gaps[s.run])
		if median := (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2; median < last {
			if len(curve) > 0 && curve[len(curve)-1].X == s.Elapsed.Seconds() {
				curve = curve[:len(curve)-1]
			}
			curve, last = append(curve, chart.Point{X: s.Elapsed.Seconds(), Y: median}), median
		}
	}
	return curve
}
