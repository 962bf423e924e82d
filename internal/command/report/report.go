// Package report presents a benchmark's results.
package report

import (
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
)

// Text writes the benchmark's rows in aligned columns.
func Text(w io.Writer, benchmark *v1alpha1.TSPBenchmark) error {
	columns := tabwriter.NewWriter(w, 0, 0, 3, ' ', 0)
	fmt.Fprintln(columns, strings.ToUpper(strings.Join(headings(), "\t")))
	for _, row := range benchmark.Status.Rows {
		fmt.Fprintln(columns, strings.Join(cellsOf(row), "\t"))
	}
	return columns.Flush()
}

// Markdown writes the benchmark's rows as a table.
func Markdown(w io.Writer, benchmark *v1alpha1.TSPBenchmark) error {
	var b strings.Builder
	line := func(cells []string) { b.WriteString("| " + strings.Join(cells, " | ") + " |\n") }
	line(headings())
	line([]string{"---", "---", "--:", "--:", "--:", "--:", "--:", "--:", "---", "--:", "--:"})
	for _, row := range benchmark.Status.Rows {
		line(cellsOf(row))
	}
	_, err := io.WriteString(w, b.String())
	return err
}

// CSV writes the benchmark's rows unrounded, under status's field names. The
// API admits no name that a spreadsheet would take for a formula.
func CSV(w io.Writer, benchmark *v1alpha1.TSPBenchmark) error {
	lines := [][]string{{
		"instance", "algorithm", "islands", "succeeded", "failed", "bestLength", "meanLength",
		"standardDeviation", "meanGapPercent", "gapBasis", "optimumHits", "medianSecondsToBest",
	}}
	for _, row := range benchmark.Status.Rows {
		lines = append(lines, []string{
			row.Instance, row.Algorithm, whole(row.Islands), whole(row.Succeeded), whole(row.Failed),
			decimal(row.BestLength, -1), decimal(row.MeanLength, -1), decimal(row.StandardDeviation, -1),
			decimal(row.MeanGapPercent, -1), string(row.GapBasis), whole(row.OptimumHits), decimal(secondsToBest(row), -1),
		})
	}
	return csv.NewWriter(w).WriteAll(lines)
}

// Standing says how far the benchmark has come.
func Standing(benchmark *v1alpha1.TSPBenchmark) string {
	cells := benchmark.Status.Cells
	text := fmt.Sprintf("%d of %d solves have succeeded", cells.Succeeded, cells.Total)
	if cells.Failed > 0 {
		text += fmt.Sprintf(" and %d failed", cells.Failed)
	}
	if !benchmark.Status.Phase.Finished() {
		text += " so far"
	}
	return text
}

func headings() []string {
	return []string{"Instance", "Algorithm", "Islands", "Runs", "Best", "Mean", "SD", "Gap%", "Basis", "Optimal", "Time to best"}
}

func cellsOf(row v1alpha1.BenchmarkRow) []string {
	runs, hits, seconds := whole(row.Succeeded), "", decimal(secondsToBest(row), 2)
	if row.Failed > 0 {
		runs += fmt.Sprintf(" (+%d failed)", row.Failed)
	}
	// A tour above the lower bound may be optimal all the same.
	if row.OptimumHits > 0 || row.Succeeded > 0 && row.GapBasis != "" && row.GapBasis != v1alpha1.GapBasisLowerBound {
		hits = fmt.Sprintf("%d/%d", row.OptimumHits, row.Succeeded)
	}
	if seconds != "" {
		seconds += "s"
	}
	places := 1
	if row.MeanLength != nil && *row.MeanLength != 0 { // short tours keep five figures
		places = max(1, 4-int(math.Floor(math.Log10(math.Abs(*row.MeanLength)))))
	}
	cells := []string{
		row.Instance, row.Algorithm, whole(row.Islands), runs,
		decimal(row.BestLength, -1), decimal(row.MeanLength, places), decimal(row.StandardDeviation, places),
		decimal(row.MeanGapPercent, 4), string(row.GapBasis), hits, seconds,
	}
	for i, cell := range cells {
		if cell == "" {
			cells[i] = "-"
		}
	}
	return cells
}

func secondsToBest(row v1alpha1.BenchmarkRow) *float64 {
	if row.MedianTimeToBest == nil {
		return nil
	}
	return new(float64(row.MedianTimeToBest.Microseconds()) / 1e6)
}

func whole(n int32) string { return strconv.Itoa(int(n)) }

func decimal(x *float64, places int) string {
	if x == nil {
		return ""
	}
	return strconv.FormatFloat(*x, 'f', places, 64)
}
