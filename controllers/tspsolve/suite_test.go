package tspsolve

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"os"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	rbacv1 "k8s.io/api/rbac/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/client-go/rest"
	"k8s.io/client-go/util/retry"
	ctrl "sigs.k8s.io/controller-runtime"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/config"
	metricsserver "sigs.k8s.io/controller-runtime/pkg/metrics/server"
	"sigs.k8s.io/yaml"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/controllers/record"
	"github.com/atoll-tsp/atoll/internal/test/testenv"
	"github.com/atoll-tsp/atoll/solver/coordinator"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

var (
	server      *testenv.Server
	startServer = sync.OnceValue(func() (err error) {
		if server, err = testenv.Start(); err != nil {
			return err
		}
		text, err := os.ReadFile(testenv.ConfigPath("rbac/role.yaml"))
		role := &rbacv1.ClusterRole{}
		if err == nil {
			err = yaml.Unmarshal(text, role)
		}
		if err == nil {
			err = server.Client.Create(context.Background(), role)
		}
		return err
	})
)

func TestMain(m *testing.M) {
	code := m.Run()
	if server != nil {
		if err := server.Stop(); err != nil {
			fmt.Fprintln(os.Stderr, err)
		}
	}
	os.Exit(code)
}

var testOptions = Options{Image: "atoll:1", ImagePullPolicy: corev1.PullIfNotPresent, AllowURL: true}

// world is a namespace with a manager of its own, which has the shipped role's
// rights there and no others. Its methods play the parts of the Job controller,
// the kubelet, the garbage collector and the coordinator.
type world struct {
	*testing.T
	namespace   string
	stopManager func()

	mu     sync.Mutex
	writes []string // the manager's, as "METHOD path"
	reads  []string // the paths that it has got
	// solveWatch, while it is locked, keeps news of solves from the manager's cache.
	solveWatch sync.RWMutex
}

func newWorld(t *testing.T) *world {
	t.Parallel()
	if err := startServer(); err != nil {
		t.Fatal(err)
	}
	w := &world{T: t, namespace: server.Namespace(t), stopManager: func() {}}
	w.create(&rbacv1.RoleBinding{
		ObjectMeta: metav1.ObjectMeta{Name: "manager"},
		RoleRef:    rbacv1.RoleRef{APIGroup: rbacv1.GroupName, Kind: "ClusterRole", Name: "atoll-manager"},
		Subjects:   []rbacv1.Subject{{Kind: rbacv1.UserKind, Name: "manager"}},
	})
	w.startManager(testOptions)
	t.Cleanup(func() { w.stopManager() })
	return w
}

type roundTripper func(*http.Request) (*http.Response, error)

func (f roundTripper) RoundTrip(r *http.Request) (*http.Response, error) { return f(r) }

// gatedBody delivers nothing while its gate is locked.
type gatedBody struct {
	io.ReadCloser
	gate *sync.RWMutex
}

func (b gatedBody) Read(p []byte) (int, error) {
	n, err := b.ReadCloser.Read(p)
	b.gate.RLock()
	defer b.gate.RUnlock()
	return n, err
}

func (w *world) note(r *http.Request) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if r.Method == http.MethodGet {
		w.reads = append(w.reads, r.URL.Path)
	} else if !strings.Contains(r.URL.Path, "/events") {
		w.writes = append(w.writes, r.Method+" "+r.URL.Path)
	}
}

// timesRead counts the manager's requests for the path that ends so.
func (w *world) timesRead(suffix string) (n int) {
	w.mu.Lock()
	defer w.mu.Unlock()
	for _, path := range w.reads {
		if strings.HasSuffix(path, suffix) {
			n++
		}
	}
	return n
}

// startManager replaces the manager that is running, as an upgrade would.
func (w *world) startManager(options Options) {
	w.stopManager()
	cluster := rest.CopyConfig(server.Config)
	cluster.Impersonate.UserName = "manager"
	cluster.Wrap(func(next http.RoundTripper) http.RoundTripper {
		return roundTripper(func(r *http.Request) (*http.Response, error) {
			w.note(r)
			response, err := next.RoundTrip(r)
			if err == nil && strings.HasSuffix(r.URL.Path, "/tspsolves") {
				response.Body = gatedBody{response.Body, &w.solveWatch}
			}
			return response, err
		})
	})
	mgr, err := ctrl.NewManager(cluster, ctrl.Options{
		Scheme:     server.Scheme,
		Cache:      CacheOptions(w.namespace),
		Metrics:    metricsserver.Options{BindAddress: "0"},
		Controller: config.Controller{SkipNameValidation: new(true)},
	})
	w.must(err)
	ctx, cancel := context.WithCancel(context.Background())
	w.must(addController(ctx, mgr, options))
	stopped := make(chan error)
	go func() { stopped <- mgr.Start(ctx) }()
	w.stopManager = sync.OnceFunc(func() { cancel(); w.must(<-stopped) })
}

