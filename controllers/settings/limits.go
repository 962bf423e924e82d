package settings

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
)

// maxUndivided is the most cities for anything that has each island hold whole tours.
const maxUndivided = 250_000

// checkSize names each setting that cannot be had with so many cities.
func checkSize(spec v1alpha1.TSPSolveSpec, cities int) error {
	var faults []error
	limit := func(applies bool, what, remedy string) {
		if applies && cities > maxUndivided {
			faults = append(faults, fmt.Errorf("%s takes up to %d cities, and the instance has %d; %s", what, maxUndivided, cities, remedy))
		}
	}
	variant := cmp.Or(spec.Algorithm.Variant, v1alpha1.VariantEAX)
	limit(variant != v1alpha1.VariantEAX, "spec.algorithm.variant: "+string(variant), "use EAX")
	limit(spec.Memory != nil, "spec.memory: a memory", "leave it out, or start from an initial tour")
	limit(spec.Migration.Topology == v1alpha1.TopologyNone && spec.Islands > 1, "spec.migration.topology: None with several islands", "leave it out, or use one island")
	return errors.Join(faults...)
}
