package record_test

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/yaml"

	"github.com/atoll-tsp/atoll/controllers/record"
	"github.com/atoll-tsp/atoll/solver/coordinator"
	"github.com/atoll-tsp/atoll/solver/island"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

// sample is what testdata/v1.yaml holds.
var sample = record.Record{
	Summary: record.Summary{
		Version: 1, Run: "run-1", Attempt: 2, IslandBytes: 40 << 20,
		Instance: record.Instance{Name: "square", Cities: 4, Decimals: 1, Fingerprint: "f00d"},
		Progress: coordinator.Progress{
			HasTour: true, BestLength: 40, LowerBound: new(int64(39)), Warnings: []string{"a warning"},
			Optimum: &coordinator.Optimum{Length: 40, Basis: coordinator.BasisBestKnown},
			Elapsed: 3 * time.Second, TimeLimit: 3 * time.Second, TimeToBest: time.Second,
			Generations: 9, Migrations: 4, Restarts: 1, Dropped: 2, StopReason: coordinator.TimeLimit,
			Memory: &coordinator.MemoryUse{Case: "depot", Similarity: 0.75, Injected: 8},
			Islands: []coordinator.IslandProgress{{
				State: island.Resting, HasTour: true, BestLength: 40,
				Counters: island.Counters{Generations: 9, Restarts: 1, Immigrants: 4},
			}},
		},
	},
	Tour:    tsp.Tour{1, 2, 3, 0},
	Elites:  []tsp.Tour{{0, 2, 1, 3}},
	History: []coordinator.Improvement{{Length: 48}, {Elapsed: time.Second, Length: 40}},
	Cities: &tsp.Definition{
		Name: "square", Metric: tsp.Euclidean2D, Decimals: 1, Labels: []string{"a", "b", "c", "d"},
		Points: []tsp.Point{{}, {X: 1}, {X: 1, Y: 1}, {Y: 1}},
	},
}

func written(t *testing.T, r record.Record, memoryCase []byte) *corev1.ConfigMap {
	t.Helper()
	cities, err := record.PackCities(*r.Cities)
	if err != nil {
		t.Fatal(err)
	}
	var cm corev1.ConfigMap
	if _, err := record.Write(&cm, record.Contents{Summary: r.Summary, Result: r.Result(), Cities: cities, Case: memoryCase}); err != nil {
		t.Fatal(err)
	}
	return &cm
}

func TestARecordReadsAsItWasWrittenNowAndInVersionOne(t *testing.T) {
	var frozen corev1.ConfigMap
	text, err := os.ReadFile("testdata/v1.yaml")
	if err := errors.Join(err, yaml.Unmarshal(text, &frozen)); err != nil {
		t.Fatal(err)
	}
	for name, cm := range map[string]*corev1.ConfigMap{"now": written(t, sample, nil), "version 1": &frozen} {
		got, err := record.Read(cm)
		if diff := cmp.Diff(sample, got); err != nil || diff != "" {
			t.Errorf("%s: error %v, difference:\n%s", name, err, diff)
		}
	}
}

func TestTheLargestSolveFitsInAConfigMap(t *testing.T) {
	const cities = 250_000
	random := rand.New(rand.NewPCG(1, 2))
	r := sample
	r.Instance.Cities, r.Tour, r.Cities = cities, tsp.Identity(cities), &tsp.Definition{Points: make([]tsp.Point, cities)}
	random.Shuffle(cities, func(i, j int) { r.Tour[i], r.Tour[j] = r.Tour[j], r.Tour[i] })
	for i := range r.Cities.Points {
		r.Cities.Points[i] = tsp.Point{X: random.Float64(), Y: random.Float64()}
	}
	r.Elites = slices.Repeat([]tsp.Tour{r.Tour}, 3)
	r.Islands = slices.Repeat([]coordinator.IslandProgress{{
		Index: 511, State: island.Searching, HasTour: true, BestLength: 1 << 60, Counters: island.Counters{Generations: 1e12, Restarts: 1e9, Immigrants: 1e9},
	}}, 512)
	r.History = slices.Repeat([]coordinator.Improvement{{Elapsed: 24 * time.Hour, Length: 1 << 60}}, 512)

	if written(t, r, make([]byte, record.CaseRoom(cities))).BinaryData[record.CaseKey] == nil {
		t.Error("a case that was promised room is missing")
	}
	cm := written(t, r, make([]byte, 600<<10))
	size := len(cm.Data[record.SummaryKey])
	for _, part := range cm.BinaryData {
		size += len(part)
	}
	got, err := record.Read(cm)
	if err != nil || size >= corev1.MaxSecretSize || !slices.Equal(got.Tour, r.Tour) || len(got.History) != 512 {
		t.Errorf("%d bytes with %d points of history, error %v; want the tour and all 512 within 1 MiB", size, len(got.History), err)
	}
}

func TestWhatCannotBeReadSaysWhy(t *testing.T) {
	for want, spoil := range map[string]func(*corev1.ConfigMap){
		"no result yet": func(cm *corev1.ConfigMap) { cm.Data = nil },
		"holds no":      func(cm *corev1.ConfigMap) { cm.Annotations = map[string]string{record.RunAnnotation: "run-2"} },
		"upgrade Atoll": func(cm *corev1.ConfigMap) { cm.Data[record.SummaryKey] = `{"version":99,"run":{}}` },
		"damaged":       func(cm *corev1.ConfigMap) { cm.Data[record.SummaryKey] = `{"version":1` },
		"is missing":    func(cm *corev1.ConfigMap) { cm.BinaryData = nil },
	} {
		cm := written(t, sample, nil)
		spoil(cm)
		if _, err := record.Read(cm); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want one with %q", err, want)
		}
	}
}

func TestCheckpointsAreStoredAsFarAsThereIsRoom(t *testing.T) {
	r := sample
	r.Checkpoints = [][]byte{[]byte("first"), {}, slices.Repeat([]byte("third"), 100<<10)}
	got, err := record.Read(written(t, r, nil))
	if err != nil || !slices.EqualFunc(got.Result().Checkpoints, r.Checkpoints, bytes.Equal) {
		t.Errorf("read %d checkpoints that differ from those written, error %v", len(got.Checkpoints), err)
	}

	cm := written(t, r, make([]byte, 800<<10))
	if got, err = record.Read(cm); err != nil || len(got.Checkpoints) != 3 || got.Cities == nil || cm.BinaryData[record.CaseKey] == nil {
		t.Fatalf("a crowded record has %d checkpoints, error %v; want three, the cities and the case", len(got.Checkpoints), err)
	}
	if third := got.Checkpoints[2]; len(third) == 0 || len(third) > 200<<10 || !bytes.HasPrefix(r.Checkpoints[2], third) {
		t.Errorf("the long checkpoint has %d bytes, want its start in the room that is left", len(third))
	}
}

func TestDamagedCheckpointsDoNotSpoilARecord(t *testing.T) {
	cm := written(t, sample, nil)
	cm.BinaryData["checkpoints"] = []byte("not checkpoints")
	got, err := record.Read(cm)
	if diff := cmp.Diff(sample, got); err != nil || diff != "" {
		t.Errorf("error %v, difference:\n%s", err, diff)
	}
}
