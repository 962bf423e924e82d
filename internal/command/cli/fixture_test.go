package cli_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"sync"
	"testing"

	"github.com/atoll-tsp/atoll/internal/command/cli"
)

// yard is six stops round an oblong, whose shortest tour is its rim of 140.
const yard = "name,x,y\nDepot,0,0\nMill,40,30\n=1+1,20,0\n<Quay>,0,30\nFarm,40,0\nKiln,20,30\n"

// scatter returns a table of random cities.
func scatter(cities int) string {
	random := rand.New(rand.NewPCG(1, 2))
	var table strings.Builder
	table.WriteString("x,y\n")
	for range cities {
		fmt.Fprintf(&table, "%d,%d\n", random.IntN(1e6), random.IntN(1e6))
	}
	return table.String()
}

// desk moves a test to a folder of its own that holds yard.csv, with no cluster and no mirror.
func desk(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	t.Setenv("KUBECONFIG", os.DevNull)
	t.Setenv("KUBERNETES_SERVICE_HOST", "")
	t.Setenv("TSPLIB_DIR", "")
	t.Setenv("TSPLIB_MIRROR", "")
	save(t, "yard.csv", yard)
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func save(t *testing.T, path, text string) {
	t.Helper()
	must(t, os.WriteFile(path, []byte(text), 0o600))
}

func load(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	must(t, err)
	return string(content)
}

type outcome struct {
	line, stdout, stderr string
	code                 int
}

// trigger is a writer that acts once, when it has been given some text.
type trigger struct {
	strings.Builder
	text string
	act  func()
	once sync.Once
}

func (w *trigger) Write(p []byte) (int, error) {
	n, err := w.Builder.Write(p)
	if w.act != nil && strings.Contains(w.String(), w.text) {
		w.once.Do(w.act)
	}
	return n, err
}

// run runs a command line, with yard on its standard input.
func run(t *testing.T, line string) outcome { return runAnd(t, line, "", nil) }

// runAnd is run that also acts, once some text has come on standard error.
func runAnd(t *testing.T, line, text string, act func()) outcome {
	stdout, stderr := &strings.Builder{}, &trigger{text: text, act: act}
	code := cli.Run(t.Context(), strings.Fields(line), strings.NewReader(yard), stdout, stderr)
	return outcome{line: line, stdout: stdout.String(), stderr: stderr.String(), code: code}
}

// prints demands success, and some texts on standard output, which it returns.
func (o outcome) prints(t *testing.T, texts ...string) string {
	t.Helper()
	if o.code != 0 {
		t.Fatalf("%s: exit %d\n%s", o.line, o.code, o.stderr)
	}
	contains(t, o.stdout, texts...)
	return o.stdout
}

// fails demands an exit code, and some texts on standard error.
func (o outcome) fails(t *testing.T, code int, texts ...string) {
	t.Helper()
	if o.code != code {
		t.Errorf("%s: exit %d, want %d\n%s", o.line, o.code, code, o.stderr)
	}
	contains(t, o.stderr, texts...)
}

func contains(t *testing.T, whole string, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if !strings.Contains(whole, text) {
			t.Errorf("%q is not in\n%.2000s", text, whole)
		}
	}
}
