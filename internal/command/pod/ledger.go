package pod

import (
	"fmt"
	"strings"

	"github.com/atoll-tsp/atoll/controllers/record"
	"github.com/atoll-tsp/atoll/solver/catalog"
	"github.com/atoll-tsp/atoll/solver/coordinator"
	"github.com/atoll-tsp/atoll/solver/evolve"
	"github.com/atoll-tsp/atoll/solver/memory"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

// ledger is the source of a running solve's record.
type ledger struct {
	summary     record.Summary
	cities      []byte
	coordinator *coordinator.Coordinator
	memoryCase  []byte
	// ended lets the stop reason show. The controller acts on it at once, so it
	// waits for the last tours, the bound and the memory case.
	ended bool
}

func newLedger(problem *catalog.Problem, variant evolve.Variant) (ledger, error) {
	in := problem.Instance
	cities, err := record.PackCities(in.Definition)
	return ledger{
		cities: cities,
		summary: record.Summary{
			Instance:    record.Instance{Name: in.Name, Cities: in.Size(), Decimals: in.Decimals, Fingerprint: problem.Fingerprint},
			IslandBytes: islandBytes(in, variant),
		},
	}, err
}

// islandBytes estimates an island pod's memory. Beside its variant's needs it
// holds the program, the instance both packed and unpacked, and tours in transit.
func islandBytes(in *tsp.Instance, variant evolve.Variant) int64 {
	const program, perCity, perCost = 32 << 20, 200, 12
	data := int64(in.Size())*perCity + int64(len(in.Matrix))*perCost + variant.Footprint(in.Size())
	return program + data + data/4 // a quarter more for garbage
}

func (l *ledger) absorb(stored record.Record) {
	if stored.HasTour {
		_ = l.coordinator.Offer(stored.Tour) // A tour that does not check is written over.
	}
}

func (l *ledger) contents() record.Contents {
	c := record.Contents{Summary: l.summary, Result: l.coordinator.Result(), Cities: l.cities}
	if l.ended {
		c.Case = l.memoryCase
	} else {
		c.Result.StopReason = ""
	}
	return c
}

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

// maxFailureSize keeps a message that quotes its input fit for a condition.
const maxFailureSize = 2000

// failure is the source of a failed solve's record, which keeps what was found before.
type failure struct {
	stored  record.Record
	message string
}

func newFailure(stored record.Record, cause error) *failure {
	message := cause.Error()
	return &failure{stored, strings.ToValidUTF8(message[:min(len(message), maxFailureSize)], "")}
}

func (f *failure) absorb(stored record.Record) {
	if stored.HasTour {
		f.stored = stored
	}
}

func (f *failure) contents() record.Contents {
	c := record.Contents{Summary: f.stored.Summary, Result: f.stored.Result()}
	c.Summary.Failure, c.Result.StopReason = f.message, ""
	if f.stored.Cities != nil {
		c.Cities, _ = record.PackCities(*f.stored.Cities) // It was packed once before.
	}
	return c
}
