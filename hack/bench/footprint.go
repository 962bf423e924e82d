package main

import (
	"fmt"
	"math"
	"slices"
)

// anyTour is a target that the first tour meets.
const anyTour = 1 << 50

// hugeCities is the size at which the first tour and an island's memory have targets.
const hugeCities = 100_000

func setup(b *bench, instances []*instance) (s section, _ error) {
	random := uniform.generate(hugeCities)
	// The optimum of uniform points nears this from above, so the target errs on the strict side.
	random.optimum = int64(0.7124 * math.Sqrt(hugeCities) * squareSide)
	if err := b.store(random); err != nil {
		return s, err
	}
	s.addFirstTours(b, append(slices.Clone(instances), random))
	err := s.addGrowth(b)
	return s, err
}

func (s *section) addFirstTours(b *bench, instances []*instance) {
	const mostGap, mostSeconds = 10, 2
	var tasks []func(lane)
	samples := make([]sample, len(instances))
	for i, in := range instances {
		samples[i] = make(sample, b.fewSeeds)
		tasks = append(tasks, sampling(b.toOptimum(atoll, in).until(in.within(mostGap)), 1, samples[i])...)
	}
	b.sideBySide(tasks)

	var rows [][]string
	var slowest float64
	for i, in := range instances {
		took := samples[i].median(result.toTarget)
		slowest = max(slowest, took)
		rows = append(rows, []string{in.name, seconds(took), percent(samples[i].median(in.gap))})
	}
	s.table(fmt.Sprintf("The first tour within %d%%, %s:", mostGap, ofSeeds(b.fewSeeds)), []string{"instance", "CPU seconds", "its gap, %"}, rows)
	s.judge(slowest <= mostSeconds, fmt.Sprintf("A tour within %d%% for 100,000 cities in %d s", mostGap, mostSeconds),
		figure(slowest, 2, fmt.Sprintf("over %.0f", b.limit.Seconds()))+" s")
}

func (s *section) addGrowth(b *bench) error {
	const (
		mostGrowth  = 16  // Ten to the power 1.2.
		mostSeconds = 1.5 // for each hugeCities
	)
	var tasks []func(lane)
	samples := make([][2]sample, len(shapes))
	for size, cities := range []int{200_000, 20_000} {
		for i, shape := range shapes {
			in := shape.generate(cities)
			if err := b.store(in); err != nil {
				return err
			}
			samples[i][size] = make(sample, b.fewSeeds)
			tasks = append(tasks, sampling(b.toOptimum(atoll, in).until(anyTour), 1, samples[i][size])...)
		}
	}
	b.sideBySide(tasks)

	var rows [][]string
	var timeGrowth, peakGrowth, slowest float64
	for i, shape := range shapes {
		many, few := samples[i][0], samples[i][1]
		timeFew, timeMany := few.median(result.toTarget), many.median(result.toTarget)
		peakFew, peakMany := few.median(result.peak), many.median(result.peak)
		timeGrowth, peakGrowth = max(timeGrowth, timeMany/timeFew), max(peakGrowth, peakMany/peakFew)
		slowest = max(slowest, timeMany/2)
		rows = append(rows, []string{
			shape.name, seconds(timeFew), seconds(timeMany), ratio(timeMany / timeFew),
			megabytes(peakFew), megabytes(peakMany), ratio(peakMany / peakFew),
		})
	}
	s.table(fmt.Sprintf("From the start of the process to its first tour, %s:", ofSeeds(b.fewSeeds)),
		[]string{"points", "CPU s, 20,000", "CPU s, 200,000", "growth", "MB, 20,000", "MB, 200,000", "growth"}, rows)
	s.judge(max(timeGrowth, peakGrowth) <= mostGrowth,
		fmt.Sprintf("Set-up grows about linearly, at most %d times for ten times the cities", mostGrowth),
		fmt.Sprintf("%s for time, and %s for memory", figure(timeGrowth, 1, "a miss"), figure(peakGrowth, 1, "a miss")))
	s.judge(slowest <= mostSeconds, fmt.Sprintf("A first tour in %g s for each 100,000 cities of any shape", mostSeconds), seconds(slowest)+" s")
	return nil
}

// memory does the jobs that optimum and large do with their first seed, so after those it takes no time.
func memory(b *bench, instances []*instance) (s section, _ error) {
	const mostShare, mostBytes = 1.0 / 3, 1 << 30
	tasks, contests := b.contests(instances, []*solver{gaEAX})
	b.sideBySide(tasks)

	var rows [][]string
	var share, hugePeak float64
	for _, in := range bySize(instances) {
		peak := contests[in][atoll].median(result.peak)
		row := []string{in.name, megabytes(peak), "not run", "-"}
		if runs := contests[in][gaEAX]; runs != nil {
			theirs := runs.median(result.peak)
			share, row[2], row[3] = max(share, peak/theirs), megabytes(theirs), ratio(peak/theirs)
		}
		if len(in.points) >= hugeCities {
			hugePeak = max(hugePeak, peak)
		}
		rows = append(rows, row)
	}
	s.table(fmt.Sprintf("Peak resident MB in a run to the optimum or to %.0f s:", b.limit.Seconds()),
		[]string{"instance", "Atoll", "GA-EAX", "Atoll ÷ GA-EAX"}, rows)
	if target := "Peak memory at most a third of GA-EAX's from 4,000 cities up"; s.canJudge(b, target, gaEAX) && share != 0 {
		s.judge(share <= mostShare, target, "at most "+ratio(share))
	}
	if hugePeak != 0 {
		s.judge(hugePeak < mostBytes, "An island under 1 GiB at 100,000 cities", megabytes(hugePeak)+" MB")
	}
	return s, nil
}
