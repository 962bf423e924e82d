package tspsolve

import (
	"fmt"
	"reflect"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
)

// An action is one change to the cluster. Its String is what the log says of it.
type action fmt.Stringer

// create makes a child, and fills object in as it is stored.
type create struct {
	object client.Object
	// ifQueued holds labels that a Job gets if a queue would take it even without them.
	ifQueued map[string]string
}

// createKey makes an attempt's Secret, with a new key pair, as a dependant of its ServiceAccount.
type createKey struct {
	secret *corev1.Secret
	owner  *corev1.ServiceAccount
}

// remove deletes the very object that was observed, and leaves its dependants to the garbage collector.
type remove struct {
	object client.Object
	why    string
}

// expire deletes a solve, unless it has been edited since it was read.
type expire struct{ solve *v1alpha1.TSPSolve }

// confirm ends the plan unless the API server still has the solve, and is not deleting it.
// It goes before any action that makes a tour's only copy depend on the solve: the cache
// may show a child that --cascade=orphan has released before it shows that deletion, and
// the garbage collector deletes whatever the solve comes to own afterwards.
type confirm struct{ solve *v1alpha1.TSPSolve }

// scale changes the number of a Job's pods.
type scale struct {
	job *batchv1.Job
	to  int32
}

// release takes a pod off its Job's account, so that the Job replaces it at once.
type release struct {
	pod *corev1.Pod
	// force also deletes the pod without waiting for its kubelet.
	force bool
}

// mark gives a ConfigMap the labels, annotations and owner of another version of it.
type mark struct {
	from, to *corev1.ConfigMap
	why      string
}

// copyData stores the data of one or more ConfigMaps, unread, in another. Of two
// values for one key the first counts.
type copyData struct {
	from []*corev1.ConfigMap
	to   *corev1.ConfigMap
	// only, if set, is the one key to copy.
	only string
}

// saveCase adds a record's memory case to its memory, and deletes the cases that it displaces.
type saveCase struct {
	record, to *corev1.ConfigMap
	displaced  []string
}

func (a create) String() string    { return "create " + nameOf(a.object) }
func (a createKey) String() string { return "create " + nameOf(a.secret) }
func (a remove) String() string    { return "delete " + nameOf(a.object) + ": " + a.why }
func (a expire) String() string    { return "delete " + nameOf(a.solve) + ": its time to live is up" }
func (a confirm) String() string   { return "confirm " + nameOf(a.solve) }
func (a scale) String() string     { return fmt.Sprintf("scale %s to %d", nameOf(a.job), a.to) }
func (a mark) String() string      { return "update " + nameOf(a.from) + ": " + a.why }
func (a copyData) String() string  { return "copy " + nameOf(a.from[0]) + " to " + a.to.Name }
func (a saveCase) String() string  { return "save the memory case as " + nameOf(a.to) }

func (a release) String() string {
	if a.force {
		return "force out " + nameOf(a.pod) + ": its node has not ended it in time"
	}
	return "release " + nameOf(a.pod) + ": it was stopped through no fault of its own"
}

func kindOf(object client.Object) string { return reflect.TypeOf(object).Elem().Name() }

func nameOf(object client.Object) string { return kindOf(object) + " " + object.GetName() }

// blank returns an empty object of the same kind.
func blank(object client.Object) client.Object {
	empty, _ := reflect.New(reflect.TypeOf(object).Elem()).Interface().(client.Object)
	return empty
}
