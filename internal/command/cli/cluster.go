package cli

import (
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/atoll-tsp/atoll/internal/command/kube"
)

// addClusterFlags gives a command kubectl's flags. Its help lists the usual
// ones only, since the rest would bury its own.
func addClusterFlags(cmd *cobra.Command, cluster *kube.Flags) {
	set := pflag.NewFlagSet("kubectl", pflag.ContinueOnError)
	cluster.AddTo(set)
	set.VisitAll(func(f *pflag.Flag) { f.Hidden = f.Name != "namespace" && f.Name != "context" && f.Name != "kubeconfig" })
	cmd.Flags().SortFlags = false
	cmd.Flags().AddFlagSet(set)
	cmd.Long += "\n\nIt also takes the connection flags that `kubectl options` lists."
}
