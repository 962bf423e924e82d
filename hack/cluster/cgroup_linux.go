package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

const cgroupRoot = "/sys/fs/cgroup"

// neededControllers are those without which pods' resources mean nothing.
var neededControllers = []string{"cpu", "memory", "pids"}

// CPU weights, as multiples of an ordinary process's.
const (
	clusterWeight      = 8
	controlPlaneWeight = 3 // busy nodes must not starve it
	nodeWeight         = 1
)

// A cgroup holds the whole cluster, or one machine, which sees it as the root.
type cgroup struct {
	// Hierarchies has one entry with cgroup v2, and one per mount with v1.
	Hierarchies []hierarchy
	// Borrowed are the v2 controllers that must be switched on in the parent.
	Borrowed []string
}

type hierarchy struct {
	Controllers string // as /proc/self/cgroup lists them; empty with v2
	Dir         string
}

func (g cgroup) unified() bool { return len(g.Hierarchies) == 1 && g.Hierarchies[0].Controllers == "" }

// planCgroup places a cgroup as close below the caller's as the kernel allows.
func planCgroup(name string) (cgroup, error) {
	membership, err := os.ReadFile("/proc/self/cgroup")
	if err != nil {
		return cgroup{}, err
	}
	var root unix.Statfs_t
	if err := unix.Statfs(cgroupRoot, &root); err != nil {
		return cgroup{}, fmt.Errorf("%s: %w", cgroupRoot, err)
	}
	if root.Type == unix.CGROUP2_SUPER_MAGIC {
		return planV2(cgroupRoot, parseMembership(string(membership))[""], name), nil
	}
	return planV1(cgroupRoot, parseMembership(string(membership)), name), nil
}

// parseMembership maps each hierarchy's controllers to the process's path in it.
func parseMembership(text string) map[string]string {
	paths := map[string]string{}
	for line := range strings.Lines(text) {
		if fields := strings.SplitN(strings.TrimSpace(line), ":", 3); len(fields) == 3 {
			paths[fields[1]] = fields[2]
		}
	}
	return paths
}

func planV1(root string, membership map[string]string, name string) cgroup {
	var g cgroup
	for controllers, path := range membership {
		own := filepath.Join(root, mountName(controllers), path)
		if _, err := os.Stat(own); err == nil && controllers != "" {
			g.Hierarchies = append(g.Hierarchies, hierarchy{controllers, filepath.Join(own, name)})
		}
	}
	return g
}

func mountName(controllers string) string { return strings.TrimPrefix(controllers, "name=") }

// planV2 climbs to the nearest cgroup that hands the needed controllers down.
// The caller's own rarely does: only the root may do so while it holds processes.
func planV2(root, path, name string) cgroup {
	for parent := filepath.Join(root, path); ; parent = filepath.Dir(parent) {
		handed := words(filepath.Join(parent, "cgroup.subtree_control"))
		lacking := slices.DeleteFunc(slices.Clone(neededControllers), func(c string) bool { return slices.Contains(handed, c) })
		if len(lacking) == 0 || len(parent) <= len(root) {
			return cgroup{[]hierarchy{{Dir: filepath.Join(parent, name)}}, lacking}
		}
	}
}

// child plans a cgroup within g.
func (g cgroup) child(name string) cgroup {
	var child cgroup
	for _, h := range g.Hierarchies {
		child.Hierarchies = append(child.Hierarchies, hierarchy{h.Controllers, filepath.Join(h.Dir, name)})
	}
	return child
}

func (g cgroup) create(weight int) error {
	for _, h := range g.Hierarchies {
		if err := handDown(filepath.Dir(h.Dir), "+", g.Borrowed); err != nil {
			return err
		}
		if err := h.create(weight); err != nil {
			return err
		}
	}
	return nil
}

// delegate lets the children of a v2 cgroup use all its controllers. It can then
// hold no process itself.
func (g cgroup) delegate() error {
	if !g.unified() {
		return nil
	}
	return handDownAll(g.Hierarchies[0].Dir)
}

