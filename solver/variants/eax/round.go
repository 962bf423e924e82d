package eax

import (
	"context"
	"slices"
	"time"

	"github.com/atoll-tsp/atoll/solver/evolve"
	"github.com/atoll-tsp/atoll/solver/internal/graph"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

// round is a fresh population at work on the whole instance or on one tile.
type round struct {
	*population
	// mutant is a copy of the best tour, and elders returns others found before.
	// They join for the second stage: any sooner, and they would draw the
	// population to where it has already been.
	mutant tsp.Tour
	elders func() []tsp.Tour
	// lift turns one of the population's tours into a new tour of the whole,
	// which is longer by outside.
	lift    func(tsp.Tour) tsp.Tour
	outside int64
	// whole is the tour that a tile was cut from, and nil on all cities.
	whole tsp.Tour
	// hurryAt is when the population is next halved so as to finish in time.
	hurryAt, deadline time.Time
	now               func() time.Time
}

// newRound starts a population on the whole instance, or on a tile of the best tour.
func (s *search) newRound(t task, best evolve.Solution) *round {
	if t.tile == nil {
		return &round{
			population: s.newPopulation(s.g, t.size), mutant: slices.Clone(best.Tour), elders: s.bestTours,
			lift: slices.Clone[tsp.Tour],
		}
	}
	part := s.g.Part(best.Tour, t.tile)
	current := tsp.Identity(len(t.tile))
	return &round{
		population: s.newPopulation(part.Graph, t.size), mutant: current, elders: func() []tsp.Tour { return nil },
		lift: part.Lift, outside: best.Length - part.Length(current), whole: best.Tour,
	}
}

// newPopulation uses the last round's individuals again, since they are most
// of an island's memory.
func (s *search) newPopulation(g *graph.Graph, size int) *population {
	for len(s.individuals) < size {
		s.individuals = append(s.individuals, new(individual))
	}
	members := slices.Clone(s.individuals[:size])
	return newPopulation(g, members, s.settings.children(size), s.env.Threads, source(s.random.Uint64()))
}

// step runs a generation, unless ctx ends before there is a population.
func (r *round) step(ctx context.Context) {
	if r.stage == unborn {
		if r.populate(ctx, r.mutant); r.stage == unborn {
			return
		}
	}
	r.evolve(ctx)
	if r.stage == blockStage && r.mutant != nil {
		r.admit(append([]tsp.Tour{r.mutant}, r.elders()...))
		r.mutant = nil
	}
	r.hurry()
}

// finishBy makes the round give up breadth, if it must, to end by a deadline.
func (r *round) finishBy(deadline time.Time, now func() time.Time) {
	const lastPart = 12
	r.deadline, r.hurryAt, r.now = deadline, deadline.Add(-deadline.Sub(now())/lastPart), now
}

// hurry halves the population each time that the time left halves. One that is
// cut off before it converges is worth less than a much smaller one that is not.
func (r *round) hurry() {
	if r.deadline.IsZero() || r.now().Before(r.hurryAt) || len(r.members) < 2*smallestPopulation {
		return
	}
	r.shrink(len(r.members) / 2)
	r.hurryAt = r.deadline.Add(-r.deadline.Sub(r.now()) / 2)
}
