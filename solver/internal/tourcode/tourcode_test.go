package tourcode_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/atoll-tsp/atoll/internal/test/testinstance"
	"github.com/atoll-tsp/atoll/solver/internal/graph"
	"github.com/atoll-tsp/atoll/solver/internal/tourcode"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

func greedyTours(g *graph.Graph, count int) (tours []tsp.Tour) {
	random := rand.New(rand.NewPCG(1, 2))
	for range count {
		tours = append(tours, g.Greedy(nil, 0.2, random))
	}
	return tours
}

func write(g *graph.Graph, tours ...tsp.Tour) []byte {
	stream := tourcode.NewWriter(nil)
	coder := tourcode.New(g, stream)
	for _, t := range tours {
		coder.Write(t)
	}
	return stream.Finish()
}

func read(g *graph.Graph, data []byte, most int) (tours []tsp.Tour) {
	coder := tourcode.New(g, tourcode.NewReader(data))
	for range most {
		if t := coder.Read(); t != nil {
			tours = append(tours, t)
		}
	}
	return tours
}

func TestEveryPrefixReadsAsTheFirstTours(t *testing.T) {
	testinstance.EachShape(t, 40, 1, func(t *testing.T, in *tsp.Instance) {
		g := graph.New(in.Closed())
		tours := greedyTours(g, 5)
		data, count := write(g, tours...), 0
		for size := range len(data) + 1 {
			got := read(g, data[:size], len(tours))
			if len(got) < count || len(got) > count+1 || !slices.EqualFunc(got, tours[:len(got)], slices.Equal) {
				t.Fatalf("%d of %d bytes read as %v, want a start of %v", size, len(data), got, tours)
			}
			count = len(got)
		}
		if count != len(tours) {
			t.Errorf("read %d of %d tours", count, len(tours))
		}
	})
}

func TestARepeatedTourCostsLittle(t *testing.T) {
	g := graph.New(testinstance.Scatter(t, 4000, 1))
	tour := greedyTours(g, 1)
	first, all := len(write(g, tour...)), len(write(g, slices.Repeat(tour, 21)...))
	if first > g.Size()/2 || all > 2*first {
		t.Errorf("a tour of %d cities takes %d bytes, and with 20 copies %d", g.Size(), first, all)
	}
}

func TestATourThatLacksAFixedEdgeIsNotRead(t *testing.T) {
	def := testinstance.Scatter(t, 30, 1).Definition
	def.Fixed = []tsp.Edge{{From: 0, To: 15}}
	g := graph.New(testinstance.New(t, def))
	if got := read(g, write(g, g.Import(tsp.Identity(30))), 1); got != nil {
		t.Errorf("read %v", got)
	}
}
