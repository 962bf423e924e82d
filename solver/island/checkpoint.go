package island

import (
	"time"

	"github.com/atoll-tsp/atoll/internal/base/checkpoint"
)

// checkpointShare keeps checkpoints to one part in so many of the search's time.
const checkpointShare = 50

// restore carries on from the assignment's checkpoint, if the variant can.
func (s *search) restore() {
	p, ok := s.population.(checkpoint.Population)
	if !ok || len(s.task.Checkpoint) == 0 {
		return
	}
	if err := p.Restore(s.task.Checkpoint); err != nil {
		s.cfg.Logger.Info("Dropped the checkpoint; searching on from the best tours", "cause", err.Error())
		return
	}
	s.checkpointDue = time.Now().Add(Heartbeat)
	s.cfg.Logger.Info("Resumed from a checkpoint", "bytes", len(s.task.Checkpoint))
}

// takeCheckpoint returns nil unless the variant and the coordinator both keep checkpoints.
func (s *search) takeCheckpoint() []byte {
	p, ok := s.population.(checkpoint.Population)
	if !ok || s.task.CheckpointRoom == 0 {
		return nil
	}
	began := time.Now()
	data := p.Checkpoint(s.task.CheckpointRoom)
	s.checkpointDue = time.Now().Add(max(Heartbeat, checkpointShare*time.Since(began)))
	return data
}
