package graph

import (
	"cmp"
	"slices"

	"github.com/atoll-tsp/atoll/solver/tsp"
)

type leg struct {
	from, to City
	cost     int64
}

func (g *Graph) legs(t tsp.Tour) []leg {
	legs := make([]leg, len(t))
	for i, from := range t {
		to := t[(i+1)%len(t)]
		legs[i] = leg{from, to, g.Dist(from, to)}
	}
	return legs
}

// Clustered reports whether a good tour spends a twentieth of its length in
// leaps, which are edges of twenty times the mean.
func (g *Graph) Clustered(t tsp.Tour) bool {
	const factor = 20
	length, leaps := g.Length(t), int64(0)
	for _, l := range g.legs(t) {
		if l.cost/factor > length/int64(len(t)) {
			leaps += l.cost
		}
	}
	return leaps > length/factor
}

// Skeleton returns the cities at the ends of a tour's longest edges. These join
// clusters that may lie too far apart for any tile to hold them.
func (g *Graph) Skeleton(t tsp.Tour, edges int) []City {
	legs := g.legs(t)
	slices.SortFunc(legs, func(a, b leg) int { return cmp.Compare(b.cost, a.cost) })
	var cities []City
	for _, l := range legs[:min(edges, len(legs))] {
		cities = append(cities, l.from, l.to)
	}
	slices.Sort(cities)
	return slices.Compact(cities)
}
