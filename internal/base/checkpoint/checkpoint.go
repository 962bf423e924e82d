// Package checkpoint is the contract for the state that lets one process carry
// on another's search.
//
// A checkpoint is bytes that only the variant understands. It holds the most
// useful part first, and any prefix of it is a checkpoint too. So whoever
// carries or stores one may cut it to the room there is.
package checkpoint

// Population is an evolve.Population that can carry on an interrupted search.
type Population interface {
	// Checkpoint returns the search's state in at most room bytes, and leaves the search as it is.
	Checkpoint(room int) []byte
	// Restore takes up as much of a checkpoint as is sound, before the first
	// generation. If that is nothing, it says why and changes nothing.
	Restore(data []byte) error
}

const (
	// mostForAll is shared by a solve's islands. It leaves a record room for
	// the tour and the cities of an instance whose populations could fill it.
	mostForAll = 600 << 10
	// No checkpoint needs more than these, which hold some 500 unlike tours.
	fixedPart, perCity = 2 << 10, 64
)

// Room returns the most bytes that one island's checkpoint may have.
func Room(cities, islands int) int { return min(mostForAll/islands, fixedPart+perCity*cities) }

// Cut returns as much of a checkpoint as fits in room bytes.
func Cut(data []byte, room int) []byte { return data[:max(0, min(len(data), room))] }
