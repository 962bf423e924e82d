package catalog

import (
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"net/http"
	"strconv"
	"time"
)

// ErrUnavailable matches, with errors.Is, a failure of a server, a proxy or the
// network that may pass, so that the same Load is worth trying again. Such an error
// also has, for errors.As, a method RetryAfter() time.Duration: the pause that the
// server asked for, up to a day, or zero.
var ErrUnavailable = errors.New("the source is unavailable for now")

const longestRetryAfter = 24 * time.Hour

type unavailableError struct {
	cause      error
	retryAfter time.Duration
}

func unavailable(cause error) error { return &unavailableError{cause: cause} }

func (e *unavailableError) Error() string             { return e.cause.Error() }
func (e *unavailableError) Unwrap() []error           { return []error{ErrUnavailable, e.cause} }
func (e *unavailableError) RetryAfter() time.Duration { return e.retryAfter }

// statusError returns the error for an answer other than 200 OK from "the server" or "the proxy".
func statusError(name, from string, response *http.Response) error {
	code := response.StatusCode
	if code == http.StatusProxyAuthRequired {
		from = "the proxy"
	}
	answer := fmt.Errorf("%s answers %d %s", from, code, http.StatusText(code))
	// A proxy's password is for the admin to mend, and no fault of the source.
	if code >= http.StatusInternalServerError || code == http.StatusRequestTimeout || code == http.StatusTooEarly ||
		code == http.StatusTooManyRequests || code == http.StatusProxyAuthRequired {
		return &unavailableError{cause: answer, retryAfter: retryAfter(response.Header)}
	}
	return badInput(name, "%v", answer)
}

// retryAfter reads seconds or a date. It measures a date from the server's own
// time where that is given, since the two clocks may differ.
func retryAfter(header http.Header) time.Duration {
	text := header.Get("Retry-After")
	if seconds, err := strconv.ParseUint(text, 10, 32); err == nil || errors.Is(err, strconv.ErrRange) {
		return min(time.Duration(seconds)*time.Second, longestRetryAfter)
	}
	date, err := http.ParseTime(text)
	if err != nil {
		return 0
	}
	now, err := http.ParseTime(header.Get("Date"))
	if err != nil {
		now = time.Now()
	}
	return min(max(date.Sub(now), 0), longestRetryAfter)
}

// classify turns a failed exchange into bad input or an unavailableError. It
// passes on no message of net/http's own, since some quote what the server sent.
func classify(name string, err error) error {
	var (
		tunnel      *tunnelError
		refused     *refusedError
		redirect    redirectError
		address     *net.AddrError
		lookup      *net.DNSError
		certificate *tls.CertificateVerificationError
		network     *net.OpError
		timed       net.Error
	)
	switch {
	case errors.As(err, &network) && network.Op == "proxyconnect":
		return unavailable(fmt.Errorf("the proxy cannot be reached: %w", network.Err))
	case errors.As(err, &tunnel):
		return statusError(name, "the proxy", tunnel.response)
	case errors.As(err, &refused):
		return badInput(name, "%v", refused)
	case errors.As(err, &redirect):
		return badInput(name, "%v", redirect)
	case errors.As(err, &address):
		return badInput(name, "%v", address)
	case errors.As(err, &certificate):
		return badInput(name, "%v", certificate)
	case errors.Is(err, http.ErrSchemeMismatch):
		return badInput(name, "the server speaks http, not https")
	case errors.As(err, &lookup) && lookup.IsNotFound:
		return badInput(name, "%v", lookup)
	case errors.As(err, &lookup):
		return unavailable(lookup)
	case errors.As(err, &timed) && timed.Timeout():
		return unavailable(errors.New("the server timed out"))
	case errors.As(err, &network):
		return unavailable(network)
	default:
		return unavailable(errors.New("the server's answer is cut short or is not valid HTTP"))
	}
}
