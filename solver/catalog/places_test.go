package catalog

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestPlacesAreSortedAsByComparison(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for name, draw := range map[string]func() place{
		"any bits":    func() place { return place{random.Uint64(), random.Uint64(), random.Uint64()} },
		"many ties":   func() place { return place{random.Uint64N(2), random.Uint64N(300), random.Uint64N(3)} },
		"every scale": func() place { return place{random.Uint64() >> random.IntN(64), 1 << random.IntN(64)} },
		"one place":   func() place { return place{7, 7, 7} },
	} {
		got := make([]place, 50_000)
		for i := range got {
			got[i] = draw()
		}
		want := slices.SortedFunc(slices.Values(got), comparePlaces)
		if sortPlaces(got, 0); !slices.Equal(got, want) {
			t.Errorf("%s: the order differs", name)
		}
	}
}
