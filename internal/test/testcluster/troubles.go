package testcluster

import (
	"errors"
	"fmt"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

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
// the nodes lack, which spares the other tests' pods. Its pull policy is Never,
// so that no registry is asked.
func missingImage(ns *Namespace) (*v1alpha1.TSPSolve, func()) {
	image := "localhost/absent:" + ns.Name
	ns.MutatePods(fmt.Sprintf(`[JSONPatch{op: "add", path: "/spec/containers/0/image", value: %q},
		JSONPatch{op: "add", path: "/spec/containers/0/imagePullPolicy", value: "Never"}]`, image))
	manager := ns.Managers(1)[0]
	return ns.Draft("troubled", smallGrid), func() {
		OnEveryNode(ns.t, "ctr", "images", "tag", manager.Status.ContainerStatuses[0].Image, image)
		ns.t.Cleanup(func() { OnEveryNode(ns.t, "ctr", "images", "remove", image) })
	}
}

func noSuchNode(ns *Namespace) (*v1alpha1.TSPSolve, func()) {
	solve := ns.Draft("troubled", smallGrid, `pods: {nodeSelector: {disk: quantum}}`)
	return solve, func() { ns.Patch(solve, `{"spec": {"pods": {"nodeSelector": null}}}`) }
}

func fullQuota(ns *Namespace) (*v1alpha1.TSPSolve, func()) {
	ns.SetQuota(corev1.ResourcePods, "0")
	return ns.Draft("troubled", smallGrid), func() { ns.SetQuota(corev1.ResourcePods, "10") }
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
	for _, kind := range []string{v1alpha1.ConditionStalled, v1alpha1.ConditionDegraded, v1alpha1.ConditionReconciling} {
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
