//go:build neighbours

package neighbours

import (
	"fmt"
	"testing"
	"time"

	"k8s.io/apimachinery/pkg/api/meta"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/internal/test/testcluster"
)

// endless improves slowly, so a search that began again would show in its best length.
const endless = `
instance: {generate: {cities: 300}}
algorithm: {variant: PMX}
stop: {timeLimit: 1h}
pods: {resources: {limits: {cpu: 100m}}}`

func TestKueue(t *testing.T) {
	installKueue(t, "")
	withEachLayout(t, "admission", testAdmission)
	withEachLayout(t, "preemption", testPreemption)
	withEachLayout(t, "corrected label", testCorrectedLabel)
	withEachLayout(t, "default queue", testDefaultQueue)
	withEachLayout(t, "label beside a default queue", testLabelBesideADefaultQueue)
	parallel(t, "scaling", testScaling)
	parallel(t, "a long wait holds no pod", testLongWait)
	parallel(t, "room for the coordinator alone", testRoomForTheCoordinatorAlone)
}

func TestKueueManagingJobsWithoutAQueueName(t *testing.T) {
	installKueue(t, "manageJobsWithoutQueueName: true")
	withEachLayout(t, "labelled", func(t *testing.T, ns *testcluster.Namespace, islands int32) {
		research := newQueue(t, ns, "research", 0)
		submit(t, ns, "solve", quick, islands, map[string]string{queueLabel: "research"})
		awaitQueued(t, ns, "solve", "research")
		research.setRoom(islands + 1)
		awaitOptimum(t, ns, "solve")
	})
	withEachLayout(t, "labelled later", func(t *testing.T, ns *testcluster.Namespace, islands int32) {
		newQueue(t, ns, "research", islands+1)
		solve := submit(t, ns, "solve", quick, islands, nil)
		awaitQueued(t, ns, "solve", "")
		ns.Kubectl("label", "tspsolve", solve.Name, queueLabel+"=research")
		awaitOptimum(t, ns, "solve")
	})
}

func submit(t *testing.T, ns *testcluster.Namespace, name, spec string, islands int32, labels map[string]string) *v1alpha1.TSPSolve {
	t.Helper()
	solve := ns.Draft(name, spec)
	solve.Labels, solve.Spec.Islands = labels, islands
	ns.Must(ns.Client.Create(t.Context(), solve))
	return solve
}

// awaitQueued waits until Kueue has found no room for a new solve in a queue, and the solve says so.
func awaitQueued(t *testing.T, ns *testcluster.Namespace, name, queue string) {
	t.Helper()
	awaitWorkload(ns, fmt.Sprintf("waits in the queue %q", queue), func(w workload) bool {
		return w.Spec.QueueName == queue && meta.IsStatusConditionFalse(w.Status.Conditions, "QuotaReserved")
	})
	solve := awaitReason(ns, name, v1alpha1.ReasonQueued)
	if s := solve.Status; s.BestLength != nil || s.Islands.Active > 0 || meta.IsStatusConditionTrue(s.Conditions, v1alpha1.ConditionStalled) {
		t.Errorf("the queued solve's status is %+v", s)
	}
}

// The quota has room for the islands alone, so a coordinator must stay outside the queue.
func testAdmission(t *testing.T, ns *testcluster.Namespace, islands int32) {
	research := newQueue(t, ns, "research", islands-1)
	submit(t, ns, "solve", quick, islands, map[string]string{queueLabel: "research"})
	awaitQueued(t, ns, "solve", "research")
	research.setRoom(islands)
	awaitOptimum(t, ns, "solve")
	ns.Kubectl("wait", "localqueue", "research", "--for=jsonpath={.status.reservingWorkloads}=0", "--timeout=2m")
}

func testLongWait(t *testing.T, ns *testcluster.Namespace) {
	research := newQueue(t, ns, "research", 0)
	submit(t, ns, "solve", quick, 2, map[string]string{queueLabel: "research"})
	awaitQueued(t, ns, "solve", "research")
	ns.Eventually("the coordinator to go", func() error {
		if pods := ns.Kubectl("get", "pods", "--output", "name"); pods != "" {
			return fmt.Errorf("%s is left", pods)
		}
		return nil
	})
	awaitQueued(t, ns, "solve", "research")
	research.setRoom(2)
	awaitOptimum(t, ns, "solve")
}

func testScaling(t *testing.T, ns *testcluster.Namespace) {
	research := newQueue(t, ns, "research", 2)
	submit(t, ns, "solve", endless, 2, map[string]string{queueLabel: "research"})
	awaitAtWork := func(islands int) v1alpha1.TSPSolveStatus {
		return ns.Await("solve", "every island", func(s *v1alpha1.TSPSolve) bool {
			return int(s.Status.Islands.Active) == islands && len(s.Status.Islands.Progress) == islands
		}).Status
	}
	before := awaitAtWork(2)

	ns.Kubectl("scale", "tspsolve", "solve", "--replicas=3")
	if queued := awaitReason(ns, "solve", v1alpha1.ReasonQueued).Status; queued.Islands.Active > 0 {
		t.Errorf("%d islands run without being admitted", queued.Islands.Active)
	}
	research.setRoom(3)
	if after := awaitAtWork(3); after.Attempt != before.Attempt || *after.BestLength > *before.BestLength {
		t.Errorf("it went from %+v to %+v", before, after)
	}
}

