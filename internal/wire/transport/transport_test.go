package transport

import (
	"math/rand/v2"
	"net"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/go-logr/logr"

	"github.com/atoll-tsp/atoll/solver/coordinator"
	"github.com/atoll-tsp/atoll/solver/evolve"
	"github.com/atoll-tsp/atoll/solver/island"
	"github.com/atoll-tsp/atoll/solver/tsp"
	"github.com/atoll-tsp/atoll/solver/variants/eax"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func scatter(n int) *tsp.Instance {
	random := rand.New(rand.NewPCG(1, 1))
	points := make([]tsp.Point, n)
	for i := range points {
		points[i] = tsp.Point{X: 1e6 * random.Float64(), Y: 1e6 * random.Float64()}
	}
	return must(tsp.New(tsp.Definition{Metric: tsp.Euclidean2D, Points: points}))
}

// served is a coordinator on a loopback port.
type served struct {
	*coordinator.Coordinator
	key     Key
	address string
}

func serve(t testing.TB, in *tsp.Instance, cfg coordinator.Config) served {
	listener := must(net.Listen("tcp", "127.0.0.1:0"))
	s := served{must(coordinator.New(in, cfg)), must(NewKey()), listener.Addr().String()}
	server := must(NewServer(s.key, in, s.Coordinator, logr.Discard()))
	go func() { _ = server.Serve(listener) }()
	t.Cleanup(server.Close)
	return s
}

func (s served) connect(t testing.TB) (*Client, *tsp.Instance) {
	client := must(NewClient(s.key, s.address))
	t.Cleanup(client.Close)
	return client, must(client.Instance(t.Context()))
}

func emigrate(index int, tours ...evolve.Solution) island.Report {
	return island.Report{Island: index, State: island.Searching, Tours: tours, Emigrants: len(tours), Collect: true}
}

func TestToursAndSettingsCrossTheWire(t *testing.T) {
	start := tsp.Identity(100)
	s := serve(t, scatter(100), coordinator.Config{Islands: 2, Starts: []tsp.Tour{start}, Stop: coordinator.Stop{Generations: 9}})
	client, in := s.connect(t)

	task := must(client.Join(t.Context(), 1))
	if task.Generations != 9 || task.Target != island.NoTarget || task.Starts[0].Length != in.Length(start) || !slices.Equal(task.Starts[0].Tour, start) {
		t.Errorf("assignment %+v", task)
	}
	tour := tsp.Identity(100)
	slices.Reverse(tour[10:50])
	must(client.Exchange(t.Context(), emigrate(0, evolve.Solution{Tour: tour, Length: in.Length(tour)})))
	reply := must(client.Exchange(t.Context(), emigrate(1)))
	if len(reply.Immigrants) != 1 || !slices.Equal(reply.Immigrants[0].Tour, tour) || reply.Held != island.NoLength {
		t.Errorf("reply %+v, want island 0's emigrant", reply)
	}
}

func TestOnlyTheSolvesKeyOpensEitherEnd(t *testing.T) {
	s := serve(t, scatter(10), coordinator.Config{Islands: 1})
	clientWith := func(key Key) (*Client, *http.Transport) {
		client := must(NewClient(key, s.address))
		return client, client.http.Transport.(*http.Transport)
	}
	wary, _ := clientWith(must(NewKey()))

	trusting, settings := clientWith(must(NewKey()))
	settings.TLSClientConfig.VerifyConnection = nil

	keyless, settings := clientWith(s.key)
	settings.TLSClientConfig.Certificates = nil

	plain, _ := clientWith(s.key)
	plain.origin = "http://" + s.address

	for name, client := range map[string]*Client{
		"another run's island": wary, "another key, not checking the server": trusting, "no key": keyless, "no TLS": plain,
	} {
		if _, err := client.Instance(t.Context()); err == nil {
			t.Errorf("%s: got the instance", name)
		}
		if _, err := client.Join(t.Context(), 0); err == nil || s.Progress().Islands[0].State != island.Absent {
			t.Errorf("%s: joined", name)
		}
	}
	if _, err := wary.Instance(t.Context()); !strings.Contains(err.Error(), "another solve") {
		t.Errorf("an island that meets the wrong coordinator says %q", err)
	}
}

func TestBadMessagesAreDroppedAndTheLinkLivesOn(t *testing.T) {
	s := serve(t, scatter(100), coordinator.Config{Islands: 2})
	client, in := s.connect(t)
	sound := evolve.Solution{Tour: tsp.Identity(100), Length: in.Length(tsp.Identity(100))}
	message := must(seal(emigrate(0, sound), []evolve.Solution{sound}))

	for name, c := range map[string]struct {
		route  string
		body   []byte
		status string
	}{
		"empty":           {exchangeRoute, nil, "400"},
		"not a message":   {exchangeRoute, []byte("\x05hello"), "400"},
		"cut short":       {exchangeRoute, message[:len(message)-1], "400"},
		"oversized":       {exchangeRoute, append(slices.Clone(message), make([]byte, 2*headerRoom)...), "413"},
		"unknown island":  {joinRoute, must(seal(2, nil)), "400"},
		"unknown version": {"/v0/exchange", message, "404"},
	} {
		if _, err := client.call(t.Context(), instanceLimit, http.MethodPost, c.route, c.body); err == nil || !strings.Contains(err.Error(), "answered "+c.status) {
			t.Errorf("%s: %v, want status %s", name, err, c.status)
		}
	}
	must(client.Exchange(t.Context(), emigrate(0, evolve.Solution{Tour: sound.Tour, Length: 1})))
	if p := s.Progress(); p.HasTour || p.Dropped != 1 {
		t.Fatalf("after a false length: %+v", p)
	}
	if reply := must(client.Exchange(t.Context(), emigrate(0, sound))); reply.Held != sound.Length {
		t.Errorf("a sound tour was not taken: %+v", reply)
	}
}

// An upgrade may replace one pod of a running solve, so these bytes must stay readable.
func TestAVersionOneReportIsUnderstood(t *testing.T) {
	header := `{"body":{"island":3,"state":"Resting","counters":{"generations":7},"emigrants":1},"lengths":[42]}`
	report, tours, err := unseal[island.Report](slices.Concat([]byte{byte(len(header))}, []byte(header), []byte{0b01_11_00_10}), 4)
	if err != nil || report.Island != 3 || report.State != island.Resting || report.Counters.Generations != 7 || report.Emigrants != 1 ||
		tours[0].Length != 42 || !slices.Equal(tours[0].Tour, tsp.Tour{2, 0, 3, 1}) {
		t.Errorf("read %+v with %v, error %v", report, tours, err)
	}
}

func TestTheLargestCheckpointCrossesTheWireBothWays(t *testing.T) {
	client, in := serve(t, scatter(20_000), coordinator.Config{Islands: 1}).connect(t)
	data := slices.Repeat([]byte{0xff}, must(client.Join(t.Context(), 0)).CheckpointRoom)
	tour := tsp.Identity(in.Size())
	must(client.Exchange(t.Context(), island.Report{
		State: island.Absent, Checkpoint: data, Tours: []evolve.Solution{{Tour: tour, Length: in.Length(tour)}},
	}))
	if got := must(client.Join(t.Context(), 0)).Checkpoint; len(data) < headerRoom || !slices.Equal(got, data) {
		t.Errorf("%d bytes of %d came back", len(got), len(data))
	}
}

func TestAnIslandOfADividedSolveGetsRegionsAndNoInstance(t *testing.T) {
	in, variant := scatter(10_000), eax.Settings{PopulationSize: 3}
	s := serve(t, in, coordinator.Config{Islands: 1, Merger: variant, Starts: []tsp.Tour{tsp.Identity(in.Size())}})
	client, fetched := s.connect(t)
	go func() { s.Wait(t.Context()); s.Dismiss() }()
	if err := island.Run(t.Context(), client, island.Config{Variant: variant, Threads: 2}); err != nil || fetched != nil {
		t.Fatalf("error %v; fetched the instance: %t", err, fetched != nil)
	}
	if r := s.Result(); r.StopReason != coordinator.Converged || in.Check(r.Tour) != nil || r.BestLength > r.History[0].Length/10 {
		t.Errorf("ended as %+v", r.Progress)
	}
	for index, body := range [][]byte{[]byte("short"), nil} {
		if _, err := client.Lease(t.Context(), index, body); err == nil || !strings.Contains(err.Error(), "answered 400") {
			t.Errorf("a bad request of island %d: %v", index, err)
		}
	}
}
