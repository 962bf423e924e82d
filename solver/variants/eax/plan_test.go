package eax

import (
	"slices"
	"testing"
	"time"

	"github.com/atoll-tsp/atoll/internal/test/testinstance"
	"github.com/atoll-tsp/atoll/solver/evolve"
	"github.com/atoll-tsp/atoll/solver/internal/graph"
)

func TestThePlanConvergesWhenGainsEndOrThePopulationIsLarge(t *testing.T) {
	for name, c := range map[string]struct {
		settings Settings
		cities   int
		starts   int
		gain     int64
		want     []int
	}{
		"always gaining":        {cities: 100, gain: 1, want: []int{10, 15, 21, 28, 36, 47, 59, 74, 92, 113, 139, 170}},
		"never gaining":         {cities: 100, want: []int{10, 15, 21, 28, 36}},
		"warm":                  {cities: 100, starts: 1, gain: 1, want: []int{10, 60, 60, 60, 75, 93, 114, 140, 171}},
		"a given size":          {settings: Settings{PopulationSize: 12}, cities: 100, gain: 1, want: []int{12}},
		"a given size on tiles": {settings: Settings{PopulationSize: 12}, cities: tiled, gain: 1, want: slices.Repeat([]int{12}, leastTiledPasses*fewestTiles)},
	} {
		env := evolve.Env{Starts: make([]evolve.Solution, c.starts)}
		s := scheduled(graph.New(testinstance.Scatter(t, c.cities, 1)), c.settings, env)
		p := newPlan(s, c.settings, time.Time{}, nil) // Without a deadline it reads no clock.
		var sizes []int
		for length := int64(100); !p.converged; length -= c.gain {
			sizes = append(sizes, p.next(nil).size)
			p.finish(length)
		}
		if !slices.Equal(sizes, c.want) {
			t.Errorf("%s: got %v, want %v", name, sizes, c.want)
		}
	}
}

func TestTheLastRoundTakesTheTimeLeft(t *testing.T) {
	clock := time.Unix(1, 0)
	s := scheduled(graph.New(testinstance.Scatter(t, 100, 2)), Settings{}, evolve.Env{})
	p := newPlan(s, Settings{}, clock.Add(40*time.Second), func() time.Time { return clock })
	first := p.next(nil)
	clock = clock.Add(10 * time.Second)
	p.finish(1)
	if seconds := 10 * p.work(p.next(nil)) / p.work(first); seconds < 24 || seconds > 30 {
		t.Errorf("with 30 s left, the next round would take %.1f s", seconds)
	}
}

func TestALateRoundHalvesItsPopulation(t *testing.T) {
	clock := time.Unix(1, 0)
	r := round{population: populated(t, testinstance.Scatter(t, 200, 4), 40)}
	r.finishBy(clock.Add(120*time.Second), func() time.Time { return clock })
	var sizes []int
	for _, wait := range []int{109, 2, 1, 4, 3} {
		clock = clock.Add(time.Duration(wait) * time.Second)
		r.step(t.Context())
		sizes = append(sizes, len(r.members))
	}
	if want := []int{40, 20, 20, 10, 10}; !slices.Equal(sizes, want) {
		t.Errorf("got %v, want %v", sizes, want)
	}
}
