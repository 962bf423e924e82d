package bucket

import (
	"cmp"
	"context"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"net"
	"net/http"
	"net/netip"
	"slices"
	"syscall"
	"time"

	"github.com/atoll-tsp/atoll/internal/wire/keys"
)

const (
	dialTimeout = 10 * time.Second
	// stallTimeout ends a request on which no byte has moved, however large its object.
	stallTimeout = time.Minute
)

func newTransport(certificates []byte, guarded bool) (*http.Transport, error) {
	dialer := &net.Dialer{Timeout: dialTimeout}
	transport := &http.Transport{
		DialContext: func(ctx context.Context, network, address string) (net.Conn, error) {
			conn, err := dialer.DialContext(ctx, network, address)
			if err != nil {
				return nil, err
			}
			return stallingConn{conn}, nil
		},
		TLSHandshakeTimeout: dialTimeout,
		DisableKeepAlives:   true,
		DisableCompression:  true,
	}
	if guarded {
		// Control sees each address after it is resolved, so no name gets around it.
		dialer.Control = func(_, address string, _ syscall.RawConn) error { return checkAddress(address) }
	} else {
		transport.Proxy = http.ProxyFromEnvironment
	}
	if len(certificates) > 0 {
		system, _ := x509.SystemCertPool() // a system without roots still trusts the Secret's
		transport.TLSClientConfig = &tls.Config{RootCAs: cmp.Or(system, x509.NewCertPool())}
		if !transport.TLSClientConfig.RootCAs.AppendCertsFromPEM(certificates) {
			return nil, errorf("the Secret's %s holds no PEM certificate", keys.BucketCA)
		}
	}
	return transport, nil
}

// stallingConn fails once it has been idle for stallTimeout.
type stallingConn struct{ net.Conn }

func (c stallingConn) Read(p []byte) (int, error) {
	_ = c.SetDeadline(time.Now().Add(stallTimeout)) // It fails only if reading will.
	return c.Conn.Read(p)
}

func (c stallingConn) Write(p []byte) (int, error) {
	_ = c.SetDeadline(time.Now().Add(stallTimeout))
	return c.Conn.Write(p)
}

var errForbiddenAddress = errors.New("its endpoint leads to a loopback, link-local or metadata address, which a solve may not use")

var (
	nat64 = netip.MustParsePrefix("64:ff9b::/96")
	// forbidden holds this network, and the metadata services that are not link-local.
	forbidden = []netip.Prefix{
		netip.MustParsePrefix("0.0.0.0/8"), netip.MustParsePrefix("100.100.100.200/32"), netip.MustParsePrefix("fd00:ec2::254/128"),
	}
)

// checkAddress refuses the addresses that an instance's URL may not have either.
func checkAddress(address string) error {
	target, _ := netip.ParseAddrPort(address) // The zero address is not a global one.
	ip := target.Addr().Unmap().WithZone("")
	if nat64.Contains(ip) {
		ip = netip.AddrFrom4([4]byte(ip.AsSlice()[12:]))
	}
	if !ip.IsGlobalUnicast() || slices.ContainsFunc(forbidden, func(p netip.Prefix) bool { return p.Contains(ip) }) {
		return errForbiddenAddress
	}
	return nil
}
