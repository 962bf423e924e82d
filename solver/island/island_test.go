package island_test

import (
	"context"
	"errors"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/atoll-tsp/atoll/solver/evolve"
	"github.com/atoll-tsp/atoll/solver/island"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

// These tests run on synctest's clock, so their times are exact and cost nothing.

const (
	generationTime = 10 * time.Millisecond
	firstLength    = 100_000
)

// countdown is a variant whose tour gets a unit shorter in each generation.
type countdown struct {
	convergesAfter int64
	envs           []evolve.Env
}

func (*countdown) Check(*tsp.Instance) error { return nil }
func (*countdown) Footprint(int) int64       { return 0 }

func (v *countdown) Start(_ context.Context, env evolve.Env) evolve.Population {
	v.envs = append(v.envs, env)
	return &population{length: firstLength, floor: firstLength - v.convergesAfter}
}

type population struct{ length, floor int64 }

func (p *population) Evolve(context.Context) {
	time.Sleep(generationTime)
	p.length--
}
func (p *population) BestLength() int64 { return p.length }
func (p *population) Converged() bool   { return p.length == p.floor }

func (p *population) Elite(int) []evolve.Solution {
	return []evolve.Solution{{Tour: tsp.Tour{0}, Length: p.length}}
}

func (p *population) Immigrate(migrants []evolve.Solution) {
	p.length = min(p.length, migrants[0].Length)
}

// link plays the coordinator.
type link struct {
	task island.Assignment

	mu         sync.Mutex
	away       bool
	hangs      bool
	dismissed  bool
	gift       []evolve.Solution
	held       int64
	last       island.Report
	reports    int
	checkpoint []byte
}

var errAway = errors.New("away")

func (l *link) set(change func()) {
	l.mu.Lock()
	defer l.mu.Unlock()
	change()
}

func (l *link) Join(context.Context, int) (island.Assignment, error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.away {
		return island.Assignment{}, errAway
	}
	return l.task, nil
}

func (l *link) Exchange(_ context.Context, report island.Report) (island.Reply, error) {
	l.mu.Lock()
	if l.hangs {
		l.mu.Unlock()
		time.Sleep(5 * time.Second)
		return island.Reply{}, errAway
	}
	defer l.mu.Unlock()
	if l.away {
		return island.Reply{}, errAway
	}
	l.last = report
	l.reports++
	if report.Checkpoint != nil {
		l.checkpoint = report.Checkpoint
	}
	for _, s := range report.Tours {
		l.held = min(l.held, s.Length)
	}
	reply := island.Reply{Held: l.held, Target: l.task.Target, Dismissed: l.dismissed}
	if report.Collect || l.task.Poll > 0 {
		reply.Immigrants, l.gift = l.gift, nil
	}
	return reply, nil
}

// heard returns what the coordinator knows once d has passed.
func (l *link) heard(d time.Duration) (last island.Report, held int64) {
	time.Sleep(d)
	synctest.Wait()
	l.set(func() { last, held = l.last, l.held })
	return last, held
}

func newLink(task island.Assignment) *link {
	if task.Target == 0 {
		task.Target = island.NoTarget
	}
	return &link{task: task, held: island.NoLength}
}

// launch starts an island. The function that it returns stops it, as a signal would.
func launch(t *testing.T, l *link, v *countdown) (stop func() error) {
	ctx, cancel := context.WithCancel(t.Context())
	done := make(chan error)
	go func() { done <- island.Run(ctx, l, island.Config{Variant: v}) }()
	stop = sync.OnceValue(func() error { cancel(); return <-done })
	t.Cleanup(func() { _ = stop() })
	return stop
}

func TestAnIslandRestsAtItsLimitAndSaysSoAtOnce(t *testing.T) {
	for name, task := range map[string]island.Assignment{
		"target":      {Target: firstLength - 30},
		"generations": {Generations: 30},
		"deadline":    {Clock: time.Minute, Deadline: time.Minute + 30*generationTime - 1},
		"convergence": {},
	} {
		t.Run(name, func(t *testing.T) {
			synctest.Test(t, func(t *testing.T) {
				task.Spacing = time.Hour
				l, v := newLink(task), &countdown{convergesAfter: 1000}
				if name == "convergence" {
					v.convergesAfter = 30
				}
				launch(t, l, v)
				for _, wait := range []time.Duration{30 * generationTime, time.Minute} {
					if last, held := l.heard(wait); last.State != island.Resting || last.Counters.Generations != 30 || held != firstLength-30 {
						t.Errorf("heard %+v and a tour of %d; want a rest after 30 generations", last, held)
					} else if last.Clock != task.Clock+30*generationTime {
						t.Errorf("the clock ran on to %v", last.Clock)
					}
				}
			})
		})
	}
}

func TestAConvergedIslandRestartsWithANewSeedAndTheTimeLeft(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		l := newLink(island.Assignment{Restart: true, Deadline: time.Second, Budget: time.Second, Starts: make([]evolve.Solution, 1)})
		v := &countdown{convergesAfter: 40}
		stop := launch(t, l, v)
		if last, held := l.heard(2 * time.Second); last.Counters.Restarts != 2 || held != firstLength-40 {
			t.Errorf("heard %+v and a tour of %d; want two restarts and the best of all starts", last, held)
		}
		_ = stop()
		first, second := v.envs[0], v.envs[1]
		if second.Seed == first.Seed || second.Budget != 600*time.Millisecond || len(first.Starts) != 1 || len(second.Starts) != 0 {
			t.Errorf("started with %+v and then with %+v", first, second)
		}
	})
}

