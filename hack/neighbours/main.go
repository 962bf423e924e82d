// Command neighbours loads an image of programs that tests run beside Atoll into the
// local cluster. It holds the named programs of bin/, each at the root. Run it from
// the repository's root, as "make neighbours" and "make e2e" do.
//
//	go run ./hack/neighbours TAG PROGRAM...
package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"

	v1 "github.com/google/go-containerregistry/pkg/v1"

	"github.com/atoll-tsp/atoll/hack/internal/image"
)

func main() {
	if len(os.Args) < 3 {
		fmt.Fprintln(os.Stderr, "usage: neighbours TAG PROGRAM...")
		os.Exit(2)
	}
	if err := load(os.Args[1], os.Args[2:]); err != nil {
		fmt.Fprintln(os.Stderr, "neighbours:", err)
		os.Exit(1)
	}
}

func load(tag string, programs []string) error {
	var layers []image.Layer
	for _, name := range programs {
		layers = append(layers, image.Layer{"/" + name: filepath.Join("bin", name)})
	}
	img, err := image.New(runtime.GOARCH, v1.Config{}, layers...)
	if err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "atoll-neighbours-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	archive := filepath.Join(scratch, "image.tar")
	if err := image.Save(archive, tag, img); err != nil {
		return err
	}
	if out, err := exec.Command(filepath.Join("bin", "cluster"), "import", archive).CombinedOutput(); err != nil {
		return fmt.Errorf("importing the image: %w\n%s", err, out)
	}
	return nil
}
