package tspsolve

import (
	"time"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
)

// These are the statuses that a scheduler and a kubelet give a pod.

func inState(phase corev1.PodPhase, state corev1.ContainerState) corev1.PodStatus {
	return corev1.PodStatus{Phase: phase, ContainerStatuses: []corev1.ContainerStatus{{State: state}}}
}

func running(since time.Time) corev1.PodStatus {
	return inState(corev1.PodRunning, corev1.ContainerState{Running: &corev1.ContainerStateRunning{StartedAt: metav1.NewTime(since)}})
}

func waitingFor(reason string, since time.Time) corev1.PodStatus {
	status := inState(corev1.PodPending, corev1.ContainerState{Waiting: &corev1.ContainerStateWaiting{Reason: reason}})
	status.StartTime = &metav1.Time{Time: since}
	return status
}

func crashed(code int32, reason, log string) corev1.PodStatus {
	return inState(corev1.PodFailed, corev1.ContainerState{Terminated: &corev1.ContainerStateTerminated{ExitCode: code, Reason: reason, Message: log}})
}

func homeless() corev1.PodStatus {
	return corev1.PodStatus{Phase: corev1.PodPending, Conditions: []corev1.PodCondition{{
		Type: corev1.PodScheduled, Status: corev1.ConditionFalse, Reason: corev1.PodReasonUnschedulable,
		Message: "0/1 nodes are available: 1 Insufficient cpu. preemption: 0/1 nodes are available.",
	}}}
}

func withSidecar(status corev1.PodStatus) corev1.PodStatus {
	sidecar := running(noon).ContainerStatuses[0]
	sidecar.Name = "mesh"
	status.Phase, status.ContainerStatuses = corev1.PodRunning, append(status.ContainerStatuses, sidecar)
	return status
}

func initFailed() corev1.PodStatus {
	status := waitingFor("PodInitializing", noon)
	status.Phase, status.InitContainerStatuses = corev1.PodFailed, crashed(1, "Error", "no vault token").ContainerStatuses
	status.InitContainerStatuses[0].Name = "vault-init"
	return status
}

func with(status corev1.PodStatus, kind corev1.PodConditionType, holds corev1.ConditionStatus) corev1.PodStatus {
	status.Conditions = append(status.Conditions, corev1.PodCondition{Type: kind, Status: holds})
	return status
}
