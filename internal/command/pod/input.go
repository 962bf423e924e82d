package pod

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/controllers/record"
	"github.com/atoll-tsp/atoll/controllers/settings"
	"github.com/atoll-tsp/atoll/solver"
	"github.com/atoll-tsp/atoll/solver/catalog"
	"github.com/atoll-tsp/atoll/solver/memory"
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

// The pause before a source that is unavailable is tried again doubles from the
// first of these to the second, unless its server asks for more.
const minFetchPause, maxFetchPause = time.Second, 30 * time.Second

// awaitProblem loads the instance, for as long as only passing failures prevent that.
func (r *runner) awaitProblem(ctx context.Context) (*catalog.Problem, error) {
	for wait := minFetchPause; ; wait = min(2*wait, maxFetchPause) {
		problem, err := r.load(ctx)
		if err == nil {
			return problem, nil
		}
		if !errors.Is(err, catalog.ErrUnavailable) {
			return nil, inputError{err}
		}
		next := wait
		var busy interface{ RetryAfter() time.Duration }
		if errors.As(err, &busy) {
			next = max(next, busy.RetryAfter())
		}
		r.log.Info("Cannot fetch the instance; trying on", "cause", err.Error(), "after", next)
		if err := r.checkpoints.save(ctx, r.unchanged(func(s *record.Summary) { s.Unavailable = clipped(err) })); err != nil {
			return nil, err
		}
		if err := pause(ctx, next); err != nil {
			return nil, err
		}
	}
}

// load prefers the record's copy of the instance, so that a solve under way
// depends no more on its source. Without one, the source must not have changed.
func (r *runner) load(ctx context.Context) (*catalog.Problem, error) {
	stored := r.stored
	if stored.HasTour && stored.Cities != nil {
		in, err := tsp.New(*stored.Cities)
		problem := &catalog.Problem{Instance: in, Fingerprint: stored.Instance.Fingerprint}
		if o := stored.KnownOptimum(); o != nil {
			problem.Optimum = &catalog.Optimum{Length: o.Length, Proven: o.Basis != solver.BasisBestKnown}
		}
		return problem, err
	}
	source, err := settings.Source(r.secret.spec, filesIn(r.mounts.instance))
	if err != nil {
		return nil, err
	}
	loader := r.secret.loader
	loader.Dir, loader.Mirror, loader.NoURL = os.Getenv("TSPLIB_DIR"), r.flags.Mirror, !r.flags.AllowURL
	problem, err := loader.Load(ctx, source)
	if err == nil && stored.HasTour && problem.Fingerprint != stored.Instance.Fingerprint {
		return nil, errors.New("the instance has changed since the solve began; edit spec.seed or create the solve again to start a new run")
	}
	return problem, err
}

// configure returns the solver's settings, and prepares the parts of the record that never change.
func (r *runner) configure(problem *catalog.Problem) (solver.Config, error) {
	in, spec := problem.Instance, r.secret.spec
	cfg, err := settings.Config(spec, problem, filesIn(r.mounts.initialTour))
	if err != nil {
		return cfg, inputError{err}
	}
	cfg.Logger = r.log
	if cfg.Memory != nil {
		cfg.Memory.Store = recordedMemory{Store: memory.Dir(r.mounts.memory), saved: &r.memoryCase, room: record.CaseRoom(in.Size())}
	}
	r.summary = record.Summary{
		Instance:     record.Instance{Name: in.Name, Cities: in.Size(), Decimals: in.Decimals, Fingerprint: problem.Fingerprint},
		IslandBytes:  islandBytes(in, cfg),
		OptimumGiven: spec.Instance.Optimum != nil,
	}
	if known := problem.Optimum; known != nil && r.summary.OptimumGiven {
		r.summary.CatalogOptimum = &solver.Optimum{Length: known.Length, Basis: solver.BasisBestKnown}
		if known.Proven {
			r.summary.CatalogOptimum.Basis = solver.BasisOptimum
		}
	}
	r.stored.Instance = r.summary.Instance // for a failure to show
	r.cities, err = record.PackCities(in.Definition)
	return cfg, err
}