func TestTheSearchLosesNoTimeWhileTheCoordinatorIsAway(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		l := newLink(island.Assignment{Generations: 3000, Migrants: 1, Interval: 100 * time.Millisecond})
		launch(t, l, &countdown{convergesAfter: firstLength})
		time.Sleep(time.Second)
		l.set(func() { l.hangs = true })
		time.Sleep(20 * time.Second)
		l.set(func() { l.hangs, l.held = false, island.NoLength })
		if last, held := l.heard(9 * time.Second); last.Counters.Generations != 3000 || held != firstLength-3000 {
			t.Errorf("after 30s: heard %+v and a tour of %d; want 3000 generations", last, held)
		}
	})
}

func TestANewCoordinatorIsSentTheBestTourAgain(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		l := newLink(island.Assignment{Spacing: time.Hour})
		l.away = true
		launch(t, l, &countdown{convergesAfter: 5})
		time.Sleep(time.Minute)
		l.set(func() { l.away = false })
		time.Sleep(time.Minute)
		l.set(func() { l.held = island.NoLength })
		if _, held := l.heard(2 * island.Heartbeat); held != firstLength-5 {
			t.Errorf("the coordinator holds %d, want %d", held, firstLength-5)
		}
	})
}

func TestImmigrantsStirARestingIsland(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		l := newLink(island.Assignment{Migrants: 1, Interval: time.Second})
		launch(t, l, &countdown{convergesAfter: 5})
		time.Sleep(time.Minute)
		l.set(func() { l.gift = []evolve.Solution{{Tour: tsp.Tour{0}, Length: 5000}} })
		if last, held := l.heard(5 * time.Second); last.State != island.Searching || last.Counters.Immigrants != 1 || held >= 5000 {
			t.Errorf("heard %+v and a tour of %d; want a search on from the immigrant", last, held)
		}
	})
}

func TestTheFirstTourGoesAtOnce(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		l := newLink(island.Assignment{Spacing: time.Hour})
		launch(t, l, &countdown{convergesAfter: firstLength})
		if _, held := l.heard(0); held != firstLength {
			t.Errorf("the coordinator holds %d before the first generation, want %d", held, firstLength)
		}
	})
}

func TestAMergedTourArrivesWithinAPoll(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const poll = 50 * time.Millisecond
		l := newLink(island.Assignment{Island: 2, Islands: 3, Migrants: 1, Interval: time.Hour, Spacing: time.Hour, Poll: poll})
		v := &countdown{convergesAfter: firstLength}
		stop := launch(t, l, v)
		time.Sleep(time.Second + 1)
		l.set(func() { l.gift = []evolve.Solution{{Tour: tsp.Tour{0}, Length: 5000}} })
		time.Sleep(poll + generationTime)
		_ = stop()
		if env := v.envs[0]; l.held >= 5000 || env.Island != 2 || env.Islands != 3 {
			t.Errorf("island %d of %d handed in %d, want a tour bred from the merged 5000", env.Island, env.Islands, l.held)
		}
	})
}

func TestImprovementsAreSpacedOut(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		l := newLink(island.Assignment{Spacing: time.Second})
		stop := launch(t, l, &countdown{convergesAfter: firstLength})
		time.Sleep(time.Minute)
		_ = stop()
		if l.reports < 60 || l.reports > 63 {
			t.Errorf("%d reports in a minute, want about one a second", l.reports)
		}
	})
}

func TestAStoppedIslandHandsInItsBest(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		l := newLink(island.Assignment{Spacing: time.Hour})
		stop := launch(t, l, &countdown{convergesAfter: firstLength})
		time.Sleep(50*generationTime - 1)
		if err := stop(); !errors.Is(err, context.Canceled) {
			t.Errorf("Run returned %v, want the context's error", err)
		}
		if last, held := l.heard(0); last.State != island.Absent || held != firstLength-50 || !slices.Equal(last.Tours[0].Tour, tsp.Tour{0}) {
			t.Errorf("heard %+v; want a farewell with the tour of generation 50", last)
		}
	})
}

func TestADismissedIslandReturnsNoError(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		l := newLink(island.Assignment{})
		l.dismissed = true
		if err := island.Run(t.Context(), l, island.Config{Variant: &countdown{convergesAfter: firstLength}}); err != nil {
			t.Errorf("Run returned %v", err)
		}
	})
}
