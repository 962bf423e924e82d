package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
)

const (
	privateNamespaces = syscall.CLONE_NEWNS | syscall.CLONE_NEWNET | syscall.CLONE_NEWPID | syscall.CLONE_NEWIPC | syscall.CLONE_NEWUTS
	systemPath        = "/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin"
	cniPath           = "/usr/lib/cni:/usr/libexec/cni:/opt/cni/bin"
)

// A systemPackage is a Debian package, with a file of it that a node needs.
type systemPackage struct{ name, file, path string }

var systemPackages = []systemPackage{
	{"runc", "runc", systemPath},
	{"containernetworking-plugins", "ptp", cniPath},
	{"nftables", "nft", systemPath},
	{"iptables", "iptables", systemPath},
	{"iproute2", "ip", systemPath},
	{"util-linux", "nsenter", systemPath},
}

func (p systemPackage) installed() bool {
	return slices.ContainsFunc(filepath.SplitList(p.path), func(dir string) bool {
		_, err := os.Stat(filepath.Join(dir, p.file))
		return err == nil
	})
}

func checkHost() error {
	if os.Geteuid() != 0 {
		return unsupported("it needs root to make namespaces and cgroups.\nTo allow that, run make as: sudo env \"PATH=$PATH\" make ...")
	}
	probe := exec.Command("true")
	probe.SysProcAttr = &syscall.SysProcAttr{Cloneflags: privateNamespaces | syscall.CLONE_NEWCGROUP}
	if err := probe.Run(); err != nil {
		return unsupported(fmt.Sprintf("it may not make namespaces (%v); a container must be privileged.", err))
	}
	return nil
}

// prepareHost is a command of its own so that it can precede the long builds.
func prepareHost() error {
	if err := checkHost(); err != nil {
		return err
	}
	var missing []string
	for _, p := range systemPackages {
		if !p.installed() {
			missing = append(missing, p.name)
		}
	}
	if len(missing) == 0 {
		return nil
	}
	list := strings.Join(missing, " ")
	if _, err := exec.LookPath("apt-get"); err != nil {
		return fmt.Errorf("install what your distribution calls these Debian packages, then try again: %s", list)
	}
	fmt.Println("Installing with apt-get:", list)
	for _, args := range [][]string{{"update"}, append([]string{"install", "--yes", "--no-install-recommends"}, missing...)} {
		apt := exec.Command("apt-get", append([]string{"--quiet", "--option=DPkg::Lock::Timeout=300"}, args...)...)
		apt.Env = append(os.Environ(), "DEBIAN_FRONTEND=noninteractive")
		apt.Stdout, apt.Stderr = os.Stdout, os.Stderr
		if err := apt.Run(); err != nil {
			return fmt.Errorf("apt-get %s: %w", args[0], err)
		}
	}
	return nil
}

// giveToCaller hands a file to the user who ran sudo, if one did.
func giveToCaller(file string) error {
	var uid, gid int
	if _, err := fmt.Sscan(os.Getenv("SUDO_UID")+" "+os.Getenv("SUDO_GID"), &uid, &gid); err != nil {
		return nil
	}
	return os.Chown(file, uid, gid)
}
