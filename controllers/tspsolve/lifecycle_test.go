package tspsolve

import (
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	rbacv1 "k8s.io/api/rbac/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	kstatus "sigs.k8s.io/cli-utils/pkg/kstatus/status"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/controllers/record"
	"github.com/atoll-tsp/atoll/internal/test/testenv"
	"github.com/atoll-tsp/atoll/internal/wire/keys"
	"github.com/atoll-tsp/atoll/solver/coordinator"
)

const twoIslands = `{instance: {tsplib: berlin52}, islands: 2, stop: {timeLimit: 1m}}`

func TestASolveRunsAndLeavesOnlyItsRecord(t *testing.T) {
	w := newWorld(t)
	solve := w.submit("berlin", twoIslands)
	wantHealth(t, solve, kstatus.InProgressStatus)

	c := w.run(solve, 8000)
	wantHealth(t, solve, kstatus.InProgressStatus)
	island := c.islandsJob.Spec.Template.Spec.Containers[0]
	service := await(w, coordinatorName(solve), &corev1.Service{})
	wantText(t, strings.Join(island.Args, " "), service.Spec.ClusterIP)
	if memory := island.Resources.Requests.Memory().String(); memory != "67Mi" {
		t.Errorf("an island requests %s, want the record's 70 MB rounded up", memory)
	}

	w.report(solve, ended(7542, coordinator.OptimumReached))
	w.awaitPhase(solve, v1alpha1.PhaseSucceeded)
	wantHealth(t, solve, kstatus.CurrentStatus)
	if s := solve.Status; *s.BestLength != 7542 || s.StopReason != v1alpha1.StopOptimumReached || s.ResultRef.Name != "berlin-record" || s.CompletionTime == nil {
		t.Errorf("ended as %+v", s)
	}
	w.awaitEvent(solve, corev1.EventTypeNormal, "OptimumReached")
	w.collect(c)
	w.awaitGone(service.Name, &corev1.Service{})
	w.awaitGone(service.Name, &rbacv1.Role{})
	w.awaitGone(service.Name, &rbacv1.RoleBinding{})
	w.awaitGone(service.Name, &corev1.ServiceAccount{})
	if stored := await(w, "berlin-record", &corev1.ConfigMap{}); !metav1.IsControlledBy(stored, solve) {
		t.Errorf("the record would outlive its solve: %v", stored.OwnerReferences)
	}
}

func TestAnEditStartsANewRunThatALatePodCannotReach(t *testing.T) {
	w := newWorld(t)
	solve := w.submit("edited", twoIslands)
	c := w.run(solve, 8000)
	before := solve.DeepCopy()

	w.edit(solve, `{seed: 2}`)
	w.awaitAttempt(solve, 2)
	if s := solve.Status; s.Run != 2 || s.BestLength != nil || len(s.History) != 1 || *s.History[0].BestLength != 8000 {
		t.Fatalf("after the edit: %+v", s)
	}
	w.awaitEvent(solve, corev1.EventTypeNormal, "NewRun")
	w.collect(c)
	w.awaitCoordinator(solve)
	w.awaitGone(coordinatorName(before), &rbacv1.RoleBinding{})
	w.awaitStatus(solve, "the previous tour", func(s v1alpha1.TSPSolveStatus) bool { return s.PreviousResultRef != nil })
	kept := await(w, solve.Status.PreviousResultRef.Name, &corev1.ConfigMap{})
	if previous, err := record.Read(kept); err != nil || previous.BestLength != 8000 || len(previous.Tour) != 4 || !metav1.IsControlledBy(kept, solve) {
		t.Errorf("the previous run left %+v (%v)", previous, err)
	}

	w.report(before, ended(1, coordinator.OptimumReached))
	w.run(solve, 9000)
	oldKey, newKey := await(w, keyName(before), &corev1.Secret{}), await(w, keyName(solve), &corev1.Secret{})
	if slices.Equal(oldKey.Data[record.PrivateKeyKey], newKey.Data[record.PrivateKeyKey]) {
		t.Error("the new run has the old run's key")
	}
}

func TestRaisingTheTimeLimitContinuesAFinishedRun(t *testing.T) {
	w := newWorld(t)
	solve := w.submit("longer", twoIslands)
	w.awaitCoordinator(solve)
	w.report(solve, ended(8000, coordinator.TimeLimit))
	w.awaitPhase(solve, v1alpha1.PhaseSucceeded)
	stored := await(w, recordName(solve), &corev1.ConfigMap{})

	w.edit(solve, `{stop: {timeLimit: 2m}}`)
	w.awaitAttempt(solve, 2)
	w.awaitCoordinator(solve)
	if s := solve.Status; s.Run != 1 || s.Phase != v1alpha1.PhasePending || *s.BestLength != 8000 || s.StopReason != "" {
		t.Errorf("after the edit: %+v", s)
	}
	if now := await(w, stored.Name, &corev1.ConfigMap{}); now.UID != stored.UID || !reflect.DeepEqual(now.BinaryData, stored.BinaryData) {
		t.Error("the stored tours were touched")
	}
	var spec v1alpha1.TSPSolveSpec
	w.must(json.Unmarshal(await(w, keyName(solve), &corev1.Secret{}).Data[record.SpecKey], &spec))
	if spec.Stop.TimeLimit.Duration != 2*time.Minute {
		t.Errorf("the new pods get the limit %v", spec.Stop.TimeLimit)
	}
	w.run(solve, 7900)
}

