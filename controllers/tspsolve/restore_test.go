package tspsolve

import (
	"errors"
	"slices"
	"strings"
	"testing"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	rbacv1 "k8s.io/api/rbac/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/internal/test/testenv"
)

// orphan deletes a solve, and leaves the named children as a restore would: with no owner.
func (w *world) orphan(solve *v1alpha1.TSPSolve, children map[client.Object]string) {
	w.Helper()
	w.stopManager()
	w.delete(solve)
	for child, name := range children {
		w.must(server.Client.Patch(w.Context(), await(w, name, child), client.RawPatch("application/merge-patch+json", []byte(`{"metadata": {"ownerReferences": null}}`))))
	}
	w.takeWrites()
	w.startManager(testOptions)
}

func (w *world) orphanFinished(name, spec string) *corev1.ConfigMap {
	w.Helper()
	first, stored := w.submit(name, spec), &corev1.ConfigMap{}
	w.finish(first, 'c')
	w.awaitGone(coordinatorName(first), &corev1.ServiceAccount{})
	w.orphan(first, map[client.Object]string{stored: recordName(first)})
	return stored
}

func TestARestoredSolveComesBackFinishedWithNoPod(t *testing.T) {
	w := newWorld(t)
	stored := w.orphanFinished("back", remembering)
	solve := w.submit("back", remembering)
	w.awaitPhase(solve, v1alpha1.PhaseSucceeded)
	if s := solve.Status; *s.BestLength != 100 || s.ResultRef.Name != stored.Name || !metav1.IsControlledBy(await(w, stored.Name, stored), solve) {
		t.Errorf("it came back as %+v, and its record belongs to %v", s, stored.OwnerReferences)
	}
	if writes := w.takeWrites(); slices.ContainsFunc(writes, func(write string) bool { return strings.Contains(write, "/jobs") }) {
		t.Errorf("the manager wrote %q", writes)
	}
	if cases := w.cases(); len(cases) != 1 {
		t.Errorf("the memory holds %q", cases)
	}
}

func TestARestoredSolveReplacesItsOldPodsAndCarriesOn(t *testing.T) {
	w := newWorld(t)
	first := w.submit("back", twoIslands)
	c, name := w.run(first, 8000), coordinatorName(first)
	w.edit(first, `{stop: {timeLimit: 1h}}`)
	w.collect(c)
	w.awaitAttempt(first, 2)
	w.awaitGone(name, &corev1.ServiceAccount{})
	c, name = w.run(first, 7900), coordinatorName(first)
	w.orphan(first, map[client.Object]string{
		new(corev1.ConfigMap): recordName(first), c.coordinatorJob: name, c.islandsJob: c.islandsJob.Name,
		new(corev1.Service): name, new(corev1.ServiceAccount): name, new(rbacv1.Role): name, new(rbacv1.RoleBinding): name,
	})

	solve := w.submit("back", strings.Replace(twoIslands, "1m", "1h", 1))
	w.awaitStatus(solve, "the stored tour", func(s v1alpha1.TSPSolveStatus) bool { return s.BestLength != nil && *s.BestLength == 7900 })
	w.collect(c)
	w.awaitGone(name, &corev1.Service{})
	if w.run(solve, 7800); solve.Status.Run != 1 || solve.Status.Attempt != 3 {
		t.Errorf("it goes on as %+v", solve.Status)
	}
}

func TestARecordForAnotherSpecIsNotTakenOver(t *testing.T) {
	for name, edit := range map[string]string{"another seed": `{seed: 2}`, "other settings": `{islands: 3}`} {
		t.Run(name, func(t *testing.T) {
			w := newWorld(t)
			stored := w.orphanFinished("back", twoIslands)
			w.stopManager()
			solve := w.submit("back", twoIslands)
			w.edit(solve, edit)
			w.startManager(testOptions)
			wantText(t, w.awaitCondition(solve, v1alpha1.ConditionStalled, v1alpha1.ReasonNameConflict), "only copy", "Apply the earlier spec")
			if await(w, stored.Name, &corev1.ConfigMap{}).ResourceVersion != stored.ResourceVersion || w.get(coordinatorName(solve), &batchv1.Job{}) == nil {
				t.Error("the solve went ahead")
			}
			w.edit(solve, `{seed: 1, islands: 2}`)
			w.awaitPhase(solve, v1alpha1.PhaseSucceeded)
		})
	}
}

func TestASolveThatIsBeingDeletedDoesNotTakeItsOrphansBack(t *testing.T) {
	w := newWorld(t)
	solve := w.submit("leaving", twoIslands)
	w.run(solve, 8000)

	w.solveWatch.Lock()
	defer w.solveWatch.Unlock()
	w.must(server.Client.Delete(t.Context(), solve, client.PropagationPolicy(metav1.DeletePropagationOrphan)))
	stored := await(w, recordName(solve), &corev1.ConfigMap{})
	w.must(server.Client.Patch(t.Context(), stored, client.RawPatch("application/merge-patch+json", []byte(`{"metadata": {"ownerReferences": null}}`))))

	// The second look at the solve shows that the pass which took the first is over.
	testenv.Eventually(t, func() error {
		looks := w.timesRead("/tspsolves/leaving")
		if owners := await(w, stored.Name, &corev1.ConfigMap{}).OwnerReferences; len(owners) > 0 {
			t.Fatalf("the record would be collected with %v", owners)
		}
		if looks < 2 {
			return errors.New("the manager has not dealt with the orphan")
		}
		return nil
	})
}
