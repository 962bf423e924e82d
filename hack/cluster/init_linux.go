package main

import (
	"errors"
	"os"
	"os/exec"
	"os/signal"
	"syscall"
)

// stage returns this program as one of the two stages inside a machine's
// namespaces. The control plane gets the host's API port as its first extra file.
func (c cluster) stage(name string, m machine, port *os.File) *exec.Cmd {
	cmd := exec.Command("/proc/self/exe", name, c.home, m.name())
	cmd.Args[0] = "atoll-cluster"
	cmd.Env = machineEnv()
	if m == controlPlane {
		cmd.ExtraFiles = []*os.File{port}
	}
	return cmd
}

// inheritedPort returns the file that stage passed on, if any.
func inheritedPort(m machine) *os.File {
	if m != controlPlane {
		return nil
	}
	return os.NewFile(3, "API port")
}

// runStage runs in the process that stage made.
func (c cluster) runStage(stage, name string) error {
	s, err := c.load()
	if err != nil {
		return err
	}
	m, err := find(name, append(s.nodes(), controlPlane))
	if err != nil {
		return err
	}
	if stage == "init" {
		return c.init(m, s.Cgroup.child(name))
	}
	return c.boot(m, s.Cgroup.child(name))
}

// init is process 1. It reaps orphans, such as containerd's shims, and lives as
// long as the boot stage does. That stage is a process of its own because a
// cgroup namespace is rooted wherever its first process starts.
func (c cluster) init(m machine, group cgroup) error {
	if err := group.join(); err != nil {
		return err
	}
	pauses := make(chan os.Signal, 1)
	signal.Notify(pauses, pauseSignal)

	boot := c.stage("boot", m, inheritedPort(m))
	boot.Stdout, boot.Stderr = os.Stdout, os.Stderr
	boot.SysProcAttr = &syscall.SysProcAttr{Cloneflags: syscall.CLONE_NEWCGROUP}
	if err := boot.Start(); err != nil {
		return err
	}
	go func() {
		for pause := range pauses {
			_ = boot.Process.Signal(pause) // if that stage is gone, so is this process
		}
	}()
	for {
		pid, err := syscall.Wait4(-1, nil, 0, nil)
		if pid == boot.Process.Pid {
			return errors.New(m.name() + " has stopped")
		}
		if err != nil && !errors.Is(err, syscall.EINTR) {
			return err
		}
	}
}
