//go:build e2e

package e2e

import (
	"crypto/tls"
	"encoding/json"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	authenticationv1 "k8s.io/api/authentication/v1"
	authorizationv1 "k8s.io/api/authorization/v1"
	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/client-go/rest"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/controllers/record"
	"github.com/atoll-tsp/atoll/internal/test/testcluster"
	"github.com/atoll-tsp/atoll/internal/wire/transport"
	"github.com/atoll-tsp/atoll/solver/evolve"
	"github.com/atoll-tsp/atoll/solver/island"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

// unwary returns a client that trusts any server, so that only the server can refuse.
func unwary(certificates ...tls.Certificate) *http.Client {
	return &http.Client{Transport: &http.Transport{
		TLSClientConfig: &tls.Config{Certificates: certificates, InsecureSkipVerify: true},
	}}
}

// request sends the coordinator one request with the given keys, and returns the status code.
func (s search) request(method, route, body string, keys ...transport.Key) (int, error) {
	s.t.Helper()
	var certificates []tls.Certificate
	for _, key := range keys {
		pair, err := tls.X509KeyPair(key.Certificate, key.PrivateKey)
		s.ns.Must(err)
		certificates = append(certificates, pair)
	}
	url := "https://" + s.ns.Forward(s.coordinator(), record.Port) + route
	request, err := http.NewRequestWithContext(s.t.Context(), method, url, strings.NewReader(body))
	s.ns.Must(err)
	response, err := unwary(certificates...).Do(request)
	if err != nil {
		return 0, err
	}
	return response.StatusCode, response.Body.Close()
}

func tokenOf(t *testing.T, ns *testcluster.Namespace, account string) string {
	t.Helper()
	request := &authenticationv1.TokenRequest{}
	owner := &corev1.ServiceAccount{ObjectMeta: metav1.ObjectMeta{Name: account}}
	ns.Must(ns.Client.SubResource("token").Create(t.Context(), owner, request))
	return request.Status.Token
}

// clientOf returns a client with only a service account's rights.
func clientOf(t *testing.T, ns *testcluster.Namespace, account string) client.Client {
	t.Helper()
	config := rest.AnonymousClientConfig(testcluster.Config(t))
	config.BearerToken = tokenOf(t, ns, account)
	c, err := client.New(config, client.Options{Scheme: ns.Client.Scheme(), Mapper: ns.Client.RESTMapper()})
	ns.Must(err)
	return c
}

// rewriteRecord asks whether a client could write the record, without doing so.
func (s search) rewriteRecord(as client.Client) error {
	stored := &corev1.ConfigMap{ObjectMeta: metav1.ObjectMeta{Namespace: s.ns.Name, Name: s.status().ResultRef.Name}}
	return as.Update(s.t.Context(), stored, client.DryRunAll)
}

func TestTheCoordinatorAnswersOnlyItsOwnKey(t *testing.T) {
	s := startSearch(t)
	other := newSearch(t, s.ns, "other")

	if code, err := s.request(http.MethodGet, "/v1/instance", "", s.key()); code != http.StatusOK {
		t.Errorf("its own key got %d, %v", code, err)
	}
	for name, keys := range map[string][]transport.Key{"no key": nil, "another solve's key": {other.key()}} {
		if code, err := s.request(http.MethodGet, "/v1/instance", "", keys...); err == nil {
			t.Errorf("%s got %d", name, code)
		}
	}
	s.logged(s.coordinator(), `(TLS handshake error)`, 2)
}

func TestBadMigrantsAreDropped(t *testing.T) {
	s := startSearch(t)
	// Each claims a length of zero. The second visits one city over and over, so that is its length.
	for _, tour := range []tsp.Tour{tsp.Identity(len(s.cities)), make(tsp.Tour, len(s.cities))} {
		s.report(island.Report{Tours: []evolve.Solution{{Tour: tour}}, Emigrants: 1})
	}
	for body, want := range map[string]int{"no message": http.StatusBadRequest, strings.Repeat("x", 64<<10): http.StatusRequestEntityTooLarge} {
		if code, err := s.request(http.MethodPost, "/v1/exchange", body, s.key()); code != want {
			t.Errorf("%d bytes got %d, %v; want %d", len(body), code, err, want)
		}
	}
	s.finish()
	if dropped := s.ns.Record(s.solve.Name).Dropped; dropped < 2 {
		t.Errorf("%d of the 2 tours were dropped", dropped)
	}
}

func TestPodsGetNoMoreThanTheyNeed(t *testing.T) {
	s := startSearch(t)
	coordinator, firstIsland := s.coordinator(), s.firstIsland()
	for _, pod := range []corev1.Pod{coordinator, firstIsland} {
		text, err := json.Marshal(pod)
		s.ns.Must(err)
		if strings.Contains(string(text), "NODE_COORD_SECTION") {
			t.Errorf("%s holds the inline text", pod.Name)
		}
	}
	if slices.ContainsFunc(firstIsland.Spec.Volumes, func(v corev1.Volume) bool { return strings.HasPrefix(v.Name, "kube-api-access") }) {
		t.Error("the island has an API token")
	}

	token := clientOf(t, s.ns, coordinator.Spec.ServiceAccountName)
	if err := s.rewriteRecord(token); err != nil {
		t.Errorf("the coordinator cannot write its record: %v", err)
	}
	if err := token.Update(t.Context(), s.ns.Store("neighbour", "mine")); !apierrors.IsForbidden(err) {
		t.Errorf("the coordinator's write of another ConfigMap gives %v", err)
	}
	review := &authorizationv1.SelfSubjectRulesReview{Spec: authorizationv1.SelfSubjectRulesReviewSpec{Namespace: s.ns.Name}}
	s.ns.Must(token.Create(t.Context(), review))
	var writes []string
	for _, rule := range review.Status.ResourceRules {
		verbs := slices.DeleteFunc(rule.Verbs, func(verb string) bool { return verb == "get" || verb == "list" || verb == "watch" })
		// Everyone may ask the API server about themselves.
		if len(verbs) > 0 && !strings.HasPrefix(rule.Resources[0], "selfsubject") {
			writes = append(writes, fmt.Sprint(verbs, rule.Resources, rule.ResourceNames))
		}
	}
	if want := []string{"[update] [configmaps] [search-record]"}; !slices.Equal(writes, want) {
		t.Errorf("the coordinator may %v, want %v", writes, want)
	}
}

func TestTheLongestNameWorks(t *testing.T) {
	ns := parallel(t)
	name := "1" + strings.Repeat("a.long-name", 23)[:252]
	solve := ns.Solve(name, quick, `{islands: 2, memory: {name: depot}}`)
	ns.AwaitSuccess(name)
	if stops := len(ns.Record(name).Tour); stops != 36 {
		t.Errorf("the stored tour has %d stops", stops)
	}
	ns.Must(ns.Client.Delete(t.Context(), solve))
	ns.AwaitOnly(1)
}

func TestAStrangerWithAChildsNameIsNeitherAdoptedNorOverwritten(t *testing.T) {
	ns := parallel(t)
	strangers := []client.Object{
		&corev1.ConfigMap{ObjectMeta: metav1.ObjectMeta{Name: "first-record"}, Data: map[string]string{"notes": "mine"}},
		&corev1.Service{ObjectMeta: metav1.ObjectMeta{Name: "second-1-coordinator"}, Spec: corev1.ServiceSpec{Ports: []corev1.ServicePort{{Port: 80}}}},
		&corev1.ServiceAccount{ObjectMeta: metav1.ObjectMeta{Name: "third-1-coordinator"}},
	}
	for _, stranger := range strangers {
		name, _, _ := strings.Cut(stranger.GetName(), "-")
		ns.Must(ns.Client.Create(t.Context(), stranger))
		ns.Solve(name, quick, `islands: 2`)
	}
	for _, stranger := range strangers {
		name, _, _ := strings.Cut(stranger.GetName(), "-")
		seen := ns.AwaitDiagnosis(name, v1alpha1.ReasonNameConflict)
		if message := testcluster.Diagnosis(seen.TSPSolve, v1alpha1.ReasonNameConflict).Message; !strings.Contains(message, stranger.GetName()) {
			t.Errorf("the solve says %q", message)
		}
		ns.Must(ns.Client.Delete(t.Context(), stranger, client.Preconditions{ResourceVersion: new(stranger.GetResourceVersion())}))
	}
	for _, name := range []string{"first", "second", "third"} {
		ns.AwaitSuccess(name)
	}
}
