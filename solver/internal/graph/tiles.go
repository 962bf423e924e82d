package graph

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
)

// Tiles divides a geometric graph's cities into count compact groups of like
// size. Cuts run in random directions, so that the seams of one tiling lie
// inside the tiles of the next. Groups close in the list are close in space.
func (g *Graph) Tiles(count int, random *rand.Rand) [][]City {
	cities := make([]placed, g.Size())
	for c := range cities {
		cities[c].city = City(c)
	}
	return g.appendTiles(nil, cities, count, random)
}

// placed is a city with how far it lies along some direction.
type placed struct {
	city  City
	along float64
}

func (g *Graph) appendTiles(tiles [][]City, cities []placed, count int, random *rand.Rand) [][]City {
	if count == 1 {
		tile := make([]City, len(cities))
		for i, p := range cities {
			tile[i] = p.city
		}
		return append(tiles, tile)
	}
	// The first cut runs any way at all, or a long country would always have the same.
	direction := anyDirection(random)
	if len(cities) < g.Size() {
		direction = g.longDirection(cities, random)
	}
	for i := range cities {
		cities[i].along = g.along(cities[i].city, direction)
	}
	slices.SortFunc(cities, func(a, b placed) int { return cmp.Compare(a.along, b.along) })
	first := (count+2)/3 + random.IntN(count-2*((count+2)/3)+1) // from one third to two
	// A cut strays by up to a quarter of a tile, or all halves would meet in the middle.
	tile := len(cities) / count
	cut := len(cities)*first/count - tile/4 + random.IntN(tile/2+1)
	return g.appendTiles(g.appendTiles(tiles, cities[:cut], first, random), cities[cut:], count-first, random)
}

func anyDirection(random *rand.Rand) [3]float64 {
	return [3]float64{random.NormFloat64(), random.NormFloat64(), random.NormFloat64()}
}

// longDirection returns the longest of a few random lines between the cities.
// Cutting across it keeps tiles from becoming slivers.
func (g *Graph) longDirection(cities []placed, random *rand.Rand) (direction [3]float64) {
	const tries = 6
	longest := -1.0
	for range tries {
		p, q := g.Site(cities[random.IntN(len(cities))].city), g.Site(cities[random.IntN(len(cities))].city)
		line := [3]float64{p[0] - q[0], p[1] - q[1], p[2] - q[2]}
		if length := math.Hypot(math.Hypot(line[0], line[1]), line[2]); length > longest {
			direction, longest = line, length
		}
	}
	return direction
}

func (g *Graph) along(c City, direction [3]float64) float64 {
	site := g.Site(c)
	return float64(site[0]*direction[0]) + float64(site[1]*direction[1]) + float64(site[2]*direction[2])
}

// Widen adds to some cities those that are at most a number of arcs away.
func (g *Graph) Widen(cities []City, steps int) []City {
	inside := g.set(cities)
	from := 0
	for range steps {
		rim := cities[from:]
		from = len(cities)
		for _, c := range rim {
			for _, arc := range g.Arcs(c) {
				if !inside[arc.To] {
					inside[arc.To], cities = true, append(cities, arc.To)
				}
			}
		}
	}
	return cities
}
