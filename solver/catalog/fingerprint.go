package catalog

import (
	"bufio"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"slices"

	"github.com/atoll-tsp/atoll/solver/tsp"
)

// Fingerprint identifies an instance by all that decides its optimum: the
// metric, the precision, the coordinates or costs, the fixed edges and the
// route. Names do not count, nor does the order of cities with coordinates.
//
// Fingerprints are stored, so the same instance has the same one in every release.
func Fingerprint(in *tsp.Instance) string {
	hash := sha256.New()
	w := bufio.NewWriterSize(hash, 64<<10)
	put := func(words ...uint64) {
		b := w.AvailableBuffer()
		for _, word := range words {
			b = binary.LittleEndian.AppendUint64(b, word)
		}
		_, _ = w.Write(b)
	}
	r, n := in.Route, in.Size()
	_, _ = fmt.Fprintln(w, in.Metric, in.Decimals, n, len(in.Fixed), r.Open, r.HasStart, r.HasEnd)

	if in.Geometric() {
		places := make([]place, n)
		for c := range places {
			places[c] = placeOf(in, tsp.City(c))
		}
		sortPlaces(places, 0)
		for i := range places {
			put(places[i][:]...)
		}
	} else {
		for i, cost := range in.Matrix {
			if i%(n+1) != 0 {
				put(uint64(cost))
			}
		}
	}
	for _, ends := range constraintsOf(in) {
		put(ends[0][:]...)
		put(ends[1][:]...)
	}
	_ = w.Flush() // a hash takes all it is given
	return hex.EncodeToString(hash.Sum(nil)[:16])
}

// constraintsOf lists the fixed edges in a standard order, and then the route's ends.
func constraintsOf(in *tsp.Instance) [][2]place {
	var pairs [][2]place
	for _, e := range in.Fixed {
		from, to := placeOf(in, e.From), placeOf(in, e.To)
		if in.Symmetric() && comparePlaces(from, to) > 0 {
			from, to = to, from
		}
		pairs = append(pairs, [2]place{from, to})
	}
	slices.SortFunc(pairs, func(a, b [2]place) int { return slices.CompareFunc(a[:], b[:], comparePlaces) })
	var ends [2]place
	if in.Route.HasStart {
		ends[0] = placeOf(in, in.Route.Start)
	}
	if in.Route.HasEnd {
		ends[1] = placeOf(in, in.Route.End)
	}
	return append(pairs, ends)
}
