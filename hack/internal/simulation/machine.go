package simulation

import "time"

const (
	// latency is the time that a message takes each way, beside its time on the coordinator's link.
	latency = time.Millisecond
	// byteTime is a byte's time on that link: 1 Gbit/s in each direction.
	byteTime = 8 * time.Nanosecond
)

// core is a processor with a virtual clock.
type core struct {
	cpu   func() time.Duration
	speed float64
	// free is the virtual time at which its last step ended, and used the CPU time of all steps.
	free, used time.Duration
	// During a step, began is the CPU time at its start.
	running bool
	began   time.Duration
}

// run takes a step that cannot begin before a virtual time.
func (c *core) run(notBefore time.Duration, step func()) {
	c.free, c.running, c.began = max(c.free, notBefore), true, c.cpu()
	step()
	spent := c.cpu() - c.began
	c.free, c.used, c.running = c.free+time.Duration(float64(spent)/c.speed), c.used+spent, false
}

func (c *core) clock() time.Duration {
	if !c.running {
		return c.free
	}
	return c.free + time.Duration(float64(c.cpu()-c.began)/c.speed)
}

func (c *core) now() time.Time { return time.Unix(0, 0).Add(c.clock()) }

// server is the coordinator's core and its link. Each serves one message at a time.
type server struct {
	core
	inboundFree, outboundFree time.Duration
}

// serve handles a request of some size that was sent at a time. The handler
// returns the size of its reply, and serve the time at which that arrives.
func (s *server) serve(sent time.Duration, size int, handle func() int) time.Duration {
	s.inboundFree = max(s.inboundFree, sent+latency) + time.Duration(size)*byteTime
	s.run(s.inboundFree, func() { size = handle() })
	s.outboundFree = max(s.outboundFree, s.free) + time.Duration(size)*byteTime
	return s.outboundFree + latency
}
