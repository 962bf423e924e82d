package bound

import (
	"context"
	"slices"
)

// stride is how many light steps of a long loop pass between looks at its context.
const stride = 1 << 12

// ended reports, at every stride-th step, whether ctx has ended.
func ended(ctx context.Context, step int) bool { return step%stride == 0 && ctx.Err() != nil }

// sortEdges leaves the edges in no order if ctx ends. From then on it calls them
// all equal, which ends the sort in linear time.
func sortEdges(ctx context.Context, edges []edge, compare func(x, y edge) int) error {
	comparisons, givenUp := 0, false
	slices.SortFunc(edges, func(x, y edge) int {
		comparisons++
		if givenUp = givenUp || ended(ctx, comparisons); givenUp {
			return 0
		}
		return compare(x, y)
	})
	return ctx.Err()
}
