package coordinator_test

import (
	"testing"

	"github.com/atoll-tsp/atoll/solver/coordinator"
	"github.com/atoll-tsp/atoll/solver/island"
)

func TestIslandsComeAndGoWithResize(t *testing.T) {
	s := newSolve(t, coordinator.Config{Islands: 2})
	if _, err := s.Join(t.Context(), 2); err == nil {
		t.Error("a third island joined two")
	}
	s.Resize(3)
	s.join(0)
	s.join(2)
	s.Resize(1)
	s.report(2, island.Searching, 1100)
	s.report(0, island.Resting, 1200)
	s.wantReason(coordinator.Converged)
	if p := s.Progress(); len(p.Islands) != 1 || p.BestLength != 1100 {
		t.Errorf("got %+v, want one island and the tour of a removed one", p)
	}
}
