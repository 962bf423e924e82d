package testcluster

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"

	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"
)

// Nodes returns the names of the cluster's nodes, in order.
func Nodes(t testing.TB) []string {
	t.Helper()
	return strings.Fields(Run(t, "kubectl", "get", "nodes", "--output", "jsonpath={.items[*].metadata.name}"))
}

// OnNodeOf runs a command inside the private namespaces of a pod's node.
func OnNodeOf(t testing.TB, pod corev1.Pod, command ...string) string {
	t.Helper()
	return Run(t, "cluster", execOn(pod.Spec.NodeName, command...)...)
}

// OnEveryNode runs a command inside the private namespaces of each node.
func OnEveryNode(t testing.TB, command ...string) {
	t.Helper()
	for _, node := range Nodes(t) {
		Run(t, "cluster", execOn(node, command...)...)
	}
}

func execOn(node string, command ...string) []string {
	return slices.Concat([]string{"exec", node, "--"}, command)
}

// SpareNodes returns the nodes that a test may take away: all but the manager's,
// whose pod Kubernetes would replace only after five minutes. It skips the test
// on a cluster of fewer than three nodes.
func (ns *Namespace) SpareNodes() []string {
	ns.t.Helper()
	nodes := Nodes(ns.t)
	if len(nodes) < 3 {
		ns.t.Skipf("it needs three nodes, and the cluster has %d; `make cluster-up NODES=3` adds them", len(nodes))
	}
	managers := ns.Managers(1)[0].Spec.NodeName
	return slices.DeleteFunc(nodes, func(node string) bool { return node == managers })
}

// CutOff takes a node off the network, until reconnect is called or the test ends.
// Its pods run on. Such a test must not be parallel.
func (ns *Namespace) CutOff(node string) (reconnect func()) {
	ns.t.Helper()
	return ns.takeAway(node, "cut-off", "reconnect")
}

// PowerOff kills all that runs on a node, which stays off until powerOn is called
// or the test ends. Such a test must not be parallel.
func (ns *Namespace) PowerOff(node string) (powerOn func()) {
	ns.t.Helper()
	return ns.takeAway(node, "power-off", "power-on")
}

func (ns *Namespace) takeAway(node, do, undo string) (restore func()) {
	ns.t.Helper()
	restore = sync.OnceFunc(func() {
		if _, err := run("", "cluster", undo, node); err != nil {
			ns.t.Error(err)
		}
	})
	ns.t.Cleanup(func() {
		restore()
		ns.Eventually(node+" to take pods again", func() error { return ns.CheckNode(node) })
	})
	Run(ns.t, "cluster", do, node)
	return restore
}

// CheckNode returns an error if Kubernetes holds a node to be lost or not ready.
func (ns *Namespace) CheckNode(name string) error {
	var node corev1.Node
	// Clean-ups call this after the test's context has ended.
	if err := ns.cluster.Get(context.Background(), client.ObjectKey{Name: name}, &node); err != nil {
		return err
	}
	ready := slices.ContainsFunc(node.Status.Conditions, func(c corev1.NodeCondition) bool {
		return c.Type == corev1.NodeReady && c.Status == corev1.ConditionTrue
	})
	if !ready || len(node.Spec.Taints) > 0 {
		return fmt.Errorf("%s has ready=%t and the taints %v", name, ready, node.Spec.Taints)
	}
	return nil
}
