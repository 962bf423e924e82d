package eax

import (
	"math"
	"time"
)

// usableTime is the share of the time left that a round is sized to take.
const usableTime = 0.92

// pacer measures how fast rounds run, and sizes the last to end by a deadline.
type pacer struct {
	now      func() time.Time
	deadline time.Time // zero without a budget, and then the clock is not read
	began    time.Time // when the last round did, or zero if its time is no measure of the pace
	pace     float64   // seconds for each unit of work

	lastSize int
	lastWork float64
}

func (p *pacer) timed() bool { return !p.deadline.IsZero() }

// begin returns the population for a round that is about to start. It gets all
// the time that is left, unless another like it would fit in after it.
func (p *pacer) begin(s Settings, cities, size int) int {
	if p.began = (time.Time{}); p.timed() {
		p.began = p.now()
		left := usableTime * p.deadline.Sub(p.began).Seconds()
		if p.pace > 0 && 2*p.pace*s.work(cities, size) > left {
			for size = s.fullSize(); size > s.leastSize() && p.pace*s.work(cities, size) > left; {
				size--
			}
		}
	}
	p.lastSize, p.lastWork = size, s.work(cities, size)
	return size
}

// end notes that the last round has converged.
func (p *pacer) end() {
	if !p.began.IsZero() {
		p.pace = p.spent().Seconds() / p.lastWork
	}
}

// spent returns how long the last round has run, or zero if that is not known.
func (p *pacer) spent() time.Duration {
	if p.began.IsZero() {
		return 0
	}
	return p.now().Sub(p.began)
}

// work is in proportion to the time that a round takes. It rises faster than
// the population, as a larger one keeps its diversity for more generations.
func (s Settings) work(cities, size int) float64 {
	const overhead = 150 // what the rest of a mating costs, in children
	return float64(cities) * float64(overhead+s.children(size)) * math.Pow(float64(size), 1.1)
}
