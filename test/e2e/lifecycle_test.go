//go:build e2e

package e2e

import (
	"errors"
	"net/http"
	"slices"
	"strings"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/runtime"
	kstatus "sigs.k8s.io/cli-utils/pkg/kstatus/status"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/internal/test/testcluster"
)

func TestApplyingAManifestAgainDoesNothing(t *testing.T) {
	ns := parallel(t)
	const manifest = "apiVersion: atoll-tsp.io/v1alpha1\nkind: TSPSolve\nmetadata: {name: steady}\nspec: {" + quick + ", stop: {timeLimit: 90s}}"
	ns.Apply(manifest)
	ns.AwaitSuccess("steady")
	ns.AwaitOnly(1)
	before := ns.AwaitSuccess("steady")
	if out := ns.Apply(manifest); !strings.Contains(out, "unchanged") {
		t.Errorf("kubectl says %q", out)
	}
	if after := ns.AwaitSuccess("steady"); after.ResourceVersion != before.ResourceVersion {
		t.Errorf("the solve changed from %+v to %+v", before.Status, after.Status)
	}
}

func TestEditingTheSearchStartsANewRunThatOldPodsCannotReach(t *testing.T) {
	s := startSearch(t)
	old := s.coordinator()
	oldKey, oldToken := s.key(), clientOf(t, s.ns, old.Spec.ServiceAccountName)
	s.edit(`{"seed": 2}`)
	s.awaitSuccessor(old, s.coordinator)
	status := s.awaitProgress()
	if status.Run != 2 || len(status.History) != 1 || status.History[0].Run != 1 || status.History[0].BestLength == nil {
		t.Errorf("run %d has the history %+v", status.Run, status.History)
	}

	if previous := s.cities.length(t, tourOf(t, s.ns, s.solve.Name, "--previous")); previous > *status.History[0].BestLength {
		t.Errorf("the previous run had reached %v, and its stored tour measures %v", *status.History[0].BestLength, previous)
	}

	if _, err := s.request(http.MethodGet, "/v1/instance", "", oldKey); err == nil {
		t.Error("the new coordinator answers an island of the old run")
	}
	s.ns.Eventually("the old coordinator to lose its right to the record", func() error {
		if err := s.rewriteRecord(oldToken); !apierrors.IsForbidden(err) && !apierrors.IsUnauthorized(err) {
			return errors.Join(errors.New("its write is not refused"), err)
		}
		return nil
	})
}

func TestRaisingTheTimeLimitContinuesFromTheBestTour(t *testing.T) {
	s := newSearch(t, parallel(t), "search", `{islands: 1, stop: {timeLimit: 2s}}`)
	first := s.awaitEnd().Status
	s.edit(`{"stop": {"timeLimit": "4s"}}`)
	second := s.awaitEnd().Status
	if second.Run != first.Run || len(second.History) != 0 || *second.BestLength > *first.BestLength {
		t.Errorf("run %d ended at %v, and then run %d at %v", first.Run, *first.BestLength, second.Run, *second.BestLength)
	}
}

func TestSuspendFreesThePodsAndStopsTheClock(t *testing.T) {
	s := startSearch(t)
	s.edit(`{"suspend": true}`)
	s.ns.AwaitPhase(s.solve.Name, v1alpha1.PhaseSuspended)
	s.ns.AwaitOnly(1)
	paused := s.ns.Record(s.solve.Name).Elapsed
	time.Sleep(8 * time.Second) // longer than new pods take to start, so that it would show in the clock

	resumed := time.Now()
	s.edit(`{"suspend": false}`)
	s.wantWarmStart(1)
	status := s.await("the clock to move", func(status v1alpha1.TSPSolveStatus) bool { return status.Elapsed.Duration > paused+time.Second })
	if counted, passed := status.Elapsed.Duration-paused, time.Since(resumed); counted > passed {
		t.Errorf("the clock moved %v in the %v since the solve was resumed", counted, passed)
	}
	if run := s.finish().Status.Run; run != 1 {
		t.Errorf("it ended in run %d", run)
	}
}

