package tspbenchmark

import (
	"strings"
	"testing"
	"time"

	"k8s.io/apimachinery/pkg/api/meta"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/runtime"
	kstatus "sigs.k8s.io/cli-utils/pkg/kstatus/status"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/controllers/internal/health"
)

// fluxHealth is what Flux makes of a benchmark.
func fluxHealth(t *testing.T, benchmark *v1alpha1.TSPBenchmark) kstatus.Status {
	t.Helper()
	fields, err := runtime.DefaultUnstructuredConverter.ToUnstructured(benchmark)
	if err != nil {
		t.Fatal(err)
	}
	result, err := kstatus.Compute(&unstructured.Unstructured{Object: fields})
	if err != nil {
		t.Fatal(err)
	}
	return result.Status
}

func TestStatusAndHealthAtEveryStage(t *testing.T) {
	stored := writes{resultsStored: true}
	quota := health.Problemf(v1alpha1.ReasonQuotaExceeded, "exceeded quota")
	for _, test := range []struct {
		name         string
		cells        []state
		suspend      bool
		writes       writes
		phase        v1alpha1.Phase
		reason, says string
		health       kstatus.Status
	}{
		{"nothing started", []state{absent}, false, stored, v1alpha1.PhasePending, "RunningCells", "0 of 1", kstatus.InProgressStatus},
		{"running past a failure", []state{failed, running}, false, stored, v1alpha1.PhaseRunning, "RunningCells", "1 of 2", kstatus.InProgressStatus},
		{"one cell held up", []state{heldUp, running}, false, stored, v1alpha1.PhaseRunning, "RunningCells", "create ConfigMap stops", kstatus.InProgressStatus},
		{"every active cell held up", []state{optimal, heldUp}, false, stored, v1alpha1.PhaseRunning, "ConfigMapMissing", "create ConfigMap stops", kstatus.FailedStatus},
		{"every active cell waits for room", []state{optimal, unplaced}, false, stored, v1alpha1.PhaseRunning, "Unschedulable", "no node has room", kstatus.InProgressStatus},
		{"one cell waits for room", []state{running, unplaced}, false, stored, v1alpha1.PhaseRunning, "RunningCells", "no node has room", kstatus.InProgressStatus},
		{"one cell held up and one waiting", []state{unplaced, heldUp}, false, stored, v1alpha1.PhaseRunning, "ConfigMapMissing", "create ConfigMap stops", kstatus.InProgressStatus},
		{"a mended cell not yet observed", []state{edited(heldUp)}, false, stored, v1alpha1.PhaseRunning, "RunningCells", "0 of 1", kstatus.InProgressStatus},
		{"a cell refused", []state{optimal, absent}, false, writes{refusal: quota, resultsStored: true}, v1alpha1.PhaseRunning, "QuotaExceeded", "exceeded quota", kstatus.FailedStatus},
		{"suspended", []state{optimal, running}, true, stored, v1alpha1.PhaseSuspended, "Suspended", "spec.suspend", kstatus.InProgressStatus},
		{"results not yet stored", []state{optimal}, false, writes{}, v1alpha1.PhaseRunning, "RunningCells", "1 of 1", kstatus.InProgressStatus},
		{"results outdated", []state{optimal, outdated(optimal)}, false, stored, v1alpha1.PhaseRunning, "RunningCells", "1 of 2", kstatus.InProgressStatus},
		{"all succeeded", []state{optimal, optimal}, false, stored, v1alpha1.PhaseSucceeded, "Completed", "All 2", kstatus.CurrentStatus},
		{"suspended after the end", []state{optimal}, true, stored, v1alpha1.PhaseSucceeded, "Completed", "All 1", kstatus.CurrentStatus},
		{"some failed", []state{optimal, failed}, false, stored, v1alpha1.PhaseSucceeded, "CompletedWithFailures", "stops.csv:2", kstatus.CurrentStatus},
		{"all failed", []state{failed, failed}, false, stored, v1alpha1.PhaseFailed, "AllCellsFailed", "stops.csv:2", kstatus.FailedStatus},
	} {
		t.Run(test.name, func(t *testing.T) {
			benchmark, g := rowIn(t, test.cells...)
			benchmark.Spec.Suspend = test.suspend
			benchmark.Status = statusOf(benchmark, g, test.writes, time.Now())

			ready := meta.FindStatusCondition(benchmark.Status.Conditions, v1alpha1.ConditionReady)
			if benchmark.Status.Phase != test.phase || ready.Reason != test.reason || !strings.Contains(ready.Message, test.says) {
				t.Errorf("got %s, %s, %q; want %s, %s, %q", benchmark.Status.Phase, ready.Reason, ready.Message, test.phase, test.reason, test.says)
			}
			if got := fluxHealth(t, benchmark); got != test.health {
				t.Errorf("kstatus says %s, want %s", got, test.health)
			}
			benchmark.Generation++
			if got := fluxHealth(t, benchmark); got != kstatus.InProgressStatus {
				t.Errorf("after an edit kstatus says %s", got)
			}
		})
	}
}

func TestAWaitThatBecomesAStallIsWarnedOf(t *testing.T) {
	benchmark, g := rowIn(t, unplaced)
	before := statusOf(benchmark, g, writes{}, time.Now())
	benchmark, g = rowIn(t, inPhase(v1alpha1.PhaseRunning, v1alpha1.ConditionStalled, v1alpha1.ReasonUnschedulable, "no node has room"))
	after := statusOf(benchmark, g, writes{}, time.Now())
	if got := newsBetween(&before, &after); len(got) != 1 || got[0].kind != "Warning" {
		t.Errorf("the events are %v", got)
	}
}
