package catalog

import (
	"context"
	"errors"
	"net"
	"net/http"
	"strings"
	"testing"
	"time"
)

func wantUnavailable(t *testing.T, name string, err error, want bool) {
	t.Helper()
	if err == nil || errors.Is(err, ErrUnavailable) != want || isBadInput(err) == want {
		t.Errorf("%s: got the error %v (bad input: %t), want unavailable: %t", name, err, isBadInput(err), want)
	}
}

// closedAddress returns the URL of a server that has stopped.
func closedAddress(t *testing.T) string {
	s := serve(t, answer(http.StatusOK, table))
	s.Close()
	return s.URL
}

func hangUp(reset bool) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		if conn, _, err := http.NewResponseController(w).Hijack(); err == nil {
			if reset {
				_ = conn.(*net.TCPConn).SetLinger(0)
			}
			_ = conn.Close()
		}
	}
}

func TestOnlyAPassingFailureIsUnavailable(t *testing.T) {
	for name, c := range map[string]struct {
		answer  http.HandlerFunc
		passing bool
	}{
		"408":                    {answer(http.StatusRequestTimeout, ""), true},
		"429":                    {answer(http.StatusTooManyRequests, ""), true},
		"500":                    {answer(http.StatusInternalServerError, ""), true},
		"503":                    {answer(http.StatusServiceUnavailable, ""), true},
		"a reset":                {hangUp(true), true},
		"no answer":              {hangUp(false), true},
		"a body cut short":       {answer(http.StatusOK, table+"6,", "Content-Length", "1000"), true},
		"403":                    {answer(http.StatusForbidden, ""), false},
		"404":                    {answer(http.StatusNotFound, ""), false},
		"a redirect to no HTTP":  {answer(http.StatusFound, "", "Location", "file:///stops.csv"), false},
		"a redirect to nonsense": {answer(http.StatusFound, "", "Location", "http://[/"), false},
	} {
		_, err := impatient(nil).read(t.Context(), Source{URL: serve(t, c.answer).URL})
		wantUnavailable(t, name, err, c.passing)
	}
	_, err := impatient(nil).read(t.Context(), Source{URL: closedAddress(t)})
	wantUnavailable(t, "a refused connection", err, true)
	_, err = impatient(nil).read(t.Context(), Source{URL: strings.Replace(serve(t, answer(http.StatusOK, table)).URL, "http", "https", 1)})
	wantUnavailable(t, "https to a plain server", err, false)
	_, err = impatient(nil).read(t.Context(), Source{URL: "http://127.0.0.1:99999/"})
	wantUnavailable(t, "a port that cannot be", err, false)
}

func TestOnlyAHostThatDoesNotExistIsBadInput(t *testing.T) {
	for _, lookup := range []*net.DNSError{{Err: "no such host", IsNotFound: true}, {Err: "server misbehaving"}, {Err: "i/o timeout", IsTimeout: true}} {
		f := impatient(nil)
		f.client.Transport = &http.Transport{DialContext: func(context.Context, string, string) (net.Conn, error) { return nil, lookup }}
		_, err := f.read(t.Context(), Source{URL: "http://files.test/stops.csv"})
		wantUnavailable(t, lookup.Err, err, !lookup.IsNotFound)
	}
}

func TestALongRetryAfterIsLeftToTheCaller(t *testing.T) {
	serversTime := time.Date(2001, 2, 3, 4, 5, 6, 0, time.UTC)
	for header, want := range map[string]time.Duration{
		"120": 2 * time.Minute,
		serversTime.Add(time.Hour).Format(http.TimeFormat): time.Hour,
		"99999999999999999999":                             24 * time.Hour,
	} {
		s := serve(t, func(w http.ResponseWriter, r *http.Request) {
			w.Header().Set("Date", serversTime.Format(http.TimeFormat))
			answer(http.StatusServiceUnavailable, "", "Retry-After", header)(w, r)
		})
		ctx, cancel := context.WithTimeout(t.Context(), longestPause/2)
		defer cancel()
		for _, source := range []Source{{URL: s.URL}, {TSPLIB: "berlin52"}} {
			_, err := Loader{Mirror: s.URL}.Load(ctx, source)
			var asked interface{ RetryAfter() time.Duration }
			if !errors.Is(err, ErrUnavailable) || !errors.As(err, &asked) || asked.RetryAfter() != want {
				t.Errorf("Retry-After: %s gives %v, want a pause of %v", header, err, want)
			}
		}
		if got := s.requests.Load(); got != 2 {
			t.Errorf("Retry-After: %s: two loads made %d requests", header, got)
		}
	}
}

func TestAShortRetryAfterDateIsWaitedFor(t *testing.T) {
	s := serve(t, func(w http.ResponseWriter, r *http.Request) {
		now := time.Now().UTC()
		w.Header().Set("Date", now.Format(http.TimeFormat))
		answer(http.StatusServiceUnavailable, "", "Retry-After", now.Add(time.Second).Format(http.TimeFormat))(w, r)
	}, answer(http.StatusOK, table))
	start := time.Now()
	if _, err := impatient(nil).read(t.Context(), Source{URL: s.URL}); err != nil || time.Since(start) < time.Second {
		t.Errorf("got the error %v after %v", err, time.Since(start))
	}
}

func TestAMirrorWithoutTheRightFileIsNotUnavailable(t *testing.T) {
	for name, reply := range map[string]http.HandlerFunc{"404": answer(http.StatusNotFound, ""), "another file": answer(http.StatusOK, table)} {
		_, err := Loader{Mirror: serve(t, reply).URL}.Load(t.Context(), Source{TSPLIB: "berlin52"})
		wantUnavailable(t, name, err, false)
	}
}
