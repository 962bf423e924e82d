package pod

import (
	"bytes"
	"context"
	"errors"
	"maps"
	"time"

	"github.com/go-logr/logr"
	corev1 "k8s.io/api/core/v1"

	"github.com/atoll-tsp/atoll/controllers/record"
)

const (
	// writeRate, in bytes a second, is what a solve may ask of etcd, though a
	// small record is written no more often than minWritePause allows.
	writeRate     = 100 << 10
	minWritePause = time.Second
	// rereadAfter is how long an unchanged record is trusted to be still there.
	rereadAfter = 5 * time.Second
	// The pause after a failed request doubles from the first of these to the second.
	minRetryPause, maxRetryPause = 100 * time.Millisecond, 2 * time.Second
)

// errSuperseded says that the record is no longer this pod's to write.
var errSuperseded = errors.New("the record belongs to a later run or attempt, or already holds this one's ending")

// scribe keeps the record. It only ever writes over a version that it has read,
// so of two coordinators that overlap neither can undo the other's best tour.
type scribe struct {
	api     configMap
	run     string
	attempt int
	log     logr.Logger

	seen   *corev1.ConfigMap // nil when in doubt
	seenAt time.Time
	size   int
}

// source is a solve as the scribe sees it.
type source interface {
	// absorb takes whatever is better in a record that another coordinator wrote.
	absorb(record.Record)
	contents() record.Contents
}

// read returns what the record holds, or the zero Record if nothing of use.
func (s *scribe) read(ctx context.Context) (record.Record, error) {
	s.seen = nil
	cm, err := s.api.get(ctx)
	if err != nil {
		return record.Record{}, err
	}
	stored, err := record.Read(cm)
	if err != nil && !errors.Is(err, record.ErrEmpty) {
		s.log.Error(err, "Writing the record anew")
	}
	ended := stored.StopReason != "" || stored.Failure != ""
	if cm.Annotations[record.RunAnnotation] != s.run || stored.Attempt > s.attempt || stored.Attempt == s.attempt && ended {
		return record.Record{}, errSuperseded
	}
	s.seen, s.seenAt = cm, time.Now()
	return stored, nil
}

// load is read, for as long as it takes.
func (s *scribe) load(ctx context.Context) (stored record.Record, err error) {
	err = s.persist(ctx, func() error {
		stored, err = s.read(ctx)
		return err
	})
	return stored, err
}

// save brings the record up to date, however long the API server is away.
func (s *scribe) save(ctx context.Context, from source) error {
	return s.persist(ctx, func() error { return s.write(ctx, from) })
}

func (s *scribe) write(ctx context.Context, from source) error {
	if s.seen == nil || time.Since(s.seenAt) > rereadAfter {
		stored, err := s.read(ctx)
		if err != nil {
			return err
		}
		from.absorb(stored)
	}
	contents := from.contents()
	contents.Summary.Run, contents.Summary.Attempt = s.run, s.attempt
	next := *s.seen
	var err error
	if s.size, err = record.Write(&next, contents); err != nil {
		return err
	}
	if maps.Equal(next.Data, s.seen.Data) && maps.EqualFunc(next.BinaryData, s.seen.BinaryData, bytes.Equal) {
		return nil
	}
	s.seen = nil
	written, err := s.api.update(ctx, &next)
	if err == nil {
		s.seen, s.seenAt = written, time.Now()
	}
	return err
}

// pace is the time to leave between two routine writes.
func (s *scribe) pace() time.Duration {
	return max(minWritePause, time.Duration(s.size)*time.Second/writeRate)
}

// persist retries every failure: the API server may be away, the record deleted
// and about to be made again, or the pod's Role not in force yet.
func (s *scribe) persist(ctx context.Context, try func() error) error {
	for wait := minRetryPause; ; wait = min(2*wait, maxRetryPause) {
		err := try()
		if err == nil || errors.Is(err, errSuperseded) {
			return err
		}
		if ctx.Err() == nil && wait < maxRetryPause {
			s.log.Info("Cannot reach the record; trying on", "cause", err.Error())
		}
		if err := pause(ctx, wait); err != nil {
			return err
		}
	}
}
