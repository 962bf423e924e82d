package pod

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/controllers/record"
	"github.com/atoll-tsp/atoll/controllers/settings"
	"github.com/atoll-tsp/atoll/solver"
	"github.com/atoll-tsp/atoll/solver/catalog"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

// inputError is a fault of the solve's input, which a new pod would meet again.
type inputError struct{ error }

// mounts are the folders that hold a coordinator's input.
type mounts struct{ instance, initialTour, memory string }

var podMounts = mounts{record.InstanceDir, record.InitialTourDir, record.MemoryDir}

// filesIn reads the keys of the ConfigMap that is mounted at dir.
func filesIn(dir string) settings.Files {
	return func(ref v1alpha1.ConfigMapKey) ([]byte, error) {
		data, err := os.ReadFile(filepath.Join(dir, filepath.Base(ref.Key)))
		if errors.Is(err, fs.ErrNotExist) {
			err = fmt.Errorf("ConfigMap %s has no key %q", ref.Name, ref.Key)
		}
		return data, err
	}
}

func (p coordinatorPod) prepare(ctx context.Context, stored record.Record) (*catalog.Problem, solver.Config, error) {
	problem, err := p.load(ctx, stored)
	if err != nil {
		return nil, solver.Config{}, err
	}
	cfg, err := settings.Config(p.secret.spec, problem, filesIn(p.mounts.initialTour))
	cfg.Logger = p.log
	return problem, cfg, err
}

// load prefers the record's copy of the instance, so that a solve under way
// depends no more on its source. Without one, the source must not have changed.
func (p coordinatorPod) load(ctx context.Context, stored record.Record) (*catalog.Problem, error) {
	if stored.HasTour && stored.Cities != nil {
		in, err := tsp.New(*stored.Cities)
		problem := &catalog.Problem{Instance: in, Fingerprint: stored.Instance.Fingerprint}
		if o := stored.Optimum; o != nil {
			problem.Optimum = &catalog.Optimum{Length: o.Length, Proven: o.Basis != solver.BasisBestKnown}
		}
		return problem, err
	}
	source, err := settings.Source(p.secret.spec, filesIn(p.mounts.instance))
	if err != nil {
		return nil, err
	}
	loader := catalog.Loader{Dir: os.Getenv("TSPLIB_DIR"), Mirror: p.flags.Mirror, NoURL: !p.flags.AllowURL, Guarded: true}
	problem, err := loader.Load(ctx, source)
	if err == nil && stored.HasTour && problem.Fingerprint != stored.Instance.Fingerprint {
		return nil, errors.New("the instance has changed since the solve began; edit the spec or create the solve again to start a new run")
	}
	return problem, err
}
