//go:build e2e

package soak

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	corev1 "k8s.io/api/core/v1"
	policyv1 "k8s.io/api/policy/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/internal/test/testcluster"
)

// A fault strikes at once, and names what it hit. That is "" if it found nothing.
type fault struct {
	kind   string
	strike func(*soak) (target string)
}

// faults is dealt like a deck of cards, so that even a short soak has every kind.
var faults = []fault{
	{"eviction", (*soak).evict},
	{"eviction", (*soak).evict},
	{"kill", (*soak).kill},
	{"kill", (*soak).kill},
	{"suspension", (*soak).suspend},
	{"edit of islands", (*soak).editIslands},
	{"edit of migration", (*soak).editMigration},
	{"edit of stop", (*soak).editStop},
	{"manager restart", (*soak).restartManager},
}

// A fault that finds nothing to hit tries again, as pods may be on their way.
const (
	maxTries      = 15
	retryInterval = 2 * time.Second
)

// planFaults deals a fault every few seconds.
func (s *soak) planFaults(random *rand.Rand) {
	var deck []int
	for due := 10 * time.Second; due < *duration; due += between(random, 4, 8) {
		if len(deck) == 0 {
			deck = random.Perm(len(faults))
		}
		s.planFault(faults[deck[0]], due, maxTries)
		deck = deck[1:]
	}
}

func (s *soak) planFault(f fault, due time.Duration, tries int) {
	s.at(due, func() {
		switch target := f.strike(s); {
		case target != "":
			s.hit(f.kind, target)
		case tries > 1:
			s.planFault(f, s.now()+retryInterval, tries-1)
		default:
			s.log(f.kind + " found nothing to hit")
		}
	})
}

func (s *soak) wantEveryKindOfFault() {
	for _, f := range faults {
		if s.hits[f.kind] == 0 {
			s.t.Errorf("no %s hit anything", f.kind)
		}
	}
	if !slices.ContainsFunc(outages, func(o outage) bool { return s.hits[o.kind] > 0 }) {
		s.t.Error("no node was lost while it ran a solve's pod")
	}
}

// runningPods returns the solves' pods that run and have not been told to stop.
func (s *soak) runningPods() []corev1.Pod {
	var pods corev1.PodList
	s.ns.Must(s.ns.Client.List(s.t.Context(), &pods, client.HasLabels{v1alpha1.LabelSolve}))
	return slices.DeleteFunc(pods.Items, func(pod corev1.Pod) bool {
		return pod.Status.Phase != corev1.PodRunning || pod.DeletionTimestamp != nil
	})
}

func (s *soak) evict() string {
	pods := s.runningPods()
	if len(pods) == 0 {
		return ""
	}
	pod := pick(s.random, pods)
	err := s.ns.Client.SubResource("eviction").Create(s.t.Context(), &pod, &policyv1.Eviction{})
	if apierrors.IsNotFound(err) {
		return ""
	}
	s.ns.Must(err)
	return pod.Name
}

// maxKills keeps a solve within its retries: one that keeps crashing rightly fails.
const maxKills = 2

func (s *soak) kill() string {
	owner := func(pod corev1.Pod) *solve { return s.solveNamed(pod.Labels[v1alpha1.LabelSolve]) }
	pods := slices.DeleteFunc(s.runningPods(), func(pod corev1.Pod) bool { return owner(pod).kills >= maxKills })
	if len(pods) == 0 {
		return ""
	}
	pod := pick(s.random, pods)
	if s.ns.TrySignal(pod, "KILL") != nil {
		return "" // It has just ended, or its node is off.
	}
	owner(pod).kills++
	return pod.Name
}

// restartManager deletes the manager's pod and kills its process by turns. After
// a kill, the next manager has to wait for the lease to run out.
func (s *soak) restartManager() string {
	pod := s.ns.Managers(1)[0]
	if s.hits["manager restart"]%2 == 0 {
		s.ns.Must(testcluster.Client(s.t).Delete(s.t.Context(), &pod))
		return "deleted " + pod.Name
	}
	if s.ns.TrySignal(pod, "KILL") != nil {
		return ""
	}
	return "killed " + pod.Name
}

// edit patches the spec of a solve that has a tour and is not about to finish: an
// edit just after the end would rightly start a new run.
func (s *soak) edit(patch func(*v1alpha1.TSPSolve) string) string {
	const margin = 10 * time.Second
	solves := slices.DeleteFunc(s.live(), func(solve v1alpha1.TSPSolve) bool {
		return solve.Status.BestLength == nil || solve.Spec.Suspend ||
			s.ns.Record(solve.Name).Elapsed+margin > solve.Spec.Stop.TimeLimit.Duration
	})
	if len(solves) == 0 {
		return ""
	}
	solve := pick(s.random, solves)
	spec := patch(&solve)
	s.ns.Patch(&solve, `{"spec": `+spec+`}`)
	return solve.Name + " " + spec
}

func (s *soak) suspend() string {
	return s.edit(func(solve *v1alpha1.TSPSolve) string {
		s.at(s.now()+between(s.random, 1, 15), func() {
			s.ns.Patch(solve, `{"spec": {"suspend": false}}`)
			s.log("resumed " + solve.Name)
		})
		return `{"suspend": true}`
	})
}

func (s *soak) editIslands() string {
	return s.edit(func(solve *v1alpha1.TSPSolve) string {
		others := slices.DeleteFunc([]int32{1, 2, 3}, func(n int32) bool { return n == solve.Spec.Islands })
		return fmt.Sprintf(`{"islands": %d}`, pick(s.random, others))
	})
}

func (s *soak) editMigration() string {
	return s.edit(func(solve *v1alpha1.TSPSolve) string {
		others := slices.DeleteFunc(
			[]v1alpha1.Topology{v1alpha1.TopologyRing, v1alpha1.TopologyComplete, v1alpha1.TopologyRandom, v1alpha1.TopologyNone},
			func(t v1alpha1.Topology) bool { return t == solve.Spec.Migration.Topology })
		return fmt.Sprintf(`{"migration": {"topology": %q, "migrants": %d}}`, pick(s.random, others), 1+s.random.IntN(3))
	})
}

func (s *soak) editStop() string {
	return s.edit(func(solve *v1alpha1.TSPSolve) string {
		timeLimit := func(limit time.Duration) string { return fmt.Sprintf(`{"stop": {"timeLimit": %q}}`, limit) }
		limit := solve.Spec.Stop.TimeLimit.Duration
		return pick(s.random, []string{
			timeLimit(limit + 10*time.Second),
			timeLimit(limit - 5*time.Second),
			timeLimit(time.Second), // which is used up, or soon will be
			fmt.Sprintf(`{"stop": {"generations": %d}}`, 1e9+s.random.IntN(1e9)),
		})
	})
}
