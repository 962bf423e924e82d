package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"strings"
	"syscall"
)

const stateFile = "state.json"

var errNotRunning = errors.New(`the local cluster is not running; start it with "make cluster-up"`)

// state is what "down" must undo. It is saved before the cgroups are made, so a
// start that was killed halfway is cleaned up too.
type state struct {
	Cgroup cgroup
	// Init is the control plane's first process.
	Init process
	// Nodes has the first process of each node, which is dead while the node is off.
	Nodes []process
}

func (s *state) init(m machine) *process {
	if m == controlPlane {
		return &s.Init
	}
	return &s.Nodes[m-1]
}

func (s *state) nodes() []machine {
	nodes := make([]machine, len(s.Nodes))
	for i := range nodes {
		nodes[i] = machine(i + 1)
	}
	return nodes
}

// find returns the machine of a name, among the given ones.
func find(name string, among []machine) (machine, error) {
	var names []string
	for _, m := range among {
		if m.name() == name {
			return m, nil
		}
		names = append(names, m.name())
	}
	return 0, fmt.Errorf("%q is none of %s", name, strings.Join(names, ", "))
}

// A process is told from a later one with the same id by its start time.
type process struct {
	PID     int
	Started string
}

// findProcess reports false for a process that has ended, reaped or not.
func findProcess(pid int) (process, bool) {
	stat, err := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
	if err != nil {
		return process{}, false
	}
	// The command's name may hold spaces; proc(5) numbers the field after it 3.
	fields := bytes.Fields(stat[bytes.LastIndexByte(stat, ')')+1:])
	const status, startTime = 0, 22 - 3
	if len(fields) <= startTime || string(fields[status]) == "Z" {
		return process{}, false
	}
	boot, _ := os.ReadFile("/proc/sys/kernel/random/boot_id")
	return process{pid, fmt.Sprintf("%s/%s", bytes.TrimSpace(boot), fields[startTime])}, true
}

func (p process) alive() bool {
	now, ok := findProcess(p.PID)
	return ok && now == p
}

// kill ends a machine, given its first process. The kernel then ends all the
// others, and with the last of them go the mounts, links and firewall rules.
func (p process) kill() error {
	if !p.alive() {
		return nil
	}
	return syscall.Kill(p.PID, syscall.SIGKILL)
}

// lock makes other commands that change the cluster wait until this one exits.
func (c cluster) lock() error {
	home, err := syscall.Open(c.home, syscall.O_RDONLY|syscall.O_CLOEXEC, 0)
	if err != nil {
		return err
	}
	return syscall.Flock(home, syscall.LOCK_EX)
}

func (c cluster) load() (*state, error) {
	s := &state{}
	text, err := os.ReadFile(c.path(stateFile))
	if err != nil {
		return s, err
	}
	err = json.Unmarshal(text, s)
	return s, err
}

func (c cluster) save(s *state) error {
	text, err := json.Marshal(s)
	if err != nil {
		return err
	}
	if err := os.WriteFile(c.path(stateFile+".new"), text, 0o644); err != nil {
		return err
	}
	return os.Rename(c.path(stateFile+".new"), c.path(stateFile))
}

// running returns the state of a cluster whose control plane runs.
func (c cluster) running() (*state, error) {
	s, err := c.load()
	if errors.Is(err, os.ErrPermission) {
		return nil, fmt.Errorf("%w; the local cluster belongs to root", err)
	}
	if err != nil || !s.Init.alive() || len(s.Nodes) == 0 {
		return nil, errNotRunning
	}
	return s, nil
}
