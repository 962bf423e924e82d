package testcluster

import (
	"fmt"
	"net"
	"net/http"
	"strconv"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-tsp/atoll/internal/test/tests3"
)

// StartBucket runs an S3 server in a pod, from the image that `make e2e` loads, and describes
// its bucket in a Secret. It returns the address at which the test reaches the server.
func (ns *Namespace) StartBucket(secretName string) tests3.Server {
	ns.t.Helper()
	const port = 9000
	labels, model := map[string]string{"app": "s3"}, ns.Managers(1)[0].Spec
	pod := &corev1.Pod{ObjectMeta: metav1.ObjectMeta{Name: "s3", Labels: labels}, Spec: corev1.PodSpec{
		SecurityContext: model.SecurityContext,
		Containers: []corev1.Container{{
			Name: "s3", Image: "localhost/s3:local", Command: []string{"/gofakes3"}, Args: tests3.Args(fmt.Sprint(":", port)),
			SecurityContext: model.Containers[0].SecurityContext,
		}},
	}}
	pod.Spec.SecurityContext.RunAsUser = new(int64(65532))
	ns.Eventually("the namespace to take pods", func() error { return ns.Client.Create(ns.t.Context(), pod) })
	running := ns.awaitPods(1, "S3 server", client.InNamespace(ns.Name), client.MatchingLabels(labels))[0]

	server := tests3.Server{URL: "http://" + ns.Forward(running, port)}
	ns.Eventually("the S3 server to answer", func() error {
		response, err := http.Get(server.URL)
		if err != nil {
			return err
		}
		return response.Body.Close()
	})
	endpoint := "http://" + net.JoinHostPort(running.Status.PodIP, strconv.Itoa(port))
	ns.Must(ns.Client.Create(ns.t.Context(), &corev1.Secret{ObjectMeta: metav1.ObjectMeta{Name: secretName}, Data: tests3.SecretFor(endpoint)}))
	return server
}
