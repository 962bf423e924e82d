package graph

import (
	"slices"

	"github.com/atoll-tsp/atoll/solver/tsp"
)

// Part is the problem of rearranging some of a tour's cities while the rest
// stay as they are. Each path through the rest is one fixed edge, so any tour
// of the part lifts to a tour of the whole, shorter by as much as it is.
type Part struct {
	*Graph
	whole tsp.Tour
	at    []int32 // where the whole tour has each of the part's cities
}

// Part cuts at least four cities out of a geometric graph's tour, which must not change while
// the part is in use. They are numbered in the tour's order, so the tour
// itself is the part's tsp.Identity.
func (g *Graph) Part(t tsp.Tour, cities []City) Part {
	inside := g.set(cities)
	p := Part{whole: t, at: make([]int32, 0, len(cities))}
	originals := make([]tsp.City, 0, len(cities))
	for at, c := range t {
		if inside[c] {
			p.at, originals = append(p.at, int32(at)), append(originals, g.cities[c])
		}
	}
	p.Graph = over(g.in, originals)
	for c := range City(len(cities)) {
		next := p.next(c)
		if from, to := p.at[c], p.at[next]; int(to) != int(from+1)%len(t) || g.Fixed(t[from], t[to]) {
			p.fix(c, next)
		}
	}
	p.inheritArcs(g)
	return p
}

// inheritArcs keeps the whole graph's arcs that the part can use.
func (p Part) inheritArcs(g *Graph) {
	numbers := slices.Repeat([]City{tsp.NoCity}, g.Size())
	for c, at := range p.at {
		numbers[p.whole[at]] = City(c)
	}
	p.arcs, p.firstArc = make([]Arc, 0, p.Size()*usualArcs), make([]int32, p.Size()+1)
	for c := range City(p.Size()) {
		for _, arc := range g.Arcs(p.whole[p.at[c]]) {
			if to := numbers[arc.To]; to != tsp.NoCity && p.free(c) && p.joinable(c, to) {
				p.arcs = append(p.arcs, Arc{to, arc.Cost})
			}
		}
		p.firstArc[c+1] = int32(len(p.arcs))
	}
}

func (g *Graph) set(cities []City) []bool {
	inside := make([]bool, g.Size())
	for _, c := range cities {
		inside[c] = true
	}
	return inside
}

func (p Part) next(c City) City { return (c + 1) % City(len(p.at)) }

// Lift turns a tour of the part into a new tour of the whole.
func (p Part) Lift(t tsp.Tour) tsp.Tour {
	lifted := make(tsp.Tour, 0, len(p.whole))
	from := t[len(t)-1]
	for _, to := range t {
		switch start := len(lifted); {
		case to == p.next(from):
			lifted = p.appendPathAfter(lifted, from)
		case from == p.next(to):
			lifted = p.appendPathAfter(lifted, to)
			slices.Reverse(lifted[start:])
		}
		lifted, from = append(lifted, p.whole[p.at[to]]), to
	}
	return lifted
}

// appendPathAfter appends what the whole tour visits between c and the part's next city.
func (p Part) appendPathAfter(dst tsp.Tour, c City) tsp.Tour {
	from, to := p.at[c]+1, p.at[p.next(c)]
	if from <= to {
		return append(dst, p.whole[from:to]...)
	}
	return append(append(dst, p.whole[from:]...), p.whole[:to]...)
}
