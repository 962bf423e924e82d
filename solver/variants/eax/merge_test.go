package eax

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/atoll-tsp/atoll/internal/test/testinstance"
	"github.com/atoll-tsp/atoll/solver/evolve"
	"github.com/atoll-tsp/atoll/solver/internal/graph"
	"github.com/atoll-tsp/atoll/solver/internal/lk"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

func TestMergeIsNoLongerThanEitherTour(t *testing.T) {
	testinstance.EachShape(t, 300, 1, func(t *testing.T, in *tsp.Instance) {
		p, merge := populated(t, in, 6), Settings{}.Merge(in)
		var tours []evolve.Solution
		for _, x := range p.members {
			tours = append(tours, evolve.Solution{Tour: in.FromClosed(p.g.Export(x.order)), Length: x.length})
		}
		for _, a := range tours {
			for _, b := range tours {
				merged := merge(a, b)
				if verify(t, in, merged, a, b); merged.Length > min(a.Length, b.Length) {
					t.Fatalf("%d and %d gave %d", a.Length, b.Length, merged.Length)
				}
			}
		}
	})
}

func TestARebaseKeepsTheNewFixedEdgesAndStillGains(t *testing.T) {
	in := testinstance.Scatter(t, 1000, 2)
	for seed := range uint64(8) {
		random := rand.New(rand.NewPCG(seed, 0))
		// Each graph fixes a few edges of a tour of its own, as a region's paths outside would.
		pinned := func(depth int) (*graph.Graph, tsp.Tour) {
			g := graph.New(in)
			tour := g.Greedy(nil, 0, random)
			lk.New(g).Improve(tour, depth)
			var fixed []tsp.Edge
			for order, i := g.Export(tour), 0; i < 100; i += 10 {
				fixed = append(fixed, tsp.Edge{From: order[i], To: order[i+1]})
			}
			return g.Refixed(fixed), tour
		}
		old, found := pinned(30)
		g, present := pinned(1)
		got := (&merger{g: g}).rebase(evolve.Solution{Tour: present, Length: g.Length(present)}, found, old)
		if verify(t, in, evolve.Solution{Tour: g.Export(got.Tour), Length: got.Length}); !g.Allows(got.Tour) {
			t.Fatal("a fixed edge is lost")
		}
		if got.Length >= g.Length(present) {
			t.Errorf("seed %d: nothing is kept of a gain of %d", seed, g.Length(present)-g.Length(found))
		}
	}
}

func TestCutFindsTheSetWithTheMostGain(t *testing.T) {
	const nodes, toll = 9, 3
	random := rand.New(rand.NewPCG(3, 0))
	var n network
	for range 200 {
		gains, bs := make([]int64, nodes), blocks{touching: make([][]int32, nodes)}
		for i := range gains {
			gains[i] = random.Int64N(21) - 10
			bs.touch(random.Int32N(nodes), random.Int32N(nodes))
		}
		worth := func(set int) (sum int64) {
			for i, others := range bs.touching {
				sum += int64(set>>i&1) * gains[i]
				for _, j := range others {
					sum -= int64(set>>i&^(set>>j)&1) * toll
				}
			}
			return sum
		}
		chosen := 0
		for _, i := range slices.Concat(n.cut(gains, bs.touching, toll)...) {
			chosen |= 1 << i
		}
		for set := range 1 << nodes {
			if worth(set) > worth(chosen) {
				t.Fatalf("%b is worth %d, and %b was chosen at %d", set, worth(set), chosen, worth(chosen))
			}
		}
	}
}
