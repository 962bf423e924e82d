//go:build e2e

package e2e

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"testing"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	policyv1 "k8s.io/api/policy/v1"
	rbacv1 "k8s.io/api/rbac/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime/schema"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/internal/test/testcluster"
	"github.com/atoll-tsp/atoll/solver/island"
)

// awaitSilence waits until the coordinator has given up on the first island.
func (s search) awaitSilence() {
	s.t.Helper()
	s.ns.Eventually("the island to be missed", func() error {
		if state := s.ns.Record(s.solve.Name).Islands[0].State; state != island.Absent {
			return fmt.Errorf("it is %s", state)
		}
		return nil
	})
}

func (s search) kill(pods ...corev1.Pod) {
	s.t.Helper()
	for _, pod := range pods {
		s.ns.Signal(pod, "KILL")
	}
}

func (s search) evict(pod corev1.Pod) {
	s.t.Helper()
	s.ns.Must(s.ns.Client.SubResource("eviction").Create(s.t.Context(), &pod, &policyv1.Eviction{}))
}

func failures(pod corev1.Pod) string { return pod.Annotations[batchv1.JobIndexFailureCountAnnotation] }

func TestAKilledIslandIsReplacedByOneThatStartsFromTheElites(t *testing.T) {
	s := startSearch(t)
	killed := s.firstIsland()
	s.kill(killed)
	if next := s.awaitSuccessor(killed, s.firstIsland); failures(next) != "1" {
		t.Errorf("the island has %q failures on its account, want 1", failures(next))
	}
	s.wantWarmStart(3)
	s.awaitProgress()
	s.finish()
	s.ns.AwaitOnly(1)
}

func TestEvictionsCostNoRetryAndGrowNoBackOff(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		spec string
		find func(search) corev1.Pod
	}{
		"an island":    {`islands: 2`, search.firstIsland},
		"a single pod": {`islands: 1`, search.coordinator},
	} {
		t.Run(name, func(t *testing.T) {
			s := startSearch(t, c.spec)
			pod := c.find(s)
			for range 3 {
				s.evict(pod)
				pod = s.awaitSuccessor(pod, func() corev1.Pod { return c.find(s) })
			}
			// The Job controller doubles its pause for each failure that these two count.
			if ignored, _ := strconv.Atoi(pod.Annotations[batchv1.JobIndexIgnoredFailureCountAnnotation]); failures(pod) != "0" || ignored > 1 {
				t.Errorf("the pod has %q failures and %d evictions on its account", failures(pod), ignored)
			}
			s.awaitProgress()
			s.finish()
			for _, seen := range s.ns.Sightings(s.solve.Name) {
				if ready := testcluster.Condition(seen.TSPSolve, v1alpha1.ConditionReady); ready.Reason == v1alpha1.ReasonSearching && seen.Status.Islands.Active == 0 {
					t.Errorf("with no island active, status said %q", ready.Message)
				}
			}
		})
	}
}

func TestAnIslandHandsInItsBestOnSIGTERM(t *testing.T) {
	// PMX improves with nearly every generation, so it has something to hand in.
	s := startSearch(t, `algorithm: {variant: PMX}`)
	pod := s.firstIsland()
	s.ns.Signal(pod, "TERM")
	handedIn, err := strconv.ParseFloat(s.logged(pod, `Handed in.*length=(\d+)`, 1), 64)
	s.ns.Must(err)
	s.await("that tour to be stored", func(status v1alpha1.TSPSolveStatus) bool { return *status.BestLength <= handedIn })
	if next := s.awaitSuccessor(pod, s.firstIsland); failures(next) != "0" {
		t.Errorf("the island has %q failures on its account, want 0", failures(next))
	}
	s.awaitProgress()
	s.finish()
}

func TestIslandsSearchOnWhileTheCoordinatorIsReplaced(t *testing.T) {
	s := startSearch(t)
	survivor, killed := s.firstIsland(), s.coordinator()
	s.kill(killed)
	s.awaitSuccessor(killed, s.coordinator)
	s.awaitProgress()
	if testcluster.ContainerID(s.firstIsland()) != testcluster.ContainerID(survivor) {
		t.Error("the island was replaced too")
	}
	s.finish()
}

func TestASolveSurvivesTheLossOfAllItsPods(t *testing.T) {
	s := startSearch(t)
	killed := s.coordinator()
	s.kill(s.island(0), s.island(1), killed)
	s.awaitSuccessor(killed, s.coordinator)
	s.wantWarmStart(2)
	s.awaitProgress()
	s.finish()
}

