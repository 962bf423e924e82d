package solver_test

import (
	"context"
	"slices"
	"testing"
	"time"

	"github.com/atoll-tsp/atoll/solver"
	"github.com/atoll-tsp/atoll/solver/coordinator"
	"github.com/atoll-tsp/atoll/solver/island"
	"github.com/atoll-tsp/atoll/solver/variants/eax"
)

const divided = 10_000

var smallEAX = eax.Settings{PopulationSize: 3}

func TestOneIslandRepeatsItselfOnRegions(t *testing.T) {
	in := scatter(t, divided)
	run := func(threads int) solver.Result {
		return solve(t.Context(), t, in, solver.Config{Variant: smallEAX, Threads: threads, NoBound: true, Stop: solver.Stop{Generations: 400}})
	}
	first := run(1)
	if first.StopReason != solver.GenerationLimit || first.Generations != 400 || len(first.History) < 3 || !slices.Equal(run(3).Tour, first.Tour) {
		t.Errorf("ended as %+v, and three threads must give the same tour", first.Progress)
	}
}

func TestIslandsShareRegionsUntilTheyConverge(t *testing.T) {
	r := solve(t.Context(), t, scatter(t, divided), solver.Config{Variant: smallEAX, Islands: 4, Threads: 2, NoBound: true})
	if r.StopReason != solver.Converged || r.UsefulIslands != 8 || r.Migrations < 9 || r.BestLength >= r.History[0].Length {
		t.Errorf("ended as %+v", r.Progress)
	}
}

func TestADividedSolveHasItsFirstTourHoweverSoonItEnds(t *testing.T) {
	in := scatter(t, divided)
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	for ctx, want := range map[context.Context]solver.StopReason{ended: "", t.Context(): solver.TimeLimit} {
		cfg := solver.Config{Islands: 3, NoBound: true}
		if want != "" {
			cfg.Stop.TimeLimit = time.Millisecond
		}
		// The optimum is about 720,000.
		if r := solve(ctx, t, in, cfg); r.StopReason != want || r.BestLength > 770_000 {
			t.Errorf("ended as %+v", r.Progress)
		}
	}
}

func TestADividedSolveCarriesOnFromItsResult(t *testing.T) {
	in, cfg := scatter(t, divided), solver.Config{Variant: smallEAX, NoBound: true, Stop: solver.Stop{Generations: 200}}
	first := solve(t.Context(), t, in, cfg)
	cfg.Stop.Generations = 600
	r, err := solver.Coordinate(t.Context(), in, cfg, &first, func(ctx context.Context, c *coordinator.Coordinator) error {
		_ = island.Run(ctx, c, island.Config{Variant: smallEAX})
		return nil
	})
	if err != nil || r.Generations != 600 || r.BestLength >= first.BestLength || in.Length(r.Tour) != r.BestLength {
		t.Errorf("from %d it came to %+v, error %v", first.BestLength, r.Progress, err)
	}
}

func TestIslandsWithAllCitiesStillSolveALargeInstance(t *testing.T) {
	in, cfg := scatter(t, divided), solver.Config{Variant: smallEAX, Islands: 2, NoBound: true}
	cfg.Migration.Topology = solver.None
	isolated := solve(t.Context(), t, in, cfg)

	// A link of a program's own carries no leases.
	cfg.Islands, cfg.Migration.Topology = 1, ""
	linked, err := solver.Coordinate(t.Context(), in, cfg, nil, func(ctx context.Context, c *coordinator.Coordinator) error {
		_ = island.Run(ctx, struct{ island.Link }{c}, island.Config{Instance: in, Variant: smallEAX})
		return nil
	})
	for _, r := range []solver.Result{isolated, linked} {
		if err != nil || r.StopReason != solver.Converged || in.Check(r.Tour) != nil || r.BestLength >= r.History[0].Length {
			t.Errorf("ended as %+v, error %v", r.Progress, err)
		}
	}
}

func TestAnIslandsFootprintFollowsItsRegionsAndNotTheInstance(t *testing.T) {
	footprint := func(cities int, cfg solver.Config) int64 {
		bytes, divided := cfg.IslandFootprint(scatter(t, cities))
		if divided != (cfg.Migration.Topology != solver.None) {
			t.Errorf("%d cities are divided: %t", cities, divided)
		}
		return bytes
	}
	one, isolated := footprint(40_000, solver.Config{}), solver.Config{Islands: 2, Migration: solver.Migration{Topology: solver.None}}
	if footprint(90_000, solver.Config{}) != one || footprint(90_000, solver.Config{Threads: 3}) != 3*one || footprint(90_000, isolated) <= one {
		t.Errorf("one thread needs %d bytes", one)
	}
}
