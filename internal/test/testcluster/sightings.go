package testcluster

import (
	"context"
	"slices"
	"sync"
	"time"

	"k8s.io/apimachinery/pkg/watch"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
)

// Sighting is one version of a solve, and when a watch delivered it.
type Sighting struct {
	At time.Time
	*v1alpha1.TSPSolve
}

// sightings holds every version of a namespace's solves, so that a test can
// judge states that polling would miss.
type sightings struct {
	mu     sync.Mutex
	byName map[string][]Sighting
}

// follow watches from before it returns until ctx ends, through any outage of the API server.
func (s *sightings) follow(ctx context.Context, c client.WithWatch, namespace string) error {
	open := func() (watch.Interface, error) {
		return c.Watch(ctx, &v1alpha1.TSPSolveList{}, client.InNamespace(namespace))
	}
	first, err := open()
	if err != nil {
		return err
	}
	go func() {
		for s.drain(first); ctx.Err() == nil; time.Sleep(pollInterval) {
			if next, err := open(); err == nil {
				s.drain(next)
			}
		}
	}()
	return nil
}

func (s *sightings) drain(w watch.Interface) {
	defer w.Stop()
	for event := range w.ResultChan() {
		if solve, ok := event.Object.(*v1alpha1.TSPSolve); ok {
			s.add(solve)
		}
	}
}

func (s *sightings) add(solve *v1alpha1.TSPSolve) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.byName == nil {
		s.byName = map[string][]Sighting{}
	}
	s.byName[solve.Name] = append(s.byName[solve.Name], Sighting{time.Now(), solve})
}

// Sightings returns the versions of a solve that have been seen, the oldest first.
func (ns *Namespace) Sightings(name string) []Sighting {
	ns.seen.mu.Lock()
	defer ns.seen.mu.Unlock()
	return slices.Clone(ns.seen.byName[name])
}
