package pod

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/atoll-tsp/atoll/controllers/record"
	"github.com/atoll-tsp/atoll/internal/wire/transport"
	"github.com/atoll-tsp/atoll/solver"
	"github.com/atoll-tsp/atoll/solver/coordinator"
	"github.com/atoll-tsp/atoll/solver/island"
	"github.com/atoll-tsp/atoll/solver/memory"
)

const (
	// farewellLimit is how long islands are waited for, to hand in or to be dismissed.
	farewellLimit = 2 * island.Heartbeat
	// lastWriteLimit is how long the record is tried after SIGTERM.
	lastWriteLimit = 5 * time.Second
)

// shift is the part of a solve that one coordinator pod sees.
type shift struct {
	pod    coordinatorPod
	scribe *scribe
	ledger ledger
	server *transport.Server
	over   bool
}

func (s *shift) run(ctx context.Context) error {
	stored, err := s.scribe.load(ctx)
	if err != nil {
		return err
	}
	err = s.solve(ctx, &stored)
	if _, bad := errors.AsType[inputError](err); ctx.Err() == nil && (bad || errors.Is(err, solver.ErrConfig)) {
		s.pod.log.Info("The solve has failed", "cause", err.Error())
		return s.scribe.save(ctx, newFailure(stored, err))
	}
	if s.ledger.coordinator == nil || err != nil && ctx.Err() == nil {
		return err
	}

	final := s.ledger.coordinator.Progress()
	s.ledger.ended = final.StopReason != ""
	if err := s.scribe.save(outlasting(ctx, lastWriteLimit), &s.ledger); err != nil {
		return err
	}
	if !s.ledger.ended {
		return ctx.Err()
	}
	s.pod.log.Info("The solve has ended", "reason", final.StopReason, "length", final.BestLength, "elapsed", final.Elapsed)
	return nil
}

func (s *shift) solve(ctx context.Context, stored *record.Record) error {
	problem, cfg, err := s.pod.prepare(ctx, *stored)
	if err != nil {
		return inputError{err}
	}
	in := problem.Instance
	s.pod.log.Info("Loaded the instance", "name", in.Name, "cities", in.Size(), "resuming", stored.HasTour)
	if s.ledger, err = newLedger(problem, cfg.Variant); err != nil {
		return err
	}
	if cfg.Memory != nil {
		cfg.Memory.Store = recordedMemory{Store: memory.Dir(s.pod.mounts.memory), saved: &s.ledger.memoryCase, room: record.CaseRoom(in.Size())}
	}
	stored.Instance = s.ledger.summary.Instance // for a failure to show
	_, err = solver.Coordinate(ctx, in, cfg, new(stored.Result()), func(running context.Context, c *coordinator.Coordinator) (err error) {
		s.ledger.coordinator = c
		for _, warning := range problem.Warnings {
			c.Warn(warning)
		}
		if s.server, err = transport.NewServer(s.pod.secret.key, in, c, s.pod.log); err != nil {
			return unusable(err)
		}
		err = s.serve(running)
		if ctx.Err() != nil {
			s.awaitIslands(context.WithoutCancel(ctx)) // They may have been signalled too.
		}
		return err
	})
	return err
}

// serve opens the door to islands, and keeps the record until ctx ends: at once,
// again at the first tour, and then at the scribe's pace.
func (s *shift) serve(ctx context.Context) error {
	broken := make(chan error, 1)
	go func() { broken <- s.server.Serve(s.pod.listener) }()
	firstTour := s.ledger.coordinator.FirstTour()
	for s.ledger.coordinator.Progress().StopReason == "" {
		if err := s.scribe.save(ctx, &s.ledger); errors.Is(err, errSuperseded) {
			return err
		}
		select {
		case <-ctx.Done():
			return nil
		case err := <-broken:
			return err
		case <-firstTour:
			firstTour = nil
		case <-time.After(s.scribe.pace()):
		}
	}
	return nil
}

// awaitIslands gives the islands a moment to leave.
func (s *shift) awaitIslands(ctx context.Context) {
	ctx, cancel := context.WithTimeout(ctx, farewellLimit)
	defer cancel()
	present := func(i coordinator.IslandProgress) bool { return i.State != island.Absent }
	for slices.ContainsFunc(s.ledger.coordinator.Progress().Islands, present) {
		if pause(ctx, 20*time.Millisecond) != nil {
			return
		}
	}
}

// close dismisses the islands only if no later coordinator will need them.
func (s *shift) close(ctx context.Context) {
	if s.server == nil {
		return
	}
	if s.over {
		s.ledger.coordinator.Dismiss()
		s.awaitIslands(ctx)
	}
	s.server.Close()
}

// outlasting returns a context that ends a while after ctx does.
func outlasting(ctx context.Context, by time.Duration) context.Context {
	later, cancel := context.WithCancel(context.WithoutCancel(ctx))
	context.AfterFunc(ctx, func() { time.AfterFunc(by, cancel) })
	return later
}
