package coordinator_test

import (
	"testing"
	"time"

	"github.com/atoll-tsp/atoll/internal/test/testinstance"
	"github.com/atoll-tsp/atoll/solver/coordinator"
	"github.com/atoll-tsp/atoll/solver/island"
	"github.com/atoll-tsp/atoll/solver/variants/eax"
)

func TestASolveByRegionsWaitsOnlyBrieflyForAnIslandThatHasDied(t *testing.T) {
	s := &solve{t: t, now: time.Unix(1e9, 0)}
	var err error
	s.Coordinator, err = coordinator.New(testinstance.Scatter(t, 10_000, 1), coordinator.Config{
		Islands: 1, Merger: eax.Settings{}, Stop: coordinator.Stop{TimeLimit: 2 * time.Second}, Now: func() time.Time { return s.now },
	})
	if err != nil {
		t.Fatal(err)
	}
	s.join(0)
	for h := (eax.Settings{}).Regions().NewHolder(0, 1, time.Now); !h.InRound(); {
		reply, err := s.Lease(t.Context(), 0, h.Request(false))
		if err != nil || h.Take(reply) != nil {
			t.Fatalf("no lease: %v", err)
		}
	}
	s.pass(3*time.Second, island.Searching)
	s.wantReason("")
	s.pass(time.Second, island.Searching)
	s.wantReason(coordinator.TimeLimit)
}
