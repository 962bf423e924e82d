package eax

import (
	"testing"

	"github.com/atoll-tsp/atoll/solver/evolve"
)

func TestIslandsTakeTurnsAtOneIslandsPasses(t *testing.T) {
	for islands := 2; islands <= 3; islands++ {
		var schedules []schedule
		for island := range islands {
			schedules = append(schedules, newSchedule(Settings{}, evolve.Env{Island: island, Islands: islands}))
		}
		lone := newSchedule(Settings{}, evolve.Env{})
		for pass := range 30 {
			if got, want := schedules[pass%islands].take(), lone.take(); got != want {
				t.Fatalf("pass %d of %d islands has %d tours, and a lone island's %d", pass, islands, got, want)
			}
		}
	}
}

func TestManyIslandsBeginSmallAndGrowByDegrees(t *testing.T) {
	const islands = 256
	for island := range islands {
		s := newSchedule(Settings{}, evolve.Env{Island: island, Islands: islands})
		for before := smallestPopulation; before < largestPopulation; {
			size := s.take()
			if size < before || size > 6*before {
				t.Fatalf("island %d goes from %d tours to %d", island, before, size)
			}
			before = size
		}
	}
}
