package tspsolve

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	authorizationv1 "k8s.io/api/authorization/v1"
	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	rbacv1 "k8s.io/api/rbac/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/yaml"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/internal/test/testenv"
)

func TestADeletedChildComesBack(t *testing.T) {
	w := newWorld(t)
	solve := w.submit("pruned", twoIslands)
	c := w.run(solve, 8000)
	for _, child := range []client.Object{
		await(w, recordName(solve), &corev1.ConfigMap{}),
		await(w, coordinatorName(solve), &rbacv1.Role{}),
		await(w, coordinatorName(solve), &rbacv1.RoleBinding{}),
		c.islandsJob,
		c.coordinatorJob,
	} {
		old := child.GetUID()
		w.delete(child)
		if isJob(child) {
			w.must(server.Client.DeleteAllOf(t.Context(), &corev1.Pod{}, client.InNamespace(w.namespace), client.MatchingLabels{batchv1.JobNameLabel: child.GetName()}))
		}
		if await(w, child.GetName(), child).GetUID() == old {
			t.Fatalf("%s was not deleted", kindOf(child))
		}
		w.awaitStatus(solve, "the same attempt and length", func(s v1alpha1.TSPSolveStatus) bool { return s.Attempt == 1 && *s.BestLength == 8000 })
		w.report(solve, best(8000))
	}
}

func TestLosingItsAddressOrItsTokenReplacesThePods(t *testing.T) {
	for _, child := range []client.Object{&corev1.Service{}, &corev1.ServiceAccount{}} {
		t.Run(kindOf(child), func(t *testing.T) {
			w := newWorld(t)
			solve := w.submit("cut", twoIslands)
			c := w.run(solve, 8000)
			w.delete(await(w, coordinatorName(solve), child))
			w.awaitAttempt(solve, 2)
			w.collect(c)
			if w.run(solve, 8000); solve.Status.Run != 1 {
				t.Errorf("run %d, want the first to go on", solve.Status.Run)
			}
		})
	}
}

func TestADeletedSecretIsReplacedOnceAPodNeedsIt(t *testing.T) {
	w := newWorld(t)
	solve := w.submit("keyless", twoIslands)
	c := w.run(solve, 8000)
	w.delete(await(w, keyName(solve), &corev1.Secret{}))
	w.delete(c.islands[0])
	c.islands[0] = w.startPod(c.islandsJob, 0, waitingFor("ContainerCreating", time.Now().Add(-startTime)))
	w.awaitAttempt(solve, 2)
	w.collect(c)
	await(w, keyName(solve), &corev1.Secret{})
}

func TestAPodThatItsJobWouldWaitForIsLetGo(t *testing.T) {
	w := newWorld(t)
	solve := w.submit("held", twoIslands)
	c := w.run(solve, 8000)
	evicted, onLostNode := c.islands[0], c.islands[1]
	for _, pod := range c.islands {
		pod.Finalizers = []string{batchv1.JobTrackingFinalizer}
		w.must(server.Client.Update(t.Context(), pod))
	}
	w.setStatus(evicted, crashed(143, "Error", ""))
	w.delete(evicted)
	w.awaitGone(evicted.Name, &corev1.Pod{})

	// No kubelet serves this node, so nothing else would ever end the pod.
	w.must(server.Client.SubResource("binding").Create(t.Context(), onLostNode, &corev1.Binding{Target: corev1.ObjectReference{Name: "lost"}}))
	w.must(server.Client.Delete(t.Context(), onLostNode, client.GracePeriodSeconds(1)))
	w.awaitGone(onLostNode.Name, &corev1.Pod{})
	wantText(t, w.awaitCondition(solve, v1alpha1.ConditionReconciling, v1alpha1.ReasonRestarting), "No island is running")
	if job := await(w, c.islandsJob.Name, &batchv1.Job{}); job.UID != c.islandsJob.UID {
		t.Fatal("the loss of their pods cost the islands their Job")
	}
}

