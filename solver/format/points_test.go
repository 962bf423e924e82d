package format

import (
	"testing"

	"github.com/atoll-tsp/atoll/solver/tsp"
)

func TestACityBeyondTheLimitIsRefused(t *testing.T) {
	full := points{text: &text{file: "f"}, at: make([]tsp.Point, MaxCities)}
	const want = "f:7: there are more than 10000000 cities, which is the limit"
	if err := full.add(tsp.Point{}, 7); err == nil || err.Error() != want {
		t.Errorf("got %v", err)
	}
}