func TestSuspendLetsEveryPodHandInBeforeItGoes(t *testing.T) {
	w := newWorld(t)
	solve := w.submit("paused", twoIslands)
	c := w.run(solve, 8000)

	w.edit(solve, `{suspend: true}`)
	w.awaitPhase(solve, v1alpha1.PhaseSuspended)
	w.awaitGone(c.islandsJob.Name, &batchv1.Job{})
	w.delete(c.islands[0])
	w.report(solve, best(7900))
	w.awaitStatus(solve, "the tour handed in", func(s v1alpha1.TSPSolveStatus) bool { return *s.BestLength == 7900 })
	w.must(w.get(c.coordinatorJob.Name, &batchv1.Job{}))

	w.delete(c.islands[1])
	w.awaitGone(c.coordinatorJob.Name, &batchv1.Job{})
	w.report(solve, best(7800))
	w.awaitStatus(solve, "the last write", func(s v1alpha1.TSPSolveStatus) bool { return *s.BestLength == 7800 })
	w.must(w.get(c.coordinatorJob.Name, &rbacv1.RoleBinding{}))
	w.delete(c.coordinator)
	w.awaitGone(c.coordinatorJob.Name, &rbacv1.RoleBinding{})

	w.edit(solve, `{suspend: false}`)
	w.awaitAttempt(solve, 2)
	if s := solve.Status; s.Run != 1 || *s.BestLength != 7800 {
		t.Errorf("resumed as %+v", s)
	}
	w.run(solve, 7700)
}

func TestOnlyASolveWithATTLIsDeleted(t *testing.T) {
	w := newWorld(t)
	kept, brief := w.submit("kept", twoIslands), w.submit("brief", twoIslands)
	w.finish(kept)
	w.finish(brief)
	w.edit(brief, `{ttlSecondsAfterFinished: 3}`)
	w.awaitGone(brief.Name, &v1alpha1.TSPSolve{})
	if due := brief.Status.CompletionTime.Add(3 * time.Second); time.Now().Before(due) {
		t.Errorf("deleted before %v", due)
	}
	w.must(w.get(kept.Name, kept))
}

func TestAnUpgradeAndAnIdleFleetWriteNothing(t *testing.T) {
	w := newWorld(t)
	done, busy := w.submit("done", twoIslands), w.submit("busy", twoIslands)
	w.finish(done)
	w.awaitGone(coordinatorName(done), &corev1.ServiceAccount{})
	w.run(busy, 8000)
	w.awaitPhase(w.submit("paused", `{instance: {tsplib: berlin52}, suspend: true}`), v1alpha1.PhaseSuspended)
	w.awaitCondition(w.submit("stuck", `{instance: {configMapRef: {name: absent, key: a}}}`), v1alpha1.ConditionStalled, v1alpha1.ReasonConfigMapMissing)
	w.stopManager()
	w.takeWrites()

	w.startManager(Options{Image: "atoll:2"})
	w.awaitPhase(w.submit("witness", `{instance: {tsplib: berlin52}, suspend: true}`), v1alpha1.PhaseSuspended)
	time.Sleep(recheckInterval + time.Second)
	if writes := slices.DeleteFunc(w.takeWrites(), func(write string) bool { return strings.Contains(write, "witness") }); len(writes) > 0 {
		t.Errorf("the manager wrote %q", writes)
	}
}

func TestThePodsOfAnAttemptShareAnImage(t *testing.T) {
	w := newWorld(t)
	solve := w.submit("skewed", twoIslands)
	w.awaitCoordinator(solve)
	w.startManager(Options{Image: "atoll:2"})
	w.awaitAttempt(solve, 2)
	c := w.run(solve, 8000)
	for _, job := range []*batchv1.Job{c.coordinatorJob, c.islandsJob} {
		if image := job.Spec.Template.Spec.Containers[0].Image; image != "atoll:2" {
			t.Errorf("%s runs %s", job.Name, image)
		}
	}
}

func TestALimitThatIsUsedUpEndsTheSolveWithItsTourAndNoNewPod(t *testing.T) {
	w := newWorld(t)
	solve := w.submit("enough", `{instance: {tsplib: berlin52}, stop: {timeLimit: 1h}}`)
	c := w.run(solve, 8000)
	before := solve.DeepCopy()
	w.edit(solve, `{stop: {timeLimit: 10s}}`)
	w.awaitGone(c.coordinatorJob.Name, &batchv1.Job{})
	w.report(before, best(7900))
	w.delete(c.coordinator)
	w.awaitStatus(solve, "the last tour", func(s v1alpha1.TSPSolveStatus) bool {
		return s.Phase == v1alpha1.PhaseSucceeded && *s.BestLength == 7900
	})
	if s := solve.Status; s.Run != 1 || s.StopReason != v1alpha1.StopTimeLimit || w.get(coordinatorName(solve), &batchv1.Job{}) == nil {
		t.Errorf("ended as %+v", s)
	}
}