func TestOnlyASolveWithATTLIsDeleted(t *testing.T) {
	ns := parallel(t)
	ns.Solve("stays", quick)
	ns.AwaitSuccess("stays")
	ns.Solve("goes", quick, `ttlSecondsAfterFinished: 2`)
	awaitGone(ns, "goes", &v1alpha1.TSPSolve{})
	ns.Eventually("the watch to show that it had succeeded", func() error {
		if !slices.ContainsFunc(ns.Sightings("goes"), func(s testcluster.Sighting) bool { return s.Status.Phase == v1alpha1.PhaseSucceeded }) {
			return errors.New("it does not")
		}
		return nil
	})
	ns.AwaitOnly(1)
	ns.AwaitSuccess("stays")
}

func TestANamespaceCanBeDeletedUnderARunningSolve(t *testing.T) {
	s := startSearch(t)
	s.ns.Kubectl("delete", "namespace", s.ns.Name, "--wait=false")
	awaitGone(s.ns, s.ns.Name, &corev1.Namespace{})
}

func awaitGone(ns *testcluster.Namespace, name string, object client.Object) {
	ns.Eventually(name+" to go", func() error {
		if err := ns.Get(name, object); !apierrors.IsNotFound(err) {
			return errors.Join(errors.New("it is there"), err)
		}
		return nil
	})
}

func TestFluxSeesTheRightHealthAtEveryStage(t *testing.T) {
	ns := parallel(t)
	s := newSearch(t, ns, "watched", `{islands: 1, instance: {inline: "", configMapRef: {name: stops, key: stops}}}`)
	ns.AwaitDiagnosis("watched", v1alpha1.ReasonConfigMapMissing)
	ns.Store("stops", s.cities.tsplib())
	s.awaitProgress()
	s.finish()
	s.edit(`{"instance": {"configMapRef": null, "inline": "not an instance"}}`)
	ns.AwaitDiagnosis("watched", v1alpha1.ReasonInvalidInput)

	var stages []string
	for _, seen := range ns.Sightings("watched") {
		fields, err := runtime.DefaultUnstructuredConverter.ToUnstructured(seen.TSPSolve)
		ns.Must(err)
		health, err := kstatus.Compute(&unstructured.Unstructured{Object: fields})
		ns.Must(err)
		if stage := health.Status.String(); len(stages) == 0 || stages[len(stages)-1] != stage {
			stages = append(stages, stage)
		}
	}
	if got, want := strings.Join(stages, " "), "InProgress Failed InProgress Current InProgress Failed"; got != want {
		t.Errorf("the health went %s, want %s", got, want)
	}
}

func TestAQueueMaySuspendTheIslandsJob(t *testing.T) {
	const queue = "kueue.x-k8s.io/queue-name"
	s := startSearch(t, `pods: {labels: {`+queue+`: research}}`)
	pod, job := s.firstIsland(), s.islandsJob()
	if job.Labels[queue] != "research" {
		t.Errorf("the Job has the labels %v", job.Labels)
	}

	s.ns.Patch(job, `{"spec": {"suspend": true}}`)
	s.ns.Await(s.solve.Name, "the solve to be queued", func(solve *v1alpha1.TSPSolve) bool {
		return testcluster.Condition(solve, v1alpha1.ConditionReady).Reason == v1alpha1.ReasonQueued
	})
	// Once this edit is observed, the operator has had a whole pass in which to meddle.
	s.edit(`{"ttlSecondsAfterFinished": 3600}`)
	s.status()
	if s.ns.Must(s.ns.Get(job.Name, job)); !*job.Spec.Suspend {
		t.Fatal("the operator resumed the Job")
	}
	s.ns.Patch(job, `{"spec": {"suspend": false}}`)
	s.awaitSuccessor(pod, s.firstIsland)
	s.awaitProgress()
	s.finish()
}
