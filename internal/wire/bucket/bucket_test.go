package bucket

import (
	"encoding/pem"
	"errors"
	"fmt"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"slices"
	"strings"
	"testing"

	"github.com/atoll-tsp/atoll/internal/test/tests3"
	"github.com/atoll-tsp/atoll/internal/wire/keys"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func wantError(t *testing.T, err error, text string) {
	t.Helper()
	if !strings.Contains(fmt.Sprint(err), text) {
		t.Errorf("the error is %v, want one that says %q", err, text)
	}
}

func TestAnOlderTourGivesWayToAShorterOne(t *testing.T) {
	server, ctx := tests3.Start(t), t.Context()
	b := must(Secret(server.Secret()).Open(false))
	long, short := tsp.Tour{0, 2, 1, 3}, tsp.Tour{0, 1, 2, 3}
	old, latest := must(b.PutTour(ctx, "run/1", long, 100)), must(b.PutTour(ctx, "run/1", short, 90))
	otherRun := must(b.PutTour(ctx, "run/10", long, 100))
	if got := must(b.Tour(ctx, old, 4)); !slices.Equal(got.Tour, long) || got.Length != 100 {
		t.Errorf("the older tour is %+v", got)
	}

	must(0, b.DeleteLonger(ctx, "run/1", 90))
	if left := server.Keys(t); !slices.Equal(left, []string{latest, otherRun}) {
		t.Errorf("%q are left", left)
	}
	if got := must(b.Tour(ctx, old, 4)); !slices.Equal(got.Tour, short) || got.Length != 90 || got.Key != latest {
		t.Errorf("its place is taken by %+v", got)
	}
	if _, err := b.Tour(ctx, "run/1/tour_80_0", 4); !errors.Is(err, ErrMissing) {
		t.Errorf("a longer tour stands in for a lost one: %v", err)
	}

	must(0, b.PutFile(ctx, latest, []byte{0}))
	_, err := b.Tour(ctx, latest, 4)
	wantError(t, err, "is damaged")
}

func TestAKeyCannotLeaveThePrefix(t *testing.T) {
	server := tests3.Start(t)
	b := must(Secret(server.Secret()).Open(false))
	for _, key := range []string{"../a", "a/../../b", "/a", "a//b", "", ".", `..\a`} {
		_, err := b.File(t.Context(), key)
		wantError(t, err, "is not an object's key")
	}
	must(0, b.PutFile(t.Context(), "%2e%2e/a?b", []byte("text")))
	if stored := server.Keys(t); !slices.Equal(stored, []string{"%2e%2e/a?b"}) {
		t.Errorf("the prefix holds %q", stored)
	}
}

func TestAFaultInTheSecretIsNamedAndNotQuoted(t *testing.T) {
	server := tests3.Start(t)
	for _, c := range []struct{ key, value, want string }{
		{keys.BucketEndpoint, "", "no key atoll-endpoint"},
		{keys.BucketAccessKey, "", "no key atoll-access-key-id"},
		{keys.BucketSecretKey, "\n", "no key atoll-secret-access-key"},
		{keys.BucketEndpoint, "hidden:9000", "http or https address"},
		{keys.BucketEndpoint, server.URL + "/hidden", "with no path"},
		{keys.BucketName, "hidden/..", "not a bucket's name"},
		{keys.BucketName, "hidden", "has no bucket"},
		{keys.BucketCA, "hidden", "no PEM certificate"},
		{keys.BucketPrefix, "hidden", "no such object"},
	} {
		secret := Secret(server.Secret())
		secret[c.key] = []byte(c.value)
		b, err := secret.Open(false)
		if err == nil {
			_, err = b.File(t.Context(), "a")
		}
		if wantError(t, err, c.want); !errors.Is(err, ErrUnavailable) || strings.Contains(err.Error(), "hidden") {
			t.Errorf("%s of %q gives %v", c.key, c.value, err)
		}
	}
}

func TestRequestsAreSignedAndGoOnlyToATrustedServer(t *testing.T) {
	signatures := make(chan string, 16)
	server := httptest.NewUnstartedServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		signatures <- r.Header.Get("Authorization")
		http.Error(w, "hidden", http.StatusForbidden)
	}))
	server.Config.ErrorLog = log.New(io.Discard, "", 0)
	server.StartTLS()
	defer server.Close()
	secret := Secret(tests3.SecretFor(server.URL))
	_, err := must(secret.Open(false)).File(t.Context(), "a")
	wantError(t, err, "not trusted")

	secret[keys.BucketCA] = pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: server.Certificate().Raw})
	_, err = must(secret.Open(true)).File(t.Context(), "a")
	if wantError(t, err, "loopback"); len(signatures) > 0 {
		t.Fatal("a request got through")
	}
	_, err = must(secret.Open(false)).File(t.Context(), "a")
	if wantError(t, err, "denies access"); !strings.Contains(<-signatures, "Credential="+secret.text(keys.BucketAccessKey)+"/") {
		t.Error("the request was not signed with the Secret's key")
	}
}

func TestWhichAddressesAGuardedBucketMayHave(t *testing.T) {
	for address, allowed := range map[string]bool{
		"10.0.0.1:9000": true, "192.0.2.1:443": true, "[fd00::1]:443": true,
		"[::1]:80": false, "[::ffff:127.0.0.1]:80": false, "0.1.2.3:80": false, "169.254.0.1:80": false,
		"[fe80::1%eth0]:80": false, "[64:ff9b::7f00:1]:80": false, "nonsense": false,
	} {
		if err := checkAddress(address); (err == nil) != allowed {
			t.Errorf("%s gives %v", address, err)
		}
	}
}
