package pod

import (
	"context"
	"time"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/apimachinery/pkg/runtime/serializer"
	"k8s.io/client-go/rest"
)

// configMap is the one object that a coordinator may touch.
type configMap interface {
	get(ctx context.Context) (*corev1.ConfigMap, error)
	// update fails unless cm has the stored resource version.
	update(ctx context.Context, cm *corev1.ConfigMap) (*corev1.ConfigMap, error)
}

// restConfigMap knows one kind, which spares each pod the start-up of a clientset.
type restConfigMap struct {
	client          rest.Interface
	namespace, name string
}

func newRESTConfigMap(config *rest.Config, namespace, name string) (restConfigMap, error) {
	scheme := runtime.NewScheme()
	scheme.AddKnownTypes(corev1.SchemeGroupVersion, &corev1.ConfigMap{})
	metav1.AddToGroupVersion(scheme, corev1.SchemeGroupVersion)
	config.APIPath, config.GroupVersion = "/api", &corev1.SchemeGroupVersion
	config.NegotiatedSerializer = serializer.NewCodecFactory(scheme).WithoutConversion()
	config.ContentType = runtime.ContentTypeProtobuf
	config.UserAgent = "atoll-coordinator"
	config.Timeout = 10 * time.Second
	client, err := rest.RESTClientFor(config)
	return restConfigMap{client, namespace, name}, err
}

func (r restConfigMap) get(ctx context.Context) (*corev1.ConfigMap, error) {
	return r.send(ctx, r.client.Get())
}

func (r restConfigMap) update(ctx context.Context, cm *corev1.ConfigMap) (*corev1.ConfigMap, error) {
	return r.send(ctx, r.client.Put().Body(cm))
}

func (r restConfigMap) send(ctx context.Context, request *rest.Request) (*corev1.ConfigMap, error) {
	var cm corev1.ConfigMap
	return &cm, request.Namespace(r.namespace).Resource("configmaps").Name(r.name).Do(ctx).Into(&cm)
}
