package coordinator_test

import (
	"bytes"
	"testing"

	"github.com/atoll-tsp/atoll/solver/coordinator"
	"github.com/atoll-tsp/atoll/solver/island"
)

func TestAnIslandsCheckpointReachesItsReplacement(t *testing.T) {
	cfg := coordinator.Config{Islands: 2}
	s := newSolve(t, cfg)
	s.send(island.Report{Island: 1, State: island.Searching, Checkpoint: []byte("first")})
	s.send(island.Report{Island: 1, State: island.Searching, Checkpoint: []byte("second")})
	s.report(1, island.Searching, 1100)
	for name, s := range map[string]*solve{"the same coordinator": s, "the next": s.replaced(cfg)} {
		if own, other := s.join(1).Checkpoint, s.join(0).Checkpoint; string(own) != "second" || other != nil {
			t.Errorf("%s gives the island %q, and the other %q", name, own, other)
		}
	}
}

func TestAResultHoldsAWholeCheckpointOnlyWhileItsIslandIsAway(t *testing.T) {
	s := newSolve(t, coordinator.Config{Islands: 4, Optimum: &coordinator.Optimum{Length: optimum}, Stop: coordinator.Stop{TargetLength: new(int64(1050))}})
	data := bytes.Repeat([]byte{1}, s.join(0).CheckpointRoom)
	wantSize := func(when string, want int) {
		t.Helper()
		if got := len(bytes.Join(s.Result().Checkpoints, nil)); got != want {
			t.Errorf("%s: %d bytes, want %d", when, got, want)
		}
	}
	s.send(island.Report{State: island.Searching, Checkpoint: data})
	wantSize("searching", 16<<10)
	s.leave(0)
	wantSize("away", len(data))
	s.report(1, island.Resting, 1050)
	wantSize("finished", 16<<10)
	s.report(1, island.Resting, optimum)
	wantSize("at the optimum", 0)
}
