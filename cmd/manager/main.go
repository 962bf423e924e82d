// Command manager is Atoll's operator. It runs the controllers of TSPSolve and
// TSPBenchmark, inside a cluster or outside it.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"net/http"
	"os"
	"time"

	"k8s.io/apimachinery/pkg/runtime"
	clientgoscheme "k8s.io/client-go/kubernetes/scheme"
	"k8s.io/klog/v2"
	ctrl "sigs.k8s.io/controller-runtime"
	"sigs.k8s.io/controller-runtime/pkg/healthz"
	"sigs.k8s.io/controller-runtime/pkg/log/zap"
	"sigs.k8s.io/controller-runtime/pkg/metrics/filters"
	metricsserver "sigs.k8s.io/controller-runtime/pkg/metrics/server"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/controllers/tspbenchmark"
	"github.com/atoll-tsp/atoll/controllers/tspsolve"
	"github.com/atoll-tsp/atoll/internal/command/version"
)

func main() {
	cfg, err := parseFlags(flag.CommandLine, os.Args[1:])
	if err != nil {
		fmt.Fprintln(os.Stderr, "manager:", err)
		os.Exit(2)
	}
	log := zap.New(zap.UseFlagOptions(&cfg.logging))
	ctrl.SetLogger(log)
	klog.SetLogger(log)
	log.Info("Starting", "version", version.String(), "image", cfg.solves.Image)
	if err := run(ctrl.SetupSignalHandler(), cfg); err != nil {
		log.Error(err, "Stopping")
		os.Exit(1)
	}
}

func run(ctx context.Context, cfg config) error {
	scheme := runtime.NewScheme()
	if err := errors.Join(clientgoscheme.AddToScheme(scheme), v1alpha1.AddToScheme(scheme)); err != nil {
		return err
	}
	cluster, err := ctrl.GetConfig()
	if err != nil {
		return err
	}
	if err := checkServer(cluster); err != nil {
		return err
	}
	mgr, err := ctrl.NewManager(cluster, ctrl.Options{
		Scheme:                  scheme,
		Cache:                   tspsolve.CacheOptions(cfg.namespace),
		HealthProbeBindAddress:  cfg.probeAddress,
		LeaderElection:          cfg.leaderElect,
		LeaderElectionID:        "atoll-manager",
		LeaderElectionNamespace: cfg.leaseNamespace,
		// Safe because the process ends as soon as the manager does.
		LeaderElectionReleaseOnCancel: true,
		Metrics: metricsserver.Options{
			BindAddress:    cfg.metricsAddress,
			CertDir:        cfg.metricsCertDir,
			SecureServing:  true,
			FilterProvider: filters.WithAuthenticationAndAuthorization,
		},
	})
	if err != nil {
		return err
	}
	err = errors.Join(
		tspsolve.Setup(ctx, mgr, cfg.solves),
		tspbenchmark.Setup(mgr),
		mgr.AddHealthzCheck("ping", healthz.Ping),
		mgr.AddReadyzCheck("cache", cacheSynced(mgr)),
	)
	if err != nil {
		return err
	}
	return mgr.Start(ctx)
}

// cacheSynced holds a rolling update back until the new replica could take over.
func cacheSynced(mgr ctrl.Manager) healthz.Checker {
	return func(request *http.Request) error {
		ctx, cancel := context.WithTimeout(request.Context(), time.Second)
		defer cancel()
		if !mgr.GetCache().WaitForCacheSync(ctx) {
			return errors.New("the cache is still filling")
		}
		return nil
	}
}
