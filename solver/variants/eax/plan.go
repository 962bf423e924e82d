package eax

import (
	"cmp"
	"math"
	"time"

	"github.com/atoll-tsp/atoll/solver/tsp"
)

const (
	// usableTime is the share of the time left that a round is sized to take.
	usableTime = 0.92
	// A search has converged after a pass of settledPopulation, or once its
	// population has grown by fruitlessGrowth with no gain.
	settledPopulation = 150
	fruitlessGrowth   = 3
	// leastTiledPasses lets the seams of one tiling be mended by others.
	leastTiledPasses = 3
)

// plan follows the schedule as far as there is time, and says when to stop.
type plan struct {
	*schedule
	settings Settings

	now      func() time.Time
	deadline time.Time // zero without a budget, and then the clock is not read
	began    time.Time // when the last round did, or zero if its time is no measure of the pace
	pace     float64   // the last round's seconds for each unit of its work

	last         task
	lastPosition position
	// length is the best when the last round ended, and fruitful the size of
	// the round that brought it.
	length    int64
	fruitful  int
	converged bool
}

func newPlan(s *schedule, settings Settings, deadline time.Time, now func() time.Time) *plan {
	return &plan{schedule: s, settings: settings, now: now, deadline: deadline, length: math.MaxInt64}
}

func (p *plan) timed() bool { return !p.deadline.IsZero() }

func (p *plan) next(best tsp.Tour) task {
	p.lastPosition = p.position
	p.last = p.take(best)
	if p.timed() {
		p.began = p.now()
		p.fitBudget(&p.last)
	}
	return p.last
}

// resume is next for a round that has its size already, and has run for a
// while. That time is zero if it is not known.
func (p *plan) resume(best tsp.Tour, size int, spent time.Duration) {
	p.lastPosition = p.position
	p.last = p.take(best)
	p.last.size = size
	if p.timed() && spent > 0 {
		p.began = p.now().Add(-spent)
	}
}

// spent returns how long the last round has run, or zero if that is not known.
func (p *plan) spent() time.Duration {
	if p.began.IsZero() {
		return 0
	}
	return p.now().Sub(p.began)
}

// fitBudget gives a round all the time that is left, unless another like it
// would fit in after it.
func (p *plan) fitBudget(t *task) {
	left := usableTime * p.deadline.Sub(p.began).Seconds()
	if 2*p.pace*p.work(*t) <= left || p.pace == 0 {
		return
	}
	for t.size = p.fullSize; t.size > p.settings.leastSize() && p.pace*p.work(*t) > left; {
		t.size--
	}
}

// work is in proportion to the time that a round takes. It rises faster than
// the population, as a larger one keeps its diversity for more generations.
func (p *plan) work(t task) float64 {
	const overhead = 150 // what the rest of a mating costs, in children
	cities, mating := cmp.Or(len(t.tile), p.g.Size()), overhead+p.settings.children(t.size)
	return float64(cities) * float64(mating) * math.Pow(float64(t.size), 1.1)
}

// finish notes the end of a round, and the best length after it.
func (p *plan) finish(length int64) {
	if !p.began.IsZero() {
		p.pace = p.spent().Seconds() / p.work(p.last)
	}
	if length < p.length {
		p.length, p.fruitful = length, p.last.size
	}
	covered := p.pass > p.lastPosition.pass && (p.last.tile == nil || p.pass >= leastTiledPasses)
	p.converged = covered && p.last.size >= min(settledPopulation, p.fullSize, fruitlessGrowth*p.fruitful)
}
