package lk

import (
	"context"
	"math/rand/v2"

	"github.com/atoll-tsp/atoll/solver/tsp"
)

const (
	// driftDepth is the longest chain that Drift tries.
	driftDepth = 6
	// tieOdds is one in how many ties it takes. Taking all, it would only go to and fro.
	tieOdds = 4
)

// Drift shortens a tour in place as Improve does, but also makes moves that
// leave its length as it is. It ends after trying so many cities, or with ctx.
//
// Where cities stand in a lattice, a tour's faults are slightly longer edges
// that can move for nothing, and vanish only if two meet. Left to chance they
// seldom do, so all ties lean one way, which sweeps the faults together.
func (s *Search) Drift(ctx context.Context, t tsp.Tour, tries int, random *rand.Rand) {
	upright := s.g
	s.g, s.tieBreaker = upright.Leaning(random), random
	defer func() { s.g, s.tieBreaker = upright, nil }()
	s.load(t)
	for s.wake(s.order...); len(s.waking) > 0; {
		s.sweep(func(c city) {
			if tries--; tries < 0 || ctx.Err() != nil {
				return
			}
			s.tied = false
			if s.improveAround(c, driftDepth); s.tied {
				s.wake(c)
			}
		})
	}
}

// accepts reports whether to close a chain that would gain so much.
func (s *Search) accepts(gain int64) bool {
	if gain != 0 || s.tieBreaker == nil {
		return gain > 0
	}
	return s.takesTie()
}

func (s *Search) takesTie() bool {
	s.tied = true
	return s.tieBreaker.IntN(tieOdds) == 0
}
