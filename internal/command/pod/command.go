// Package pod holds the two commands that a solve's pods run. Package record
// says how they are started and what their exit codes mean.
package pod

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"os"
	"os/signal"
	"path/filepath"
	"runtime/debug"
	"syscall"
	"time"

	"github.com/go-logr/logr"
	"github.com/spf13/cobra"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/controllers/record"
	"github.com/atoll-tsp/atoll/controllers/settings"
	"github.com/atoll-tsp/atoll/internal/command/version"
	"github.com/atoll-tsp/atoll/internal/wire/keys"
	"github.com/atoll-tsp/atoll/internal/wire/transport"
	"github.com/atoll-tsp/atoll/solver/catalog"
)

// exitError is an error with the exit code that it calls for.
type exitError struct {
	error
	code int
}

// ExitCode is what the process should exit with.
func (e exitError) ExitCode() int { return e.code }

func (e exitError) Unwrap() error { return e.error }

func unusable(err error) error { return exitError{err, record.ExitUnusable} }

// newCommand returns a command whose context ends on SIGTERM.
func newCommand(name, short string, run func(context.Context, logr.Logger) error) *cobra.Command {
	return &cobra.Command{
		Use:    name,
		Short:  short,
		Args:   cobra.NoArgs,
		Hidden: true,
		RunE: func(cmd *cobra.Command, _ []string) error {
			ctx, stop := signal.NotifyContext(cmd.Context(), syscall.SIGTERM, os.Interrupt)
			defer stop()
			// GOMEMLIMIT is the container's limit, which also has to hold the program itself.
			heapLimit := debug.SetMemoryLimit(-1) / 10 * 9
			debug.SetMemoryLimit(heapLimit)
			log := logr.FromSlogHandler(slog.NewTextHandler(cmd.ErrOrStderr(), nil))
			log.Info("Starting", "version", version.String(), "heapLimitMiB", heapLimit>>20)
			err := run(ctx, log)
			if err != nil && ctx.Err() != nil {
				return exitError{errors.New("stopped by a signal before the solve ended"), record.ExitInterrupted}
			}
			return err
		},
	}
}

// secret is what every pod of a run is given: in a Secret or, if it is only a plain spec, in its environment.
type secret struct {
	spec v1alpha1.TSPSolveSpec
	key  transport.Key
	// loader has the admin's proxy and certificates.
	loader catalog.Loader
}

func readSecret(dir string) (secret, error) {
	s := secret{loader: catalog.Loader{Guarded: true}}
	spec := []byte(os.Getenv(keys.SpecVariable))
	if len(spec) > 0 {
		return s.withSpec(spec)
	}
	for name, into := range map[string]*[]byte{
		record.SpecKey: &spec, record.CertificateKey: &s.key.Certificate, record.PrivateKeyKey: &s.key.PrivateKey,
	} {
		var err error
		if *into, err = os.ReadFile(filepath.Join(dir, name)); err != nil {
			return secret{}, unusable(fmt.Errorf("reading the solve's Secret: %w", err))
		}
	}
	for name, into := range map[string]*string{keys.Proxy: &s.loader.Proxy, keys.NoProxy: &s.loader.NoProxy, keys.CABundle: &s.loader.CABundle} {
		value, err := os.ReadFile(filepath.Join(dir, name))
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return secret{}, unusable(fmt.Errorf("reading the solve's Secret: %w", err))
		}
		*into = string(value)
	}
	return s.withSpec(spec)
}

func (s secret) withSpec(spec []byte) (_ secret, err error) {
	if s.spec, err = settings.Decode(spec); err != nil {
		return secret{}, unusable(fmt.Errorf("reading %s: %w", record.SpecKey, err))
	}
	return s, nil
}

// pause waits, and returns ctx's error if it ends first.
func pause(ctx context.Context, d time.Duration) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(d):
		return nil
	}
}
