package testinstance

import (
	"math"

	"github.com/atoll-tsp/atoll/solver/tsp"
)

// Shortest returns the optimum of a tiny instance, by trying every order of its cities.
func Shortest(in *tsp.Instance) int64 { return shortestFrom(in, tsp.Identity(in.Size()), 0) }

func shortestFrom(in *tsp.Instance, tour tsp.Tour, stop int) int64 {
	if stop == len(tour) && in.Check(tour) == nil {
		return in.Length(tour)
	}
	least := int64(math.MaxInt64)
	for i := stop; i < len(tour); i++ {
		tour[stop], tour[i] = tour[i], tour[stop]
		least = min(least, shortestFrom(in, tour, stop+1))
		tour[stop], tour[i] = tour[i], tour[stop]
	}
	return least
}
