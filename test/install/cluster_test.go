//go:build e2e

package install

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/internal/test/testcluster"
)

// A cluster is one test's own, with the images of both releases and no operator.
type cluster struct {
	t    *testing.T
	home string
	// namespace is where solves go.
	namespace string
	pristine  []string
}

func newCluster(t *testing.T, namespace string) *cluster {
	t.Helper()
	c := &cluster{t: t, home: t.TempDir(), namespace: namespace}
	// A cluster belongs to the folder of its program, so that one is a copy.
	runIn(t, ".", "cp", testcluster.Path("bin/cluster"), c.home)
	programs, err := os.ReadDir(testcluster.Path("bin"))
	c.must(err)
	for _, program := range programs {
		if name := program.Name(); !slices.Contains([]string{"cluster", ".cluster", "kubeconfig"}, name) {
			c.must(os.Symlink(testcluster.Path("bin/"+name), filepath.Join(c.home, name)))
		}
	}
	t.Cleanup(func() {
		if t.Failed() {
			out, err := c.try("", "kubectl", "get", "tspsolves,pods,events", "--all-namespaces")
			t.Log(out, err)
		}
		c.run("cluster", "down")
	})
	c.run("cluster", "up")
	c.run("cluster", "import", older.imageArchive())
	c.run("cluster", "import", newer.imageArchive())
	c.pristine = c.objects()
	return c
}

func (c *cluster) must(err error) {
	c.t.Helper()
	if err != nil {
		c.t.Fatal(err)
	}
}

func (c *cluster) try(stdin, program string, args ...string) (string, error) {
	cmd := exec.Command(filepath.Join(c.home, program), args...)
	cmd.Stdin = strings.NewReader(stdin)
	cmd.Env = append(os.Environ(), "HOME="+c.home, "KUBECONFIG="+filepath.Join(c.home, "kubeconfig"))
	return output(cmd)
}

func (c *cluster) run(program string, args ...string) string {
	c.t.Helper()
	out, err := c.try("", program, args...)
	c.must(err)
	return out
}

// kubectl acts in the solves' namespace.
func (c *cluster) kubectl(args ...string) string {
	c.t.Helper()
	return c.run("kubectl", append([]string{"--namespace", c.namespace}, args...)...)
}

func (c *cluster) eventually(what string, check func() error) {
	c.t.Helper()
	deadline := time.Now().Add(4 * time.Minute)
	for err := check(); err != nil; err = check() {
		if time.Now().After(deadline) {
			c.t.Fatalf("gave up waiting for %s: %v", what, err)
		}
		time.Sleep(time.Second)
	}
}

func (c *cluster) apply(name, spec string) {
	c.t.Helper()
	manifest := fmt.Sprintf("{apiVersion: atoll-tsp.io/v1alpha1, kind: TSPSolve, metadata: {name: %s}, spec: %s}", name, spec)
	_, err := c.try("---\n"+manifest, "kubectl", "apply", "--namespace", c.namespace, "--filename", "-")
	c.must(err)
}

func (c *cluster) await(name, what string, reached func(v1alpha1.TSPSolveStatus) bool) v1alpha1.TSPSolveStatus {
	c.t.Helper()
	var solve v1alpha1.TSPSolve
	c.eventually(name+" "+what, func() error {
		solve = v1alpha1.TSPSolve{}
		text := c.kubectl("get", "tspsolve", name, "--output", "json")
		c.must(json.Unmarshal([]byte(text), &solve))
		if solve.Status.ObservedGeneration != solve.Generation || !reached(solve.Status) {
			return fmt.Errorf("it is %s", text)
		}
		return nil
	})
	return solve.Status
}

// objects lists, by kind, namespace and name, whatever an installation could leave.
func (c *cluster) objects() []string {
	c.t.Helper()
	const kinds = "namespaces,customresourcedefinitions,clusterroles,clusterrolebindings,roles,rolebindings," +
		"serviceaccounts,deployments,jobs,pods,services,secrets,configmaps,leases"
	all := c.run("kubectl", "get", kinds, "--all-namespaces", "--output", `jsonpath={range .items[*]}{.kind}/{.metadata.namespace}/{.metadata.name} {end}`)
	// Kubernetes adds some of its own at its leisure.
	return slices.DeleteFunc(strings.Fields(all), func(object string) bool { return strings.Contains(object, "/kube-") })
}

func (c *cluster) awaitPristine() {
	c.t.Helper()
	c.eventually("the cluster to be as it was", func() error {
		left := slices.DeleteFunc(c.objects(), func(object string) bool { return slices.Contains(c.pristine, object) })
		if len(left) > 0 {
			return fmt.Errorf("these are left: %v", left)
		}
		return nil
	})
}
