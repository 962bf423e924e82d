package catalog

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"net/url"
	"strings"

	"github.com/atoll-tsp/atoll/solver/format"
)

func (l Loader) readURL(ctx context.Context, s Source) (*format.File, error) {
	if l.NoURL {
		return nil, badInput("", "the administrator has turned off instances from a URL; use another source")
	}
	var allow addressCheck
	if l.Guarded {
		allow = checkAddress
	}
	t, err := l.transport(allow)
	if err != nil {
		return nil, err
	}
	return newFetcher(t).read(ctx, s)
}

// read parses a file as it arrives. A wrong checksum comes before any fault in
// the content, which it explains.
func (f fetcher) read(ctx context.Context, s Source) (file *format.File, err error) {
	if sum, err := hex.DecodeString(s.SHA256); err != nil || len(sum) != 0 && len(sum) != sha256.Size {
		return nil, badInput("", "sha256 must be 64 hexadecimal digits")
	}
	err = f.get(ctx, s.URL, func(body io.Reader) error {
		hash := sha256.New()
		var parsing error
		file, parsing = format.Read(io.TeeReader(body, hash), s.name(), s.Options)
		if s.SHA256 == "" || parsing != nil && !isBadInput(parsing) {
			return parsing
		}
		if _, err := io.Copy(hash, io.LimitReader(body, format.MaxBytes)); err != nil {
			return err
		}
		if sum := hex.EncodeToString(hash.Sum(nil)); !strings.EqualFold(sum, s.SHA256) {
			return badInput(s.name(), "its sha256 is %s, not %s", sum, s.SHA256)
		}
		return parsing
	})
	if err != nil {
		return nil, redacted(err)
	}
	return file, nil
}

func isBadInput(err error) bool {
	var bad *format.Error
	return errors.As(err, &bad)
}

// redacted keeps a body out of an error, whose reader may not be allowed to see it.
func redacted(err error) error {
	var bad *format.Error
	if errors.As(err, &bad) {
		return bad.Redacted()
	}
	return err
}

// displayURL leaves out the parts of a URL that may hold a password or a token.
func displayURL(address string) string {
	u, err := url.Parse(address)
	if err != nil {
		return "url"
	}
	return (&url.URL{Scheme: u.Scheme, Host: u.Host, Path: u.Path}).String()
}
