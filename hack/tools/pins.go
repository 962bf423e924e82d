package main

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// A tool is a main package that one of the modules beside this file pins.
type tool struct {
	module  string // the folder of the pinning module
	project string // the requirement whose version is the tool's
	command string // the main package, relative to project
}

const (
	kubernetes = "k8s.io/kubernetes"
	containerd = "github.com/containerd/containerd/v2"
	helm       = "helm.sh/helm/v4"
)

// Helm is pinned beside kubectl, most of whose compiled packages it shares.
var tools = map[string]tool{
	"etcd":                    {"kubernetes", "go.etcd.io/etcd/server/v3", ""},
	"kube-apiserver":          {"kubernetes", kubernetes, "/cmd/kube-apiserver"},
	"kube-controller-manager": {"kubernetes", kubernetes, "/cmd/kube-controller-manager"},
	"kube-proxy":              {"kubernetes", kubernetes, "/cmd/kube-proxy"},
	"kube-scheduler":          {"kubernetes", kubernetes, "/cmd/kube-scheduler"},
	"kubectl":                 {"kubernetes", kubernetes, "/cmd/kubectl"},
	"kubelet":                 {"kubernetes", kubernetes, "/cmd/kubelet"},
	"containerd":              {"containerd", containerd, "/cmd/containerd"},
	"containerd-shim-runc-v2": {"containerd", containerd, "/cmd/containerd-shim-runc-v2"},
	"ctr":                     {"containerd", containerd, "/cmd/ctr"},
	"controller-gen":          {"generate", "sigs.k8s.io/controller-tools", "/cmd/controller-gen"},
	"golangci-lint":           {"lint", "github.com/golangci/golangci-lint/v2", "/cmd/golangci-lint"},
	"helm":                    {"kubernetes", helm, "/cmd/helm"},
	"gofakes3":                {"s3", "github.com/johannesboyne/gofakes3", "/cmd/gofakes3"},
	"kueue":                   {"kueue", "sigs.k8s.io/kueue", "/cmd/kueue"},
	"source-controller":       {"flux", "github.com/fluxcd/source-controller", ""},
	"kustomize-controller":    {"flux", "github.com/fluxcd/kustomize-controller", ""},
}

// A pinnedTool is a tool at the version that its module requires.
type pinnedTool struct {
	tool
	name    string
	version string
	path    string // its place in the cache, whether or not it is there yet
}

func pin(name, cache string) (pinnedTool, error) {
	t, ok := tools[name]
	if !ok {
		return pinnedTool{}, fmt.Errorf("no tool is called %q; there are %s", name, strings.Join(slices.Sorted(maps.Keys(tools)), ", "))
	}
	file := filepath.Join(t.dir(), "go.mod")
	text, err := os.ReadFile(file)
	if err != nil {
		return pinnedTool{}, fmt.Errorf("%w; run this from the repository's root", err)
	}
	found := regexp.MustCompile(`(?m)^(?:require|\t) ?` + regexp.QuoteMeta(t.project) + ` (v\S+)`).FindSubmatch(text)
	if found == nil {
		return pinnedTool{}, fmt.Errorf("%s does not require %s", file, t.project)
	}
	version := string(found[1])
	return pinnedTool{t, name, version, filepath.Join(cache, name+"-"+version, name)}, nil
}

func (t tool) dir() string { return filepath.Join("hack", "tools", t.module) }

func (t tool) pkg() string { return t.project + t.command }

// tags leave out containerd's snapshotters that need cgo or host services.
func (t tool) tags() string {
	if t.project == containerd {
		return "no_btrfs,no_devmapper,no_zfs"
	}
	return ""
}

// ldflags stamp the version into programs that behave differently without one.
func (t pinnedTool) ldflags() string {
	flags := "-s -w"
	switch t.project {
	case kubernetes:
		const stamp = " -X k8s.io/component-base/version."
		parts := strings.Split(strings.TrimPrefix(t.version, "v"), ".")
		flags += stamp + "gitVersion=" + t.version + stamp + "gitMajor=" + parts[0] + stamp + "gitMinor=" + parts[1]
	case helm:
		flags += " -X " + helm + "/internal/version.version=" + t.version
	}
	return flags
}
