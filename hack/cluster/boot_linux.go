package main

import (
	"io"
	"net"
	"syscall"
)

// machineEnv is the whole environment on a machine: the caller's proxy settings
// and secrets have no business there.
func machineEnv() []string {
	return []string{
		"PATH=" + toolsDir + ":" + systemPath,
		"HOME=" + scratchDir,
		"TMPDIR=" + scratchDir,
		"KUBECONFIG=" + sharedDir + "/kubeconfig",
		"CONTAINERD_NAMESPACE=k8s.io",
	}
}

// boot sets up a machine's namespaces and keeps its daemons running.
func (c cluster) boot(m machine, group cgroup) error {
	failures := make(chan error)
	if inherited := inheritedPort(m); inherited != nil {
		port, err := net.FileListener(inherited)
		if err != nil {
			return err
		}
		inherited.Close()
		go func() { failures <- forward(port) }()
	}
	if err := syscall.Sethostname([]byte(m.name())); err != nil {
		return err
	}
	if err := c.mountMachine(m, group); err != nil {
		return err
	}
	if err := setUpRouting(m); err != nil {
		return err
	}
	if m != controlPlane {
		if err := writeConfigs(m); err != nil {
			return err
		}
	}
	for _, d := range m.daemons() {
		go func() { failures <- d.keepRunning() }()
	}
	return <-failures
}

// forward joins each connection on the host's port to the API server.
func forward(port net.Listener) error {
	for {
		client, err := port.Accept()
		if err != nil {
			return err
		}
		go func() {
			defer client.Close()
			server, err := net.Dial("tcp", apiAddress)
			if err != nil {
				return
			}
			// Whichever side ends, and however, the other learns of it by being closed.
			go func() {
				_, _ = io.Copy(server, client)
				server.Close()
			}()
			_, _ = io.Copy(client, server)
		}()
	}
}
