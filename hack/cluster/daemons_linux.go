package main

import (
	"slices"
	"strings"
)

const etcdAddress = "127.0.0.1:2379"

// A daemon runs in sharedDir, where the credentials are.
type daemon struct {
	name  string
	needs string // an address that must take connections before it starts
	args  []string
}

// pausedDaemons are those that "pause-api" kills. A real controller manager exits
// too, on losing its lease. One that ran on would take every node for lost.
var pausedDaemons = []string{"kube-apiserver", "kube-controller-manager"}

func (d daemon) pausable() bool { return slices.Contains(pausedDaemons, d.name) }

func (m machine) daemons() []daemon {
	if m == controlPlane {
		return controlPlaneDaemons()
	}
	return nodeDaemons(m)
}

func controlPlaneDaemons() []daemon {
	return []daemon{
		{"etcd", "", []string{
			"--data-dir=/var/lib/etcd", "--unsafe-no-fsync", "--log-level=warn",
			"--listen-client-urls=http://" + etcdAddress, "--advertise-client-urls=http://" + etcdAddress,
		}},
		{"kube-apiserver", etcdAddress, []string{
			"--etcd-servers=http://" + etcdAddress,
			"--advertise-address=" + controlPlane.address(), "--service-cluster-ip-range=" + serviceRange,
			// No kube-proxy runs here, so webhooks are reached at their pods' addresses.
			"--enable-aggregator-routing",
			"--tls-cert-file=server.crt", "--tls-private-key-file=server.key", "--client-ca-file=ca.crt",
			"--authorization-mode=RBAC",
			"--service-account-issuer=https://kubernetes.default.svc",
			"--service-account-key-file=tokens.key", "--service-account-signing-key-file=tokens.key",
			"--kubelet-preferred-address-types=InternalIP", "--kubelet-certificate-authority=ca.crt",
			"--kubelet-client-certificate=admin.crt", "--kubelet-client-key=admin.key",
		}},
		{"kube-controller-manager", apiAddress, []string{
			"--kubeconfig=kubeconfig", "--leader-elect=false", "--secure-port=0",
			"--root-ca-file=ca.crt", "--service-account-private-key-file=tokens.key",
			"--kube-api-qps=200", "--kube-api-burst=400",
			"--flex-volume-plugin-dir=/var/lib/volume-plugins",
			// A kubelet renews its lease every 10 s, so it may miss three turns.
			"--node-monitor-grace-period=40s",
		}},
		{"kube-scheduler", apiAddress, []string{"--kubeconfig=kubeconfig", "--leader-elect=false", "--secure-port=0"}},
	}
}

func nodeDaemons(node machine) []daemon {
	return []daemon{
		{"containerd", "", []string{"--config=" + configDir + "/containerd.toml"}},
		{"kubelet", apiAddress, []string{"--kubeconfig=kubeconfig", "--config=" + configDir + "/kubelet.yaml", "--node-ip=" + node.address()}},
		{"kube-proxy", apiAddress, []string{
			"--kubeconfig=kubeconfig", "--proxy-mode=nftables", "--cluster-cidr=" + clusterRange,
			"--oom-score-adj=" + oomScore(),
			// Zero leaves the host's connection tracking as it is.
			"--conntrack-max-per-core=0", "--conntrack-tcp-timeout-established=0", "--conntrack-tcp-timeout-close-wait=0",
		}},
	}
}

// oomScore is the caller's, since even root may be forbidden to lower it.
func oomScore() string { return strings.Join(words("/proc/self/oom_score_adj"), "") }
