package solver_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestTheManualsProgramRunsInAModuleOfItsOwn(t *testing.T) {
	root, err := filepath.Abs("..")
	if err != nil {
		t.Fatal(err)
	}
	read := func(name string) string {
		text, err := os.ReadFile(filepath.Join(root, name))
		if err != nil {
			t.Fatal(err)
		}
		return string(text)
	}
	_, program, _ := strings.Cut(read("docs/library.md"), "```go\n")
	program, _, _ = strings.Cut(program, "```")

	// Tidying would need the network, so the module takes over Atoll's own requirements.
	const atoll = "github.com/atoll-tsp/atoll"
	module := strings.Replace(read("go.mod"), "module "+atoll, "module example.com/user", 1)
	dir := t.TempDir()
	for name, text := range map[string]string{
		"main.go":   program,
		"stops.csv": "x,y\n0,0\n4,3\n0,3\n4,0\n",
		"go.mod":    module + fmt.Sprintf("require %s v0.0.0\nreplace %[1]s => %q\n", atoll, root),
		"go.sum":    read("go.sum"),
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	run := exec.CommandContext(t.Context(), "go", "run", ".")
	run.Dir, run.Env = dir, append(os.Environ(), "GOWORK=off", "GOFLAGS=", "GOPROXY=off")
	if out, err := run.CombinedOutput(); err != nil || !strings.HasPrefix(string(out), "14.00 [") {
		t.Errorf("the program printed %q (error %v), want a tour of length 14", out, err)
	}
}
