//go:build neighbours

package neighbours

import (
	"encoding/json"
	"fmt"
	"net/http/cgi"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/atoll-tsp/atoll/internal/test/testcluster"
)

// installFlux runs Flux's source and kustomize controllers. Since the cluster has no
// DNS, the first gives its pod's address in the URLs of its artifacts.
func installFlux(t *testing.T) {
	in := newInstallation(t, "flux-system")
	in.write("namespace.yaml", "{apiVersion: v1, kind: Namespace, metadata: {name: flux-system}}")
	in.write("kustomization.yaml", fmt.Sprintf(`
namespace: flux-system
resources:
  - namespace.yaml
  - %[1]s/config/crd
  - %[1]s/config/rbac
  - %[1]s/config/manager
  - %[2]s/config/crd
  - %[2]s/config/rbac
  - %[2]s/config/manager
patches:
  - target: {kind: Deployment, name: source-controller}
    patch: |
      - {op: add, path: /spec/template/spec/containers/0/env/-, value: {name: POD_IP, valueFrom: {fieldRef: {fieldPath: status.podIP}}}}
      - {op: add, path: /spec/template/spec/containers/0/args/-, value: "--storage-adv-addr=$(POD_IP):9090"}`,
		in.module("flux", "github.com/fluxcd/source-controller"), in.module("flux", "github.com/fluxcd/kustomize-controller"))+
		runFromImage("source-controller", "source-controller")+runFromImage("kustomize-controller", "kustomize-controller"))
	in.apply()
}

// A fleet is a Git repository that a Kustomization applies to one namespace.
type fleet struct {
	t   *testing.T
	ns  *testcluster.Namespace
	dir string
	// revision is Flux's name for the last commit.
	revision string
}

// newFleet commits the files, serves the repository inside the cluster's network, and
// has Flux apply it. Flux tries each commit once, so a failure stays to be seen.
func newFleet(t *testing.T, ns *testcluster.Namespace, files map[string]string) *fleet {
	t.Helper()
	f := &fleet{t: t, ns: ns, dir: t.TempDir()}
	f.git("init", "--initial-branch=main")
	f.commit(files)
	git, err := exec.LookPath("git")
	ns.Must(err)
	url := ns.Serve(&cgi.Handler{Path: git, Args: []string{"http-backend"}, Env: []string{"GIT_PROJECT_ROOT=" + f.dir, "GIT_HTTP_EXPORT_ALL=1"}})
	ns.Apply(fmt.Sprintf(`
apiVersion: source.toolkit.fluxcd.io/v1
kind: GitRepository
metadata: {name: fleet}
spec: {url: "%s/.git", ref: {branch: main}, interval: 2s}`, url))
	ns.Kubectl("wait", "gitrepository", "fleet", "--for=condition=Ready", "--timeout=2m")
	ns.Apply(fmt.Sprintf(`
apiVersion: kustomize.toolkit.fluxcd.io/v1
kind: Kustomization
metadata: {name: fleet}
spec:
  sourceRef: {kind: GitRepository, name: fleet}
  targetNamespace: %s
  wait: true
  prune: true
  timeout: 10m
  interval: 1h`, ns.Name))
	t.Cleanup(func() {
		if t.Failed() {
			t.Log(ns.Kubectl("get", "gitrepositories,kustomizations"))
		}
	})
	return f
}

func (f *fleet) git(args ...string) string {
	f.t.Helper()
	git := exec.Command("git", append([]string{"-c", "user.name=Test", "-c", "user.email=test@example.com"}, args...)...)
	git.Dir, git.Env = f.dir, []string{"GIT_CONFIG_NOSYSTEM=1"}
	out, err := git.CombinedOutput()
	if err != nil {
		f.t.Fatalf("%s: %v\n%s", git, err, out)
	}
	return strings.TrimSpace(string(out))
}

// commit writes the files, and removes those whose text is empty.
func (f *fleet) commit(files map[string]string) {
	f.t.Helper()
	for name, text := range files {
		if text == "" {
			f.git("rm", name)
		} else {
			f.ns.Must(os.WriteFile(filepath.Join(f.dir, name), []byte(text), 0o644))
		}
	}
	f.git("add", ".")
	f.git("commit", "--message", "Change the fleet")
	f.revision = "main@sha1:" + f.git("rev-parse", "HEAD")
}

// awaitVerdict waits until Flux has applied the last commit and waited for it, and
// returns the Kustomization's Ready condition.
func (f *fleet) awaitVerdict() metav1.Condition {
	f.t.Helper()
	var verdict metav1.Condition
	f.ns.Eventually("Flux's verdict on "+f.revision, func() error {
		var kustomization struct {
			Status struct {
				Conditions                                 []metav1.Condition
				LastAttemptedRevision, LastAppliedRevision string
			}
		}
		f.ns.Must(json.Unmarshal([]byte(f.ns.Kubectl("get", "kustomization", "fleet", "--output", "json")), &kustomization))
		s := kustomization.Status
		failed := s.LastAttemptedRevision == f.revision && meta.IsStatusConditionFalse(s.Conditions, "Ready")
		applied := s.LastAppliedRevision == f.revision && meta.IsStatusConditionTrue(s.Conditions, "Ready")
		if !failed && !applied {
			return fmt.Errorf("its status is %+v", s)
		}
		verdict = *meta.FindStatusCondition(s.Conditions, "Ready")
		return nil
	})
	return verdict
}

func (f *fleet) awaitReady() {
	f.t.Helper()
	if verdict := f.awaitVerdict(); verdict.Status != metav1.ConditionTrue {
		f.t.Fatalf("the Kustomization failed: %s: %s", verdict.Reason, verdict.Message)
	}
}