// takeWrites returns the manager's writes since the last call.
func (w *world) takeWrites() []string {
	w.mu.Lock()
	defer w.mu.Unlock()
	writes := w.writes
	w.writes = nil
	return writes
}

func (w *world) must(err error) {
	w.Helper()
	if err != nil {
		w.Fatal(err)
	}
}

func (w *world) create(object client.Object) {
	w.Helper()
	object.SetNamespace(w.namespace)
	w.must(server.Client.Create(w.Context(), object))
}

func (w *world) delete(object client.Object) {
	w.Helper()
	w.must(server.Client.Delete(w.Context(), object, client.PropagationPolicy(metav1.DeletePropagationBackground)))
}

func (w *world) get(name string, object client.Object) error {
	return server.Client.Get(w.Context(), client.ObjectKey{Namespace: w.namespace, Name: name}, object)
}

// await waits for an object to exist.
func await[T client.Object](w *world, name string, object T) T {
	w.Helper()
	testenv.Eventually(w, func() error { return w.get(name, object) })
	return object
}

func (w *world) awaitGone(name string, object client.Object) {
	w.Helper()
	testenv.Eventually(w, func() error {
		if err := w.get(name, object); !apierrors.IsNotFound(err) {
			return fmt.Errorf("%s %s is still there (%v)", kindOf(object), name, err) //nolint:errorlint // err may be nil
		}
		return nil
	})
}

// submit creates a solve with a spec in YAML.
func (w *world) submit(name, spec string) *v1alpha1.TSPSolve {
	w.Helper()
	solve := &v1alpha1.TSPSolve{ObjectMeta: metav1.ObjectMeta{Name: name}}
	w.must(yaml.UnmarshalStrict([]byte(spec), &solve.Spec))
	w.create(solve)
	return solve
}

// edit merges YAML into a solve's spec.
func (w *world) edit(solve *v1alpha1.TSPSolve, spec string) {
	w.Helper()
	patch, err := yaml.YAMLToJSON([]byte("spec: " + spec))
	w.must(err)
	w.must(server.Client.Patch(w.Context(), solve, client.RawPatch("application/merge-patch+json", patch)))
}

// awaitStatus reads a solve until its status is current and meets a condition.
func (w *world) awaitStatus(solve *v1alpha1.TSPSolve, what string, holds func(v1alpha1.TSPSolveStatus) bool) {
	w.Helper()
	testenv.Eventually(w, func() error {
		latest := &v1alpha1.TSPSolve{}
		w.must(w.get(solve.Name, latest))
		if *solve = *latest; solve.Status.ObservedGeneration != solve.Generation || !holds(solve.Status) {
			status, _ := yaml.Marshal(solve.Status)
			return fmt.Errorf("still waiting for %s; status is\n%s", what, status)
		}
		return nil
	})
}

func (w *world) awaitPhase(solve *v1alpha1.TSPSolve, phase v1alpha1.Phase) {
	w.Helper()
	w.awaitStatus(solve, string(phase), func(s v1alpha1.TSPSolveStatus) bool { return s.Phase == phase })
}

func (w *world) awaitAttempt(solve *v1alpha1.TSPSolve, attempt int32) {
	w.Helper()
	w.awaitStatus(solve, fmt.Sprint("attempt ", attempt), func(s v1alpha1.TSPSolveStatus) bool { return s.Attempt == attempt })
}

// awaitCondition waits for a condition with a reason, or for its absence if the
// reason is empty, and returns its message.
func (w *world) awaitCondition(solve *v1alpha1.TSPSolve, kind, reason string) (message string) {
	w.Helper()
	w.awaitStatus(solve, kind+" "+reason, func(s v1alpha1.TSPSolveStatus) bool {
		c := meta.FindStatusCondition(s.Conditions, kind)
		if c == nil {
			return reason == ""
		}
		message = c.Message
		return c.Reason == reason
	})
	return message
}

func (w *world) awaitEvent(solve *v1alpha1.TSPSolve, kind, reason string) {
	w.Helper()
	testenv.Eventually(w, func() error {
		events := &corev1.EventList{}
		w.must(server.Client.List(w.Context(), events, client.InNamespace(w.namespace),
			client.MatchingFields{"involvedObject.uid": string(solve.UID), "type": kind, "reason": reason}))
		if len(events.Items) == 0 {
			return fmt.Errorf("no %s event %s", kind, reason)
		}
		return nil
	})
}

