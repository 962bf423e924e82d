// Package tspsolve is the controller that turns a TSPSolve into pods, and what
// they find into its status.
//
// A solve has runs, and a run has attempts. A run is one search, with one
// record. An attempt is one set of pods with all that they need, named after
// its number. Status holds both numbers, and children are made only for the
// numbers that it has stored, so a pass may end anywhere.
//
// Each pass has four steps: observe reads, plan decides what to do, execute does
// it, and statusOf decides what to report. plan and statusOf are pure functions.
package tspsolve

import (
	"context"
	"errors"
	"time"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/client-go/tools/events"
	"k8s.io/utils/clock"
	ctrl "sigs.k8s.io/controller-runtime"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
)

// recheckInterval paces the passes for what no watch reports: a user's
// ConfigMap that appears, a refusal that is lifted, a wait that runs out.
const recheckInterval = 5 * time.Second

type reconciler struct {
	// cached reads from the cache that CacheOptions describes, and live from the API server.
	cached  client.Client
	live    client.Reader
	events  events.EventRecorder
	clock   clock.PassiveClock
	options Options
	writes  writeLog
}

// Reconcile observes a solve's children, acts on its stored status, and stores the next.
func (r *reconciler) Reconcile(ctx context.Context, request ctrl.Request) (ctrl.Result, error) {
	solve := &v1alpha1.TSPSolve{}
	err := r.cached.Get(ctx, request.NamespacedName, solve)
	switch {
	case apierrors.IsNotFound(err):
		r.writes.forget(request.NamespacedName)
		return ctrl.Result{}, nil
	case err != nil:
		return ctrl.Result{}, err
	case solve.DeletionTimestamp != nil || r.writes.outdates(solve):
		return ctrl.Result{}, nil
	}

	seen, err := r.observe(ctx, solve)
	if err != nil {
		return ctrl.Result{}, err
	}
	done := r.execute(ctx, plan(solve, seen))
	postponed, err := r.publish(ctx, solve, statusOf(solve, seen, done))
	if err := errors.Join(done.err, err); err != nil {
		return ctrl.Result{}, err
	}
	return ctrl.Result{RequeueAfter: soonest(postponed, untilRecheck(solve, seen, done), untilExpiry(solve, seen.now))}, nil
}

// untilRecheck is zero for a solve at rest, which only an edit can stir.
func untilRecheck(solve *v1alpha1.TSPSolve, seen *observation, done outcome) time.Duration {
	if wantsPods(solve) || len(seen.pods) > 0 || done.postponed || done.obstacle != nil {
		return recheckInterval
	}
	return 0
}

// soonest returns the shortest of the waits that are positive, or zero.
func soonest(waits ...time.Duration) (first time.Duration) {
	for _, wait := range waits {
		if wait > 0 && (first == 0 || wait < first) {
			first = wait
		}
	}
	return first
}
