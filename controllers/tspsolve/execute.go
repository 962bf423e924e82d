package tspsolve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/log"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/controllers/internal/health"
	"github.com/atoll-tsp/atoll/controllers/record"
	"github.com/atoll-tsp/atoll/internal/wire/transport"
)

// outcome is how a plan went. The zero value says that all of it was done.
type outcome struct {
	// err is a passing failure, after which the pass proves nothing.
	err error
	// postponed says that the rest of the plan waits for a later pass.
	postponed bool
	// obstacle keeps a child from being made.
	obstacle *health.Problem
	// unsaved says why the run's memory case was refused.
	unsaved string
}

var (
	// errLater says that the rest of a plan must wait for a later pass.
	errLater = errors.New("an object is still being deleted, or has changed")
	// errDone says that an action was done before, and the cache has yet to show it.
	errDone = errors.New("done already")
)

// execute performs and logs actions, up to the first that fails.
func (r *reconciler) execute(ctx context.Context, actions []action) (done outcome) {
	for _, a := range actions {
		err := r.perform(ctx, a)
		_, isCase := a.(saveCase)
		copied, _ := a.(copyData)
		switch {
		case err == nil:
			log.FromContext(ctx).Info("Done", "action", a.String())
		case errors.Is(err, errDone):
		case errors.Is(err, errLater):
			done.postponed = true
			return done
		case isCase && (health.IsRefusal(err) || apierrors.IsAlreadyExists(err)):
			done.unsaved = err.Error()
		case copied.only != "":
			// The record keeps what could not be copied, which costs only larger checkpoints.
			log.FromContext(ctx).V(1).Info("Not done", "action", a.String(), "cause", err.Error())
		default:
			if done.obstacle, err = health.ProblemIn(err); err != nil {
				done.err = fmt.Errorf("%v: %w", a, err)
			}
			return done
		}
	}
	return done
}

func (r *reconciler) perform(ctx context.Context, a action) error {
	switch a := a.(type) {
	case create:
		return r.createChild(ctx, a)
	case createKey:
		return r.createKey(ctx, a)
	case remove:
		return doneIfGone(r.cached.Delete(ctx, a.object, client.Preconditions{UID: new(a.object.GetUID())}, client.PropagationPolicy(metav1.DeletePropagationBackground)))
	case expire:
		return doneIfGone(r.cached.Delete(ctx, a.solve, client.Preconditions{UID: &a.solve.UID, ResourceVersion: &a.solve.ResourceVersion}))
	case confirm:
		return r.confirm(ctx, a.solve)
	case scale:
		return r.scale(ctx, a)
	case release:
		return doneIfGone(r.release(ctx, a))
	case mark:
		return r.mark(ctx, a)
	case copyData:
		return r.copyData(ctx, a)
	case saveCase:
		return r.saveCase(ctx, a)
	}
	return fmt.Errorf("unknown action %T", a)
}

func doneIfGone(err error) error {
	if apierrors.IsNotFound(err) || apierrors.IsConflict(err) {
		return errDone
	}
	return err
}

// confirm changes nothing, so it has no success to log.
func (r *reconciler) confirm(ctx context.Context, solve *v1alpha1.TSPSolve) error {
	live := &v1alpha1.TSPSolve{}
	if err := r.live.Get(ctx, client.ObjectKeyFromObject(solve), live); client.IgnoreNotFound(err) != nil {
		return err
	}
	if live.UID != solve.UID || live.DeletionTimestamp != nil {
		return errLater
	}
	return errDone
}

// createChild leaves an object of the child's name that is not the solve's as it is.
func (r *reconciler) createChild(ctx context.Context, a create) error {
	if job, ok := a.object.(*batchv1.Job); ok && len(a.ifQueued) > 0 && !hasQueueLabel(job) {
		// What refuses the trial refuses the Job too.
		if trial := job.DeepCopy(); r.create(ctx, trial, client.DryRunAll) == nil && isSuspended(trial) {
			maps.Copy(job.Labels, a.ifQueued)
		}
	}
	failure := r.create(ctx, a.object)
	if failure == nil {
		return nil
	}
	// The child may exist and not be cached yet, even if it was a full quota that answered.
	existing, err := r.findOwn(ctx, a.object)
	if existing == nil {
		return cmp.Or(err, failure)
	}
	a.object.SetUID(existing.GetUID())
	return r.relabel(ctx, existing, a.object)
}

