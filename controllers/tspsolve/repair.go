package tspsolve

import (
	"fmt"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
)

// damage says why the current attempt must give way to another, if it has a fault
// that creating a child anew would not mend.
func damage(solve *v1alpha1.TSPSolve, seen *observation) string {
	if !wantsPods(solve) || seen.ended(solve.Status.Attempt) || seen.coordinator.failed() || seen.islands.failed() {
		return ""
	}
	for _, w := range []workload{seen.coordinator, seen.islands} {
		if end := w.retiredAt(); end != nil && seen.now.Sub(*end) > lagTime {
			return fmt.Sprintf("Job %s ended before the search did", w.job.Name)
		}
		trouble := w.trouble(islandRole, seen.now)
		if trouble != nil && trouble.Reason == v1alpha1.ReasonImagePullFailed && w.job.Annotations[pullAnnotation] != seen.options.pull() {
			return "The operator has another image for pods that could not pull theirs"
		}
	}
	switch {
	case seen.lost != "":
		return fmt.Sprintf("The pods' %s was deleted", seen.lost)
	case stranded(solve, seen):
		return "The islands held room that their coordinator needed"
	case wouldMixImages(solve, seen):
		return "The operator has been upgraded, and the pods of one attempt share an image"
	}
	return ""
}

// wouldMixImages reports whether one Job is about to be made beside another that has an older image.
func wouldMixImages(solve *v1alpha1.TSPSolve, seen *observation) bool {
	older := func(w workload) bool { return w.job != nil && w.job.Annotations[imageAnnotation] != seen.options.Image }
	if seen.coordinator.job == nil {
		return older(seen.islands) && !seen.islands.queued()
	}
	return older(seen.coordinator) && seen.islands.job == nil && !seen.onePod(solve)
}
