package tspsolve

import (
	"encoding/json"
	"slices"
	"time"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/controllers/internal/health"
	"github.com/atoll-tsp/atoll/controllers/record"
)

// A restore from a backup gives a solve a new UID and no status, and its children
// no owner. So does a deletion with --cascade=orphan followed by an apply.

// originAnnotation, on a record, holds its origin as JSON.
const originAnnotation = "atoll-tsp.io/origin"

// origin is the part of status that a solve needs to take up its record again.
type origin struct {
	Run     int32            `json:"run"`
	Attempt int32            `json:"attempt"`
	Applied v1alpha1.Applied `json:"applied"`
}

func originOf(solve *v1alpha1.TSPSolve) string {
	return jsonOf(origin{solve.Status.Run, solve.Status.Attempt, solve.Status.Applied})
}

// isOrphanOf reports whether Atoll made an object for a solve of that name, and nothing controls it now.
func isOrphanOf(object metav1.Object, solve string) bool {
	return metav1.GetControllerOf(object) == nil && object.GetAnnotations()[solveAnnotation] == solve &&
		object.GetLabels()[v1alpha1.LabelManagedBy] == v1alpha1.ManagedBy && object.GetLabels()[v1alpha1.LabelSolveUID] != ""
}

// madeTogether reports whether a ConfigMap was made for the same solve as a record, which may be nil.
func madeTogether(cm, stored *corev1.ConfigMap) bool {
	return stored != nil && cm.Labels[v1alpha1.LabelSolveUID] == stored.Labels[v1alpha1.LabelSolveUID]
}

const takingOver = "Taking over the record of an earlier solve with this name and spec."

// restored returns the status under which a solve carries on an orphaned record's
// run. It reports false if the record is for a spec from which this one would start a new run.
func restored(solve *v1alpha1.TSPSolve, orphan *corev1.ConfigMap, now time.Time) (v1alpha1.TSPSolveStatus, bool) {
	var from origin
	if orphan == nil || solve.Status.BestLength != nil || json.Unmarshal([]byte(orphan.Annotations[originAnnotation]), &from) != nil {
		return v1alpha1.TSPSolveStatus{}, false
	}
	status := v1alpha1.TSPSolveStatus{
		Conditions: slices.Clone(solve.Status.Conditions),
		Outcome:    v1alpha1.Outcome{Run: from.Run, StartTime: timestamp(now)},
		RunID:      orphan.Annotations[record.RunAnnotation],
		Attempt:    from.Attempt,
		Applied:    from.Applied,
	}
	then := *solve
	then.Status = status
	summary, err := record.ReadSummary(orphan)
	succeeded := err == nil && summary.Attempt == int(from.Attempt) && summary.StopReason != ""
	if succeeded {
		then.Status.Phase, then.Status.StopReason = v1alpha1.PhaseSucceeded, v1alpha1.StopReason(summary.StopReason)
		then.Status.Elapsed = &metav1.Duration{Duration: summary.Elapsed}
	}
	edit := effectOf(&then)
	if !succeeded || edit == newAttempt {
		status.Attempt++
	}
	return status, edit != newRun
}

// orphanConflict explains an orphaned record that the solve may not take over, or returns nil.
func orphanConflict(orphan *corev1.ConfigMap) *health.Problem {
	if orphan == nil {
		return nil
	}
	return health.Problemf(v1alpha1.ReasonNameConflict,
		"ConfigMap %q is the record of an earlier solve of this name, and does not show that it had this spec. It may hold the only copy "+
			"of that solve's tour. Apply the earlier spec to take it over, or give this solve another name.", orphan.Name)
}
