package pod

import (
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/atoll-tsp/atoll/controllers/record"
	"github.com/atoll-tsp/atoll/internal/wire/keys"
)

func TestFiftySolvesUseAFractionOfEtcdsQuota(t *testing.T) {
	const quota, kept = 2 << 30, 10 * time.Minute
	for _, size := range []int{2 << 10, 100 << 10, 1000 << 10} {
		var w checkpointWriter
		start, total := time.Now(), 0
		for now := start; now.Sub(start) < kept; now = w.dueAt {
			w.charge(size, now)
			total += size
			if pause := w.dueAt.Sub(now); pause < time.Second || pause > 130*time.Second || size == 2<<10 && pause != time.Second {
				t.Fatalf("a record of %d bytes waits %v", size, pause)
			}
		}
		if 50*total > quota/4 {
			t.Errorf("a record of %d bytes takes %d MiB between compactions", size, total>>20)
		}
	}
}

func TestCitiesThatHaveACopyAreLeftOutOfAllButTheLastCheckpoint(t *testing.T) {
	t.Parallel()
	r := newRun(t, `{"instance": {"configMapRef": {"name": "map", "key": "stops"}}, "stop": {"timeLimit": "1h", "targetLength": 1}}`)
	file := filepath.Join(r.mounts.instance, "stops")
	must(0, os.WriteFile(file, []byte("x,y\n0,0\n0,1\n1,1\n1,0\n5,5\n"), 0o600))
	r.flags.Threads = 1
	holdsCities := func() (held bool) {
		r.api.with(func() { held = r.api.cm.BinaryData[keys.Cities] != nil })
		return held
	}
	first := r.startCoordinator()
	r.await("a tour", hasTour)
	r.api.with(func() { r.api.cities = r.api.cm.DeepCopy() })
	r.api.annotate(keys.CitiesCopy, citiesName)
	r.eventually("a checkpoint without the cities", func() bool { return !holdsCities() })

	// The next pod finds what a killed one leaves, and no source.
	next := newRun(t, endless)
	next.flags, next.secret = r.flags, r.secret
	r.api.with(func() { next.api.cm, next.api.cities = r.api.cm.DeepCopy(), r.api.cities })
	before := next.await("the checkpoint", hasTour)
	next.startCoordinator()
	next.await("more search", func(got record.Record) bool { return got.Failure == "" && got.Elapsed > before.Elapsed })

	first.signal()
	if _ = first.wait(); !holdsCities() {
		t.Error("the last checkpoint does not stand alone")
	}
}
