// Package gatest holds what the tests of the papers' variants share.
package gatest

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/atoll-tsp/atoll/internal/test/testinstance"
	"github.com/atoll-tsp/atoll/solver/evolve"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

// Dice returns a random source that is the same on every run.
func Dice() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

// Plane returns cities scattered so widely that two tours are seldom equally long.
func Plane(n int) tsp.Definition {
	random, def := Dice(), tsp.Definition{Metric: tsp.Euclidean2D}
	for range n {
		def.Points = append(def.Points, tsp.Point{X: 1e6 * random.Float64(), Y: 1e6 * random.Float64()})
	}
	return def
}

// OneWay returns asymmetric costs, with many ties and some below zero.
func OneWay(n int) tsp.Definition {
	random, def := Dice(), tsp.Definition{Metric: tsp.Explicit}
	for range n * n {
		def.Matrix = append(def.Matrix, random.Int64N(50)-10)
	}
	return def
}

// Routes returns every kind of route through four cities or more.
func Routes() map[string]tsp.Route {
	return map[string]tsp.Route{
		"round trip":    {},
		"open":          {Open: true},
		"start":         {Open: true, HasStart: true, Start: 2},
		"end":           {Open: true, HasEnd: true, End: 1},
		"start and end": {Open: true, HasStart: true, Start: 2, HasEnd: true, End: 1},
	}
}

// EachInstance runs a test on several sizes, kinds of cost and routes.
func EachInstance(t *testing.T, test func(t *testing.T, in *tsp.Instance)) {
	for _, n := range []int{4, 5, 9, 33} {
		for _, def := range []tsp.Definition{Plane(n), OneWay(n)} {
			for name, route := range Routes() {
				def.Route = route
				t.Run(fmt.Sprint(n, "/", def.Metric, "/", name), func(t *testing.T) { test(t, testinstance.New(t, def)) })
			}
		}
	}
}

// Env returns the surroundings of a lone island.
func Env(in *tsp.Instance) evolve.Env {
	return evolve.Env{Instance: in, Seed: 1, Threads: 1, Islands: 1}
}

// Tour converts the papers' cities, which are numbered from 1.
func Tour(cities ...tsp.City) tsp.Tour {
	tour := make(tsp.Tour, len(cities))
	for i, c := range cities {
		tour[i] = c - 1
	}
	return tour
}

// Shuffled returns n cities in a random order.
func Shuffled(n int, random *rand.Rand) (tour tsp.Tour) {
	for _, c := range random.Perm(n) {
		tour = append(tour, tsp.City(c))
	}
	return tour
}

// Measurer is an instance, or a circuit made of one.
type Measurer interface {
	Size() int
	Length(tsp.Tour) int64
}

// CheckSolution fails the test unless a solution is a permutation with its true length.
func CheckSolution(t testing.TB, m Measurer, s evolve.Solution) {
	t.Helper()
	if !slices.Equal(slices.Sorted(slices.Values(s.Tour)), tsp.Identity(m.Size())) {
		t.Fatalf("%v is not a permutation of %d cities", s.Tour, m.Size())
	}
	if length := m.Length(s.Tour); length != s.Length {
		t.Fatalf("%v measures %d, and is said to measure %d", s.Tour, length, s.Length)
	}
}

// Equal fails the test unless two lists are the same.
func Equal[S ~[]E, E comparable](t testing.TB, what string, got, want S) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Fatalf("%s is %v, want %v", what, got, want)
	}
}
