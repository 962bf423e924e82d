package eax

import (
	"math"
	"time"
)

// plan follows the schedule as far as there is time, and says when to stop.
type plan struct {
	schedule
	pacer

	lastPosition position
	// length is the best when the last round ended, and fruitful the size of
	// the round that brought it.
	length    int64
	fruitful  int
	converged bool
}

func newPlan(s schedule, deadline time.Time, now func() time.Time) *plan {
	return &plan{schedule: s, pacer: pacer{now: now, deadline: deadline}, length: math.MaxInt64}
}

// next returns the population of the next round.
func (p *plan) next(cities int) int {
	p.lastPosition = p.position
	return p.begin(p.settings, cities, p.take())
}

// resume is next for a round that has its size already, and has run for a
// while. That time is zero if it is not known.
func (p *plan) resume(cities, size int, spent time.Duration) {
	p.lastPosition = p.position
	p.take()
	p.lastSize, p.lastWork = size, p.settings.work(cities, size)
	if p.timed() && spent > 0 {
		p.began = p.now().Add(-spent)
	}
}

// finish notes the end of a round, and the best length after it.
func (p *plan) finish(length int64) {
	p.end()
	if length < p.length {
		p.length, p.fruitful = length, p.lastSize
	}
	p.converged = p.settings.settled(p.lastSize, p.fruitful)
}
