package twolevel

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/atoll-tsp/atoll/solver/tsp"
)

func edgesOf(order tsp.Tour) map[tsp.Edge]bool {
	edges := map[tsp.Edge]bool{}
	for i, a := range order {
		b := order[(i+1)%len(order)]
		edges[tsp.Edge{From: min(a, b), To: max(a, b)}] = true
	}
	return edges
}

func without(these, those map[tsp.Edge]bool) (rest []tsp.Edge) {
	for e := range these {
		if !those[e] {
			rest = append(rest, e)
		}
	}
	return rest
}

func TestExchangesGiveTheTourThatAnArrayWould(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, n := range []int{5, 64, 700} {
		want := tsp.Identity(n)
		tour := New(want)
		for range 300 {
			before := edgesOf(want)
			for range 1 + random.IntN(6) {
				from := random.IntN(n)
				slices.Reverse(want[from:min(n, from+1+random.IntN(1+n>>random.IntN(8)))])
			}
			after := edgesOf(want)
			if removed := without(before, after); tour.Exchange(removed, without(after, before)) != (len(removed) > 0) {
				t.Fatalf("%d cities: an exchange of %v was refused", n, removed)
			}
			order := tour.Order()
			if !maps.Equal(edgesOf(order), after) {
				t.Fatalf("got %v, want %v", order, want)
			}
			for i, c := range order {
				if a, b := tour.Beside(c); tour.Position(c) != int32(i) || a != order[(i+n-1)%n] || b != order[(i+1)%n] {
					t.Fatalf("city %d is at %d between %d and %d in %v", c, tour.Position(c), a, b, order)
				}
			}
		}
		if most := n/tour.blockSize + 1; len(tour.list) > most || len(tour.cities) > 2*most {
			t.Errorf("%d cities have come to %d blocks, %d of them in use", n, len(tour.cities), len(tour.list))
		}
	}
}

func TestAnExchangeThatLeavesNoTourChangesNothing(t *testing.T) {
	edges := func(cities ...tsp.City) (edges []tsp.Edge) {
		for pair := range slices.Chunk(cities, 2) {
			edges = append(edges, tsp.Edge{From: pair[0], To: pair[1]})
		}
		return edges
	}
	for name, c := range map[string][2][]tsp.Edge{
		"subtours":        {edges(0, 1, 5, 6), edges(0, 6, 1, 5)},
		"a missing edge":  {edges(0, 2, 5, 6), edges(0, 5, 2, 6)},
		"an edge twice":   {edges(0, 1, 1, 0), edges(0, 1, 0, 1)},
		"a third edge":    {edges(0, 1, 5, 6), edges(0, 5, 1, 7)},
		"one end twice":   {edges(0, 1, 5, 6), edges(0, 5, 0, 6)},
		"a loop":          {edges(0, 1, 1, 2), edges(0, 2, 1, 1)},
		"too few to mend": {edges(0, 1, 5, 6), edges(0, 5)},
	} {
		if tour := New(tsp.Identity(10)); tour.Exchange(c[0], c[1]) || !slices.Equal(tour.Order(), tsp.Identity(10)) {
			t.Errorf("%s: the tour became %v", name, tour.Order())
		}
	}
}
