package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"syscall"
)

// A machine is the control plane, or a node by its number.
type machine int

const (
	controlPlane machine = 0
	firstNode    machine = 1
	// maxNodes is how many subnets clusterRange has beside the control plane's.
	maxNodes = 15
)

func (m machine) name() string {
	if m == controlPlane {
		return "control-plane"
	}
	return fmt.Sprintf("node-%d", m)
}

func (m machine) cpuWeight() int {
	if m == controlPlane {
		return controlPlaneWeight
	}
	return nodeWeight
}

// powerOn starts a machine's first process, detached from the terminal. Its disk
// is as it was left. Only the control plane takes a port.
func (c cluster) powerOn(s *state, m machine, port *os.File) error {
	for _, dir := range []string{"disks", "logs"} {
		if err := os.MkdirAll(c.path(dir, m.name()), 0o700); err != nil {
			return err
		}
	}
	if err := s.Cgroup.child(m.name()).create(m.cpuWeight()); err != nil {
		return fmt.Errorf("making the cgroup of %s: %w", m.name(), err)
	}
	log, err := appendTo(c.bootLog(m))
	if err != nil {
		return err
	}
	defer log.Close()

	cmd := c.stage("init", m, port)
	cmd.Stdout, cmd.Stderr = log, log
	cmd.SysProcAttr = &syscall.SysProcAttr{Cloneflags: privateNamespaces, Setsid: true}
	if err := cmd.Start(); err != nil {
		return err
	}
	*s.init(m), _ = findProcess(cmd.Process.Pid)
	if err := c.save(s); err != nil {
		return errors.Join(err, cmd.Process.Kill())
	}
	return nil
}

func (c cluster) bootLog(m machine) string { return c.path("logs", m.name(), "boot.log") }

// powerOff removes the link first. Otherwise the kernel would close the killed
// processes' connections, and so tell their peers.
func (s *state) powerOff(node machine) error {
	if err := s.removeLink(node); err != nil {
		return err
	}
	if err := s.init(node).kill(); err != nil {
		return err
	}
	return s.Cgroup.child(node.name()).remove()
}

func (s *state) checkOn(m machine) error {
	if !s.init(m).alive() {
		return fmt.Errorf(`%[1]s is off; start it with "cluster power-on %[1]s"`, m.name())
	}
	return nil
}

// Which of a machine's namespaces to enter, as flags of nsenter.
var (
	allNamespaces = []string{"--mount", "--net", "--pid", "--ipc", "--uts"}
	networkOnly   = []string{"--net"}
)

// enter returns a command that will run in namespaces of a machine that is on.
func (s *state) enter(m machine, namespaces []string, args ...string) *exec.Cmd {
	target := []string{"--target", strconv.Itoa(s.init(m).PID)}
	cmd := exec.Command("nsenter", slices.Concat(target, namespaces, []string{"--"}, args)...)
	cmd.Env = machineEnv()
	return cmd
}
