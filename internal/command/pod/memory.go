package pod

import (
	"fmt"

	"github.com/atoll-tsp/atoll/solver/memory"
)

// recordedMemory reads the mounted cases, and leaves the new one for the record:
// the controller stores it, as the pod may write nothing else.
type recordedMemory struct {
	memory.Store
	saved *[]byte
	room  int
}

// Save implements memory.Store.
func (m recordedMemory) Save(c memory.Case) error {
	if len(c.Data) > m.room {
		return fmt.Errorf("the case is larger than the %d KiB that the record has left beside so long a tour", m.room>>10)
	}
	*m.saved = c.Data
	return nil
}
