package eax

import (
	"github.com/atoll-tsp/atoll/solver/internal/graph"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

// difference holds the free edges that only one of two tours has, where the
// tours have different fixed edges. At some cities one then has more than the
// other, so the edges do not all fall into AB-cycles.
type difference struct {
	// only is by tour, and then by city.
	only [2][]links
	// from is a search's way back from each step, or zero.
	from  []step
	queue []step
}

// step is a city, with the tour on whose edge a path leaves it: 2*city + tour + 1.
type step int32

func stepAt(c city, tour int) step { return step(2*int(c) + tour + 1) }
func (s step) city() city          { return city(s-1) / 2 }
func (s step) tour() int           { return int(s-1) % 2 }

// refit changes b, a tour under the fixed edges of old, as little as it can so
// that it has those of g, as a does. It takes a's edges where it must. The
// result may have subtours.
func refit(g, old *graph.Graph, a, b []links) {
	d := difference{only: [2][]links{graph.Unlinked(len(a)), graph.Unlinked(len(a))}, from: make([]step, 2*len(a)+1)}
	for c := range city(len(a)) {
		for slot := range 2 {
			if to := a[c][slot]; !g.Fixed(c, to) && (!b[c].Has(to) || old.Fixed(c, to)) {
				d.only[0][c].Add(to)
			}
			if to := b[c][slot]; !old.Fixed(c, to) && !a[c].Has(to) {
				d.only[1][c].Add(to)
			}
		}
	}
	for dropped := true; dropped; {
		dropped = false
		for s := stepAt(0, 0); int(s) < len(d.from); s++ {
			if d.hasMore(s.city(), s.tour()) {
				d.dropPath(s)
				dropped = true
			}
		}
	}
	for c := range b {
		l := a[c]
		for slot, lost := range d.only[0][c] {
			if lost != tsp.NoCity {
				l = links{l.Other(lost), d.only[1][c][slot]}
			}
		}
		b[c] = sorted(l[0], l[1])
	}
}

// hasMore reports whether a tour has more edges at a city than the other.
func (d *difference) hasMore(c city, tour int) bool {
	own, other := d.only[tour][c], d.only[1-tour][c]
	return own[0] != tsp.NoCity && other[0] == tsp.NoCity || own[1] != tsp.NoCity && other[1] == tsp.NoCity
}

// dropPath drops the shortest alternating path from one surplus edge to another.
func (d *difference) dropPath(start step) {
	for at := d.search(start); at != start; at = d.from[at] {
		before := d.from[at]
		only := d.only[before.tour()]
		if !only[at.city()].Has(before.city()) {
			break // The path has this edge twice. What is dropped so far has moved its end nearer.
		}
		only[at.city()] = links{only[at.city()].Other(before.city()), tsp.NoCity}
		only[before.city()] = links{only[before.city()].Other(at.city()), tsp.NoCity}
	}
	for _, s := range d.queue {
		d.from[s] = 0
	}
}

// search goes breadth first, and returns the step at which the path ends.
func (d *difference) search(start step) step {
	d.queue, d.from[start] = append(d.queue[:0], start), start
	for i := 0; i < len(d.queue); i++ {
		at := d.queue[i]
		for _, to := range d.only[at.tour()][at.city()] {
			if next := stepAt(to, 1-at.tour()); to != tsp.NoCity && d.from[next] == 0 {
				if d.queue, d.from[next] = append(d.queue, next), at; d.hasMore(to, at.tour()) {
					return next
				}
			}
		}
	}
	return d.queue[len(d.queue)-1]
}
