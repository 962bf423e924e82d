package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/spf13/cobra"

	"github.com/atoll-tsp/atoll/internal/command/manifest"
	"github.com/atoll-tsp/atoll/solver/format"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

func lengthCommand() *cobra.Command {
	var flags specFlags
	cmd := &cobra.Command{
		Use:   "length INSTANCE TOUR",
		Short: "Check a tour and print its length",
		Long: `Check that a tour visits every city once, and print its length alone.

TOUR is any file that --tour writes, or a list of city numbers or names.`,
		Example:           "  atoll length stops.csv route.csv\n  atoll length pr2392 pr2392.opt.tour",
		Args:              arguments("INSTANCE", "TOUR"),
		ValidArgsFunction: completeInstance,
		RunE:              func(cmd *cobra.Command, args []string) error { return printLength(cmd, flags, args[0], args[1]) },
	}
	flags.addTo(cmd, instanceShorthands()...)
	return cmd
}

func printLength(cmd *cobra.Command, flags specFlags, instance, tourPath string) error {
	files, draft := &inputs{cmd: cmd}, manifest.Spec{}
	if err := cmp.Or(oneStream(instance, tourPath), files.setInstance(draft, instance)); err != nil {
		return err
	}
	spec, err := flags.apply(draft)
	if err != nil {
		return err
	}
	problem, err := files.load(spec)
	if err != nil {
		return err
	}
	warn(cmd, problem.Warnings...)
	in := problem.Instance
	tour, err := readTour(cmd, tourPath, nameOf(tourPath), in)
	if err != nil {
		return err
	}
	_, err = fmt.Fprintln(cmd.OutOrStdout(), format.Length(in, in.Length(tour)))
	return err
}

// readTour streams a tour from a local file, which messages about its content call name.
func readTour(cmd *cobra.Command, path, name string, in *tsp.Instance) (tour tsp.Tour, err error) {
	if path == stream {
		return format.ReadTour(cmd.InOrStdin(), name, in)
	}
	file, err := os.Open(path)
	if err == nil {
		defer func() { _ = file.Close() }()
		tour, err = format.ReadTour(file, name, in)
	}
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, badInputf("%s: %w", path, cause.Err)
	}
	return tour, err
}
