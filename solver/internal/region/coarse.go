package region

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/atoll-tsp/atoll/solver/tsp"
)

const (
	// coarsening is how many times more cities each level has than the one above.
	coarsening = 8
	// leastUneven is the least spread of a tour's edges that calls for coarse levels.
	leastUneven = 0.9
)

// coarseLevels returns ever more of the cities at the ends of a tour's longest
// edges, beginning with about so many. These edges join clusters that may lie
// too far apart for any tile to hold them, and say where an open route ends.
func coarseLevels(t *tour, fewest int, random *rand.Rand) (levels [][]tsp.City) {
	const samples, leastCities = 4096, 16
	n := len(t.in.Points)
	sample := make([]int64, samples)
	var edges spread
	for i := range sample {
		c := tsp.City(random.IntN(n))
		before, after := t.Beside(c)
		sample[i] = max(t.in.Dist(c, before), t.in.Dist(c, after))
		edges.add(t.in.Dist(c, after))
	}
	// A few very long edges escape the sample, but show in the tour's length.
	uneven := edges.ratio() > leastUneven || float64(t.length)/float64(n) > 1.05*edges.mean()
	if !uneven && t.in.Hub() == tsp.NoCity {
		return nil
	}
	slices.Sort(sample)
	longest := longestEdges(t)
	for count := min(fewest, n/coarsening); count*coarsening <= 2*n; count *= coarsening {
		least := sample[samples-1-count*samples/n]
		var level []tsp.City
		for c, edge := range longest {
			if edge > float32(least) && len(level) < coarsening*count {
				level = append(level, tsp.City(c))
			}
		}
		if len(level) >= leastCities {
			levels = append(levels, level)
		}
		if !uneven {
			break
		}
	}
	return levels
}

// longestEdges returns the longer edge at each city, which is infinite at an open route's ends.
func longestEdges(t *tour) []float32 {
	order, longest := t.Order(), make([]float32, t.Size())
	from := order[len(order)-1]
	for _, to := range order {
		edge := float32(t.in.Dist(from, to))
		if from == t.in.Hub() || to == t.in.Hub() {
			edge = math.MaxFloat32
		}
		longest[from], longest[to], from = max(longest[from], edge), max(longest[to], edge), to
	}
	return longest[:len(t.in.Points)]
}
