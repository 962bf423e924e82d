//go:build e2e

package e2e

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"testing"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/controllers/record"
	"github.com/atoll-tsp/atoll/internal/test/testcluster"
	"github.com/atoll-tsp/atoll/internal/wire/transport"
	"github.com/atoll-tsp/atoll/solver/island"
)

// A search is a solve under way, for a test to disturb.
type search struct {
	t      *testing.T
	ns     *testcluster.Namespace
	cities cities
	solve  *v1alpha1.TSPSolve
}

// newSearch creates a solve that only its time limit can end, and that is out of
// reach until finish. No tour meets the target, which spares the work of a lower bound.
func newSearch(t *testing.T, ns *testcluster.Namespace, name string, spec ...string) search {
	t.Helper()
	s := search{t: t, ns: ns, cities: scatter(500)}
	base := []string{
		inline(s.cities.tsplib()), frugal,
		`{islands: 2, algorithm: {populationSize: 20}, stop: {timeLimit: 1h, targetLength: 1}}`,
	}
	s.solve = ns.Solve(name, slices.Concat(base, spec)...)
	return s
}

// startSearch returns a search, in a parallel test, once all its islands are at work.
func startSearch(t *testing.T, spec ...string) search {
	t.Helper()
	s := newSearch(t, parallel(t), "search", spec...)
	s.awaitProgress()
	return s
}

func (s search) await(what string, holds func(v1alpha1.TSPSolveStatus) bool) v1alpha1.TSPSolveStatus {
	s.t.Helper()
	return s.ns.Await(s.solve.Name, what, func(solve *v1alpha1.TSPSolve) bool { return holds(solve.Status) }).Status
}

func (s search) status() v1alpha1.TSPSolveStatus {
	s.t.Helper()
	return s.await("a status", func(v1alpha1.TSPSolveStatus) bool { return true })
}

func generationsOf(status v1alpha1.TSPSolveStatus, index int32) int64 {
	for _, island := range status.Islands.Progress {
		if island.Index == index {
			return island.Generations
		}
	}
	return 0
}

// awaitProgress waits until status shows that every island has bred since the call.
func (s search) awaitProgress() v1alpha1.TSPSolveStatus {
	s.t.Helper()
	before := s.status()
	return s.await("every island to make progress", func(now v1alpha1.TSPSolveStatus) bool {
		for index := range s.solve.Spec.Islands {
			if generationsOf(now, index) <= generationsOf(before, index) {
				return false
			}
		}
		return true
	})
}

// finish winds the clock on to the time limit, and then is awaitEnd. It speaks as
// an island that has searched that long out of the coordinator's hearing. A
// single pod listens to no island, and has its limit lowered instead.
func (s search) finish() *v1alpha1.TSPSolve {
	s.t.Helper()
	if s.solve.Spec.Islands == 1 {
		plugin(s.t, s.ns, "finish", s.solve.Name)
	} else {
		s.report(island.Report{Clock: s.solve.Spec.Stop.TimeLimit.Duration})
	}
	return s.awaitEnd()
}

// report sends the coordinator news from the last island.
func (s search) report(news island.Report) {
	s.t.Helper()
	link, err := transport.NewClient(s.key(), s.ns.Forward(s.coordinator(), record.Port))
	s.ns.Must(err)
	defer link.Close()
	news.Island, news.State = int(s.solve.Spec.Islands-1), island.Searching
	s.ns.Eventually("the coordinator to take a report", func() error {
		if _, err := link.Instance(s.t.Context()); err != nil {
			return err
		}
		_, err := link.Exchange(s.t.Context(), news)
		return err
	})
}

// key returns the key that the search's present pods hold.
func (s search) key() transport.Key {
	s.t.Helper()
	volumes, secret := s.coordinator().Spec.Volumes, &corev1.Secret{}
	mounted := volumes[slices.IndexFunc(volumes, func(v corev1.Volume) bool { return v.Secret != nil })]
	s.ns.Must(s.ns.Get(mounted.Secret.SecretName, secret))
	return transport.Key{Certificate: secret.Data[record.CertificateKey], PrivateKey: secret.Data[record.PrivateKeyKey]}
}

// logged waits until a pod has logged so many lines that match a pattern, and
// returns the pattern's group in the last of them.
func (s search) logged(pod corev1.Pod, pattern string, times int) string {
	s.t.Helper()
	var lines [][]string
	s.ns.Eventually("the log line "+pattern, func() error {
		log, err := s.ns.Log(pod)
		if lines = regexp.MustCompile(pattern).FindAllStringSubmatch(log, -1); err == nil && len(lines) < times {
			return fmt.Errorf("%s has %d such lines, want %d", pod.Name, len(lines), times)
		}
		return err
	})
	return lines[len(lines)-1][1]
}

// wantWarmStart checks that the island which was the nth to join the present
// coordinator was given tours to start from.
func (s search) wantWarmStart(nth int) {
	s.t.Helper()
	if s.logged(s.coordinator(), `An island joined.*startingTours=(\d+)`, nth) == "0" {
		s.t.Error("the new island started from nothing")
	}
}

// awaitEnd holds the search to what no fault may break: it ends, its best never
// worsened, and its stored tour has that length.
func (s search) awaitEnd() *v1alpha1.TSPSolve {
	s.t.Helper()
	solve := s.cities.awaitResult(s.t, s.ns, s.solve.Name)
	if solve.Status.StopReason != v1alpha1.StopTimeLimit || solve.Status.Elapsed.Duration < solve.Spec.Stop.TimeLimit.Duration {
		s.t.Errorf("it ended by %s after %v", solve.Status.StopReason, solve.Status.Elapsed)
	}
	return solve
}

func (s search) coordinator() corev1.Pod { return s.ns.Coordinator(s.solve.Name) }

func (s search) island(index int) corev1.Pod { return s.ns.Island(s.solve.Name, index) }

// awaitSuccessor waits until find returns a container other than old's.
func (s search) awaitSuccessor(old corev1.Pod, find func() corev1.Pod) corev1.Pod {
	s.t.Helper()
	var pod corev1.Pod
	s.ns.Eventually("a successor to "+old.Name, func() error {
		if pod = find(); testcluster.ContainerID(pod) == testcluster.ContainerID(old) {
			return errors.New("it still runs")
		}
		return nil
	})
	return pod
}

func (s search) firstIsland() corev1.Pod { return s.island(0) }

// islandsJob returns the Job that runs the search's islands.
func (s search) islandsJob() *batchv1.Job {
	s.t.Helper()
	pod, job := s.firstIsland(), &batchv1.Job{}
	s.ns.Must(s.ns.Get(metav1.GetControllerOf(&pod).Name, job))
	return job
}

func (s search) edit(spec string) { s.ns.Patch(s.solve, `{"spec": `+spec+`}`) }
