package variants_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/atoll-tsp/atoll/internal/test/testinstance"
	"github.com/atoll-tsp/atoll/solver"
	"github.com/atoll-tsp/atoll/solver/evolve"
	"github.com/atoll-tsp/atoll/solver/tsp"
	"github.com/atoll-tsp/atoll/solver/variants/internal/gatest"
)

// awkward returns degenerate shapes of several sizes, and every mix of costs, route and fixed edges.
func awkward() map[string]tsp.Definition {
	defs := map[string]tsp.Definition{}
	for name, at := range map[string]func(i float64) tsp.Point{
		"one place":    func(float64) tsp.Point { return tsp.Point{X: 7, Y: 7} },
		"two places":   func(i float64) tsp.Point { return tsp.Point{X: 9 * math.Mod(i, 2)} },
		"a line":       func(i float64) tsp.Point { return tsp.Point{Y: math.Mod(7*i, 31)} },
		"1e12 across":  func(i float64) tsp.Point { return tsp.Point{X: 1e12 * math.Cos(i), Y: 1e12 * math.Sin(i)} },
		"1e12 distant": func(i float64) tsp.Point { return tsp.Point{X: 1e12 + math.Mod(7*i, 31), Y: i - 1e12} },
	} {
		for _, n := range []int{1, 2, 3, 4, 5, 24} {
			def := tsp.Definition{Metric: tsp.Euclidean2D}
			for i := range n {
				def.Points = append(def.Points, at(float64(i)))
			}
			defs[fmt.Sprintf("%s/%d cities", name, n)] = def
		}
	}
	for _, n := range []int{4, 7} {
		for costs, def := range map[string]tsp.Definition{"plane": gatest.Plane(n), "asymmetric": gatest.OneWay(n)} {
			for name, route := range gatest.Routes() {
				def.Route, def.Fixed = route, nil
				defs[fmt.Sprintf("%s/%s/%d cities", costs, name, n)] = def
				def.Fixed = []tsp.Edge{{From: 2, To: 0}, {From: 3, To: 1}}
				defs[fmt.Sprintf("%s/%s/%d cities/fixed edges", costs, name, n)] = def
			}
		}
	}
	return defs
}

// refusal returns words of the reason that a variant must give, or "" if it must solve the instance.
func refusal(variant string, in *tsp.Instance) string {
	switch {
	case variant == "Insular" && !in.Symmetric():
		return "asymmetric costs"
	case variant == "Window" && !in.Geometric():
		return "coordinates"
	case variant != "EAX" && variant != "Insular" && len(in.Fixed) > 0:
		return "fixed edges"
	}
	return ""
}

func TestAwkwardInstancesAreSolvedOrRefusedWithAReason(t *testing.T) {
	eachVariant(t, func(t *testing.T, name string, variant evolve.Variant) {
		for shape, def := range awkward() {
			t.Run(shape, func(t *testing.T) {
				in := testinstance.New(t, def)
				ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
				defer cancel()
				r, err := solver.Solve(ctx, in, solver.Config{Variant: variant, NoBound: true, Stop: solver.Stop{Generations: 20}})
				if want := refusal(name, in); want != "" {
					if !errors.Is(err, solver.ErrConfig) || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), name) {
						t.Fatalf("the error is %v, want one that names %s and %s", err, name, want)
					}
					return
				}
				if err := errors.Join(err, in.Check(r.Tour)); err != nil || r.StopReason == "" || r.Dropped != 0 {
					t.Fatalf("it ended as %+v with the error %v", r.Progress, err)
				}
				gatest.CheckSolution(t, in, evolve.Solution{Tour: r.Tour, Length: r.BestLength})
				if in.Size() <= 3 || name == "EAX" && in.Size() <= 7 {
					if want := testinstance.Shortest(in); r.BestLength != want {
						t.Errorf("the length is %d, and the optimum %d", r.BestLength, want)
					}
				}
			})
		}
	})
}
