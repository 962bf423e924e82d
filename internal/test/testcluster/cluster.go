// Package testcluster lets tests and benchmarks use the local cluster that
// `make cluster-up deploy` leaves running. It reads bin/kubeconfig and never the
// user's own, so it cannot touch another cluster.
package testcluster

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	goruntime "runtime"
	"strings"
	"sync"
	"testing"

	"github.com/go-logr/logr"
	"k8s.io/apimachinery/pkg/runtime"
	clientgoscheme "k8s.io/client-go/kubernetes/scheme"
	"k8s.io/client-go/rest"
	"k8s.io/client-go/tools/clientcmd"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/log"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
)

// Path returns the absolute form of a path within the project.
func Path(name string) string {
	_, here, _, _ := goruntime.Caller(0)
	return filepath.Join(filepath.Dir(here), "..", "..", "..", name)
}

// Config returns an admin's access to the cluster.
func Config(t testing.TB) *rest.Config {
	t.Helper()
	config, err := clientcmd.BuildConfigFromFlags("", Path("bin/kubeconfig"))
	if err != nil {
		t.Fatalf("no local cluster; `make cluster-up deploy` starts one: %v", err)
	}
	config.QPS = -1
	return config
}

var scheme = sync.OnceValues(func() (*runtime.Scheme, error) {
	log.SetLogger(logr.Discard())
	s := runtime.NewScheme()
	return s, errors.Join(clientgoscheme.AddToScheme(s), v1alpha1.AddToScheme(s))
})

// Client returns an admin's client, with no cache.
func Client(t testing.TB) client.WithWatch {
	t.Helper()
	s, err := scheme()
	if err != nil {
		t.Fatal(err)
	}
	c, err := client.NewWithWatch(Config(t), client.Options{Scheme: s})
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// Command prepares a program of bin/ to run against the cluster.
func Command(ctx context.Context, program string, args ...string) *exec.Cmd {
	command := exec.CommandContext(ctx, Path("bin/"+program), args...)
	command.Dir = Path(".")
	command.Env = append(os.Environ(), "KUBECONFIG="+Path("bin/kubeconfig"))
	return command
}

// run returns a program's standard output. It outlasts the test's context, since
// clean-ups use it too.
func run(stdin, program string, args ...string) (string, error) {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	var stderr bytes.Buffer
	command := Command(ctx, program, args...)
	command.Stdin, command.Stderr = strings.NewReader(stdin), &stderr
	stdout, err := command.Output()
	if err != nil {
		err = fmt.Errorf("%s %s: %w: %s", program, strings.Join(args, " "), err, stderr.Bytes())
	}
	return string(stdout), err
}

// Run runs a program of bin/, such as kubectl, atoll or cluster, and returns its
// standard output. The test fails if the program does.
func Run(t testing.TB, program string, args ...string) string {
	t.Helper()
	stdout, err := run("", program, args...)
	if err != nil {
		t.Fatal(err)
	}
	return stdout
}
