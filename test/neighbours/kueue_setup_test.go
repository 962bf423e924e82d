//go:build neighbours

package neighbours

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/atoll-tsp/atoll/internal/test/testcluster"
)

const (
	queueLabel    = "kueue.x-k8s.io/queue-name"
	priorityLabel = "kueue.x-k8s.io/priority-class"
)

// installKueue runs Kueue with its webhooks and its default configuration, to which
// settings are added. The visibility API is left out: while it is down, no namespace
// can be deleted.
func installKueue(t *testing.T, settings string) {
	in := newInstallation(t, "kueue-system")
	source := in.module("kueue", "sigs.k8s.io/kueue/cmd/kueue")
	defaults, err := os.ReadFile(filepath.Join(in.dir, source, "config/components/manager/controller_manager_config.yaml"))
	if err != nil {
		t.Fatal(err)
	}
	in.write("controller_manager_config.yaml", string(defaults)+"\n"+settings)
	in.write("kustomization.yaml", `
resources: [`+source+`/config/default]
configMapGenerator:
  - {name: kueue-manager-config, namespace: kueue-system, behavior: replace, files: [controller_manager_config.yaml]}
patches:
  - target: {kind: APIService}
    patch: '{$patch: delete, apiVersion: apiregistration.k8s.io/v1, kind: APIService, metadata: {name: all}}'`+
		runFromImage("kueue-controller-manager", "kueue"))
	in.apply()
	t.Cleanup(func() { in.kubectl("wait", "--for=delete", "clusterqueues,resourceflavors", "--all", "--timeout=3m") })
}

// A queue is a LocalQueue with a ClusterQueue and a flavor of its own. Within it, a
// workload preempts those of lower priority.
type queue struct {
	ns *testcluster.Namespace
	// clusterName is that of the ClusterQueue and the flavor.
	clusterName string
}

// newQueue returns an active queue with room for so many pods.
func newQueue(t *testing.T, ns *testcluster.Namespace, name string, pods int32) queue {
	t.Helper()
	q := queue{ns, ns.Name + "-" + name}
	t.Cleanup(func() { ns.Kubectl("delete", "clusterqueue,resourceflavor", q.clusterName, "--wait=false") })
	q.setRoom(pods)
	ns.Apply(fmt.Sprintf(`
apiVersion: kueue.x-k8s.io/v1beta2
kind: LocalQueue
metadata: {name: %s}
spec: {clusterQueue: %s}`, name, q.clusterName))
	ns.Kubectl("wait", "localqueue", name, "--for=condition=Active", "--timeout=2m")
	return q
}

func (q queue) setRoom(pods int32) {
	manifest := fmt.Sprintf(`
apiVersion: kueue.x-k8s.io/v1beta2
kind: ResourceFlavor
metadata: {name: %[1]s}
---
apiVersion: kueue.x-k8s.io/v1beta2
kind: ClusterQueue
metadata: {name: %[1]s}
spec:
  namespaceSelector: {}
  preemption: {withinClusterQueue: LowerPriority}
  resourceGroups:
    - coveredResources: [cpu, memory, pods]
      flavors:
        - name: %[1]s
          resources: [{name: cpu, nominalQuota: 8}, {name: memory, nominalQuota: 8Gi}, {name: pods, nominalQuota: %[2]d}]`,
		q.clusterName, pods)
	// Kueue's Service may lead to its webhooks a moment later than its pod is ready.
	q.ns.Eventually("Kueue to take the queue", func() error {
		_, err := q.ns.TryKubectl(manifest, "apply", "--filename", "-")
		return err
	})
}

// A workload is what these tests read of Kueue's account of a Job.
type workload struct {
	Spec struct {
		QueueName string
		PodSets   []struct{ Count int32 }
	}
	Status struct{ Conditions []metav1.Condition }
}

// awaitWorkload waits until one of the namespace's workloads is as described.
func awaitWorkload(ns *testcluster.Namespace, what string, holds func(workload) bool) {
	ns.Eventually("a workload that "+what, func() error {
		var list struct{ Items []workload }
		ns.Must(json.Unmarshal([]byte(ns.Kubectl("get", "workloads", "--output", "json")), &list))
		for _, w := range list.Items {
			if holds(w) {
				return nil
			}
		}
		return fmt.Errorf("there are %+v", list.Items)
	})
}
