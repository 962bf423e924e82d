// Package interruptions measures what suspends and kills cost a solve, on two
// idle cores, and writes the figures into docs/eax.md:
//
//	make bench-interruptions
//
// With TEST_FLAGS=-short it runs on a small setting, and only prints them.
package interruptions

import (
	"context"
	"flag"
	"fmt"
	"sync"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"

	"github.com/atoll-tsp/atoll/controllers/record"
	"github.com/atoll-tsp/atoll/hack/internal/manual"
	"github.com/atoll-tsp/atoll/internal/test/testinstance"
	"github.com/atoll-tsp/atoll/solver"
	"github.com/atoll-tsp/atoll/solver/coordinator"
	"github.com/atoll-tsp/atoll/solver/island"
	"github.com/atoll-tsp/atoll/solver/tsp"
	"github.com/atoll-tsp/atoll/solver/variants/eax"
)

// interruption is how a solve's processes end before the solve does.
type interruption int

const (
	untouched interruption = iota
	// suspended processes hand in what they have, as on SIGTERM.
	suspended
	// killed ones leave only what the record held while they searched.
	killed
)

var mostIslands = flag.Int("islands", 1, "2 adds a row for two islands, which doubles the time")

// interruptions are evenly spaced over a solve.
const interruptions = 3

// BenchmarkInterruptions passes each solve from one coordinator and its islands
// to the next through the record alone.
func BenchmarkInterruptions(b *testing.B) {
	name, limit, seeds := "d15112", 45*time.Second, 4
	if testing.Short() {
		name, limit, seeds = "fnl4461", time.Second, 2
	}
	in, optimum := testinstance.Instance(b, name), testinstance.Optimum(b, name)
	var rows [][]string
	for _, islands := range []int{1, 2} {
		if islands > *mostIslands {
			break
		}
		cfg := solver.Config{Variant: eax.Settings{}, Islands: islands, NoBound: true, Stop: solver.Stop{TimeLimit: limit}}
		row, base := []string{fmt.Sprint(islands), fmt.Sprint(seeds / islands)}, 0.0
		for _, how := range []interruption{untouched, suspended, killed} {
			gap := 100 * (meanLength(b, in, cfg, how, seeds/islands)/float64(optimum) - 1)
			cell := fmt.Sprintf("%.4f%%", gap)
			if how == untouched {
				base = gap
			} else {
				cell += fmt.Sprintf(", %.2f times", gap/base)
			}
			row = append(row, cell)
		}
		rows = append(rows, row)
	}
	text := manual.Table([]string{"islands", "seeds", "untouched", "three suspends", "three kills"}, rows...) +
		fmt.Sprintf("\nThe mean gap on %s after %v; the target for suspends is at most 1.5 times. Measured on %s.", name, limit, manual.Machine())
	fmt.Println("\n" + text)
	if testing.Short() || b.Failed() {
		return
	}
	if err := manual.Replace("../../../docs/eax.md", "interruptions", text); err != nil {
		b.Fatal(err)
	}
}

// meanLength solves with each seed, and keeps two cores busy.
func meanLength(b *testing.B, in *tsp.Instance, cfg solver.Config, how interruption, seeds int) (mean float64) {
	lengths, slots := make([]int64, seeds), make(chan struct{}, 2/cfg.Islands)
	var solves sync.WaitGroup
	for seed := range lengths {
		slots <- struct{}{}
		cfg := cfg
		cfg.Seed = uint64(1 + seed)
		solves.Go(func() {
			defer func() { <-slots }()
			var err error
			if lengths[seed], err = solveInterrupted(b.Context(), in, cfg, how); err != nil {
				b.Error(err)
			}
		})
	}
	solves.Wait()
	for _, length := range lengths {
		mean += float64(length) / float64(seeds)
	}
	return mean
}

// solveInterrupted returns the length that a solve ends with.
func solveInterrupted(ctx context.Context, in *tsp.Instance, cfg solver.Config, how interruption) (int64, error) {
	var stored record.Record
	for part := 1; stored.StopReason == ""; part++ {
		until := 2 * cfg.Stop.TimeLimit
		if how != untouched && part <= interruptions {
			until = cfg.Stop.TimeLimit * time.Duration(part) / (interruptions + 1)
		}
		var routine solver.Result
		result, err := solver.Coordinate(ctx, in, cfg, new(stored.Result()), func(ctx context.Context, c *coordinator.Coordinator) error {
			routine = searchUntil(ctx, c, in, cfg, until)
			return nil
		})
		if err != nil {
			return 0, err
		}
		if how == killed && result.StopReason == "" {
			result = routine
		}
		if stored, err = throughRecord(result); err != nil {
			return 0, err
		}
	}
	return stored.BestLength, nil
}

// throughRecord returns what the next coordinator would read.
func throughRecord(result solver.Result) (record.Record, error) {
	var cm corev1.ConfigMap
	summary := record.Summary{Instance: record.Instance{Cities: len(result.Tour)}}
	if _, err := record.Write(&cm, record.Contents{Summary: summary, Result: result}); err != nil {
		return record.Record{}, err
	}
	return record.Read(&cm)
}

// searchUntil runs islands until the solve has used so much time or ends, and
// returns the result from just before they were told to stop.
func searchUntil(ctx context.Context, c *coordinator.Coordinator, in *tsp.Instance, cfg solver.Config, until time.Duration) solver.Result {
	var islands sync.WaitGroup
	defer islands.Wait()
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	for index := range cfg.Islands {
		islands.Go(func() {
			_ = island.Run(ctx, c, island.Config{Instance: in, Variant: cfg.Variant, Index: index}) // It only says that ctx has ended.
		})
	}
	select {
	case <-ctx.Done():
	case <-time.After(until - c.Progress().Elapsed):
	}
	return c.Result()
}
