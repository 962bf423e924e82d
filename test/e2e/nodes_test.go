//go:build e2e

package e2e

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"

	"github.com/atoll-tsp/atoll/internal/test/testcluster"
)

// Kubernetes takes over a minute to give up a node's pods. So one node is powered
// off under two solves: it has the coordinator of one, and an island of the other.
func TestSolvesKeepTheirToursWhenANodeIsPoweredOff(t *testing.T) {
	ns := testcluster.NewNamespace(t)
	spare := ns.SpareNodes()[:2]

	losesIsland := newSearch(t, ns, "loses-island", oneIslandOnEach(spare))
	victim := spare[0]
	if losesIsland.coordinator().Spec.NodeName == victim {
		victim = spare[1]
	}
	index := slices.IndexFunc([]corev1.Pod{losesIsland.island(0), losesIsland.island(1)},
		func(pod corev1.Pod) bool { return pod.Spec.NodeName == victim })
	losesCoordinator := searchWithCoordinatorOn(t, ns, "loses-coordinator", victim, islandsBesideTheManager)

	cases := []struct {
		search
		// lost finds the pod that is on the node, and kept one that is not.
		lost, kept func() corev1.Pod
	}{
		{losesCoordinator, losesCoordinator.coordinator, losesCoordinator.firstIsland},
		{losesIsland, func() corev1.Pod { return losesIsland.island(index) }, losesIsland.coordinator},
	}
	var afterwards []func()
	for _, c := range cases {
		before, lost, kept := c.awaitProgress(), c.lost(), c.kept()
		if lost.Spec.NodeName != victim || kept.Spec.NodeName == victim {
			t.Fatalf("%s is on %s and %s on %s; only the first should be on %s", lost.Name, lost.Spec.NodeName, kept.Name, kept.Spec.NodeName, victim)
		}
		afterwards = append(afterwards, func() {
			c.awaitSuccessor(lost, c.lost)
			c.awaitProgress()
			if c.kept().UID != kept.UID {
				t.Errorf("%s was replaced too", kept.Name)
			}
			if after := c.finish().Status; after.Run != before.Run || *after.BestLength > *before.BestLength {
				t.Errorf("%s went from %v in run %d to %v in run %d", c.solve.Name, *before.BestLength, before.Run, *after.BestLength, after.Run)
			}
		})
	}

	ns.PowerOff(victim)
	for _, check := range afterwards {
		check()
	}
	ns.AwaitOnly(len(cases))
}

// searchWithCoordinatorOn cordons the other nodes until the coordinator runs. A
// node selector would hold its successor to the node as well.
func searchWithCoordinatorOn(t *testing.T, ns *testcluster.Namespace, name, node string, spec ...string) search {
	t.Helper()
	others := "--selector=" + corev1.LabelHostname + "!=" + node
	ns.Kubectl("cordon", others)
	defer ns.Kubectl("uncordon", others)
	s := newSearch(t, ns, name, spec...)
	s.coordinator()
	return s
}

// islandsBesideTheManager is a piece of a spec. Pod affinity leaves the coordinator free.
const islandsBesideTheManager = `
pods:
  affinity:
    podAffinity:
      requiredDuringSchedulingIgnoredDuringExecution:
        - topologyKey: kubernetes.io/hostname
          namespaces: [` + testcluster.OperatorNamespace + `]
          labelSelector: {matchLabels: {app.kubernetes.io/component: manager}}`

// oneIslandOnEach returns the piece of a spec that spreads islands evenly over
// those of the nodes that are ready.
func oneIslandOnEach(nodes []string) string {
	return fmt.Sprintf(`
pods:
  affinity:
    nodeAffinity:
      requiredDuringSchedulingIgnoredDuringExecution:
        nodeSelectorTerms:
          - matchExpressions: [{key: kubernetes.io/hostname, operator: In, values: [%s]}]
  topologySpreadConstraints:
    - {topologyKey: kubernetes.io/hostname, maxSkew: 1, whenUnsatisfiable: DoNotSchedule, nodeTaintsPolicy: Honor}`,
		strings.Join(nodes, ", "))
}
