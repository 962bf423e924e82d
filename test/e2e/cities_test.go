//go:build e2e

package e2e

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/internal/test/testcluster"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

// cities is an EUC_2D instance. It is read, written and measured here, with none
// of the product's code, so that the product's lengths have a witness.
type cities []struct{ x, y float64 }

// scatter returns random cities. Those of a smaller count are the first of a larger.
func scatter(count int) cities {
	random := rand.New(rand.NewPCG(1, 2))
	cs := make(cities, count)
	for i := range cs {
		cs[i].x, cs[i].y = float64(random.IntN(1e6)), float64(random.IntN(1e6))
	}
	return cs
}

func parseCities(tsplib string) cities {
	var cs cities
	for line := range strings.Lines(tsplib) {
		var number int
		var x, y float64
		if _, err := fmt.Sscan(line, &number, &x, &y); err == nil {
			cs = append(cs, struct{ x, y float64 }{x, y})
		}
	}
	return cs
}

func (cs cities) tsplib() string {
	var file strings.Builder
	fmt.Fprintf(&file, "NAME: scatter\nTYPE: TSP\nDIMENSION: %d\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n", len(cs))
	for i, c := range cs {
		fmt.Fprintf(&file, "%d %.0f %.0f\n", i+1, c.x, c.y)
	}
	return file.String() + "EOF\n"
}

// inline returns the piece of a spec that holds a file's text.
func inline(text string) string { return fmt.Sprintf("instance: {inline: %q}", text) }

func (cs cities) length(t *testing.T, tour tsp.Tour) float64 {
	t.Helper()
	visited := slices.Compact(slices.Sorted(slices.Values(tour)))
	if len(tour) != len(cs) || len(visited) != len(cs) {
		t.Fatalf("the tour makes %d stops at %d of the %d cities", len(tour), len(visited), len(cs))
	}
	length := 0.0
	for i, city := range tour {
		from, to := cs[city], cs[tour[(i+1)%len(tour)]]
		length += math.Round(math.Hypot(from.x-to.x, from.y-to.y))
	}
	return length
}

// awaitResult waits until a solve of these cities has succeeded with a best that
// never worsened, and checks that its stored tour has that length.
func (cs cities) awaitResult(t *testing.T, ns *testcluster.Namespace, name string) *v1alpha1.TSPSolve {
	t.Helper()
	solve := ns.AwaitSuccess(name)
	if stored := cs.length(t, ns.Record(name).Tour); stored != *solve.Status.BestLength {
		t.Errorf("the stored tour measures %v, and status says %v", stored, *solve.Status.BestLength)
	}
	return solve
}
