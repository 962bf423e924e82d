// Command compat fails if the exported Go API or the CRDs have changed in a way
// that could break a user of the last release. Run it from the repository's root,
// as "make lint" does.
package main

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/atoll-tsp/atoll/internal/test/released"
)

func main() {
	old, err := released.Source(".")
	if err == nil {
		err = check(old, ".")
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "compat:", err)
		os.Exit(1)
	}
	fmt.Printf("The Go API and the CRDs are compatible with the release %.7s.\n", released.Commit)
}

// check compares the source tree at newRoot with the released one at oldRoot.
func check(oldRoot, newRoot string) error {
	accepted, err := readAccepted(newRoot)
	if err != nil {
		return err
	}
	inCRDs, err := crdBreaks(oldRoot, newRoot)
	if err != nil {
		return err
	}
	inGo, err := goBreaks(oldRoot, newRoot)
	if err != nil {
		return err
	}
	breaks := slices.Concat(inCRDs, inGo)
	if left := without(breaks, accepted); len(left) > 0 {
		return fmt.Errorf("these changes could break users of the release:\n\n%s\n\nUndo each, or list it in %s with the reason why it is harmless",
			strings.Join(left, "\n"), acceptedFile)
	}
	if stale := without(accepted, breaks); len(stale) > 0 {
		return fmt.Errorf("remove these from %s, since there is no such change:\n\n%s", acceptedFile, strings.Join(stale, "\n"))
	}
	return nil
}

// without returns, sorted, the lines of all that are not among some.
func without(all, some []string) []string {
	sorted := slices.Compact(slices.Sorted(slices.Values(all)))
	return slices.DeleteFunc(sorted, func(line string) bool { return slices.Contains(some, line) })
}
