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