func TestLargeCitiesAreKeptApartOnlyWhileTheSolveRuns(t *testing.T) {
	w := newWorld(t)
	solve := w.submit("large", `{instance: {tsplib: berlin52}}`)
	c := w.run(solve, 8000)
	cities := make([]byte, largeCities+1)
	w.report(solve, best(8000))
	storeCities := func() {
		stored := await(w, recordName(solve), &corev1.ConfigMap{})
		whole := stored.DeepCopy()
		whole.BinaryData[keys.Cities] = cities
		w.must(server.Client.Patch(t.Context(), whole, client.MergeFrom(stored)))
	}
	storeCities()
	if kept := await(w, citiesName(solve), &corev1.ConfigMap{}); len(kept.BinaryData) != 1 || !slices.Equal(kept.BinaryData[keys.Cities], cities) {
		t.Errorf("the copy has %d keys, and %d bytes of cities", len(kept.BinaryData), len(kept.BinaryData[keys.Cities]))
	}
	testenv.Eventually(t, func() error {
		if name := await(w, recordName(solve), &corev1.ConfigMap{}).Annotations[keys.CitiesCopy]; name != citiesName(solve) {
			return fmt.Errorf("the record names the copy %q", name)
		}
		return nil
	})
	w.finish(solve)
	w.collect(c)
	storeCities()
	w.awaitGone(citiesName(solve), &corev1.ConfigMap{})
}

func TestProgressIsWrittenAtMostEveryTwoSeconds(t *testing.T) {
	w := newWorld(t)
	solve := w.submit("lively", twoIslands)
	w.run(solve, 8000)
	start := time.Now()
	w.takeWrites()
	for length := int64(7999); length >= 7960; length-- {
		w.report(solve, best(length))
		time.Sleep(100 * time.Millisecond)
	}
	w.awaitStatus(solve, "the last length", func(s v1alpha1.TSPSolveStatus) bool { return *s.BestLength == 7960 })
	if writes := w.takeWrites(); len(writes) > 1+int(time.Since(start)/writeInterval) {
		t.Errorf("%d writes in %v: %q", len(writes), time.Since(start), writes)
	}
}

func TestAnotherControllersSuspensionStands(t *testing.T) {
	w := newWorld(t)
	solve := w.submit("queued", `{instance: {tsplib: berlin52}, islands: 2, pods: {labels: {kueue.x-k8s.io/queue-name: research}}}`)
	w.awaitCoordinator(solve)
	w.report(solve, coordinator.Progress{})
	job := await(w, islandsName(solve), &batchv1.Job{})
	job.Spec.Suspend = new(true)
	w.must(server.Client.Update(t.Context(), job))

	w.awaitCondition(solve, v1alpha1.ConditionReconciling, v1alpha1.ReasonQueued)
	if now := await(w, job.Name, &batchv1.Job{}); now.ResourceVersion != job.ResourceVersion || now.Labels["kueue.x-k8s.io/queue-name"] != "research" {
		t.Errorf("the Job is now %+v", now)
	}
}

func TestAnyValidNameWorks(t *testing.T) {
	w := newWorld(t)
	stem := strings.Repeat("a123456.", 31)
	for _, name := range []string{stem + "first", stem + "other", "1st", "with.dot"} {
		solve := w.submit(name, `{instance: {tsplib: berlin52}, memory: {name: `+strings.Repeat("m", 63)+`}}`)
		w.run(solve, 8000)
		w.finish(solve, 'c')
		w.awaitEvent(solve, corev1.EventTypeNormal, "Converged")
		w.must(w.get(caseName(solve), &corev1.ConfigMap{}))
	}
}

// The digests are frozen. If a new field with a default changes them, leave that
// default out of appliedOf: otherwise an upgrade starts every stored solve over.
func TestAStoredSpecKeepsItsDigests(t *testing.T) {
	w := newWorld(t)
	solve := w.submit("frozen", `{instance: {generate: {cities: 9}}, route: {open: true}, initialTour: {inline: "1"}, memory: {name: m},
		algorithm: {eax: {}}, stop: {timeLimit: 90s, generations: 3}, pods: {resources: {requests: {cpu: "0.5"}}}}`)
	applied := appliedOf(solve.Spec)
	if got := fmt.Sprintln(applied.Search, applied.Problem, applied.Settings, applied.Pods); got != "913480a51ba55d0f b66d6f138eb7d9a7 51c34bef2a249f8a d85d242bc7dbe0a4\n" {
		t.Errorf("the digests are %s", got)
	}
}
