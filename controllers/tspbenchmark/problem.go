package tspbenchmark

import (
	"fmt"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/controllers/internal/health"
)

func cellConflict(benchmark *v1alpha1.TSPBenchmark, solve *v1alpha1.TSPSolve) error {
	return nameConflict(benchmark, "TSPSolve", solve, "kubectl atoll tour "+solve.Name)
}

func resultsConflict(benchmark *v1alpha1.TSPBenchmark, results *corev1.ConfigMap) error {
	return nameConflict(benchmark, "ConfigMap", results, "kubectl get configmap "+results.Name+" -o yaml")
}

// nameConflict advises no deletion: the object may be the only copy of a result.
func nameConflict(benchmark *v1alpha1.TSPBenchmark, kind string, object client.Object, saveCommand string) error {
	cause := "does not belong to this benchmark, which needs the name. Give"
	if orphanOf(object) == benchmark.Name {
		cause = "is left from another spec or run of this benchmark. Apply that spec again to take it over, or give"
	}
	return health.Problemf(v1alpha1.ReasonNameConflict,
		"%s %q exists and %s the benchmark another name. It may hold the only copy of a result: save that with `%s` before you free the name.",
		kind, object.GetName(), cause, saveCommand)
}

// explained turns the refusal to write a child into a problem, and leaves other errors as they are.
func explained(kind, name string, err error) error {
	if health.IsRefusal(err) {
		return health.Refused(fmt.Sprintf("%s %q", kind, name), err.Error(), "the benchmark's lists or template")
	}
	return err
}

// stallOf returns why a solve has failed or is held up, or nil.
func stallOf(solve *v1alpha1.TSPSolve) *health.Problem {
	stalled := meta.FindStatusCondition(solve.Status.Conditions, v1alpha1.ConditionStalled)
	if !observed(solve) || stalled == nil || stalled.Status != metav1.ConditionTrue {
		return nil
	}
	return health.Problemf(stalled.Reason, "TSPSolve %s: %s", solve.Name, stalled.Message)
}

// waitOf returns the lack of room that a solve waits for, or nil. The solve
// gives that reason at once, and stalls on it only after a grace period.
func waitOf(solve *v1alpha1.TSPSolve) *health.Problem {
	ready := meta.FindStatusCondition(solve.Status.Conditions, v1alpha1.ConditionReady)
	if !observed(solve) || ready == nil || ready.Reason != v1alpha1.ReasonUnschedulable && ready.Reason != v1alpha1.ReasonQuotaExceeded {
		return nil
	}
	return health.Problemf(ready.Reason, "TSPSolve %s: %s", solve.Name, ready.Message)
}
