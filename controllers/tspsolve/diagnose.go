package tspsolve

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/controllers/internal/health"
	"github.com/atoll-tsp/atoll/controllers/record"
)

// role holds the words for one kind of pod: what it is called, the field that
// sizes it, and the field that decides most of its need for memory.
type role struct{ pod, resources, demand string }

var (
	coordinatorRole = role{"The coordinator", "spec.pods.coordinatorResources", "spec.islands"}
	islandRole      = role{"An island", "spec.pods.resources", "spec.algorithm.populationSize"}
	onePodRole      = role{"The solve's pod", islandRole.resources, islandRole.demand}
)

// trouble returns what keeps any of a workload's pods from running, or nil.
func (w workload) trouble(who role, now time.Time) *health.Problem {
	if w.queued() {
		return nil
	}
	vacant := int32(0)
	for _, p := range w.indexes {
		pod := p.current()
		if pod == nil {
			vacant++
		} else if problem := cmp.Or(unschedulable(pod, who), unstartable(pod, who, now)); problem != nil {
			return problem
		}
		if p.oomKilled(now) {
			return outOfMemory(who)
		}
		if f := p.lastFailure(); f != nil && f.Container != "" && !isOwn(f) && !p.running() && !p.succeeded() {
			return health.Problemf(v1alpha1.ReasonPodCannotStart, "%s does not start: %s. Mend that container, or what injects it.", who.pod, causeOf(f))
		}
	}
	if w.refusal != "" && vacant > w.lost() {
		return refused(who.pod, w.refusal)
	}
	return nil
}

func unschedulable(pod *corev1.Pod, who role) *health.Problem {
	c := conditionOf(pod, corev1.PodScheduled)
	if c.Status != corev1.ConditionFalse || c.Reason != corev1.PodReasonUnschedulable {
		return nil
	}
	cause, _, _ := strings.Cut(c.Message, " preemption:")
	return health.Problemf(v1alpha1.ReasonUnschedulable,
		"%s cannot be scheduled: %s. Add nodes, lower %s, or loosen the placement in spec.pods.", who.pod, health.Quoted(cause), who.resources)
}

func unstartable(pod *corev1.Pod, who role, now time.Time) *health.Problem {
	for _, container := range slices.Concat(pod.Status.InitContainerStatuses, pod.Status.ContainerStatuses) {
		waiting := container.State.Waiting
		if waiting == nil || stateOf(pod).Running != nil {
			continue
		}
		switch waiting.Reason {
		case "ErrImagePull", "ImagePullBackOff", "ErrImageNeverPull", "InvalidImageName", "RegistryUnavailable", "ImageInspectError":
			// The kubelet's own message changes with every try.
			return health.Problemf(v1alpha1.ReasonImagePullFailed,
				"Image %q cannot be pulled; kubectl describe pod %s says why. Make it available to the nodes, "+
					"or have the admin correct the operator's --image or --image-pull-secrets.", container.Image, pod.Name)
		case "ContainerCreating", "PodInitializing":
			if sinceScheduled(pod, now) < patience {
				continue
			}
		}
		return health.Problemf(v1alpha1.ReasonPodCannotStart,
			"%s does not start (container %s: %s). Mend what kubectl describe pod %s reports.", who.pod, container.Name, waiting.Reason, pod.Name)
	}
	return nil
}

func outOfMemory(who role) *health.Problem {
	return health.Problemf(v1alpha1.ReasonOutOfMemory,
		"%s ran out of memory and was killed. Raise the memory in %s, or lower %s.", who.pod, who.resources, who.demand)
}

// refused explains the API server's answer to a request for one of a solve's objects.
func refused(what, answer string) *health.Problem {
	return health.Refused(what, answer, "spec.pods or spec.islands")
}

func unreadable(seen *observation) *health.Problem {
	if seen.unreadable == nil {
		return nil
	}
	return health.Problemf(v1alpha1.ReasonRecordUnreadable,
		"%s. To give up its tours, delete ConfigMap %q.", health.Quoted(seen.unreadable.Error()), seen.record.Name)
}

// silence explains pods that have long been running, and have never been heard from.
func silence(seen *observation, attempt int32) *health.Problem {
	switch summary := seen.summaryOf(attempt); {
	case !seen.coordinator.longRunning(seen.now):
	case summary == nil && seen.record != nil:
		return health.Problemf(v1alpha1.ReasonUnreachable,
			"The coordinator runs but has not reported; kubectl logs job/%s says why. "+
				"Let it reach the API server and the instance's source, which a NetworkPolicy may forbid.", seen.coordinator.job.Name)
	case summary != nil && summary.Elapsed == 0 && seen.longSetUp(summary.Instance.Cities):
		return health.Problemf(v1alpha1.ReasonUnreachable,
			"The islands run but none has reached the coordinator. Allow TCP port %d between the solve's pods, "+
				"which a NetworkPolicy may forbid.", record.Port)
	}
	return nil
}

// longSetUp reports whether the pods have had ample time to start on so many cities.
func (o *observation) longSetUp(cities int) bool {
	const perCity = 60 * time.Microsecond
	return o.islands.longRunning(o.now) && o.coordinator.longRunning(o.now.Add(-time.Duration(cities)*perCity))
}

// unavailable explains a coordinator that cannot fetch its instance, or use its bucket, for now.
func unavailable(seen *observation, attempt int32) *health.Problem {
	summary := seen.summaryOf(attempt)
	if summary != nil && summary.BucketError != "" {
		return health.Problemf(v1alpha1.ReasonBucketUnavailable,
			"The bucket cannot be used: %s. The coordinator keeps trying; check the server, and the Secret that spec.bucket names.", health.Quoted(summary.BucketError))
	}
	if summary == nil || summary.Unavailable == "" {
		return nil
	}
	return health.Problemf(v1alpha1.ReasonSourceUnavailable,
		"The instance cannot be fetched for now: %s. The coordinator keeps trying; check the server, or the operator's proxy settings.", health.Quoted(summary.Unavailable))
}

// failure explains a workload that has used up its retries. If its pods are gone,
// the failure that status has kept stands for them.
func (w workload) failure(who role, reason string, kept *v1alpha1.PodFailure) *health.Problem {
	cause := "its pods are gone, and left no cause"
	if last := cmp.Or(w.lastFailure(), kept); last != nil {
		if last.Reason == "OOMKilled" && isOwn(last) {
			return outOfMemory(who)
		}
		cause = causeOf(last)
	} else if c := w.condition(batchv1.JobFailed); c != nil && c.Message != "" {
		cause = health.Quoted(c.Message)
	}
	return health.Problemf(reason, "%s failed for good: %s. Any edit of spec.pods tries again from the stored tours.", who.pod, cause)
}

// isOwn reports whether it was Atoll's container that failed, and not an injected one.
func isOwn(f *v1alpha1.PodFailure) bool {
	return f.Container == v1alpha1.ComponentCoordinator || f.Container == v1alpha1.ComponentIsland
}

func causeOf(f *v1alpha1.PodFailure) string {
	words := health.Quoted(cmp.Or(lastWords(f.Message), f.Reason))
	if f.Container == "" {
		return "its node refused it: " + words
	}
	return fmt.Sprintf("container %s ended with exit code %d: %s", f.Container, f.ExitCode, words)
}

// lastWords picks the line of a dead pod's log that is likeliest to name the cause.
func lastWords(log string) (last string) {
	for line := range strings.Lines(strings.TrimSpace(log)) {
		if last = line; strings.HasPrefix(line, "panic: ") || strings.HasPrefix(line, "fatal error: ") {
			break
		}
	}
	return last
}
