package testcluster

import (
	"errors"
	"fmt"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
)

// Trouble is a way to hold a solve up, which the operator must explain.
type Trouble struct {
	// Reason is what the solve's conditions and events should give.
	Reason string
	// Advice is a piece of what they should say.
	Advice string
	// Prepare sets a trap in the namespace, and returns a solve, not yet created,
	// that will walk into it. After mend the solve succeeds.
	Prepare func(ns *Namespace) (solve *v1alpha1.TSPSolve, mend func())
}

// Troubles lists the common ways for a solve to be held up.
var Troubles = []Trouble{
	{v1alpha1.ReasonConfigMapMissing, "stops.csv", missingConfigMap},
	{v1alpha1.ReasonImagePullFailed, "--image", missingImage},
	{v1alpha1.ReasonUnschedulable, "spec.pods", noSuchNode},
	{v1alpha1.ReasonQuotaExceeded, "quota", fullQuota},
	{v1alpha1.ReasonOutOfMemory, "spec.pods.resources", tooLittleMemory},
}

const smallGrid = `instance: {generate: {shape: Grid, cities: 36}}`

func missingConfigMap(ns *Namespace) (*v1alpha1.TSPSolve, func()) {
	return ns.Draft("troubled", `instance: {configMapRef: {name: stops.csv, key: stops.csv}}`),
		func() { ns.Store("stops.csv", "x,y\n0,0\n3,4\n0,4\n3,0\n") }
}

// missingImage has an admission policy give the namespace's pods an image that
// the node lacks, which spares the other tests' pods. Its pull policy is Never,
// so that no registry is asked.
func missingImage(ns *Namespace) (*v1alpha1.TSPSolve, func()) {
	image := "localhost/absent:" + ns.Name
	policy := fmt.Sprintf(`
apiVersion: admissionregistration.k8s.io/v1
kind: MutatingAdmissionPolicy
metadata: {name: %[1]s}
spec:
  reinvocationPolicy: Never
  matchConstraints:
    namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: %[1]s}}
    resourceRules: [{apiGroups: [""], apiVersions: [v1], resources: [pods], operations: [CREATE]}]
  mutations:
    - patchType: JSONPatch
      jsonPatch:
        expression: |
          [JSONPatch{op: "add", path: "/spec/containers/0/image", value: "%[2]s"},
           JSONPatch{op: "add", path: "/spec/containers/0/imagePullPolicy", value: "Never"}]
---
apiVersion: admissionregistration.k8s.io/v1
kind: MutatingAdmissionPolicyBinding
metadata: {name: %[1]s}
spec: {policyName: %[1]s}
`, ns.Name, image)
	ns.Apply(policy)
	ns.t.Cleanup(func() { ns.Kubectl("delete", "mutatingadmissionpolicybinding,mutatingadmissionpolicy", ns.Name) })

	manager := ns.Managers(1)[0]
	ns.Eventually("the policy to take hold", func() error {
		probe := &corev1.Pod{ObjectMeta: metav1.ObjectMeta{Name: "probe"}, Spec: corev1.PodSpec{
			SecurityContext: manager.Spec.SecurityContext,
			Containers:      []corev1.Container{{Name: "probe", Image: "probe", SecurityContext: manager.Spec.Containers[0].SecurityContext}},
		}}
		if err := ns.Client.Create(ns.t.Context(), probe, client.DryRunAll); err != nil || probe.Spec.Containers[0].Image == image {
			return err
		}
		return errors.New("a new pod keeps its image")
	})
	return ns.Draft("troubled", smallGrid), func() {
		OnNode(ns.t, "ctr", "images", "tag", manager.Status.ContainerStatuses[0].Image, image)
		ns.t.Cleanup(func() { OnNode(ns.t, "ctr", "images", "remove", image) })
	}
}

func noSuchNode(ns *Namespace) (*v1alpha1.TSPSolve, func()) {
	solve := ns.Draft("troubled", smallGrid, `pods: {nodeSelector: {disk: quantum}}`)
	return solve, func() { ns.Patch(solve, `{"spec": {"pods": {"nodeSelector": null}}}`) }
}

// fullQuota has room for the coordinator alone.
func fullQuota(ns *Namespace) (*v1alpha1.TSPSolve, func()) {
	quota := &corev1.ResourceQuota{
		ObjectMeta: metav1.ObjectMeta{Name: "one-pod"},
		Spec:       corev1.ResourceQuotaSpec{Hard: corev1.ResourceList{corev1.ResourcePods: resource.MustParse("1")}},
	}
	ns.Must(ns.Client.Create(ns.t.Context(), quota))
	ns.Eventually("the quota to take hold", func() error {
		if err := ns.Get(quota.Name, quota); err != nil || len(quota.Status.Used) > 0 {
			return err
		}
		return errors.New("its use is not yet counted")
	})
	return ns.Draft("troubled", smallGrid), func() { ns.Patch(quota, `{"spec": {"hard": {"pods": "10"}}}`) }
}

// tooLittleMemory lets an island start, but not build its population.
func tooLittleMemory(ns *Namespace) (*v1alpha1.TSPSolve, func()) {
	solve := ns.Draft("troubled", `
instance: {generate: {cities: 2000}}
algorithm: {variant: PMX, populationSize: 10000}
stop: {generations: 1, targetLength: 1}
pods: {resources: {limits: {memory: 32Mi}}}`)
	return solve, func() { ns.Patch(solve, `{"spec": {"pods": {"resources": {"limits": null}}}}`) }
}

// Diagnosis returns the condition in which a solve gives a reason for being held
// up, or nil.
func Diagnosis(solve *v1alpha1.TSPSolve, reason string) *metav1.Condition {
	for _, kind := range []string{v1alpha1.ConditionStalled, v1alpha1.ConditionDegraded} {
		if c := Condition(solve, kind); c.Status == metav1.ConditionTrue && c.Reason == reason {
			return &c
		}
	}
	return nil
}

// AwaitDiagnosis waits until a solve has given a reason for being held up, and
// returns the first version that did.
func (ns *Namespace) AwaitDiagnosis(name, reason string) Sighting {
	ns.t.Helper()
	var first Sighting
	ns.Eventually("the diagnosis "+reason, func() error {
		last := errors.New("the solve has not been seen")
		for _, first = range ns.Sightings(name) {
			if Diagnosis(first.TSPSolve, reason) != nil {
				return nil
			}
			last = errors.New(brief(first.TSPSolve))
		}
		return last
	})
	return first
}
