//go:build e2e

package e2e

import (
	"bufio"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/yaml"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/internal/test/testcluster"
	"github.com/atoll-tsp/atoll/internal/test/testinstance"
)

func TestFourIslandsTakePr2392FromApplyToItsOptimum(t *testing.T) {
	file, err := os.ReadFile(testinstance.Path(t, "pr2392.tsp"))
	ns := parallel(t)
	ns.Must(err)

	// Status moves every two seconds, and the whole search can take less. So the
	// islands get next to no CPU until they have been seen at work.
	ns.Apply(`
apiVersion: atoll-tsp.io/v1alpha1
kind: TSPSolve
metadata: {name: pr2392}
spec:
  instance: {tsplib: pr2392}
  islands: 4
  stop: {timeLimit: 5m}
  pods:
    resources: {requests: {cpu: 10m}, limits: {cpu: 20m}}`)
	watch := testcluster.Command(t.Context(), "kubectl", "--namespace", ns.Name, "get", "tspsolves", "--watch")
	table, err := watch.StdoutPipe()
	ns.Must(err)
	ns.Must(watch.Start())
	t.Cleanup(func() { _ = watch.Wait() }) // The test's end kills it.

	var islands []corev1.Pod
	for index := range 4 {
		islands = append(islands, ns.Island("pr2392", index))
	}
	first := ns.Await("pr2392", "a tour", func(s *v1alpha1.TSPSolve) bool { return s.Status.BestLength != nil })
	ns.Await("pr2392", "a better tour, and migrants on every island", func(s *v1alpha1.TSPSolve) bool {
		progress := s.Status.Islands.Progress
		return *s.Status.BestLength < *first.Status.BestLength && len(progress) == len(islands) &&
			!slices.ContainsFunc(progress, func(island v1alpha1.IslandProgress) bool { return island.Immigrants == 0 })
	})
	for _, pod := range islands {
		more := client.RawPatch(types.JSONPatchType, []byte(`[{"op": "replace", "path": "/spec/containers/0/resources/limits/cpu", "value": "1"}]`))
		ns.Must(client.IgnoreNotFound(ns.Client.SubResource("resize").Patch(t.Context(), &pod, more)))
	}
	parseCities(string(file)).awaitResult(t, ns, "pr2392")

	const header = "NAME INSTANCE CITIES VARIANT ISLANDS PHASE BEST GAP% AGE"
	lines := bufio.NewScanner(table)
	if lines.Scan(); strings.Join(strings.Fields(lines.Text()), " ") != header {
		t.Fatalf("the table begins %q", lines.Text())
	}
	var row []string
	var bests []int
	for !slices.Contains(row, "Succeeded") && lines.Scan() {
		if row = strings.Fields(lines.Text()); len(row) == len(strings.Fields(header)) {
			best, err := strconv.Atoi(row[6])
			ns.Must(err)
			bests = append(bests, best)
		}
	}
	if got, want := strings.Join(row, " "), "pr2392 pr2392 2392 EAX 4 Succeeded 378032 0 "; !strings.HasPrefix(got, want) {
		t.Errorf("the table ends %q, want %q", got, want)
	}
	if len(slices.Compact(bests)) < 2 {
		t.Errorf("BEST was not seen to fall: %v", bests)
	}

	ns.AwaitOnly(1)
	ns.Kubectl("delete", "tsp", "pr2392")
	ns.AwaitOnly(0)
}

func TestAPodAndTheCLIFindTheSameTour(t *testing.T) {
	ns := parallel(t)
	solve := ns.Solve("same", inline(scatter(400).tsplib()), `{seed: 7, stop: {generations: 3}}`)
	ns.AwaitSuccess("same")

	solve.SetGroupVersionKind(v1alpha1.GroupVersion.WithKind("TSPSolve"))
	text, err := yaml.Marshal(solve)
	ns.Must(err)
	manifest, tour := filepath.Join(t.TempDir(), "same.yaml"), filepath.Join(t.TempDir(), "same.tour")
	ns.Must(os.WriteFile(manifest, text, 0o600))
	testcluster.Run(t, "atoll", "solve", "-f", manifest, "--threads", "2", "--tour", tour)
	local, err := os.ReadFile(tour)
	ns.Must(err)

	stored, want := ns.Record("same").Tour, "TOUR_SECTION\n"
	first := slices.Index(stored, 0) // where the CLI begins a round trip
	for _, city := range slices.Concat(stored[first:], stored[:first]) {
		want += strconv.Itoa(int(city)+1) + "\n"
	}
	if !strings.Contains(string(local), want) {
		t.Errorf("the CLI wrote\n%.200s\nand the pod stored\n%.200s", local, want)
	}
}

func TestAnInvalidSpecIsRefusedAtApply(t *testing.T) {
	ns := parallel(t)
	for field, spec := range map[string]string{
		"spec.instance":          `{instance: {tsplib: berlin52, inline: "1 1"}}`,
		"spec.islands":           `{instance: {tsplib: berlin52}, islands: -1}`,
		"spec.algorithm.variant": `{instance: {tsplib: berlin52}, algorithm: {variant: Annealing}}`,
		"spec.stop.timeLimit":    `{instance: {tsplib: berlin52}, stop: {timeLimit: soon}}`,
		"spec.pods.image":        `{instance: {tsplib: berlin52}, pods: {image: mine}}`,
	} {
		manifest := "apiVersion: atoll-tsp.io/v1alpha1\nkind: TSPSolve\nmetadata: {name: bad}\nspec: " + spec
		if _, err := ns.TryKubectl(manifest, "apply", "--filename", "-"); err == nil || !strings.Contains(err.Error(), field) {
			t.Errorf("applying %s gave %v, want an error that names %s", spec, err, field)
		}
	}
}

func TestAMalformedInstanceFailsWithFileLineAndCause(t *testing.T) {
	ns := parallel(t)
	ns.Store("stops.csv", "name,lat,lon\nOslo,59.9,10.7\nSydney,151.2,-33.9\nLima,-12.0,-77.0\n")
	ns.Solve("bad", `instance: {configMapRef: {name: stops.csv, key: stops.csv}}`)

	wantFailure(t, ns, "bad", "stops.csv:3: latitude 151.2")
	ns.AwaitEvent("bad", v1alpha1.ReasonInvalidInput)
	ns.AwaitOnly(1)

	var events corev1.EventList
	ns.Must(ns.Client.List(t.Context(), &events))
	starts := int32(0)
	for _, event := range events.Items {
		if event.InvolvedObject.Kind == "Pod" && event.Reason == "Started" {
			starts += event.Count
		}
	}
	if starts > 1 {
		t.Errorf("containers were started %d times", starts)
	}
}
