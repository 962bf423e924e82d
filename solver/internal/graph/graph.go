// Package graph lays a symmetric instance out for fast search:
// cities renumbered so that neighbours share cache lines, and a short
// list of promising edges at each.
package graph

import (
	"math"
	"slices"

	"github.com/atoll-tsp/atoll/solver/internal/kdtree"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

// City is a city's number in one graph, which is not its number in the instance.
type City = tsp.City

// Links holds the two cities that a city is joined to, either of which may be tsp.NoCity.
type Links [2]City

// Has reports whether c is one of the two.
func (l Links) Has(c City) bool { return l[0] == c || l[1] == c }

// Other returns the one that is not c.
func (l Links) Other(c City) City { return l[0] ^ l[1] ^ c }

// Add fills a free place with c, the first before the second.
func (l *Links) Add(c City) {
	if l[0] == tsp.NoCity {
		l[0] = c
	} else {
		l[1] = c
	}
}

// Unlinked returns the links of n cities that have no edges.
func Unlinked(n int) []Links {
	links := make([]Links, n)
	for c := range links {
		links[c] = Links{tsp.NoCity, tsp.NoCity}
	}
	return links
}

// Graph is a round-trip problem with symmetric costs. It is safe for concurrent use.
type Graph struct {
	in     *tsp.Instance
	cities []tsp.City // the instance's number for each of ours
	hub    City
	fixed  []Links // nil without fixed edges

	// plane is set where distances are plain Euclidean ones, which is most
	// instances, and spares them the instance's general formula.
	plane   [][2]float64
	roundUp bool

	arcs     []Arc
	firstArc []int32
}

// New lays out an instance that is its own Closed form.
func New(in *tsp.Instance) *Graph { return NewFixed(in, in.Fixed, false) }

// NewFixed is New with other fixed edges than the instance's. Even says that
// the cities have no clusters or wide gaps, and so need fewer arcs.
func NewFixed(in *tsp.Instance, fixed []tsp.Edge, even bool) *Graph {
	g := &Graph{in: in, cities: tsp.Identity(in.Size()), hub: tsp.NoCity, roundUp: in.Metric == tsp.Ceiling2D}
	if in.Geometric() {
		for i, c := range g.Tree(g.cities).Order() {
			g.cities[i] = City(c)
		}
	}
	if in.Hub() != tsp.NoCity {
		g.hub = City(slices.Index(g.cities, in.Hub()))
	} else if in.Metric == tsp.Euclidean2D || in.Metric == tsp.Ceiling2D {
		g.plane = make([][2]float64, g.Size())
		for c := range g.plane {
			site := g.Site(City(c))
			g.plane[c] = [2]float64{site[0], site[1]}
		}
	}
	g.fix(fixed)
	g.listArcs(even)
	return g
}

// Refixed returns the same graph with other fixed edges, and those arcs that they leave.
func (g *Graph) Refixed(fixed []tsp.Edge) *Graph {
	other := *g
	other.fix(fixed)
	other.arcs, other.firstArc = make([]Arc, 0, len(g.arcs)), make([]int32, g.Size()+1)
	for c := range City(g.Size()) {
		for _, arc := range g.Arcs(c) {
			if other.free(c) && other.joinable(c, arc.To) {
				other.arcs = append(other.arcs, arc)
			}
		}
		other.firstArc[c+1] = int32(len(other.arcs))
	}
	return &other
}

// fix makes some edges, in the instance's numbers, the fixed ones.
func (g *Graph) fix(edges []tsp.Edge) {
	if g.fixed = nil; len(edges) == 0 {
		return
	}
	g.fixed = Unlinked(g.Size())
	number := g.numbers()
	for _, e := range edges {
		g.fixed[number[e.From]].Add(number[e.To])
		g.fixed[number[e.To]].Add(number[e.From])
	}
}

// Size returns the number of cities.
func (g *Graph) Size() int { return len(g.cities) }

// Geometric reports whether cities have sites.
func (g *Graph) Geometric() bool { return g.in.Geometric() }

// Site returns where a city of a geometric graph lies.
func (g *Graph) Site(c City) kdtree.Point { return g.in.Site(g.cities[c]) }

// Hub returns the city that stands for an open route's two ends, or tsp.NoCity.
func (g *Graph) Hub() City { return g.hub }

// Dist returns the cost of the edge between two cities.
func (g *Graph) Dist(a, b City) int64 {
	if g.plane == nil {
		return g.in.Dist(g.cities[a], g.cities[b])
	}
	p, q := &g.plane[a], &g.plane[b]
	dx, dy := p[0]-q[0], p[1]-q[1]
	d := math.Sqrt(float64(dx*dx) + float64(dy*dy))
	if !g.roundUp {
		return int64(d + 0.5)
	}
	whole := int64(d)
	if float64(whole) < d {
		whole++
	}
	return whole
}

// Fixed reports whether every tour must have the edge between two cities.
func (g *Graph) Fixed(a, b City) bool { return g.fixed != nil && g.fixed[a].Has(b) }

// FixedAt returns the cities that every tour must join to c.
func (g *Graph) FixedAt(c City) Links {
	if g.fixed == nil {
		return Links{tsp.NoCity, tsp.NoCity}
	}
	return g.fixed[c]
}

// Allows reports whether an order of all cities has every fixed edge, and no
// edge that a search may not add.
func (g *Graph) Allows(t tsp.Tour) bool {
	before, c := t[len(t)-2], t[len(t)-1]
	for _, after := range t {
		for _, to := range g.FixedAt(c) {
			if to != tsp.NoCity && to != before && to != after {
				return false
			}
		}
		if !g.Fixed(c, after) && !g.joinable(c, after) {
			return false
		}
		before, c = c, after
	}
	return true
}

// Length measures a tour of the graph.
func (g *Graph) Length(t tsp.Tour) int64 {
	var length int64
	previous := t[len(t)-1]
	for _, c := range t {
		length += g.Dist(previous, c)
		previous = c
	}
	return length
}

// FreeLength measures a tour without its fixed edges.
func (g *Graph) FreeLength(t tsp.Tour) int64 {
	length := g.Length(t)
	for c, links := range g.fixed {
		for _, to := range links {
			if to > City(c) {
				length -= g.Dist(City(c), to)
			}
		}
	}
	return length
}

// Export returns a tour of the graph in the instance's numbers.
func (g *Graph) Export(t tsp.Tour) tsp.Tour { return renumber(t, g.cities) }

// Import returns a tour of the instance in the graph's numbers.
func (g *Graph) Import(t tsp.Tour) tsp.Tour { return renumber(t, g.numbers()) }

func (g *Graph) numbers() []City {
	numbers := make([]City, g.Size())
	for c, original := range g.cities {
		numbers[original] = City(c)
	}
	return numbers
}

func renumber(t tsp.Tour, numbers []City) tsp.Tour {
	out := make(tsp.Tour, len(t))
	for i, c := range t {
		out[i] = numbers[c]
	}
	return out
}