// findOwn returns the stored object of a child's kind and name, or nil. It is an
// error if that has another owner than the child should.
func (r *reconciler) findOwn(ctx context.Context, child client.Object) (client.Object, error) {
	existing := blank(child)
	if err := r.live.Get(ctx, client.ObjectKeyFromObject(child), existing); err != nil {
		return nil, client.IgnoreNotFound(err)
	}
	owner, solve := metav1.GetControllerOf(existing), metav1.GetControllerOf(child)
	switch {
	case existing.GetDeletionTimestamp() != nil:
		return nil, errLater
	case owner != nil && owner.UID == solve.UID:
		return existing, nil
	case owner != nil && owner.Kind == solve.Kind && owner.Name == solve.Name:
		return nil, errLater // It goes with an earlier solve of this name.
	case isOrphanOf(existing, solve.Name) && attemptLabel(existing) > 0:
		return nil, errLater // A later pass deletes it.
	}
	return nil, health.Problemf(v1alpha1.ReasonNameConflict,
		"%s %q exists and does not belong to this solve, which needs the name. Give the solve another name, or move that object.",
		kindOf(child), child.GetName())
}

// relabel brings a record that has lost its labels back into the cache's view.
func (r *reconciler) relabel(ctx context.Context, existing, want client.Object) error {
	if _, isRecord := existing.(*corev1.ConfigMap); !isRecord || existing.GetLabels()[v1alpha1.LabelManagedBy] == v1alpha1.ManagedBy {
		return errDone
	}
	existing.SetLabels(merged(existing.GetLabels(), want.GetLabels()))
	return r.cached.Update(ctx, existing)
}

// create turns a refusal into a problem.
func (r *reconciler) create(ctx context.Context, object client.Object, options ...client.CreateOption) error {
	switch err := r.cached.Create(ctx, object, options...); {
	case apierrors.HasStatusCause(err, corev1.NamespaceTerminatingCause):
		return errLater
	case health.IsRefusal(err):
		return refused(fmt.Sprintf("%s %q", kindOf(object), object.GetName()), err.Error())
	default:
		return err
	}
}

func (r *reconciler) createKey(ctx context.Context, a createKey, options ...client.CreateOption) error {
	key, err := transport.NewKey()
	if err != nil {
		return err
	}
	a.secret.Data[record.CertificateKey], a.secret.Data[record.PrivateKeyKey] = key.Certificate, key.PrivateKey
	a.secret.OwnerReferences = []metav1.OwnerReference{{APIVersion: "v1", Kind: "ServiceAccount", Name: a.owner.Name, UID: a.owner.UID}}
	if err = r.create(ctx, a.secret, options...); apierrors.IsAlreadyExists(err) {
		return errDone
	}
	return err
}

func (r *reconciler) release(ctx context.Context, a release) error {
	pod := a.pod.DeepCopy()
	patch := fmt.Appendf(nil, `{"metadata": {"$deleteFromPrimitiveList/finalizers": [%q]}}`, batchv1.JobTrackingFinalizer)
	if err := r.cached.Patch(ctx, pod, client.RawPatch(types.StrategicMergePatchType, patch)); err != nil || !a.force {
		return err
	}
	return r.cached.Delete(ctx, pod, client.Preconditions{UID: &a.pod.UID}, client.GracePeriodSeconds(0))
}

// mark patches, since the cache has the ConfigMap without its data.
func (r *reconciler) mark(ctx context.Context, a mark) error {
	err := r.cached.Patch(ctx, a.to, client.MergeFromWithOptions(a.from, client.MergeFromWithOptimisticLock{}))
	if apierrors.IsConflict(err) || apierrors.IsNotFound(err) {
		return errLater
	}
	return err
}
