package coordinator_test

import (
	"reflect"
	"testing"
	"time"

	"github.com/atoll-tsp/atoll/solver/coordinator"
	"github.com/atoll-tsp/atoll/solver/evolve"
	"github.com/atoll-tsp/atoll/solver/island"
)

// standIn joins a stand-in, and returns its assignment and its way to report.
func (s *solve) standIn() (island.Assignment, func(island.State, int64) island.Reply) {
	s.t.Helper()
	link := s.StandIn()
	task, err := link.Join(s.t.Context(), 0)
	if err != nil {
		s.t.Fatal(err)
	}
	return task, func(state island.State, length int64) island.Reply {
		s.t.Helper()
		report := island.Report{State: state, Tours: []evolve.Solution{tourOf(length)}}
		if state == island.Resting {
			report.Clock, report.Age, report.Counters.Generations = time.Minute, 50*time.Second, 600
		}
		reply, err := link.Exchange(s.t.Context(), report)
		if err != nil {
			s.t.Fatal(err)
		}
		return reply
	}
}

func TestAStandInSearchesAsTheOnlyIslandAndNobodyIsAwaited(t *testing.T) {
	for name, rule := range waitingRules {
		t.Run(name, func(t *testing.T) {
			s := newSolve(t, coordinator.Config{Islands: 4, Stop: rule.stop})
			task, report := s.standIn()
			if lone := newSolve(t, coordinator.Config{Islands: 1, Stop: rule.stop}).join(0); !reflect.DeepEqual(task, lone) {
				t.Errorf("the stand-in is given %+v, and a lone island %+v", task, lone)
			}
			report(island.Searching, 1200)
			s.wantReason("")
			report(island.Resting, 1100)
			s.wantReason(rule.reason)
		})
	}
}

func TestAStandInGivesWayToAnIsland(t *testing.T) {
	for index := range 2 {
		s := newSolve(t, coordinator.Config{Islands: 2, Stop: coordinator.Stop{Generations: 600}})
		_, report := s.standIn()
		if report(island.Searching, 1200).Dismissed {
			t.Fatal("the stand-in was dismissed before any island came")
		}
		task := s.join(index)
		wantLengths(t, "the island's starts", lengths(task.Starts), 1200)
		if reply := report(island.Absent, 1100); !reply.Dismissed || task.Islands != 2 {
			t.Errorf("the stand-in is told %+v, and the island %+v", reply, task)
		}
		p := s.Progress()
		if p.BestLength != 1100 || p.Islands[index].State != island.Searching || p.Islands[1-index].State != island.Absent {
			t.Errorf("%+v, want the stand-in's last tour, and only island %d present", p, index)
		}
		s.finish(index, tourOf(1050))
		s.wantReason("") // The other island may be about to start.
	}
}

func TestAStandInDoesNotDisplaceAnIsland(t *testing.T) {
	s := newSolve(t, coordinator.Config{Islands: 2})
	s.join(0)
	_, report := s.standIn()
	if !report(island.Resting, 1100).Dismissed || s.Progress().Islands[0].State != island.Searching {
		t.Errorf("the stand-in stayed, and the islands are %+v", s.Progress().Islands)
	}
}
