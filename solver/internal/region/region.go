// Package region divides the search of a large instance among islands.
//
// One [Owner] has the tour, and leases out regions of it. A region is some
// cities, with each path through the others as one fixed edge. A [Holder]
// searches a region, and returns the edges that it changed. Neither does work in
// proportion to the instance for a lease, and a holder never sees the instance.
//
// Regions that are out at one time hardly overlap, but a change in one can alter
// which ends of the paths are joined in another. So the owner applies a change only if the result
// is a tour. Otherwise it sends the region as it now stands, and the holder
// merges its gains into that and tries again.
//
// The two exchange bytes, within a process as across a network. plan.go says
// which regions are leased, and in what order.
package region

import (
	"context"
	"time"

	"github.com/atoll-tsp/atoll/solver/internal/graph"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

// fewestCities is the least that is divided. An instance that one tile could hold ends shorter without seams.
const fewestCities = largestTile

// Divides reports whether an instance is searched by regions, if its variant can.
func Divides(in *tsp.Instance) bool { return in.Geometric() && in.Size() >= fewestCities }

// LargestRegion is about the most cities that a holder has at once.
const LargestRegion = largestTile * 3 / 2

// UsefulHolders returns about how many holders so many cities keep busy. An instance
// that is too small to divide keeps about as many islands busy as the smallest that is not.
func UsefulHolders(cities int) int { return max(cities, fewestCities) / smallestTile }

// HoldersEach returns how many holders each of so many islands should have at most. Further
// threads do better to share a holder's population than to make the tiles smaller.
func HoldersEach(cities, islands int) int { return max(1, cities/largestTile/islands) }

// Link is a holder's way to the owner. An error means that it is away for now.
type Link interface {
	// Lease sends a request of one of an island's holders, and returns the reply.
	Lease(ctx context.Context, island int, request []byte) ([]byte, error)
}

// Variant is what regions need of a genetic algorithm.
type Variant struct {
	// LeastSize and FullSize bound the number of tours in a population.
	LeastSize, FullSize int
	// Grown returns the size for the pass after one.
	Grown func(size float64) float64
	// Settled reports that a search has converged after a pass of one size, if
	// the last gain came from another.
	Settled func(size, fruitful int) bool
	// NewSearch returns a search on so many threads. It reads the clock only for a round with a limit.
	NewSearch func(threads int, now func() time.Time) Search
}

// Round is one population's work on a region.
type Round struct {
	// Size is the number of tours.
	Size int
	Seed uint64
	// Limit is the time within which the round should end, or zero.
	Limit time.Duration
}

// Search runs one round after another.
type Search interface {
	// Begin starts a round on a region's graph and its present tour.
	Begin(g *graph.Graph, present tsp.Tour, r Round)
	// Evolve runs a generation, or less of one if ctx ends, and reports whether the round goes on.
	Evolve(ctx context.Context) bool
	// End returns the best tour that the round has led to, which is no longer than the present one.
	End() tsp.Tour
	// Rebase returns the present tour with those edges that shorten it of one found
	// earlier, when the graph had other fixed edges.
	Rebase(g *graph.Graph, present tsp.Tour, old *graph.Graph, found tsp.Tour) tsp.Tour
}
