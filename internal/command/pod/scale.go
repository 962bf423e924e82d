package pod

import (
	"context"
	"time"

	"github.com/atoll-tsp/atoll/controllers/record"
	"github.com/atoll-tsp/atoll/internal/wire/keys"
)

// scaleInterval is how often the record is asked for the number of islands. A new
// island's pod takes about as long to start, and tries until it is let in.
const scaleInterval = 2 * time.Second

// islandsAtStart returns the number of islands that the solve has now. The pod's
// spec has the number with which the attempt began.
func (r *runner) islandsAtStart() int {
	if islands, given := keys.IslandsOf(r.checkpoints.annotations, r.flags.Attempt); given {
		return islands
	}
	return int(r.secret.spec.Islands)
}

// followScale passes each new number of islands to the coordinator, until ctx ends.
func (r *runner) followScale(ctx context.Context, islands int) {
	for pause(ctx, scaleInterval) == nil {
		// The checkpoint writer reports an API server that is away.
		annotations, _ := r.checkpoints.api.annotations(ctx, r.flags.Record)
		now, given := keys.IslandsOf(annotations, r.flags.Attempt)
		if given && now != islands && annotations[record.RunAnnotation] == r.flags.Run {
			r.log.Info("Scaling", "from", islands, "to", now)
			r.coordinator.Resize(now)
			islands = now
		}
	}
}
