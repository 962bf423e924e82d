package dao

import "github.com/atoll-tsp/atoll/solver/evolve"

// WithDefaults returns the variant with its defaults filled in, which are the same for any number of islands.
func (s Traditional) WithDefaults(int) evolve.Variant { return s.withDefaults() }

// WithDefaults returns the variant with its defaults filled in, which are the same for any number of islands.
func (s Window) WithDefaults(int) evolve.Variant {
	return Window{Traditional: s.withDefaults(), Length: s.length()}
}
