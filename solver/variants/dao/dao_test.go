package dao

import (
	"cmp"
	"context"
	"slices"
	"testing"

	"github.com/atoll-tsp/atoll/internal/test/testinstance"
	"github.com/atoll-tsp/atoll/solver/evolve"
	"github.com/atoll-tsp/atoll/solver/tsp"
	"github.com/atoll-tsp/atoll/solver/variants/internal/ga"
	"github.com/atoll-tsp/atoll/solver/variants/internal/gatest"
)

func (p *population) tour(genes chromosome) tsp.Tour {
	return p.store.read(nil, genes, 0, p.circuit.Size())
}

// offspring makes a candidate's change, and leaves the population as it is.
func (p *population) offspring(c candidate) evolve.Solution {
	genes := p.store.clone(p.members[c.parent].genes)
	defer p.store.drop(genes)
	p.apply(&c, genes)
	return evolve.Solution{Tour: p.tour(genes), Length: c.length}
}

func TestBothOperatorsOnThePapersChromosome(t *testing.T) {
	circuit := ga.NewCircuit(testinstance.New(t, gatest.Plane(15)))
	table1 := gatest.Tour(4, 9, 2, 1, 10, 14, 5, 12, 8, 6, 15, 11, 13, 7, 3)
	p := newPopulation(Traditional{}.withDefaults(), 6, circuit, gatest.Dice(), ga.Pool{circuit.Measure(table1)})

	gatest.Equal(t, "the window 1..8, cut after 10", p.offspring(candidate{change: swapPieces, i: 3, cut: 5, j: 9}).Tour,
		gatest.Tour(4, 9, 2, 14, 5, 12, 8, 1, 10, 6, 15, 11, 13, 7, 3))
	gatest.Equal(t, "the exchange of 1 and 12", p.offspring(candidate{change: swapGenes, i: 3, j: 7}).Tour,
		gatest.Tour(4, 9, 2, 12, 10, 14, 5, 1, 8, 6, 15, 11, 13, 7, 3))
	gatest.Equal(t, "the parent", p.tour(p.members[0].genes), table1)
}

func TestAnOffspringChangesOneWindowAndIsMeasuredTruly(t *testing.T) {
	gatest.EachInstance(t, func(t *testing.T, in *tsp.Instance) {
		circuit, random := ga.NewCircuit(in), gatest.Dice()
		for window := 2; window <= circuit.Size(); window++ {
			p := newPopulation(Traditional{}.withDefaults(), window, circuit, random, ga.Pool{circuit.Random(random)})
			parent := p.tour(p.members[0].genes)
			for range 20 {
				for _, child := range []evolve.Solution{p.offspring(p.crossover()), p.offspring(p.mutation())} {
					gatest.CheckSolution(t, circuit, child)
					changed := slices.DeleteFunc(tsp.Identity(len(parent)), func(i tsp.City) bool { return child.Tour[i] == parent[i] })
					if len(changed) > 0 && int(changed[len(changed)-1]-changed[0]) >= window {
						t.Fatalf("a window of %d turned %v into %v", window, parent, child.Tour)
					}
				}
			}
		}
	})
}

func TestMembersThatSharePagesStayTrueAndFreeThem(t *testing.T) {
	in := testinstance.New(t, gatest.Plane(1100))
	for _, variant := range []evolve.Variant{Window{}, Traditional{}} {
		p := variant.Start(t.Context(), gatest.Env(in)).(*population)
		for generation := range 400 {
			best := p.BestLength()
			if p.Evolve(t.Context()); p.BestLength() > best || len(p.candidates) != 50+40+10 {
				t.Fatalf("%T went from %d to %d with %d candidates", variant, best, p.BestLength(), len(p.candidates))
			}
			if generation == 200 {
				p.Immigrate(Window{}.Start(t.Context(), evolve.Env{Instance: in, Seed: 2}).Elite(3))
			}
		}
		users := make([]int32, len(p.store.users))
		for _, m := range p.members {
			gatest.CheckSolution(t, in, evolve.Solution{Tour: p.tour(m.genes), Length: m.length})
			for _, page := range m.genes {
				users[page]++
			}
		}
		gatest.Equal(t, "the count of each page's users", p.store.users, users)
	}
}

// common is steps 5 and 6 as the paper gives them, on plain lists.
func common(a, b tsp.Tour, seed tsp.City) tsp.Tour {
	for size := 3; ; size += 2 {
		around := func(list tsp.Tour) tsp.Tour {
			size := min(size, len(list))
			return list[min(max(0, slices.Index(list, seed)-size/2), len(list)-size):][:size]
		}
		shared := slices.DeleteFunc(slices.Clone(around(a)), func(c tsp.City) bool { return c == seed || !slices.Contains(around(b), c) })
		if len(shared) > 0 {
			return slices.Sorted(slices.Values(shared))
		}
	}
}

func TestTheStartFollowsThePapersSteps(t *testing.T) {
	random := gatest.Dice()
	for n := 4; n < 70; n++ {
		in := testinstance.New(t, gatest.Plane(n))
		lists := newSortedLists(ga.NewCircuit(in))
		for range 3 {
			a, b := tsp.Identity(n), tsp.Identity(n)
			slices.SortFunc(a, func(c, d tsp.City) int { return cmp.Compare(in.Points[c].X, in.Points[d].X) })
			slices.SortFunc(b, func(c, d tsp.City) int { return cmp.Compare(in.Points[c].Y, in.Points[d].Y) })
			for genes := lists.chromosome(t.Context(), random); len(a) > 1; {
				want := common(a, b, genes[0])
				gatest.Equal(t, "the set of next genes", slices.Sorted(slices.Values(genes[1:][:len(want)])), want)
				placed := func(c tsp.City) bool { return slices.Contains(genes[:len(want)], c) }
				a, b = slices.DeleteFunc(a, placed), slices.DeleteFunc(b, placed)
				genes = genes[len(want):]
			}
		}
	}
}

func TestAnInterruptedStartIsStillATour(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	circuit := ga.NewCircuit(testinstance.New(t, gatest.Plane(30)))
	gatest.CheckSolution(t, circuit, circuit.Measure(newSortedLists(circuit).chromosome(ctx, gatest.Dice())))
}