func (w *world) awaitCoordinator(solve *v1alpha1.TSPSolve) *batchv1.Job {
	w.Helper()
	w.awaitStatus(solve, "an attempt", func(s v1alpha1.TSPSolveStatus) bool { return s.Attempt > 0 })
	return await(w, coordinatorName(solve), &batchv1.Job{})
}

// startPod makes a Job's pod for an index, which must pass restricted Pod Security.
func (w *world) startPod(job *batchv1.Job, index int, status corev1.PodStatus) *corev1.Pod {
	w.Helper()
	template := job.Spec.Template.DeepCopy()
	pod := &corev1.Pod{ObjectMeta: template.ObjectMeta, Spec: template.Spec}
	pod.GenerateName = job.Name + "-"
	pod.Annotations[batchv1.JobCompletionIndexAnnotation] = strconv.Itoa(index)
	pod.OwnerReferences = []metav1.OwnerReference{*metav1.NewControllerRef(job, batchv1.SchemeGroupVersion.WithKind("Job"))}
	w.create(pod)
	w.setStatus(pod, status)
	return pod
}

func (w *world) setStatus(pod *corev1.Pod, status corev1.PodStatus) {
	w.Helper()
	status.QOSClass = pod.Status.QOSClass
	pod.Status = *status.DeepCopy()
	for i := range pod.Status.ContainerStatuses {
		container := &pod.Status.ContainerStatuses[i]
		container.Name, container.Image = pod.Spec.Containers[0].Name, pod.Spec.Containers[0].Image
	}
	w.must(server.Client.Status().Update(w.Context(), pod))
}

// report writes the record as the coordinator of the solve's current attempt would.
func (w *world) report(solve *v1alpha1.TSPSolve, progress coordinator.Progress, memoryCase ...byte) {
	w.Helper()
	contents := record.Contents{
		Summary: record.Summary{Run: runID(solve), Attempt: int(solve.Status.Attempt), Instance: record.Instance{Cities: 4}, IslandBytes: 70e6},
		Result:  coordinator.Result{Progress: progress, Tour: tsp.Identity(4)},
		Case:    memoryCase,
	}
	w.must(retry.RetryOnConflict(retry.DefaultRetry, func() error {
		stored := await(w, recordName(solve), &corev1.ConfigMap{})
		_, err := record.Write(stored, contents)
		w.must(err)
		return server.Client.Update(w.Context(), stored)
	}))
}

func best(length int64) coordinator.Progress {
	return coordinator.Progress{HasTour: true, BestLength: length, Elapsed: 30 * time.Second}
}

func ended(length int64, reason coordinator.StopReason) coordinator.Progress {
	progress := best(length)
	progress.StopReason = reason
	return progress
}

// attempt is the Jobs and the pods of one attempt.
type attempt struct {
	coordinatorJob, islandsJob *batchv1.Job
	coordinator                *corev1.Pod
	islands                    []*corev1.Pod
}

// run takes a solve's current attempt to Running, with a best length.
func (w *world) run(solve *v1alpha1.TSPSolve, length int64) (c attempt) {
	w.Helper()
	c.coordinatorJob = w.awaitCoordinator(solve)
	c.coordinator = w.startPod(c.coordinatorJob, 0, running(time.Now()))
	w.report(solve, best(length))
	if solve.Spec.Islands > 1 {
		c.islandsJob = await(w, islandsName(solve), &batchv1.Job{})
		for index := range int(solve.Spec.Islands) {
			c.islands = append(c.islands, w.startPod(c.islandsJob, index, running(time.Now())))
		}
	}
	w.awaitStatus(solve, "all islands", func(s v1alpha1.TSPSolveStatus) bool {
		return s.Phase == v1alpha1.PhaseRunning && s.Islands.Active == solve.Spec.Islands && s.BestLength != nil && *s.BestLength == float64(length)
	})
	return c
}

// collect deletes an attempt's pods, each once its Job has gone.
func (w *world) collect(c attempt) {
	w.Helper()
	if c.islandsJob != nil {
		w.awaitGone(c.islandsJob.Name, &batchv1.Job{})
	}
	for _, pod := range c.islands {
		w.delete(pod)
	}
	w.awaitGone(c.coordinatorJob.Name, &batchv1.Job{})
	w.delete(c.coordinator)
}

// finish takes a solve to Succeeded with no pod, as a tiny instance would go.
func (w *world) finish(solve *v1alpha1.TSPSolve, memoryCase ...byte) {
	w.Helper()
	w.awaitCoordinator(solve)
	w.report(solve, ended(100, coordinator.Converged), memoryCase...)
	w.awaitPhase(solve, v1alpha1.PhaseSucceeded)
}

func wantText(t testing.TB, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q lacks %q", text, part)
		}
	}
}
