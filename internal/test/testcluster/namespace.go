package testcluster

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	rbacv1 "k8s.io/api/rbac/v1"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
)

const (
	// patience is generous, because tests must pass on a loaded machine.
	patience     = 3 * time.Minute
	pollInterval = 500 * time.Millisecond
)

// Namespace is one test's part of the cluster. Its methods fail the test on an error.
type Namespace struct {
	Name string
	// Client is confined to the namespace.
	Client client.Client

	t       testing.TB
	cluster client.WithWatch
	seen    sightings
}

// NewNamespace makes a namespace that enforces restricted Pod Security, and
// deletes it after the test. A test that fails gets its contents logged.
func NewNamespace(t testing.TB) *Namespace {
	t.Helper()
	object := &corev1.Namespace{ObjectMeta: metav1.ObjectMeta{
		GenerateName: "test-",
		Labels:       map[string]string{"pod-security.kubernetes.io/enforce": "restricted"},
	}}
	ns := &Namespace{t: t, cluster: Client(t)}
	ns.Must(ns.cluster.Create(t.Context(), object))
	ns.Name, ns.Client = object.Name, client.NewNamespacedClient(ns.cluster, object.Name)
	ns.Must(ns.seen.follow(t.Context(), ns.cluster, ns.Name))
	t.Cleanup(func() {
		if t.Failed() {
			ns.describe()
		}
		// A namespace is slow to go, and its solves would search until then.
		ctx := context.Background()
		if err := errors.Join(ns.Client.DeleteAllOf(ctx, &v1alpha1.TSPBenchmark{}), ns.Client.DeleteAllOf(ctx, &v1alpha1.TSPSolve{}),
			client.IgnoreNotFound(ns.cluster.Delete(ctx, object))); err != nil {
			t.Error(err)
		}
	})
	return ns
}

func (ns *Namespace) describe() {
	for _, args := range []string{
		`get tspsolves,tspbenchmarks --output jsonpath={range.items[*]}{.metadata.name}{"\t"}{.status}{"\n"}{end}`,
		"get jobs,services,configmaps",
		"get pods,nodes --output wide",
		"events",
		"logs --selector " + v1alpha1.LabelComponent + " --prefix --tail 15 --max-log-requests 50 --ignore-errors",
	} {
		out, err := ns.TryKubectl("", strings.Fields(args)...)
		ns.t.Logf("kubectl %s: %v\n%.8000s", args, err, out)
	}
}

// Must fails the test on an error.
func (ns *Namespace) Must(err error) {
	ns.t.Helper()
	if err != nil {
		ns.t.Fatal(err)
	}
}

// Eventually waits until check returns nil.
func (ns *Namespace) Eventually(what string, check func() error) {
	ns.t.Helper()
	deadline := time.Now().Add(patience)
	for err := check(); err != nil; err = check() {
		if time.Now().After(deadline) {
			ns.t.Fatalf("waited %v for %s: %v", patience, what, err)
		}
		time.Sleep(pollInterval)
	}
}

// TryKubectl runs kubectl in the namespace, and leaves its failure to the caller.
func (ns *Namespace) TryKubectl(stdin string, args ...string) (string, error) {
	return run(stdin, "kubectl", append([]string{"--namespace", ns.Name}, args...)...)
}

// Kubectl runs kubectl in the namespace, and returns its standard output.
func (ns *Namespace) Kubectl(args ...string) string {
	ns.t.Helper()
	out, err := ns.TryKubectl("", args...)
	ns.Must(err)
	return out
}

// Apply passes a manifest to kubectl apply, and returns what that prints.
func (ns *Namespace) Apply(manifest string) string {
	ns.t.Helper()
	out, err := ns.TryKubectl(manifest, "apply", "--filename", "-")
	ns.Must(err)
	return out
}

// Get reads the object of the given name.
func (ns *Namespace) Get(name string, into client.Object) error {
	return ns.Client.Get(ns.t.Context(), client.ObjectKey{Name: name}, into)
}

// Patch applies a JSON merge patch to an object.
func (ns *Namespace) Patch(object client.Object, patch string) {
	ns.t.Helper()
	ns.Must(ns.Client.Patch(ns.t.Context(), object, client.RawPatch("application/merge-patch+json", []byte(patch))))
}

// Store puts a file in a new ConfigMap, under a key that is also the ConfigMap's name.
func (ns *Namespace) Store(name, text string) *corev1.ConfigMap {
	ns.t.Helper()
	file := &corev1.ConfigMap{ObjectMeta: metav1.ObjectMeta{Name: name}, Data: map[string]string{name: text}}
	ns.Must(ns.Client.Create(ns.t.Context(), file))
	return file
}

// AwaitOnly waits until the operator's objects in the namespace are so many
// ConfigMaps and nothing else.
func (ns *Namespace) AwaitOnly(configMaps int) {
	ns.t.Helper()
	ns.Eventually("the operator's objects to go", func() error {
		for _, list := range []client.ObjectList{
			&corev1.PodList{}, &batchv1.JobList{}, &corev1.ServiceList{}, &corev1.SecretList{},
			&corev1.ServiceAccountList{}, &rbacv1.RoleList{}, &rbacv1.RoleBindingList{}, &corev1.ConfigMapList{},
		} {
			ns.Must(ns.Client.List(ns.t.Context(), list, client.MatchingLabels{v1alpha1.LabelManagedBy: v1alpha1.ManagedBy}))
			var names []string
			ns.Must(meta.EachListItem(list, func(item runtime.Object) error {
				names = append(names, item.(client.Object).GetName())
				return nil
			}))
			want := 0
			if _, ok := list.(*corev1.ConfigMapList); ok {
				want = configMaps
			}
			if len(names) != want {
				return fmt.Errorf("the %T holds %v, want %d items", list, names, want)
			}
		}
		return nil
	})
}
