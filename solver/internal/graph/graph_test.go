package graph_test

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/atoll-tsp/atoll/internal/test/testinstance"
	"github.com/atoll-tsp/atoll/solver/internal/graph"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 0)) }

// measure checks a tour of the whole graph against the instance, and returns its length there.
func measure(t *testing.T, in *tsp.Instance, g *graph.Graph, tour tsp.Tour) int64 {
	t.Helper()
	original := in.FromClosed(g.Export(tour))
	if err := in.Check(original); err != nil {
		t.Fatal(err)
	}
	return in.Length(original)
}

func TestGreedyToursAreValidAndMeasuredAsTheInstanceWould(t *testing.T) {
	testinstance.EachShape(t, 80, 1, func(t *testing.T, in *tsp.Instance) {
		g := graph.New(in.Closed())
		for seed := range uint64(5) {
			tour := g.Greedy(nil, float64(seed)/4, seeded(seed))
			if got, want := g.Length(tour), measure(t, in, g, tour); got != want {
				t.Errorf("length %d, want %d", got, want)
			}
			if !slices.Equal(g.Import(g.Export(tour)), tour) {
				t.Error("Import does not undo Export")
			}
		}
	})
}

func TestArcsAreFreeDistinctAndCheapestFirst(t *testing.T) {
	testinstance.EachShape(t, 80, 2, func(t *testing.T, in *tsp.Instance) {
		g := graph.New(in.Closed())
		for c := range graph.City(g.Size()) {
			arcs, seen := g.Arcs(c), map[graph.City]bool{c: true}
			if !slices.IsSortedFunc(arcs, func(a, b graph.Arc) int { return cmp.Compare(a.Cost, b.Cost) }) {
				t.Fatalf("city %d: %v", c, arcs)
			}
			for _, arc := range arcs {
				if seen[arc.To] || g.Fixed(c, arc.To) || arc.Cost != g.Dist(c, arc.To) {
					t.Fatalf("city %d: %v in %v", c, arc, arcs)
				}
				seen[arc.To] = true
			}
		}
	})
}

func TestArcsLeadOutOfACluster(t *testing.T) {
	var points []tsp.Point
	for i := range 100 {
		points = append(points, tsp.Point{X: float64(i%5 + i/50*10000), Y: float64(i / 5 % 10)})
	}
	in, err := tsp.New(tsp.Definition{Metric: tsp.Euclidean2D, Points: points})
	if err != nil {
		t.Fatal(err)
	}
	g := graph.New(in)
	for c := range graph.City(g.Size()) {
		if arcs := g.Arcs(c); g.Site(c)[0] == 4 && arcs[len(arcs)-1].Cost < 9000 {
			t.Errorf("%v faces the other cluster and has no arc to it", g.Site(c))
		}
	}
}

func TestAPartsTourLiftsWithItsGain(t *testing.T) {
	testinstance.EachShape(t, 80, 3, func(t *testing.T, in *tsp.Instance) {
		if !in.Geometric() {
			return // Only geometric graphs have tiles.
		}
		g, random := graph.New(in.Closed()), seeded(3)
		whole := g.Greedy(nil, 0, random)
		for size := 4; size <= g.Size(); size += 4 {
			start := random.IntN(g.Size() - size + 1)
			part := g.Part(whole, tsp.Identity(g.Size())[start:start+size])
			tour := part.Greedy(nil, 0, random)
			want := g.Length(whole) - part.Length(tsp.Identity(size)) + part.Length(tour)
			if got := measure(t, in, g, part.Lift(tour)); got != want {
				t.Fatalf("%d cities: length %d, want %d", size, got, want)
			}
		}
	})
}

func TestTilesShareTheCitiesFairly(t *testing.T) {
	testinstance.EachShape(t, 200, 4, func(t *testing.T, in *tsp.Instance) {
		if !in.Geometric() {
			return
		}
		g := graph.New(in.Closed())
		for count := 1; count < 10; count++ {
			tiles := g.Tiles(count, seeded(4))
			if all := slices.Sorted(slices.Values(slices.Concat(tiles...))); len(tiles) != count || !slices.Equal(all, tsp.Identity(g.Size())) {
				t.Fatalf("%d tiles: %v", count, tiles)
			}
			for _, tile := range tiles {
				if share := g.Size() / count; len(tile) < share/2 || len(tile) > 2*share {
					t.Errorf("one of %d tiles has %d cities", count, len(tile))
				}
			}
		}
	})
}

func TestLeaningOnlyReordersTies(t *testing.T) {
	testinstance.EachShape(t, 80, 6, func(t *testing.T, in *tsp.Instance) {
		g := graph.New(in.Closed())
		leaning := g.Leaning(seeded(6))
		for c := range graph.City(g.Size()) {
			arcs := leaning.Arcs(c)
			for i, arc := range g.Arcs(c) {
				if len(arcs) != len(g.Arcs(c)) || arcs[i].Cost != arc.Cost || !slices.Contains(arcs, arc) {
					t.Fatalf("city %d has %v for %v", c, arcs, g.Arcs(c))
				}
			}
		}
	})
}

func TestASkeletonHoldsTheEndsOfTheLongestEdges(t *testing.T) {
	var points []tsp.Point
	for _, x := range []float64{0, 1, 2, 50, 51, 52, 53} {
		points = append(points, tsp.Point{X: x})
	}
	g := graph.New(testinstance.New(t, tsp.Definition{Metric: tsp.Euclidean2D, Points: points}))
	got := g.Export(g.Skeleton(g.Import(tsp.Identity(len(points))), 2))
	if slices.Sort(got); !slices.Equal(got, tsp.Tour{0, 2, 3, 6}) {
		t.Errorf("got %v", got)
	}
}

func TestWidenAddsEachCityAnArcAwayOnce(t *testing.T) {
	testinstance.EachShape(t, 80, 5, func(t *testing.T, in *tsp.Instance) {
		g := graph.New(in.Closed())
		want := tsp.Identity(10)
		for c := range graph.City(10) {
			for _, arc := range g.Arcs(c) {
				want = append(want, arc.To)
			}
		}
		slices.Sort(want)
		if got := slices.Sorted(slices.Values(g.Widen(tsp.Identity(10), 1))); !slices.Equal(got, slices.Compact(want)) {
			t.Errorf("got %v", got)
		}
	})
}

func TestPatchedBeatsGreedyOnAsymmetricCosts(t *testing.T) {
	testinstance.EachShape(t, 150, 6, func(t *testing.T, in *tsp.Instance) {
		g := graph.New(in.Closed())
		tour := g.Patched(t.Context())
		if (tour == nil) != in.Symmetric() {
			t.Fatalf("got %v", tour)
		}
		if greedy := g.Length(g.Greedy(nil, 0, seeded(6))); tour != nil && measure(t, in, g, tour) > greedy {
			t.Errorf("length %d, where greedy has %d", g.Length(tour), greedy)
		}
	})
}
