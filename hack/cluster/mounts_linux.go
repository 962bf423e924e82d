package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"syscall"
)

// Where a machine sees its files, whatever the path of the checkout. Short paths
// also keep its sockets' names within the kernel's limit.
const (
	stateDir   = "/run/atoll/state" // the cluster's, shared by all machines
	toolsDir   = "/run/atoll/bin"
	scratchDir = "/run/atoll/tmp"
	sharedDir  = stateDir + "/config" // credentials
	configDir  = "/run/atoll/config"
	logDir     = "/var/log"
)

// kubeletSysctls are host-wide values that the kubelet insists on. It is shown
// stand-ins, and the host keeps its own.
var kubeletSysctls = map[string]string{
	"vm/overcommit_memory":      "1",
	"vm/panic_on_oom":           "0",
	"kernel/panic":              "10",
	"kernel/panic_on_oops":      "1",
	"kernel/keys/root_maxkeys":  "1000000",
	"kernel/keys/root_maxbytes": "25000000",
}

// mountMachine covers every folder that the daemons write to with one of the
// machine's own.
func (c cluster) mountMachine(m machine, group cgroup) error {
	if err := mount("", "/", "", syscall.MS_REC|syscall.MS_PRIVATE, ""); err != nil {
		return err
	}
	if err := mount("proc", "/proc", "proc", 0, ""); err != nil {
		return err
	}
	if err := c.mountRun(m); err != nil {
		return err
	}
	if err := mount(filepath.Join(stateDir, "disks", m.name()), "/var/lib", "", syscall.MS_BIND, ""); err != nil {
		return err
	}
	if err := mount(filepath.Join(stateDir, "logs", m.name()), logDir, "", syscall.MS_BIND, ""); err != nil {
		return err
	}
	if err := mount("sysfs", "/sys", "sysfs", 0, ""); err != nil {
		return err
	}
	if err := group.mount(); err != nil {
		return err
	}
	for name, value := range kubeletSysctls {
		sysctl, standIn := filepath.Join("/proc/sys", name), filepath.Join(scratchDir, strings.ReplaceAll(name, "/", "."))
		if _, err := os.Stat(sysctl); err != nil {
			continue
		}
		if err := os.WriteFile(standIn, []byte(value), 0o644); err != nil {
			return err
		}
		if err := mount(standIn, sysctl, "", syscall.MS_BIND, ""); err != nil {
			return err
		}
	}
	// The kubelet's mounts must reach containers. The host is already cut off.
	return mount("", "/", "", syscall.MS_REC|syscall.MS_SHARED, "")
}

// mountRun gives the machine an empty /run with the state and the tools in it.
// They are opened first, since they may lie below a folder that gets covered.
func (c cluster) mountRun(m machine) error {
	sources := map[string]string{stateDir: c.path()}
	for _, name := range []string{"containerd-shim-runc-v2", "ctr", "kubectl"} {
		sources[filepath.Join(toolsDir, name)] = filepath.Join(c.home, name)
	}
	for _, d := range m.daemons() {
		sources[filepath.Join(toolsDir, d.name)] = filepath.Join(c.home, d.name)
	}
	for target, source := range sources {
		file, err := os.Open(source)
		if err != nil {
			return err
		}
		defer file.Close()
		sources[target] = fmt.Sprintf("/proc/self/fd/%d", file.Fd())
	}

	if err := mount("tmpfs", "/run", "tmpfs", 0, "mode=755"); err != nil {
		return err
	}
	for _, dir := range []string{stateDir, toolsDir, scratchDir, configDir} {
		if err := os.MkdirAll(dir, 0o755); err != nil {
			return err
		}
	}
	for target, source := range sources {
		if target != stateDir {
			// Not executable, or until it is covered it would run as a script that succeeds.
			if err := os.WriteFile(target, nil, 0o644); err != nil {
				return err
			}
		}
		if err := mount(source, target, "", syscall.MS_BIND, ""); err != nil {
			return err
		}
	}
	return nil
}

func mount(source, target, kind string, flags uintptr, options string) error {
	if err := syscall.Mount(source, target, kind, flags, options); err != nil {
		return fmt.Errorf("mounting %s: %w", target, err)
	}
	return nil
}
