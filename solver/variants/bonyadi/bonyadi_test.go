package bonyadi

import (
	"slices"
	"testing"

	"github.com/atoll-tsp/atoll/internal/test/testinstance"
	"github.com/atoll-tsp/atoll/solver/evolve"
	"github.com/atoll-tsp/atoll/solver/tsp"
	"github.com/atoll-tsp/atoll/solver/variants/internal/ga"
	"github.com/atoll-tsp/atoll/solver/variants/internal/gatest"
)

func moverOf(t *testing.T, cities int, rate float64) mover {
	return newMover(ga.NewCircuit(testinstance.New(t, gatest.Plane(cities))), gatest.Dice(), rate)
}

func TestThePapersSwapOperator(t *testing.T) {
	circuit := moverOf(t, 5, 1).circuit
	s := circuit.Measure(gatest.Tour(1, 3, 5, 2, 4))
	circuit.Swap(&s, 0, 1)
	gatest.Equal(t, "S + SO(1,2)", s.Tour, gatest.Tour(3, 1, 5, 2, 4))
}

func TestThePapersBasicSwapSequence(t *testing.T) {
	m := moverOf(t, 5, 1)
	got := m.difference(gatest.Tour(1, 2, 3, 4, 5), gatest.Tour(2, 3, 1, 5, 4))
	gatest.Equal(t, "A − B, with positions from 0", got, []swap{{0, 2}, {1, 2}, {3, 4}})
}

func TestAWholeSequenceReachesItsGoalInTheFewestSwaps(t *testing.T) {
	for n := 4; n < 40; n++ {
		m := moverOf(t, n, 1)
		s, goal := m.circuit.Random(m.random), m.circuit.Random(m.random)
		// A permutation takes one swap less than its length for each of its cycles.
		fewest, seen := n, make([]bool, n)
		for first := range n {
			if !seen[first] {
				fewest--
			}
			for i := first; !seen[i]; i = slices.Index(goal.Tour, s.Tour[i]) {
				seen[i] = true
			}
		}
		if swaps := len(m.difference(goal.Tour, s.Tour)); swaps != fewest {
			t.Fatalf("%v − %v has %d swaps, want %d", goal.Tour, s.Tour, swaps, fewest)
		}
		m.move(&s, goal.Tour)
		gatest.Equal(t, "the moved tour", s.Tour, goal.Tour)
		gatest.CheckSolution(t, m.circuit, s)
	}
}

func TestEveryOffspringAndMemberIsATourOfItsLength(t *testing.T) {
	plain := Plain{PopulationSize: 9}
	frogs := FrogLeaping{Plain: plain}
	gatest.EachInstance(t, func(t *testing.T, in *tsp.Instance) {
		for _, variant := range []evolve.Variant{plain, frogs, Society{FrogLeaping: frogs}, Society{FrogLeaping: frogs, Copies: 2}} {
			p := variant.Start(t.Context(), gatest.Env(in)).(*population)
			for range 20 {
				best := p.BestLength()
				p.step(t.Context())
				gatest.CheckSolution(t, p.circuit, p.offspring)
				for _, member := range p.pool {
					gatest.CheckSolution(t, p.circuit, member)
					best = min(best, member.Length)
				}
				if p.BestLength() != best {
					t.Fatalf("%T says that its best is %d, and has had %d", variant, p.BestLength(), best)
				}
			}
		}
	})
}

func TestMembersFollowTheirLeadersAndLeadersTheChief(t *testing.T) {
	settings := Society{FrogLeaping: FrogLeaping{Iterations: 1}}.withDefaults()
	newCommunity := func() *community {
		return &community{Society: settings, mover: moverOf(t, 60, 1), members: make([]evolve.Solution, settings.Copies)}
	}
	// The twin has the same dice, and so shows the community before it moves.
	c, twin := newCommunity(), newCommunity()
	offspring := c.circuit.Measure(tsp.Identity(60))
	twin.scatter(offspring)
	c.search(t.Context(), &offspring)

	best := ga.Shortest(twin.members, 1)[0]
	for i, member := range c.members {
		var memeplex []evolve.Solution
		for j := i % settings.Memeplexes; j < settings.Copies; j += settings.Memeplexes {
			memeplex = append(memeplex, twin.members[j])
		}
		want := ga.Shortest(memeplex, 1)[0]
		if slices.Equal(want.Tour, twin.members[i].Tour) {
			want = best
		}
		gatest.Equal(t, "a member after a whole move", member.Tour, want.Tour)
	}
	gatest.Equal(t, "the offspring", offspring.Tour, best.Tour)
}

func TestOnlyTheWorstFrogOfEachMemeplexLeaps(t *testing.T) {
	m := moverOf(t, 30, 1)
	p := &pond{FrogLeaping: FrogLeaping{Memeplexes: 2, Iterations: 1}, mover: m, frogs: ga.RandomPool(t.Context(), 6, m.circuit, nil, m.random)}
	lengths := func() (all []int64) {
		for _, frog := range p.frogs {
			all = append(all, frog.Length)
		}
		return all
	}
	was := lengths()
	p.leap(t.Context(), nil)
	gatest.Equal(t, "the pond after whole leaps", lengths(), []int64{was[0], was[0], was[1], was[1], was[2], was[3]})
}
