package eax

import (
	"cmp"
	"math/rand/v2"

	"github.com/atoll-tsp/atoll/solver/evolve"
	"github.com/atoll-tsp/atoll/solver/internal/graph"
)

const (
	// A search begins with a small population, which soon has a good tour.
	// Rounds build on each other, so they lose nothing by growing slowly: each
	// pass has a share more tours than the last, and a few besides.
	smallestPopulation = 10
	largestPopulation  = 300
	growthShare        = 0.2
	growthStep         = 3
	// Given tours are taken to be good but for a few places. Each of several
	// middling passes mends some of those, sooner than a ladder of small ones.
	warmPopulation = 60
	warmPasses     = 3
	// mostPassesAtOnce is how many passes that run side by side grow in full.
	// More share that growth, or an island's rounds would soon be very long.
	mostPassesAtOnce = 5

	// Small tiles stay in the cache, and are soon done. A larger population can
	// mend wider faults, so its tiles are citiesPerTour wide for each tour.
	usualTile     = 2000
	citiesPerTour = 2
	// Each further pair of islands makes tiles smaller, so that all have work
	// of their own, but a tile below smallestTile would be mostly seam.
	smallestTile = 600
	// With under fewestTiles, their overlaps would cost more than tiles save.
	fewestTiles = 3
	// tileOverlap is how many arcs a tile reaches into its neighbours.
	tileOverlap = 2
)

// task is a round to be run.
type task struct {
	size int
	tile []city // nil for all cities
}

// schedule deals out rounds. They come in passes, each of which covers the
// cities once with populations of one size. Every island works out the same
// rounds and takes its turn at them, so islands share the work without a word.
type schedule struct {
	g        *graph.Graph
	islands  int
	fullSize int
	warm     bool

	pass int
	size float64
	// turn is this island's next round, counted from the first of the pass.
	turn  int
	tiles [][]city // the pass's, once one is needed
}

func newSchedule(g *graph.Graph, settings Settings, env evolve.Env) *schedule {
	s := &schedule{
		g: g, islands: max(1, env.Islands), fullSize: settings.fullSize(g.Size()), warm: len(env.Starts) > 0,
		size: float64(cmp.Or(settings.PopulationSize, smallestPopulation)),
	}
	s.skip(env.Island)
	return s
}

// take returns this island's next round.
func (s *schedule) take() task {
	t := task{size: int(s.size), tile: s.tile()}
	s.skip(s.islands)
	return t
}

func (s *schedule) skip(rounds int) {
	for s.turn += rounds; s.turn >= s.rounds(); s.pass++ {
		s.turn -= s.rounds()
		s.size, s.tiles = min(s.grown(), float64(s.fullSize)), nil
	}
}

// grown returns the size of the next pass. Its products are rounded on their
// own, so that islands on different processors agree.
func (s *schedule) grown() float64 {
	if s.warm && s.pass < warmPasses {
		return max(s.size, warmPopulation)
	}
	step := float64(growthShare*s.size) + growthStep
	share := min(1, float64(mostPassesAtOnce*s.rounds())/float64(s.islands))
	return s.size + float64(share*step)
}

// rounds returns how many the pass has.
func (s *schedule) rounds() int {
	if !s.g.Geometric() || s.g.Size() < fewestTiles*usualTile {
		return 1
	}
	width, pairs := citiesPerTour*int(s.size), max(1, s.islands/2)
	if tiles := s.g.Size() / max(smallestTile, max(usualTile, width*width)/pairs); tiles >= fewestTiles {
		return tiles
	}
	return 1
}

func (s *schedule) tile() []city {
	if s.rounds() == 1 {
		return nil
	}
	if s.tiles == nil {
		tiling := source(s.pass)
		s.tiles = s.g.Tiles(s.rounds(), rand.New(&tiling))
	}
	// Turns alternate between the list's halves, so that tiles in work at one time seldom touch.
	half := (len(s.tiles) + 1) / 2
	return s.g.Widen(s.tiles[s.turn/2+s.turn%2*half], tileOverlap)
}
