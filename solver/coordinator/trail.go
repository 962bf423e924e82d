package coordinator

import (
	"time"

	"github.com/atoll-tsp/atoll/solver/evolve"
	"github.com/atoll-tsp/atoll/solver/island"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

const (
	maxHistory    = 512
	maxMilestones = 16
)

// trail is the best tour and how the solve came to it, in bounded space.
type trail struct {
	best    evolve.Solution
	history []Improvement
	// milestones holds every stride-th of the count best tours so far.
	milestones    []tsp.Tour
	count, stride int
}

func (t *trail) begun() bool { return t.best.Length != island.NoLength }

func (t *trail) timeToBest() time.Duration {
	if len(t.history) == 0 {
		return 0
	}
	return t.history[len(t.history)-1].Elapsed
}

// extend adds a better tour.
func (t *trail) extend(s evolve.Solution, foundAt time.Duration) {
	t.best = s
	t.history = append(t.history, Improvement{Elapsed: max(foundAt, t.timeToBest()), Length: s.Length})
	if len(t.history) > maxHistory {
		t.thinHistory()
	}
	if s.Tour == nil {
		return
	}

	if len(t.milestones) == maxMilestones {
		for i := range maxMilestones / 2 {
			t.milestones[i] = t.milestones[2*i]
		}
		clear(t.milestones[maxMilestones/2:])
		t.milestones, t.stride = t.milestones[:maxMilestones/2], 2*max(1, t.stride)
	}
	if t.count%max(1, t.stride) == 0 {
		t.milestones = append(t.milestones, s.Tour)
	}
	t.count++
}

// thinHistory drops the inner point whose neighbours are closest on a
// logarithmic time axis, which is how a convergence curve is read.
func (t *trail) thinHistory() {
	h := t.history
	spread := func(i int) float64 { return float64(h[i+1].Elapsed+1) / float64(h[i-1].Elapsed+1) }
	densest := 1
	for i := 2; i < len(h)-1; i++ {
		if spread(i) < spread(densest) {
			densest = i
		}
	}
	t.history = append(h[:densest], h[densest+1:]...)
}
