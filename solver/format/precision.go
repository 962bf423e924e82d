package format

import (
	"math"
	"math/bits"

	"github.com/atoll-tsp/atoll/solver/tsp"
)

// Significant digits of the longest distance. A tour at the city limits then
// stays below 2^53 units, so that a float64 holds its length exactly, unless
// nearly every leg crosses the whole instance.
const (
	planeDigits  = 9
	globeDigits  = 7
	matrixDigits = 12
	floatDigits  = 16
)

const metresPerDegree = 111_195

// spread is how much room some points take.
type spread struct {
	diagonal  float64 // of the box around them
	magnitude float64 // of the largest coordinate
}

func spreadOf(points []tsp.Point) spread {
	low, high := points[0], points[0]
	for _, p := range points {
		low = tsp.Point{X: min(low.X, p.X), Y: min(low.Y, p.Y), Z: min(low.Z, p.Z)}
		high = tsp.Point{X: max(high.X, p.X), Y: max(high.Y, p.Y), Z: max(high.Z, p.Z)}
	}
	return spread{
		diagonal:  math.Hypot(math.Hypot(high.X-low.X, high.Y-low.Y), high.Z-low.Z),
		magnitude: max(-low.X, -low.Y, -low.Z, high.X, high.Y, high.Z),
	}
}

// decimals returns the precision of unrounded distances. Far from the origin
// it is less, since scaled coordinates must stay exact.
func (s spread) decimals() int {
	if s.diagonal == 0 {
		return 0
	}
	return min(decimalsFor(s.diagonal, planeDigits), decimalsFor(s.magnitude, floatDigits))
}

// decimalsOfMetres returns the precision of distances on the globe: whole
// metres across a continent, and millimetres across a village.
func (s spread) decimalsOfMetres() int {
	return min(3, decimalsFor(s.diagonal*metresPerDegree, globeDigits))
}

// flattened reports whether most of a sample of the points lie less than a
// whole unit of the metric from the next place.
func flattened(metric tsp.Metric, points []tsp.Point) bool {
	const samples = 32
	unit := 1.0
	if metric == tsp.Geo {
		unit = 1000.0 / metresPerDegree
	} else if metric.Spherical() {
		unit = 1.0 / metresPerDegree
	}
	// The points are sieved by their strip along the first axis, one unit wide, so
	// that few are measured. Each strip has a bit for each sample that is near it.
	const strips, reach = 1 << 14, 2
	stripOf := func(p tsp.Point) uint64 { return uint64(int64(p.X / unit)) }
	var near [strips]uint32
	tried := make([]tsp.Point, min(samples, len(points)))
	for i := range tried {
		tried[i] = points[i*(len(points)/len(tried))]
		for offset := range uint64(2*reach + 1) {
			near[(stripOf(tried[i])+offset-reach)%strips] |= 1 << i
		}
	}
	var crowded uint32
	for _, q := range points {
		for left := near[stripOf(q)%strips] &^ crowded; left != 0; left &= left - 1 {
			i := bits.TrailingZeros32(left)
			p := tried[i]
			if dx, dy, dz := p.X-q.X, p.Y-q.Y, p.Z-q.Z; p != q && dx*dx+dy*dy+dz*dz < unit*unit {
				crowded |= 1 << i
			}
		}
	}
	return 2*bits.OnesCount32(crowded) > len(tried)
}

// decimalsFor returns how many decimals show v with so many significant digits.
func decimalsFor(v float64, digits int) int {
	decimals := 0
	for decimals < tsp.MaxDecimals && v*math.Pow10(decimals+1) < math.Pow10(digits) {
		decimals++
	}
	return decimals
}

// decimalsOf returns how many decimals v is written with, or atLeast if that is more.
func decimalsOf(v float64, atLeast int) int {
	const noise = 1e-15
	for decimals := atLeast; decimals < tsp.MaxDecimals; decimals++ {
		if scaled := v * math.Pow10(decimals); math.Abs(scaled-math.Round(scaled)) <= noise*math.Abs(scaled) {
			return decimals
		}
	}
	return tsp.MaxDecimals
}

func decimalsOfPoints(points []tsp.Point) int {
	decimals := 0
	for _, p := range points {
		decimals = decimalsOf(p.Z, decimalsOf(p.Y, decimalsOf(p.X, decimals)))
	}
	return decimals
}
