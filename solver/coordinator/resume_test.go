package coordinator_test

import (
	"testing"
	"time"

	"github.com/atoll-tsp/atoll/solver/coordinator"
	"github.com/atoll-tsp/atoll/solver/evolve"
	"github.com/atoll-tsp/atoll/solver/island"
)

// searchedFor returns a solve whose islands have each bred ten generations a
// second for so long, and found no better tour since their first.
func searchedFor(t *testing.T, d time.Duration, cfg coordinator.Config, islands ...int) *solve {
	t.Helper()
	s := newSolve(t, cfg)
	for _, index := range islands {
		s.join(index)
		s.report(index, island.Searching, 1200+2*int64(index))
	}
	s.pass(d, island.Searching, islands...)
	for _, index := range islands {
		counters := island.Counters{Generations: int64(10 * d.Seconds()), Restarts: 2, Immigrants: 5}
		s.send(island.Report{Island: index, State: island.Searching, Counters: counters})
	}
	return s
}

// replaced returns the coordinator that takes over from s.
func (s *solve) replaced(cfg coordinator.Config) *solve {
	s.t.Helper()
	cfg.Resume = new(s.Result())
	return newSolve(s.t, cfg)
}

// leave has islands say goodbye.
func (s *solve) leave(islands ...int) *solve {
	s.t.Helper()
	for _, index := range islands {
		s.send(island.Report{Island: index, State: island.Absent})
	}
	return s
}

// finish has an island report its rest after a minute and 600 generations.
func (s *solve) finish(index int, tours ...evolve.Solution) {
	s.t.Helper()
	s.send(island.Report{
		Island: index, State: island.Resting, Clock: time.Minute, Age: 50 * time.Second,
		Counters: island.Counters{Generations: 600}, Tours: tours,
	})
}

// waitingRules are the rules that an island's report of a minute's search can meet.
var waitingRules = map[string]struct {
	stop   coordinator.Stop
	reason coordinator.StopReason
}{
	"time limit":  {coordinator.Stop{TimeLimit: time.Minute}, coordinator.TimeLimit},
	"generations": {coordinator.Stop{Generations: 600}, coordinator.GenerationLimit},
	"stagnation":  {coordinator.Stop{Stagnation: 45 * time.Second}, coordinator.Converged},
	"none":        {coordinator.Stop{}, coordinator.Converged},
}

func TestAfterAnOutageEveryIslandsTourIsAwaited(t *testing.T) {
	for outage, interrupt := range map[string]func(*solve, coordinator.Config) *solve{
		"restart":      (*solve).replaced,
		"two restarts": func(s *solve, cfg coordinator.Config) *solve { return s.replaced(cfg).replaced(cfg) },
		"slow restart": func(s *solve, cfg coordinator.Config) *solve {
			s = s.replaced(cfg)
			s.pass(time.Minute, island.Searching)
			return s
		},
		"network cut": func(s *solve, _ coordinator.Config) *solve {
			s.pass(time.Minute, island.Searching)
			return s
		},
	} {
		for name, rule := range waitingRules {
			t.Run(outage+"/"+name, func(t *testing.T) {
				cfg := coordinator.Config{Islands: 2, Stop: rule.stop}
				s := interrupt(searchedFor(t, 30*time.Second, cfg, 0, 1), cfg)
				s.finish(0, tourOf(1150))
				s.pass(2*time.Second, island.Resting, 0)
				s.wantReason("")
				s.finish(1, tourOf(1100))
				s.wantReason(rule.reason)
			})
		}
	}
}

// An island learns only from its first reply that the coordinator lacks its tour.
func TestANewCoordinatorAwaitsATourThatTheOldOneNeverStored(t *testing.T) {
	for name, rule := range waitingRules {
		t.Run(name, func(t *testing.T) {
			cfg := coordinator.Config{Islands: 1, Stop: rule.stop}
			s := searchedFor(t, 30*time.Second, cfg, 0).replaced(cfg)
			s.finish(0)
			s.wantReason("")
			s.finish(0, tourOf(1100))
			s.wantReason(rule.reason)
		})
	}
}

