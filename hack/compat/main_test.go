package main

import (
	"fmt"
	"maps"
	"os"
	"strings"
	"testing"
	"testing/fstest"
)

const routes = `
kind: CustomResourceDefinition
metadata: {name: routes.example.com}
spec: {names: {kind: Route}, versions: [{name: v1, served: true, schema: {openAPIV3Schema: {properties: {stops: {maximum: 9}}}}}]}`

// tree writes a small project with the given files changed. An empty text leaves a file out.
func tree(t *testing.T, changed map[string]string) string {
	t.Helper()
	texts := map[string]string{
		"go.mod":                 "module example.com/m\ngo 1.26",
		"tour/tour.go":           "package tour; type Tour struct{ Length int }; func Solve(n int) Tour { return Tour{} }",
		"plot/plot.go":           "package plot; func Draw() {}",
		"internal/wire/wire.go":  "package wire; func Send() {}",
		"cmd/tool/main.go":       "package main; func Run() {}; func main() {}",
		"config/crd/routes.yaml": routes,
		acceptedFile:             "# none",
	}
	maps.Copy(texts, changed)
	files := fstest.MapFS{}
	for name, text := range texts {
		if text != "" {
			files[name] = &fstest.MapFile{Data: []byte(text)}
		}
	}
	root := t.TempDir()
	if err := os.CopyFS(root, files); err != nil {
		t.Fatal(err)
	}
	return root
}

func TestTheCheckOfTwoTrees(t *testing.T) {
	const (
		lowered  = "Route/v1 .stops: maximum tightened"
		accepted = `[{reason: No route has so many., changes: ["` + lowered + `"]}]`
	)
	tighter := strings.Replace(routes, "9", "8", 1)
	release := tree(t, nil)
	for name, c := range map[string]struct {
		changed map[string]string
		want    string
	}{
		"additions": {changed: map[string]string{"plot/more.go": "package plot; func Print() {}", "new/new.go": "package new"}},
		"what cannot be imported": {changed: map[string]string{
			"internal/wire/wire.go": "", "cmd/tool/main.go": "package main; func main() {}",
		}},
		"accepted":        {changed: map[string]string{"config/crd/routes.yaml": tighter, acceptedFile: accepted}},
		"package removed": {map[string]string{"plot/plot.go": ""}, "example.com/m/plot: removed"},
		"signature":       {map[string]string{"plot/plot.go": "package plot; func Draw(int) {}"}, "Draw: changed"},
		"field removed": {map[string]string{"tour/tour.go": "package tour; type Tour struct{}; func Solve(n int) Tour { return Tour{} }"},
			"Tour.Length: removed"},
		"does not compile":    {map[string]string{"plot/plot.go": "package plot; func Draw() { x }"}, "undefined: x"},
		"schema":              {map[string]string{"config/crd/routes.yaml": tighter}, lowered},
		"CRD removed":         {map[string]string{"config/crd/routes.yaml": strings.Replace(routes, "routes.", "trips.", 1)}, "routes.example.com: removed"},
		"accepted in vain":    {map[string]string{acceptedFile: accepted}, "no such change"},
		"accepted, no reason": {map[string]string{"config/crd/routes.yaml": tighter, acceptedFile: `[{changes: ["` + lowered + `"]}]`}, "has no reason"},
	} {
		t.Run(name, func(t *testing.T) {
			err := check(release, tree(t, c.changed))
			if (err == nil) != (c.want == "") || !strings.Contains(fmt.Sprint(err), c.want) {
				t.Errorf("got %v, want %q", err, c.want)
			}
		})
	}
}
