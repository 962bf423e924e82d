package solver_test

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/atoll-tsp/atoll/solver"
	"github.com/atoll-tsp/atoll/solver/coordinator"
	"github.com/atoll-tsp/atoll/solver/memory"
)

func TestASolveStartsWhereARememberedOneEnded(t *testing.T) {
	in, dir := scatter(t, 200), t.TempDir()
	remember := &solver.Memory{Store: memory.Dir(dir)}
	first := solve(t.Context(), t, in, solver.Config{Memory: remember, NoBound: true, Stop: solver.Stop{Generations: 5}})
	if first.Memory != nil || first.Warnings != nil {
		t.Errorf("an empty memory gave %+v", first.Progress)
	}

	if err := os.WriteFile(filepath.Join(dir, "torn.case"), []byte("torn"), 0o600); err != nil {
		t.Fatal(err)
	}
	second := solve(t.Context(), t, in, solver.Config{Memory: remember, Seed: 2, Stop: solver.Stop{TargetLength: &first.BestLength}})
	if second.Generations != 0 || second.Memory == nil || second.Memory.Similarity != 1 || second.Memory.Injected == 0 {
		t.Errorf("ended as %+v, want the remembered length with no search", second.Progress)
	}
	if len(second.Warnings) != 1 || !strings.Contains(second.Warnings[0], "torn") {
		t.Errorf("warnings %q, want one about the damaged case", second.Warnings)
	}
}

func TestASolveThatCarriesOnDoesNotRecallItself(t *testing.T) {
	in := scatter(t, 50)
	cfg := solver.Config{Memory: &solver.Memory{Store: memory.Dir(t.TempDir())}, NoBound: true, Stop: solver.Stop{Generations: 2}}
	noIslands := func(context.Context, *coordinator.Coordinator) error { return nil }
	unbegun, _ := solver.Coordinate(t.Context(), in, cfg, nil, noIslands)
	if unbegun.Warnings != nil {
		t.Errorf("a solve that stopped before its first tour warns %q", unbegun.Warnings)
	}

	first := solve(t.Context(), t, in, cfg)
	if r, err := solver.Coordinate(t.Context(), in, cfg, &first, noIslands); err != nil || r.Memory != nil {
		t.Errorf("carried on with %+v (error %v), want no case", r.Memory, err)
	}
	if r, err := solver.Coordinate(t.Context(), in, cfg, &unbegun, noIslands); err != nil || r.Memory == nil {
		t.Errorf("began with no case (error %v)", err)
	}
}

func TestAnUnusableMemoryDoesNotFailASolve(t *testing.T) {
	file := filepath.Join(t.TempDir(), "file")
	if err := os.WriteFile(file, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	r := solve(t.Context(), t, scatter(t, 20), solver.Config{Memory: &solver.Memory{Store: memory.Dir(file)}})
	if !strings.Contains(strings.Join(r.Warnings, "\n"), "saved nothing to memory") {
		t.Errorf("warnings %q", r.Warnings)
	}
}

func TestAMemoryThatIsAddedLateStillGetsTheCase(t *testing.T) {
	in, store := scatter(t, 50), memory.Dir(t.TempDir())
	cfg := solver.Config{NoBound: true, Stop: solver.Stop{Generations: 2}}
	first := solve(t.Context(), t, in, cfg)
	cfg.Memory = &solver.Memory{Store: store}
	r, err := solver.Coordinate(t.Context(), in, cfg, &first, func(context.Context, *coordinator.Coordinator) error { return nil })
	if cases, _ := store.Load(); err != nil || r.StopReason != solver.GenerationLimit || len(cases) != 1 {
		t.Errorf("ended as %+v (error %v) with %d cases, want the generation limit and one case", r.Progress, err, len(cases))
	}
}
