package eax

import (
	"slices"
	"testing"

	"github.com/atoll-tsp/atoll/internal/testdata"
	"github.com/atoll-tsp/atoll/solver/evolve"
	"github.com/atoll-tsp/atoll/solver/internal/graph"
)

// tiled is the fewest cities that are cut into tiles.
const tiled = fewestTiles * usualTile

func TestIslandsTakeTurnsAtOneIslandsRounds(t *testing.T) {
	g := graph.New(testdata.Scatter(t, 2*tiled, 1))
	for islands := 2; islands <= 3; islands++ {
		var schedules []*schedule
		for island := range islands {
			schedules = append(schedules, newSchedule(g, Settings{}, evolve.Env{Island: island, Islands: islands}))
		}
		lone := newSchedule(g, Settings{}, evolve.Env{})
		for turn := range 30 {
			if got, want := schedules[turn%islands].take(), lone.take(); got.size != want.size || !slices.Equal(got.tile, want.tile) {
				t.Fatalf("round %d of %d islands is not a lone island's", turn, islands)
			}
		}
	}
}

func TestEachPassCoversTheCitiesWithFewerTiles(t *testing.T) {
	g := graph.New(testdata.Scatter(t, 2*tiled, 2))
	s := newSchedule(g, Settings{}, evolve.Env{})
	for pass, want := range []int{6, 6, 6, 3} {
		var cities []city
		rounds := 0
		for ; s.pass == pass; rounds++ {
			cities = append(cities, s.take().tile...)
		}
		if slices.Sort(cities); rounds != want || len(slices.Compact(cities)) != g.Size() {
			t.Errorf("pass %d has %d rounds, want %d that cover the cities", pass, rounds, want)
		}
	}
	if s.take().tile != nil {
		t.Error("a large population got a tile")
	}
}

func TestMoreIslandsHaveMoreTiles(t *testing.T) {
	g := graph.New(testdata.Scatter(t, tiled, 4))
	for islands, want := range map[int]int{2: fewestTiles, 4: 2 * fewestTiles, 256: tiled / smallestTile} {
		if got := newSchedule(g, Settings{}, evolve.Env{Islands: islands}).rounds(); got != want {
			t.Errorf("%d islands have %d tiles, want %d", islands, got, want)
		}
	}
}

func TestManyIslandsBeginSmallAndGrowByDegrees(t *testing.T) {
	const islands = 256
	g := graph.New(testdata.Scatter(t, 100, 3))
	for island := range islands {
		s := newSchedule(g, Settings{}, evolve.Env{Island: island, Islands: islands})
		for before := smallestPopulation; before < largestPopulation; {
			size := s.take().size
			if size < before || size > 6*before {
				t.Fatalf("island %d goes from %d tours to %d", island, before, size)
			}
			before = size
		}
	}
}
