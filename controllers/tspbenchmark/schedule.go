package tspbenchmark

import "github.com/atoll-tsp/atoll/api/v1alpha1"

// due returns the cells whose solves should be written now: active ones that
// are out of date, then as many waiting ones as there are free places.
//
// A cache that has not yet seen the last pass's writes yields the same cells
// again, since their order is fixed, so it cannot push the benchmark past
// maxParallel.
func due(spec *v1alpha1.TSPBenchmarkSpec, g grid) []*cell {
	var outdated, waiting []*cell
	free := int(spec.MaxParallel)
	for _, c := range g.inTurn() {
		switch {
		case c.active():
			free--
			if !c.upToDate || c.solve.Spec.Suspend != spec.Suspend {
				outdated = append(outdated, c)
			}
		case !c.ended() && !spec.Suspend:
			waiting = append(waiting, c)
		}
	}
	return append(outdated, waiting[:max(0, min(free, len(waiting)))]...)
}
