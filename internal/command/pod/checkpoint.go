package pod

import (
	"bytes"
	"context"
	"errors"
	"maps"
	"strconv"
	"time"

	"github.com/go-logr/logr"
	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"

	"github.com/atoll-tsp/atoll/controllers/record"
	"github.com/atoll-tsp/atoll/internal/wire/keys"
)

// etcd keeps every version of the record whole until it compacts, five to ten
// minutes later. So routine checkpoints keep to a budget, in bytes a second:
// peakRate for the first burstBytes, while the tour improves fastest, and then steadyRate.
const (
	peakRate   = 100 << 10
	steadyRate = 8 << 10
	burstBytes = 2 << 20
)

const (
	// minWritePause is the least time between two routine checkpoints.
	minWritePause = time.Second
	// rereadAfter is how long an unchanged record is trusted to be still there.
	rereadAfter = 5 * time.Second
	// The pause after a failed request doubles from the first of these to the second.
	minRetryPause, maxRetryPause = 100 * time.Millisecond, 2 * time.Second
	// maxEliteCities is the size above which only the last checkpoint has the runners-up.
	maxEliteCities = 4096
)

// errSuperseded says that the record is no longer this pod's to write.
var errSuperseded = errors.New("the record belongs to a later run or attempt, or already holds this one's ending")

// checkpointWriter keeps the record. It only ever writes over a version that it has
// read, so of two coordinators that overlap neither can undo the other's best tour.
type checkpointWriter struct {
	api   configMaps
	flags record.Coordinator
	log   logr.Logger

	seen   *corev1.ConfigMap // nil when in doubt
	seenAt time.Time
	// annotations are the record's, as it was last read.
	annotations map[string]string
	// dueAt is when the budget allows the next routine checkpoint, and paidAt when
	// steadyRate will have paid for all so far.
	dueAt, paidAt time.Time
}

// snapshot returns what the record should hold. It is given the stored record if
// that has just been read again, since another coordinator may have written it.
type snapshot func(reread record.Record) record.Contents

// load returns what the record holds, however long the API server is away.
func (w *checkpointWriter) load(ctx context.Context) (stored record.Record, err error) {
	err = w.persist(ctx, func() error {
		stored, err = w.read(ctx, true)
		return err
	})
	return stored, err
}

// read returns what the record holds, or the zero Record if nothing of use.
func (w *checkpointWriter) read(ctx context.Context, withCities bool) (record.Record, error) {
	w.seen = nil
	cm, err := w.api.get(ctx, w.flags.Record)
	if err != nil {
		return record.Record{}, err
	}
	whole := cm
	if name := cm.Annotations[keys.CitiesCopy]; withCities && name != "" {
		cities, err := w.api.get(ctx, name)
		if err != nil && !apierrors.IsNotFound(err) {
			return record.Record{}, err
		}
		whole = keys.WithCities(cm, cities)
	}
	stored, err := record.Read(whole)
	if err != nil && !errors.Is(err, record.ErrEmpty) {
		w.log.Error(err, "Writing the record anew")
	}
	ended := stored.StopReason != "" || stored.Failure != ""
	if cm.Annotations[record.RunAnnotation] != w.flags.Run || stored.Attempt > w.flags.Attempt || stored.Attempt == w.flags.Attempt && ended {
		return record.Record{}, errSuperseded
	}
	w.seen, w.seenAt, w.annotations = cm, time.Now(), cm.Annotations
	return stored, nil
}

// askedToStandIn reports whether the controller, when last heard, wanted this pod to search.
func (w *checkpointWriter) askedToStandIn() bool {
	return w.seen != nil && w.seen.Annotations[keys.StandIn] == strconv.Itoa(w.flags.Attempt)
}

// due reports whether the budget allows a routine checkpoint.
func (w *checkpointWriter) due() bool { return !time.Now().Before(w.dueAt) }

// save stores a routine checkpoint, without what is large and can be had otherwise.
// Like saveWhole, it goes on trying for as long as the API server is away.
func (w *checkpointWriter) save(ctx context.Context, take snapshot) error {
	return w.saveWhole(ctx, func(reread record.Record) record.Contents {
		contents := take(reread)
		if w.seen.Annotations[keys.CitiesCopy] != "" {
			contents.Cities = nil
		}
		if len(contents.Result.Tour) > maxEliteCities {
			contents.Result.Elites = nil
		}
		return contents
	})
}

// saveWhole stores a record that stands alone, as a pod's last must.
func (w *checkpointWriter) saveWhole(ctx context.Context, take snapshot) error {
	return w.persist(ctx, func() error { return w.write(ctx, take) })
}

func (w *checkpointWriter) write(ctx context.Context, take snapshot) (err error) {
	var reread record.Record
	if w.seen == nil || time.Since(w.seenAt) > rereadAfter {
		if reread, err = w.read(ctx, false); err != nil {
			return err
		}
	}
	return w.put(ctx, take(reread))
}

// put writes over the version that was last read.
func (w *checkpointWriter) put(ctx context.Context, contents record.Contents) error {
	w.postpone(minWritePause)
	contents.Summary.Run, contents.Summary.Attempt = w.flags.Run, w.flags.Attempt
	next := *w.seen
	size, err := record.Write(&next, contents)
	if err != nil || maps.Equal(next.Data, w.seen.Data) && maps.EqualFunc(next.BinaryData, w.seen.BinaryData, bytes.Equal) {
		return err
	}
	w.seen = nil
	written, err := w.api.update(ctx, &next)
	if err == nil {
		w.seen, w.seenAt = written, time.Now()
		w.charge(size, w.seenAt)
	}
	return err
}

// postpone keeps the next routine checkpoint at least so long away.
func (w *checkpointWriter) postpone(by time.Duration) {
	if at := time.Now().Add(by); at.After(w.dueAt) {
		w.dueAt = at
	}
}

// charge takes a write out of the budget.
func (w *checkpointWriter) charge(size int, now time.Time) {
	timeFor := func(size, rate int) time.Duration { return time.Duration(size) * time.Second / time.Duration(rate) }
	w.paidAt = now.Add(max(0, w.paidAt.Sub(now)) + timeFor(size, steadyRate))
	w.dueAt = now.Add(max(minWritePause, timeFor(size, peakRate), w.paidAt.Sub(now)-timeFor(burstBytes, steadyRate)))
}

// persist retries every failure: the API server may be away, the record deleted
// and about to be made again, or the pod's Role not in force yet.
func (w *checkpointWriter) persist(ctx context.Context, try func() error) error {
	for wait := minRetryPause; ; wait = min(2*wait, maxRetryPause) {
		err := try()
		if err == nil || errors.Is(err, errSuperseded) {
			return err
		}
		if ctx.Err() == nil && wait < maxRetryPause && !apierrors.IsConflict(err) {
			w.log.Info("Cannot read or store the record; trying on", "cause", err.Error())
		}
		if err := pause(ctx, wait); err != nil {
			return err
		}
	}
}
