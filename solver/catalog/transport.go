package catalog

import (
	"cmp"
	"context"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"math/rand/v2"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"slices"
	"strconv"
	"syscall"
	"time"

	"golang.org/x/net/http/httpproxy"
	"golang.org/x/net/idna"
)

const (
	dialTimeout   = 10 * time.Second
	answerTimeout = 30 * time.Second
)

// transport sends each request, and so each redirect, directly or through a proxy.
type transport struct {
	// allow is nil if every address is allowed.
	allow addressCheck
	// proxyFor returns nil for a URL that is fetched directly.
	proxyFor func(*url.URL) (*url.URL, error)
	// roots is nil for the system's alone.
	roots  *x509.CertPool
	lookup func(ctx context.Context, network, host string) ([]netip.Addr, error)
}

// tunnelError is a proxy's refusal to connect to a server.
type tunnelError struct{ response *http.Response }

func (*tunnelError) Error() string { return "the proxy refuses to connect" }

// transport returns one that reaches only what allow lets it, unless that is nil.
func (l Loader) transport(allow addressCheck) (*transport, error) {
	proxies := &httpproxy.Config{HTTPProxy: l.Proxy, HTTPSProxy: l.Proxy, NoProxy: l.NoProxy}
	if l.Proxy == "" && allow == nil {
		proxies = httpproxy.FromEnvironment()
	}
	if proxy, err := url.Parse(l.Proxy); l.Proxy != "" && (err != nil || !isWebURL(proxy)) {
		return nil, errors.New("the proxy's address is not an http or https URL") // unquoted, as it may hold a password
	}
	t := &transport{allow: allow, proxyFor: proxies.ProxyFunc(), lookup: net.DefaultResolver.LookupNetIP}
	if l.CABundle != "" {
		system, _ := x509.SystemCertPool() // a system without roots still trusts the bundle
		if t.roots = cmp.Or(system, x509.NewCertPool()); !t.roots.AppendCertsFromPEM([]byte(l.CABundle)) {
			return nil, errors.New("the CA bundle holds no PEM certificate")
		}
	}
	return t, nil
}

// RoundTrip implements http.RoundTripper.
func (t *transport) RoundTrip(request *http.Request) (*http.Response, error) {
	proxy, err := t.proxyFor(request.URL)
	if err != nil {
		return nil, err
	}
	// Connections are not reused, so each request can have settings of its own.
	single := &http.Transport{
		DialContext:           t.dialer(proxy).DialContext,
		TLSClientConfig:       &tls.Config{RootCAs: t.roots, ServerName: asciiHost(request.URL)},
		TLSHandshakeTimeout:   dialTimeout,
		ResponseHeaderTimeout: answerTimeout,
		DisableKeepAlives:     true,
		DisableCompression:    true, // a checksum is of the file as published
	}
	sent := request
	if proxy != nil {
		t.useProxy(single, proxy)
		if t.allow != nil {
			if sent, err = t.pinned(request); err != nil {
				return nil, err
			}
		}
	}
	response, err := single.RoundTrip(sent)
	if err == nil && redirectsOffTheWeb(request.URL, response) {
		_ = response.Body.Close()
		return nil, redirectError("to something that is not an http or https URL")
	}
	return response, err
}

// dialer guards direct connections. A proxy is the admin's choice, and may be anywhere.
func (t *transport) dialer(proxy *url.URL) *net.Dialer {
	dialer := &net.Dialer{Timeout: dialTimeout}
	if proxy == nil && t.allow != nil {
		// Control sees every address after it is resolved and before a packet is
		// sent, so neither a redirect nor a name gets around it.
		dialer.Control = func(_, address string, _ syscall.RawConn) error { return t.allow(address) }
	}
	return dialer
}

func (t *transport) useProxy(single *http.Transport, proxy *url.URL) {
	single.Proxy = http.ProxyURL(proxy)
	if proxy.Scheme == "https" {
		// Otherwise the proxy's certificate would be checked against the server's name.
		single.DialTLSContext = (&tls.Dialer{NetDialer: t.dialer(proxy), Config: &tls.Config{RootCAs: t.roots}}).DialContext
	}
	single.OnProxyConnectResponse = func(_ context.Context, _ *url.URL, _ *http.Request, response *http.Response) error {
		if response.StatusCode != http.StatusOK {
			return &tunnelError{response}
		}
		return nil
	}
}

// pinned returns a request that asks a proxy for an address that the guard allows.
// Given the name, the proxy would resolve it again, and might get another answer.
// The name stays in the Host header.
func (t *transport) pinned(request *http.Request) (*http.Request, error) {
	target, err := t.allowedAddress(request.Context(), request.URL)
	if err != nil {
		return nil, err
	}
	pinned := request.Clone(request.Context())
	pinned.Host, pinned.URL.Host = request.URL.Host, target.String()
	if pinned.URL.Scheme == "http" {
		// Without Opaque, net/http would build the request line from Host.
		pinned.URL.Opaque = "//" + target.String() + cmp.Or(request.URL.EscapedPath(), "/")
	}
	return pinned, nil
}

// allowedAddress resolves a URL's host, and refuses it if any of its addresses is
// forbidden. It prefers IPv4, which more proxies reach, and picks at random so that
// the next attempt may avoid an address that is down.
func (t *transport) allowedAddress(ctx context.Context, u *url.URL) (netip.AddrPort, error) {
	port, err := strconv.ParseUint(cmp.Or(u.Port(), map[string]string{"http": "80", "https": "443"}[u.Scheme]), 10, 16)
	if err != nil {
		return netip.AddrPort{}, &net.AddrError{Err: "invalid port", Addr: u.Port()}
	}
	ips, err := t.lookup(ctx, "ip", asciiHost(u))
	if lookup, ok := errors.AsType[*net.DNSError](err); ok {
		explained := *lookup
		explained.Err += " (a URL's host must resolve here, even with a proxy)"
		err = &explained
	}
	if err != nil {
		return netip.AddrPort{}, err
	}
	for i, ip := range ips {
		ips[i] = ip.Unmap().WithZone("")
		if err := t.allow(netip.AddrPortFrom(ips[i], uint16(port)).String()); err != nil {
			return netip.AddrPort{}, err
		}
	}
	if slices.ContainsFunc(ips, netip.Addr.Is4) {
		ips = slices.DeleteFunc(ips, netip.Addr.Is6)
	}
	return netip.AddrPortFrom(ips[rand.IntN(len(ips))], uint16(port)), nil
}

// asciiHost returns a URL's host as DNS and certificates spell it.
func asciiHost(u *url.URL) string {
	if host, err := idna.Lookup.ToASCII(u.Hostname()); err == nil {
		return host
	}
	return u.Hostname()
}

// redirectsOffTheWeb spots the redirects for which http.Client has no error of a known type.
func redirectsOffTheWeb(from *url.URL, response *http.Response) bool {
	if response.StatusCode/100 != 3 {
		return false
	}
	to, err := from.Parse(response.Header.Get("Location"))
	return err != nil || !isWebURL(to)
}
