//go:build e2e

package e2e

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/atoll-tsp/atoll/internal/test/testcluster"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

// plugin runs `kubectl atoll` in a namespace, as kubectl finds it on the path.
func plugin(t *testing.T, ns *testcluster.Namespace, args ...string) string {
	t.Helper()
	var stderr strings.Builder
	command := testcluster.Command(t.Context(), "kubectl", append(append([]string{"atoll"}, args...), "--namespace", ns.Name)...)
	command.Env, command.Stderr = append(command.Env, "PATH="+testcluster.Path("bin")), &stderr
	stdout, err := command.Output()
	if err != nil {
		t.Fatalf("kubectl atoll %v: %v\n%s", args, err, &stderr)
	}
	return string(stdout)
}

// tourOf returns the tour that `kubectl atoll tour` prints.
func tourOf(t *testing.T, ns *testcluster.Namespace, args ...string) tsp.Tour {
	t.Helper()
	var written struct{ Tour tsp.Tour }
	ns.Must(json.Unmarshal([]byte(plugin(t, ns, append([]string{"tour", "-o", "json"}, args...)...)), &written))
	for i := range written.Tour {
		written.Tour[i]--
	}
	return written.Tour
}

func TestThePluginTakesAFileToATourAndAPicture(t *testing.T) {
	ns, cs := parallel(t), scatter(60)
	// Empty lines make the file too large for a ConfigMap, unless it is compressed.
	file := filepath.Join(t.TempDir(), "stops.tsp")
	ns.Must(os.WriteFile(file, []byte(cs.tsplib()+strings.Repeat("\n", 1<<20)), 0o600))

	watched := plugin(t, ns, "submit", file, "--watch", "--generations", "3",
		"--set", "pods.resources.requests.cpu=10m", "--set", "pods.coordinatorResources.requests.cpu=10m")
	best := *cs.awaitResult(t, ns, "stops").Status.BestLength
	if !strings.Contains(watched, fmt.Sprintf("Length   %.0f\n", best)) {
		t.Errorf("status says %v, and the watch ended with\n%s", best, watched)
	}

	ns.AwaitOnly(1)
	if length := cs.length(t, tourOf(t, ns, "stops")); length != best {
		t.Errorf("the tour measures %v, and status says %v", length, best)
	}
	if picture := plugin(t, ns, "plot", "stops"); !strings.Contains(picture, "<title>stops: 60 cities") {
		t.Errorf("the picture is\n%.500s", picture)
	}

	ns.Kubectl("delete", "tspsolve", "stops")
	ns.Eventually("the file to go with its solve", func() error {
		if left := ns.Kubectl("get", "configmaps", "--output", "name"); strings.Contains(left, "stops") {
			return fmt.Errorf("these are left: %s", left)
		}
		return nil
	})
}
