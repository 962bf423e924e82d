//go:build e2e

package e2e

import (
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"

	"github.com/atoll-tsp/atoll/internal/test/testcluster"
)

func TestATroubleIsExplainedAndClearsWhenMended(t *testing.T) {
	t.Parallel()
	for _, trouble := range testcluster.Troubles {
		t.Run(trouble.Reason, func(t *testing.T) {
			ns := parallel(t)
			solve, mend := trouble.Prepare(ns)
			ns.Must(ns.Client.Create(t.Context(), solve))

			condition := testcluster.Diagnosis(ns.AwaitDiagnosis(solve.Name, trouble.Reason).TSPSolve, trouble.Reason)
			if !strings.Contains(condition.Message, trouble.Advice) {
				t.Errorf("the condition says %q, with no word of %s", condition.Message, trouble.Advice)
			}
			if event := ns.AwaitEvent(solve.Name, trouble.Reason); event.Type != corev1.EventTypeWarning || !strings.Contains(event.Note, trouble.Advice) {
				t.Errorf("the event is a %s that says %q", event.Type, event.Note)
			}

			mend()
			if left := testcluster.Diagnosis(ns.AwaitSuccess(solve.Name), trouble.Reason); left != nil {
				t.Errorf("the solve still says %q", left.Message)
			}
		})
	}
}
