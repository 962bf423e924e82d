package catalog

import (
	"context"
	"encoding/base64"
	"encoding/pem"
	"errors"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"net/netip"
	"net/url"
	"slices"
	"strings"
	"sync"
	"testing"
)

// serveTLS starts a server whose certificate is good for 127.0.0.1 and example.com.
func serveTLS(t *testing.T, handler http.Handler) (s *httptest.Server, caBundle string) {
	s = httptest.NewTLSServer(handler)
	t.Cleanup(s.Close)
	return s, string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: s.Certificate().Raw}))
}

// fakeProxy notes what it is asked for, and sends everything to one server of the test's.
type fakeProxy struct {
	origin *httptest.Server
	mu     sync.Mutex
	asked  []string
	login  string
}

func (p *fakeProxy) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	p.mu.Lock()
	p.asked, p.login = append(p.asked, r.Method+" "+r.RequestURI), r.Header.Get("Proxy-Authorization")
	p.mu.Unlock()
	if r.Method != http.MethodConnect {
		p.origin.Config.Handler.ServeHTTP(w, r)
		return
	}
	server, err := net.Dial("tcp", p.origin.Listener.Addr().String())
	if err != nil {
		w.WriteHeader(http.StatusBadGateway)
		return
	}
	defer server.Close()
	client, _, err := http.NewResponseController(w).Hijack()
	if err != nil {
		return
	}
	defer client.Close()
	_, _ = io.WriteString(client, "HTTP/1.1 200 OK\r\n\r\n")
	go func() { _, _ = io.Copy(server, client) }()
	_, _ = io.Copy(client, server)
}

func (p *fakeProxy) wantAsked(t *testing.T, want ...string) {
	t.Helper()
	p.mu.Lock()
	defer p.mu.Unlock()
	if !slices.Equal(p.asked, want) {
		t.Errorf("the proxy was asked for %q, want %q", p.asked, want)
	}
}

// guardedTransport resolves every name to the given addresses, without DNS.
func guardedTransport(t *testing.T, l Loader, addresses ...string) *transport {
	t.Helper()
	guarded, err := l.transport(checkAddress)
	if err != nil {
		t.Fatal(err)
	}
	guarded.lookup = func(_ context.Context, _, host string) (ips []netip.Addr, _ error) {
		for _, address := range addresses {
			ips = append(ips, netip.MustParseAddr(address))
		}
		if ips == nil {
			return nil, &net.DNSError{Err: "no such host", Name: host, IsNotFound: true}
		}
		return ips, nil
	}
	return guarded
}

func TestACABundleIsTrusted(t *testing.T) {
	s, ca := serveTLS(t, answer(http.StatusOK, table))
	_, err := Loader{}.Load(t.Context(), Source{URL: s.URL})
	wantFailure(t, err, "certificate", true)
	if _, err := (Loader{CABundle: ca}).Load(t.Context(), Source{URL: s.URL}); err != nil {
		t.Error(err)
	}
	_, err = Loader{CABundle: ca, Mirror: s.URL}.Load(t.Context(), Source{TSPLIB: "berlin52"})
	wantFailure(t, err, "its fingerprint differs", true)
}

func TestTheMirrorIsFetchedThroughTheProxyByName(t *testing.T) {
	proxy := &fakeProxy{origin: serve(t, answer(http.StatusNotFound, "")).Server}
	address := strings.Replace(serve(t, proxy.ServeHTTP).URL, "//", "//user:secret@", 1)
	_, err := Loader{Guarded: true, Proxy: address, Mirror: "http://mirror.test"}.Load(t.Context(), Source{TSPLIB: "berlin52"})
	wantFailure(t, err, "404 Not Found", true)
	proxy.wantAsked(t, "GET http://mirror.test/tsp/berlin52.tsp")
	if want := "Basic " + base64.StdEncoding.EncodeToString([]byte("user:secret")); proxy.login != want {
		t.Errorf("the proxy got the login %q", proxy.login)
	}
}

func TestAGuardedURLGoesThroughTheProxyByItsCheckedAddress(t *testing.T) {
	origin, ca := serveTLS(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch {
		case r.TLS == nil || r.URL.Path == "/old one":
			answer(http.StatusFound, "", "Location", "https://example.com/new")(w, r)
		case r.Host == "example.com" && r.TLS.ServerName == "example.com":
			answer(http.StatusOK, table)(w, r)
		default:
			answer(http.StatusMisdirectedRequest, "")(w, r)
		}
	}))
	for _, scheme := range []string{"http", "https"} {
		proxy := &fakeProxy{origin: origin}
		front := serve(t, proxy.ServeHTTP).Server
		if scheme == "https" {
			front, _ = serveTLS(t, proxy)
		}
		f := impatientOver(guardedTransport(t, Loader{Proxy: front.URL, CABundle: ca}, "2001:db8::1", "::ffff:192.0.2.1"))
		if _, err := f.read(t.Context(), Source{URL: "http://files.test/old%20one?a=b"}); err != nil {
			t.Errorf("through an %s proxy: %v", scheme, err)
		}
		proxy.wantAsked(t, "GET http://192.0.2.1:80/old%20one?a=b", "CONNECT 192.0.2.1:443")
		_, err := f.read(t.Context(), Source{URL: "https://files.test/"})
		wantFailure(t, err, "not files.test", true)
	}
}

