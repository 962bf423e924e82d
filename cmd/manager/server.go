package main

import (
	"fmt"

	"k8s.io/apimachinery/pkg/util/version"
	"k8s.io/client-go/discovery"
	"k8s.io/client-go/rest"
)

// oldestKubernetes is the first version with all that Atoll uses turned on by
// default. docs/install.md lists those features, and Chart.yaml repeats the version.
var oldestKubernetes = version.MajorMinor(1, 31)

// checkServer refuses an older API server, which would silently drop the fields
// that it does not know. A build that states no version of its own passes.
func checkServer(cluster *rest.Config) error {
	client, err := discovery.NewDiscoveryClientForConfig(cluster)
	if err != nil {
		return err
	}
	server, err := client.ServerVersion()
	if err != nil {
		return fmt.Errorf("asking the API server for its version: %w", err)
	}
	if v, err := version.ParseGeneric(server.GitVersion); err == nil && v.Major() > 0 && v.LessThan(oldestKubernetes) {
		return fmt.Errorf("the cluster runs Kubernetes %s, and Atoll needs %s or later; upgrade the cluster", server.GitVersion, oldestKubernetes)
	}
	return nil
}