func testPreemption(t *testing.T, ns *testcluster.Namespace, islands int32) {
	newQueue(t, ns, "research", islands)
	ns.Apply(fmt.Sprintf("apiVersion: kueue.x-k8s.io/v1beta2\nkind: WorkloadPriorityClass\nmetadata: {name: %s}\nvalue: 100", ns.Name))
	t.Cleanup(func() { ns.Kubectl("delete", "workloadpriorityclass", ns.Name) })
	awaitSearchPast := func(name string, generations int64) v1alpha1.TSPSolveStatus {
		return ns.Await(name, "a search", func(s *v1alpha1.TSPSolve) bool {
			return testcluster.Condition(s, v1alpha1.ConditionReady).Reason == v1alpha1.ReasonSearching &&
				s.Status.Islands.Active == islands && s.Status.BestLength != nil && s.Status.Generations > generations
		}).Status
	}
	routine := submit(t, ns, "routine", endless, islands, map[string]string{queueLabel: "research"})
	before := awaitSearchPast("routine", 20)

	urgent := submit(t, ns, "urgent", endless, islands, map[string]string{queueLabel: "research", priorityLabel: ns.Name})
	awaitWorkload(ns, "is preempted", func(w workload) bool { return meta.IsStatusConditionTrue(w.Status.Conditions, "Preempted") })
	awaitSearchPast("urgent", 0)
	preempted := ns.Await("routine", "the queue, with no island left", func(s *v1alpha1.TSPSolve) bool {
		return testcluster.Condition(s, v1alpha1.ConditionReady).Reason == v1alpha1.ReasonQueued && s.Status.Islands.Active == 0
	}).Status
	if stored := ns.Record("routine"); len(stored.Tour) != 300 || preempted.BestLength == nil || *preempted.BestLength > *before.BestLength {
		t.Fatalf("after a best of %v, the stored tour has %d cities and the status is %+v", *before.BestLength, len(stored.Tour), preempted)
	}

	ns.Must(ns.Client.Delete(t.Context(), urgent))
	resumed := awaitSearchPast("routine", preempted.Generations+20)
	ns.Patch(routine, `{"spec": {"stop": {"timeLimit": "1ms"}}}`)
	after := ns.AwaitSuccess("routine").Status
	if after.Run != before.Run || resumed.Islands.Failed > 0 || *after.BestLength > *preempted.BestLength {
		t.Errorf("the solve went from %v in run %d to %v in run %d, with %d failed islands",
			*preempted.BestLength, before.Run, *after.BestLength, after.Run, resumed.Islands.Failed)
	}
}

func testCorrectedLabel(t *testing.T, ns *testcluster.Namespace, islands int32) {
	newQueue(t, ns, "research", islands)
	submit(t, ns, "solve", quick, islands, map[string]string{queueLabel: "reserch"})
	awaitQueued(t, ns, "solve", "reserch")
	ns.Kubectl("label", "tspsolve", "solve", "--overwrite", queueLabel+"=research")
	if run := awaitOptimum(t, ns, "solve").Status.Run; run != 1 {
		t.Errorf("the label started run %d", run)
	}
}

// Kueue puts every Job without a queue label into a LocalQueue named default.
func testDefaultQueue(t *testing.T, ns *testcluster.Namespace, islands int32) {
	fallback := newQueue(t, ns, "default", 0)
	submit(t, ns, "solve", quick, islands, nil)
	awaitQueued(t, ns, "solve", "default")
	fallback.setRoom(islands + 1)
	awaitOptimum(t, ns, "solve")
}

func testLabelBesideADefaultQueue(t *testing.T, ns *testcluster.Namespace, islands int32) {
	newQueue(t, ns, "default", 0)
	newQueue(t, ns, "research", islands+1)
	submit(t, ns, "solve", quick, islands, map[string]string{queueLabel: "research"})
	awaitOptimum(t, ns, "solve")
}

// The coordinator holds quota that its islands need, and so must finish without them.
func testRoomForTheCoordinatorAlone(t *testing.T, ns *testcluster.Namespace) {
	// The coordinator waits five minutes for its islands, which is longer than one Await does.
	const mostOfTheWait = 4 * time.Minute
	newQueue(t, ns, "default", 2)
	submit(t, ns, "solve", quick, 2, nil)
	ns.Coordinator("solve")
	awaitWorkload(ns, "holds both islands back", func(w workload) bool {
		return w.Spec.PodSets[0].Count == 2 && meta.IsStatusConditionFalse(w.Status.Conditions, "QuotaReserved")
	})
	awaitReason(ns, "solve", v1alpha1.ReasonQueued)
	time.Sleep(mostOfTheWait)
	awaitOptimum(t, ns, "solve")
}
