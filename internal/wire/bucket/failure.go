package bucket

import (
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"net/http"
	"syscall"

	"github.com/minio/minio-go/v7"

	"github.com/atoll-tsp/atoll/internal/wire/keys"
)

// ErrUnavailable matches each failure that may pass, or that a change to the Secret or
// to the bucket would mend. ErrMissing also matches one for an object that is not there.
var (
	ErrUnavailable = errors.New("the bucket is unavailable")
	ErrMissing     = errors.New("the bucket has no such object")
)

type unavailableError struct{ error }

func (e unavailableError) Unwrap() []error { return []error{ErrUnavailable, e.error} }

func errorf(format string, args ...any) error { return unavailableError{fmt.Errorf(format, args...)} }

// failure explains a request that went wrong, or returns nil. It does not quote the server,
// and its words stay the same while the cause does, as they end up in a solve's status.
func failure(task string, err error) error {
	if err == nil {
		return nil
	}
	return errorf("cannot %s: %w", task, causeOf(err))
}

func causeOf(err error) error {
	var (
		answer      minio.ErrorResponse
		lookup      *net.DNSError
		certificate *tls.CertificateVerificationError
		errno       syscall.Errno
		timed       net.Error
	)
	switch {
	case errors.As(err, &answer):
		return refusal(answer)
	case errors.Is(err, errForbiddenAddress):
		return errForbiddenAddress
	case errors.As(err, &lookup):
		return errors.New("the name of the bucket's server does not resolve")
	case errors.As(err, &certificate):
		return fmt.Errorf("the certificate of the bucket's server is not trusted; put its authority's in the Secret's %s", keys.BucketCA)
	case errors.Is(err, http.ErrSchemeMismatch):
		return errors.New("the bucket's server speaks http, not https")
	case errors.As(err, &errno):
		return fmt.Errorf("the bucket's server cannot be reached: %w", errno)
	case errors.As(err, &timed) && timed.Timeout():
		return errors.New("the bucket's server timed out")
	}
	return errors.New("the answer of the bucket's server is cut short, or is not S3")
}

func refusal(answer minio.ErrorResponse) error {
	switch {
	case answer.Code == minio.NoSuchKey:
		return ErrMissing
	case answer.Code == minio.NoSuchBucket:
		return fmt.Errorf("the server has no bucket of the name in the Secret's %s", keys.BucketName)
	case answer.Code == "AuthorizationHeaderMalformed" || answer.StatusCode == http.StatusMovedPermanently:
		return fmt.Errorf("the bucket is in another region; set the Secret's %s", keys.BucketRegion)
	case answer.StatusCode == http.StatusForbidden || answer.StatusCode == http.StatusUnauthorized:
		return errors.New("the server denies access; check the Secret's credentials, and that they may get, put, list and delete objects")
	}
	return fmt.Errorf("the bucket's server answers %d %s", answer.StatusCode, http.StatusText(answer.StatusCode))
}
