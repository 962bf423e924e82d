//go:build e2e

// Package soak runs many solves on the local cluster's three nodes, under random
// faults. `make e2e` runs a short form, and `make soak` the whole.
//
// The seed fixes the solves, and the times and the order of the faults. What a
// fault hits also depends on what runs at that moment.
package soak

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/atoll-tsp/atoll/internal/test/testcluster"
)

var (
	seed     = flag.Uint64("seed", 1, "the seed of the solves and the faults")
	duration = flag.Duration("duration", 80*time.Second, "for how long solves arrive and faults strike")
)

// solveInterval gives 50 solves in 20 minutes, of which a few search at a time.
const solveInterval = 24 * time.Second

// A soak does one thing at a time, in the order of its agenda.
type soak struct {
	t      *testing.T
	ns     *testcluster.Namespace
	began  time.Time
	agenda []task
	solves []*solve
	// random makes the choices that depend on what is running.
	random *rand.Rand
	// hits counts the faults that found something to hit, by kind.
	hits     map[string]int
	mostLive int
}

// A task is due so long after the soak began.
type task struct {
	due time.Duration
	do  func()
}

func TestEverySolveSucceedsUnderRandomFaults(t *testing.T) {
	if err := testcluster.TurnMirrorOff(); err != nil {
		t.Fatal(err)
	}
	s := &soak{t: t, ns: testcluster.NewNamespace(t), random: stream(0), hits: map[string]int{}}
	spare := s.ns.SpareNodes()
	s.ns.PinManager()
	s.planSolves(stream(1))
	s.planFaults(stream(2))
	s.planOutages(stream(3), spare)

	t.Logf("seed %d, for %v", *seed, *duration)
	defer s.logTotals()
	s.began = time.Now()
	for len(s.agenda) > 0 {
		next := s.agenda[0]
		s.agenda = s.agenda[1:]
		time.Sleep(time.Until(s.began.Add(next.due)))
		next.do()
		s.checkLiveSolves()
	}

	for _, solve := range s.solves {
		s.awaitResult(solve)
	}
	s.ns.AwaitOnly(len(s.solves))
	s.wantEveryKindOfFault()
}

// stream returns one of the seed's independent sources of randomness.
func stream(number uint64) *rand.Rand { return rand.New(rand.NewPCG(*seed, number)) }

// between draws a whole number of seconds.
func between(random *rand.Rand, least, most int) time.Duration {
	return time.Duration(least+random.IntN(most-least+1)) * time.Second
}

func pick[T any](random *rand.Rand, items []T) T { return items[random.IntN(len(items))] }

// at puts a task on the agenda, after all that are due no later.
func (s *soak) at(due time.Duration, do func()) {
	place := len(s.agenda)
	for place > 0 && s.agenda[place-1].due > due {
		place--
	}
	s.agenda = slices.Insert(s.agenda, place, task{due, do})
}

func (s *soak) now() time.Duration { return time.Since(s.began) }

func (s *soak) log(what string) { s.t.Logf("%6v %s", s.now().Round(time.Second), what) }

func (s *soak) hit(kind, target string) {
	s.hits[kind]++
	s.log(kind + ": " + target)
}

func (s *soak) logTotals() {
	s.log(fmt.Sprintf("%d solves, at most %d unfinished at once; the faults that hit:", len(s.solves), s.mostLive))
	for _, kind := range slices.Sorted(maps.Keys(s.hits)) {
		s.t.Logf("%6d %s", s.hits[kind], kind)
	}
}
