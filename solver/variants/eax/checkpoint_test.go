package eax

import (
	"context"
	"encoding/binary"
	"hash/crc32"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/atoll-tsp/atoll/internal/test/testinstance"
	"github.com/atoll-tsp/atoll/solver/evolve"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

const ample = 1 << 20

// searchedUntil returns a search that has bred until a condition holds.
func searchedUntil(t *testing.T, env evolve.Env, done func(*search) bool) *search {
	s := newSearch(t.Context(), Settings{}, env, nil)
	for !done(s) {
		s.Evolve(t.Context())
	}
	return s
}

// inRound holds once a round of at least so many tours has come to a stage.
func inRound(size int, at stage) func(*search) bool {
	return func(s *search) bool { return s.round != nil && len(s.round.members) >= size && s.round.stage == at }
}

// successor starts as an island that replaces s does, but for the checkpoint.
func successor(t *testing.T, s *search) *search {
	env := s.env
	env.Seed, env.Starts = env.Seed+1, s.Elite(1)
	return newSearch(t.Context(), s.settings, env, s.plan.now)
}

func restored(t *testing.T, s *search, data []byte) *search {
	t.Helper()
	next := successor(t, s)
	if err := next.Restore(data); err != nil {
		t.Fatal(err)
	}
	return next
}

func memberLengths(r *round) (lengths []int64) {
	for _, x := range r.members {
		lengths = append(lengths, x.length)
	}
	return slices.Sorted(slices.Values(lengths))
}

// wantSameSearch compares the plan, the round and the winners, and then finishes the round.
func wantSameSearch(t *testing.T, got, want *search) {
	t.Helper()
	g, w := got.round, want.round
	if g == nil {
		t.Fatal("the round is lost")
	}
	if g.stage != w.stage || g.idle != w.idle || !slices.Equal(g.mutant, w.mutant) || !slices.Equal(memberLengths(g), memberLengths(w)) {
		t.Errorf("stage %d with tours of %v, want stage %d with %v", g.stage, memberLengths(g), w.stage, memberLengths(w))
	}
	if got.plan.position != want.plan.position || got.plan.warm != want.plan.warm {
		t.Errorf("the next round is %+v, want %+v", got.plan.position, want.plan.position)
	}
	for _, winner := range want.winners {
		if !slices.ContainsFunc(got.winners, func(x evolve.Solution) bool { return x.Length == winner.Length }) {
			t.Errorf("the winner of %d is lost", winner.Length)
		}
	}
	for got.round != nil {
		got.Evolve(t.Context())
	}
	verify(t, got.env.Instance, got.Elite(keptWinners)...)
}

func TestARestoredSearchCarriesOnItsRoundAndPlan(t *testing.T) {
	testinstance.EachShape(t, 150, 1, func(t *testing.T, in *tsp.Instance) {
		for _, at := range []stage{singleStage, blockStage} {
			s := searchedUntil(t, alone(in, 1), inRound(21, at))
			wantSameSearch(t, restored(t, s, s.Checkpoint(ample)), s)
		}
	})
}

func TestARoundThatItsContextCutsShortIsInTheCheckpoint(t *testing.T) {
	s := searchedUntil(t, alone(testinstance.Scatter(t, 300, 1), 1), inRound(15, singleStage))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	s.Evolve(ctx)
	wantSameSearch(t, restored(t, s, s.Checkpoint(ample)), s)
}

func TestCheckpointsDoNotChangeTheSearch(t *testing.T) {
	env := alone(testinstance.Scatter(t, 400, 1), 1)
	done := inRound(21, blockStage)
	plain := searchedUntil(t, env, done)
	watched := searchedUntil(t, env, func(s *search) bool { return len(s.Checkpoint(ample)) > 0 && done(s) })
	if !slices.Equal(watched.Checkpoint(ample), plain.Checkpoint(ample)) || !slices.Equal(watched.best.Tour, plain.best.Tour) {
		t.Error("the search took another course")
	}
}

func TestACheckpointThatIsCutShortLosesItsLongestToursFirst(t *testing.T) {
	s := searchedUntil(t, alone(testinstance.Scatter(t, 200, 1), 1), inRound(21, singleStage))
	data, all := s.Checkpoint(ample), memberLengths(s.round)
	var restarted, shrunk bool
	for size := binary.Size(header{}) + crc32.Size; size < len(data); size += 20 {
		if !slices.Equal(s.Checkpoint(size), data[:size]) {
			t.Fatalf("a checkpoint in %d bytes is not the start of the whole", size)
		}
		next := restored(t, s, data[:size])
		if next.round == nil {
			if restarted = true; next.plan.position != s.plan.lastPosition {
				t.Errorf("%d bytes: the next round is %+v, want %+v again", size, next.plan.position, s.plan.lastPosition)
			}
		} else if got := memberLengths(next.round); len(got) < smallestPopulation || !slices.Equal(got, all[:len(got)]) {
			t.Errorf("%d bytes: tours of %v, want the shortest of %v", size, got, all)
		} else {
			shrunk = true
		}
	}
	if !restarted || !shrunk {
		t.Errorf("some round restarted: %t, and some shrank: %t; want both", restarted, shrunk)
	}
}

func TestARestoredRoundKeepsThePaceAndItsTime(t *testing.T) {
	clock, env := time.Unix(1, 0), alone(testinstance.Scatter(t, 100, 1), 1)
	env.Budget = time.Hour
	s := newSearch(t.Context(), Settings{}, env, func() time.Time { return clock })
	for done := inRound(15, blockStage); !done(s); clock = clock.Add(time.Second) {
		s.Evolve(t.Context())
	}
	data, spent := s.Checkpoint(ample), s.plan.spent()
	clock = clock.Add(24 * time.Hour)
	if p := restored(t, s, data).plan; p.pace == 0 || p.pace != s.plan.pace || spent == 0 || p.spent() != spent {
		t.Errorf("pace %v after %v, want %v after %v", p.pace, p.spent(), s.plan.pace, spent)
	}
}

func TestACheckpointThatDoesNotFitChangesNothing(t *testing.T) {
	s := searchedUntil(t, alone(testinstance.Scatter(t, 100, 1), 1), inRound(15, singleStage))
	for name, spoil := range map[string]func(*header){
		"version":    func(h *header) { h.Version++ },
		"cities":     func(h *header) { h.Cities++ },
		"islands":    func(h *header) { h.Islands++ },
		"island":     func(h *header) { h.Island++ },
		"pass":       func(h *header) { h.Pass = math.MaxUint32 },
		"size":       func(h *header) { h.Size = math.NaN() },
		"pace":       func(h *header) { h.Pace = math.Inf(1) },
		"winners":    func(h *header) { h.Winners = keptWinners + 1 },
		"round size": func(h *header) { h.Round.Size = 1 << 30 },
		"members":    func(h *header) { h.Round.Members = h.Round.Size + 1 },
		"one member": func(h *header) { h.Round.Members = 1 },
		"stage":      func(h *header) { h.Round.Stage = uint8(finished) },
	} {
		h := s.header()
		spoil(&h)
		next := successor(t, s)
		before := next.header()
		if err := next.Restore(h.encode()); err == nil || next.header() != before {
			t.Errorf("%s: error %v, and the plan is %+v", name, err, next.header())
		}
	}
}

func TestADamagedCheckpointYieldsOnlyValidTours(t *testing.T) {
	testinstance.EachShape(t, 30, 2, func(t *testing.T, in *tsp.Instance) {
		s := searchedUntil(t, alone(in, 1), inRound(15, singleStage))
		data := s.Checkpoint(ample)
		for at := 0; at < len(data); at += 13 {
			damaged := slices.Clone(data)
			damaged[at] ^= 0x10
			next := successor(t, s)
			if err := next.Restore(damaged); (err != nil) != (at < len(s.header().encode())) {
				t.Fatalf("damage at byte %d: error %v", at, err)
			}
			for next.Evolve(t.Context()); next.round != nil; {
				next.Evolve(t.Context())
			}
			verify(t, in, next.Elite(keptWinners)...)
		}
	})
}
