package tspsolve

import (
	"context"
	"errors"
	"slices"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	rbacv1 "k8s.io/api/rbac/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/controllers/internal/health"
	"github.com/atoll-tsp/atoll/controllers/record"
)

// attemptKinds lists the kinds that are made for each attempt, but for its Secret.
var attemptKinds = []struct {
	object client.Object
	list   runtime.Object
}{
	{&batchv1.Job{}, &batchv1.JobList{}},
	{&corev1.Service{}, &corev1.ServiceList{}},
	{&rbacv1.RoleBinding{}, &rbacv1.RoleBindingList{}},
	{&rbacv1.Role{}, &rbacv1.RoleList{}},
	{&corev1.ServiceAccount{}, &corev1.ServiceAccountList{}},
}

// observe reads the cache, and then asks the API server for what that leaves open.
func (r *reconciler) observe(ctx context.Context, solve *v1alpha1.TSPSolve) (*observation, error) {
	seen := &observation{now: r.clock.Now(), options: r.options, uid: solve.UID}
	for _, step := range []func(context.Context, *v1alpha1.TSPSolve, *observation) error{
		r.observeChildren, r.observeWorkloads, r.observeRecords, r.observeNeeds, r.observeLosses,
	} {
		if err := step(ctx, solve, seen); err != nil {
			return nil, err
		}
	}
	return seen, nil
}

func (r *reconciler) observeChildren(ctx context.Context, solve *v1alpha1.TSPSolve, seen *observation) error {
	ofSolve := []client.ListOption{client.InNamespace(solve.Namespace), client.MatchingFields{ownerIndex: solve.Name}}
	keep := func(item runtime.Object) error {
		if child, ok := item.(client.Object); ok && (metav1.IsControlledBy(child, solve) || isOrphanOf(child, solve.Name)) {
			seen.children = append(seen.children, child)
		}
		return nil
	}
	for _, kind := range attemptKinds {
		list, _ := kind.list.DeepCopyObject().(client.ObjectList)
		if err := errors.Join(r.cached.List(ctx, list, ofSolve...), meta.EachListItem(list, keep)); err != nil {
			return err
		}
	}
	// Pods are only read, and a solve may have hundreds.
	pods := &corev1.PodList{}
	err := r.cached.List(ctx, pods, append(ofSolve, client.UnsafeDisableDeepCopy)...)
	for i := range pods.Items {
		seen.pods = append(seen.pods, &pods.Items[i])
	}
	return err
}

func (r *reconciler) observeWorkloads(ctx context.Context, solve *v1alpha1.TSPSolve, seen *observation) error {
	for name, into := range map[string]*workload{coordinatorName(solve): &seen.coordinator, islandsName(solve): &seen.islands} {
		job, found := findChild[*batchv1.Job](seen, name)
		if !found {
			continue
		}
		pods := slices.DeleteFunc(slices.Clone(seen.pods), func(pod *corev1.Pod) bool { return !metav1.IsControlledBy(pod, job) })
		refusals := &corev1.EventList{}
		if err := r.cached.List(ctx, refusals, client.InNamespace(job.Namespace), client.MatchingFields{ownerIndex: string(job.UID)}); err != nil {
			return err
		}
		*into = newWorkload(job, pods, refusals.Items)
	}
	return nil
}

func (r *reconciler) observeRecords(ctx context.Context, solve *v1alpha1.TSPSolve, seen *observation) error {
	var stored *corev1.ConfigMap
	for name, into := range map[string]**corev1.ConfigMap{recordName(solve): &stored, previousName(solve): &seen.previous, citiesName(solve): &seen.cities} {
		found := &corev1.ConfigMap{}
		if err := r.cached.Get(ctx, types.NamespacedName{Namespace: solve.Namespace, Name: name}, found); client.IgnoreNotFound(err) != nil {
			return err
		}
		if metav1.IsControlledBy(found, solve) || isOrphanOf(found, solve.Name) {
			*into = found
		}
	}
	for _, companion := range []**corev1.ConfigMap{&seen.previous, &seen.cities} {
		if *companion != nil && !metav1.IsControlledBy(*companion, solve) && !madeTogether(*companion, stored) {
			*companion = nil
		}
	}
	switch {
	case stored == nil:
	case stored.Annotations[record.RunAnnotation] == runID(solve):
		seen.record = stored
		if summary, err := record.ReadSummary(stored); err == nil {
			seen.summary = &summary
		} else if !errors.Is(err, record.ErrEmpty) {
			seen.unreadable = err
		}
	case metav1.IsControlledBy(stored, solve):
		seen.oldRecord = stored
	default:
		seen.orphan = stored
	}
	return nil
}

// observeNeeds looks up what the next Job, or the end of the run, depends on.
func (r *reconciler) observeNeeds(ctx context.Context, solve *v1alpha1.TSPSolve, seen *observation) (err error) {
	ended := !solve.Status.Phase.Finished() && seen.ended(solve.Status.Attempt)
	if solve.Spec.Memory != nil && (ended || wantsPods(solve) && seen.coordinator.job == nil && !seen.islands.queued()) {
		if seen.cases, err = r.cases(ctx, solve); err != nil {
			return err
		}
	}
	if !wantsPods(solve) || ended {
		return nil
	}
	if seen.coordinator.active() == 0 && seen.coordinator.retiredAt() == nil && !seen.queued() {
		if seen.missingInput, err = health.ProblemIn(r.checkInputs(ctx, solve)); err != nil {
			return err
		}
	}
	ranges := &corev1.LimitRangeList{}
	err = r.cached.List(ctx, ranges, client.InNamespace(solve.Namespace))
	seen.limitRanges = ranges.Items
	return err
}

// observeLosses finds out whether the attempt's pods have lost their address, their token or their key.
func (r *reconciler) observeLosses(ctx context.Context, solve *v1alpha1.TSPSolve, seen *observation) error {
	if !wantsPods(solve) || seen.coordinator.job == nil && seen.islands.job == nil {
		return nil
	}
	name := coordinatorName(solve)
	account, hasAccount := findChild[*corev1.ServiceAccount](seen, name)
	_, hasService := findChild[*corev1.Service](seen, name)
	switch {
	case !hasAccount:
		return r.confirmLoss(ctx, seen, newAccount(solve))
	case !hasService && !seen.onePod(solve):
		return r.confirmLoss(ctx, seen, newService(solve))
	case needsKey(solve, seen) && (seen.coordinator.slowToStart(seen.now) || seen.islands.slowToStart(seen.now)):
		// The manager may not read Secrets, but a trial creation shows whether one
		// exists. A trial that fails, as under a full quota, proves nothing.
		if r.createKey(ctx, createKey{newKey(solve, r.options), account}, client.DryRunAll) == nil {
			seen.lost = "Secret"
		}
	}
	return nil
}

// confirmLoss asks the API server about a child that the cache lacks, since it may only be new.
func (r *reconciler) confirmLoss(ctx context.Context, seen *observation, child client.Object) error {
	err := r.live.Get(ctx, client.ObjectKeyFromObject(child), child)
	if apierrors.IsNotFound(err) {
		seen.lost = kindOf(child)
	}
	return client.IgnoreNotFound(err)
}
