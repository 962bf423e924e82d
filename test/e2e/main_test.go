//go:build e2e

// Package e2e tests Atoll as its users meet it: on the local cluster, with real
// pods. `make e2e` runs it.
//
// Each test has a namespace of its own. Most of them wait far more than they
// compute, and run in parallel; those that disturb the whole cluster run alone.
// None races a solve: one that a test disturbs goes on until the test ends it.
package e2e

import (
	"log"
	"testing"

	"github.com/atoll-tsp/atoll/internal/test/testcluster"
)

// Pieces of a spec.
const (
	// quick is solved to its optimum in an instant.
	quick = `instance: {generate: {shape: Grid, cities: 36}}`
	// frugal lets many searches share a small machine.
	frugal = `pods: {resources: {limits: {cpu: 40m}}}`
)

func TestMain(m *testing.M) {
	if err := testcluster.TurnMirrorOff(); err != nil {
		log.Fatal(err)
	}
	m.Run()
}

// parallel gives a test that disturbs no other a namespace.
func parallel(t *testing.T) *testcluster.Namespace {
	t.Helper()
	t.Parallel()
	return testcluster.NewNamespace(t)
}
