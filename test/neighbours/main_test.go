//go:build neighbours

// Package neighbours tests Atoll beside the real controllers of Kueue and Flux, on
// the local cluster. `make neighbours` builds them and runs it.
//
// Each controller is installed from the manifests in its own Go module, and removed
// when its tests are over.
package neighbours

import (
	"fmt"
	"log"
	"testing"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/internal/test/testcluster"
)

// quick is a piece of a spec that is solved to its optimum in an instant.
const quick = `instance: {generate: {shape: Grid, cities: 36}}`

func TestMain(m *testing.M) {
	if err := testcluster.TurnMirrorOff(); err != nil {
		log.Fatal(err)
	}
	m.Run()
}

// parallel runs a subtest beside others, in a namespace of its own.
func parallel(t *testing.T, name string, test func(*testing.T, *testcluster.Namespace)) {
	t.Run(name, func(t *testing.T) {
		t.Parallel()
		test(t, testcluster.NewNamespace(t))
	})
}

// withEachLayout runs a subtest for a solve that is one pod, and for one that is a coordinator and its islands.
func withEachLayout(t *testing.T, name string, test func(t *testing.T, ns *testcluster.Namespace, islands int32)) {
	for _, islands := range []int32{1, 2} {
		parallel(t, fmt.Sprintf("%s/islands=%d", name, islands), func(t *testing.T, ns *testcluster.Namespace) { test(t, ns, islands) })
	}
}

// awaitReason waits until a solve's Ready condition gives a reason.
func awaitReason(ns *testcluster.Namespace, name, reason string) *v1alpha1.TSPSolve {
	return ns.Await(name, "the reason "+reason, func(s *v1alpha1.TSPSolve) bool {
		return testcluster.Condition(s, v1alpha1.ConditionReady).Reason == reason
	})
}

// awaitOptimum waits until a solve has found its instance's known optimum.
func awaitOptimum(t *testing.T, ns *testcluster.Namespace, name string) *v1alpha1.TSPSolve {
	t.Helper()
	solve := ns.AwaitSuccess(name)
	if s := solve.Status; *s.BestLength != *s.Optimum {
		t.Errorf("%s ended at %v, want the optimum %v", name, *s.BestLength, *s.Optimum)
	}
	return solve
}
