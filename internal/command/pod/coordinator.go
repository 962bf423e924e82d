package pod

import (
	"context"
	"errors"
	"fmt"
	"net"
	"strconv"

	"github.com/go-logr/logr"
	"github.com/spf13/cobra"
	"k8s.io/client-go/rest"

	"github.com/atoll-tsp/atoll/controllers/record"
)

// CoordinatorCommand returns `atoll coordinator`.
func CoordinatorCommand() *cobra.Command {
	var flags record.Coordinator
	cmd := newCommand("coordinator", "Run the coordinator of a TSPSolve, in its pod", func(ctx context.Context, log logr.Logger) error {
		config, err := rest.InClusterConfig()
		if err != nil {
			return unusable(fmt.Errorf("this command runs in a pod that the operator starts: %w", err))
		}
		api, err := newRESTConfigMap(config, flags.Namespace, flags.Record)
		if err != nil {
			return unusable(err)
		}
		s, err := readSecret(record.SecretDir)
		if err != nil {
			return err
		}
		listener, err := new(net.ListenConfig).Listen(ctx, "tcp", ":"+strconv.Itoa(record.Port))
		if err != nil {
			return err
		}
		return coordinatorPod{flags: flags, secret: s, mounts: podMounts, api: api, listener: listener, log: log}.run(ctx)
	})
	set := cmd.Flags()
	set.StringVar(&flags.Namespace, "namespace", "", "the record's namespace")
	set.StringVar(&flags.Record, "record", "", "the name of the record's ConfigMap")
	set.StringVar(&flags.Run, "run", "", "the run that this pod belongs to")
	set.IntVar(&flags.Attempt, "attempt", 0, "the attempt that this pod belongs to")
	set.StringVar(&flags.Mirror, "tsplib-mirror", "", "where to fetch TSPLIB instances from; empty for nowhere")
	set.BoolVar(&flags.AllowURL, "allow-url", false, "let the spec name an instance by URL")
	return cmd
}

// coordinatorPod is all that a coordinator's pod is given.
type coordinatorPod struct {
	flags    record.Coordinator
	secret   secret
	mounts   mounts
	api      configMap
	listener net.Listener
	log      logr.Logger
}

// run returns nil once the record holds the solve's ending, good or bad, or is
// no longer this pod's to write.
func (p coordinatorPod) run(ctx context.Context) error {
	defer func() { _ = p.listener.Close() }()
	s := &shift{pod: p, scribe: &scribe{api: p.api, run: p.flags.Run, attempt: p.flags.Attempt, log: p.log}}
	defer s.close(ctx)
	err := s.run(ctx)
	if errors.Is(err, errSuperseded) {
		p.log.Info("Nothing is left to do", "cause", err.Error())
		err = nil
	}
	s.over = err == nil
	return err
}
