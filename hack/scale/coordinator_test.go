//go:build e2e

package scale

import (
	"context"
	"fmt"
	"math/rand/v2"
	"net"
	"slices"
	"syscall"
	"testing"
	"time"

	"github.com/go-logr/logr"
	"golang.org/x/sync/errgroup"

	"github.com/atoll-tsp/atoll/internal/wire/transport"
	"github.com/atoll-tsp/atoll/solver"
	"github.com/atoll-tsp/atoll/solver/catalog"
	"github.com/atoll-tsp/atoll/solver/coordinator"
	"github.com/atoll-tsp/atoll/solver/evolve"
	"github.com/atoll-tsp/atoll/solver/island"
	"github.com/atoll-tsp/atoll/solver/tsp"
	"github.com/atoll-tsp/atoll/solver/variants/eax"
)

// BenchmarkCoordinator counts the CPU time of the whole process, the islands' ends
// of the connections included, so its figure is an upper bound.
func BenchmarkCoordinator(b *testing.B) {
	islands, cities, window := sized(256, 16), sized(10_000, 2000), sized(10*time.Second, 2*time.Second)
	problem, err := catalog.Loader{}.Load(b.Context(), catalog.Source{Generate: &catalog.Generator{Shape: catalog.Uniform, Cities: cities}})
	if err != nil {
		b.Fatal(err)
	}
	in := problem.Instance
	var cores, migrants float64
	host := func(ctx context.Context, c *coordinator.Coordinator) error {
		ctx, stop := context.WithCancel(ctx)
		defer stop()
		served := make(chan error, 1)
		go func() { served <- serve(ctx, in, c, islands) }()
		for slices.ContainsFunc(c.Progress().Islands, func(i coordinator.IslandProgress) bool { return i.Immigrants == 0 }) {
			select {
			case err := <-served:
				return err
			case <-time.After(100 * time.Millisecond):
			}
		}
		before, used := c.Progress(), cpuTime()
		time.Sleep(window)
		after := c.Progress()
		cores = (cpuTime() - used).Seconds() / window.Seconds()
		migrants = float64(after.Migrations-before.Migrations) / window.Seconds()
		if after.Dropped > 0 || slices.ContainsFunc(after.Islands, func(i coordinator.IslandProgress) bool { return i.State != island.Searching }) {
			b.Errorf("the coordinator dropped %d tours, or lost an island", after.Dropped)
		}
		stop()
		return <-served
	}
	ctx, stop := context.WithCancel(b.Context())
	undivided := struct{ eax.Settings }{}
	_, err = solver.Coordinate(ctx, in, solver.Config{Variant: undivided, Islands: islands, NoBound: true}, nil,
		func(ctx context.Context, c *coordinator.Coordinator) error { defer stop(); return host(ctx, c) })
	if err != nil {
		b.Fatal(err)
	}
	publish(b, "coordinator",
		figure{fmt.Sprintf("CPU for %d islands on %d cities", islands, cities), fmt.Sprintf("%.2f cores", cores), "under 1"},
		figure{"migrants delivered", fmt.Sprintf("%.0f a second", migrants), ""})
}

func cpuTime() time.Duration {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // It cannot fail with these arguments.
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

// serve connects islands to the coordinator over TLS on the loopback, until ctx ends.
func serve(ctx context.Context, in *tsp.Instance, c *coordinator.Coordinator, islands int) error {
	key, err := transport.NewKey()
	if err != nil {
		return err
	}
	server, err := transport.NewServer(key, in, c, logr.Discard())
	if err != nil {
		return err
	}
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", "127.0.0.1:0")
	if err != nil {
		return err
	}
	go func() { _ = server.Serve(listener) }() // A failure reaches the islands.
	defer server.Close()

	group, ctx := errgroup.WithContext(ctx)
	for index := range islands {
		group.Go(func() error {
			link, err := transport.NewClient(key, listener.Addr().String())
			if err != nil {
				return err
			}
			defer link.Close()
			// So many handshakes at once can outlast the limit on a dial. A pod tries again too.
			for tries := 1; ; tries++ {
				if _, err = link.Instance(ctx); err == nil {
					break
				}
				if tries == 10 {
					return err
				}
			}
			_ = island.Run(ctx, link, island.Config{Instance: in, Variant: idler{}, Index: index}) // It only repeats ctx's error.
			return nil
		})
	}
	return group.Wait()
}

// idler stands in for a search, which would need a core for each island. It
// always has a new best tour to send, which is the coordinator's worst case.
type idler struct {
	in     *tsp.Instance
	random *rand.Rand
	best   evolve.Solution
}

func (idler) Check(*tsp.Instance) error { return nil }

func (idler) Footprint(int) int64 { return 0 }

func (idler) Start(_ context.Context, env evolve.Env) evolve.Population {
	tour := tsp.Identity(env.Instance.Size())
	return &idler{env.Instance, env.Rand(), evolve.Solution{Tour: tour, Length: env.Instance.Length(tour)}}
}

// Evolve makes the first swap of two neighbours that shortens the tour.
func (p *idler) Evolve(context.Context) {
	time.Sleep(200 * time.Millisecond)
	tour := slices.Clone(p.best.Tour)
	for i := p.random.IntN(len(tour)); i+3 < len(tour); i++ {
		a, b, c, d := tour[i], tour[i+1], tour[i+2], tour[i+3]
		if gain := p.in.Dist(a, b) + p.in.Dist(c, d) - p.in.Dist(a, c) - p.in.Dist(b, d); gain > 0 {
			tour[i+1], tour[i+2] = c, b
			p.best = evolve.Solution{Tour: tour, Length: p.best.Length - gain}
			return
		}
	}
}

func (p *idler) BestLength() int64 { return p.best.Length }

func (p *idler) Elite(k int) []evolve.Solution { return slices.Repeat([]evolve.Solution{p.best}, k) }

func (p *idler) Immigrate(migrants []evolve.Solution) {
	for _, migrant := range migrants {
		if migrant.Length < p.best.Length {
			p.best = migrant
		}
	}
}

func (p *idler) Converged() bool { return false }
