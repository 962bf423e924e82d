package tspbenchmark

import (
	"encoding/csv"
	"strconv"
	"strings"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
)

// resultsHeader is read by users' scripts: columns may be added at its end, and
// never renamed or moved.
const resultsHeader = "instance,algorithm,islands,seed,phase,reason,cities,bestLength,optimum,lowerBound," +
	"gapPercent,gapBasis,secondsToBest,seconds,generations,migrations,solve\n"

func resultsName(benchmark *v1alpha1.TSPBenchmark) string { return benchmark.Name + "-results" }

// results is a CSV file with a line for each cell that has ended. No field needs
// quoting: all are numbers, or names that the API has validated.
func (g grid) results() string {
	var file strings.Builder
	file.WriteString(resultsHeader)
	for _, r := range g.rows {
		for _, c := range r.cells {
			if c.ended() {
				file.WriteString(strings.Join(c.result(), ",") + "\n")
			}
		}
	}
	return file.String()
}

func (c *cell) result() []string {
	status := &c.solve.Status
	reason := string(status.StopReason)
	if failure := stallOf(c.solve); failure != nil {
		reason = failure.Reason
	}
	return []string{
		c.row.instance.Name, c.row.algorithm.Name, whole(c.row.islands), whole(c.seed),
		string(status.Phase), reason, whole(status.Cities),
		decimal(status.BestLength), decimal(status.Optimum), decimal(status.LowerBound),
		decimal(status.GapPercent), string(status.GapBasis),
		seconds(status.TimeToBest), seconds(status.Elapsed),
		whole(status.Generations), whole(status.Migrations), c.name,
	}
}

func whole[N int32 | int64](n N) string { return strconv.FormatInt(int64(n), 10) }

func decimal(x *float64) string {
	if x == nil {
		return ""
	}
	return strconv.FormatFloat(*x, 'f', -1, 64)
}

func seconds(d *metav1.Duration) string {
	if d == nil {
		return ""
	}
	return strconv.FormatFloat(d.Seconds(), 'f', 3, 64)
}

// comparison says how a stored results file relates to a grid's own results.
type comparison int

const (
	// resultsReproduced means that the grid's cells have every length in the file.
	resultsReproduced comparison = iota
	// resultsUndecided means that some cell in the file has not ended.
	resultsUndecided
	// resultsForeign means that the file holds something that the grid's results would not.
	resultsForeign
)

// The columns of resultsHeader that compare reads.
const (
	phaseColumn  = 4
	lengthColumn = 7
	solveColumn  = 16
)

// compare judges a file by its content, since a results ConfigMap does not say
// which spec it was made for. A failed cell's line holds no result to lose.
func (g grid) compare(file string) comparison {
	lines, err := csv.NewReader(strings.NewReader(file)).ReadAll()
	if err != nil || !strings.HasPrefix(file, strings.TrimSpace(resultsHeader)) {
		return resultsForeign
	}
	cells := map[string]*cell{}
	for _, c := range g.inTurn() {
		cells[c.name] = c
	}
	outcome := resultsReproduced
	for _, line := range lines[1:] {
		switch c := cells[line[solveColumn]]; {
		case c == nil:
			return resultsForeign
		case line[phaseColumn] != string(v1alpha1.PhaseSucceeded):
		case !c.ended():
			outcome = resultsUndecided
		case line[lengthColumn] != decimal(c.solve.Status.BestLength):
			return resultsForeign
		}
	}
	return outcome
}
