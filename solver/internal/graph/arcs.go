package graph

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/atoll-tsp/atoll/solver/internal/kdtree"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

// Arc is a promising edge, seen from one of its ends.
type Arc struct {
	To   City
	Cost int64
}

const (
	// nearest is how many of its nearest cities each city of a geometric graph has arcs to.
	nearest = 8
	// perQuadrant is how many it has arcs to in each direction, however far
	// they are. These lead out of clusters, which the nearest never do.
	perQuadrant = 4
	// Where cities are evenly spread, fewer give tours as short, and sooner.
	evenNearest, evenPerQuadrant = 6, 1
	// usualArcs is about how many a city has in all.
	usualArcs = 4*perQuadrant + 2
	// cheapest is the number of arcs at each city where costs have no geometry.
	cheapest = 12
)

// Arcs returns the promising edges at a city, cheapest first. None is fixed.
func (g *Graph) Arcs(c City) []Arc { return g.arcs[g.firstArc[c]:g.firstArc[c+1]] }

// Leaning returns the same graph, but that arcs of equal cost come in order of
// how far they lead in one random direction. Without geometry, that is g itself.
func (g *Graph) Leaning(random *rand.Rand) *Graph {
	if !g.Geometric() {
		return g
	}
	height, direction := make([]float64, g.Size()), [3]float64{random.NormFloat64(), random.NormFloat64(), random.NormFloat64()}
	for c := range height {
		site := g.Site(City(c))
		height[c] = float64(site[0]*direction[0]) + float64(site[1]*direction[1]) + float64(site[2]*direction[2])
	}
	leaning := *g
	leaning.arcs = slices.Clone(g.arcs)
	for c := range City(g.Size()) {
		slices.SortStableFunc(leaning.Arcs(c), func(a, b Arc) int {
			return cmp.Or(cmp.Compare(a.Cost, b.Cost), cmp.Compare(height[a.To], height[b.To]))
		})
	}
	return &leaning
}

func (g *Graph) listArcs(even bool) {
	var candidates func(dst []City, c City) []City
	switch {
	case !g.Geometric():
		candidates = g.cheapestCities()
	case even:
		candidates = g.surroundingCities(evenNearest, evenPerQuadrant)
	default:
		candidates = g.surroundingCities(nearest, perQuadrant)
	}
	g.arcs = make([]Arc, 0, g.Size()*usualArcs)
	g.firstArc = make([]int32, g.Size()+1)
	var cities []City
	for c := range City(g.Size()) {
		cities = cities[:0]
		if c != g.hub && g.free(c) {
			cities = candidates(cities, c)
			if g.hub != tsp.NoCity && !slices.Contains(cities, g.hub) {
				cities = append(cities, g.hub)
			}
		}
		for _, to := range cities {
			if g.joinable(c, to) {
				g.arcs = append(g.arcs, Arc{to, g.Dist(c, to)})
			}
		}
		g.firstArc[c+1] = int32(len(g.arcs))
		slices.SortStableFunc(g.Arcs(c), func(a, b Arc) int { return cmp.Compare(a.Cost, b.Cost) })
	}
}

// free reports whether a city has an edge that is not fixed.
func (g *Graph) free(c City) bool { return g.fixed == nil || g.fixed[c][1] == tsp.NoCity }

// arrival tells a split graph's two kinds of city apart.
func (g *Graph) arrival(c City) bool { return int(g.cities[c]) < g.in.Size()/2 }

// joinable reports whether a search may add the edge from a free city to another.
func (g *Graph) joinable(c, to City) bool {
	if g.in.Split() && g.arrival(c) == g.arrival(to) {
		return false
	}
	return to != c && g.free(to) && !g.Fixed(c, to)
}

// cheapestCities returns a function that appends the cities cheapest to reach from c.
func (g *Graph) cheapestCities() func(dst []City, c City) []City {
	finder := tsp.NewFinder(g.in) // Without geometry, the graph's numbers are the instance's.
	for c := range City(g.Size()) {
		if !g.free(c) {
			finder.Remove(c)
		}
	}
	return func(dst []City, c City) []City {
		dst = finder.Nearest(dst, c, cheapest+1) // One may be at the end of a fixed edge.
		dst = slices.DeleteFunc(dst, func(to City) bool { return !g.joinable(c, to) })
		return dst[:min(len(dst), cheapest)]
	}
}

// surroundingCities returns a function that appends c's nearest cities, and
// the nearest in each quadrant around it.
func (g *Graph) surroundingCities(nearest, perQuadrant int) func(dst []City, c City) []City {
	tree := g.Tree(tsp.Identity(g.Size()))
	for c := range City(g.Size()) {
		if c == g.hub || !g.free(c) {
			tree.Remove(int32(c))
		}
	}
	matches := make([]kdtree.Match, nearest+1)
	return func(dst []City, c City) []City {
		site := g.Site(c)
		for _, m := range tree.Nearest(site, matches) {
			dst = append(dst, City(m.Index))
		}
		for _, box := range g.quadrants(site) {
			inside := 0
			for _, to := range dst {
				if box.Holds(g.Site(to)) {
					inside++
				}
			}
			if inside >= perQuadrant {
				continue
			}
			for _, m := range tree.NearestWithin(site, box, matches[:0:perQuadrant]) {
				if !slices.Contains(dst, City(m.Index)) {
					dst = append(dst, City(m.Index))
				}
			}
		}
		return dst
	}
}

// quadrants returns four boxes that turn about a site like a pinwheel, so that
// each other position in the plane lies in one. On a sphere the plane is that
// of the two axes nearest to the horizontal there.
func (g *Graph) quadrants(site kdtree.Point) [4]kdtree.Box {
	x, y := 0, 1
	if g.in.Metric.Spherical() {
		switch up := max(math.Abs(site[0]), math.Abs(site[1]), math.Abs(site[2])); up {
		case math.Abs(site[0]):
			x = 2
		case math.Abs(site[1]):
			y = 2
		}
	}
	above := func(axis int) float64 { return math.Nextafter(site[axis], math.Inf(1)) }
	below := func(axis int) float64 { return math.Nextafter(site[axis], math.Inf(-1)) }
	all := kdtree.Everywhere()
	q := [4]kdtree.Box{all, all, all, all}
	q[0].Min[x], q[0].Min[y] = above(x), site[y]
	q[1].Max[x], q[1].Min[y] = site[x], above(y)
	q[2].Max[x], q[2].Max[y] = below(x), site[y]
	q[3].Min[x], q[3].Max[y] = site[x], below(y)
	return q
}

// Tree returns a k-d tree of some cities' sites, indexed as the slice is.
func (g *Graph) Tree(cities []City) *kdtree.Tree {
	sites := make([]kdtree.Point, len(cities))
	for i, c := range cities {
		sites[i] = g.Site(c)
	}
	return kdtree.New(sites, kdtree.Euclidean)
}