func TestOnlyIslandsThatMayHoldATourDelayTheTimeLimit(t *testing.T) {
	cfg := coordinator.Config{Islands: 3, Stop: coordinator.Stop{TimeLimit: time.Minute}}
	t.Run("one left and one never came", func(t *testing.T) {
		s := searchedFor(t, 30*time.Second, cfg, 0, 1).leave(1).replaced(cfg)
		s.finish(0, tourOf(1100))
		s.wantReason(coordinator.TimeLimit)
	})
	t.Run("one fell silent while the other was heard", func(t *testing.T) {
		s := searchedFor(t, 30*time.Second, cfg, 0, 1)
		s.pass(6*time.Second, island.Searching, 0)
		s.finish(0, tourOf(1100))
		s.wantReason(coordinator.TimeLimit)
	})
	t.Run("one never comes back", func(t *testing.T) {
		s := searchedFor(t, 30*time.Second, cfg, 0, 1).replaced(cfg)
		s.finish(0, tourOf(1100))
		s.pass(5*time.Second, island.Resting, 0)
		s.wantReason(coordinator.TimeLimit)
	})
}

func TestALimitThatIsUsedUpEndsTheSolveWithoutIslands(t *testing.T) {
	for name, rule := range waitingRules {
		if rule.stop == (coordinator.Stop{}) {
			continue
		}
		t.Run(name, func(t *testing.T) {
			before := searchedFor(t, 2*time.Minute, coordinator.Config{Islands: 3}, 1, 2)
			s := before.replaced(coordinator.Config{Islands: 3, Stop: rule.stop})
			s.wantReason("")
			s.pass(5*time.Second, island.Searching)
			s.wantReason(rule.reason)

			before.leave(1, 2)
			for _, islands := range []int{1, 3, 5} {
				before.replaced(coordinator.Config{Islands: islands, Stop: rule.stop}).wantReason(rule.reason)
			}
		})
	}
}

func TestAGenerationLimitIsNotUsedUpWhileAnIslandIsBehind(t *testing.T) {
	cfg := coordinator.Config{Islands: 2, Stop: coordinator.Stop{Generations: 600}}
	s := searchedFor(t, 30*time.Second, cfg, 0, 1)
	s.finish(0)
	s = s.leave(0, 1).replaced(cfg)
	s.pass(time.Minute, island.Searching)
	s.wantReason("")
	s.finish(1, tourOf(1100))
	s.wantReason(coordinator.GenerationLimit) // Island 0 has done its part.
}

func TestTotalsSurviveFewerIslands(t *testing.T) {
	s := searchedFor(t, 10*time.Second, coordinator.Config{Islands: 3}, 0, 1, 2)
	s.finish(2)
	for _, islands := range []int{2, 1, 4} {
		s = s.replaced(coordinator.Config{Islands: islands})
		if p := s.Progress(); p.Generations != 600 || p.Restarts != 6 || p.Migrations != 15 || len(p.Islands) != islands {
			t.Errorf("with %d islands: %+v, want 600 generations, 6 restarts and 15 migrations", islands, p)
		}
	}
}

func TestAnAddedIslandStartsFromTheStoredTours(t *testing.T) {
	for _, topology := range []coordinator.Topology{coordinator.Ring, coordinator.None} {
		s := searchedFor(t, 10*time.Second, coordinator.Config{Islands: 2}, 0, 1).
			replaced(coordinator.Config{Islands: 3, Migration: coordinator.Migration{Topology: topology}})
		wantLengths(t, string(topology), lengths(s.join(2).Starts), 1200, 1202)
	}
}

func TestAnotherOptimumIsAppliedToTheStoredTour(t *testing.T) {
	s := searchedFor(t, 10*time.Second, coordinator.Config{Islands: 1}, 0)
	s = s.replaced(coordinator.Config{Islands: 1, Optimum: &coordinator.Optimum{Length: 1200}})
	s.wantReason(coordinator.OptimumReached)
	s = s.replaced(coordinator.Config{Islands: 1, Optimum: &coordinator.Optimum{Length: optimum}})
	s.wantReason("")
	if gap, _, _ := s.Progress().Gap(); gap != 20 {
		t.Errorf("the gap is %v%%, want 20%%", gap)
	}
}

func TestASolveWhoseMemoryWasRemovedStillSaysWhatItRecalled(t *testing.T) {
	use := &coordinator.MemoryUse{Case: "depot", Similarity: 1, Injected: 1}
	s := searchedFor(t, time.Second, coordinator.Config{Islands: 1, Memory: use}, 0).replaced(coordinator.Config{Islands: 1})
	if got := s.Progress().Memory; got == nil || *got != *use {
		t.Errorf("memory use is %+v, want %+v", got, use)
	}
}
