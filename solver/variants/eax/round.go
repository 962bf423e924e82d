package eax

import (
	"context"
	"slices"
	"time"

	"github.com/atoll-tsp/atoll/solver/evolve"
	"github.com/atoll-tsp/atoll/solver/internal/graph"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

// round is a fresh population at work on an instance or a region.
type round struct {
	*population
	// mutant is a copy of the best tour, and elders, if set, returns others found
	// before. They join for the second stage: any sooner, and they would draw the
	// population to where it has already been.
	mutant tsp.Tour
	elders func() []tsp.Tour
	// hurryAt is when the population is next halved so as to finish in time.
	hurryAt, deadline time.Time
	now               func() time.Time
}

// breeder starts rounds. It uses the last round's individuals again, since they
// are most of an island's memory.
type breeder struct {
	settings    Settings
	threads     int
	individuals []*individual
}

func (b *breeder) newRound(g *graph.Graph, best tsp.Tour, size int, random source) *round {
	for len(b.individuals) < size {
		b.individuals = append(b.individuals, new(individual))
	}
	members := slices.Clone(b.individuals[:size])
	return &round{population: newPopulation(g, members, b.settings.children(size), b.threads, random), mutant: slices.Clone(best)}
}

// winner returns a copy of the population's best tour.
func (r *round) winner() evolve.Solution {
	return evolve.Solution{Tour: slices.Clone(r.best.order), Length: r.best.length}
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
		joining := []tsp.Tour{r.mutant}
		if r.elders != nil {
			joining = append(joining, r.elders()...)
		}
		r.admit(joining)
		r.mutant = nil
	}
	r.hurry()
}

// finishBy makes the round give up breadth, if it must, to end by a deadline, unless that is zero.
func (r *round) finishBy(deadline time.Time, now func() time.Time) {
	const lastPart = 12
	if !deadline.IsZero() {
		r.deadline, r.hurryAt, r.now = deadline, deadline.Add(-deadline.Sub(now())/lastPart), now
	}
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
