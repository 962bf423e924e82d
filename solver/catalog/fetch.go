package catalog

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"time"

	"github.com/atoll-tsp/atoll/solver/format"
)

const (
	attemptTimeout = 2 * time.Minute
	attempts       = 4
	longestPause   = 30 * time.Second
	mostRedirects  = 5
)

// redirectError is a redirect that is not followed.
type redirectError string

func (e redirectError) Error() string { return "it redirects " + string(e) }

// fetcher gets files over HTTP, and tries again where that may help.
type fetcher struct {
	client *http.Client
	pause  time.Duration // before the second attempt; it doubles after that
}

func newFetcher(t *transport) fetcher {
	limitRedirects := func(_ *http.Request, earlier []*http.Request) error {
		if len(earlier) > mostRedirects {
			return redirectError(fmt.Sprintf("more than %d times", mostRedirects))
		}
		return nil
	}
	return fetcher{
		client: &http.Client{Transport: t, Timeout: attemptTimeout, CheckRedirect: limitRedirects},
		pause:  500 * time.Millisecond,
	}
}

func isWebURL(u *url.URL) bool {
	return u.Hostname() != "" && (u.Scheme == "http" || u.Scheme == "https")
}

// get hands the body at an address to use, once for each attempt that gets so far.
// It leaves a pause of more than longestPause to its caller.
func (f fetcher) get(ctx context.Context, address string, use func(body io.Reader) error) error {
	name := displayURL(address)
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, address, nil)
	if err != nil || !isWebURL(request.URL) {
		return badInput(name, "this is not an http or https URL")
	}
	request.Header.Set("User-Agent", "atoll")
	for attempt := 1; ; attempt++ {
		err := f.attempt(request, name, use)
		failure, passing := errors.AsType[*unavailableError](err)
		switch {
		case !passing:
			return err
		case ctx.Err() != nil:
			return fmt.Errorf("%s: %w", name, ctx.Err())
		case failure.retryAfter > longestPause:
			return fmt.Errorf("%s: %w, and asks for a pause of %v", name, err, failure.retryAfter.Round(time.Second))
		case attempt == attempts:
			return fmt.Errorf("%s: %w, in the last of %d attempts", name, err, attempts)
		}
		select {
		case <-ctx.Done():
			return fmt.Errorf("%s: %w", name, ctx.Err())
		case <-time.After(max(failure.retryAfter, f.pause<<(attempt-1))):
		}
	}
}

func (f fetcher) attempt(request *http.Request, name string, use func(io.Reader) error) error {
	response, err := f.client.Do(request)
	if err != nil {
		return classify(name, err)
	}
	defer func() { _ = response.Body.Close() }()
	switch {
	case response.StatusCode != http.StatusOK:
		return statusError(name, "the server", response)
	case response.ContentLength > format.MaxBytes:
		return badInput(name, "the file is larger than %d MiB", format.MaxBytes>>20)
	}
	if err = use(response.Body); err != nil && !isBadInput(err) {
		err = classify(name, err)
	}
	return err
}
