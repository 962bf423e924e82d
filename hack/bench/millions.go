package main

import (
	"fmt"
	"math"
	"time"
)

// million gives the peers as much CPU time as Atoll took on two cores.
func million(b *bench, instances []*instance) (s section, _ error) {
	const mostGap = 0.12
	if err := b.needTwoCores(); err != nil {
		return s, err
	}
	limit, rivals := 5*b.limit, b.given(lkh3, linkern)
	var rows [][]string
	for _, in := range instances {
		own := b.alone(2).run(b.toOptimum(atoll, in).until(in.within(mostGap)).lasting(limit))
		runs := make([]result, len(rivals))
		var tasks []func(lane)
		for i, rival := range rivals {
			tasks = append(tasks, func(l lane) { runs[i] = l.run(b.toOptimum(rival, in).lasting(own.CPU.Round(time.Second))) })
		}
		b.sideBySide(tasks)
		for i, name := range names(append([]*solver{atoll}, rivals...)) {
			r := append([]result{own}, runs...)[i]
			rows = append(rows, []string{in.name, name, figure(r.Wall.Seconds(), 0, ""), figure(r.CPU.Seconds(), 0, ""), percent(in.gap(r)), megabytes(r.peak())})
		}
		s.judge(own.Reached, fmt.Sprintf("%s within %g%% in %.0f s on two cores", in.name, mostGap, limit.Seconds()),
			fmt.Sprintf("%s%% after %.0f s", percent(in.gap(own)), own.Wall.Seconds()))
	}
	s.table("One seed:", []string{"instance", "solver", "wall seconds", "CPU seconds", "gap, %", "peak MB"}, rows)
	return s, nil
}

func tenMillion(b *bench, _ []*instance) (s section, _ error) {
	const cities, mostGap, mostBytes, mostGrowth = 10_000_000, 0.6, 6 << 30, 13
	if err := b.needTwoCores(); err != nil {
		return s, err
	}
	few, many := uniform.generate(cities/10), uniform.generate(cities)
	for _, in := range []*instance{few, many} {
		in.optimum = int64(0.7125 * math.Sqrt(float64(len(in.points))) * squareSide)
	}
	if err := b.store(few, many); err != nil {
		return s, err
	}
	limit := 10 * b.limit
	var rows [][]string
	run := func(in *instance, goal string, target int64) result {
		r := b.alone(2).run(b.toOptimum(atoll, in).until(target).lasting(limit))
		rows = append(rows, []string{in.name, goal, figure(r.toTarget(), 1, "miss"), percent(in.gap(r)), megabytes(r.peak())})
		return r
	}
	small, large := run(few, "the first tour", anyTour), run(many, "the first tour", anyTour)
	full := run(many, fmt.Sprintf("%g%%", mostGap), many.within(mostGap))
	s.table("Atoll on two cores, one seed:", []string{"instance", "until", "wall seconds", "% above 0.7125 √(cities × area)", "peak MB"}, rows)
	s.judge(full.Reached && full.peak() <= mostBytes, fmt.Sprintf("Ten million cities within %g%% in %.0f s and 6 GiB", mostGap, limit.Seconds()),
		fmt.Sprintf("%s%% after %.0f s, in %s MB", percent(many.gap(full)), full.Wall.Seconds(), megabytes(full.peak())))
	timeGrowth, peakGrowth := large.toTarget()/small.toTarget(), large.peak()/small.peak()
	s.judge(max(timeGrowth, peakGrowth) <= mostGrowth, fmt.Sprintf("From one to ten million, set-up grows at most %d times", mostGrowth),
		fmt.Sprintf("%s for time, and %s for memory", figure(timeGrowth, 1, "a miss"), figure(peakGrowth, 1, "a miss")))
	return s, nil
}
