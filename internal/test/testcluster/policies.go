package testcluster

import (
	"errors"
	"fmt"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"
)

// SetQuota gives the namespace a quota of one resource, and waits until that holds.
func (ns *Namespace) SetQuota(name corev1.ResourceName, amount string) {
	ns.t.Helper()
	ns.Apply(fmt.Sprintf("{apiVersion: v1, kind: ResourceQuota, metadata: {name: quota}, spec: {hard: {%s: %q}}}", name, amount))
	ns.Eventually("the quota to take hold", func() error {
		quota := &corev1.ResourceQuota{}
		if err := ns.Get("quota", quota); err != nil {
			return err
		}
		if hard, counted := quota.Status.Hard[name]; !counted || !hard.Equal(quota.Spec.Hard[name]) {
			return errors.New("its use is not yet counted")
		}
		return nil
	})
}

// MutatePods has an admission policy change the namespace's new pods, as a
// webhook would. The patch is a CEL expression that gives a list of JSONPatch.
func (ns *Namespace) MutatePods(patch string) {
	ns.t.Helper()
	ns.Apply(fmt.Sprintf(`
apiVersion: admissionregistration.k8s.io/v1
kind: MutatingAdmissionPolicy
metadata: {name: %[1]s}
spec:
  reinvocationPolicy: Never
  matchConstraints:
    namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: %[1]s}}
    resourceRules: [{apiGroups: [""], apiVersions: [v1], resources: [pods], operations: [CREATE]}]
  mutations:
    - {patchType: JSONPatch, jsonPatch: {expression: %[2]q}}
    - {patchType: JSONPatch, jsonPatch: {expression: '[JSONPatch{op: "add", path: "/metadata/labels/mutated", value: "yes"}]'}}
---
apiVersion: admissionregistration.k8s.io/v1
kind: MutatingAdmissionPolicyBinding
metadata: {name: %[1]s}
spec: {policyName: %[1]s}
`, ns.Name, patch))
	ns.t.Cleanup(func() { ns.Kubectl("delete", "mutatingadmissionpolicybinding,mutatingadmissionpolicy", ns.Name) })

	model := ns.Managers(1)[0].Spec
	ns.Eventually("the policy to take hold", func() error {
		probe := &corev1.Pod{ObjectMeta: metav1.ObjectMeta{Name: "probe", Labels: map[string]string{"mutated": "no"}}, Spec: corev1.PodSpec{
			SecurityContext: model.SecurityContext,
			Containers:      []corev1.Container{{Name: "probe", Image: "probe", SecurityContext: model.Containers[0].SecurityContext}},
		}}
		if err := ns.Client.Create(ns.t.Context(), probe, client.DryRunAll); err != nil || probe.Labels["mutated"] == "yes" {
			return err
		}
		return errors.New("a new pod stays as it is")
	})
}
