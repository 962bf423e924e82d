package eax

import (
	"slices"
	"testing"
	"time"

	"github.com/atoll-tsp/atoll/internal/test/testinstance"
	"github.com/atoll-tsp/atoll/solver/evolve"
)

func TestThePlanConvergesWhenGainsEndOrThePopulationIsLarge(t *testing.T) {
	for name, c := range map[string]struct {
		settings Settings
		starts   int
		gain     int64
		want     []int
	}{
		"always gaining": {gain: 1, want: []int{10, 15, 21, 28, 36, 47, 59, 74, 92, 113, 139, 170}},
		"never gaining":  {want: []int{10, 15, 21, 28, 36}},
		"warm":           {starts: 1, gain: 1, want: []int{10, 60, 60, 60, 75, 93, 114, 140, 171}},
		"a given size":   {settings: Settings{PopulationSize: 12}, gain: 1, want: []int{12}},
	} {
		env := evolve.Env{Starts: make([]evolve.Solution, c.starts)}
		p := newPlan(newSchedule(c.settings, env), time.Time{}, nil) // Without a deadline it reads no clock.
		var sizes []int
		for length := int64(100); !p.converged; length -= c.gain {
			sizes = append(sizes, p.next(100))
			p.finish(length)
		}
		if !slices.Equal(sizes, c.want) {
			t.Errorf("%s: got %v, want %v", name, sizes, c.want)
		}
	}
}

func TestTheLastRoundTakesTheTimeLeft(t *testing.T) {
	clock := time.Unix(1, 0)
	p := newPlan(newSchedule(Settings{}, evolve.Env{}), clock.Add(40*time.Second), func() time.Time { return clock })
	first := p.next(100)
	clock = clock.Add(10 * time.Second)
	p.finish(1)
	if seconds := 10 * p.settings.work(100, p.next(100)) / p.settings.work(100, first); seconds < 24 || seconds > 30 {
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
