// Package transport carries an island.Link between pods: HTTP over mutual TLS
// with the solve's own key. Each route begins with the protocol's version.
package transport

import (
	"fmt"

	"github.com/atoll-tsp/atoll/internal/wire/codec"
	"github.com/atoll-tsp/atoll/solver/evolve"
)

const (
	instanceRoute = "/v1/instance"
	joinRoute     = "/v1/join"
	exchangeRoute = "/v1/exchange"

	// Only the coordinator of a divided solve has these. Its islands need no instance and no tours.
	dividedRoute = "/v2/divided"
	leaserRoute  = "/v2/join"
	leaseRoute   = "/v2/lease/"
)

// leaseRoom is ample for a region's cities and changed edges.
const leaseRoom = 4 << 20

// headerRoom is ample for any message but its tours and its checkpoint.
const headerRoom = 16 << 10

// envelope heads a message. The packed tours follow it, one for each length.
type envelope[Body any] struct {
	Body    Body    `json:"body"`
	Lengths []int64 `json:"lengths,omitempty"`
}

func seal[Body any](body Body, tours []evolve.Solution) ([]byte, error) {
	e := envelope[Body]{Body: body}
	for _, s := range tours {
		e.Lengths = append(e.Lengths, s.Length)
	}
	data, err := codec.Frame(e)
	for _, s := range tours {
		data = codec.AppendTour(data, s.Tour)
	}
	return data, err
}

func unseal[Body any](data []byte, cities int) (Body, []evolve.Solution, error) {
	e, packed, err := codec.Unframe[envelope[Body]](data)
	if err != nil {
		return e.Body, nil, err
	}
	if want := len(e.Lengths) * codec.TourSize(cities); len(packed) != want {
		return e.Body, nil, fmt.Errorf("%d tours of %d cities take %d bytes, not %d", len(e.Lengths), cities, want, len(packed))
	}
	tours, err := codec.Tours(packed, cities)
	var solutions []evolve.Solution
	for i, tour := range tours {
		solutions = append(solutions, evolve.Solution{Tour: tour, Length: e.Lengths[i]})
	}
	return e.Body, solutions, err
}
