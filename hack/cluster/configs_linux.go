package main

import (
	"encoding/json"
	"os"
	"path/filepath"
)

// writeConfigs writes the files that a node's daemons read.
func writeConfigs(node machine) error {
	cniDirs, err := json.Marshal(filepath.SplitList(cniPath))
	if err != nil {
		return err
	}
	for file, content := range map[string]string{
		"pods.conflist": `{
  "cniVersion": "1.0.0",
  "name": "pods",
  "plugins": [{
    "type": "ptp",
    "ipam": {
      "type": "host-local",
      "ranges": [[{"subnet": "` + node.subnet() + `"}]],
      "routes": [{"dst": "` + clusterRange + `"}, {"dst": "` + serviceRange + `"}]
    }
  }]
}`,
		"containerd.toml": `version = 3
imports = []
disabled_plugins = ["io.containerd.internal.v1.opt", "io.containerd.nri.v1.nri"]
[plugins.'io.containerd.cri.v1.images'.pinned_images]
sandbox = "` + pauseImage + `"
[plugins.'io.containerd.cri.v1.runtime']
restrict_oom_score_adj = true
# A profile would be loaded into the host's kernel, and stay there.
disable_apparmor = true
[plugins.'io.containerd.cri.v1.runtime'.cni]
bin_dirs = ` + string(cniDirs) + `
conf_dir = "` + configDir + `"
`,
		"kubelet.yaml": `apiVersion: kubelet.config.k8s.io/v1beta1
kind: KubeletConfiguration
containerRuntimeEndpoint: unix:///run/containerd/containerd.sock
tlsCertFile: ` + sharedDir + `/server.crt
tlsPrivateKeyFile: ` + sharedDir + `/server.key
authentication: {anonymous: {enabled: false}, x509: {clientCAFile: ` + sharedDir + `/ca.crt}}
authorization: {mode: Webhook}
cgroupDriver: cgroupfs
failCgroupV1: false
failSwapOn: false
protectKernelDefaults: true
makeIPTablesUtilChains: false
oomScoreAdj: ` + oomScore() + `
volumePluginDir: /var/lib/volume-plugins
maxPods: 500
# Nothing serves DNS, so a look-up is refused at once.
clusterDNS: [` + node.address() + `]
resolvConf: ""
# The disk is the host's, and a collected image could not be pulled again.
evictionHard: {nodefs.available: "0%", imagefs.available: "0%"}
imageGCHighThresholdPercent: 100
`,
	} {
		if err := os.WriteFile(filepath.Join(configDir, file), []byte(content), 0o644); err != nil {
			return err
		}
	}
	return nil
}
