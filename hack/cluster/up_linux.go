package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"os"
	"time"
)

// up leaves the cluster with so many nodes, all ready. Zero means those that it
// has, or one. It may be repeated, so it also completes an interrupted start.
func (c cluster) up(nodes int) error {
	if err := checkHost(); err != nil {
		return err
	}
	if s, err := c.running(); err == nil {
		return c.resize(s, cmp.Or(nodes, len(s.Nodes)))
	}
	if err := c.down(); err != nil {
		return err
	}
	fmt.Println("Starting the local cluster")
	began := time.Now()
	if err := c.start(cmp.Or(nodes, 1)); err != nil {
		return errors.Join(err, c.stop(), fmt.Errorf(`the logs stay in %s until "make cluster-down"`, c.path("logs")))
	}
	fmt.Printf("The cluster is ready after %s: export KUBECONFIG=%s\n", time.Since(began).Round(time.Second), c.kubeconfig())
	return nil
}

func (c cluster) start(nodes int) error {
	for _, dir := range []string{"config", "images"} {
		if err := os.MkdirAll(c.path(dir), 0o700); err != nil {
			return err
		}
	}
	if err := c.keepPauseImage(); err != nil {
		return err
	}
	s, err := c.startControlPlane()
	if err != nil {
		return err
	}
	return c.resize(s, nodes)
}

func (c cluster) startControlPlane() (*state, error) {
	// A socket stays in the network namespace where it was made, so the control
	// plane can serve this one although it has no route to the host.
	port, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	if err != nil {
		return nil, err
	}
	defer port.Close()
	socket, err := port.File()
	if err != nil {
		return nil, err
	}
	defer socket.Close()
	if err := c.writeCredentials(port.Addr().String()); err != nil {
		return nil, err
	}

	group, err := planCgroup(fmt.Sprintf("atoll-%d", port.Addr().(*net.TCPAddr).Port))
	if err != nil {
		return nil, err
	}
	s := &state{Cgroup: group}
	if err := c.save(s); err != nil {
		return nil, err
	}
	if err := group.create(clusterWeight); err != nil {
		return nil, fmt.Errorf("making the cluster's cgroup: %w", err)
	}
	if err := group.delegate(); err != nil {
		return nil, fmt.Errorf("making the cluster's cgroup: %w", err)
	}
	return s, c.powerOn(s, controlPlane, socket)
}

// stop ends every process of the cluster, and leaves its files.
func (c cluster) stop() error {
	s, err := c.load()
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err != nil {
		return err
	}
	for _, m := range append(s.nodes(), controlPlane) {
		if err := s.init(m).kill(); err != nil {
			return err
		}
	}
	return s.Cgroup.remove()
}

func (c cluster) down() error {
	if err := c.stop(); err != nil {
		return err
	}
	return errors.Join(os.RemoveAll(c.path()), os.RemoveAll(c.kubeconfig()))
}
