package cli

import (
	"context"
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/sync/errgroup"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/internal/command/kube"
	"github.com/atoll-tsp/atoll/internal/command/report"
)

const parallelReads = 8

type reportOptions struct {
	cluster kube.Flags
	to      string
	cells   bool
}

func reportFormats() []string { return []string{"table", "markdown", "csv", "html"} }

func reportCommand() *cobra.Command {
	var o reportOptions
	cmd := &cobra.Command{
		Use:   "report BENCHMARK",
		Short: "Sum up a benchmark as a table or a web page",
		Long: `Sum up a benchmark's results so far, with a row for each instance, algorithm and
island count. The HTML page adds charts of convergence and gaps, and stands alone.`,
		Example:           "  kubectl atoll report variants\n  kubectl atoll report variants -o variants.html",
		Args:              arguments("BENCHMARK"),
		ValidArgsFunction: completeObject(&o.cluster, kube.Benchmarks),
		RunE:              o.run,
	}
	cmd.Flags().StringVarP(&o.to, "output", "o", "table", "a `FORMAT` for stdout (table, markdown, csv or html), or a file that ends in .txt, .md, .csv or .html")
	cmd.Flags().BoolVar(&o.cells, "cells", false, "give CSV with a line for each solve instead")
	completeFlag(cmd, "output", reportFormats()...)
	addClusterFlags(cmd, &o.cluster)
	return cmd
}

func (o *reportOptions) run(cmd *cobra.Command, args []string) error {
	out, err := outputOf(o.to, reportFormats(), map[string]string{"txt": "table", "md": "markdown", "htm": "html"})
	if err != nil {
		return err
	}
	if o.cells && cmd.Flags().Changed("output") && out.format != "csv" {
		return badInputf("--cells gives CSV, not %s", out.format)
	}
	client, err := o.cluster.Connect()
	if err != nil {
		return err
	}
	ctx := cmd.Context()
	benchmark, err := client.Benchmark(ctx, args[0])
	switch {
	case err != nil:
		return err
	case len(benchmark.Status.Rows) == 0 || benchmark.Status.ResultsRef == nil:
		return fmt.Errorf("benchmark %s has no results yet", benchmark.Name)
	case benchmark.Status.Cells.Succeeded < benchmark.Status.Cells.Total:
		warn(cmd, report.Standing(benchmark))
	}
	return out.write(cmd, func(w io.Writer) error {
		switch {
		case o.cells:
			results, err := resultsOf(ctx, client, benchmark)
			if err == nil {
				_, err = io.WriteString(w, results)
			}
			return err
		case out.format == "html":
			runs, err := runsOf(ctx, client, benchmark)
			if err != nil {
				return err
			}
			return report.HTML(w, benchmark, runs)
		case out.format == "csv":
			return report.CSV(w, benchmark)
		case out.format == "markdown":
			return report.Markdown(w, benchmark)
		default:
			return report.Text(w, benchmark)
		}
	})
}

func resultsOf(ctx context.Context, client *kube.Client, benchmark *v1alpha1.TSPBenchmark) (string, error) {
	cm, err := client.ConfigMap(ctx, benchmark.Status.ResultsRef.Name)
	return cm.Data[v1alpha1.ResultsKey], err
}

// countedCells returns the solves that the benchmark's rows sum up: those that
// have succeeded and are in its results. Others await an edit.
func countedCells(ctx context.Context, client *kube.Client, benchmark *v1alpha1.TSPBenchmark) ([]v1alpha1.TSPSolve, error) {
	results, err := resultsOf(ctx, client, benchmark)
	if err != nil {
		return nil, err
	}
	lines, err := csv.NewReader(strings.NewReader(results)).ReadAll()
	if err != nil || len(lines) == 0 || !slices.Contains(lines[0], "solve") {
		return nil, fmt.Errorf("%s of ConfigMap %s is damaged", v1alpha1.ResultsKey, benchmark.Status.ResultsRef.Name)
	}
	column, counted := slices.Index(lines[0], "solve"), map[string]bool{}
	for _, line := range lines[1:] {
		counted[line[column]] = true
	}
	cells, err := client.Cells(ctx, benchmark)
	return slices.DeleteFunc(cells, func(cell v1alpha1.TSPSolve) bool {
		return !counted[cell.Name] || cell.Status.Phase != v1alpha1.PhaseSucceeded
	}), err
}

func runsOf(ctx context.Context, client *kube.Client, benchmark *v1alpha1.TSPBenchmark) ([]report.Run, error) {
	cells, err := countedCells(ctx, client, benchmark)
	if err != nil {
		return nil, err
	}
	runs := make([]report.Run, len(cells))
	reads, ctx := errgroup.WithContext(ctx)
	reads.SetLimit(parallelReads)
	for i, cell := range cells {
		reads.Go(func() error {
			stored, err := recordOf(ctx, client, cell.Status.ResultRef)
			runs[i] = report.Run{
				Instance: cell.Labels[v1alpha1.LabelInstance], Algorithm: cell.Labels[v1alpha1.LabelAlgorithm],
				Islands: cell.Spec.Islands, Seed: cell.Labels[v1alpha1.LabelSeed], Cities: stored.Instance.Cities,
				Progress: stored.Progress, History: stored.History,
			}
			return err
		})
	}
	return runs, reads.Wait()
}
