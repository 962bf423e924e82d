package louisli

import (
	"slices"
	"testing"

	"github.com/atoll-tsp/atoll/internal/test/testinstance"
	"github.com/atoll-tsp/atoll/solver/evolve"
	"github.com/atoll-tsp/atoll/solver/tsp"
	"github.com/atoll-tsp/atoll/solver/variants/internal/ga"
	"github.com/atoll-tsp/atoll/solver/variants/internal/gatest"
)

func TestGreedyCrossoverFollowsThePapersRule(t *testing.T) {
	gatest.EachInstance(t, func(t *testing.T, in *tsp.Instance) {
		circuit, random := ga.NewCircuit(in), gatest.Dice()
		g, n := newGreedyCrossover(circuit, random), circuit.Size()
		for range 20 {
			mother, father, child := gatest.Shuffled(n, random), gatest.Shuffled(n, random), make(tsp.Tour, n)
			length := g.cross(child, mother, father)
			gatest.CheckSolution(t, circuit, evolve.Solution{Tour: child, Length: length})
			gatest.Equal(t, "the first city", child[:1], mother[:1])
			for i, here := range child[:n-1] {
				leaving := tsp.Tour{mother[(slices.Index(mother, here)+1)%n], father[(slices.Index(father, here)+1)%n]}
				leaving = slices.DeleteFunc(leaving, func(c tsp.City) bool { return slices.Contains(child[:i], c) })
				for _, c := range leaving {
					if next := child[i+1]; !slices.Contains(leaving, next) || circuit.Dist(here, next) > circuit.Dist(here, c) {
						t.Fatalf("%v and %v give %v, which should go from %d to the nearer of %v", mother, father, child, here, leaving)
					}
				}
			}
		}
	})
}

func lengthsOf(pool ga.Pool) (lengths []int64) {
	for _, member := range pool {
		lengths = append(lengths, member.Length)
	}
	return lengths
}

func TestTheBestOfParentsAndChildrenGoOn(t *testing.T) {
	gatest.EachInstance(t, func(t *testing.T, in *tsp.Instance) {
		p := GreedyCHC{PopulationSize: 10, MutationRate: new(0.5)}.Start(t.Context(), gatest.Env(in)).(*population)
		for range 20 {
			before, converged := lengthsOf(p.parents), p.BestLength() == p.parents.Worst()
			p.Evolve(t.Context())
			for _, member := range p.family {
				gatest.CheckSolution(t, p.circuit, member)
			}
			family := lengthsOf(p.family)
			lost := slices.ContainsFunc(before, func(length int64) bool { return !slices.Contains(family, length) })
			if len(family) != 20 || !slices.IsSorted(family) || lost && !converged {
				t.Fatalf("the parents %v became the family %v", before, family)
			}
		}
	})
}

func TestAConvergedPopulationKeepsATenth(t *testing.T) {
	env := gatest.Env(testinstance.New(t, gatest.Plane(40)))
	copying := GreedyCHC{CrossoverRate: new(0.0), MutationRate: new(0.0)}
	p := copying.Start(t.Context(), env).(*population)
	for p.BestLength() != p.parents.Worst() {
		p.Evolve(t.Context())
	}
	converged := p.BestLength()
	p.reinitialise(t.Context())
	if drawn := slices.DeleteFunc(lengthsOf(p.parents), func(length int64) bool { return length == converged }); len(drawn) != 180 {
		t.Errorf("%d of %d tours were drawn anew, want 180 of 200", len(drawn), len(p.parents))
	}
}

func TestThePopulationFollowsThePapersTable(t *testing.T) {
	got := []int{populationFor(52), populationFor(76), populationFor(105), populationFor(127)}
	gatest.Equal(t, "the population for 52, 76, 105 and 127 cities", got, []int{200, 250, 300, 300})
}
