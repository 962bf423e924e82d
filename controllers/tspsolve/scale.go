package tspsolve

import (
	"context"
	"fmt"

	batchv1 "k8s.io/api/batch/v1"
	"k8s.io/apimachinery/pkg/types"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/controllers/internal/health"
	"github.com/atoll-tsp/atoll/internal/wire/keys"
)

// An edit of spec.islands alone keeps the attempt. The coordinator learns the number
// from an annotation on its record, and the islands' Job is an elastic Indexed Job:
// given new completions and parallelism, it adds or removes its highest indexes.

// scalableAnnotation marks a Job whose pods follow keys.Islands. Those of an earlier release do not.
const scalableAnnotation = "atoll-tsp.io/scalable"

// canScale reports whether the attempt's pods can carry on with another number of islands.
// A pod that runs the only island cannot, since it has neither a Service nor a key.
func canScale(solve *v1alpha1.TSPSolve, seen *observation) bool {
	job := seen.coordinator.job
	if job == nil {
		job = seen.islands.job
	}
	return job != nil && job.Annotations[scalableAnnotation] != "" && wantsPods(solve) && !seen.onePod(solve) && !seen.ended(solve.Status.Attempt)
}

func islandsNote(solve *v1alpha1.TSPSolve) string {
	return keys.IslandsValue(int(solve.Status.Attempt), int(solve.Spec.Islands))
}

// scaleIslands gives the islands' Job the spec's size. A queue admits a Job at one
// size, so there the Job is made again, and never holds more than it was granted.
func scaleIslands(solve *v1alpha1.TSPSolve, islands workload) []action {
	switch {
	case len(islands.indexes) == int(solve.Spec.Islands) || islands.retiredAt() != nil:
		return nil
	case islands.queued() || hasQueueLabel(islands.job):
		return []action{remove{islands.job, "its queue must admit another number of islands"}}
	}
	return []action{scale{islands.job, solve.Spec.Islands}}
}

func (r *reconciler) scale(ctx context.Context, a scale) error {
	patch := fmt.Appendf(nil, `{"spec": {"completions": %d, "parallelism": %[1]d}}`, a.to)
	job := &batchv1.Job{ObjectMeta: *a.job.ObjectMeta.DeepCopy()}
	err := r.cached.Patch(ctx, job, client.RawPatch(types.MergePatchType, patch))
	if health.IsRefusal(err) {
		return refused(fmt.Sprintf("The new size of Job %q", a.job.Name), err.Error())
	}
	return doneIfGone(err)
}
