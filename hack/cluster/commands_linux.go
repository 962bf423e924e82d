package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"syscall"
	"time"
)

// A cluster is seen from the host, by way of the folder that holds it.
type cluster struct{ home string }

func (c cluster) path(names ...string) string {
	return filepath.Join(append([]string{c.home, ".cluster"}, names...)...)
}

func (c cluster) kubeconfig() string { return filepath.Join(c.home, "kubeconfig") }

func run(command string, args []string) error {
	// The two stages that run inside a machine's namespaces.
	if len(args) == 2 && (command == "init" && os.Getpid() == 1 || command == "boot" && os.Getppid() == 1) {
		return cluster{args[0]}.runStage(command, args[1])
	}

	self, err := os.Executable()
	if err != nil {
		return err
	}
	c := cluster{filepath.Dir(self)}
	switch {
	case command == "prepare" && len(args) == 0:
		return prepareHost()
	case command == "exec" && len(args) > 1 && args[0] == "--":
		return c.exec(firstNode.name(), args[1:])
	case command == "exec" && len(args) > 2 && args[1] == "--":
		return c.exec(args[0], args[2:])
	case command == "pause-api" && len(args) == 1:
		return c.pauseAPI(args[0])
	}

	if err := c.lock(); err != nil {
		return err
	}
	switch {
	case command == "up" && len(args) == 0:
		return c.up(0)
	case command == "up" && len(args) == 1:
		nodes, err := strconv.Atoi(args[0])
		if err != nil || nodes < 1 || nodes > maxNodes {
			return fmt.Errorf("the number of nodes must be from 1 to %d, not %q", maxNodes, args[0])
		}
		return c.up(nodes)
	case command == "down" && len(args) == 0:
		return c.down()
	case command == "import" && len(args) == 1:
		return c.importImage(args[0])
	case command == "cut-off" && len(args) == 1:
		return c.withNode(args[0], (*state).cutOff)
	case command == "reconnect" && len(args) == 1:
		return c.withNode(args[0], (*state).connect)
	case command == "power-off" && len(args) == 1:
		return c.withNode(args[0], (*state).powerOff)
	case command == "power-on" && len(args) == 1:
		return c.withNode(args[0], func(s *state, node machine) error { return c.bringUp(s, node) })
	}
	return errUsage
}

func (c cluster) withNode(name string, act func(*state, machine) error) error {
	s, err := c.running()
	if err != nil {
		return err
	}
	node, err := find(name, s.nodes())
	if err != nil {
		return err
	}
	return act(s, node)
}

func (c cluster) exec(name string, args []string) error {
	s, err := c.running()
	if err != nil {
		return err
	}
	m, err := find(name, append(s.nodes(), controlPlane))
	if err != nil {
		return err
	}
	if err := s.checkOn(m); err != nil {
		return err
	}
	cmd := s.enter(m, allNamespaces, args...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = os.Stdin, os.Stdout, os.Stderr
	return cmd.Run()
}

// pauseAPI leaves the timing to the control plane, so that the API server comes
// back even if this command is killed.
func (c cluster) pauseAPI(duration string) error {
	away, err := time.ParseDuration(duration)
	if err != nil || away < time.Second {
		return errors.New("pause-api needs a duration of a second or more, such as 30s")
	}
	s, err := c.running()
	if err != nil {
		return err
	}
	if err := os.WriteFile(c.path(pauseFile), []byte(away.String()), 0o644); err != nil {
		return err
	}
	if err := syscall.Kill(s.Init.PID, pauseSignal); err != nil {
		return err
	}
	time.Sleep(away)
	return c.await(s, controlPlane, "the API server", c.kubectl("get", "--raw", "/readyz"))
}
