package eax

import (
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/atoll-tsp/atoll/internal/test/testinstance"
	"github.com/atoll-tsp/atoll/solver/internal/graph"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

func populated(t *testing.T, in *tsp.Instance, size int) *population {
	members := make([]*individual, size)
	for i := range members {
		members[i] = new(individual)
	}
	g := graph.New(in.Closed())
	p := newPopulation(g, members, fewestChildren, 1, 1)
	p.populate(t.Context(), g.Greedy(nil, 0, rand.New(new(source))))
	return p
}

// tally counts the edges of some tours.
func tally(members ...*individual) map[links]int32 {
	counts := map[links]int32{}
	for _, x := range members {
		for i, c := range x.order {
			counts[sorted(c, x.order[(i+1)%len(x.order)])]++
		}
	}
	return counts
}

func TestIncrementalStateEqualsRecomputed(t *testing.T) {
	testinstance.EachShape(t, 200, 1, func(t *testing.T, in *tsp.Instance) {
		for _, stage := range []stage{singleStage, blockStage} {
			p := populated(t, in, 10)
			for range 15 {
				p.stage = stage
				p.evolve(t.Context())
			}
			for _, x := range p.members {
				var want individual
				want.become(p.g, slices.Clone(x.order))
				if x.length != want.length || !slices.Equal(x.links, want.links) || !slices.Equal(x.position, want.position) {
					t.Fatalf("stage %d: got %+v, want %+v", stage, x, want)
				}
			}
			counted := map[links]int32{}
			for c, edges := range p.edges.at {
				for _, e := range edges {
					counted[links{city(c), e.to}] = e.count
				}
			}
			if !maps.Equal(counted, tally(p.members...)) {
				t.Fatalf("stage %d: the edge counts are not the population's", stage)
			}
		}
	})
}

func TestCyclesAlternateAndHoldEachUnsharedEdgeOnce(t *testing.T) {
	testinstance.EachShape(t, 200, 2, func(t *testing.T, in *tsp.Instance) {
		p := populated(t, in, 2)
		a, b, cs := p.members[0], p.members[1], &p.workers[0].cycles
		cs.extractAll(a, b, &p.random)
		edges, gain := tally(a), int64(0)
		for i := range int32(cs.count()) {
			cycle := cs.at(i)
			gain += cycleGain(p.g, cycle)
			for k := 0; k < len(cycle); k += 2 {
				edges[sorted(cycle[k], cycle[k+1])]--
				edges[sorted(cycle[k+1], cycle[(k+2)%len(cycle)])]++
			}
		}
		maps.DeleteFunc(edges, func(_ links, count int32) bool { return count == 0 })
		if !maps.Equal(edges, tally(b)) || gain != a.length-b.length {
			t.Errorf("all the cycles, with a gain of %d, do not turn %d into %d", gain, a.length, b.length)
		}
	})
}

func TestLossIsTheFallInEntropy(t *testing.T) {
	p := populated(t, testinstance.Scatter(t, 300, 3), 8)
	entropy := func() (h float64) {
		for _, count := range tally(p.members...) {
			share := float64(count) / 8
			h -= share * math.Log(share)
		}
		return h
	}
	m := mating{worker: p.workers[0], a: p.members[7], b: p.members[0], edges: &p.edges, children: 30, winner: new(change)}
	m.single(0)
	before, loss := entropy(), p.edges.loss(m.a, m.winner)
	m.child.reorder(m.winner)
	if fall := before - entropy(); loss == 0 || math.Abs(fall-loss) > 1e-9 {
		t.Errorf("entropy fell by %v, where the loss was %v", fall, loss)
	}
}

func TestAMatingAllocatesNothing(t *testing.T) {
	p := populated(t, testinstance.Scatter(t, 1000, 4), 4)
	var winner change
	allocations := testing.AllocsPerRun(5, func() { // after a first run, which grows the scratch space
		m := mating{worker: p.workers[0], a: p.members[3], b: p.members[0], edges: &p.edges, children: 30, winner: &winner}
		m.single(0)
		m.block()
	})
	if allocations > 0 || winner.gain <= 0 {
		t.Errorf("%v allocations, for a gain of %d", allocations, winner.gain)
	}
}
