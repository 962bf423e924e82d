package coordinator

import (
	"context"
	"fmt"

	"github.com/atoll-tsp/atoll/solver/island"
)

// StandIn returns a link for one island.Run of index 0, which searches in place
// of islands that do not come. It is given the whole search, as the only island
// of a solve would be, and no stop rule waits for the absent ones. Progress
// shows it as island 0.
//
// Once any island reaches the Coordinator itself, or if one is present already,
// the stand-in is dismissed at its next report, and island.Run returns nil. The
// islands carry on from its tours.
func (c *Coordinator) StandIn() island.Link { return &standIn{c: c} }

// standIn is at work for as long as its coordinator's field of that name points to it.
type standIn struct{ c *Coordinator }

// Join implements island.Link.
func (l *standIn) Join(_ context.Context, index int) (task island.Assignment, err error) {
	if index != 0 {
		return task, fmt.Errorf("a stand-in is island 0, not %d", index)
	}
	c := l.c
	c.update(func() {
		task = c.assignment(c.seats[0], 1)
		if c.census().absent == len(c.seats) {
			c.standIn = l
			c.seatIsland(c.seats[0])
		}
	})
	return task, nil
}

// Exchange implements island.Link.
func (l *standIn) Exchange(_ context.Context, report island.Report) (reply island.Reply, err error) {
	c := l.c
	if err := c.checkReport(report); err != nil {
		return reply, err
	}
	tours := c.verified(0, report.Tours)
	c.update(func() {
		c.dropped += int64(len(report.Tours) - len(tours))
		if c.standIn != l {
			for _, tour := range tours {
				c.offer(tour, report.Age)
			}
			reply = island.Reply{Held: c.trail.best.Length, Target: c.target(), Dismissed: true}
			return
		}
		s := c.seats[0]
		for _, tour := range tours {
			c.keep(s, tour, report)
			c.past.searched = true
		}
		c.hear(s, report)
		reply = c.replyTo(s)
	})
	return reply, nil
}

// Lease implements region.Link.
func (l *standIn) Lease(ctx context.Context, index int, request []byte) ([]byte, error) {
	return l.c.Lease(ctx, index, request)
}

// retireStandIn frees island 0's place, if a stand-in holds it.
func (c *Coordinator) retireStandIn() {
	if c.standIn == nil {
		return
	}
	s := c.seats[0]
	c.standIn, s.State, s.lostAs = nil, island.Absent, ""
	s.forgetTours()
}