func TestDefaultRequestsPassALimitRange(t *testing.T) {
	for name, item := range map[string]string{
		"a default":       `{type: Container, default: {cpu: 200m, memory: 64Mi}}`,
		"a minimum":       `{type: Container, min: {cpu: 100m, memory: 256Mi}}`,
		"a maximum":       `{type: Container, max: {cpu: 40m, memory: 100Mi}}`,
		"a ratio":         `{type: Container, default: {cpu: 1, memory: 1Gi}, maxLimitRequestRatio: {cpu: 3, memory: 2}}`,
		"a pod's minimum": `{type: Pod, min: {cpu: 300m}}`,
	} {
		t.Run(name, func(t *testing.T) {
			w := newWorld(t)
			limits := &corev1.LimitRange{ObjectMeta: metav1.ObjectMeta{Name: "limits"}}
			w.must(yaml.UnmarshalStrict([]byte("limits: ["+item+"]"), &limits.Spec))
			w.create(limits)
			w.startManager(testOptions)
			// The API server's own admission judges each pod.
			w.run(w.submit("several", twoIslands), 8000)
			w.startPod(w.awaitCoordinator(w.submit("one", `{instance: {tsplib: berlin52}}`)), 0, running(time.Now()))
		})
	}
}

func TestAnObjectWithAChildsNameIsLeftAlone(t *testing.T) {
	named := func(name string) metav1.ObjectMeta { return metav1.ObjectMeta{Name: name} }
	for _, foreign := range []client.Object{
		&corev1.ConfigMap{ObjectMeta: named("clash-record"), Data: map[string]string{"precious": "yes"}},
		&corev1.ServiceAccount{ObjectMeta: named("clash-1-coordinator")},
		&rbacv1.Role{ObjectMeta: named("clash-1-coordinator")},
		&corev1.Service{ObjectMeta: named("clash-1-coordinator"), Spec: corev1.ServiceSpec{Ports: []corev1.ServicePort{{Port: 80}}}},
	} {
		t.Run(kindOf(foreign), func(t *testing.T) {
			w := newWorld(t)
			foreign.SetLabels(map[string]string{v1alpha1.LabelManagedBy: v1alpha1.ManagedBy})
			w.create(foreign)
			version := foreign.GetResourceVersion()
			solve := w.submit("clash", twoIslands)
			wantText(t, w.awaitCondition(solve, v1alpha1.ConditionStalled, v1alpha1.ReasonNameConflict), kindOf(foreign), foreign.GetName())
			if await(w, foreign.GetName(), foreign).GetResourceVersion() != version {
				t.Error("it was changed")
			}
			w.delete(foreign)
			w.awaitCondition(solve, v1alpha1.ConditionStalled, "")
			w.awaitCoordinator(solve)
		})
	}
}

func TestASolveMadeAgainWaitsForItsNamesakesChildren(t *testing.T) {
	w := newWorld(t)
	first := w.submit("again", twoIslands)
	w.finish(first)
	w.awaitGone(coordinatorName(first), &corev1.ServiceAccount{})
	w.delete(first)

	second := w.submit("again", twoIslands)
	w.awaitAttempt(second, 1)
	time.Sleep(writeInterval + time.Second)
	if w.awaitCondition(second, v1alpha1.ConditionReconciling, v1alpha1.ReasonLoadingInstance); second.Status.BestLength != nil {
		t.Error("it took over its namesake's result")
	}
	w.delete(await(w, recordName(first), &corev1.ConfigMap{}))
	w.awaitCoordinator(second)
}

func TestAMissingConfigMapIsExplainedUntilItAppears(t *testing.T) {
	w := newWorld(t)
	solve := w.submit("early", `{instance: {configMapRef: {name: stops, key: stops.csv}}}`)
	wantText(t, w.awaitCondition(solve, v1alpha1.ConditionStalled, v1alpha1.ReasonConfigMapMissing), `"stops"`, "Create it")
	w.awaitEvent(solve, corev1.EventTypeWarning, v1alpha1.ReasonConfigMapMissing)

	stops := &corev1.ConfigMap{ObjectMeta: metav1.ObjectMeta{Name: "stops"}}
	w.create(stops)
	testenv.Eventually(t, func() error {
		if message := w.awaitCondition(solve, v1alpha1.ConditionStalled, v1alpha1.ReasonConfigMapMissing); !strings.Contains(message, `no key "stops.csv"`) {
			return fmt.Errorf("the message is %q", message)
		}
		return nil
	})
	stops.BinaryData = map[string][]byte{"stops.csv": []byte("1,2")}
	w.must(server.Client.Update(t.Context(), stops))
	w.awaitCondition(solve, v1alpha1.ConditionStalled, "")
	w.awaitCoordinator(solve)
}

