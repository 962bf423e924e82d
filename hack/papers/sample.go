package main

import (
	"fmt"
	"math"
	"slices"

	"github.com/atoll-tsp/atoll/internal/base/phrase"
)

// sample holds one figure from each of several runs.
type sample []float64

func sampleOf[T any](outcomes []T, figure func(T) float64) sample {
	s := make(sample, len(outcomes))
	for i, outcome := range outcomes {
		s[i] = figure(outcome)
	}
	return s
}

func (s sample) mean() float64 {
	var sum float64
	for _, v := range s {
		sum += v
	}
	return sum / float64(len(s))
}

// deviation is the sample standard deviation, and zero for a single run.
func (s sample) deviation() float64 {
	mean := s.mean()
	squares := sampleOf(s, func(v float64) float64 { return (v - mean) * (v - mean) })
	return math.Sqrt(squares.mean() * float64(len(s)) / float64(max(1, len(s)-1)))
}

func (s sample) median() float64 {
	sorted := slices.Sorted(slices.Values(s))
	return (sorted[(len(s)-1)/2] + sorted[len(s)/2]) / 2
}

// atMost counts the figures up to a limit.
func (s sample) atMost(limit float64) (count int) {
	for _, v := range s {
		if v <= limit {
			count++
		}
	}
	return count
}

func (s sample) spread(decimals int) string { return spread{s.mean(), s.deviation()}.text(decimals) }

// spread is a mean with its standard deviation.
type spread struct{ mean, deviation float64 }

func (s spread) text(decimals int) string {
	return fmt.Sprintf("%s (%s)", number(s.mean, decimals), number(s.deviation, decimals))
}

// number writes a figure that is not negative, with its thousands apart.
func number(v float64, decimals int) string {
	return phrase.Grouped(fmt.Sprintf("%.*f", decimals, v))
}

func percentOf(length, optimum int64) float64 { return 100 * float64(length) / float64(optimum) }

func outOf(count, all int) string { return fmt.Sprintf("%d of %d", count, all) }

func yesOrNo(holds bool) string {
	if holds {
		return "yes"
	}
	return "**no**"
}
