package cli

import (
	"fmt"
	"time"

	"github.com/spf13/cobra"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/client-go/util/retry"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/internal/command/kube"
)

func finishCommand() *cobra.Command {
	var cluster kube.Flags
	cmd := &cobra.Command{
		Use:   "finish NAME",
		Short: "End a solve now, with its best tour",
		Long: `End a running, queued or suspended solve with its best tour, and wait for that.

It lowers spec.stop.timeLimit to the time used. Raising the limit again carries on from that tour.`,
		Args:              arguments("NAME"),
		ValidArgsFunction: completeObject(&cluster, kube.Solves),
		RunE: func(cmd *cobra.Command, args []string) error {
			client, err := cluster.Connect()
			if err != nil {
				return err
			}
			// The edit must not land on a solve that has just succeeded, where it would start a new run.
			err = retry.RetryOnConflict(retry.DefaultBackoff, func() error {
				solve, err := client.Solve(cmd.Context(), args[0])
				if err != nil || current(solve) && solve.Status.Phase == v1alpha1.PhaseSucceeded {
					return err
				}
				if err := canFinish(solve); err != nil {
					return err
				}
				// Status rounds the time used, maybe up.
				return client.SetTimeLimit(cmd.Context(), solve, max(time.Millisecond, solve.Status.Elapsed.Duration-time.Millisecond))
			})
			if err != nil {
				return err
			}
			return watchSolve(cmd, client, args[0])
		},
	}
	addClusterFlags(cmd, &cluster)
	return cmd
}

func canFinish(solve *v1alpha1.TSPSolve) error {
	switch owner := metav1.GetControllerOf(solve); {
	case owner != nil && owner.Kind == "TSPBenchmark":
		return badInputf("solve %s is a cell of benchmark %s, which sets its time limit", solve.Name, owner.Name)
	case !current(solve):
		return fmt.Errorf("the operator has not yet seen the last edit of solve %s; try again", solve.Name)
	case solve.Status.BestLength == nil || solve.Status.Elapsed == nil:
		return fmt.Errorf("solve %s has no tour yet to end with; wait for one, or suspend or delete the solve", solve.Name)
	}
	return nil
}
