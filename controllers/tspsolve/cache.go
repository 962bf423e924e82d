package tspsolve

import (
	"context"
	"errors"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/fields"
	"k8s.io/apimachinery/pkg/labels"
	"sigs.k8s.io/controller-runtime/pkg/cache"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/internal/wire/keys"
)

// ownerIndex finds a solve's objects by its name, and a Job's events by the Job's UID.
const ownerIndex = "owner"

// CacheOptions describes the manager's cache, for one namespace or, if that is
// empty, for all. Of Kubernetes' own kinds it holds only the operator's objects,
// without their bulk, LimitRanges and one rare kind of event, so its size does not
// follow the cluster's. An object read from it must not be written back whole.
func CacheOptions(namespace string) cache.Options {
	all := labels.Everything()
	options := cache.Options{
		DefaultLabelSelector: labels.SelectorFromSet(labels.Set{v1alpha1.LabelManagedBy: v1alpha1.ManagedBy}),
		DefaultTransform:     strip,
		ByObject: map[client.Object]cache.ByObject{
			&v1alpha1.TSPSolve{}:     {Label: all},
			&v1alpha1.TSPBenchmark{}: {Label: all},
			&corev1.LimitRange{}:     {Label: all},
			// A Job whose pods are refused says so nowhere but in an event.
			&corev1.Event{}: {Label: all, Field: fields.SelectorFromSet(fields.Set{"involvedObject.kind": "Job", "reason": "FailedCreate"})},
		},
	}
	if namespace != "" {
		options.DefaultNamespaces = map[string]cache.Config{namespace: {}}
	}
	return options
}

// strip drops what no controller reads.
func strip(item any) (any, error) {
	if object, ok := item.(client.Object); ok {
		object.SetManagedFields(nil)
		delete(object.GetAnnotations(), corev1.LastAppliedConfigAnnotation)
	}
	switch object := item.(type) {
	case *corev1.ConfigMap:
		object.BinaryData = outline(object.BinaryData)
	case *corev1.Pod:
		object.Spec = corev1.PodSpec{}
	case *batchv1.Job:
		object.Spec = batchv1.JobSpec{Suspend: object.Spec.Suspend, Completions: object.Spec.Completions}
	}
	return item, nil
}

// outline keeps of a record's binary data only the key of cities that are large.
func outline(data map[string][]byte) map[string][]byte {
	if cities, held := data[keys.Cities]; len(cities) > largeCities || held && cities == nil {
		return map[string][]byte{keys.Cities: nil}
	}
	return nil
}

func addIndexes(ctx context.Context, indexer client.FieldIndexer) error {
	bySolve := func(object client.Object) []string { return []string{object.GetAnnotations()[solveAnnotation]} }
	byJob := func(object client.Object) []string {
		if event, ok := object.(*corev1.Event); ok {
			return []string{string(event.InvolvedObject.UID)}
		}
		return nil
	}
	errs := []error{
		indexer.IndexField(ctx, &corev1.Pod{}, ownerIndex, bySolve),
		indexer.IndexField(ctx, &corev1.Event{}, ownerIndex, byJob),
	}
	for _, kind := range attemptKinds {
		errs = append(errs, indexer.IndexField(ctx, kind.object, ownerIndex, bySolve))
	}
	return errors.Join(errs...)
}
