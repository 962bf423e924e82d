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
	// leastUneven is the least spread of a tour's edges, as their standard
	// deviation over their mean, that calls for coarse levels. Random points have about 0.55.
	leastUneven = 0.9
	// mostEven is the most spread at which a region makes do with few arcs.
	mostEven = 0.7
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

// spread sums up some edges.
type spread struct{ count, sum, squares float64 }

func (s *spread) add(edge int64) {
	s.count, s.sum, s.squares = s.count+1, s.sum+float64(edge), s.squares+float64(float64(edge)*float64(edge))
}

func (s spread) mean() float64 { return s.sum / s.count }

// ratio returns the standard deviation over the mean.
func (s spread) ratio() float64 { return math.Sqrt(max(0, s.squares*s.count/(s.sum*s.sum)-1)) }
