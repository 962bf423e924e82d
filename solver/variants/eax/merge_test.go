package eax

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/atoll-tsp/atoll/internal/test/testinstance"
	"github.com/atoll-tsp/atoll/solver/evolve"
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

func TestIslandsGainsAddUp(t *testing.T) {
	const size = 6
	env := alone(testinstance.Scatter(t, tiled, 2), 1)
	env.Islands = fewestTiles
	merge := Settings{}.Merge(env.Instance)
	first := Settings{}.Start(t.Context(), env).Elite(1)[0]
	// Where tiles overlap, two islands count the same gain.
	for overlapping, percent := range map[bool]int64{false: 90, true: 75} {
		merged, gains := first, int64(0)
		for env.Island = range env.Islands {
			s := newSearch(t.Context(), Settings{PopulationSize: size}, env, nil)
			if !overlapping {
				s.round = s.newRound(task{size, s.g.Tiles(env.Islands, rand.New(new(source)))[env.Island]}, s.best)
			}
			for len(s.winners) == 0 {
				s.Evolve(t.Context())
			}
			own := s.Elite(1)[0]
			merged, gains = merge(merged, own), gains+first.Length-own.Length
		}
		if verify(t, env.Instance, merged); first.Length-merged.Length < gains*percent/100 || gains == 0 {
			t.Errorf("overlapping %t: the islands gained %d, and their merged tour %d", overlapping, gains, first.Length-merged.Length)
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
