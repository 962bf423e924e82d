package region

import (
	"math/rand/v2"

	"github.com/atoll-tsp/atoll/solver/tsp"
)

const (
	// fewestTiles keeps a round, which is what an interruption loses, to a small part of the search.
	fewestTiles = 3
	// leastPasses lets the seams of one tiling be mended by others.
	leastPasses = 3
	// citiesPerTour is a tile's width for each tour of its population, as a larger one can mend wider faults.
	citiesPerTour = 2
)

// Tile sizes, in cities. Small tiles stay in the cache and keep more holders busy, and large ones have less seam.
const (
	smallestTile = 1200
	usualTile    = 3000
	firstTile    = 5000
	largestTile  = 10000
)

// plan says which regions to search. It makes passes over the cities, each with
// new tiles and a larger population than the last. Pass 0 makes the first tour.
type plan struct {
	progress
	variant Variant
	seed    uint64
	tour    *tour
	// tasks holds those that are not leased, in order, and laid is how many the latest pass had.
	tasks []task
	laid  int
}

// task is a region to be leased.
type task struct {
	cities []tsp.City
	// size is the population, or zero for a first tour.
	size int
	// coarse says that the cities are a few from all over a wide area.
	coarse bool
}

// layFirstPass strings tiles together, and asks for a path through each.
func (p *plan) layFirstPass() {
	t := p.tiling()
	tiles := t.tiles(p.tour.cities(), max(fewestTiles, p.tour.in.Size()/firstTile))
	p.tour.become(outline(p.tour.in, p.tour.fixed, tiles, t.random))
	p.add(tiles, false)
}

// nextPass lays one more, for so many holders.
func (p *plan) nextPass(holders int) {
	if p.Pass++; p.Pass == 1 {
		p.Size = float64(p.variant.LeastSize)
	} else {
		p.Size = p.variant.Grown(p.Size)
	}
	p.layPass(holders)
}

// layPass goes from the coarsest level to all cities.
func (p *plan) layPass(holders int) {
	t, cities, before := p.tiling(), p.tour.cities(), len(p.tasks)
	for _, level := range coarseLevels(p.tour, usualTile, t.random) {
		p.add(t.tiles(level, len(level)/usualTile), true)
	}
	p.add(t.tiles(cities, tileCount(len(cities), p.Size, holders)), false)
	p.laid = len(p.tasks) - before
}

// tileCount gives each holder as many tiles, so that they finish a pass together.
func tileCount(cities int, population float64, holders int) int {
	width := int(citiesPerTour * population)
	count := max(cities/min(max(width*width, usualTile), largestTile), fewestTiles)
	holders = min(holders, UsefulHolders(cities))
	return max(1, (count+holders/2)/holders) * holders
}

func (p *plan) tiling() tiling {
	return tiling{p.tour.in, rand.New(rand.NewPCG(p.seed, uint64(p.Pass)))}
}

func (p *plan) add(tiles [][]tsp.City, coarse bool) {
	for _, cities := range tiles {
		p.tasks = append(p.tasks, task{cities, int(p.Size), coarse})
	}
}

// nearlyDealt reports that the next pass need not wait for what is left of this one.
func (p *plan) nearlyDealt() bool { return len(p.tasks) <= p.laid/4 }

func (p *plan) converged() bool {
	return len(p.tasks) == 0 && p.Pass >= leastPasses && p.variant.Settled(int(p.Size), int(p.Fruitful))
}