// allowedAddress only looks at what the fake resolver returns: nothing here is dialled.
func TestAProxyIsGivenNoAddressThatTheGuardForbids(t *testing.T) {
	for says, addresses := range map[string][]string{
		"a loopback":           {"192.0.2.1", "127.0.0.1"},
		"a link-local":         {"::ffff:169.254.0.7"},
		"a metadata service's": {metadataServices[0].String()},
		"no such host":         nil,
	} {
		_, err := guardedTransport(t, Loader{}, addresses...).allowedAddress(t.Context(), &url.URL{Scheme: "https", Host: "files.test"})
		wantFailure(t, classify("url", err), says, true)
	}
}

func TestTheGuardSeesWhereARedirectThroughAProxyLeads(t *testing.T) {
	proxy := &fakeProxy{origin: serve(t, answer(http.StatusFound, "", "Location", "http://inner.test/")).Server}
	guarded := guardedTransport(t, Loader{Proxy: serve(t, proxy.ServeHTTP).URL})
	guarded.lookup = func(_ context.Context, _, host string) ([]netip.Addr, error) {
		return []netip.Addr{netip.MustParseAddr(map[string]string{"outer.test": "192.0.2.1", "inner.test": "127.0.0.1"}[host])}, nil
	}
	_, err := impatientOver(guarded).read(t.Context(), Source{URL: "http://outer.test"})
	wantFailure(t, err, "a loopback address", true)
	proxy.wantAsked(t, "GET http://192.0.2.1:80/")
}

func TestAHostThatSkipsTheProxyIsStillGuarded(t *testing.T) {
	s, proxy := serve(t, answer(http.StatusOK, table)), serve(t, answer(http.StatusOK, table))
	_, err := Loader{Guarded: true, Proxy: proxy.URL, NoProxy: "*"}.Load(t.Context(), Source{URL: s.URL})
	wantFailure(t, err, "a loopback address", true)
	if s.requests.Load()+proxy.requests.Load() != 0 {
		t.Errorf("the server got %d requests and the proxy %d", s.requests.Load(), proxy.requests.Load())
	}
}

func TestNoProxyNamesTheHostsThatAreReachedDirectly(t *testing.T) {
	guarded := guardedTransport(t, Loader{Proxy: "http://proxy.test:3128", NoProxy: ".svc, 10.0.0.0/8"})
	for host, direct := range map[string]bool{"files.depot.svc": true, "10.1.2.3:8080": true, "files.test": false} {
		if proxy, err := guarded.proxyFor(&url.URL{Scheme: "https", Host: host}); err != nil || (proxy == nil) != direct {
			t.Errorf("%s goes through %v (%v)", host, proxy, err)
		}
	}
}

func TestAProxysFailureIsNotBadInputUnlessItForbidsTheURL(t *testing.T) {
	untrusted, _ := serveTLS(t, answer(http.StatusOK, table))
	for says, c := range map[string]struct {
		proxy string
		final bool
	}{
		"the proxy cannot be reached: dial": {closedAddress(t), false},
		"the proxy cannot be reached: tls":  {untrusted.URL, false},
		"the proxy answers 407":             {serve(t, answer(http.StatusProxyAuthRequired, "")).URL, false},
		"the proxy answers 502":             {serve(t, answer(http.StatusBadGateway, "")).URL, false},
		"the proxy answers 403":             {serve(t, answer(http.StatusForbidden, "")).URL, true},
	} {
		l := Loader{Proxy: strings.Replace(c.proxy, "//", "//user:secret@", 1)}
		_, err := impatientOver(guardedTransport(t, l, "192.0.2.1")).read(t.Context(), Source{URL: "https://files.test/"})
		wantFailure(t, err, says, c.final)
	}
	unknown := &net.OpError{Op: "proxyconnect", Err: &net.DNSError{Err: "no such host", IsNotFound: true}}
	wantFailure(t, classify("url", unknown), "the proxy cannot be reached", false)
}

func TestALoadersOwnFaultIsNamed(t *testing.T) {
	s := serve(t, answer(http.StatusOK, table))
	for says, l := range map[string]Loader{"proxy's address": {Proxy: "user:secret@proxy.test"}, "no PEM certificate": {CABundle: "secret"}} {
		_, err := l.Load(t.Context(), Source{URL: s.URL})
		if err == nil || !strings.Contains(err.Error(), says) || strings.Contains(err.Error(), "secret") || errors.Is(err, ErrUnavailable) {
			t.Errorf("got %v, want an error that says %q", err, says)
		}
	}
}
