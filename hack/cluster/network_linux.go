package main

import (
	"fmt"
	"os/exec"
	"strings"
)

// The network is a star: each node has one link, to the control plane, which
// routes between them. Each node in turn routes between its pods. With no bridge,
// Services and firewall rules apply without the br_netfilter module.
//
// These addresses exist only in the machines' network namespaces.
const (
	clusterRange = "10.244.0.0/16"
	serviceRange = "10.96.0.0/16"
	apiServiceIP = "10.96.0.1"
)

var apiAddress = controlPlane.address() + ":6443"

// subnet is a machine's part of clusterRange, for itself and its pods.
func (m machine) subnet() string { return fmt.Sprintf("10.244.%d.0/20", 16*m) }

// address is the first of the subnet, which pods take for their gateway.
func (m machine) address() string { return fmt.Sprintf("10.244.%d.1", 16*m) }

// setUpRouting runs on the machine. The control plane silently drops what is meant
// for a node without a link. A node refuses what is meant for a pod that is gone.
func setUpRouting(m machine) error {
	fallback := "unreachable " + m.subnet()
	if m == controlPlane {
		fallback = "blackhole " + clusterRange
	}
	err := runIP(exec.Command("ip", "-batch", "-"),
		"link set lo up",
		"address add "+m.address()+"/32 dev lo",
		"route add "+fallback)
	if err != nil {
		return err
	}
	return set("/proc/sys/net/ipv4", "ip_forward", "1")
}

// connect gives a node a working link, whether it has none or one that is cut.
// The control plane's end is named after the node.
func (s *state) connect(node machine) error {
	if err := s.checkOn(node); err != nil {
		return err
	}
	link, hub := node.name(), controlPlane.address()
	if !s.hasLink(node) {
		if err := s.ip(controlPlane, fmt.Sprintf("link add %s type veth peer name eth0 netns %d", link, s.init(node).PID)); err != nil {
			return err
		}
	}
	err := s.ip(controlPlane,
		fmt.Sprintf("address replace %s peer %s dev %s", hub, node.address(), link),
		fmt.Sprintf("link set %s up", link),
		fmt.Sprintf("route replace %s via %s", node.subnet(), node.address()))
	if err != nil {
		return err
	}
	return s.ip(node,
		fmt.Sprintf("address replace %s peer %s dev eth0", node.address(), hub),
		"link set eth0 up",
		fmt.Sprintf("route replace %s via %s", clusterRange, hub),
		fmt.Sprintf("route replace %s via %s", serviceRange, hub))
}

// cutOff is a pulled cable: the node's pods still reach one another.
func (s *state) cutOff(node machine) error {
	if err := s.checkOn(node); err != nil {
		return err
	}
	return s.ip(controlPlane, "link set "+node.name()+" down")
}

func (s *state) hasLink(node machine) bool {
	return s.ip(controlPlane, "link show "+node.name()) == nil
}

func (s *state) removeLink(node machine) error {
	// The link of a node that has crashed may go by itself at any moment.
	if err := s.ip(controlPlane, "link delete "+node.name()); err != nil && s.hasLink(node) {
		return err
	}
	return nil
}

// ip configures a machine's network from the host, whose process ids then apply.
func (s *state) ip(m machine, commands ...string) error {
	return runIP(s.enter(m, networkOnly, "ip", "-batch", "-"), commands...)
}

func runIP(batch *exec.Cmd, commands ...string) error {
	batch.Stdin = strings.NewReader(strings.Join(commands, "\n") + "\n")
	if out, err := batch.CombinedOutput(); err != nil {
		return fmt.Errorf("ip %s: %w: %s", strings.Join(commands, "; "), err, out)
	}
	return nil
}
