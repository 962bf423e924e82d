package lk

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/atoll-tsp/atoll/internal/test/testinstance"
	"github.com/atoll-tsp/atoll/solver/internal/graph"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

func TestDriftKeepsATourValidAndNeverLengthensIt(t *testing.T) {
	for _, n := range []int{6, 9, 400} {
		testinstance.EachShape(t, n, 1, func(t *testing.T, in *tsp.Instance) {
			g, random := graph.New(in.Closed()), rand.New(rand.NewPCG(1, 0))
			s, tour := New(g), g.Greedy(nil, 0, random)
			for range 3 {
				before := g.Length(tour)
				s.Drift(t.Context(), tour, 5*n, random)
				original := in.FromClosed(g.Export(tour))
				if err := in.Check(original); err != nil || in.Length(original) != g.Length(tour) || g.Length(tour) > before {
					t.Fatalf("from %d to %d: %v", before, in.Length(original), err)
				}
			}
		})
	}
}

func TestDriftMendsALatticeWhereDescentIsStuck(t *testing.T) {
	const columns, rows, pitch = 6, 100, 100
	var points []tsp.Point
	for i := range columns * rows {
		points = append(points, tsp.Point{X: float64(i % columns * pitch), Y: float64(i / columns * pitch)})
	}
	g := graph.New(testinstance.New(t, tsp.Definition{Metric: tsp.Euclidean2D, Points: points}))
	s, random := New(g), rand.New(rand.NewPCG(2, 0))
	excess := func(tour tsp.Tour) int64 { return g.Length(tour) - columns*rows*pitch }
	var stuck, drifted int64
	for range 5 {
		tour := g.Greedy(nil, 0.1, random)
		for range 3 {
			s.Improve(tour, driftDepth)
		}
		stuck += excess(tour)
		for range 3 {
			s.Drift(t.Context(), tour, 10*len(tour), random)
		}
		drifted += excess(tour)
	}
	if 2*drifted >= stuck {
		t.Errorf("the tours were %d too long, and still are %d", stuck, drifted)
	}
}

func TestDriftEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	g, random := graph.New(testinstance.Scatter(t, 100, 3)), rand.New(rand.NewPCG(3, 0))
	tour := g.Greedy(nil, 0, random)
	want := slices.Clone(tour)
	if New(g).Drift(ctx, tour, math.MaxInt, random); !slices.Equal(tour, want) {
		t.Error("the tour changed")
	}
}
