package testcluster

import (
	"errors"
	"fmt"
	"math"
	"slices"

	corev1 "k8s.io/api/core/v1"
	eventsv1 "k8s.io/api/events/v1"
	"k8s.io/apimachinery/pkg/api/meta"
	"k8s.io/apimachinery/pkg/api/resource"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/yaml"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/controllers/record"
)

// Draft returns a solve whose spec is the pieces of YAML laid over one another.
// Its pods request next to no CPU, so that many tests fit on one small node.
func (ns *Namespace) Draft(name string, spec ...string) *v1alpha1.TSPSolve {
	ns.t.Helper()
	solve := &v1alpha1.TSPSolve{ObjectMeta: metav1.ObjectMeta{Name: name}}
	solve.Spec.Pods.Resources.Requests.CPU = new(resource.MustParse("10m"))
	solve.Spec.Pods.CoordinatorResources.Requests.CPU = new(resource.MustParse("10m"))
	for _, piece := range spec {
		ns.Must(yaml.UnmarshalStrict([]byte(piece), &solve.Spec))
	}
	return solve
}

// Solve creates the Draft of the same arguments.
func (ns *Namespace) Solve(name string, spec ...string) *v1alpha1.TSPSolve {
	ns.t.Helper()
	solve := ns.Draft(name, spec...)
	ns.Must(ns.Client.Create(ns.t.Context(), solve))
	return solve
}

// Await waits until a solve's status is that of its spec and holds. It gives up
// at once on a solve that has ended otherwise.
func (ns *Namespace) Await(name, what string, holds func(*v1alpha1.TSPSolve) bool) *v1alpha1.TSPSolve {
	ns.t.Helper()
	solve := &v1alpha1.TSPSolve{}
	ns.Eventually(what, func() error {
		if err := ns.Get(name, solve); err != nil {
			return err
		}
		switch {
		case solve.Status.ObservedGeneration != solve.Generation:
			return errors.New("the operator has not seen the spec")
		case holds(solve):
			return nil
		case solve.Status.Phase.Finished():
			ns.t.Fatalf("%s ended while waiting for %s: %s", name, what, brief(solve))
		}
		return errors.New(brief(solve))
	})
	return solve
}

func brief(solve *v1alpha1.TSPSolve) string {
	ready := Condition(solve, v1alpha1.ConditionReady)
	return fmt.Sprintf("%s, %s: %s", solve.Status.Phase, ready.Reason, ready.Message)
}

// Condition returns one of a solve's conditions, or a zero one.
func Condition(solve *v1alpha1.TSPSolve, kind string) metav1.Condition {
	if condition := meta.FindStatusCondition(solve.Status.Conditions, kind); condition != nil {
		return *condition
	}
	return metav1.Condition{}
}

// AwaitPhase waits until a solve is in a phase.
func (ns *Namespace) AwaitPhase(name string, phase v1alpha1.Phase) *v1alpha1.TSPSolve {
	ns.t.Helper()
	return ns.Await(name, "phase "+string(phase), func(s *v1alpha1.TSPSolve) bool { return s.Status.Phase == phase })
}

// AwaitSuccess waits until a solve has succeeded, and checks that its best length
// never worsened within a run.
func (ns *Namespace) AwaitSuccess(name string) *v1alpha1.TSPSolve {
	ns.t.Helper()
	solve := ns.AwaitPhase(name, v1alpha1.PhaseSucceeded)
	ns.Eventually("the watch to catch up", func() error {
		if !slices.ContainsFunc(ns.Sightings(name), func(s Sighting) bool {
			return s.Generation == solve.Generation && s.Status.Run == solve.Status.Run && s.Status.Phase == v1alpha1.PhaseSucceeded
		}) {
			return errors.New("it has not delivered the success")
		}
		return nil
	})
	best := math.Inf(1)
	for _, s := range ns.Sightings(name) {
		if s.UID != solve.UID || s.Status.Run != solve.Status.Run {
			continue
		}
		length := math.Inf(1)
		if s.Status.BestLength != nil {
			length = *s.Status.BestLength
		}
		if length > best {
			ns.t.Errorf("the best length of %s went from %v to %v (%s)", name, best, length, brief(s.TSPSolve))
		}
		best = length
	}
	return solve
}

// Record reads a solve's stored result.
func (ns *Namespace) Record(name string) record.Record {
	ns.t.Helper()
	solve, stored := &v1alpha1.TSPSolve{}, &corev1.ConfigMap{}
	ns.Must(ns.Get(name, solve))
	if solve.Status.ResultRef == nil {
		ns.t.Fatalf("%s has no resultRef: %s", name, brief(solve))
	}
	ns.Must(ns.Get(solve.Status.ResultRef.Name, stored))
	r, err := record.Read(stored)
	ns.Must(err)
	return r
}

// AwaitEvent waits for an event of the given reason on a solve.
func (ns *Namespace) AwaitEvent(name, reason string) eventsv1.Event {
	ns.t.Helper()
	var found eventsv1.Event
	ns.Eventually("an event "+reason, func() error {
		var events eventsv1.EventList
		ns.Must(ns.Client.List(ns.t.Context(), &events))
		for _, event := range events.Items {
			if event.Regarding.Kind == "TSPSolve" && event.Regarding.Name == name && event.Reason == reason {
				found = event
				return nil
			}
		}
		return fmt.Errorf("%s has none", name)
	})
	return found
}
