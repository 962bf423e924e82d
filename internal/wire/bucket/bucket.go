// Package bucket keeps instances and tours in an S3-compatible bucket.
//
// One Secret gives the server, the bucket, a prefix and the credentials. Nothing comes
// from anywhere else: not from the environment, a metadata service or a default.
package bucket

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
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

// File returns an instance's or a tour's file.
func (b *Bucket) File(ctx context.Context, key string) ([]byte, error) {
	return b.get(ctx, key, format.MaxBytes)
}

func (b *Bucket) get(ctx context.Context, key string, limit int64) ([]byte, error) {
	full, err := b.fullKey(key)
	if err != nil {
		return nil, err
	}
	body, info, _, err := b.client.GetObject(ctx, b.name, full, minio.GetObjectOptions{})
	if err != nil {
		return nil, failure("read "+key, err)
	}
	defer body.Close()
	if info.Size < 0 || info.Size > limit {
		return nil, fmt.Errorf("object %s has %d bytes, and may have at most %d", key, info.Size, limit)
	}
	content := make([]byte, info.Size)
	if _, err := io.ReadFull(body, content); err != nil {
		return nil, failure("read "+key, err)
	}
	return content, nil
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
