package cli

import (
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/atoll-tsp/atoll/internal/command/version"
	"github.com/atoll-tsp/atoll/solver/catalog"
	"github.com/atoll-tsp/atoll/solver/variants"
)

func newTable(cmd *cobra.Command) *tabwriter.Writer {
	return tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 3, ' ', 0)
}

func variantsCommand() *cobra.Command {
	return &cobra.Command{
		Use:               "variants",
		Short:             "List the genetic algorithms",
		Args:              arguments(),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			table := newTable(cmd)
			fmt.Fprintln(table, "NAME\tDESCRIPTION")
			for _, entry := range variants.All() {
				fmt.Fprintf(table, "%s\t%s\n", entry.Name, entry.Description)
			}
			return table.Flush()
		},
	}
}

func instancesCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "instances [TEXT]",
		Short: "List the instances whose optima are known",
		Long: `List the instances whose optima are known, or those with TEXT in their names.

TSPLIB's are found in $TSPLIB_DIR or at a mirror, and Waterloo's only in $TSPLIB_DIR.`,
		Args:              optionalArgument,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE:              func(cmd *cobra.Command, args []string) error { return listInstances(cmd, strings.Join(args, "")) },
	}
}

func listInstances(cmd *cobra.Command, text string) error {
	entries := slices.DeleteFunc(slices.Clone(catalog.Entries()), func(e catalog.Entry) bool {
		return !strings.Contains(strings.ToLower(e.Name), strings.ToLower(text))
	})
	if len(entries) == 0 {
		if guess := catalog.Suggest(text, instanceNames()); guess != "" {
			return badInputf("no instance has %q in its name; did you mean %s?", text, guess)
		}
		return badInputf("no instance has %q in its name", text)
	}
	table := newTable(cmd)
	fmt.Fprintln(table, "NAME\tCITIES\tMETRIC\tOPTIMUM\tCOLLECTION")
	for _, e := range entries {
		metric, optimum := string(e.Metric), fmt.Sprint(e.Optimum.Length)
		if e.Asymmetric {
			metric += " (asymmetric)"
		}
		if !e.Optimum.Proven {
			optimum += " (best known)"
		}
		fmt.Fprintf(table, "%s\t%d\t%s\t%s\t%s\n", e.Name, e.Cities, metric, optimum, e.Collection)
	}
	return table.Flush()
}

func instanceNames() (names []string) {
	for _, e := range catalog.Entries() {
		names = append(names, e.Name)
	}
	return names
}

func versionCommand() *cobra.Command {
	return &cobra.Command{
		Use:               "version",
		Short:             "Print the version",
		Args:              arguments(),
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(cmd *cobra.Command, _ []string) error {
			_, err := fmt.Fprintln(cmd.OutOrStdout(), "atoll version", version.String())
			return err
		},
	}
}
