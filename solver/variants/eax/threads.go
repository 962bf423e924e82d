package eax

import (
	"context"
	"runtime"
	"sync/atomic"
	"time"
)

// forEach runs a number of jobs on all threads, until ctx ends. Each job has its
// own random stream, so it does not matter which thread takes it. A thread
// begins with its own share of them, whose members are then in its cache.
func (p *population) forEach(ctx context.Context, jobs int, job func(w *worker, i int, random source)) {
	streams, threads := source(p.random.Uint64()), len(p.workers)
	for _, w := range p.workers {
		w.taken.Store(0)
	}
	work := func(thread int) {
		for k := range threads {
			share := (thread + k) % threads
			for ctx.Err() == nil {
				i := share + threads*int(p.workers[share].taken.Add(1)-1)
				if i >= jobs {
					break
				}
				job(p.workers[thread], i, streams.fork(i))
			}
		}
	}
	p.crew.run(threads, work)
}

// lingering is how long a helper waits for more work. Waking a thread takes
// as long as a mating, and a generation may have only ten.
const lingering = 500 * time.Microsecond

// crew runs a function on several goroutines at once. Its helpers linger
// between runs and then end, so it needs no closing.
type crew struct {
	// orders holds, for each helper, nil if it has ended, &waiting, or its work.
	orders  []atomic.Pointer[func(thread int)]
	waiting func(thread int)
}

func (c *crew) run(threads int, work func(thread int)) {
	if c.orders == nil {
		c.orders = make([]atomic.Pointer[func(int)], threads-1)
	}
	for i := range c.orders {
		if c.orders[i].Swap(&work) == nil {
			go c.help(i)
		}
	}
	work(0)
	for i := range c.orders {
		for c.orders[i].Load() == &work {
			runtime.Gosched()
		}
	}
}

func (c *crew) help(i int) {
	order := &c.orders[i]
	for {
		(*order.Load())(i + 1)
		order.Store(&c.waiting)
		for began := time.Now(); order.Load() == &c.waiting; runtime.Gosched() {
			if time.Since(began) > lingering && order.CompareAndSwap(&c.waiting, nil) {
				return
			}
		}
	}
}
