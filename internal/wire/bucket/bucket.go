// Package bucket keeps instances and tours in an S3-compatible bucket.
//
// One Secret gives the server, the bucket, a prefix and the credentials. Nothing comes
// from anywhere else: not from the environment, a metadata service or a default.
package bucket

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"

	"github.com/minio/minio-go/v7"

	"github.com/atoll-tsp/atoll/solver/format"
)

// maxCitiesWithout is the largest instance whose tour is sure to fit a ConfigMap.
const maxCitiesWithout = 250_000

// CheckNotNeeded returns the error for an instance that a cluster cannot solve without a bucket, or nil.
func CheckNotNeeded(cities int) error {
	if cities <= maxCitiesWithout {
		return nil
	}
	return fmt.Errorf("the instance has %d cities, and the tour of more than %d must be kept in a bucket; "+
		"set spec.bucket.secretName to a Secret that describes one, as kubectl explain tspsolve.spec.bucket shows", cities, maxCitiesWithout)
}

// Bucket is the part of a bucket below one prefix. Its keys are relative to that, and cannot lead out of it.
type Bucket struct {
	client       minio.Core
	name, prefix string
}

func (b *Bucket) fullKey(key string) (string, error) {
	if !fs.ValidPath(key) || key == "." || strings.Contains(key, `\`) {
		return "", fmt.Errorf("%q is not an object's key: it must be a relative path, with no part that is empty, . or ..", key) //nolint:staticcheck // the dots are not punctuation
	}
	return b.prefix + key, nil
}

// Object is an object that is being read. The caller closes it.
type Object struct {
	Size int64

	key  string
	body io.ReadCloser
	err  error
}

// Open starts to read an instance's or a tour's file.
func (b *Bucket) Open(ctx context.Context, key string) (*Object, error) {
	return b.open(ctx, key, format.MaxBytes)
}

func (b *Bucket) open(ctx context.Context, key string, limit int64) (*Object, error) {
	full, err := b.fullKey(key)
	if err != nil {
		return nil, err
	}
	body, info, _, err := b.client.GetObject(ctx, b.name, full, minio.GetObjectOptions{})
	if err != nil {
		return nil, failure("read "+key, err)
	}
	if info.Size < 0 || info.Size > limit {
		return nil, errors.Join(fmt.Errorf("object %s has %d bytes, and may have at most %d", key, info.Size, limit), body.Close())
	}
	return &Object{Size: info.Size, key: key, body: body}, nil
}

// Read implements io.Reader.
func (o *Object) Read(p []byte) (int, error) {
	n, err := o.body.Read(p)
	if err != nil && err != io.EOF {
		o.err = failure("read "+o.key, err)
		return n, o.err
	}
	return n, err
}

// Close returns the failure that cut reading short, if any did. A parser may have taken that for a fault of the file.
func (o *Object) Close() error {
	_ = o.body.Close() // Nothing was written.
	return o.err
}

// File returns the whole of an instance's or a tour's file.
func (b *Bucket) File(ctx context.Context, key string) ([]byte, error) {
	return b.get(ctx, key, format.MaxBytes)
}

func (b *Bucket) get(ctx context.Context, key string, limit int64) ([]byte, error) {
	object, err := b.open(ctx, key, limit)
	if err != nil {
		return nil, err
	}
	content := make([]byte, object.Size)
	_, err = io.ReadFull(object, content)
	return content, cmp.Or(object.Close(), err)
}

// PutFile stores a file.
func (b *Bucket) PutFile(ctx context.Context, key string, content []byte) error {
	return b.put(ctx, key, "store "+key, content, checksum(content))
}

// put sends one request, so that a crash leaves the whole object or none of it.
func (b *Bucket) put(ctx context.Context, key, task string, content []byte, sum string) error {
	full, err := b.fullKey(key)
	if err != nil {
		return err
	}
	// The server checks the sum, which takes the place of signing each chunk.
	options := minio.PutObjectOptions{DisableContentSha256: true}
	_, err = b.client.PutObject(ctx, b.name, full, bytes.NewReader(content), int64(len(content)), "", sum, options)
	return failure(task, err)
}

func checksum(content []byte) string {
	sum := sha256.Sum256(content)
	return hex.EncodeToString(sum[:])
}
