//go:build neighbours

package neighbours

import (
	"fmt"
	"strings"
	"testing"
	"time"

	apierrors "k8s.io/apimachinery/pkg/api/errors"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/internal/test/testcluster"
)

// fluxPoll is how often the kustomize controller looks at what it waits for.
const fluxPoll = 5 * time.Second

func TestFlux(t *testing.T) {
	installFlux(t)
	parallel(t, "a fleet is applied, waited for, edited and pruned", testFleet)
	parallel(t, "a short wait for a node fails nothing", testShortWaitForANode)
	parallel(t, "a failed solve fails the Kustomization", testFailedSolve)
}

// solveFile returns the manifest of a solve whose spec has the given fields.
func solveFile(name string, fields ...string) string {
	return fmt.Sprintf("apiVersion: atoll-tsp.io/v1alpha1\nkind: TSPSolve\nmetadata: {name: %s}\nspec: {%s}\n", name, strings.Join(fields, ", "))
}

func testFleet(t *testing.T, ns *testcluster.Namespace) {
	const (
		// slow outlasts several of Flux's polls.
		slow  = `instance: {generate: {cities: 300}}, algorithm: {variant: PMX}, stop: {timeLimit: 20s}`
		small = `pods: {resources: {limits: {cpu: 100m}}}`
	)
	// succeeded does not wait: Flux must have done that.
	succeeded := func(name string) *v1alpha1.TSPSolve {
		t.Helper()
		solve := &v1alpha1.TSPSolve{}
		ns.Must(ns.Get(name, solve))
		if s := solve.Status; s.Phase != v1alpha1.PhaseSucceeded || s.ObservedGeneration != solve.Generation {
			t.Fatalf("Flux is ready while generation %d of %s has the status %+v", solve.Generation, name, s)
		}
		return solve
	}
	f := newFleet(t, ns, map[string]string{
		"north.yaml": solveFile("north", quick, small),
		"south.yaml": solveFile("south", slow, small, "islands: 2"),
		"trial.yaml": `
apiVersion: atoll-tsp.io/v1alpha1
kind: TSPBenchmark
metadata: {name: trial}
spec:
  instances: [{name: grid, generate: {shape: Grid, cities: 36}}]
  seeds: [1, 2]
  template: {stop: {timeLimit: 1m}, ` + small + `}`,
	})
	f.awaitReady()
	succeeded("north")
	south := succeeded("south")
	var trial v1alpha1.TSPBenchmark
	if ns.Must(ns.Get("trial", &trial)); trial.Status.Cells.Succeeded != 2 {
		t.Fatalf("Flux is ready while the benchmark's cells are %+v", trial.Status.Cells)
	}

	f.commit(map[string]string{"north.yaml": solveFile("north", slow, small)})
	f.awaitReady()
	if s := succeeded("north").Status; s.Run != 2 || s.Cities != 300 {
		t.Errorf("the edited solve is in run %d, with %d cities", s.Run, s.Cities)
	}

	f.commit(map[string]string{"north.yaml": "", "trial.yaml": ""})
	f.awaitReady()
	ns.AwaitOnly(1)
	if err := ns.Get("north", &v1alpha1.TSPSolve{}); !apierrors.IsNotFound(err) {
		t.Errorf("reading the pruned solve gives %v", err)
	}
	if kept := succeeded("south"); kept.Generation != south.Generation || kept.Status.Attempt != south.Status.Attempt || len(ns.Record("south").Tour) != 300 {
		t.Errorf("commits to other files changed a solve from %+v to %+v", south.Status, kept.Status)
	}
}

// Labelling the nodes stands for an autoscaler that adds one.
func testShortWaitForANode(t *testing.T, ns *testcluster.Namespace) {
	f := newFleet(t, ns, map[string]string{
		"solve.yaml": solveFile("solve", quick, fmt.Sprintf("pods: {nodeSelector: {%s: added}, resources: {requests: {cpu: 10m}}}", ns.Name)),
	})
	awaitReason(ns, "solve", v1alpha1.ReasonUnschedulable)
	time.Sleep(4 * fluxPoll)
	t.Cleanup(func() { ns.Kubectl("label", "nodes", "--all", ns.Name+"-") })
	ns.Kubectl("label", "nodes", "--all", ns.Name+"=added")
	f.awaitReady()
	awaitOptimum(t, ns, "solve")
}

func testFailedSolve(t *testing.T, ns *testcluster.Namespace) {
	const small = `pods: {resources: {requests: {cpu: 10m}}}`
	f := newFleet(t, ns, map[string]string{"solve.yaml": solveFile("solve", "instance: {inline: not an instance}", small)})
	if verdict := f.awaitVerdict(); verdict.Reason != "HealthCheckFailed" || !strings.Contains(verdict.Message, "TSPSolve/"+ns.Name+"/solve") {
		t.Fatalf("Flux says %s: %s", verdict.Reason, verdict.Message)
	}
	f.commit(map[string]string{"solve.yaml": solveFile("solve", quick, small)})
	f.awaitReady()
	awaitOptimum(t, ns, "solve")
}
