package kube

import (
	"errors"
	"fmt"

	"github.com/spf13/pflag"
	_ "k8s.io/client-go/plugin/pkg/client/auth/oidc" // the one auth provider that kubectl still builds in
	"k8s.io/client-go/tools/clientcmd"
)

// Flags are kubectl's flags for choosing a cluster, a user and a namespace.
// They come from clientcmd, as cli-runtime's do: cli-runtime itself registers
// every Kubernetes type at start-up, which each local solve would pay for.
type Flags struct {
	kubeconfig string
	overrides  clientcmd.ConfigOverrides
}

// AddTo registers the flags.
func (f *Flags) AddTo(set *pflag.FlagSet) {
	set.StringVar(&f.kubeconfig, clientcmd.RecommendedConfigPathFlag, "", "Path to the kubeconfig file to use")
	names := clientcmd.RecommendedConfigOverrideFlags("")
	names.ClusterOverrideFlags.APIServer.ShortName = "s"
	clientcmd.BindOverrideFlags(&f.overrides, set, names)
	set.String("cache-dir", "", "Accepted as kubectl does; nothing is cached")
}

// Namespace returns the namespace that the flags themselves name, if any.
func (f *Flags) Namespace() string { return f.overrides.Context.Namespace }

// Connect returns a client for the namespace that the flags and the kubeconfig choose.
func (f *Flags) Connect() (*Client, error) {
	rules := clientcmd.NewDefaultClientConfigLoadingRules()
	rules.ExplicitPath = f.kubeconfig
	loader := clientcmd.NewNonInteractiveDeferredLoadingClientConfig(rules, &f.overrides)
	config, err := loader.ClientConfig()
	if clientcmd.IsEmptyConfig(err) {
		return nil, errors.New("no cluster is configured; set KUBECONFIG or --kubeconfig, or use `atoll solve`, which needs none")
	} else if err != nil {
		return nil, fmt.Errorf("reading the kubeconfig: %w", err)
	}
	namespace, _, err := loader.Namespace()
	if err != nil {
		return nil, err
	}
	return newClient(config, namespace)
}
