package main

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	v1 "github.com/google/go-containerregistry/pkg/v1"

	"github.com/atoll-tsp/atoll/hack/internal/image"
)

// The cluster keeps every imported archive in its folder "images", for nodes that
// are off or yet to come. The names sort by time, since a later image may take
// over an earlier one's tag. A node notes on its disk which ones it has loaded.

const pauseImage = "localhost/pause:local"

func (c cluster) importImage(file string) error {
	s, err := c.running()
	if err != nil {
		return err
	}
	kept, err := c.keepArchive(file)
	if err != nil {
		return err
	}
	for _, node := range s.nodes() {
		if !s.init(node).alive() {
			continue
		}
		if err := c.loadImages(s, node); err != nil {
			// A bad archive must not keep nodes from starting.
			return errors.Join(fmt.Errorf("importing %s: %w", file, err), os.Remove(kept))
		}
	}
	return nil
}

// keepArchive stores a copy of an archive as the latest, and returns its path.
func (c cluster) keepArchive(file string) (string, error) {
	archive, err := os.ReadFile(file)
	if err != nil {
		return "", err
	}
	suffix := fmt.Sprintf("-%x.tar", sha256.Sum256(archive))
	kept := c.path("images", fmt.Sprint(time.Now().UnixNano(), suffix))
	for _, earlier := range c.archives() {
		if strings.HasSuffix(earlier, suffix) {
			return kept, os.Rename(earlier, kept)
		}
	}
	if err := os.WriteFile(c.path("import.tar"), archive, 0o644); err != nil {
		return "", err
	}
	return kept, os.Rename(c.path("import.tar"), kept)
}

// archives returns the paths of the kept archives, the oldest first.
func (c cluster) archives() []string {
	entries, _ := os.ReadDir(c.path("images"))
	var paths []string
	for _, entry := range entries {
		paths = append(paths, c.path("images", entry.Name()))
	}
	return paths
}

// keepPauseImage stores the image of the container that holds a pod's namespaces.
func (c cluster) keepPauseImage() error {
	pause, err := image.New(runtime.GOARCH, v1.Config{Entrypoint: []string{"/pause"}}, image.Layer{"/pause": filepath.Join(c.home, "pause")})
	if err != nil {
		return err
	}
	if err := image.Save(c.path("pause.tar"), pauseImage, pause); err != nil {
		return err
	}
	_, err = c.keepArchive(c.path("pause.tar"))
	return err
}

// loadImages gives a node the archives that it lacks.
func (c cluster) loadImages(s *state, node machine) error {
	for _, archive := range c.archives() {
		name := filepath.Base(archive)
		loaded := c.path("disks", node.name(), name+".loaded")
		if _, err := os.Stat(loaded); err == nil {
			continue
		}
		// With its full path, ctr cannot be the host's, even while the node is booting.
		ctr := s.enter(node, allNamespaces, toolsDir+"/ctr", "images", "import", "--local", filepath.Join(stateDir, "images", name))
		if out, err := ctr.CombinedOutput(); err != nil {
			return fmt.Errorf("ctr on %s: %w\n%s", node.name(), err, out)
		}
		if err := os.WriteFile(loaded, nil, 0o644); err != nil {
			return err
		}
	}
	return nil
}
