package solver

import (
	"slices"

	"github.com/atoll-tsp/atoll/solver/coordinator"
	"github.com/atoll-tsp/atoll/solver/memory"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

// Memory connects a solve to the cases of earlier ones. Trouble with it gives a
// warning, and never fails the solve.
type Memory struct {
	// Store keeps the cases; memory.Dir is one.
	Store   memory.Store
	Options memory.Options
}

// recall adds the tours of the most similar case to a plan, and returns what it had to skip.
func (m *Memory) recall(in *tsp.Instance, plan *coordinator.Config) (skipped []error) {
	if m == nil {
		return nil
	}
	if r := plan.Resume; r != nil && (r.Generations > 0 || slices.ContainsFunc(r.Islands, hasTour)) {
		// The search is past its start, and the memory may by now hold its own case.
		return nil
	}
	cases, err := m.Store.Load()
	if err != nil {
		skipped = append(skipped, err)
	}
	found, related := memory.Recall(cases, in, m.Options)
	if related {
		plan.Starts = append(plan.Starts, found.Tours...)
		plan.Memory = &MemoryUse{Case: found.Case, Similarity: found.Similarity, Injected: len(found.Tours)}
	}
	return append(skipped, found.Skipped...)
}

func hasTour(i IslandProgress) bool { return i.HasTour }

func (m *Memory) save(in *tsp.Instance, c *coordinator.Coordinator) error {
	if m == nil || !c.Progress().HasTour {
		return nil
	}
	saved, err := memory.NewCase(in, c.Milestones())
	if err != nil {
		return err
	}
	return m.Store.Save(saved)
}
