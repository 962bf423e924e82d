package twolevel

import (
	"slices"

	"github.com/atoll-tsp/atoll/solver/tsp"
)

// Exchange replaces some edges by as many others. It reports false, and changes
// nothing, unless the tour has each of the first and the result is one round trip.
func (t *Tour) Exchange(removed, added []tsp.Edge) bool {
	cuts := t.cutsAt(removed)
	if len(cuts) == 0 || len(added) != len(cuts) {
		return false
	}
	partner := t.pairEnds(cuts, added)
	if partner == nil {
		return false
	}
	entered := make([]int32, 0, len(cuts))
	for end := int32(0); end != 0 || len(entered) == 0; end = partner[end^1] {
		entered = append(entered, end)
	}
	if len(entered) < len(cuts) {
		return false
	}
	t.rearrange(cuts, entered)
	return true
}

// cutsAt returns, in order, the positions at which the tour goes on after some
// edges, or nil if it lacks one. They cut it into segments: segment s starts at
// cuts[s], and has the ends 2s and 2s+1.
func (t *Tour) cutsAt(edges []tsp.Edge) []int32 {
	cuts := make([]int32, len(edges))
	for i, e := range edges {
		p, q := t.Position(e.From), t.Position(e.To)
		switch low, high := min(p, q), max(p, q); {
		case high == low+1:
			cuts[i] = high
		case low != 0 || high != t.Size()-1:
			return nil
		}
	}
	if slices.Sort(cuts); len(slices.Compact(cuts)) < len(edges) {
		return nil
	}
	return cuts
}

// pairEnds returns the end that each end is joined to, or nil if an edge meets no open end.
func (t *Tour) pairEnds(cuts []int32, edges []tsp.Edge) []int32 {
	const open, taken = -1, 0
	partner := slices.Repeat([]int32{open}, 2*len(cuts))
	if t.segmentAt == nil {
		t.segmentAt = make([]int32, t.Size())
	}
	for s, at := range cuts {
		t.segmentAt[at] = int32(s)
	}
	// startsAt returns the first end of the segment at a position, or open if none starts there.
	startsAt := func(at int32) int32 {
		if s := t.segmentAt[at]; int(s) < len(cuts) && cuts[s] == at {
			return 2 * s
		}
		return open
	}
	take := func(c tsp.City) int32 {
		at := t.Position(c)
		end := startsAt(at)
		if end == open || partner[end] != open {
			if end = startsAt((at + 1) % t.Size()); end == open {
				return open
			}
			end = (end - 1 + int32(len(partner))) % int32(len(partner))
		}
		if partner[end] != open {
			return open
		}
		partner[end] = taken
		return end
	}
	for _, e := range edges {
		a, b := take(e.From), take(e.To)
		if a == open || b == open {
			return nil
		}
		partner[a], partner[b] = b, a
	}
	return partner
}
