package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
)

// semanticVersion leaves out build metadata, which an image's tag cannot hold.
var semanticVersion = regexp.MustCompile(`^v\d+\.\d+\.\d+(-[0-9A-Za-z.-]+)?$`)

// compile builds the named commands and returns the folder that holds them.
func (r release) compile(goos, goarch string, names ...string) (string, error) {
	dir := filepath.Join(r.scratch, goos+"-"+goarch)
	ldflags := "-s -w -X github.com/atoll-tsp/atoll/internal/command/version.stamped=" + r.version
	args := []string{"build", fmt.Sprint("-trimpath=", r.trimPath), "-ldflags", ldflags, "-o", dir + string(filepath.Separator)}
	for _, name := range names {
		args = append(args, "./cmd/"+name)
	}
	fmt.Printf("Compiling Atoll %s for %s/%s\n", r.version, goos, goarch)
	cmd := command("go", args...)
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+goos, "GOARCH="+goarch)
	if err := cmd.Run(); err != nil {
		return "", fmt.Errorf("compiling for %s/%s: %w", goos, goarch, err)
	}
	return dir, nil
}
