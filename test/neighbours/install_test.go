//go:build neighbours

package neighbours

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/atoll-tsp/atoll/internal/test/testcluster"
)

// image is the one that hack/neighbours loads.
const image = "localhost/neighbours:local"

// An installation is a kustomize overlay on a project's own manifests.
type installation struct {
	t         *testing.T
	dir       string
	namespace string
}

// newInstallation returns an empty overlay. Whatever it holds at the end of the test is deleted from the cluster.
func newInstallation(t *testing.T, namespace string) *installation {
	in := &installation{t: t, dir: t.TempDir(), namespace: namespace}
	t.Cleanup(func() {
		if t.Failed() {
			in.describe()
		}
		// The controllers must still be there to take their finalizers off.
		in.kubectl("wait", "--for=delete", "namespaces", "--field-selector", "status.phase=Terminating", "--timeout=3m")
		in.kubectl("delete", "--kustomize", in.dir, "--ignore-not-found")
	})
	return in
}

func (in *installation) kubectl(args ...string) string {
	in.t.Helper()
	return testcluster.Run(in.t, "kubectl", args...)
}

// module returns the path from the overlay to the source of a module that hack/tools/TOOLS pins.
func (in *installation) module(tools, path string) string {
	in.t.Helper()
	// Listing a package, unlike listing a module, downloads it if need be.
	list := exec.Command("go", "list", "-find", "-f", "{{.Module.Dir}}", path)
	list.Dir, list.Stderr = testcluster.Path("hack/tools/"+tools), os.Stderr
	dir, err := list.Output()
	if err != nil {
		in.t.Fatalf("finding %s: %v", path, err)
	}
	relative, err := filepath.Rel(in.dir, strings.TrimSpace(string(dir)))
	if err != nil {
		in.t.Fatal(err)
	}
	return relative
}

func (in *installation) write(name, text string) {
	in.t.Helper()
	if err := os.WriteFile(filepath.Join(in.dir, name), []byte(text), 0o644); err != nil {
		in.t.Fatal(err)
	}
}

// apply installs the overlay, and waits until its Deployments have rolled out.
func (in *installation) apply() {
	in.t.Helper()
	in.kubectl("apply", "--server-side", "--force-conflicts", "--kustomize", in.dir)
	in.kubectl("rollout", "status", "deployments", "--namespace", in.namespace)
}

func (in *installation) describe() {
	for _, args := range []string{"get pods,events", "logs --selector pod-template-hash --prefix --tail 40"} {
		args := append(strings.Fields(args), "--namespace", in.namespace)
		out, err := testcluster.Command(context.Background(), "kubectl", args...).CombinedOutput()
		in.t.Logf("kubectl %s: %v\n%.16000s", args, err, out)
	}
}

// runFromImage returns an entry of a kustomization's patches that has a Deployment run
// one of the image's programs, and leave the node's CPU to the solves.
func runFromImage(deployment, program string) string {
	return fmt.Sprintf(`
  - target: {kind: Deployment, name: %s}
    patch: |
      - {op: add, path: /spec/strategy, value: {type: Recreate}}
      - {op: add, path: /spec/template/spec/containers/0/image, value: %q}
      - {op: add, path: /spec/template/spec/containers/0/imagePullPolicy, value: Never}
      - {op: add, path: /spec/template/spec/containers/0/command, value: [/%s]}
      - {op: add, path: /spec/template/spec/containers/0/resources/requests/cpu, value: 100m}`, deployment, image, program)
}
