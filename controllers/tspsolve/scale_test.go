package tspsolve

import (
	"fmt"
	"testing"

	autoscalingv1 "k8s.io/api/autoscaling/v1"
	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-tsp/atoll/internal/test/testenv"
	"github.com/atoll-tsp/atoll/internal/wire/keys"
)

func TestTheScaleSubresourceResizesTheJobAndTellsTheCoordinator(t *testing.T) {
	w := newWorld(t)
	solve := w.submit("elastic", twoIslands)
	c := w.run(solve, 8000)
	scaleTo := func(islands int32) error {
		patch := client.RawPatch("application/merge-patch+json", fmt.Appendf(nil, `{"spec": {"replicas": %d}}`, islands))
		return server.Client.SubResource("scale").Patch(t.Context(), solve, patch, client.WithSubResourceBody(&autoscalingv1.Scale{}))
	}
	for _, islands := range []int32{6, 1, 3} {
		w.must(scaleTo(islands))
		testenv.Eventually(t, func() error {
			job := await(w, c.islandsJob.Name, &batchv1.Job{})
			told, _ := keys.IslandsOf(await(w, recordName(solve), &corev1.ConfigMap{}).Annotations, 1)
			if job.UID != c.islandsJob.UID || *job.Spec.Completions != islands || *job.Spec.Parallelism != islands || told != int(islands) {
				return fmt.Errorf("the Job has %d completions and the coordinator is told of %d, want %d", *job.Spec.Completions, told, islands)
			}
			return nil
		})
	}
	if w.must(w.get(solve.Name, solve)); solve.Status.Attempt != 1 {
		t.Errorf("scaling began attempt %d", solve.Status.Attempt)
	}
	if err := scaleTo(513); !apierrors.IsInvalid(err) {
		t.Errorf("too many islands give %v", err)
	}
}

func TestThePodsOfAnEarlierReleaseAreReplacedToScale(t *testing.T) {
	s := newScene(2).built().reported(best(8000), mebibyte).built().published()
	delete(s.seen.coordinator.job.Annotations, scalableAnnotation)
	if s.solve.Spec.Islands++; s.published().solve.Status.Attempt != 2 {
		t.Error("the attempt goes on with a coordinator that knows nothing of scaling")
	}
}
