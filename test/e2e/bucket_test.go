//go:build e2e

package e2e

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/internal/test/testcluster"
	"github.com/atoll-tsp/atoll/internal/test/tests3"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

// tourIn returns the tour that `kubectl atoll tour` prints in TSPLIB's format, the shortest for many cities.
func tourIn(t *testing.T, ns *testcluster.Namespace, server tests3.Server, args ...string) (tour tsp.Tour) {
	t.Helper()
	_, section, _ := strings.Cut(plugin(t, ns, append([]string{"tour", "--bucket-endpoint", server.URL}, args...)...), "TOUR_SECTION")
	for word := range strings.FieldsSeq(section) {
		if number, _ := strconv.Atoi(word); number > 0 {
			tour = append(tour, tsp.City(number-1))
		}
	}
	return tour
}

// scale waits until the solve has so many islands, and each has bred since.
func (s search) scale(islands int32) {
	s.t.Helper()
	s.ns.Kubectl("scale", "tspsolve", s.solve.Name, "--replicas", fmt.Sprint(islands))
	s.solve.Spec.Islands = islands
	s.await("the new size", func(now v1alpha1.TSPSolveStatus) bool { return now.Islands.Active == islands })
	s.awaitProgress()
}

// It runs alone, since it computes more than it waits.
func TestAMillionCitiesGoFromABucketToATourThroughScalingAndAKill(t *testing.T) {
	ns := testcluster.NewNamespace(t)
	server := ns.StartBucket("routes")
	s := search{t: t, ns: ns, cities: scatter(1_000_000), solve: &v1alpha1.TSPSolve{}}
	file := filepath.Join(t.TempDir(), "million.tsp")
	ns.Must(os.WriteFile(file, []byte(s.cities.tsplib()), 0o600))
	plugin(t, ns, "submit", file, "--bucket", "routes", "--bucket-endpoint", server.URL, "--islands", "2", "--time-limit", "1h", "--target", "1",
		"--set", "pods.resources.requests.cpu=10m", "--set", "pods.resources.limits.cpu=300m")
	ns.Must(ns.Get("million", s.solve))
	first := s.awaitProgress()
	coordinator, veterans := s.coordinator(), []corev1.Pod{s.island(0), s.island(1)}
	requestOf := func(pod corev1.Pod) int64 { return pod.Spec.Containers[0].Resources.Requests.Memory().Value() >> 20 }
	if requestOf(coordinator) < 256 || requestOf(veterans[0]) > 256 {
		t.Errorf("the coordinator requests %d MiB, and an island %d", requestOf(coordinator), requestOf(veterans[0]))
	}

	s.scale(6)
	veterans = append(veterans, s.island(2))
	s.scale(3)
	if now := s.coordinator(); now.UID != coordinator.UID {
		t.Errorf("scaling replaced the coordinator with %s", now.Name)
	}

	ns.Signal(coordinator, "KILL")
	s.awaitSuccessor(coordinator, s.coordinator)
	before := s.status()
	s.await("a better tour", func(now v1alpha1.TSPSolveStatus) bool { return *now.BestLength < *before.BestLength })
	if last := s.awaitProgress(); last.Attempt != 1 || len(last.Islands.Progress) != 3 {
		t.Errorf("attempt %d has the islands %+v", last.Attempt, last.Islands)
	}
	for index, old := range veterans {
		if now := s.island(index); testcluster.ContainerID(now) != testcluster.ContainerID(old) {
			t.Errorf("island %d was restarted", index)
		}
	}

	plugin(t, ns, "finish", "million")
	ns.Eventually("the solve's pods to go", func() error {
		if left := ns.Kubectl("get", "pods", "--selector", v1alpha1.LabelSolve, "--output", "name"); left != "" {
			return fmt.Errorf("these are left: %s", left)
		}
		return nil
	})
	best := *ns.AwaitSuccess("million").Status.BestLength
	if length := s.cities.length(t, tourIn(t, ns, server, "million")); length != best || best >= *first.BestLength {
		t.Errorf("the tour measures %.0f; status says %.0f, and began at %.0f", length, best, *first.BestLength)
	}
	if stored := server.Keys(t); len(stored) != 3 {
		t.Errorf("the bucket holds %q, want the upload, the cities and one tour", stored)
	}
}

func TestOnlyASecretThatIsMeantForAtollGivesABucket(t *testing.T) {
	ns, cs := parallel(t), scatter(100)
	server := ns.StartBucket("routes")
	ns.Must(ns.Client.Create(t.Context(), &corev1.Secret{
		ObjectMeta: metav1.ObjectMeta{Name: "database"}, StringData: map[string]string{"endpoint": "hidden", "password": "hidden"},
	}))
	solve := ns.Solve("kept", inline(cs.tsplib()), `{bucket: {secretName: database}, stop: {generations: 1, targetLength: 1}}`)
	if message := ns.AwaitEvent("kept", v1alpha1.ReasonBucketUnavailable).Note; !strings.Contains(message, "has no key atoll-endpoint") {
		t.Errorf("the solve says %q", message)
	}

	ns.Patch(solve, `{"spec": {"bucket": {"secretName": "routes"}}}`)
	first := *ns.AwaitSuccess("kept").Status.BestLength
	ns.Patch(solve, `{"spec": {"seed": 2}}`)
	second := *ns.AwaitSuccess("kept").Status.BestLength
	if previous, now := cs.length(t, tourIn(t, ns, server, "kept", "--previous")), cs.length(t, tourIn(t, ns, server, "kept")); previous != first || now != second {
		t.Errorf("the tours measure %v and %v, want %v and %v", previous, now, first, second)
	}
}
