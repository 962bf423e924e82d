// Package simulation runs a divided solve as if each island and the coordinator
// had a core of its own. The coordinator and the search are the real ones. They
// run one step at a time, on virtual clocks that advance by the CPU time that
// each step takes, and by the time that messages spend on a modelled network.
package simulation

import (
	"container/heap"
	"context"
	"errors"
	"math/rand/v2"
	"runtime"
	"time"

	"github.com/atoll-tsp/atoll/solver/coordinator"
	"github.com/atoll-tsp/atoll/solver/tsp"
	"github.com/atoll-tsp/atoll/solver/variants/eax"
)

// Config describes a solve and its faults.
type Config struct {
	Islands int
	Seed    uint64
	Stop    coordinator.Stop
	// Slow islands run at half speed. Dying ones stop for good, without a word,
	// each at a random moment before the time limit.
	Slow, Dying int
	// CPU returns the calling thread's CPU time.
	CPU func() time.Duration
}

// Result is the solve's, with what the islands and the coordinator spent on it.
type Result struct {
	coordinator.Result
	IslandCPU, CoordinatorCPU time.Duration
}

type simulation struct {
	cfg         Config
	coordinator *coordinator.Coordinator
	server      server
	events      events
	islands     []*virtualIsland
}

// Run simulates a solve to its end.
func Run(ctx context.Context, in *tsp.Instance, cfg Config) (Result, error) {
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	s := &simulation{cfg: cfg, server: server{core: core{cpu: cfg.CPU, speed: 1}}}
	var err error
	s.coordinator, err = coordinator.New(in, coordinator.Config{
		Islands: cfg.Islands, Seed: cfg.Seed, Stop: cfg.Stop, Merger: eax.Settings{}, Now: s.server.now,
	})
	if err != nil {
		return Result{}, err
	}
	if !s.coordinator.Divided() {
		return Result{}, errors.New("only a solve by regions can be simulated")
	}
	s.startIslands()
	for !s.stopped() {
		if err := errors.Join(ctx.Err(), heap.Pop(&s.events).(event).happen(ctx)); err != nil {
			return Result{}, err
		}
		if len(s.events) == 0 && !s.stopped() {
			return Result{}, errors.New("every island has died")
		}
	}
	r := Result{Result: s.coordinator.Result(), CoordinatorCPU: s.server.used}
	for _, i := range s.islands {
		r.IslandCPU += i.used
	}
	return r, nil
}

func (s *simulation) startIslands() {
	random := rand.New(rand.NewPCG(s.cfg.Seed, 0))
	for index := range s.cfg.Islands {
		s.islands = append(s.islands, s.newIsland(index))
	}
	for _, index := range random.Perm(s.cfg.Islands)[:s.cfg.Slow] {
		s.islands[index].speed = 0.5
	}
	for _, index := range random.Perm(s.cfg.Islands)[:s.cfg.Dying] {
		s.islands[index].diesAt = time.Duration(random.Int64N(int64(s.cfg.Stop.TimeLimit)))
	}
}

func (s *simulation) stopped() bool {
	select {
	case <-s.coordinator.Stopped():
		return true
	default:
		return false
	}
}

// event is a message that an island sends.
type event struct {
	at     time.Duration
	happen func(context.Context) error
}

// events is a heap, the earliest first.
type events []event

func (e events) Len() int           { return len(e) }
func (e events) Less(i, j int) bool { return e[i].at < e[j].at }
func (e events) Swap(i, j int)      { e[i], e[j] = e[j], e[i] }
func (e *events) Push(x any)        { *e = append(*e, x.(event)) }

func (e *events) Pop() any {
	last := (*e)[len(*e)-1]
	*e = (*e)[:len(*e)-1]
	return last
}
