package tspsolve

import (
	"cmp"
	"context"
	"slices"
	"strings"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/controllers/record"
)

// maxCases is how many cases a memory keeps.
const maxCases = 16

// caseName gives each run a ConfigMap of its own, so that solves which finish
// together cannot overwrite each other's cases.
func caseName(solve *v1alpha1.TSPSolve) string {
	return solve.Spec.Memory.Name + "-case-" + abridged(solve.Name, maxStem) + "-" + digest(runID(solve))[:8]
}

func memoryLabels(solve *v1alpha1.TSPSolve) map[string]string {
	return map[string]string{v1alpha1.LabelManagedBy: v1alpha1.ManagedBy, v1alpha1.LabelMemory: solve.Spec.Memory.Name}
}

// remember copies the case of a run that has ended to a ConfigMap that outlives
// the solve. The coordinator may not: it can write its record alone.
func remember(solve *v1alpha1.TSPSolve, seen *observation) []action {
	if solve.Spec.Memory == nil {
		return nil
	}
	saved := &corev1.ConfigMap{ObjectMeta: metav1.ObjectMeta{
		Namespace:   solve.Namespace,
		Name:        caseName(solve),
		Labels:      memoryLabels(solve),
		Annotations: map[string]string{solveAnnotation: solve.Name, record.RunAnnotation: runID(solve)},
	}}
	others := slices.DeleteFunc(slices.Clone(seen.cases), func(name string) bool { return name == saved.Name })
	return []action{saveCase{record: seen.record, to: saved, displaced: others[min(len(others), maxCases-1):]}}
}

// cases names the cases in a solve's memory, the newest first. The cache could
// lack one that was saved a moment ago.
func (r *reconciler) cases(ctx context.Context, solve *v1alpha1.TSPSolve) ([]string, error) {
	list := &metav1.PartialObjectMetadataList{TypeMeta: metav1.TypeMeta{APIVersion: "v1", Kind: "ConfigMapList"}}
	if err := r.live.List(ctx, list, client.InNamespace(solve.Namespace), client.MatchingLabels(memoryLabels(solve))); err != nil {
		return nil, err
	}
	slices.SortFunc(list.Items, func(a, b metav1.PartialObjectMetadata) int {
		return cmp.Or(b.CreationTimestamp.Compare(a.CreationTimestamp.Time), strings.Compare(a.Name, b.Name))
	})
	names := make([]string, len(list.Items))
	for i, item := range list.Items {
		names[i] = item.Name
	}
	return names, nil
}

// casesVolume lays cases out as a memory folder. Each is optional, since newer
// ones may push it out before the pod starts.
func casesVolume(names []string) corev1.VolumeSource {
	volume := &corev1.ProjectedVolumeSource{}
	for _, name := range names[:min(len(names), maxCases)] {
		volume.Sources = append(volume.Sources, corev1.VolumeProjection{ConfigMap: &corev1.ConfigMapProjection{
			LocalObjectReference: corev1.LocalObjectReference{Name: name},
			Items:                []corev1.KeyToPath{{Key: record.CaseKey, Path: name + ".case"}},
			Optional:             new(true),
		}})
	}
	return corev1.VolumeSource{Projected: volume}
}
