package tspsolve

import (
	"context"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-tsp/atoll/controllers/record"
)

// These actions move a record's bytes, which the cache does not hold, to another ConfigMap.

func (r *reconciler) copyData(ctx context.Context, a copyData) error {
	a.to.BinaryData = map[string][]byte{}
	for i, source := range a.from {
		whole := &corev1.ConfigMap{}
		if err := r.live.Get(ctx, client.ObjectKeyFromObject(source), whole); client.IgnoreNotFound(err) != nil {
			return err
		}
		if whole.UID != source.UID {
			return errLater
		}
		if i == 0 && a.only == "" {
			a.to.Data = whole.Data
		}
		for key, value := range whole.BinaryData {
			if wanted := a.only == "" || a.only == key; wanted && a.to.BinaryData[key] == nil && dataSize(a.to)+len(value) <= corev1.MaxSecretSize {
				a.to.BinaryData[key] = value
			}
		}
	}
	if len(a.to.BinaryData) == 0 {
		return errDone
	}
	existing, err := r.findOwn(ctx, a.to)
	if err != nil {
		return err
	}
	if existing == nil {
		return r.create(ctx, a.to)
	}
	a.to.ResourceVersion = existing.GetResourceVersion()
	return r.cached.Update(ctx, a.to)
}

// dataSize is what the API server holds to a ConfigMap's limit, which is a Secret's too.
func dataSize(cm *corev1.ConfigMap) (size int) {
	for _, value := range cm.Data {
		size += len(value)
	}
	for _, value := range cm.BinaryData {
		size += len(value)
	}
	return size
}

func (r *reconciler) saveCase(ctx context.Context, a saveCase) error {
	whole := &corev1.ConfigMap{}
	if err := r.live.Get(ctx, client.ObjectKeyFromObject(a.record), whole); err != nil {
		return doneIfGone(err)
	}
	content := whole.BinaryData[record.CaseKey]
	if len(content) == 0 {
		return errDone
	}
	a.to.BinaryData = map[string][]byte{record.CaseKey: content}
	err := r.cached.Create(ctx, a.to)
	if apierrors.IsAlreadyExists(err) {
		err = r.replaceCase(ctx, a.to)
	}
	for _, name := range a.displaced {
		if err == nil {
			err = client.IgnoreNotFound(r.cached.Delete(ctx, &corev1.ConfigMap{ObjectMeta: metav1.ObjectMeta{Namespace: a.to.Namespace, Name: name}}))
		}
	}
	return err
}

// replaceCase renews the case of a run that went on after it had ended once.
func (r *reconciler) replaceCase(ctx context.Context, saved *corev1.ConfigMap) error {
	old := &corev1.ConfigMap{}
	if err := r.live.Get(ctx, client.ObjectKeyFromObject(saved), old); err != nil {
		return err
	}
	if old.Annotations[record.RunAnnotation] != saved.Annotations[record.RunAnnotation] {
		return apierrors.NewAlreadyExists(corev1.Resource("configmaps"), old.Name)
	}
	old.BinaryData = saved.BinaryData
	return r.cached.Update(ctx, old)
}
