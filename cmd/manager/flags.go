package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"net/url"
	"os"
	"slices"
	"strings"

	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/log/zap"

	"github.com/atoll-tsp/atoll/controllers/tspsolve"
	"github.com/atoll-tsp/atoll/solver/catalog"
)

type config struct {
	solves                         tspsolve.Options
	namespace                      string
	leaderElect                    bool
	leaseNamespace                 string
	metricsAddress, metricsCertDir string
	probeAddress                   string
	logging                        zap.Options
}

func parseFlags(flags *flag.FlagSet, args []string) (config, error) {
	var cfg config
	flags.StringVar(&cfg.solves.Image, "image", os.Getenv("ATOLL_IMAGE"), "image of the solves' pods (default $ATOLL_IMAGE)")
	pullPolicy := flags.String("image-pull-policy", string(corev1.PullIfNotPresent), "pull policy of the solves' pods: Always, IfNotPresent or Never")
	pullSecrets := flags.String("image-pull-secrets", "", "comma-separated pull Secrets of the solves' pods, each looked up in the solve's namespace")
	flags.StringVar(&cfg.solves.Mirror, "tsplib-mirror", catalog.DefaultMirror, "where TSPLIB instances that the image lacks are fetched from; empty turns that off")
	flags.BoolVar(&cfg.solves.AllowURL, "allow-url", true, "let solves use spec.instance.url")
	proxy := flags.String("proxy", "", "http or https URL of the proxy through which solves fetch instances (default $ATOLL_PROXY, the place for one with a password)")
	flags.StringVar(&cfg.solves.NoProxy, "no-proxy", "", "comma-separated hosts, domains and CIDR ranges that solves reach without the proxy")
	caFile := flags.String("ca-bundle", "", "PEM file of certificates that solves trust beside the public roots when they fetch instances")
	flags.StringVar(&cfg.namespace, "namespace", "", "serve this namespace alone (default all)")
	flags.BoolVar(&cfg.leaderElect, "leader-elect", false, "act only while holding the Lease atoll-manager, so that several replicas can run")
	flags.StringVar(&cfg.leaseNamespace, "leader-elect-namespace", "", "namespace of the Lease (default the pod's own)")
	flags.StringVar(&cfg.metricsAddress, "metrics-bind-address", ":8443", "where to serve metrics, over HTTPS and to authorised clients alone; 0 turns that off")
	flags.StringVar(&cfg.metricsCertDir, "metrics-cert-dir", "", "folder with tls.crt and tls.key for the metrics (default a self-signed pair)")
	flags.StringVar(&cfg.probeAddress, "health-probe-bind-address", ":8081", "where to serve /healthz and /readyz; 0 turns that off")
	cfg.logging.BindFlags(flags)
	if err := flags.Parse(args); err != nil {
		return config{}, err
	}
	cfg.solves.ImagePullPolicy = corev1.PullPolicy(*pullPolicy)
	cfg.solves.ImagePullSecrets = strings.FieldsFunc(*pullSecrets, func(r rune) bool { return r == ',' || r == ' ' })
	// The variable is not the flag's default, which --help would print.
	cfg.solves.Proxy = strings.TrimSpace(cmp.Or(*proxy, os.Getenv("ATOLL_PROXY")))

	switch {
	case flags.NArg() > 0:
		return config{}, fmt.Errorf("unexpected argument %q; give a value as --flag=value", flags.Arg(0))
	case cfg.solves.Image == "":
		return config{}, errors.New("set --image or ATOLL_IMAGE to the image that the solves' pods run")
	case !slices.Contains([]corev1.PullPolicy{corev1.PullAlways, corev1.PullIfNotPresent, corev1.PullNever}, cfg.solves.ImagePullPolicy):
		return config{}, fmt.Errorf("--image-pull-policy is %q; use Always, IfNotPresent or Never", *pullPolicy)
	case cfg.solves.Mirror != "" && !isWebAddress(cfg.solves.Mirror):
		return config{}, fmt.Errorf("--tsplib-mirror is %q; give an http or https address, or nothing", cfg.solves.Mirror)
	}
	err := checkProxy(cfg.solves.Proxy, cfg.solves.NoProxy)
	if err == nil && *caFile != "" {
		cfg.solves.CABundle, err = readCABundle(*caFile)
	}
	return cfg, err
}

func isWebAddress(text string) bool {
	address, err := url.Parse(text)
	return err == nil && (address.Scheme == "http" || address.Scheme == "https") && address.Hostname() != ""
}
