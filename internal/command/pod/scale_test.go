package pod

import (
	"testing"

	"github.com/atoll-tsp/atoll/controllers/record"
	"github.com/atoll-tsp/atoll/internal/wire/keys"
)

func TestTheCoordinatorAndItsSuccessorFollowTheNumberOfIslands(t *testing.T) {
	t.Parallel()
	r := newRun(t, `{"instance": {"generate": {"cities": 300}}, "islands": 2, "stop": {"timeLimit": "1h", "targetLength": 1}}`)
	first := r.startCoordinator()
	r.startIsland(2)
	r.await("the instance", written)
	r.api.annotate(keys.Islands, keys.IslandsValue(1, 3))
	r.await("a third island at work", func(got record.Record) bool { return len(got.Islands) == 3 && got.Islands[2].Generations > 0 })

	first.signal()
	_ = first.wait()
	r.api.annotate(keys.Islands, keys.IslandsValue(1, 4))
	var before int
	r.api.with(func() { before = len(r.api.summaries) })
	r.startCoordinator()
	r.await("a fourth island", func(got record.Record) bool { return len(got.Islands) == 4 })
	r.api.with(func() {
		if began := len(r.api.summaries[before].Islands); began != 4 {
			t.Errorf("the successor began with %d islands", began)
		}
	})
}

func TestAnIslandsMemoryFollowsItsThreads(t *testing.T) {
	t.Parallel()
	needOn := func(threads int) int64 {
		r := newRun(t, `{"instance": {"generate": {"cities": 50000}}, "islands": 2, "stop": {"targetLength": 1}}`)
		r.flags.IslandThreads = threads
		r.startCoordinator()
		return r.await("the need", written).IslandBytes
	}
	if one, four := needOn(1), needOn(4); four <= one {
		t.Errorf("an island needs %d bytes on one thread, and %d on four", one, four)
	}
}
