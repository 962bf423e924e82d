package config_test

import (
	"os"
	"testing"

	appsv1 "k8s.io/api/apps/v1"
	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/yaml"
)

func readYAML[T any](t *testing.T, path string) (value T) {
	t.Helper()
	text, err := os.ReadFile(path)
	if err == nil {
		err = yaml.Unmarshal(text, &value)
	}
	if err != nil {
		t.Fatal(err)
	}
	return value
}

// OpenShift refuses a pod whose user is outside its namespace's range.
func TestTheManagersPodNamesNoUser(t *testing.T) {
	type values struct{ PodSecurityContext *corev1.PodSecurityContext }
	for where, pod := range map[string]*corev1.PodSecurityContext{
		"kustomize": readYAML[appsv1.Deployment](t, "manager/deployment.yaml").Spec.Template.Spec.SecurityContext,
		"the chart": readYAML[values](t, "chart/values.yaml").PodSecurityContext,
	} {
		if pod.RunAsUser != nil || pod.RunAsGroup != nil || pod.RunAsNonRoot == nil || !*pod.RunAsNonRoot {
			t.Errorf("%s gives %v", where, pod)
		}
	}
}
