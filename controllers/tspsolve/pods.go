package tspsolve

import (
	"slices"
	"strings"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/controllers/record"
)

// freePods deals with the pods that a Job would replace late, or never:
//
//   - A pod on a lost node never reaches the phase Failed, which a Job with a
//     failure policy waits for.
//   - Each eviction doubles an index's back-off, even if it costs no retry. The
//     Job keeps that count on the last failed pod, which it holds by a finalizer
//     until the next one exists. In a namespace that is being deleted, that is for ever.
//   - An injected sidecar keeps a pod Running after Atoll's own container has ended.
func freePods(seen *observation) (actions []action) {
	for _, pod := range seen.pods {
		held := slices.Contains(pod.Finalizers, batchv1.JobTrackingFinalizer)
		end := stateOf(pod).Terminated
		switch {
		case overdue(pod, seen.now) && (held || *pod.DeletionGracePeriodSeconds > 0):
			actions = append(actions, release{pod, true})
		case held && pod.Status.Phase == corev1.PodFailed && failureOf(pod) == nil:
			actions = append(actions, release{pod, false})
		case pod.DeletionTimestamp != nil:
		case pod.Status.Phase == corev1.PodRunning && end != nil && end.ExitCode != 0 && len(pod.Status.ContainerStatuses) > 1:
			actions = append(actions, remove{pod, "only a sidecar is left running"})
		case metav1.GetControllerOf(pod) == nil && seen.attemptOf(pod) == 0:
			actions = append(actions, remove{pod, "it is left from before a restore"})
		}
	}
	return actions
}

// overdue reports whether a pod has outlasted its grace period without ending.
func overdue(pod *corev1.Pod, now time.Time) bool {
	ended := pod.Status.Phase == corev1.PodFailed || pod.Status.Phase == corev1.PodSucceeded
	return pod.DeletionTimestamp != nil && pod.DeletionGracePeriodSeconds != nil && now.After(pod.DeletionTimestamp.Time) && !ended
}

// stateOf returns the state of a pod's own container, whatever others a webhook has added.
func stateOf(pod *corev1.Pod) corev1.ContainerState {
	for _, container := range pod.Status.ContainerStatuses {
		if container.Name == componentOf(pod) {
			return container.State
		}
	}
	return corev1.ContainerState{}
}

func conditionOf(pod *corev1.Pod, kind corev1.PodConditionType) corev1.PodCondition {
	for _, c := range pod.Status.Conditions {
		if c.Type == kind {
			return c
		}
	}
	return corev1.PodCondition{}
}

// onLostNode knows the mark that the node controller leaves on the pods of a node
// that has stopped reporting: Ready is false, with none of the kubelet's reasons.
func onLostNode(pod *corev1.Pod) bool {
	ready := conditionOf(pod, corev1.PodReady)
	return ready.Status == corev1.ConditionFalse && ready.Reason == ""
}

// maxLog is the most that the kubelet takes of a log for a termination message.
const maxLog = 2048

// failureOf says how a pod failed, or returns nil. One that was told to stop did not fail.
func failureOf(pod *corev1.Pod) *v1alpha1.PodFailure {
	if conditionOf(pod, corev1.DisruptionTarget).Status == corev1.ConditionTrue {
		return nil
	}
	own := corev1.ContainerStatus{Name: componentOf(pod), State: stateOf(pod)}
	suspects := []corev1.ContainerStatus{own}
	if own.State.Terminated == nil && pod.Status.Phase == corev1.PodFailed {
		// Init containers run in order, and sidecars among them are stopped after the one that fails.
		suspects = slices.Clone(pod.Status.InitContainerStatuses)
		slices.Reverse(suspects)
	}
	for _, container := range suspects {
		if end := container.State.Terminated; end != nil && end.ExitCode != 0 && end.ExitCode != record.ExitInterrupted && !endedByDeletion(pod, end) {
			return &v1alpha1.PodFailure{
				Pod: pod.Name, Container: container.Name, ExitCode: end.ExitCode, Reason: end.Reason,
				Message: lastBytes(end.Message, maxLog), Time: end.FinishedAt,
			}
		}
	}
	if pod.Status.Phase == corev1.PodFailed && pod.Status.Reason != "" && pod.DeletionTimestamp == nil {
		return &v1alpha1.PodFailure{Pod: pod.Name, Reason: pod.Status.Reason, Message: lastBytes(pod.Status.Message, maxLog), Time: pod.CreationTimestamp}
	}
	return nil
}

// endedByDeletion reports whether a container ended only after its pod was deleted, or never ran before that.
func endedByDeletion(pod *corev1.Pod, end *corev1.ContainerStateTerminated) bool {
	if pod.DeletionTimestamp == nil || pod.DeletionGracePeriodSeconds == nil {
		return false
	}
	asked := pod.DeletionTimestamp.Add(-time.Duration(*pod.DeletionGracePeriodSeconds) * time.Second)
	return end.FinishedAt.IsZero() || end.FinishedAt.After(asked)
}

func lastBytes(text string, limit int) string {
	return strings.ToValidUTF8(text[max(0, len(text)-limit):], "")
}

// sinceScheduled is zero for a pod that no kubelet has taken up.
func sinceScheduled(pod *corev1.Pod, now time.Time) time.Duration {
	if pod.Status.StartTime == nil {
		return 0
	}
	return now.Sub(pod.Status.StartTime.Time)
}
