//go:build e2e

package e2e

import (
	"fmt"
	"io"
	"net/http"
	"strings"
	"testing"

	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
)

func TestMetricsNeedARoleAndGoWithTheirSolve(t *testing.T) {
	s := startSearch(t, `{islands: 1, instance: {optimum: 2}}`)
	ns := s.ns
	ns.Kubectl("create", "serviceaccount", "scraper")
	ns.Kubectl("create", "clusterrolebinding", ns.Name, "--clusterrole=atoll-metrics-reader", "--serviceaccount="+ns.Name+":scraper")
	t.Cleanup(func() { ns.Kubectl("delete", "clusterrolebinding", ns.Name) })

	url := "https://" + ns.Forward(ns.Managers(1)[0], 8443) + "/metrics"
	scraper := unwary()
	scrape := func(token string) (code int, series string) {
		request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, url, nil)
		ns.Must(err)
		if token != "" {
			request.Header.Set("Authorization", "Bearer "+token)
		}
		response, err := scraper.Do(request)
		ns.Must(err)
		body, err := io.ReadAll(response.Body)
		ns.Must(err)
		ns.Must(response.Body.Close())
		for line := range strings.Lines(string(body)) {
			if strings.Contains(line, ns.Name) && strings.Contains(line, `"search"`) {
				series += line
			}
		}
		return response.StatusCode, series
	}

	if code, _ := scrape(""); code != http.StatusUnauthorized {
		t.Errorf("no token got %d", code)
	}
	if code, _ := scrape(tokenOf(t, ns, "default")); code != http.StatusForbidden {
		t.Errorf("a token without the role got %d", code)
	}
	token := tokenOf(t, ns, "scraper")
	code, series := scrape(token)
	for _, figure := range []string{"best_length", "gap", "migrations", "restarts"} {
		if !strings.Contains(series, figure) {
			t.Errorf("the solve has no series for %s; the scrape got %d and\n%s", figure, code, series)
		}
	}
	ns.Must(ns.Client.Delete(t.Context(), s.solve))
	ns.Eventually("the series to go", func() error {
		if code, series := scrape(token); code != http.StatusOK || series != "" {
			return fmt.Errorf("the scrape got %d and\n%s", code, series)
		}
		return nil
	})
}

func TestViewersReadAndEditorsWrite(t *testing.T) {
	ns := parallel(t)
	for _, role := range []string{"viewer", "editor"} {
		ns.Kubectl("create", "serviceaccount", role)
		ns.Kubectl("create", "rolebinding", role, "--clusterrole=atoll-"+role, "--serviceaccount="+ns.Name+":"+role)
		user := client.NewNamespacedClient(clientOf(t, ns, role), ns.Name)
		for _, list := range []client.ObjectList{&v1alpha1.TSPSolveList{}, &v1alpha1.TSPBenchmarkList{}} {
			ns.Eventually("the "+role+" to be let in", func() error { return user.List(t.Context(), list) })
		}
		err := user.Create(t.Context(), ns.Draft("mine", quick), client.DryRunAll)
		if role == "editor" && err != nil || role == "viewer" && !apierrors.IsForbidden(err) {
			t.Errorf("creating a solve as the %s gives %v", role, err)
		}
		ns.Solve(role, quick, `suspend: true`)
		if _, err := ns.TryKubectl("", "scale", "tspsolve", role, "--replicas=2", "--as=system:serviceaccount:"+ns.Name+":"+role); (err == nil) != (role == "editor") {
			t.Errorf("scaling a solve as the %s gives %v", role, err)
		}
	}
}
