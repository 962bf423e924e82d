package testcluster

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	typedcorev1 "k8s.io/client-go/kubernetes/typed/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
)

// Coordinator waits until a solve's coordinator runs, and returns its pod.
func (ns *Namespace) Coordinator(solve string) corev1.Pod {
	ns.t.Helper()
	return ns.awaitPods(1, "coordinator", client.InNamespace(ns.Name),
		client.MatchingLabels{v1alpha1.LabelSolve: solve, v1alpha1.LabelComponent: v1alpha1.ComponentCoordinator})[0]
}

// Island waits until one of a solve's islands runs, and returns its pod.
func (ns *Namespace) Island(solve string, index int) corev1.Pod {
	ns.t.Helper()
	return ns.awaitPods(1, "island", client.InNamespace(ns.Name), client.MatchingLabels{
		v1alpha1.LabelSolve: solve, v1alpha1.LabelComponent: v1alpha1.ComponentIsland,
		batchv1.JobCompletionIndexAnnotation: strconv.Itoa(index),
	})[0]
}

func (ns *Namespace) awaitPods(count int, role string, which ...client.ListOption) []corev1.Pod {
	ns.t.Helper()
	var running []corev1.Pod
	ns.Eventually("the "+role+" to run", func() error {
		var pods corev1.PodList
		if err := ns.cluster.List(ns.t.Context(), &pods, which...); err != nil {
			return err
		}
		running = slices.DeleteFunc(pods.Items, func(pod corev1.Pod) bool {
			return pod.DeletionTimestamp != nil || len(pod.Status.ContainerStatuses) == 0 || pod.Status.ContainerStatuses[0].State.Running == nil
		})
		if len(running) != count {
			return fmt.Errorf("%d pods run, want %d", len(running), count)
		}
		return nil
	})
	return running
}

// Signal sends a signal, such as KILL, straight to a pod's container. Deleting
// the pod would always warn it with SIGTERM first.
func (ns *Namespace) Signal(pod corev1.Pod, signal string) {
	ns.t.Helper()
	ns.Must(ns.TrySignal(pod, signal))
}

// TrySignal is Signal for a container that may have ended, and leaves its failure to the caller.
func (ns *Namespace) TrySignal(pod corev1.Pod, signal string) error {
	_, err := run("", "cluster", execOn(pod.Spec.NodeName, "ctr", "tasks", "kill", "--signal", "SIG"+signal, ContainerID(pod))...)
	return err
}

// ContainerID returns the runtime's name for a pod's container.
func ContainerID(pod corev1.Pod) string {
	return strings.TrimPrefix(pod.Status.ContainerStatuses[0].ContainerID, "containerd://")
}

// Log returns what a pod has logged.
func (ns *Namespace) Log(pod corev1.Pod) (string, error) {
	pods, err := typedcorev1.NewForConfig(Config(ns.t))
	if err != nil {
		return "", err
	}
	log, err := pods.Pods(pod.Namespace).GetLogs(pod.Name, &corev1.PodLogOptions{Container: pod.Spec.Containers[0].Name}).DoRaw(ns.t.Context())
	return string(log), err
}
