package eax

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/atoll-tsp/atoll/internal/test/testinstance"
	"github.com/atoll-tsp/atoll/solver/evolve"
	"github.com/atoll-tsp/atoll/solver/internal/graph"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

// tiled is the fewest cities that are cut into tiles.
const tiled = fewestTiles * usualTile

func scheduled(g *graph.Graph, settings Settings, env evolve.Env) *schedule {
	return newSchedule(g, settings, env, tsp.Identity(g.Size()))
}

func TestIslandsTakeTurnsAtOneIslandsRounds(t *testing.T) {
	g := graph.New(testinstance.Scatter(t, 2*tiled, 1))
	for islands := 2; islands <= 3; islands++ {
		var schedules []*schedule
		for island := range islands {
			schedules = append(schedules, scheduled(g, Settings{}, evolve.Env{Island: island, Islands: islands}))
		}
		lone := scheduled(g, Settings{}, evolve.Env{})
		for turn := range 30 {
			if got, want := schedules[turn%islands].take(nil), lone.take(nil); got.size != want.size || !slices.Equal(got.tile, want.tile) {
				t.Fatalf("round %d of %d islands is not a lone island's", turn, islands)
			}
		}
	}
}

func TestEachPassCoversTheCitiesWithFewerTiles(t *testing.T) {
	g := graph.New(testinstance.Scatter(t, 2*tiled, 2))
	s := scheduled(g, Settings{}, evolve.Env{})
	for pass, want := range []int{6, 6, 6, 3} {
		var cities []city
		rounds := 0
		for ; s.pass == pass; rounds++ {
			cities = append(cities, s.take(nil).tile...)
		}
		if slices.Sort(cities); rounds != want || len(slices.Compact(cities)) != g.Size() {
			t.Errorf("pass %d has %d rounds, want %d that cover the cities", pass, rounds, want)
		}
	}
	if s.take(nil).tile != nil {
		t.Error("a large population got a tile")
	}
}

func TestMoreIslandsHaveMoreTiles(t *testing.T) {
	g := graph.New(testinstance.Scatter(t, tiled, 4))
	for islands, want := range map[int]int{2: fewestTiles, 4: 2 * fewestTiles, 256: tiled / smallestTile} {
		if got := scheduled(g, Settings{}, evolve.Env{Islands: islands}).rounds(); got != want {
			t.Errorf("%d islands have %d tiles, want %d", islands, got, want)
		}
	}
}

func TestManyIslandsBeginSmallAndGrowByDegrees(t *testing.T) {
	const islands = 256
	g := graph.New(testinstance.Scatter(t, 100, 3))
	for island := range islands {
		s := scheduled(g, Settings{}, evolve.Env{Island: island, Islands: islands})
		for before := smallestPopulation; before < largestPopulation; {
			size := s.take(nil).size
			if size < before || size > 6*before {
				t.Fatalf("island %d goes from %d tours to %d", island, before, size)
			}
			before = size
		}
	}
}

func TestAPassOverClustersBeginsWithTheLeapsBetweenThem(t *testing.T) {
	const clusters, apart = 10, 1e8
	points := slices.Clone(testinstance.Scatter(t, tiled, 5).Points)
	for i := range points {
		points[i].X += float64(i%clusters) * apart
	}
	g := graph.New(testinstance.New(t, tsp.Definition{Metric: tsp.Euclidean2D, Points: points}))
	first := g.Greedy(nil, 0, rand.New(new(source)))
	skeleton := newSchedule(g, Settings{}, evolve.Env{}, first).take(first).tile
	for i, c := range first {
		next := first[(i+1)%len(first)]
		if g.Dist(c, next) > apart/2 && (!slices.Contains(skeleton, c) || !slices.Contains(skeleton, next)) {
			t.Errorf("the first round lacks the leap from %d to %d", c, next)
		}
	}
}
