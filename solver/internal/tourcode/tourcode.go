// Package tourcode packs many similar tours of one graph into few bytes.
//
// A tour is coded as a walk that chooses each next city among the neighbours
// that earlier tours had there. So a tour costs little but where it differs
// from those, and the graph's arcs stand in for them at first.
package tourcode

import (
	"math/bits"

	"github.com/atoll-tsp/atoll/solver/internal/graph"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

const (
	// listed is how many neighbours a city remembers: one cache line of them.
	listed = 8
	// A choice's chance is learnt apart for each rank, share of the earlier tours
	// and order of magnitude of their number, up to these many of each.
	ranks, shares, magnitudes = 3, 16, 7
)

// neighbour is a city, and the number of tours so far that were joined to it.
type neighbour struct {
	city tsp.City
	uses int32
}

// Coder writes tours of one graph to a stream, or reads them in the same order.
type Coder struct {
	g          *graph.Graph
	stream     *Stream
	neighbours [][listed]neighbour // by city, the most used first
	visited    []bool
	chances    [ranks][shares + 1][magnitudes]chance
}

// New returns a coder that has seen no tour.
func New(g *graph.Graph, stream *Stream) *Coder {
	c := &Coder{g: g, stream: stream, neighbours: make([][listed]neighbour, g.Size()), visited: make([]bool, g.Size())}
	for from := range tsp.City(g.Size()) {
		list := c.neighbours[from][:0]
		for _, to := range g.FixedAt(from) {
			if to != tsp.NoCity {
				list = append(list, neighbour{city: to})
			}
		}
		arcs := g.Arcs(from)
		for _, arc := range arcs[:min(len(arcs), listed-len(list))] {
			list = append(list, neighbour{city: arc.To})
		}
		for len(list) < listed {
			list = append(list, neighbour{city: from}) // never a choice, as the walk has been there
		}
	}
	for rank := range c.chances {
		for share := range c.chances[rank] {
			for magnitude := range magnitudes {
				c.chances[rank][share][magnitude] = even
			}
		}
	}
	return c
}

// Write appends a tour.
func (c *Coder) Write(t tsp.Tour) {
	c.walk(t)
	c.stream.number(uint32(c.g.Length(t)), 32)
}

// Read returns the next tour, or nil if the stream is cut short, is damaged or
// was written for another graph. Nothing after that can be read either.
func (c *Coder) Read() tsp.Tour {
	t := make(tsp.Tour, c.g.Size())
	if !c.walk(t) || c.stream.number(0, 32) != uint32(c.g.Length(t)) || c.stream.exhausted || !c.g.Allows(t) {
		c.stream.exhausted = true
		return nil
	}
	return t
}

// walk writes t, or reads into it. It reports whether each city came once.
func (c *Coder) walk(t tsp.Tour) bool {
	clear(c.visited)
	for i, to := range t {
		if i == 0 {
			to = c.anyCity(to)
		} else {
			to = c.step(t[i-1], to)
		}
		if int(to) >= len(t) || c.visited[to] || c.stream.exhausted {
			return false
		}
		if c.visited[to] = true; c.stream.reading {
			t[i] = to
		}
		if i > 0 {
			c.count(t[i-1], to)
			c.count(to, t[i-1])
		}
	}
	return true
}

// step codes the city after from, by a yes or no for each unvisited neighbour.
func (c *Coder) step(from, to tsp.City) tsp.City {
	list := &c.neighbours[from]
	var uses int32
	for _, n := range list {
		if n.uses == 0 {
			break
		}
		if !c.visited[n.city] {
			uses += n.uses
		}
	}
	rank := 0
	for _, n := range list {
		if c.visited[n.city] {
			continue
		}
		share, magnitude := shares*n.uses/max(1, uses), min(bits.Len32(uint32(uses)), magnitudes-1)
		if c.stream.learn(n.city == to, &c.chances[rank][share][magnitude]) {
			return n.city
		}
		rank, uses = min(rank+1, ranks-1), uses-n.uses
	}
	return c.anyCity(to)
}

func (c *Coder) anyCity(city tsp.City) tsp.City {
	return tsp.City(c.stream.number(uint32(city), bits.Len(uint(c.g.Size()-1))))
}

// count notes a use of an edge at one of its ends. A new neighbour takes the
// place of the least used.
func (c *Coder) count(from, to tsp.City) {
	list, at := &c.neighbours[from], 0
	for at < listed-1 && list[at].city != to {
		at++
	}
	if list[at].city != to {
		list[at] = neighbour{city: to}
	}
	for list[at].uses++; at > 0 && list[at].uses > list[at-1].uses; at-- {
		list[at], list[at-1] = list[at-1], list[at]
	}
}
