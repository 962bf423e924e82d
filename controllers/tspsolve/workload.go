package tspsolve

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
)

const (
	// provingTime is how long a pod must run before its predecessor's death counts as mended.
	provingTime = 30 * time.Second
	// startTime is how long a scheduled pod may take to start before its Secret is suspected.
	startTime = 30 * time.Second
	// patience is how long a pod may be slow to start, or to report, before that counts as trouble.
	patience = 90 * time.Second
	// lagTime is how far the cached record may trail the Job that wrote it.
	lagTime = 15 * time.Second
)

// workload is a Job with its pods. The zero value is one that does not exist.
type workload struct {
	job *batchv1.Job
	// indexes has an entry for each pod that the Job should run.
	indexes []indexPods
	// refusal is why the API server turned down the Job's latest request for a pod.
	refusal string
}

// indexPods is the succession of pods, oldest first, that have stood for one completion index.
type indexPods []*corev1.Pod

func newWorkload(job *batchv1.Job, pods []*corev1.Pod, refusals []corev1.Event) workload {
	w := workload{job: job, indexes: make([]indexPods, *cmp.Or(job.Spec.Completions, new(int32(1))))}
	slices.SortFunc(pods, func(a, b *corev1.Pod) int {
		return cmp.Or(a.CreationTimestamp.Compare(b.CreationTimestamp.Time), strings.Compare(a.Name, b.Name))
	})
	var latest time.Time
	for _, pod := range pods {
		index, _ := strconv.Atoi(pod.Annotations[batchv1.JobCompletionIndexAnnotation])
		if index >= 0 && index < len(w.indexes) {
			w.indexes[index] = append(w.indexes[index], pod)
		}
		latest = pod.CreationTimestamp.Time
	}
	// Events outlive their cause. One that is older than a pod has been overtaken.
	slices.SortFunc(refusals, func(a, b corev1.Event) int { return strings.Compare(a.Name, b.Name) })
	for _, event := range refusals {
		if !event.LastTimestamp.Time.Before(latest) {
			w.refusal, latest = strings.TrimPrefix(event.Message, "(combined from similar events): "), event.LastTimestamp.Time
		}
	}
	return w
}

// current returns the pod that stands for the index now, or nil.
func (p indexPods) current() *corev1.Pod {
	for _, pod := range slices.Backward(p) {
		end := stateOf(pod).Terminated
		if pod.DeletionTimestamp == nil && pod.Status.Phase != corev1.PodFailed && (end == nil || end.ExitCode == 0) {
			return pod
		}
	}
	return nil
}

// running reports whether the index has a pod at work, as far as anyone knows.
func (p indexPods) running() bool {
	pod := p.current()
	return pod != nil && stateOf(pod).Running != nil && !onLostNode(pod)
}

func (p indexPods) succeeded() bool {
	pod := p.current()
	return pod != nil && stateOf(pod).Terminated != nil
}

// lastFailure returns how the index's latest failed pod ended, or nil.
func (p indexPods) lastFailure() *v1alpha1.PodFailure {
	for _, pod := range slices.Backward(p) {
		if failure := failureOf(pod); failure != nil {
			return failure
		}
	}
	return nil
}

// oomKilled reports whether the index's last pod ran out of memory, and no other has proved itself since.
func (p indexPods) oomKilled(now time.Time) bool {
	failure := p.lastFailure()
	return failure != nil && failure.Reason == "OOMKilled" && isOwn(failure) && !p.succeeded() && p.uptime(now) < provingTime
}

// uptime is zero unless the index's pod is running.
func (p indexPods) uptime(now time.Time) time.Duration {
	if !p.running() {
		return 0
	}
	return now.Sub(stateOf(p.current()).Running.StartedAt.Time)
}

func (w workload) count(matches func(indexPods) bool) (n int32) {
	for _, p := range w.indexes {
		if matches(p) {
			n++
		}
	}
	return n
}

// active returns the number of indexes whose pod is running.
func (w workload) active() int32 { return w.count(indexPods.running) }

// lastFailure returns the latest failure among all the pods, or nil.
func (w workload) lastFailure() (last *v1alpha1.PodFailure) {
	for _, p := range w.indexes {
		last = later(last, p.lastFailure())
	}
	return last
}

// later returns the later of two failures, either of which may be nil.
func later(a, b *v1alpha1.PodFailure) *v1alpha1.PodFailure {
	if a == nil || b != nil && b.Time.After(a.Time.Time) {
		return b
	}
	return a
}

// lost returns the number of indexes that have used up their retries.
func (w workload) lost() (n int32) {
	if w.job == nil || w.job.Status.FailedIndexes == nil {
		return 0
	}
	for span := range strings.SplitSeq(*w.job.Status.FailedIndexes, ",") {
		from, to, _ := strings.Cut(span, "-")
		first, err := strconv.ParseInt(from, 10, 32)
		last, _ := strconv.ParseInt(cmp.Or(to, from), 10, 32)
		if err == nil {
			n += int32(last - first + 1)
		}
	}
	return n
}

// pending returns the number of indexes that are owed a running pod.
func (w workload) pending() int32 {
	if w.job == nil {
		return 0
	}
	done := max(w.count(indexPods.succeeded), w.job.Status.Succeeded)
	return max(0, int32(len(w.indexes))-w.active()-done-w.lost())
}

// queued reports whether another controller, such as Kueue, has suspended the Job.
func (w workload) queued() bool { return w.job != nil && isSuspended(w.job) }

// condition returns the Job's condition of a type if it is true, or nil.
func (w workload) condition(kind batchv1.JobConditionType) *batchv1.JobCondition {
	if w.job == nil {
		return nil
	}
	for i, c := range w.job.Status.Conditions {
		if c.Type == kind && c.Status == corev1.ConditionTrue {
			return &w.job.Status.Conditions[i]
		}
	}
	return nil
}

// failed reports whether the Job has given up with no pod that did its work.
func (w workload) failed() bool {
	return w.condition(batchv1.JobFailed) != nil && w.job.Status.Succeeded == 0
}

// retiredAt returns when the Job ended without having failed outright, or nil.
func (w workload) retiredAt() *time.Time {
	if end := cmp.Or(w.condition(batchv1.JobComplete), w.condition(batchv1.JobFailed)); end != nil && !w.failed() {
		return &end.LastTransitionTime.Time
	}
	return nil
}

// slowToStart reports whether a pod has long had a node but no container.
func (w workload) slowToStart(now time.Time) bool {
	return slices.ContainsFunc(w.indexes, func(p indexPods) bool {
		pod := p.current()
		if pod == nil {
			return false
		}
		waiting := stateOf(pod).Waiting
		return waiting != nil && waiting.Reason == "ContainerCreating" && sinceScheduled(pod, now) > startTime
	})
}

// longRunning reports whether any pod has run for long enough to have been heard from.
func (w workload) longRunning(now time.Time) bool {
	return slices.ContainsFunc(w.indexes, func(p indexPods) bool { return p.uptime(now) > patience })
}
