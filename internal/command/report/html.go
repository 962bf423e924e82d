package report

import (
	_ "embed" // for the style sheet
	"fmt"
	"html"
	"io"
	"slices"
	"strings"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/solver/coordinator"
)

//go:embed report.css
var styleSheet string

// Run is what one of a benchmark's solves found.
type Run struct {
	Instance, Algorithm string
	Islands             int32
	Seed                string
	Cities              int
	coordinator.Progress
	History []coordinator.Improvement
}

// page is HTML under way. It stands in for html/template, whose reflection would
// keep the linker from dropping any exported method of the program.
type page struct{ strings.Builder }

// add writes markup, with texts escaped into it.
func (p *page) add(markup string, texts ...string) {
	escaped := make([]any, len(texts))
	for i, text := range texts {
		escaped[i] = html.EscapeString(text)
	}
	fmt.Fprintf(p, markup+"\n", escaped...)
}

// HTML writes one page, with no script and no outside file, that has a table and
// two charts for each instance.
func HTML(w io.Writer, benchmark *v1alpha1.TSPBenchmark, runs []Run) error {
	var p page
	p.add(`<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">`)
	p.add(`<meta name="viewport" content="width=device-width, initial-scale=1"><title>%s</title>`, benchmark.Name)
	p.WriteString("<style>\n" + styleSheet + "</style></head><body>\n")
	p.add(`<h1>%s</h1><p>%s. %s</p>`, benchmark.Name, Standing(benchmark), rulesOf(benchmark.Spec.Template.Stop))
	colours := newPalette(benchmark.Status.Rows)
	for rows := benchmark.Status.Rows; len(rows) > 0; {
		end := slices.IndexFunc(rows, func(row v1alpha1.BenchmarkRow) bool { return row.Instance != rows[0].Instance })
		if end < 0 {
			end = len(rows)
		}
		p.section(newContest(rows[:end], runs, colours))
		rows = rows[end:]
	}
	p.add(`<footer>SD is the sample standard deviation of the lengths, Gap%% their mean gap, and time to best the median over seeds.</footer>`)
	p.add(`</body></html>`)
	_, err := io.WriteString(w, p.String())
	return err
}

func (p *page) section(c contest) {
	p.add(`<section><h2>%s <small>%s</small></h2><div class="scroll"><table><thead><tr>`, c.entrants[0].row.Instance, c.size())
	for _, heading := range headings()[1:] {
		p.add(`<th>%s</th>`, heading)
	}
	p.add(`</tr></thead><tbody>`)
	for _, e := range c.entrants {
		p.add(`<tr><td><i style="background:%s"></i>%s</td>`, fmt.Sprintf("#%06x", e.colour), e.row.Algorithm)
		for _, cell := range cellsOf(e.row)[2:] {
			p.add(`<td>%s</td>`, cell)
		}
		p.add(`</tr>`)
	}
	p.add(`</tbody></table></div>`)
	if c.base > 0 {
		p.add(`<div class="charts"><figure><figcaption>Convergence <small>median gap to %s over time</small></figcaption>`, c.basis)
		p.Write(c.convergence().SVG())
		p.add(`</figure><figure><figcaption>Final gap <small>a dot for each seed, a bar at the mean</small></figcaption>`)
		p.Write(c.finalGaps().SVG())
		p.add(`</figure></div>`)
	}
	p.add(`</section>`)
}

func rulesOf(stop v1alpha1.Stop) string {
	var rules []string
	if stop.TimeLimit != nil {
		rules = append(rules, "after "+stop.TimeLimit.Duration.String())
	}
	if stop.Generations > 0 {
		rules = append(rules, fmt.Sprintf("after %d generations", stop.Generations))
	}
	if stop.Stagnation != nil {
		rules = append(rules, "after "+stop.Stagnation.Duration.String()+" without a gain")
	}
	if stop.TargetLength != nil {
		rules = append(rules, "at a length of "+decimal(stop.TargetLength, -1))
	}
	if stop.TargetGapPercent != nil {
		rules = append(rules, "at a gap of "+decimal(stop.TargetGapPercent, -1)+"%")
	}
	if rules == nil {
		rules = []string{"on convergence"}
	}
	return "Each stops " + strings.Join(rules, ", ") + ", or at a proven optimum."
}
