package eax

import (
	"context"
	"slices"
	"testing"

	"github.com/atoll-tsp/atoll/internal/test/testinstance"
	"github.com/atoll-tsp/atoll/solver/evolve"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

func alone(in *tsp.Instance, seed uint64) evolve.Env {
	return evolve.Env{Instance: in, Seed: seed, Threads: 1, Islands: 1}
}

func converge(t *testing.T, s Settings, env evolve.Env) evolve.Population {
	p := s.Start(t.Context(), env)
	for !p.Converged() {
		p.Evolve(t.Context())
	}
	return p
}

func verify(t *testing.T, in *tsp.Instance, tours ...evolve.Solution) {
	t.Helper()
	for _, x := range tours {
		if err := in.Check(x.Tour); err != nil {
			t.Fatal(err)
		}
		if length := in.Length(x.Tour); length != x.Length {
			t.Fatalf("a tour of length %d claims %d", length, x.Length)
		}
	}
}

func TestFindsTheOptimumOfTinyInstances(t *testing.T) {
	for seed := range uint64(3) {
		testinstance.EachShape(t, 6+int(seed), seed, func(t *testing.T, in *tsp.Instance) {
			if got, want := converge(t, Settings{}, alone(in, seed)).BestLength(), testinstance.Shortest(in); got != want {
				t.Errorf("got %d, want %d", got, want)
			}
		})
	}
}

func TestFindsPublishedOptima(t *testing.T) {
	for _, name := range []string{"pcb442", "gr229", "brg180", "linhp318", "ftv170", "rbg323"} {
		t.Run(name, func(t *testing.T) {
			p, want := Settings{}.Start(t.Context(), alone(testinstance.Instance(t, name), 1)), testinstance.Optimum(t, name)
			for generation := 0; p.BestLength() > want && generation < 2000; generation++ {
				p.Evolve(t.Context())
			}
			if p.BestLength() != want {
				t.Errorf("got %d, want %d", p.BestLength(), want)
			}
		})
	}
}

func TestEveryEliteIsValidAndTheBestNeverWorsens(t *testing.T) {
	testinstance.EachShape(t, 150, 1, func(t *testing.T, in *tsp.Instance) {
		p := Settings{PopulationSize: 12}.Start(t.Context(), alone(in, 1))
		for range 150 {
			before := p.BestLength()
			p.Evolve(t.Context())
			elite := p.Elite(3)
			verify(t, in, elite...)
			if elite[0].Length != p.BestLength() || p.BestLength() > before {
				t.Fatalf("the best went from %d to %d, and its tour has %d", before, p.BestLength(), elite[0].Length)
			}
		}
	})
}

func TestThreadsDoNotChangeTheTour(t *testing.T) {
	env := alone(testinstance.Scatter(t, 600, 1), 7)
	want := converge(t, Settings{PopulationSize: 16}, env).Elite(1)[0].Tour
	env.Threads = 3
	if got := converge(t, Settings{PopulationSize: 16}, env).Elite(1)[0].Tour; !slices.Equal(got, want) {
		t.Error("three threads gave another tour than one")
	}
}

func TestStartsAndImmigrantsAreNeverLost(t *testing.T) {
	env := alone(testinstance.Scatter(t, 400, 2), 1)
	good := converge(t, Settings{PopulationSize: 30}, env).Elite(1)

	host := Settings{}.Start(t.Context(), env)
	host.Evolve(t.Context())
	host.Immigrate(good)
	env.Starts = good
	for name, p := range map[string]evolve.Population{"immigrant": host, "start": Settings{}.Start(t.Context(), env)} {
		p.Evolve(t.Context())
		if verify(t, env.Instance, p.Elite(1)...); p.BestLength() > good[0].Length {
			t.Errorf("%s: the best is %d after a tour of %d", name, p.BestLength(), good[0].Length)
		}
	}
}

func TestAnEndedContextStillGivesATour(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	testinstance.EachShape(t, 50, 3, func(t *testing.T, in *tsp.Instance) {
		p := Settings{}.Start(ctx, alone(in, 1))
		p.Evolve(ctx)
		verify(t, in, p.Elite(1)[0])
	})
}

func TestCheckNamesABadSetting(t *testing.T) {
	for s, want := range map[Settings]string{
		{PopulationSize: 1}: "populationSize must be at least 2",
		{Children: -1}:      "children must be at least 1",
	} {
		if err := s.Check(nil); err == nil || err.Error() != want {
			t.Errorf("%+v: got %v", s, err)
		}
	}
}
