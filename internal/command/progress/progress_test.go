package progress

import (
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
)

// running is a solve with a limit of 100 s, whose islands are each a unit behind the one before.
func running(elapsed time.Duration, best float64, islands int32) View {
	v := View{Name: "depot"}
	v.Spec.Islands, v.Spec.Algorithm.Variant = islands, v1alpha1.VariantEAX
	v.Spec.Stop.TimeLimit = &metav1.Duration{Duration: 100 * time.Second}
	v.Status.Outcome = v1alpha1.Outcome{
		Cities: 52, BestLength: &best, Generations: 7, Elapsed: &metav1.Duration{Duration: elapsed},
		GapPercent: new(0.5), GapBasis: v1alpha1.GapBasisLowerBound, LowerBound: new(7000.0),
	}
	for index := range islands {
		v.Status.Islands.Progress = append(v.Status.Islands.Progress, v1alpha1.IslandProgress{Index: index, BestLength: new(best + float64(index))})
	}
	return v
}

func wantText(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestALogGetsNewsSparinglyAndNoEscapeCodes(t *testing.T) {
	var log strings.Builder
	display, start := New(&log).(*plain), time.Now()
	for _, step := range []struct{ seconds, best float64 }{{0, 7900}, {0.4, 7800}, {2, 7800}, {20, 7800}, {33, 7800}} {
		v := running(time.Duration(step.seconds*float64(time.Second)), step.best, 2)
		if display.now = func() time.Time { return start.Add(v.elapsed()) }; step.seconds > 10 {
			v.Note = "An island\x1b[2J is away"
		}
		display.Show(v)
	}
	display.Clear()
	wantText(t, log.String(), `depot, 52 cities, EAX on 2 islands
[0s, 1m40s left] best 7900, gap 0.5% to the lower bound, generation 7, islands 7900 7901
[2s, 1m38s left] best 7800, gap 0.5% to the lower bound, generation 7, islands 7800 7801
An island [2J is away
[33s, 1m7s left] best 7800, gap 0.5% to the lower bound, generation 7, islands 7800 7801
`)
}

// screen plays back what a panel writes.
type screen struct {
	lines  []string
	cursor int
}

func (s *screen) Write(frame []byte) (int, error) {
	s.lines = s.lines[:s.cursor]
	for _, line := range strings.Split(string(frame), eraseLine)[1:] {
		line, _, _ = strings.Cut(line, "\n")
		s.lines = append(s.lines, line)
	}
	s.cursor = len(s.lines) - strings.Count(string(frame), lineUp)
	return len(frame), nil
}

func TestAPanelRedrawsItselfAndLeavesNothingBehind(t *testing.T) {
	s := &screen{lines: []string{"$ atoll solve"}, cursor: 1}
	p := &panel{w: s, size: func() (int, int) { return 52, 24 }}
	p.Show(running(0, 9000, 5))
	p.Show(running(25*time.Second, 7800, 2))
	wantText(t, strings.Join(s.lines, "\n"), `$ atoll solve
depot, 52 cities, EAX on 2 islands
━━━━━───────────────  25%  25s, 1m15s left
best 7800, gap 0.5% to the lower bound, generation 7

ISLAND            BEST  GENERATIONS  IMMIGRANTS
     0            7800            0           0
     1            7801            0           0`)
	p.Clear()
	wantText(t, strings.Join(s.lines, "\n"), "$ atoll solve")
}

func TestAPanelFitsAnyTerminal(t *testing.T) {
	for rows := 2; rows < 40; rows++ {
		s, columns := &screen{}, 10+2*rows
		(&panel{w: s, size: func() (int, int) { return columns, rows }}).Show(running(time.Hour, 7800, 64))
		if last := s.lines[len(s.lines)-1]; len(s.lines) >= rows || columns > 50 && !strings.HasSuffix(last, " more") {
			t.Errorf("%d rows got %d lines, ending in %q", rows, len(s.lines), last)
		}
		for _, line := range s.lines {
			if utf8.RuneCountInString(line) > columns {
				t.Errorf("%d columns got %q", columns, line)
			}
		}
	}
}

func TestTheTimeLeftIsToTheNearestLimit(t *testing.T) {
	v := running(10*time.Second, 7800, 1)
	v.Spec.Stop.Generations = 14
	wantText(t, v.times(), "10s, 10s left")
	v.Spec.Stop.Generations = 7000
	wantText(t, v.times(), "10s, 1m30s left")
	v.Spec.Stop = v1alpha1.Stop{}
	wantText(t, v.times(), "10s")
}

func TestTheSummarySaysHowASolveEnded(t *testing.T) {
	v := running(12345*time.Millisecond, 142382641, 1)
	v.Status.StopReason, v.Status.TimeToBest = v1alpha1.StopConverged, &metav1.Duration{Duration: 1500 * time.Millisecond}
	v.Status.Memory = &v1alpha1.MemoryStatus{Case: "monday", Similarity: 0.98, Injected: 8}
	wantText(t, v.Summary(), `Solved   depot, 52 cities, EAX on 1 island
Length   142382641
Gap      0.5% to the lower bound, 7000
Memory   8 tours from case monday, similarity 0.98
Stopped  Converged after 12.3s and 7 generations, best found at 1.5s
`)
}
