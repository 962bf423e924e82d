package simulation

import (
	"container/heap"
	"context"
	"math"
	"time"

	"github.com/atoll-tsp/atoll/solver/island"
	"github.com/atoll-tsp/atoll/solver/variants/eax"
)

// reportSize is about that of a report or its reply, with the headers of HTTP.
const reportSize = 400

// holder is the solver's region.Holder, which cannot be named from here.
type holder interface {
	Request(last bool) []byte
	Take(reply []byte) error
	Pause() time.Duration
	Resting() bool
	InRound() bool
	TimeLeft() time.Duration
	Evolve(context.Context)
}

// virtualIsland does with one holder what island.Run does, but by events.
type virtualIsland struct {
	*simulation
	core
	index  int
	holder holder
	diesAt time.Duration
	state  island.State
}

func (s *simulation) newIsland(index int) *virtualIsland {
	i := &virtualIsland{simulation: s, core: core{cpu: s.cfg.CPU, speed: 1}, index: index, diesAt: math.MaxInt64, state: island.Searching}
	i.holder = eax.Settings{}.Regions().NewHolder(0, 1, i.now)
	i.send(0, i.join)
	return i
}

func (i *virtualIsland) send(at time.Duration, message func(ctx context.Context, at time.Duration) error) {
	if at < i.diesAt {
		heap.Push(&i.events, event{at, func(ctx context.Context) error { return message(ctx, at) }})
	}
}

func (i *virtualIsland) join(ctx context.Context, at time.Duration) (err error) {
	joined := i.server.serve(at, reportSize, func() int {
		_, err = i.coordinator.Join(ctx, i.index)
		return reportSize
	})
	i.sendRequest(joined)
	i.send(joined+island.Heartbeat, i.heartbeat)
	return err
}

func (i *virtualIsland) heartbeat(ctx context.Context, at time.Duration) error {
	i.send(at+island.Heartbeat, i.heartbeat)
	return i.report(ctx, at)
}

func (i *virtualIsland) report(ctx context.Context, at time.Duration) (err error) {
	i.server.serve(at, reportSize, func() int {
		_, err = i.coordinator.Exchange(ctx, island.Report{Island: i.index, State: i.state})
		return reportSize
	})
	return err
}

func (i *virtualIsland) sendRequest(notBefore time.Duration) {
	var request []byte
	i.run(notBefore, func() { request = i.holder.Request(false) })
	i.send(i.free, func(ctx context.Context, at time.Duration) error { return i.lease(ctx, at, request) })
}

// lease sends a request, and does all that follows from the reply. That depends
// on nothing else, so it need not wait for the other islands' clocks.
func (i *virtualIsland) lease(ctx context.Context, at time.Duration, request []byte) (err error) {
	var reply []byte
	arrived := i.server.serve(at, reportSize+len(request), func() int {
		reply, err = i.coordinator.Lease(ctx, i.index, request)
		return reportSize + len(reply)
	})
	if err != nil || i.stopped() {
		return err
	}
	i.run(arrived, func() {
		if err = i.holder.Take(reply); err == nil {
			i.search(ctx)
		}
	})
	was := i.state
	if i.state = island.Searching; i.holder.Resting() {
		i.state = island.Resting
	}
	if i.state != was {
		i.send(i.free, i.report)
	}
	i.sendRequest(i.free + i.holder.Pause())
	return err
}

func (i *virtualIsland) search(ctx context.Context) {
	end := i.diesAt
	if left := i.holder.TimeLeft(); left > 0 {
		end = min(end, i.clock()+left)
	}
	timed := &deadline{Context: ctx, core: &i.core, at: end}
	for i.holder.InRound() && i.clock() < end {
		i.holder.Evolve(timed)
	}
}

// deadline is a context that ends at a virtual time, for code that only asks for Err.
type deadline struct {
	context.Context
	core   *core
	at     time.Duration
	asked  int
	passed bool
}

func (d *deadline) Err() error {
	const stride = 16 // Reading the clock is a system call, which a real context does not make.
	if d.asked++; d.asked%stride == 0 {
		d.passed = d.core.clock() >= d.at
	}
	if d.passed {
		return context.DeadlineExceeded
	}
	return d.Context.Err()
}
