package eax

import (
	"math/rand/v2"

	"github.com/atoll-tsp/atoll/solver/evolve"
	"github.com/atoll-tsp/atoll/solver/internal/graph"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

const (
	// A search begins with a small population, which soon has a good tour.
	// Rounds build on each other, so they can grow slowly and be shared out: each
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
	// citiesPerLeap is about how many cities each of a skeleton's edges brings in.
	citiesPerLeap = 8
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
	// skeletons is how many rounds on the skeleton come before a pass's tiles:
	// one if the cities are clustered, and otherwise none.
	skeletons int

	position          // of this island's next round
	tiles    [][]city // the pass's, once one is needed
}

// position names a round of the schedule.
type position struct {
	pass int
	size float64
	// turn is the round's number, counted from the first of the pass.
	turn int
}

func newSchedule(g *graph.Graph, settings Settings, env evolve.Env, first tsp.Tour) *schedule {
	s := &schedule{
		g: g, islands: max(1, env.Islands), fullSize: settings.fullSize(g.Size()), warm: len(env.Starts) > 0,
		position: position{size: float64(settings.leastSize())},
	}
	if g.Clustered(first) {
		s.skeletons = 1
	}
	s.skip(env.Island)
	return s
}

// movedTo returns a copy of the schedule whose next round is another.
func (s *schedule) movedTo(at position) *schedule {
	moved := *s
	moved.position, moved.tiles = at, nil
	return &moved
}

// take returns this island's next round.
func (s *schedule) take(best tsp.Tour) task {
	t := task{size: int(s.size), tile: s.tile(best)}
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
	if tiles := s.tileCount(); tiles > 0 {
		return s.skeletons + tiles
	}
	return 1
}

// tileCount returns zero if the pass is one round on all cities.
func (s *schedule) tileCount() int {
	pairs := max(1, s.islands/2)
	tiles := s.g.Size() / max(smallestTile, s.tileSize()/pairs)
	if !s.g.Geometric() || s.g.Size() < fewestTiles*usualTile || tiles < fewestTiles {
		return 0
	}
	return tiles
}

// tileSize returns the cities in a lone island's tile.
func (s *schedule) tileSize() int {
	width := citiesPerTour * int(s.size)
	return max(usualTile, width*width)
}

func (s *schedule) tile(best tsp.Tour) []city {
	count, turn := s.tileCount(), s.turn-s.skeletons
	switch {
	case count == 0:
		return nil
	case turn < 0:
		return s.g.Widen(s.g.Skeleton(best, s.tileSize()/citiesPerLeap), 1)
	case s.tiles == nil:
		tiling := source(s.pass)
		s.tiles = s.g.Tiles(count, rand.New(&tiling))
	}
	// Turns alternate between the list's halves, so that tiles in work at one time seldom touch.
	half := (count + 1) / 2
	return s.g.Widen(s.tiles[turn/2+turn%2*half], tileOverlap)
}
