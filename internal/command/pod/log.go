package pod

import (
	"context"
	"slices"
	"time"

	"github.com/go-logr/logr"

	"github.com/atoll-tsp/atoll/internal/wire/transport"
	"github.com/atoll-tsp/atoll/solver/coordinator"
	"github.com/atoll-tsp/atoll/solver/island"
)

// logInterval is the time between two lines of progress in a pod's log.
const logInterval = 10 * time.Second

// logProgress logs the first tour, and from then on how the solve stands, until ctx ends.
func logProgress(ctx context.Context, log logr.Logger, c *coordinator.Coordinator) {
	select {
	case <-ctx.Done():
	case <-c.FirstTour():
	}
	for ctx.Err() == nil {
		p := c.Progress()
		present := slices.DeleteFunc(p.Islands, func(i coordinator.IslandProgress) bool { return !isPresent(i) })
		line := log.WithValues("length", p.BestLength, "elapsed", p.Elapsed.Round(time.Millisecond), "generations", p.Generations, "islands", len(present))
		if gap, basis, known := p.Gap(); known {
			line = line.WithValues("gapPercent", gap, "basis", basis)
		}
		line.Info("Progress")
		_ = pause(ctx, logInterval)
	}
}

// loggingLink logs an island's progress as it reports. One goroutine calls Exchange.
type loggingLink struct {
	*transport.Client
	log      logr.Logger
	loggedAt time.Time
}

// Exchange implements island.Link.
func (l *loggingLink) Exchange(ctx context.Context, report island.Report) (island.Reply, error) {
	reply, err := l.Client.Exchange(ctx, report)
	if err == nil && (reply.Held != island.NoLength || report.Counters.Generations > 0) && time.Since(l.loggedAt) >= logInterval {
		line := l.log
		if reply.Held != island.NoLength {
			line = line.WithValues("length", reply.Held)
		}
		line.Info("Progress", "state", report.State, "generations", report.Counters.Generations, "immigrants", report.Counters.Immigrants)
		l.loggedAt = time.Now()
	}
	return reply, err
}
