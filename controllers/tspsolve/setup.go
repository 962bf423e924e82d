package tspsolve

import (
	"context"
	"errors"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	rbacv1 "k8s.io/api/rbac/v1"
	"k8s.io/apimachinery/pkg/types"
	"k8s.io/client-go/util/workqueue"
	"k8s.io/utils/clock"
	ctrl "sigs.k8s.io/controller-runtime"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/controller"
	"sigs.k8s.io/controller-runtime/pkg/handler"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
)

// The manager can read no Secret. It patches and deletes pods only to have its own
// Jobs replace them: see freePods. It patches a Job only to scale it.
//
// +kubebuilder:rbac:groups=atoll-tsp.io,resources=tspsolves,verbs=get;list;watch;delete
// +kubebuilder:rbac:groups=atoll-tsp.io,resources=tspsolves/status;tspsolves/finalizers,verbs=update
// +kubebuilder:rbac:groups=batch,resources=jobs,verbs=get;list;watch;create;patch;delete
// +kubebuilder:rbac:groups="",resources=services;serviceaccounts,verbs=get;list;watch;create;delete
// +kubebuilder:rbac:groups=rbac.authorization.k8s.io,resources=roles;rolebindings,verbs=get;list;watch;create;delete
// +kubebuilder:rbac:groups="",resources=configmaps,verbs=get;list;watch;create;update;patch;delete
// +kubebuilder:rbac:groups="",resources=secrets,verbs=create
// +kubebuilder:rbac:groups="",resources=pods,verbs=list;watch;patch;delete
// +kubebuilder:rbac:groups="",resources=events;limitranges,verbs=list;watch
// +kubebuilder:rbac:groups=events.k8s.io,resources=events,verbs=create;patch

// Options is what the admin decides for every solve. A change reaches only the
// pods that start after it.
type Options struct {
	// Image holds /atoll, which the pods run.
	Image           string
	ImagePullPolicy corev1.PullPolicy
	// ImagePullSecrets names Secrets in each solve's own namespace.
	ImagePullSecrets []string
	// Mirror is where TSPLIB instances that the image lacks are fetched from; empty turns that off.
	Mirror string
	// AllowURL lets a solve name its instance by URL.
	AllowURL bool
	// Proxy is the URL of the HTTP proxy through which coordinators fetch instances,
	// and NoProxy lists the hosts that they reach without it, as NO_PROXY does.
	Proxy, NoProxy string
	// CABundle holds PEM certificates that coordinators trust beside the public roots.
	CABundle string
}

const (
	// workers keeps a solve whose requests are slow from holding up the others.
	workers = 4
	// maxRetryDelay bounds how long a solve lags behind an API server that is back.
	maxRetryDelay = 10 * time.Second
)

// Setup adds the controller and its metrics to a manager made with CacheOptions.
func Setup(ctx context.Context, mgr ctrl.Manager, options Options) error {
	return errors.Join(addController(ctx, mgr, options), mgr.Add(&collector{solves: mgr.GetCache()}))
}

func addController(ctx context.Context, mgr ctrl.Manager, options Options) error {
	r := &reconciler{
		cached:  mgr.GetClient(),
		live:    mgr.GetAPIReader(),
		events:  mgr.GetEventRecorder("atoll-tsp.io/tspsolve"),
		clock:   clock.RealClock{},
		options: options,
	}
	if err := addIndexes(ctx, mgr.GetFieldIndexer()); err != nil {
		return err
	}
	bySolve := handler.EnqueueRequestsFromMapFunc(solveOf)
	return ctrl.NewControllerManagedBy(mgr).
		For(&v1alpha1.TSPSolve{}).
		Watches(&corev1.ConfigMap{}, bySolve).
		Watches(&batchv1.Job{}, bySolve).
		Watches(&corev1.Service{}, bySolve).
		Watches(&corev1.ServiceAccount{}, bySolve).
		Watches(&rbacv1.Role{}, bySolve).
		Watches(&rbacv1.RoleBinding{}, bySolve).
		Watches(&corev1.Pod{}, bySolve).
		Watches(&corev1.Event{}, handler.EnqueueRequestsFromMapFunc(r.solveOfRefusal)).
		WithOptions(controller.Options{
			MaxConcurrentReconciles: workers,
			RateLimiter:             workqueue.NewTypedItemExponentialFailureRateLimiter[ctrl.Request](50*time.Millisecond, maxRetryDelay),
		}).
		Complete(r)
}

// solveOf names the solve that an object was made for, whoever owns it now.
func solveOf(_ context.Context, object client.Object) []ctrl.Request {
	name, found := object.GetAnnotations()[solveAnnotation]
	if !found {
		return nil
	}
	return []ctrl.Request{{NamespacedName: types.NamespacedName{Namespace: object.GetNamespace(), Name: name}}}
}

// solveOfRefusal names the solve whose Job could not create a pod, if the Job is a solve's.
func (r *reconciler) solveOfRefusal(ctx context.Context, object client.Object) []ctrl.Request {
	event, ok := object.(*corev1.Event)
	job := &batchv1.Job{}
	if !ok || r.cached.Get(ctx, types.NamespacedName{Namespace: event.Namespace, Name: event.InvolvedObject.Name}, job) != nil {
		return nil
	}
	return solveOf(ctx, job)
}
