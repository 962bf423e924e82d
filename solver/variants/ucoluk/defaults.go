package ucoluk

import "github.com/atoll-tsp/atoll/solver/evolve"

// WithDefaults returns the variant with its defaults filled in, which are the same for any number of islands.
func (s Inversion) WithDefaults(int) evolve.Variant { return s.withDefaults() }

// WithDefaults returns the variant with its defaults filled in, which are the same for any number of islands.
func (s PMX) WithDefaults(int) evolve.Variant { return PMX(Inversion(s).withDefaults()) }
