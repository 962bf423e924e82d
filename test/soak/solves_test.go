//go:build e2e

package soak

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/internal/test/testinstance"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

// A solve is what the soak knows of a TSPSolve.
type solve struct {
	name   string
	cities *tsp.Instance
	// stored is the length of the tour that was last seen in the record.
	stored float64
	kills  int
}

// frugal lets a few searches share two cores with the cluster.
const frugal = `pods: {resources: {limits: {cpu: 80m}}}`

func (s *soak) planSolves(random *rand.Rand) {
	for due := time.Duration(0); due < *duration; due += solveInterval {
		name := fmt.Sprintf("solve-%d", due/solveInterval)
		text, cities := s.scatter(random, 200+random.IntN(1800))
		// No tour meets the target, so only the time limit ends a solve. PMX is still
		// improving then, so a lost tour would not be found again at once.
		spec := fmt.Sprintf(`{instance: {inline: %q}, islands: %d, algorithm: {variant: %s, populationSize: 20}, stop: {timeLimit: %v, targetLength: 1}}`,
			text, 1+random.IntN(3), pick(random, []string{"EAX", "PMX"}), between(random, 30, 50))
		s.at(due, func() {
			s.ns.Solve(name, spec, frugal)
			s.solves = append(s.solves, &solve{name: name, cities: cities, stored: math.Inf(1)})
			s.log("created " + name)
		})
	}
}

// scatter returns random cities, as a file and as an instance.
func (s *soak) scatter(random *rand.Rand, count int) (string, *tsp.Instance) {
	var file strings.Builder
	fmt.Fprintf(&file, "TYPE: TSP\nDIMENSION: %d\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n", count)
	points := make([]tsp.Point, count)
	for i := range points {
		points[i] = tsp.Point{X: float64(random.IntN(1e6)), Y: float64(random.IntN(1e6))}
		fmt.Fprintf(&file, "%d %.0f %.0f\n", i+1, points[i].X, points[i].Y)
	}
	return file.String(), testinstance.New(s.t, tsp.Definition{Metric: tsp.Euclidean2D, Points: points})
}

func (s *soak) solveNamed(name string) *solve {
	return s.solves[slices.IndexFunc(s.solves, func(solve *solve) bool { return solve.name == name })]
}

// live returns the solves that have not finished, and stops the soak at one that has failed.
func (s *soak) live() []v1alpha1.TSPSolve {
	var all v1alpha1.TSPSolveList
	s.ns.Must(s.ns.Client.List(s.t.Context(), &all))
	return slices.DeleteFunc(all.Items, func(solve v1alpha1.TSPSolve) bool {
		if solve.Status.Phase == v1alpha1.PhaseFailed {
			s.t.Fatalf("%s has failed: %+v", solve.Name, solve.Status.Conditions)
		}
		return solve.Status.Phase.Finished()
	})
}

// checkLiveSolves checks that status claims no better tour than is stored. It may lag behind.
func (s *soak) checkLiveSolves() {
	live := s.live()
	s.mostLive = max(s.mostLive, len(live))
	for _, object := range live {
		if best := object.Status.BestLength; best != nil {
			if stored := s.measureStoredTour(s.solveNamed(object.Name)); *best < stored {
				s.t.Errorf("status gives %s a best of %v, and its stored tour measures %v", object.Name, *best, stored)
			}
		}
	}
}

// measureStoredTour also checks that the tour is whole, as long as the record says,
// and no worse than before.
func (s *soak) measureStoredTour(solve *solve) float64 {
	record := s.ns.Record(solve.name)
	if err := solve.cities.Check(record.Tour); err != nil {
		s.t.Fatalf("the stored tour of %s: %v", solve.name, err)
	}
	length := solve.cities.Real(solve.cities.Length(record.Tour))
	if length != solve.cities.Real(record.BestLength) || length > solve.stored {
		s.t.Errorf("the stored tour of %s measures %v; its record says %v, and it was %v before", solve.name, length, record.BestLength, solve.stored)
	}
	solve.stored = length
	return length
}

// awaitResult holds a solve to what no fault may break. AwaitSuccess checks that
// no version of its status had a worse best than an earlier one.
func (s *soak) awaitResult(solve *solve) {
	object := s.ns.AwaitSuccess(solve.name)
	status := object.Status
	if stored := s.measureStoredTour(solve); stored != *status.BestLength {
		s.t.Errorf("status gives %s a best of %v, and its stored tour measures %v", solve.name, *status.BestLength, stored)
	}
	if status.Run != 1 {
		s.t.Errorf("%s ended in run %d: an edit did not carry on from the stored tours", solve.name, status.Run)
	}
	if limit := object.Spec.Stop.TimeLimit.Duration; status.StopReason != v1alpha1.StopTimeLimit || status.Elapsed.Duration < limit {
		s.t.Errorf("%s ended by %s after %v of its %v", solve.name, status.StopReason, status.Elapsed.Duration, limit)
	}
}
