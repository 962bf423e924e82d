package transport

import (
	"fmt"
	"slices"
	"testing"

	"github.com/atoll-tsp/atoll/solver/coordinator"
	"github.com/atoll-tsp/atoll/solver/evolve"
	"github.com/atoll-tsp/atoll/solver/island"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

// BenchmarkMigrant takes one migrant in, measures it and hands one out, on a
// ring of 256 islands. Over TLS it includes the island's end of the connection.
func BenchmarkMigrant(b *testing.B) {
	const islands = 256
	for _, cities := range []int{1000, 10_000, 100_000} {
		in := scatter(cities)
		tours := make([]evolve.Solution, 2)
		for i := range tours {
			tour := tsp.Identity(cities)
			slices.Reverse(tour[1 : 2+i])
			tours[i] = evolve.Solution{Tour: tour, Length: in.Length(tour)}
		}
		s := serve(b, in, coordinator.Config{Islands: islands})
		client, _ := s.connect(b)
		for _, way := range []struct {
			name string
			link island.Link
		}{{"direct", s}, {"tls", client}} {
			b.Run(fmt.Sprintf("cities=%d/link=%s", cities, way.name), func(b *testing.B) {
				for i := 0; b.Loop(); i++ {
					must(way.link.Exchange(b.Context(), emigrate(i%islands, tours[i/islands%2])))
				}
			})
		}
	}
}
