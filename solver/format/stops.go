package format

import (
	"iter"
	"math"
	"slices"
	"strconv"

	"github.com/atoll-tsp/atoll/solver/tsp"
)

// stop is a city as a tour visits it.
type stop struct {
	number      int // from 1
	city        tsp.City
	name        string
	coordinates [3]float64 // under axesOf's names
	// leg is the distance to the next stop, which the end of an open route lacks.
	leg       int64
	hasLeg    bool
	travelled int64
}

// stops yields a tour's stops, each valid until the next. It looks up a batch
// of cities at a time, so that the processor waits for their memory together.
func stops(in *tsp.Instance, tour tsp.Tour) iter.Seq[*stop] {
	return func(yield func(*stop) bool) {
		var batch [256]stop
		var number int
		var travelled int64
		for cities := range slices.Chunk(tour, len(batch)) {
			for i, c := range cities {
				number++
				s := &batch[i]
				*s = stop{number: number, city: c, coordinates: coordinatesOf(in, c), hasLeg: number < len(tour) || !in.Route.Open, travelled: travelled}
				if len(in.Labels) > 0 {
					s.name = in.Labels[c]
				}
				if next := tour[number%len(tour)]; s.hasLeg && next != c {
					s.leg = in.Dist(c, next)
				}
				travelled += s.leg
			}
			for i := range cities {
				if !yield(&batch[i]) {
					return
				}
			}
		}
	}
}

func axesOf(in *tsp.Instance) []string {
	switch {
	case len(in.Points) == 0:
		return nil
	case in.Metric.Spherical():
		return []string{"latitude", "longitude"}
	case isSolid(in.Metric):
		return []string{"x", "y", "z"}
	default:
		return []string{"x", "y"}
	}
}

func coordinatesOf(in *tsp.Instance, c tsp.City) [3]float64 {
	if len(in.Points) == 0 {
		return [3]float64{}
	}
	p := in.Points[c]
	if in.Metric == tsp.Geo {
		const places = 1e6 // minutes make endless fractions
		latitude, longitude := in.Metric.Degrees(p)
		p.X, p.Y = math.Round(latitude*places)/places, math.Round(longitude*places)/places
	}
	return [3]float64{p.X, p.Y, p.Z}
}

func appendCity(b []byte, c tsp.City) []byte { return strconv.AppendInt(b, int64(c)+1, 10) }

func appendCoordinate(b []byte, v float64) []byte { return strconv.AppendFloat(b, v, 'f', -1, 64) }

// Length shows a length in an instance's units as an exact decimal number,
// with no exponent and no zeros at the end of its fraction.
func Length(in *tsp.Instance, length int64) string { return string(appendLength(nil, in, length)) }

func appendLength(b []byte, in *tsp.Instance, length int64) []byte {
	size, unit := uint64(length), uint64(math.Pow10(in.Decimals))
	if length < 0 {
		b, size = append(b, '-'), -size
	}
	b = strconv.AppendUint(b, size/unit, 10)
	if size%unit == 0 {
		return b
	}
	// Adding the unit keeps the fraction's leading zeros, behind a 1 that the point replaces.
	point := len(b)
	b = strconv.AppendUint(b, unit+size%unit, 10)
	b[point] = '.'
	for b[len(b)-1] == '0' {
		b = b[:len(b)-1]
	}
	return b
}
