package catalog

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync/atomic"
	"testing"
	"time"
)

const table = "x,y\n0,0\n3,4\n"

// server gives its answers in turn, and the last one from then on.
type server struct {
	*httptest.Server
	requests atomic.Int32
}

func serve(t *testing.T, answers ...http.HandlerFunc) *server {
	s := &server{}
	s.Server = httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		answers[min(int(s.requests.Add(1)), len(answers))-1](w, r)
	}))
	t.Cleanup(s.Close)
	return s
}

func answer(code int, body string, header ...string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		if header != nil {
			w.Header().Set(header[0], header[1])
		}
		w.WriteHeader(code)
		_, _ = io.WriteString(w, body)
	}
}

func impatient(allow addressCheck) fetcher {
	t, _ := Loader{}.transport(allow) // fails only for a proxy or a CA bundle
	return impatientOver(t)
}

func impatientOver(t *transport) fetcher {
	f := newFetcher(t)
	f.pause = time.Millisecond
	return f
}

func wantFailure(t *testing.T, err error, part string, final bool) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) || isBadInput(err) != final || errors.Is(err, ErrUnavailable) == final ||
		strings.Contains(err.Error(), "secret") {
		t.Errorf("got the error %v, want one with %q and no secret, final: %t", err, part, final)
	}
}

func TestABusyServerIsAskedAgain(t *testing.T) {
	cutShort := answer(http.StatusOK, table, "Content-Length", "1000")
	s := serve(t, answer(http.StatusTooManyRequests, ""), answer(http.StatusBadGateway, ""), cutShort, answer(http.StatusOK, table+"6,8\n"))
	if file, err := impatient(nil).read(t.Context(), Source{URL: s.URL}); err != nil || len(file.Definition.Points) != 3 {
		t.Errorf("got %+v and the error %v", file, err)
	}
}

func TestAFailedFetchSaysWhyAndEchoesNothing(t *testing.T) {
	for part, c := range map[string]struct {
		answer   http.HandlerFunc
		requests int32
	}{
		"404 Not Found": {answer(http.StatusNotFound, "secret"), 1},
		"503 Service Unavailable, in the last of 4": {answer(http.StatusServiceUnavailable, "secret"), attempts},
		`/stops.csv:4: x "…" is not a number`:       {answer(http.StatusOK, table+"secret,1"), 1},
		"larger than 1024 MiB":                      {answer(http.StatusOK, "", "Content-Length", "1100000000"), 1},
		"redirects more than 5 times":               {answer(http.StatusFound, "", "Location", "/secret"), mostRedirects + 1},
	} {
		s := serve(t, c.answer)
		address := strings.Replace(s.URL, "//", "//user:secret@", 1) + "/stops.csv?token=secret"
		_, err := impatient(nil).read(t.Context(), Source{URL: address})
		wantFailure(t, err, part, c.requests != attempts)
		if got := s.requests.Load(); got != c.requests {
			t.Errorf("%s: %d requests, want %d", part, got, c.requests)
		}
	}
}

func TestASilentServerTimesOut(t *testing.T) {
	s, f := serve(t, func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() }), impatient(nil)
	f.client.Timeout = 20 * time.Millisecond
	_, err := f.read(t.Context(), Source{URL: s.URL})
	wantFailure(t, err, "the server timed out", false)
}

func TestTheContextEndsAFetch(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	s := serve(t, func(w http.ResponseWriter, r *http.Request) {
		cancel()
		answer(http.StatusTooManyRequests, "", "Retry-After", "30")(w, r)
	})
	if _, err := impatient(nil).read(ctx, Source{URL: s.URL}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestTheChecksumIsOfTheFileAsServed(t *testing.T) {
	s, sum := serve(t, answer(http.StatusOK, table), answer(http.StatusOK, "a secret, not a table")), sha256.Sum256([]byte(table))
	source := Source{URL: s.URL, SHA256: fmt.Sprintf("%X", sum)}
	if _, err := impatient(nil).read(t.Context(), source); err != nil {
		t.Error(err)
	}
	_, err := impatient(nil).read(t.Context(), source)
	wantFailure(t, err, "its sha256 is", true)
	_, err = impatient(nil).read(t.Context(), Source{URL: s.URL, SHA256: "abcd"})
	wantFailure(t, err, "64 hexadecimal digits", true)
}

func TestOnlyHTTPIsFetched(t *testing.T) {
	_, err := impatient(nil).read(t.Context(), Source{URL: "file://" + t.TempDir()})
	wantFailure(t, err, "not an http or https URL", true)
}
