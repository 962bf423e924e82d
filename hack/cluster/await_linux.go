package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// patience covers a start on a machine that is busy compiling.
const patience = 5 * time.Minute

// kubectl returns a function that runs that program on the host.
func (c cluster) kubectl(args ...string) func() error {
	args = append([]string{"--kubeconfig", c.kubeconfig(), "--cache-dir", c.path("kubectl"), "--request-timeout=10s"}, args...)
	return func() error {
		if out, err := exec.Command(filepath.Join(c.home, "kubectl"), args...).CombinedOutput(); err != nil {
			return fmt.Errorf("%w: %s", err, out)
		}
		return nil
	}
}

// await waits for a part of a machine, for as long as that and the control plane run.
func (c cluster) await(s *state, m machine, what string, ready func() error) error {
	for deadline := time.Now().Add(patience); ; time.Sleep(500 * time.Millisecond) {
		err := ready()
		if err == nil {
			return nil
		}
		for _, needed := range []machine{controlPlane, m} {
			if !s.init(needed).alive() {
				log, _ := os.ReadFile(c.bootLog(needed))
				return fmt.Errorf("%s stopped before %s was ready:\n%s", needed.name(), what, strings.TrimSpace(string(log)))
			}
		}
		if time.Now().After(deadline) {
			return fmt.Errorf("%s on %s is not ready after %s: %w", what, m.name(), patience, err)
		}
	}
}
