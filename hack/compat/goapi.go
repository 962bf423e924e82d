package main

import (
	"bytes"
	"fmt"
	"go/importer"
	"go/token"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"

	"golang.org/x/exp/apidiff"
)

// goBreaks lists the incompatible changes to the packages that another module can import.
func goBreaks(oldRoot, newRoot string) ([]string, error) {
	old, err := loadAPI(oldRoot)
	if err != nil {
		return nil, err
	}
	present, err := loadAPI(newRoot)
	if err != nil {
		return nil, err
	}
	var breaks []string
	for _, change := range apidiff.ModuleChanges(old, present).Changes {
		if !change.Compatible {
			breaks = append(breaks, change.Message)
		}
	}
	return breaks, nil
}

// loadAPI compiles a module's public packages, and reads their types from the compiler's export data.
func loadAPI(root string) (*apidiff.Module, error) {
	modulePath, err := goList(root, "-m")
	if err != nil {
		return nil, err
	}
	libraries, err := goList(root, "-f", `{{if and .GoFiles (ne .Name "main")}}{{.ImportPath}}{{end}}`, "./...")
	if err != nil {
		return nil, err
	}
	public := slices.DeleteFunc(libraries, func(path string) bool { return strings.Contains(path+"/", "/internal/") })
	compiled, err := goList(root, append([]string{"-export", "-f", "{{.ImportPath}} {{.Export}}"}, public...)...)
	if err != nil {
		return nil, err
	}
	exportFiles := map[string]string{}
	for _, line := range compiled {
		path, file, _ := strings.Cut(line, " ")
		exportFiles[path] = file
	}
	types := importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(exportFiles[path]) })
	module := &apidiff.Module{Path: modulePath[0]}
	for _, path := range public {
		pkg, err := types.Import(path)
		if err != nil {
			return nil, fmt.Errorf("reading %s in %s: %w", path, root, err)
		}
		module.Packages = append(module.Packages, pkg)
	}
	return module, nil
}

// goList returns the lines that "go list" prints in a folder.
func goList(dir string, args ...string) ([]string, error) {
	var complaints bytes.Buffer
	list := exec.Command("go", append([]string{"list"}, args...)...)
	list.Dir, list.Stderr, list.Env = dir, &complaints, append(os.Environ(), "GOWORK=off")
	out, err := list.Output()
	if err != nil {
		return nil, fmt.Errorf("go list in %s: %w\n%s", dir, err, &complaints)
	}
	return strings.FieldsFunc(string(out), func(r rune) bool { return r == '\n' }), nil
}
