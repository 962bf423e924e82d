//go:build e2e

package install

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/internal/test/released"
	"github.com/atoll-tsp/atoll/internal/test/testcluster"
)

// Pieces of a spec.
const (
	frugal = "pods: {resources: {limits: {cpu: 100m}}}"
	// slow keeps improving for minutes, so a search that began again would show in its best length.
	slow       = "instance: {generate: {cities: 300}}, algorithm: {variant: PMX}, " + frugal
	remembered = "instance: {generate: {cities: 100}}, memory: {name: depot}, " + frugal
)

const trial = `
apiVersion: atoll-tsp.io/v1alpha1
kind: TSPBenchmark
metadata: {name: trial}
spec:
  instances: [{name: grid, generate: {shape: Grid, cities: 36}}]
  seeds: [1, 2]
  template: {stop: {timeLimit: 1m}, ` + frugal + `}`

func TestAnUpgradeFromTheReleaseKeepsAllAndRunsNothingAgain(t *testing.T) {
	t.Parallel()
	last := buildLastRelease(t)
	c := newCluster(t, "default")
	c.run("cluster", "import", last.imageArchive())
	c.installWithoutMirror(last)

	c.apply("finished", "{"+remembered+", stop: {generations: 20}}")
	c.apply("suspended", "{"+slow+", stop: {timeLimit: 1h}}")
	c.applyManifest(trial)
	finished := c.await("finished", "to succeed", succeeded)
	c.await("suspended", "to have a tour", searchingPast(0))
	c.patch("tspsolve/suspended", `{"suspend": true}`)
	c.await("suspended", "to be suspended", func(s v1alpha1.TSPSolveStatus) bool {
		return s.Phase == v1alpha1.PhaseSuspended && c.podsOf("suspended") == ""
	})
	cells := c.awaitCells(2)
	c.eventually("the memory to hold a case", func() error { return nonEmpty(c.memory()) })
	resting := append([]string{"finished", "suspended"}, cells...)

	// These end by themselves, in the release's pods, so their limit must outlast the upgrade.
	running := map[string]int32{"one-island": 1, "two-islands": 2}
	// These have the release's Job, but get a node only after the upgrade.
	waiting := map[string]int32{"one-waiting": 1, "two-waiting": 2}
	for name, islands := range waiting {
		c.apply(name, fmt.Sprintf("{instance: {generate: {shape: Grid, cities: 36}}, islands: %d, "+
			"pods: {nodeSelector: {upgraded: 'true'}, resources: {requests: {cpu: 10m}}}}", islands))
		c.eventually(name+" to have a pod", func() error { return nonEmpty(c.podsOf(name)) })
	}
	for name, islands := range running {
		c.apply(name, fmt.Sprintf("{%s, islands: %d, stop: {timeLimit: 3m}}", slow, islands))
	}
	statusBefore, podsBefore := map[string]v1alpha1.TSPSolveStatus{}, map[string]string{}
	for name, islands := range running {
		statusBefore[name] = c.await(name, "to search on all islands", func(s v1alpha1.TSPSolveStatus) bool {
			return searchingPast(0)(s) && s.Islands.Active == islands
		})
		podsBefore[name] = c.podsOf(name)
	}
	before := c.takeStock(resting)

	c.installWithoutMirror(newer)

	for name := range running {
		inherited := c.await(name, "to be running", searchingPast(0))
		c.await(name, "to be reported on by the new manager", searchingPast(inherited.Generations))
		if pods := c.podsOf(name); pods != podsBefore[name] {
			t.Errorf("the upgrade replaced the pods of %s: %s, then %s", name, podsBefore[name], pods)
		}
	}
	c.kubectl("label", "nodes", "--all", "upgraded=true")
	for name := range waiting {
		if s := c.await(name, "to succeed", succeeded); s.Run != 1 || *s.BestLength != *s.Optimum {
			t.Errorf("%s ended run %d at %v, want the optimum %v", name, s.Run, *s.BestLength, *s.Optimum)
		}
	}
	if diff := cmp.Diff(before, c.takeStock(resting)); diff != "" {
		t.Fatalf("-before the upgrade +after:\n%s", diff)
	}

	c.checkResumes("suspended", before.Solves["suspended"].Outcome)
	c.checkRecalls(*finished.BestLength)
	c.patch("tspbenchmark/trial", `{"seeds": [1, 2, 3]}`)
	c.awaitCells(3)
	for _, name := range append(cells, "finished") {
		if diff := cmp.Diff(before.Solves[name], c.stateOf(name)); diff != "" {
			t.Errorf("%s changed while others ran:\n%s", name, diff)
		}
	}

	for name, was := range statusBefore {
		is := c.await(name, "to succeed", succeeded)
		if is.Run != was.Run || is.Attempt != was.Attempt || *is.BestLength > *was.BestLength || c.stateOf(name).Tour == "" {
			t.Errorf("%s went from %v in run %d, attempt %d, to %v in run %d, attempt %d",
				name, *was.BestLength, was.Run, was.Attempt, *is.BestLength, is.Run, is.Attempt)
		}
	}
}