func TestAURLWaitsForTheAdminsConsent(t *testing.T) {
	w := newWorld(t)
	w.startManager(Options{Image: "atoll:1"})
	solve := w.submit("remote", `{instance: {url: "https://example.invalid/stops.csv"}}`)
	w.awaitCondition(solve, v1alpha1.ConditionStalled, v1alpha1.ReasonURLDisabled)
	w.startManager(testOptions)
	w.awaitCoordinator(solve)
}

func TestAJobsRefusedPodIsExplainedUntilItHasOne(t *testing.T) {
	w := newWorld(t)
	solve := w.submit("rationed", twoIslands)
	job := w.awaitCoordinator(solve)
	w.create(&corev1.Event{
		ObjectMeta:     metav1.ObjectMeta{Name: "refusal"},
		InvolvedObject: corev1.ObjectReference{Kind: "Job", Namespace: w.namespace, Name: job.Name, UID: job.UID},
		Reason:         "FailedCreate", Message: overQuota, LastTimestamp: metav1.Now(),
	})
	wantText(t, w.awaitCondition(solve, v1alpha1.ConditionReconciling, v1alpha1.ReasonQuotaExceeded), "exceeded quota: small", "Raise the quota")
	w.awaitEvent(solve, corev1.EventTypeWarning, v1alpha1.ReasonQuotaExceeded)
	w.startPod(job, 0, running(time.Now()))
	w.awaitCondition(solve, v1alpha1.ConditionReconciling, v1alpha1.ReasonLoadingInstance)
}

func TestPodSettingsThatTheServerRefusesAreExplained(t *testing.T) {
	w := newWorld(t)
	solve := w.submit("typo", `{instance: {tsplib: berlin52}, pods: {nodeSelector: {"not a label": x}}}`)
	wantText(t, w.awaitCondition(solve, v1alpha1.ConditionStalled, v1alpha1.ReasonCreateRefused), "not a label", "spec.pods")
	w.edit(solve, `{pods: null}`)
	w.awaitCondition(solve, v1alpha1.ConditionStalled, "")
	w.awaitCoordinator(solve)
}

func TestMendingTheOperatorsImageMendsItsSolves(t *testing.T) {
	w := newWorld(t)
	solve := w.submit("imageless", twoIslands)
	w.startPod(w.awaitCoordinator(solve), 0, waitingFor("ImagePullBackOff", time.Now()))
	wantText(t, w.awaitCondition(solve, v1alpha1.ConditionStalled, v1alpha1.ReasonImagePullFailed), testOptions.Image, "--image")

	w.startManager(Options{Image: "atoll:2"})
	w.awaitAttempt(solve, 2)
	if image := w.awaitCoordinator(solve).Spec.Template.Spec.Containers[0].Image; image != "atoll:2" {
		t.Errorf("the new coordinator runs %s", image)
	}
}

func TestTheCoordinatorMayWriteItsRecordAlone(t *testing.T) {
	w := newWorld(t)
	solve := w.submit("fenced", twoIslands)
	account := w.awaitCoordinator(solve).Spec.Template.Spec.ServiceAccountName
	may := func(verb, resource, name string) bool {
		review := &authorizationv1.SubjectAccessReview{Spec: authorizationv1.SubjectAccessReviewSpec{
			User:               "system:serviceaccount:" + w.namespace + ":" + account,
			ResourceAttributes: &authorizationv1.ResourceAttributes{Namespace: w.namespace, Verb: verb, Resource: resource, Name: name},
		}}
		w.must(server.Client.Create(t.Context(), review))
		return review.Status.Allowed
	}
	testenv.Eventually(t, func() error {
		if !may("update", "configmaps", "fenced-record") {
			return errors.New("it may not write its record")
		}
		return nil
	})
	for _, request := range [][3]string{
		{"update", "configmaps", "other-record"}, {"get", "configmaps", "other-record"}, {"create", "configmaps", ""},
		{"delete", "configmaps", "fenced-record"}, {"update", "configmaps", citiesName(solve)},
		{"get", "secrets", keyName(solve)}, {"create", "pods", ""},
	} {
		if may(request[0], request[1], request[2]) {
			t.Errorf("it may %v", request)
		}
	}
}
