package bucket

import (
	"cmp"
	"errors"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"github.com/minio/minio-go/v7"
	"github.com/minio/minio-go/v7/pkg/credentials"
	"github.com/minio/minio-go/v7/pkg/s3utils"

	"github.com/atoll-tsp/atoll/internal/wire/keys"
)

// Secret is the data of a Secret that describes a bucket. No error quotes its values,
// since those who read a solve's status may have no right to them.
type Secret map[string][]byte

// ReadSecret reads a Secret from a folder that has a file for each key.
func ReadSecret(dir string) (Secret, error) {
	s := Secret{}
	for _, key := range keys.BucketKeys() {
		value, err := os.ReadFile(filepath.Join(dir, key))
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
		s[key] = value
	}
	return s, nil
}

// text drops the line break that often ends a value made from a file.
func (s Secret) text(key string) string { return strings.TrimSpace(string(s[key])) }

// Open checks the Secret, and sends nothing yet. A guarded bucket is one that someone
// else may have described: it is reached directly, and never at this machine's own addresses.
func (s Secret) Open(guarded bool) (*Bucket, error) {
	for _, key := range []string{keys.BucketEndpoint, keys.BucketName, keys.BucketAccessKey, keys.BucketSecretKey} {
		if s.text(key) == "" {
			return nil, errorf("the bucket's Secret is missing, or has no key %s", key)
		}
	}
	endpoint, err := url.Parse(strings.TrimSuffix(s.text(keys.BucketEndpoint), "/"))
	if err != nil || endpoint.Scheme != "http" && endpoint.Scheme != "https" || endpoint.String() != endpoint.Scheme+"://"+endpoint.Host {
		return nil, errorf("the Secret's %s must be an http or https address with no path, such as https://s3.example.com", keys.BucketEndpoint)
	}
	b := &Bucket{name: s.text(keys.BucketName), prefix: strings.Trim(s.text(keys.BucketPrefix), "/")}
	if s3utils.CheckValidBucketName(b.name) != nil {
		return nil, errorf("the Secret's %s is not a bucket's name", keys.BucketName)
	}
	if b.prefix != "" {
		b.prefix += "/"
	}
	transport, err := newTransport(s[keys.BucketCA], guarded)
	if err != nil {
		return nil, err
	}
	b.client.Client, err = minio.New(endpoint.Host, &minio.Options{
		Creds:      credentials.NewStaticV4(s.text(keys.BucketAccessKey), s.text(keys.BucketSecretKey), ""),
		Secure:     endpoint.Scheme == "https",
		Region:     cmp.Or(s.text(keys.BucketRegion), s3utils.GetRegionFromURL(*endpoint), "us-east-1"),
		Transport:  transport,
		MaxRetries: 3,
	})
	if err != nil {
		return nil, errorf("the Secret's %s has no valid host", keys.BucketEndpoint)
	}
	return b, nil
}
