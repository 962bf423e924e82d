package coordinator

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/atoll-tsp/atoll/solver/evolve"
	"github.com/atoll-tsp/atoll/solver/island"
)

// Topology says whose emigrants an island receives.
type Topology string

// The topologies.
const (
	// Ring takes them from the island before, passing over absent ones.
	Ring Topology = "Ring"
	// Complete takes the shortest that all other islands offer.
	Complete Topology = "Complete"
	// Random takes them from one other island, drawn anew each time.
	Random Topology = "Random"
	// None leaves every island to itself.
	None Topology = "None"
)

// Migration says how tours travel between islands. Each zero field is a default.
type Migration struct {
	// Topology is Ring by default.
	Topology Topology
	// Interval is the time between an island's migrations. The default is a
	// quarter of a second, and grows with very many cities or islands.
	Interval time.Duration
	// Migrants is how many tours travel each time; two by default.
	Migrants int
}

// topologies gives the islands that an island takes emigrants from.
var topologies = map[Topology]func(c *Coordinator, to int) []int{
	Ring: func(c *Coordinator, to int) []int {
		others := c.othersThan(to)
		return others[:min(1, len(others))]
	},
	Complete: (*Coordinator).othersThan,
	Random: func(c *Coordinator, to int) []int {
		others := c.othersThan(to)
		if len(others) == 0 {
			return nil
		}
		return others[c.random.IntN(len(others)):][:1]
	},
	None: func(*Coordinator, int) []int { return nil },
}

func (m Migration) check() error {
	switch {
	case m.Topology != "" && topologies[m.Topology] == nil:
		return fmt.Errorf("unknown topology %q: use Ring, Complete, Random or None", m.Topology)
	case m.Interval < 0:
		return errors.New("the migration interval is negative")
	case m.Migrants < 0:
		return errors.New("the number of migrants is negative")
	}
	return nil
}

// withDefaults leaves Migrants zero exactly when nothing migrates.
func (m Migration) withDefaults(cities, islands int) Migration {
	copying := time.Duration(cities) * 5 * time.Microsecond
	m.Topology = cmp.Or(m.Topology, Ring)
	m.Interval = cmp.Or(m.Interval, max(250*time.Millisecond, copying, spacing(cities, islands)))
	m.Migrants = cmp.Or(m.Migrants, 2)
	if m.Topology == None || islands == 1 {
		m.Migrants = 0
	}
	return m
}

// spacing is the time between an island's tours at which the coordinator, whose
// work grows with cities times islands, needs well under a core.
func spacing(cities, islands int) time.Duration {
	return max(time.Millisecond, time.Duration(cities*islands)*500*time.Nanosecond)
}

// quickestPoll is the least time between two of an island's calls for a merged tour.
const quickestPoll = 50 * time.Millisecond

// othersThan lists the islands that are present, going back round the ring from one.
func (c *Coordinator) othersThan(to int) []int {
	others := make([]int, 0, len(c.seats))
	for back := 1; back < len(c.seats); back++ {
		if from := (to - back + len(c.seats)) % len(c.seats); c.seats[from].State != island.Absent {
			others = append(others, from)
		}
	}
	return others
}

// board makes emigrants the island's latest batch, unless they are the last over again.
func (s *seat) board(emigrants []evolve.Solution) {
	if len(emigrants) > 0 && !slices.EqualFunc(emigrants, s.emigrants, sameLength) {
		s.emigrants = emigrants
		s.batch++
	}
}

// immigrantsFor returns the topology's migrants that an island has not been offered yet.
func (c *Coordinator) immigrantsFor(to *seat) []evolve.Solution {
	var migrants []evolve.Solution
	for _, index := range topologies[c.cfg.Migration.Topology](c, to.Index) {
		if from := c.seats[index]; to.taken[index] != from.batch {
			migrants, to.taken[index] = append(migrants, from.emigrants...), from.batch
		}
	}
	return shortest(migrants, c.cfg.Migration.Migrants)
}

// withMerged puts the merged best tour ahead of an island's immigrants, unless
// the island has had one as short.
func (s *seat) withMerged(best evolve.Solution, migrants []evolve.Solution) []evolve.Solution {
	if best.Length >= min(s.merged, s.best.Length) {
		return migrants
	}
	s.merged = best.Length
	migrants = slices.DeleteFunc(migrants, func(m evolve.Solution) bool { return sameLength(m, best) })
	return slices.Insert(migrants, 0, best)
}

// shortest reorders tours, and returns up to k of the shortest, no two of one length.
func shortest(tours []evolve.Solution, k int) []evolve.Solution {
	slices.SortStableFunc(tours, byLength)
	tours = slices.CompactFunc(tours, sameLength)
	return tours[:min(k, len(tours))]
}

func byLength(a, b evolve.Solution) int { return cmp.Compare(a.Length, b.Length) }

func sameLength(a, b evolve.Solution) bool { return a.Length == b.Length }
