package pod

import (
	"context"
	"encoding/json"
	"time"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/apimachinery/pkg/runtime/serializer"
	"k8s.io/client-go/rest"
)

// configMaps reaches a coordinator's record, and the copy of its cities.
type configMaps interface {
	get(ctx context.Context, name string) (*corev1.ConfigMap, error)
	// annotations reads only those, whatever the size of the data.
	annotations(ctx context.Context, name string) (map[string]string, error)
	// update fails unless cm has the stored resource version.
	update(ctx context.Context, cm *corev1.ConfigMap) (*corev1.ConfigMap, error)
}

// restConfigMaps knows one kind, which spares each pod the start-up of a clientset.
type restConfigMaps struct {
	client    rest.Interface
	namespace string
}

func newRESTConfigMaps(config *rest.Config, namespace string) (restConfigMaps, error) {
	scheme := runtime.NewScheme()
	scheme.AddKnownTypes(corev1.SchemeGroupVersion, &corev1.ConfigMap{})
	metav1.AddToGroupVersion(scheme, corev1.SchemeGroupVersion)
	config.APIPath, config.GroupVersion = "/api", &corev1.SchemeGroupVersion
	config.NegotiatedSerializer = serializer.NewCodecFactory(scheme).WithoutConversion()
	config.ContentType = runtime.ContentTypeProtobuf
	config.UserAgent = "atoll-coordinator"
	config.Timeout = 10 * time.Second
	client, err := rest.RESTClientFor(config)
	return restConfigMaps{client, namespace}, err
}

func (r restConfigMaps) get(ctx context.Context, name string) (*corev1.ConfigMap, error) {
	return r.send(ctx, r.client.Get().Name(name))
}

func (r restConfigMaps) annotations(ctx context.Context, name string) (map[string]string, error) {
	text, err := r.client.Get().Namespace(r.namespace).Resource("configmaps").Name(name).
		SetHeader("Accept", "application/json;as=PartialObjectMetadata;g=meta.k8s.io;v=v1,application/json").DoRaw(ctx)
	if err != nil {
		return nil, err
	}
	var object metav1.PartialObjectMetadata
	err = json.Unmarshal(text, &object)
	return object.Annotations, err
}

func (r restConfigMaps) update(ctx context.Context, cm *corev1.ConfigMap) (*corev1.ConfigMap, error) {
	return r.send(ctx, r.client.Put().Name(cm.Name).Body(cm))
}

func (r restConfigMaps) send(ctx context.Context, request *rest.Request) (*corev1.ConfigMap, error) {
	var cm corev1.ConfigMap
	return &cm, request.Namespace(r.namespace).Resource("configmaps").Do(ctx).Into(&cm)
}
