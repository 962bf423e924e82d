//go:build e2e

package e2e

import (
	"slices"
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/internal/test/testcluster"
)

// restore copies Atoll's objects to another namespace as Velero does: ConfigMaps
// first, and with only their names, labels and annotations as metadata, and no status.
func restore(t *testing.T, from, to *testcluster.Namespace) {
	t.Helper()
	var backup unstructured.UnstructuredList
	from.Must(backup.UnmarshalJSON([]byte(from.Kubectl("get", "configmaps,tspsolves,tspbenchmarks", "--output", "json"))))
	for _, saved := range backup.Items {
		if saved.GetName() == "kube-root-ca.crt" {
			continue
		}
		object := saved.DeepCopy()
		delete(object.Object, "metadata")
		delete(object.Object, "status")
		object.SetName(saved.GetName())
		object.SetLabels(saved.GetLabels())
		object.SetAnnotations(saved.GetAnnotations())
		to.Must(to.Client.Create(t.Context(), object))
	}
}

func TestARestoredNamespaceComesBackFinishedWithNoPod(t *testing.T) {
	ns, cs := parallel(t), scatter(100)
	solve := ns.Solve("kept", inline(cs.tsplib()), `stop: {generations: 1, targetLength: 1}`)
	first := cs.awaitResult(t, ns, "kept").Status
	ns.Patch(solve, `{"spec": {"seed": 2}}`)
	second := cs.awaitResult(t, ns, "kept").Status
	ns.Apply(`{apiVersion: atoll-tsp.io/v1alpha1, kind: TSPBenchmark, metadata: {name: trial},
  spec: {instances: [{name: grid, generate: {shape: Grid, cities: 36}}], seeds: [1, 2], template: {pods: {resources: {requests: {cpu: 10m}}}}}}`)
	results := ns.Results(ns.AwaitBenchmark("trial"))
	ns.AwaitOnly(5)

	other := testcluster.NewNamespace(t)
	restore(t, ns, other)
	if back := cs.awaitResult(t, other, "kept").Status; back.Run != 2 || *back.BestLength != *second.BestLength || *back.Elapsed != *second.Elapsed {
		t.Errorf("%+v came back as %+v", second.Outcome, back.Outcome)
	}
	if previous := cs.length(t, tourOf(t, other, "kept", "--previous")); previous != *first.BestLength {
		t.Errorf("the previous tour measures %v, want %v", previous, *first.BestLength)
	}
	for i, back := range other.Results(other.AwaitBenchmark("trial")) {
		if back["solve"] != results[i]["solve"] || back["seconds"] != results[i]["seconds"] || back["seconds"] == "" {
			t.Errorf("%v came back as %v", results[i], back)
		}
	}
	var events corev1.EventList
	other.Must(other.Client.List(t.Context(), &events))
	if slices.ContainsFunc(events.Items, func(e corev1.Event) bool { return strings.Contains("Job Pod", e.InvolvedObject.Kind) }) {
		t.Error("something ran again")
	}
	other.Kubectl("delete", "tspbenchmark/trial", "tspsolve/kept")
	other.AwaitOnly(0)
}

func TestARunningSolveThatIsOrphanedAndAppliedAgainCarriesOn(t *testing.T) {
	s := startSearch(t)
	before, old := s.status(), s.coordinator()
	s.ns.Kubectl("delete", "tspsolve", s.solve.Name, "--cascade=orphan")
	s.solve = &v1alpha1.TSPSolve{ObjectMeta: metav1.ObjectMeta{Name: s.solve.Name}, Spec: s.solve.Spec}
	s.ns.Must(s.ns.Client.Create(t.Context(), s.solve))

	after := s.await("its tour", func(status v1alpha1.TSPSolveStatus) bool { return status.BestLength != nil })
	if *after.BestLength > *before.BestLength || after.Elapsed.Duration < before.Elapsed.Duration {
		t.Errorf("%+v came back as %+v", before.Outcome, after.Outcome)
	}
	s.awaitSuccessor(old, s.coordinator)
	s.awaitProgress()
	s.finish()
	s.ns.AwaitOnly(1)
}