// buildLastRelease has the released commit make its own image and manifest.
func buildLastRelease(t *testing.T) release {
	t.Helper()
	source, err := released.Source(testcluster.Path("."))
	if err != nil {
		t.Fatal(err)
	}
	r := release{version: "v0.0.0-released", dir: t.TempDir()}
	runIn(t, source, "go", "run", "./hack/release", "-version", r.version, "-platforms", platform, "-out", r.dir, "dist")
	return r
}

func (c *cluster) installWithoutMirror(r release) {
	c.t.Helper()
	text, err := os.ReadFile(r.manifest())
	c.must(err)
	const flag = "        - --leader-elect\n"
	if !strings.Contains(string(text), flag) {
		c.t.Fatalf("%s has no line %q to add a flag after", r.manifest(), flag)
	}
	_, err = c.try(strings.Replace(string(text), flag, flag+"        - --tsplib-mirror=\n", 1), "kubectl", "apply", "--filename", "-")
	c.must(err)
	c.awaitManager(testcluster.OperatorNamespace, r)
}

func (c *cluster) applyManifest(text string) {
	c.t.Helper()
	_, err := c.try(text, "kubectl", "apply", "--namespace", c.namespace, "--filename", "-")
	c.must(err)
}

func (c *cluster) patch(object, spec string) {
	c.t.Helper()
	c.kubectl("patch", object, "--type=merge", "--patch", `{"spec": `+spec+`}`)
}

func searchingPast(generations int64) func(v1alpha1.TSPSolveStatus) bool {
	return func(s v1alpha1.TSPSolveStatus) bool {
		return s.Phase == v1alpha1.PhaseRunning && s.BestLength != nil && s.Generations > generations
	}
}

func nonEmpty(text string) error {
	if text == "" {
		return os.ErrNotExist
	}
	return nil
}

// awaitCells waits until the benchmark has succeeded with so many cells, and returns their names.
func (c *cluster) awaitCells(count int) []string {
	c.t.Helper()
	c.eventually("the benchmark to succeed", func() error {
		got := c.kubectl("get", "tspbenchmark", "trial", "--output", "jsonpath={.status.phase} {.status.cells.succeeded}")
		if got != fmt.Sprint("Succeeded ", count) {
			return fmt.Errorf("its phase and finished cells are %s", got)
		}
		return nil
	})
	return strings.Fields(c.kubectl("get", "tspsolves", "--selector", v1alpha1.LabelBenchmark+"=trial", "--output", "jsonpath={.items[*].metadata.name}"))
}

func (c *cluster) checkResumes(name string, suspended v1alpha1.Outcome) {
	c.t.Helper()
	c.patch("tspsolve/"+name, `{"suspend": false}`)
	resumed := c.await(name, "to improve on its tour", func(s v1alpha1.TSPSolveStatus) bool {
		if s.Run != suspended.Run || s.BestLength == nil || *s.BestLength > *suspended.BestLength || s.Generations < suspended.Generations {
			c.t.Fatalf("%s was suspended at %v after %d generations, and now has the status %+v", name, *suspended.BestLength, suspended.Generations, s)
		}
		return *s.BestLength < *suspended.BestLength
	})
	if resumed.Elapsed.Duration < suspended.Elapsed.Duration {
		c.t.Errorf("the clock of %s went back from %v to %v", name, suspended.Elapsed, resumed.Elapsed)
	}
	c.kubectl("delete", "tspsolve", name)
}

// checkRecalls relies on one generation of PMX being, by itself, several times worse than any good tour.
func (c *cluster) checkRecalls(length float64) {
	c.t.Helper()
	c.apply("recall", "{"+remembered+", algorithm: {variant: PMX}, stop: {generations: 1}}")
	if s := c.await("recall", "to succeed", succeeded); s.Memory == nil || s.Memory.Injected == 0 || *s.BestLength > length {
		c.t.Errorf("a solve of a remembered instance ended at %v with the memory %+v, want at most %v", *s.BestLength, s.Memory, length)
	}
}
