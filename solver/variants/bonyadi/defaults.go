package bonyadi

import "github.com/atoll-tsp/atoll/solver/evolve"

// WithDefaults returns the variant with its defaults filled in, which are the same for any number of islands.
func (s Plain) WithDefaults(int) evolve.Variant { return s.withDefaults() }

// WithDefaults returns the variant with its defaults filled in, which are the same for any number of islands.
func (s FrogLeaping) WithDefaults(int) evolve.Variant { return s.withDefaults() }

// WithDefaults returns the variant with its defaults filled in, which are the same for any number of islands.
func (s Society) WithDefaults(int) evolve.Variant { return s.withDefaults() }
