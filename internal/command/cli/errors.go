package cli

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	apierrors "k8s.io/apimachinery/pkg/api/errors"

	"github.com/atoll-tsp/atoll/internal/base/phrase"
	"github.com/atoll-tsp/atoll/internal/command/kube"
	"github.com/atoll-tsp/atoll/solver"
	"github.com/atoll-tsp/atoll/solver/catalog"
	"github.com/atoll-tsp/atoll/solver/format"
)

const (
	exitFailure  = 1
	exitBadInput = 2
)

// coded is an error that chooses the exit code.
type coded interface {
	error
	ExitCode() int
}

type inputError struct{ error }

func (inputError) ExitCode() int   { return exitBadInput }
func (e inputError) Unwrap() error { return e.error }

// badInput marks an error, if there is one, as the user's to mend.
func badInput(err error) error {
	if err == nil {
		return nil
	}
	return inputError{err}
}

func badInputf(message string, args ...any) error { return inputError{fmt.Errorf(message, args...)} }

func exitCodeOf(err error) int {
	if own, ok := errors.AsType[coded](err); ok {
		return own.ExitCode()
	}
	_, malformed := errors.AsType[*format.Error](err)
	_, misnamed := errors.AsType[kube.NotFoundError](err)
	if malformed || misnamed || errors.Is(err, solver.ErrConfig) || apierrors.IsInvalid(err) || apierrors.IsAlreadyExists(err) {
		return exitBadInput
	}
	return exitFailure
}

func printError(w io.Writer, err error) {
	prefix := "error: "
	for line := range strings.SplitSeq(strings.TrimSpace(err.Error()), "\n") {
		fmt.Fprintln(w, prefix+phrase.OneLine(line))
		prefix = ""
	}
}

func warn(cmd *cobra.Command, warnings ...string) {
	for _, warning := range warnings {
		fmt.Fprintln(cmd.ErrOrStderr(), "warning:", phrase.OneLine(warning))
	}
}

// choose returns the choice that a word names, in any letter case.
func choose(what, word string, choices []string) (string, error) {
	for _, choice := range choices {
		if strings.EqualFold(word, choice) {
			return choice, nil
		}
	}
	if guess := catalog.Suggest(word, choices); guess != "" {
		return "", badInputf("unknown %s %q; did you mean %s?", what, word, guess)
	}
	return "", badInputf("unknown %s %q; use one of %s", what, word, strings.Join(choices, ", "))
}

func suggestFlag(cmd *cobra.Command, err error) error {
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok || unknown.GetSpecifiedShortnames() != "" {
		return err
	}
	var names []string
	cmd.Flags().VisitAll(func(f *pflag.Flag) { names = append(names, f.Name) })
	if guess := catalog.Suggest(unknown.GetSpecifiedName(), names); guess != "" {
		return fmt.Errorf("%w; did you mean --%s?", err, guess)
	}
	return err
}
