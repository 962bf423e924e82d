package eax

import (
	"github.com/atoll-tsp/atoll/solver/evolve"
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
	// A search has converged after a pass of settledPopulation, or once its
	// population has grown by fruitlessGrowth with no gain.
	settledPopulation = 150
	fruitlessGrowth   = 3
)

// grown returns the population of the pass after one. Its products are rounded
// on their own, so that islands on different processors agree.
func (s Settings) grown(size, passesAtOnce float64) float64 {
	step := float64(growthShare*size) + growthStep
	return min(size+float64(min(1, mostPassesAtOnce/passesAtOnce)*step), float64(s.fullSize()))
}

// settled reports whether a search has converged after a pass of one size, if
// its last gain came from another.
func (s Settings) settled(size, fruitful int) bool {
	return size >= min(settledPopulation, s.fullSize(), fruitlessGrowth*fruitful)
}

// schedule deals out the passes over an undivided instance, each of which is one
// round. Every island works out the same passes and takes its turn at them.
type schedule struct {
	settings Settings
	islands  int
	warm     bool
	position // of this island's next pass
}

type position struct {
	pass int
	size float64
}

func newSchedule(settings Settings, env evolve.Env) schedule {
	s := schedule{
		settings: settings, islands: max(1, env.Islands), warm: len(env.Starts) > 0,
		position: position{size: float64(settings.leastSize())},
	}
	s.skip(env.Island)
	return s
}

// take returns the population of this island's next pass.
func (s *schedule) take() int {
	size := int(s.size)
	s.skip(s.islands)
	return size
}

func (s *schedule) skip(passes int) {
	for range passes {
		if s.warm && s.pass < warmPasses {
			s.size = min(max(s.size, warmPopulation), float64(s.settings.fullSize()))
		} else {
			s.size = s.settings.grown(s.size, float64(s.islands))
		}
		s.pass++
	}
}