// create makes a cgroup that can take processes.
func (h hierarchy) create(weight int) error {
	if err := os.Mkdir(h.Dir, 0o755); err != nil {
		return err
	}
	if h.Controllers == "" {
		return set(h.Dir, "cpu.weight", strconv.Itoa(100*weight))
	}
	controllers := strings.Split(h.Controllers, ",")
	if slices.Contains(controllers, "cpuset") {
		for _, file := range []string{"cpuset.cpus", "cpuset.mems"} {
			if err := set(h.Dir, file, strings.Join(words(filepath.Join(filepath.Dir(h.Dir), file)), "")); err != nil {
				return err
			}
		}
	}
	if slices.Contains(controllers, "cpu") {
		return set(h.Dir, "cpu.shares", strconv.Itoa(1024*weight))
	}
	return nil
}

// join moves the calling process into the cgroup.
func (g cgroup) join() error {
	for _, h := range g.Hierarchies {
		if err := set(h.Dir, "cgroup.procs", "0"); err != nil {
			return err
		}
	}
	return nil
}

// mount shows the cgroup at the usual place, to a process whose cgroup
// namespace is rooted in it.
func (g cgroup) mount() error {
	if g.unified() {
		if err := mount("cgroup2", cgroupRoot, "cgroup2", 0, ""); err != nil {
			return err
		}
		return vacateRoot(cgroupRoot)
	}
	if err := mount("tmpfs", cgroupRoot, "tmpfs", 0, "mode=755"); err != nil {
		return err
	}
	for _, h := range g.Hierarchies {
		name, options := mountName(h.Controllers), h.Controllers
		if name != h.Controllers {
			options = "none," + options
		}
		dir := filepath.Join(cgroupRoot, name)
		if err := os.Mkdir(dir, 0o755); err != nil {
			return err
		}
		if err := mount("cgroup", dir, "cgroup", 0, options); err != nil {
			return err
		}
		for controller := range strings.SplitSeq(name, ",") {
			if controller == name {
				continue
			}
			if err := os.Symlink(name, filepath.Join(cgroupRoot, controller)); err != nil {
				return err
			}
		}
	}
	return nil
}

// vacateRoot moves the machine's own processes to a leaf, so that the root of its
// v2 hierarchy may hand controllers down to pods.
func vacateRoot(root string) error {
	leaf := filepath.Join(root, "system")
	if err := os.Mkdir(leaf, 0o755); err != nil {
		return err
	}
	for _, pid := range words(filepath.Join(root, "cgroup.procs")) {
		if err := set(leaf, "cgroup.procs", pid); err != nil {
			return err
		}
	}
	return handDownAll(root)
}

// remove waits for the processes that are still dying in the cgroup.
func (g cgroup) remove() error {
	for deadline := time.Now().Add(patience); ; time.Sleep(100 * time.Millisecond) {
		if err := g.tryRemove(); !errors.Is(err, syscall.EBUSY) || time.Now().After(deadline) {
			return err
		}
	}
}

func (g cgroup) tryRemove() error {
	for _, h := range g.Hierarchies {
		if err := removeTree(h.Dir); err != nil {
			return err
		}
		// This fails, rightly, if another cgroup has come to rely on them.
		_ = handDown(filepath.Dir(h.Dir), "-", g.Borrowed)
	}
	return nil
}

// removeTree removes folders only: a cgroup's files go with it.
func removeTree(dir string) error {
	entries, err := os.ReadDir(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	for _, entry := range entries {
		if entry.IsDir() {
			err = errors.Join(err, removeTree(filepath.Join(dir, entry.Name())))
		}
	}
	if err != nil {
		return err
	}
	if err := syscall.Rmdir(dir); err != nil {
		return fmt.Errorf("removing %s: %w", dir, err)
	}
	return nil
}

// handDown switches v2 controllers on (+) or off (-) for a cgroup's children.
func handDown(dir, sign string, controllers []string) error {
	if len(controllers) == 0 {
		return nil
	}
	return set(dir, "cgroup.subtree_control", sign+strings.Join(controllers, " "+sign))
}

func handDownAll(dir string) error {
	return handDown(dir, "+", words(filepath.Join(dir, "cgroup.controllers")))
}

func set(dir, file, value string) error {
	return os.WriteFile(filepath.Join(dir, file), []byte(value), 0o644)
}

// words splits a kernel file, taking one that cannot be read as empty.
func words(file string) []string {
	text, _ := os.ReadFile(file)
	return strings.Fields(string(text))
}
