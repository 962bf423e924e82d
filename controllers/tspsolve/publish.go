package tspsolve

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"time"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/equality"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/log"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
)

// writeInterval is the least time between two writes of a solve's status, but for
// a change of phase and the answer to an edit.
const writeInterval = 2 * time.Second

// publish stores a status that differs from the solve's, and then announces it.
// If it is too soon for that, it says how long to wait.
func (r *reconciler) publish(ctx context.Context, solve *v1alpha1.TSPSolve, next v1alpha1.TSPSolveStatus) (postponed time.Duration, err error) {
	old := solve.Status
	if equality.Semantic.DeepEqual(old, next) {
		return 0, nil
	}
	urgent := next.Phase != old.Phase || next.Attempt != old.Attempt || next.ObservedGeneration != old.ObservedGeneration
	if wait := writeInterval - r.clock.Since(r.writes.last(solve).at); wait > 0 && !urgent {
		return wait, nil
	}

	updated := *solve
	updated.Status = next
	written := updated.DeepCopy()
	switch err := r.cached.Status().Update(ctx, written); {
	case apierrors.IsConflict(err) || apierrors.IsNotFound(err):
		// The change that caused this brings another pass.
		return 0, nil
	case err != nil:
		return 0, fmt.Errorf("writing status: %w", err)
	}
	// A write that changed nothing brings no newer version to wait for.
	if written.ResourceVersion != solve.ResourceVersion {
		r.writes.note(solve, r.clock.Now())
	}
	for _, event := range news(old, next) {
		log.FromContext(ctx).Info(event.message, "reason", event.reason, "phase", next.Phase, "run", next.Run, "attempt", next.Attempt)
		r.events.Eventf(written, nil, event.kind, event.reason, "Reconcile", "%s", event.message)
	}
	return 0, nil
}

type announcement struct{ kind, reason, message string }

// news lists what a change of status is worth telling. Progress alone is not.
func news(old, next v1alpha1.TSPSolveStatus) (events []announcement) {
	was, is := standing(old), standing(next)
	if next.Run > old.Run && old.Run > 0 && is.Message != takingOver {
		events = append(events, announcement{corev1.EventTypeNormal, "NewRun", fmt.Sprintf("The spec has changed, so run %d starts afresh.", next.Run)})
	}
	switch {
	case is.Reason == was.Reason && is.Phase.Finished() == was.Phase.Finished() && next.Attempt == old.Attempt && is.Stalled == was.Stalled:
	case is.Stalled || mayPass(is.Reason):
		events = append(events, announcement{corev1.EventTypeWarning, is.Reason, is.Message})
	default:
		events = append(events, announcement{corev1.EventTypeNormal, is.Reason, is.Message})
	}
	if is.Shortfall != nil && (was.Shortfall == nil || was.Shortfall.Reason != is.Shortfall.Reason) {
		events = append(events, announcement{corev1.EventTypeWarning, is.Shortfall.Reason, is.Shortfall.Message})
	}
	for _, warning := range next.Warnings {
		if !slices.Contains(old.Warnings, warning) {
			events = append(events, announcement{corev1.EventTypeWarning, "Warning", warning})
		}
	}
	return events
}

// writeLog remembers each solve's last status write. Losing it costs one early write.
type writeLog struct {
	mu     sync.Mutex
	writes map[types.NamespacedName]write
}

type write struct {
	at time.Time
	// replaced is the resource version that the write made obsolete.
	replaced string
}

func (l *writeLog) last(solve *v1alpha1.TSPSolve) write {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.writes[client.ObjectKeyFromObject(solve)]
}

// outdates reports whether the cache has yet to show a solve's last write.
func (l *writeLog) outdates(solve *v1alpha1.TSPSolve) bool {
	return l.last(solve).replaced == solve.ResourceVersion
}

func (l *writeLog) note(replaced *v1alpha1.TSPSolve, at time.Time) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.writes == nil {
		l.writes = map[types.NamespacedName]write{}
	}
	l.writes[client.ObjectKeyFromObject(replaced)] = write{at, replaced.ResourceVersion}
}

func (l *writeLog) forget(solve types.NamespacedName) {
	l.mu.Lock()
	defer l.mu.Unlock()
	delete(l.writes, solve)
}
