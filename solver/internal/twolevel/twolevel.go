// Package twolevel holds a long tour as a list of blocks, each of which can be
// moved or reversed whole. Exchanging k edges then costs about k blocks and one
// pass over the list, where an array would cost a pass over the cities. See
// Fredman, Johnson, McGeoch and Ostheimer, "Data structures for traveling
// salesmen" (1995).
package twolevel

import (
	"math"
	"slices"
	"sort"

	"github.com/atoll-tsp/atoll/solver/tsp"
)

// Tour is a round trip. It is not safe for concurrent use.
type Tour struct {
	places []place // by city
	list   []entry // in the tour's order

	// These are by block. A block in unused has no entry.
	cities  [][]tsp.City
	entryOf []int32
	unused  []int32

	// blockSize is the fewest cities in any block but the last.
	blockSize int
	// draft is the list that is being built, and loose the cities that wait for a block in it.
	draft []entry
	loose []tsp.City
	// segmentAt is an exchange's scratch space, by position. It is never cleared.
	segmentAt []int32
}

type place struct{ block, index int32 }

type entry struct {
	block int32
	// start is the position of the entry's first city.
	start, size int32
	reversed    bool
}

// New returns a tour that visits the cities in an order, which it does not keep.
func New(order tsp.Tour) *Tour {
	t := &Tour{places: make([]place, len(order)), blockSize: max(2, int(math.Sqrt(float64(len(order))))/4)}
	for cities := range slices.Chunk(order, t.blockSize) {
		t.addBlock(cities)
	}
	t.commit()
	return t
}

// Size returns the number of cities.
func (t *Tour) Size() int32 { return int32(len(t.places)) }

// Position returns how many cities come before c. An exchange may change any position.
func (t *Tour) Position(c tsp.City) int32 {
	p := t.places[c]
	e := &t.list[t.entryOf[p.block]]
	return e.start + e.offset(p.index)
}

// offset turns an index in the block into a place along the tour, or back.
func (e *entry) offset(index int32) int32 {
	if e.reversed {
		return e.size - 1 - index
	}
	return index
}

// Beside returns the cities before and after c.
func (t *Tour) Beside(c tsp.City) (before, after tsp.City) {
	if p := t.places[c]; p.index > 0 && int(p.index) < len(t.cities[p.block])-1 {
		before, after = t.cities[p.block][p.index-1], t.cities[p.block][p.index+1]
		if t.list[t.entryOf[p.block]].reversed {
			return after, before
		}
		return before, after
	}
	at, n := t.Position(c), t.Size()
	return t.At((at + n - 1) % n), t.At((at + 1) % n)
}

// At returns the city at a position.
func (t *Tour) At(position int32) tsp.City {
	e := &t.list[t.entryAt(position)]
	return t.cities[e.block][e.offset(position-e.start)]
}

func (t *Tour) entryAt(position int32) int {
	return sort.Search(len(t.list), func(i int) bool { return t.list[i].start > position }) - 1
}

// Order returns a new list of the cities.
func (t *Tour) Order() tsp.Tour {
	order := make(tsp.Tour, 0, t.Size())
	for _, e := range t.list {
		order = t.appendCities(order, e, 0, e.size, false)
	}
	return order
}

// appendCities appends an entry's cities from one offset up to another, or those in reverse.
func (t *Tour) appendCities(dst []tsp.City, e entry, from, to int32, reverse bool) []tsp.City {
	if e.reversed {
		from, to = e.size-to, e.size-from
	}
	dst = append(dst, t.cities[e.block][from:to]...)
	if e.reversed != reverse {
		slices.Reverse(dst[len(dst)-int(to-from):])
	}
	return dst
}
