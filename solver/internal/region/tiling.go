package region

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/atoll-tsp/atoll/solver/internal/kdtree"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

// samplesPerTile makes tiles alike to within about a twentieth.
const samplesPerTile = 256

// tiling cuts cities into compact tiles of like size. The cuts run in random
// directions, so that the seams of one tiling lie inside the tiles of the next.
// They are chosen on a sample, and each city is then read only once.
type tiling struct {
	in     *tsp.Instance
	random *rand.Rand
}

// cut is a node of a tree whose leaves are tiles.
type cut struct {
	direction kdtree.Point
	at        placed
	// sides holds the next cut on each side, or the complement of a tile's number.
	sides [2]int32
}

// placed is a city with how far it lies along some direction. Cities in one place go by their numbers.
type placed struct {
	along float64
	city  tsp.City
}

func (p placed) side(of placed) int {
	side := 0
	if p.along > of.along {
		side = 1
	}
	if p.along == of.along && p.city >= of.city {
		side = 1
	}
	return side
}

type sampled struct {
	placed
	site kdtree.Point
}

// tree is a tiling in the making.
type tree struct {
	random *rand.Rand
	cuts   []cut
	// sweep says how far each tile lies along one direction, the same in every tiling.
	sweep []float64
}

// tiles returns about so many, in the order of a sweep. The first of one pass
// then lie where those of the pass before were done first.
func (t tiling) tiles(cities []tsp.City, count int) [][]tsp.City {
	if count <= 1 {
		return [][]tsp.City{cities}
	}
	sample := make([]sampled, count*samplesPerTile)
	stride := max(1, len(cities)/len(sample))
	for i := range sample {
		c := cities[i*len(cities)/len(sample)+t.random.IntN(stride)]
		sample[i] = sampled{placed{city: c}, t.in.Site(c)}
	}
	// The first cut runs any way at all, or a long country would always have the same.
	tr := tree{random: t.random}
	tr.divide(sample, count, kdtree.Point{t.random.NormFloat64(), t.random.NormFloat64(), t.random.NormFloat64()})

	tiles := make([][]tsp.City, count)
	for i := range tiles {
		tiles[i] = make([]tsp.City, 0, len(cities)/count*9/8)
	}
	for batch := range slices.Chunk(cities, batchSize) {
		for i, tile := range tr.descend(t.in, batch)[:len(batch)] {
			tiles[^tile] = append(tiles[^tile], batch[i])
		}
	}
	order := tsp.Identity(count)
	slices.SortStableFunc(order, func(a, b tsp.City) int { return cmp.Compare(tr.sweep[a], tr.sweep[b]) })
	swept := make([][]tsp.City, count)
	for i, tile := range order {
		swept[i] = tiles[tile]
	}
	return swept
}

// batchSize is how many cities go down the tree in step, which lets the processor work on several at once.
const batchSize = 32

// descend returns the complement of each city's tile.
func (tr *tree) descend(in *tsp.Instance, cities []tsp.City) *[batchSize]int32 {
	var nodes [batchSize]int32
	var sites [batchSize]kdtree.Point
	for i, c := range cities {
		sites[i] = in.Site(c)
	}
	for moved := true; moved; {
		moved = false
		for i, c := range cities {
			if nodes[i] >= 0 {
				cut := &tr.cuts[nodes[i]]
				nodes[i], moved = cut.sides[placed{dot(&sites[i], &cut.direction), c}.side(cut.at)], true
			}
		}
	}
	return &nodes
}

// divide adds the cuts that make so many tiles of a sample, and returns the first.
func (tr *tree) divide(sample []sampled, count int, direction kdtree.Point) int32 {
	if count == 1 {
		var sum float64
		for _, s := range sample {
			sum += dot(&s.site, &kdtree.Point{1, 1, 1})
		}
		tr.sweep = append(tr.sweep, sum/float64(len(sample)))
		return ^int32(len(tr.sweep) - 1)
	}
	third := (count + 2) / 3
	first := third + tr.random.IntN(count-2*third+1)
	for i := range sample {
		sample[i].along = dot(&sample[i].site, &direction)
	}
	middle := len(sample) * first / count
	tr.selectAt(sample, middle)
	node := len(tr.cuts)
	tr.cuts = append(tr.cuts, cut{direction: direction, at: sample[middle].placed})
	near := tr.divide(sample[:middle], first, tr.longDirection(sample[:middle]))
	far := tr.divide(sample[middle:], count-first, tr.longDirection(sample[middle:]))
	tr.cuts[node].sides = [2]int32{near, far}
	return int32(node)
}

// selectAt is quickselect: it leaves none before k further along than any from k on.
func (tr *tree) selectAt(sample []sampled, k int) {
	for len(sample) > 1 {
		last, at := len(sample)-1, tr.random.IntN(len(sample))
		sample[at], sample[last] = sample[last], sample[at]
		pivot, before := sample[last].placed, 0
		for i := range sample[:last] {
			sample[i], sample[before] = sample[before], sample[i]
			before += 1 - sample[before].side(pivot)
		}
		sample[before], sample[last] = sample[last], sample[before]
		if k <= before {
			sample = sample[:before]
		} else {
			sample, k = sample[before+1:], k-before-1
		}
		if k == len(sample) {
			return
		}
	}
}

// longDirection returns the longest of a few random lines between the cities.
// Cutting across it keeps tiles from becoming slivers.
func (tr *tree) longDirection(sample []sampled) (direction kdtree.Point) {
	const tries = 6
	for range tries {
		line := between(sample[tr.random.IntN(len(sample))].site, sample[tr.random.IntN(len(sample))].site)
		if dot(&line, &line) > dot(&direction, &direction) {
			direction = line
		}
	}
	return direction
}

func between(p, q kdtree.Point) kdtree.Point {
	return kdtree.Point{q[0] - p[0], q[1] - p[1], q[2] - p[2]}
}

// dot's conversions forbid fused multiply-adds, so that every processor cuts alike.
func dot(p, q *kdtree.Point) float64 {
	return float64(p[0]*q[0]) + float64(p[1]*q[1]) + float64(p[2]*q[2])
}