func TestAnIslandThatIsCutOffComesBack(t *testing.T) {
	s := startSearch(t)
	pod := s.firstIsland()
	heal := s.ns.Isolate(pod)
	s.awaitSilence()
	heal()
	s.awaitProgress()
	if testcluster.ContainerID(s.firstIsland()) != testcluster.ContainerID(pod) {
		t.Error("the island was replaced")
	}
	s.finish()
}

func TestASolveSurvivesTheDeletionOfAnyChild(t *testing.T) {
	t.Parallel()
	for _, child := range []struct {
		kind      schema.GroupVersionKind
		component string
	}{
		{corev1.SchemeGroupVersion.WithKind("Secret"), ""},
		{corev1.SchemeGroupVersion.WithKind("ConfigMap"), ""},
		{corev1.SchemeGroupVersion.WithKind("Service"), ""},
		{corev1.SchemeGroupVersion.WithKind("ServiceAccount"), ""},
		{rbacv1.SchemeGroupVersion.WithKind("Role"), ""},
		{rbacv1.SchemeGroupVersion.WithKind("RoleBinding"), ""},
		{batchv1.SchemeGroupVersion.WithKind("Job"), v1alpha1.ComponentCoordinator},
		{batchv1.SchemeGroupVersion.WithKind("Job"), v1alpha1.ComponentIsland},
	} {
		t.Run(child.component+child.kind.Kind, func(t *testing.T) {
			s := startSearch(t)
			labels := client.MatchingLabels{v1alpha1.LabelSolve: s.solve.Name}
			if child.component != "" {
				labels[v1alpha1.LabelComponent] = child.component
			}
			list := func() []metav1.PartialObjectMetadata {
				var found metav1.PartialObjectMetadataList
				found.SetGroupVersionKind(child.kind)
				s.ns.Must(s.ns.Client.List(t.Context(), &found, labels))
				return found.Items
			}
			deleted := list()[0]
			s.ns.Must(s.ns.Client.Delete(t.Context(), &deleted, client.PropagationPolicy(metav1.DeletePropagationBackground)))
			if child.kind.Kind == "Secret" {
				// The kubelet keeps its copy for as long as any pod uses it.
				s.kill(s.coordinator(), s.island(0), s.island(1))
			}
			s.ns.Eventually("a successor to "+deleted.Name, func() error {
				if now := list(); len(now) != 1 || now[0].UID == deleted.UID {
					return errors.New("there is none")
				}
				return nil
			})
			s.awaitProgress()
			s.finish()
			s.ns.AwaitOnly(1)
		})
	}
}

func wantDegraded(t *testing.T, solve *v1alpha1.TSPSolve) {
	t.Helper()
	if c := testcluster.Condition(solve, v1alpha1.ConditionDegraded); c.Status != metav1.ConditionTrue || !strings.Contains(c.Message, "1 of its 2") {
		t.Errorf("the solve does not say that it lacked an island: %+v", c)
	}
}

func TestTheRestFinishWhenAnIslandNeverSchedules(t *testing.T) {
	s := newSearch(t, parallel(t), "search", `
stop: {timeLimit: 3s}
pods:
  affinity:
    podAntiAffinity:
      requiredDuringSchedulingIgnoredDuringExecution:
        - topologyKey: kubernetes.io/os # which all nodes share
          labelSelector: {matchLabels: {app.kubernetes.io/component: island}}`)
	s.ns.AwaitDiagnosis(s.solve.Name, v1alpha1.ReasonUnschedulable)
	wantDegraded(t, s.awaitEnd())
	s.ns.AwaitOnly(1)
}

func TestTheRestFinishWhenAnIslandFailsForGood(t *testing.T) {
	s := startSearch(t)
	// The Job controller keeps its count on the pod. Real crashes would each wait out a longer back-off.
	pod := s.firstIsland()
	s.ns.Patch(&pod, fmt.Sprintf(`{"metadata": {"annotations": {%q: "%d"}}}`,
		batchv1.JobIndexFailureCountAnnotation, *s.islandsJob().Spec.BackoffLimitPerIndex))
	s.kill(pod)
	s.ns.AwaitDiagnosis(s.solve.Name, v1alpha1.ReasonIslandsFailed)

	solve := s.finish()
	wantDegraded(t, solve)
	if solve.Status.Islands.Failed != 1 {
		t.Errorf("status counts %d failed islands", solve.Status.Islands.Failed)
	}
}
