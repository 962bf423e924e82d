// Command cluster runs a real Kubernetes cluster without Docker. It consists of
// machines, each a cgroup and private mount, network, PID, IPC, UTS and cgroup
// namespaces with no route out. One machine runs etcd and the control plane. The
// others are nodes, each with a kubelet, kube-proxy and containerd.
//
// The cluster belongs to the folder that holds this program, normally bin/. It
// finds its tools there, keeps its state in .cluster and writes kubeconfig.
package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
)

const usage = `usage: cluster COMMAND

  prepare                    check this machine, and install the system packages that are missing
  up [NODES]                 start the cluster, or restore a running one, with so many nodes;
                             by default those that it has, or one
  down                       stop it and remove all that it made
  import ARCHIVE             load an image on every node
  exec [NODE] -- COMMAND...  run a command on a node (node-1 by default) or on control-plane,
                             where ctr and nft are on the path
  pause-api DURATION         kill the API server, and return when it is back after that long
  cut-off NODE               take a node off the network; its pods run on
  reconnect NODE             put it back
  power-off NODE             kill all that runs on a node, without a word to anyone
  power-on NODE              start it again, and return when it is ready`

var errUsage = errors.New(usage)

func main() {
	err := errUsage
	if len(os.Args) > 1 {
		err = run(os.Args[1], os.Args[2:])
	}
	switch exit, ran := err.(*exec.ExitError); { //nolint:errorlint // a wrapped one has more to say
	case err == nil:
	case ran:
		os.Exit(exit.ExitCode())
	case errors.Is(err, errUsage):
		fmt.Fprintln(os.Stderr, usage)
		os.Exit(2)
	default:
		fmt.Fprintln(os.Stderr, "cluster:", err)
		os.Exit(1)
	}
}

// unsupported explains why the cluster cannot run here, and what to do instead.
func unsupported(reason string) error {
	return fmt.Errorf(`the local cluster cannot run here: %s

Two other ways to run the same solves:

  Without a cluster:
    make build
    bin/atoll solve -f config/samples/demo/world.yaml

  On a cluster of your own, with a registry that it can pull from:
    make deploy IMG=registry.example.com/atoll:dev KUBECONFIG=$HOME/.kube/config
    kubectl apply -f config/samples/demo/world.yaml`, reason)
}
