package eax

import (
	"context"
	"time"

	"github.com/atoll-tsp/atoll/solver/evolve"
	"github.com/atoll-tsp/atoll/solver/internal/graph"
	"github.com/atoll-tsp/atoll/solver/internal/region"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

// Regions lets Atoll's own coordinator and islands divide a large instance.
// Programs have no need to call it.
func (s Settings) Regions() region.Variant {
	return region.Variant{
		LeastSize: s.leastSize(), FullSize: s.fullSize(), Settled: s.settled,
		Grown: func(size float64) float64 { return s.grown(size, 1) },
		NewSearch: func(threads int, now func() time.Time) region.Search {
			return &regionSearch{breeder: breeder{settings: s, threads: max(1, threads)}, pacer: pacer{now: now}}
		},
	}
}

// regionSearch implements region.Search.
type regionSearch struct {
	breeder
	pacer   pacer
	round   *round
	present evolve.Solution
}

func (s *regionSearch) Begin(g *graph.Graph, present tsp.Tour, r region.Round) {
	if s.pacer.deadline = (time.Time{}); r.Limit > 0 {
		s.pacer.deadline = s.pacer.now().Add(r.Limit)
	}
	s.present = evolve.Solution{Tour: present, Length: g.Length(present)}
	s.round = s.newRound(g, present, s.pacer.begin(s.settings, g.Size(), r.Size), source(r.Seed))
	s.round.finishBy(s.pacer.deadline, s.pacer.now)
}

func (s *regionSearch) Evolve(ctx context.Context) bool {
	if s.round.step(ctx); s.round.stage != finished {
		return true
	}
	s.pacer.end()
	return false
}

func (s *regionSearch) End() tsp.Tour {
	if s.round.stage == unborn {
		return s.present.Tour
	}
	return (&merger{g: s.round.g}).merge(s.present, s.round.winner()).Tour
}

func (s *regionSearch) Rebase(g *graph.Graph, present tsp.Tour, old *graph.Graph, found tsp.Tour) tsp.Tour {
	return (&merger{g: g}).rebase(evolve.Solution{Tour: present, Length: g.Length(present)}, found, old).Tour
}
