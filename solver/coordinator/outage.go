package coordinator

import (
	"slices"
	"time"

	"github.com/atoll-tsp/atoll/solver/island"
)

// contact tells of outages: times when no island could reach a coordinator,
// because it was cut off or being replaced. Islands search on through one, and
// come back one by one with tours that nobody else has.
type contact struct {
	// since is the end of the last outage, or the coordinator's start.
	since time.Time
	// last is when an island was last heard.
	last time.Time
}

// note takes word from an island, which ends an outage if there was one.
func (k *contact) note(now time.Time) {
	if now.Sub(k.last) > 2*island.Heartbeat {
		k.since = now
	}
	k.last = now
}

// awaited reports that an island was lost in the last outage, and still has
// time to come back with its tour.
func (c *Coordinator) awaited(s *seat) bool {
	return s.lostAs != "" && c.clock.now.Sub(c.contact.since) < silence
}

// reconnecting reports that some island is awaited.
func (c *Coordinator) reconnecting() bool {
	return slices.ContainsFunc(c.seats, c.awaited)
}

// afterReconnecting holds a rule back while an island is awaited.
func afterReconnecting(met func(*Coordinator) bool) func(*Coordinator) bool {
	return func(c *Coordinator) bool { return met(c) && !c.reconnecting() }
}
