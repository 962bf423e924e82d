package main

import "os"

// resize removes the last nodes or adds new ones, and returns once pods can start
// on all of them.
func (c cluster) resize(s *state, nodes int) error {
	if err := c.await(s, controlPlane, "the API server", c.kubectl("get", "--raw", "/readyz")); err != nil {
		return err
	}
	for len(s.Nodes) > nodes {
		if err := c.removeLastNode(s); err != nil {
			return err
		}
	}
	s.Nodes = append(s.Nodes, make([]process, nodes-len(s.Nodes))...)
	if err := c.save(s); err != nil {
		return err
	}
	if err := c.bringUp(s, s.nodes()...); err != nil {
		return err
	}
	return c.await(s, controlPlane, "the controller manager", c.kubectl("get", "serviceaccount", "default"))
}

func (c cluster) removeLastNode(s *state) error {
	node := machine(len(s.Nodes))
	if err := s.powerOff(node); err != nil {
		return err
	}
	for _, args := range [][]string{
		{"delete", "node", node.name(), "--ignore-not-found"},
		// Kubernetes would take a minute to see that they are gone.
		{"delete", "pods", "--all-namespaces", "--field-selector=spec.nodeName=" + node.name(), "--force", "--wait=false"},
	} {
		if err := c.kubectl(args...)(); err != nil {
			return err
		}
	}
	if err := os.RemoveAll(c.path("disks", node.name())); err != nil {
		return err
	}
	s.Nodes = s.Nodes[:node-1]
	return c.save(s)
}

// bringUp returns once nodes are on, connected, have every image and are ready.
func (c cluster) bringUp(s *state, nodes ...machine) error {
	for _, node := range nodes {
		if err := c.ensureOn(s, node); err != nil {
			return err
		}
	}
	// A node is connected only once it has its images, or its pods could miss theirs.
	for _, node := range nodes {
		if err := c.await(s, node, "containerd", func() error { return c.loadImages(s, node) }); err != nil {
			return err
		}
		if err := s.connect(node); err != nil {
			return err
		}
	}
	for _, node := range nodes {
		if err := c.await(s, node, "the kubelet", func() error { return c.checkReady(node) }); err != nil {
			return err
		}
	}
	return nil
}

func (c cluster) ensureOn(s *state, node machine) error {
	if s.init(node).alive() {
		return nil
	}
	// A node that has crashed leaves its cgroup behind.
	if err := s.powerOff(node); err != nil {
		return err
	}
	return c.powerOn(s, node, nil)
}

// checkReady asks the kubelet too, since a node that was off only briefly still
// counts as ready.
func (c cluster) checkReady(node machine) error {
	if err := c.kubectl("get", "--raw", "/api/v1/nodes/"+node.name()+"/proxy/healthz")(); err != nil {
		return err
	}
	return c.kubectl("wait", "node/"+node.name(), "--for=condition=Ready", "--timeout=2s")()
}
