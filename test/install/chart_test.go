//go:build e2e

package install

import (
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	appsv1 "k8s.io/api/apps/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/runtime"
	"sigs.k8s.io/yaml"

	"github.com/atoll-tsp/atoll/internal/test/testcluster"
)

func TestChartAndManifestHoldTheSameObjects(t *testing.T) {
	t.Parallel()
	helm := testcluster.Path("bin/helm")
	runIn(t, ".", helm, "lint", "--strict", newer.chart())
	chart := objectsIn(t, runIn(t, ".", helm, "template", "atoll", newer.chart(), "--namespace", "atoll-system", "--set", "crds.keep=false"))

	text, err := os.ReadFile(newer.manifest())
	if err != nil {
		t.Fatal(err)
	}
	manifest := objectsIn(t, string(text))
	delete(manifest, "Namespace/atoll-system")
	if diff := cmp.Diff(manifest, chart); diff != "" {
		t.Errorf("-install.yaml +chart:\n%s", diff)
	}
}

func TestChartValuesBecomeTheManagersFlags(t *testing.T) {
	t.Parallel()
	helm := testcluster.Path("bin/helm")
	chart := objectsIn(t, runIn(t, ".", helm, "template", newer.chart(),
		"--set", "tsplibMirror=,allowURL=false,image.pullPolicy=Never,image.pullSecrets={a,b},extraArgs={--zap-log-level=debug}"))
	var manager appsv1.Deployment
	if err := runtime.DefaultUnstructuredConverter.FromUnstructured(chart["Deployment/atoll-manager"].Object, &manager); err != nil {
		t.Fatal(err)
	}
	want := []string{
		"--leader-elect", "--image-pull-policy=Never", "--image-pull-secrets=a,b", "--tsplib-mirror=", "--allow-url=false", "--zap-log-level=debug",
	}
	if diff := cmp.Diff(want, manager.Spec.Template.Spec.Containers[0].Args); diff != "" {
		t.Error(diff)
	}

	if _, err := output(exec.Command(helm, "template", newer.chart(), "--set", "allowUrl=false")); err == nil {
		t.Error("a mistyped value is taken")
	}
}

func TestChartPassesOnAProxyAndACA(t *testing.T) {
	t.Parallel()
	helm := testcluster.Path("bin/helm")
	chart := objectsIn(t, runIn(t, ".", helm, "template", newer.chart(),
		"--set", "proxy.secretName=login,proxy.noProxy={.svc,10.0.0.0/8},caBundle.configMapName=company,caBundle.key=roots.pem"))
	var manager appsv1.Deployment
	if err := runtime.DefaultUnstructuredConverter.FromUnstructured(chart["Deployment/atoll-manager"].Object, &manager); err != nil {
		t.Fatal(err)
	}
	pod := manager.Spec.Template.Spec
	container, ca := pod.Containers[0], pod.Volumes[0].ConfigMap
	want := []string{"--leader-elect", "--no-proxy=.svc,10.0.0.0/8", "--ca-bundle=" + container.VolumeMounts[0].MountPath + "/" + ca.Items[0].Path}
	if diff := cmp.Diff(want, container.Args); diff != "" || ca.Name != "company" || ca.Items[0].Key != "roots.pem" {
		t.Errorf("the CA is %v, and the flags differ by %s", ca, diff)
	}
	if proxy := container.Env[len(container.Env)-1]; proxy.Name != "ATOLL_PROXY" || proxy.ValueFrom.SecretKeyRef.Name != "login" {
		t.Errorf("the last variable is %v", proxy)
	}

	for _, values := range []string{"proxy.url=http://user:password@proxy.test", "proxy.url=http://proxy.test,proxy.secretName=login"} {
		if _, err := output(exec.Command(helm, "template", newer.chart(), "--set", values)); err == nil {
			t.Errorf("%s is taken", values)
		}
	}
}

func TestChartRefusesAnOldKubernetes(t *testing.T) {
	t.Parallel()
	for version, taken := range map[string]bool{"v1.30.14": false, "v1.31.0": true, "v1.31.0-eks-7f9249a": true, "v1.33.1+k3s1": true} {
		_, err := output(exec.Command(testcluster.Path("bin/helm"), "template", newer.chart(), "--kube-version", version))
		if (err == nil) != taken {
			t.Errorf("%s gives %v", version, err)
		}
	}
}

func objectsIn(t *testing.T, stream string) map[string]unstructured.Unstructured {
	t.Helper()
	objects := map[string]unstructured.Unstructured{}
	for document := range strings.SplitSeq(stream, "\n---\n") {
		var object unstructured.Unstructured
		if err := yaml.Unmarshal([]byte(document), &object); err != nil {
			t.Fatal(err)
		}
		objects[object.GetKind()+"/"+object.GetName()] = object
	}
	return objects
}
