package region

import (
	"slices"

	"github.com/atoll-tsp/atoll/solver/internal/twolevel"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

// tour is the owner's tour of an instance's Closed form.
type tour struct {
	*twolevel.Tour
	in     *tsp.Instance
	fixed  fixedEdges
	length int64
}

func (t *tour) become(order tsp.Tour) { t.Tour, t.length = twolevel.New(order), t.in.Length(order) }

// cities returns all but the hub.
func (t *tour) cities() []tsp.City { return tsp.Identity(len(t.in.Points)) }

// cut returns some cities in the tour's order, with those that are up to so many
// edges beyond them. It goes no further than a city that is held. The hub, if
// among them, comes last.
func (t *tour) cut(cities []tsp.City, reach int32, held func(tsp.City) bool) []tsp.City {
	stops, n := t.inOrder(cities), t.Size()
	all := make([]tsp.City, 0, len(cities)+len(cities)/4)
	for i, s := range stops {
		all = append(all, cities[s.index()])
		next := stops[(i+1)%len(stops)].position()
		gap := (next - s.position() - 1 + n) % n
		follow := func(from, step int32) {
			for k := int32(1); k <= reach && gap > 0 && (k == 1 || !held(all[len(all)-1])); k, gap = k+1, gap-1 {
				all = append(all, t.At((from+k*step+n)%n))
			}
		}
		follow(s.position(), 1)
		back := len(all)
		follow(next, -1)
		slices.Reverse(all[back:])
	}
	hub := slices.Index(all, t.in.Hub())
	if hub < 0 {
		return all
	}
	return slices.Concat(all[hub+1:], all[:hub+1])
}

// stop is a city's position in the tour, and below that its index in some list.
type stop uint64

func (s stop) position() int32 { return int32(s >> 32) }
func (s stop) index() tsp.City { return tsp.City(s) }

func (t *tour) inOrder(cities []tsp.City) []stop {
	stops := make([]stop, len(cities))
	for i, c := range cities {
		stops[i] = stop(t.Position(c))<<32 | stop(i)
	}
	slices.Sort(stops)
	return stops
}

// layoutOf returns how the tour runs through some cities.
func (t *tour) layoutOf(cities []tsp.City) layout {
	stops := t.inOrder(cities)
	l := layout{tour: make(tsp.Tour, len(cities))}
	for i, s := range stops {
		next := stops[(i+1)%len(stops)]
		l.tour[i] = s.index()
		if next.position() != (s.position()+1)%t.Size() || t.fixed.has(cities[s.index()], cities[next.index()]) {
			l.fixed = append(l.fixed, tsp.Edge{From: s.index(), To: next.index()})
		}
	}
	return l
}

// apply exchanges edges, and reports true, if that leaves a shorter tour.
func (t *tour) apply(removed, added []tsp.Edge) bool {
	var gain int64
	for i, e := range removed {
		if t.fixed.has(e.From, e.To) {
			return false
		}
		gain += t.in.Dist(e.From, e.To) - t.in.Dist(added[i].From, added[i].To)
	}
	if gain <= 0 || !t.Exchange(removed, added) {
		return false
	}
	t.length -= gain
	return true
}
