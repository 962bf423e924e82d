package braun

import "github.com/atoll-tsp/atoll/solver/evolve"

// WithDefaults returns the variant with its defaults for so many islands filled in.
func (s Insular) WithDefaults(islands int) evolve.Variant { return s.withDefaults(islands) }
