package codec

import (
	"encoding/binary"

	"github.com/atoll-tsp/atoll/internal/base/checkpoint"
)

const (
	// sizeBytes is the width of the number before each checkpoint.
	sizeBytes = 4
	// mostCheckpoints is well above any solve's islands.
	mostCheckpoints = 1 << 12
)

// PackCheckpoints lays checkpoints end to end, each after its size. If they
// need more than room bytes, each is cut to an equal share.
func PackCheckpoints(checkpoints [][]byte, room int) []byte {
	share := room - sizeBytes*len(checkpoints)
	if share < 0 {
		return nil
	}
	need := 0
	for _, data := range checkpoints {
		need += len(data)
	}
	if need > share {
		share /= len(checkpoints)
	}
	var packed []byte
	for _, data := range checkpoints {
		data = checkpoint.Cut(data, share)
		packed = append(binary.LittleEndian.AppendUint32(packed, uint32(len(data))), data...)
	}
	return packed
}

// Checkpoints unpacks those that lie before any damage. Whether each is sound
// is for the variant to check.
func Checkpoints(packed []byte) (checkpoints [][]byte) {
	for len(packed) >= sizeBytes && len(checkpoints) < mostCheckpoints {
		size, rest := binary.LittleEndian.Uint32(packed), packed[sizeBytes:]
		if uint64(size) > uint64(len(rest)) {
			break
		}
		checkpoints, packed = append(checkpoints, rest[:size:size]), rest[size:]
	}
	return checkpoints
}
