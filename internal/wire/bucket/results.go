package bucket

import (
	"context"
	"errors"
	"fmt"
	"path"
	"strconv"
	"strings"

	"github.com/minio/minio-go/v7"

	"github.com/atoll-tsp/atoll/internal/wire/codec"
	"github.com/atoll-tsp/atoll/solver/format"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

// A run has a folder, which holds its instance as cities_SHA256 and its tours as
// tour_LENGTH_SHA256. A key so names one content for good: no write can damage
// what a record refers to, and every read is checked.

// maxCitiesSize leaves room for coordinates that are longer packed than as text.
const maxCitiesSize = 2 * format.MaxBytes

// RunFolder returns the folder of one run of a solve. A run's ID is a UID, a slash and a number.
func RunFolder(namespace, solve, run string) string {
	return path.Join("solves", namespace, solve, run)
}

// PutCities stores an instance, and returns its key.
func (b *Bucket) PutCities(ctx context.Context, folder string, def tsp.Definition) (key string, err error) {
	packed, err := codec.EncodeDefinition(def)
	if err != nil {
		return "", err
	}
	return b.putChecked(ctx, folder+"/cities", "store the instance", packed)
}

// Cities undoes PutCities.
func (b *Bucket) Cities(ctx context.Context, key string) (*tsp.Definition, error) {
	packed, err := b.getChecked(ctx, key, maxCitiesSize)
	if err != nil {
		return nil, err
	}
	def, err := codec.DecodeDefinition(packed)
	return &def, err
}

// PutTour stores a tour beside any others, and returns its key.
func (b *Bucket) PutTour(ctx context.Context, folder string, tour tsp.Tour, length int64) (key string, err error) {
	return b.putChecked(ctx, fmt.Sprintf("%s/tour_%d", folder, length), "store the tour", codec.AppendTour(nil, tour))
}

// StoredTour is a tour that was read from a bucket.
type StoredTour struct {
	Key    string
	Length int64
	Tour   tsp.Tour
}

// Tour reads a tour of so many cities. If a shorter one has taken its place, as happens
// to a record that is a moment old or comes from a backup, it reads that.
func (b *Bucket) Tour(ctx context.Context, key string, cities int) (StoredTour, error) {
	length, _ := lengthIn(key)
	packed, err := b.getChecked(ctx, key, int64(codec.TourSize(cities)))
	if errors.Is(err, ErrMissing) {
		others, listErr := b.tours(ctx, path.Dir(key))
		if listErr != nil {
			return StoredTour{}, listErr
		}
		for other, otherLength := range others {
			if otherLength < length {
				return b.Tour(ctx, other, cities)
			}
		}
	}
	if err != nil {
		return StoredTour{}, err
	}
	tours, err := codec.Tours(packed, cities)
	if err != nil || len(tours) != 1 {
		return StoredTour{}, fmt.Errorf("object %s is not a tour of %d cities", key, cities)
	}
	return StoredTour{key, length, tours[0]}, nil
}

// DeleteLonger deletes a folder's tours that are longer than one that its record refers to.
// A record's tour never worsens, so no coordinator can come to need them.
func (b *Bucket) DeleteLonger(ctx context.Context, folder string, recorded int64) error {
	tours, err := b.tours(ctx, folder)
	for key, length := range tours {
		if err == nil && length > recorded {
			err = failure("delete an older tour", b.client.RemoveObject(ctx, b.name, b.prefix+key, minio.RemoveObjectOptions{}))
		}
	}
	return err
}

// tours returns the lengths of a folder's tours by their keys.
func (b *Bucket) tours(ctx context.Context, folder string) (map[string]int64, error) {
	start, err := b.fullKey(folder + "/tour_")
	if err != nil {
		return nil, err
	}
	tours := map[string]int64{}
	for object := range b.client.ListObjectsIter(ctx, b.name, minio.ListObjectsOptions{Prefix: start, Recursive: true}) {
		if object.Err != nil {
			return nil, failure("list the tours", object.Err)
		}
		key := strings.TrimPrefix(object.Key, b.prefix)
		if length, isTour := lengthIn(key); isTour && path.Dir(key) == folder {
			tours[key] = length
		}
	}
	return tours, ctx.Err()
}

func lengthIn(key string) (length int64, isTour bool) {
	rest, isTour := strings.CutPrefix(path.Base(key), "tour_")
	number, _, _ := strings.Cut(rest, "_")
	length, err := strconv.ParseInt(number, 10, 64)
	return length, isTour && err == nil
}

func (b *Bucket) putChecked(ctx context.Context, stem, task string, content []byte) (key string, err error) {
	sum := checksum(content)
	key = stem + "_" + sum
	if err := b.put(ctx, key, task, content, sum); err != nil {
		return "", err
	}
	return key, nil
}

func (b *Bucket) getChecked(ctx context.Context, key string, limit int64) ([]byte, error) {
	content, err := b.get(ctx, key, limit)
	if err == nil && !strings.HasSuffix(key, "_"+checksum(content)) {
		return nil, errorf("object %s is damaged: it does not have the checksum in its name", key)
	}
	return content, err
}
