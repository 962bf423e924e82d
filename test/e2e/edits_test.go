//go:build e2e

package e2e

import (
	"testing"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
)

func TestEditsOfAnUnfinishedSolveKeepItsTour(t *testing.T) {
	s := startSearch(t, `islands: 1`)
	for _, edit := range []string{
		`{"islands": 3}`,
		`{"islands": 2, "migration": {"topology": "Complete"}, "stop": {"stagnation": "1h"}, "memory": {"name": "depot"}, "instance": {"optimum": 2}}`,
	} {
		s.edit(edit)
		if status := s.awaitProgress(); status.Run != 1 {
			t.Fatalf("%s started run %d", edit, status.Run)
		}
	}
	s.edit(`{"stop": {"timeLimit": "1ms"}}`)
	if run := s.awaitEnd().Status.Run; run != 1 {
		t.Errorf("a lower limit started run %d", run)
	}
	s.ns.AwaitOnly(2) // the record and the memory case
}

func TestASuspendedSolveCanBeFinishedAndThenGivenItsOptimum(t *testing.T) {
	s := startSearch(t, `islands: 1`)
	s.edit(`{"suspend": true}`)
	s.ns.AwaitPhase(s.solve.Name, v1alpha1.PhaseSuspended)
	before := s.finish().Status

	s.edit(`{"instance": {"optimum": 2}, "migration": {"migrants": 2}}`)
	after := s.awaitEnd().Status
	if after.Attempt != before.Attempt || *after.BestLength != *before.BestLength || after.GapBasis != v1alpha1.GapBasisOptimum {
		t.Errorf("it went from %+v to %+v", before, after)
	}
}
