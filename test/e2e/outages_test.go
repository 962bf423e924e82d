//go:build e2e

package e2e

import (
	"fmt"
	"strings"
	"testing"

	coordinationv1 "k8s.io/api/coordination/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/internal/test/testcluster"
)

func TestASecondManagerTakesOverAndRepeatsNothing(t *testing.T) {
	ns, cluster := testcluster.NewNamespace(t), testcluster.Client(t)
	operator := func(args ...string) {
		testcluster.Run(t, "kubectl", append(args, "--namespace", testcluster.OperatorNamespace)...)
	}
	leader := func() string {
		var leases coordinationv1.LeaseList
		ns.Must(cluster.List(t.Context(), &leases, client.InNamespace(testcluster.OperatorNamespace)))
		pod, _, _ := strings.Cut(*leases.Items[0].Spec.HolderIdentity, "_")
		return pod
	}
	operator("scale", testcluster.Manager, "--replicas=2")
	t.Cleanup(func() { operator("scale", testcluster.Manager, "--replicas=1") })
	ns.Solve("done", quick)
	ns.AwaitSuccess("done")
	managers := ns.Managers(2)
	first, second := managers[0], managers[1]
	if leader() != first.Name {
		first, second = second, first
	}
	operator("rollout", "status", testcluster.Manager)
	s := newSearch(t, ns, "search")
	s.awaitProgress()
	done := ns.AwaitSuccess("done")

	// The first manager's pod goes too, or its next container could win the lease.
	operator("annotate", "pod", first.Name, "controller.kubernetes.io/pod-deletion-cost=-1")
	ns.Signal(first, "KILL")
	operator("scale", testcluster.Manager, "--replicas=1")
	ns.Eventually("the second manager to lead", func() error {
		if name := leader(); name != second.Name {
			return fmt.Errorf("%s does", name)
		}
		return nil
	})

	s.awaitProgress()
	if status := s.finish().Status; status.Run != 1 || status.Attempt != 1 {
		t.Errorf("the search ended in run %d, attempt %d", status.Run, status.Attempt)
	}
	if ns.AwaitSuccess("done").ResourceVersion != done.ResourceVersion {
		t.Error("the finished solve was written again")
	}
}

func TestSolvesRideOutThirtySecondsWithoutTheAPIServer(t *testing.T) {
	ns := testcluster.NewNamespace(t)
	long := newSearch(t, ns, "outlasts-it")
	long.awaitProgress()
	short := newSearch(t, ns, "ends-meanwhile", `{islands: 1, stop: {timeLimit: 15s}}`)
	short.await("a tour", func(status v1alpha1.TSPSolveStatus) bool { return status.BestLength != nil })
	survivor := long.firstIsland()

	testcluster.Run(t, "cluster", "pause-api", "30s")
	short.awaitEnd()
	long.awaitProgress()
	if long.firstIsland().UID != survivor.UID {
		t.Error("an island was replaced")
	}
	long.finish()
	ns.AwaitOnly(2)
}
