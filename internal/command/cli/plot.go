package cli

import (
	"fmt"
	"path"

	"github.com/spf13/cobra"

	"github.com/atoll-tsp/atoll/internal/command/progress"
	"github.com/atoll-tsp/atoll/solver/plot"
)

func plotCommand() *cobra.Command {
	var from storedFlags
	var to string
	cmd := &cobra.Command{
		Use:   "plot NAME",
		Short: "Draw a solve's best tour and its convergence",
		Long: `Draw a solve's best tour and its convergence curve, as SVG or PNG.

The picture goes to stdout, or to NAME.svg or NAME.png if stdout is a terminal.`,
		Example: "  kubectl atoll plot depot -o depot.png",
		RunE: func(cmd *cobra.Command, args []string) error {
			out, err := outputOf(to, []string{string(plot.SVG), string(plot.PNG)}, nil)
			if err != nil {
				return err
			}
			solve, err := from.fetch(cmd, args[0])
			if err != nil {
				return err
			}
			if out.path == stream && progress.IsTerminal(cmd.OutOrStdout()) {
				out.path = path.Base(args[0]) + "." + out.format
			}
			if err = out.write(cmd, solve.plotAs(plot.Format(out.format))); err == nil && out.path != stream {
				fmt.Fprintln(cmd.ErrOrStderr(), "Wrote", out.path)
			}
			return err
		},
	}
	cmd.Flags().StringVarP(&to, "output", "o", string(plot.SVG), "a `FILE` that ends in .svg or .png, or one of these formats")
	_ = cmd.MarkFlagFilename("output", "svg", "png")
	from.addTo(cmd)
	return cmd
}
