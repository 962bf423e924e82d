package coordinator

import (
	"fmt"

	"github.com/atoll-tsp/atoll/solver/evolve"
	"github.com/atoll-tsp/atoll/solver/island"
)

// Resize changes the number of islands, which is at least one, while they run.
// Those that it removes may still hand in their tours, but no stop rule waits
// for them. Migration stays as it began, so a solve that began with one island has none.
func (c *Coordinator) Resize(islands int) {
	c.update(func() { c.setSeats(max(1, islands)) })
}

func (c *Coordinator) setSeats(islands int) {
	for index := len(c.allSeats); index < islands; index++ {
		c.allSeats = append(c.allSeats, &seat{
			IslandProgress: IslandProgress{Index: index, State: island.Absent},
			best:           evolve.Solution{Length: island.NoLength},
			taken:          map[int]uint64{},
			merged:         island.NoLength,
		})
	}
	c.seats = c.allSeats[:islands]
}

func (c *Coordinator) seatOf(index int) (*seat, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if index < 0 || index >= len(c.allSeats) {
		return nil, fmt.Errorf("island %d is outside 0..%d", index, len(c.seats)-1)
	}
	return c.allSeats[index], nil
}
