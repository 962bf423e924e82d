package island_test

import (
	"context"
	"errors"
	"strconv"
	"testing"
	"testing/synctest"
	"time"

	"github.com/atoll-tsp/atoll/solver/island"
)

// Checkpoint makes the countdown's state its length, in digits.
func (p *population) Checkpoint(int) []byte { return strconv.AppendInt(nil, p.length, 10) }

func (p *population) Restore(data []byte) error {
	length, err := strconv.ParseInt(string(data), 10, 64)
	if err == nil {
		p.length = length
	}
	return err
}

func (l *link) wantCheckpoint(t *testing.T, when string, after time.Duration, least, most int64) {
	t.Helper()
	l.heard(after)
	l.set(func() {
		if got, _ := strconv.ParseInt(string(l.checkpoint), 10, 64); got < least || got > most {
			t.Errorf("%s: the coordinator holds the checkpoint %q, want %d to %d", when, l.checkpoint, least, most)
		}
	})
}

func TestCheckpointsAreSentWhileSearchingAndOnLeaving(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		l := newLink(island.Assignment{Checkpoint: []byte("5000"), CheckpointRoom: 100})
		stop := launch(t, l, &countdown{convergesAfter: firstLength})
		l.wantCheckpoint(t, "searching", 1050*generationTime-1, 3950, 4150)
		if err := stop(); !errors.Is(err, context.Canceled) {
			t.Fatal(err)
		}
		l.wantCheckpoint(t, "gone", 0, 3950, 3950)
	})
}

func TestARestingIslandSendsItsCheckpointOnceToEachCoordinator(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		l := newLink(island.Assignment{Checkpoint: []byte("damaged"), CheckpointRoom: 100, Generations: 30})
		launch(t, l, &countdown{convergesAfter: firstLength})
		l.wantCheckpoint(t, "resting", time.Second, firstLength-30, firstLength-30)
		l.set(func() { l.checkpoint = nil })
		l.wantCheckpoint(t, "later", time.Minute, 0, 0)
		l.set(func() { l.held = island.NoLength })
		l.wantCheckpoint(t, "replaced", 2*island.Heartbeat, firstLength-30, firstLength-30)
	})
}

func TestACoordinatorWithNoRoomIsSentNoCheckpoint(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		l := newLink(island.Assignment{Generations: 300})
		launch(t, l, &countdown{convergesAfter: firstLength})
		l.wantCheckpoint(t, "resting", time.Minute, 0, 0)
	})
}
