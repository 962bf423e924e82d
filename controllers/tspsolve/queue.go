package tspsolve

import (
	"maps"
	"strings"

	batchv1 "k8s.io/api/batch/v1"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
)

const (
	// queueAnnotation, on a Job, is a digest of the queue labels that its solve had
	// when it was made. The Job's own labels would not tell, since Kueue adds to them.
	queueAnnotation = "atoll-tsp.io/queue"
	queueNameLabel  = v1alpha1.KueueLabelPrefix + "queue-name"
)

func forKueue(key, _ string) bool { return strings.HasPrefix(key, v1alpha1.KueueLabelPrefix) }

// queueLabels returns Kueue's labels from the solve and from spec.pods.
func queueLabels(solve *v1alpha1.TSPSolve) map[string]string {
	labels := merged(solve.Labels, solve.Spec.Pods.Labels)
	maps.DeleteFunc(labels, func(key, value string) bool { return !forKueue(key, value) })
	return labels
}

func queueDigest(solve *v1alpha1.TSPSolve) string { return digest(jsonOf(queueLabels(solve))) }

func hasQueueLabel(job *batchv1.Job) bool { return job.Labels[queueNameLabel] != "" }

func isSuspended(job *batchv1.Job) bool { return job.Spec.Suspend != nil && *job.Spec.Suspend }

// inWrongQueue reports whether the Job waits under labels that the solve no longer
// has. A Job that has been admitted keeps its place.
func (w workload) inWrongQueue(solve *v1alpha1.TSPSolve) bool {
	if !w.queued() {
		return false
	}
	if made, known := w.job.Annotations[queueAnnotation]; known {
		return made != queueDigest(solve)
	}
	// The Job is an earlier release's.
	return !maps.Equal(merged(w.job.Labels, queueLabels(solve)), w.job.Labels)
}
