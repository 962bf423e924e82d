// Package codec packs tours and instances into bytes, for the wire and for the
// record. Records are kept, so these layouts must stay readable.
package codec

import (
	"fmt"
	"math/bits"

	"github.com/atoll-tsp/atoll/solver/tsp"
)

// cityBits is the width of a city's index among so many cities.
func cityBits(cities int) int { return max(1, bits.Len(uint(cities-1))) }

// TourSize returns the bytes that a packed tour of so many cities takes.
func TourSize(cities int) int { return (cities*cityBits(cities) + 7) / 8 }

// AppendTour packs each city into as few bits as the tour's size allows, lowest
// bit first. The size does not depend on the order: 549 KiB at 250,000 cities.
func AppendTour(dst []byte, tour tsp.Tour) []byte {
	width := cityBits(len(tour))
	var pending uint64
	filled := 0
	for _, c := range tour {
		pending |= uint64(uint32(c)) & (1<<width - 1) << filled
		for filled += width; filled >= 8; filled -= 8 {
			dst = append(dst, byte(pending))
			pending >>= 8
		}
	}
	if filled > 0 {
		dst = append(dst, byte(pending))
	}
	return dst
}

// Tours unpacks tours that lie end to end. Whether each is a permutation is for
// the instance to check.
func Tours(data []byte, cities int) ([]tsp.Tour, error) {
	if len(data) == 0 {
		return nil, nil
	}
	if cities < 1 || cities > 8*len(data) || len(data)%TourSize(cities) != 0 {
		return nil, fmt.Errorf("%d bytes are not a whole number of tours of %d cities", len(data), cities)
	}
	size := TourSize(cities)
	tours := make([]tsp.Tour, len(data)/size)
	for i := range tours {
		tours[i] = unpack(data[i*size:], cities)
	}
	return tours, nil
}

func unpack(data []byte, cities int) tsp.Tour {
	tour, width := make(tsp.Tour, cities), cityBits(cities)
	var pending uint64
	filled, next := 0, 0
	for i := range tour {
		for ; filled < width; filled += 8 {
			pending |= uint64(data[next]) << filled
			next++
		}
		tour[i] = tsp.City(pending & (1<<width - 1))
		pending, filled = pending>>width, filled-width
	}
	return tour
}
