// Package tests3 runs an S3 server on the loopback, for one test.
package tests3

import (
	"bufio"
	"encoding/xml"
	"io"
	"net/http"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/atoll-tsp/atoll/internal/wire/keys"
)

const (
	// bucket is the one that a server starts with.
	bucket = "routes"
	// prefix is the part of it that its Secret gives access to.
	prefix = "team/a"
)

// Server is an S3 server that a test can reach.
type Server struct{ URL string }

// Args returns the arguments with which gofakes3 serves a bucket from its memory.
func Args(address string) []string {
	return []string{"-backend", "memory", "-host", address, "-initialbucket", bucket}
}

// Start runs bin/gofakes3 until the test ends.
func Start(t testing.TB) Server {
	t.Helper()
	_, here, _, _ := runtime.Caller(0)
	command := exec.CommandContext(t.Context(), filepath.Join(filepath.Dir(here), "../../../bin/gofakes3"), Args("127.0.0.1:0")...)
	log, err := command.StderrPipe()
	if err == nil {
		err = command.Start()
	}
	if err != nil {
		t.Fatalf("%v; `go run ./hack/tools gofakes3` builds it, as `make test` does", err)
	}
	t.Cleanup(func() { _ = command.Wait() })
	for lines := bufio.NewScanner(log); lines.Scan(); {
		if _, port, found := strings.Cut(lines.Text(), "using port: "); found {
			go func() { _, _ = io.Copy(io.Discard, log) }()
			return Server{"http://127.0.0.1:" + port}
		}
	}
	t.Fatal("gofakes3 ended without naming its port")
	return Server{}
}

// SecretFor returns the data of a Secret for that bucket at an endpoint.
func SecretFor(endpoint string) map[string][]byte {
	return map[string][]byte{
		keys.BucketEndpoint: []byte(endpoint), keys.BucketName: []byte(bucket), keys.BucketPrefix: []byte(prefix),
		keys.BucketAccessKey: []byte("tester"), keys.BucketSecretKey: []byte("not-checked\n"),
	}
}

// Secret returns the data of a Secret for the server.
func (s Server) Secret() map[string][]byte { return SecretFor(s.URL) }

// Keys lists, in order and with none of the product's code, the objects below the Secret's prefix.
// Any other keeps its whole key.
func (s Server) Keys(t testing.TB) []string {
	t.Helper()
	response, err := http.Get(s.URL + "/" + bucket)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	var list struct {
		Keys []string `xml:"Contents>Key"`
	}
	if err := xml.NewDecoder(response.Body).Decode(&list); err != nil {
		t.Fatal(err)
	}
	for i, key := range list.Keys {
		list.Keys[i] = strings.TrimPrefix(key, prefix+"/")
	}
	return list.Keys
}
