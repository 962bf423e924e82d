package interruptions

import (
	"context"
	"testing"

	"github.com/atoll-tsp/atoll/controllers/record"
	"github.com/atoll-tsp/atoll/internal/test/testinstance"
	"github.com/atoll-tsp/atoll/solver"
	"github.com/atoll-tsp/atoll/solver/coordinator"
	"github.com/atoll-tsp/atoll/solver/variants/eax"
)

// A plan with a given population is one round, and the search restarts at its
// end. No part here is long enough for a round, so only a search that carries on
// its round through the record ever gets there.
func TestASolveInShortPartsStillFinishesItsRound(t *testing.T) {
	const part, most = 10, 300
	in := testinstance.Scatter(t, 300, 1)
	cfg := solver.Config{Variant: eax.Settings{PopulationSize: 12}, Islands: 1, NoBound: true}
	var stored record.Record
	for stored.Restarts == 0 {
		if cfg.Stop.Generations += part; cfg.Stop.Generations > most {
			t.Fatalf("no round has ended in %d generations", most)
		}
		result, err := solver.Coordinate(t.Context(), in, cfg, new(stored.Result()), func(ctx context.Context, c *coordinator.Coordinator) error {
			searchUntil(ctx, c, in, cfg, solver.DefaultTimeLimit)
			return nil
		})
		if err == nil {
			stored, err = throughRecord(result)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if stored.Generations <= 2*part {
		t.Errorf("the round ended within %d generations, too soon to show anything", stored.Generations)
	}
}
