package simulation

import (
	"testing"
	"time"

	"github.com/atoll-tsp/atoll/internal/test/testinstance"
	"github.com/atoll-tsp/atoll/solver/coordinator"
)

func TestMessagesQueueAtTheCoordinatorsLinkAndCore(t *testing.T) {
	var cpu time.Duration
	s := server{core: core{cpu: func() time.Duration { return cpu }, speed: 1}}
	const size = 125_000 // a millisecond on the link
	handle := func() int { cpu += 3 * time.Millisecond; return size }
	if first, second := s.serve(0, size, handle), s.serve(0, size, handle); first != 7*time.Millisecond || second != 10*time.Millisecond {
		t.Errorf("the replies arrive after %v and %v", first, second)
	}
}

func TestASolveOutlivesItsSlowAndDyingIslands(t *testing.T) {
	// Each look at this clock takes as long, so the run is the same on any machine.
	var cpu time.Duration
	in, limit := testinstance.Scatter(t, 10_000, 1), 100*time.Millisecond
	r, err := Run(t.Context(), in, Config{
		Islands: 4, Slow: 1, Dying: 1, Stop: coordinator.Stop{TimeLimit: limit},
		CPU: func() time.Duration { cpu += 100 * time.Microsecond; return cpu },
	})
	if err != nil || r.StopReason != coordinator.TimeLimit || in.Check(r.Tour) != nil || r.BestLength >= r.History[0].Length || r.IslandCPU < limit {
		t.Errorf("ended as %+v after %v of CPU, error %v", r.Progress, r.IslandCPU, err)
	}
}
