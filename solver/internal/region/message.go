package region

import (
	"encoding/binary"
	"errors"
	"math"
	"slices"
	"time"

	"github.com/atoll-tsp/atoll/solver/tsp"
)

// A message is a header and then arrays, all little-endian. Cities have their
// numbers in the instance's Closed form. A change of layout needs a new route in
// package transport.

// mostCities is well above any region's.
const mostCities = 1 << 17

// MaxRequest is the most bytes that a request can have.
const MaxRequest = 64 + 20*mostCities

var errMalformed = errors.New("the message about a region is malformed")

// request returns a region, if the holder has one, and may ask for the next.
type request struct {
	requestHeader
	// cities is the region's. With the edges, it lets an owner
	// take a change for which it has given no lease.
	cities         []tsp.City
	removed, added []tsp.Edge
}

type requestHeader struct {
	// Holder tells an island's holders apart.
	Holder uint16
	// Lease is the one that is returned, or zero.
	Lease uint64
	// Last says that the holder wants no other.
	Last          bool
	Cities, Edges uint32
}

func (r request) encode() []byte {
	r.Cities, r.Edges = uint32(len(r.cities)), uint32(len(r.removed))
	data := appendCities(appendHeader(r.requestHeader), r.cities...)
	for _, e := range slices.Concat(r.removed, r.added) {
		data = appendCities(data, e.From, e.To)
	}
	return data
}

// decodeRequest checks the cities against an instance of so many.
func decodeRequest(data []byte, cities int) (r request, err error) {
	size, err := binary.Decode(data, binary.LittleEndian, &r.requestHeader)
	if err != nil || r.Cities > mostCities || r.Edges > r.Cities || len(data) != size+4*int(r.Cities+4*r.Edges) {
		return r, errMalformed
	}
	all := readCities(data[size:])
	if slices.ContainsFunc(all, func(c tsp.City) bool { return c < 0 || int(c) >= cities }) {
		return r, errMalformed
	}
	r.cities = all[:r.Cities]
	edges := make([]tsp.Edge, 2*r.Edges)
	for i := range edges {
		edges[i] = tsp.Edge{From: all[len(r.cities)+2*i], To: all[len(r.cities)+2*i+1]}
	}
	r.removed, r.added = edges[:r.Edges], edges[r.Edges:]
	return r, nil
}

// next is what a holder is to do.
type next uint8

// The things that it can be told.
const (
	// rest says that the search is over, unless a later reply says otherwise.
	rest next = iota
	// wait says that there is no region for the moment.
	wait
	// work comes with a region.
	work
	// retry says that the change did not fit, and comes with the region's present tour.
	retry
)

type reply struct {
	replyHeader
	layout
	// cities and points come with work. The hub, if among the cities, is the last and has no point.
	cities []tsp.City
	points []tsp.Point
}

type replyHeader struct {
	Next next
	// Lease is also the round's seed.
	Lease uint64
	// Size is the population, or zero for a first tour of the region.
	Size uint32
	// Left is the time until the solve's limit, or zero. Planned lets the round be sized by it.
	Left    time.Duration
	Planned bool

	Metric         [16]byte
	Decimals, Axes uint8
	Cities, Points uint32
}

// layout is how the tour runs through a region, whose cities it numbers from 0.
type layout struct {
	tour  tsp.Tour
	fixed []tsp.Edge
}

// fixedMark is added to a city of the tour if the edge that follows it is fixed.
const fixedMark = 1 << 30

func (r reply) encode() []byte {
	r.Cities, r.Points, r.Axes = uint32(len(r.tour)), uint32(len(r.points)), 2
	if slices.ContainsFunc(r.points, func(p tsp.Point) bool { return p.Z != 0 }) {
		r.Axes = 3
	}
	data := slices.Grow(appendHeader(r.replyHeader), 4*(len(r.tour)+len(r.cities))+8*int(r.Axes)*len(r.points))
	fixed := r.fixed // They come in the tour's order.
	for _, c := range r.tour {
		if len(fixed) > 0 && fixed[0].From == c {
			c, fixed = c+fixedMark, fixed[1:]
		}
		data = appendCities(data, c)
	}
	data = appendCities(data, r.cities...)
	for _, p := range r.points {
		for _, v := range []float64{p.X, p.Y, p.Z}[:r.Axes] {
			data = binary.LittleEndian.AppendUint64(data, math.Float64bits(v))
		}
	}
	return data
}

func decodeReply(data []byte) (r reply, err error) {
	size, err := binary.Decode(data, binary.LittleEndian, &r.replyHeader)
	if err != nil || r.Next > retry || r.Cities > mostCities || r.Points > r.Cities || r.Axes < 2 || r.Axes > 3 {
		return r, errMalformed
	}
	lists := 4 * int(r.Cities)
	if r.Next == work {
		lists *= 2
	}
	if data = data[size:]; len(data) != lists+8*int(r.Axes)*int(r.Points) {
		return r, errMalformed
	}
	all := readCities(data[:lists])
	r.tour, r.cities = all[:r.Cities], all[r.Cities:]
	for i, c := range r.tour {
		if c&fixedMark != 0 {
			r.fixed = append(r.fixed, tsp.Edge{From: c &^ fixedMark, To: r.tour[(i+1)%len(r.tour)] &^ fixedMark})
		}
		r.tour[i] &^= fixedMark
	}
	r.points = make([]tsp.Point, 0, r.Points)
	for point := range slices.Chunk(data[lists:], 8*int(r.Axes)) {
		var v [3]float64
		for axis := range r.Axes {
			v[axis] = math.Float64frombits(binary.LittleEndian.Uint64(point[8*axis:]))
		}
		r.points = append(r.points, tsp.Point{X: v[0], Y: v[1], Z: v[2]})
	}
	return r, nil
}

func appendHeader[Header requestHeader | replyHeader | progress](h Header) []byte {
	data, _ := binary.Append(nil, binary.LittleEndian, h) // It fails only for a type of no fixed size.
	return data
}

func appendCities(data []byte, cities ...tsp.City) []byte {
	for _, c := range cities {
		data = binary.LittleEndian.AppendUint32(data, uint32(c))
	}
	return data
}

func readCities(data []byte) []tsp.City {
	cities := make([]tsp.City, len(data)/4)
	for i := range cities {
		cities[i] = tsp.City(binary.LittleEndian.Uint32(data[4*i:]))
	}
	return cities
}
