package main

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"testing"

	"k8s.io/client-go/rest"
)

func TestAnOldServerIsRefused(t *testing.T) {
	for stated, refused := range map[string]bool{
		"v1.30.14": true, "v1.9.0": true, "v1.30.9-gke.1127000": true,
		"v1.31.0": false, "v1.31.0-eks-7f9249a": false, "v1.37.2+k3s1": false, "v0.0.0-master+$Format:%H$": false,
	} {
		server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
			fmt.Fprintf(w, `{"gitVersion": %q}`, stated)
		}))
		err := checkServer(&rest.Config{Host: server.URL})
		server.Close()
		if (err != nil) != refused || refused && !strings.Contains(err.Error(), stated+", and Atoll needs 1.31 or later") {
			t.Errorf("%s gives %v", stated, err)
		}
	}
}

func TestTheChartAndTheDocsStateTheOldestKubernetes(t *testing.T) {
	for path, want := range map[string]string{
		"config/chart/Chart.yaml": `kubeVersion: ">=%s.0-0"`,
		"docs/install.md":         "Kubernetes %s or later",
		"README.md":               "Kubernetes %s or later",
	} {
		want = fmt.Sprintf(want, oldestKubernetes)
		if text, err := os.ReadFile("../../" + path); err != nil || !strings.Contains(string(text), want) {
			t.Errorf("%s does not say %s (%v)", path, want, err)
		}
	}
}
