package testcluster

import (
	"fmt"
	"strconv"
	"strings"

	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"
)

// Where the operator runs.
const (
	OperatorNamespace = "atoll-system"
	Manager           = "deployment/atoll-manager"
)

// TurnMirrorOff makes sure that the operator asks no outside host for an instance.
func TurnMirrorOff() error {
	const flag = `"--tsplib-mirror="`
	kubectl := func(args ...string) (string, error) {
		return run("", "kubectl", append(args, Manager, "--namespace", OperatorNamespace)...)
	}
	args, err := kubectl("get", "--output", "jsonpath={.spec.template.spec.containers[0].args}")
	if err != nil {
		return fmt.Errorf("no operator on the local cluster; `make cluster-up deploy` installs it: %w", err)
	}
	if !strings.Contains(args, flag) {
		patch := `[{"op": "add", "path": "/spec/template/spec/containers/0/args/-", "value": ` + flag + `}]`
		if _, err := kubectl("patch", "--type=json", "--patch", patch); err != nil {
			return err
		}
	}
	_, err = kubectl("rollout", "status")
	return err
}

// Managers waits until the manager has just so many pods, all running, and returns them.
func (ns *Namespace) Managers(count int) []corev1.Pod {
	ns.t.Helper()
	return ns.awaitPods(count, "manager", client.InNamespace(OperatorNamespace),
		client.MatchingLabels{"app.kubernetes.io/component": "manager"})
}

// RestartManager replaces the manager's pod, as an upgrade does, and returns the new one.
func (ns *Namespace) RestartManager() corev1.Pod {
	ns.t.Helper()
	Run(ns.t, "kubectl", "rollout", "restart", Manager, "--namespace", OperatorNamespace)
	Run(ns.t, "kubectl", "rollout", "status", Manager, "--namespace", OperatorNamespace)
	return ns.Managers(1)[0]
}

// PinManager keeps the manager on its present node until the test ends, however
// often its pod is replaced.
func (ns *Namespace) PinManager() {
	ns.t.Helper()
	place := func(node string) {
		patch := fmt.Sprintf(`{"spec": {"template": {"spec": {"nodeSelector": {%q: %s}}}}}`, corev1.LabelHostname, node)
		Run(ns.t, "kubectl", "patch", Manager, "--namespace", OperatorNamespace, "--patch", patch)
		Run(ns.t, "kubectl", "rollout", "status", Manager, "--namespace", OperatorNamespace)
	}
	ns.t.Cleanup(func() { place("null") })
	place(strconv.Quote(ns.Managers(1)[0].Spec.NodeName))
}
