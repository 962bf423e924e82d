package louisli

import "github.com/atoll-tsp/atoll/solver/evolve"

// WithDefaults returns the variant with its defaults filled in, which are the same for
// any number of islands. PopulationSize is left as it is, since its default depends on the instance.
func (s GreedyCHC) WithDefaults(int) evolve.Variant {
	filled := s.withDefaults(0)
	filled.PopulationSize = s.PopulationSize
	return filled
}
