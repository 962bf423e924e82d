package main

import (
	"errors"
	"fmt"
	"math"
	"strconv"
)

// wallTime takes a large instance for many islands, and a smaller one to check the simulation on.
func wallTime(b *bench, instances []*instance) (s section, _ error) {
	if len(instances) != 2 {
		return s, errors.New("this part takes two instances: one for 256 islands, and a smaller one for two")
	}
	if err := b.needTwoCores(); err != nil {
		return s, err
	}
	s.addPrediction(b, instances[1])

	const islands = 256
	in := instances[0]
	cases := []struct {
		name string
		cluster
		least float64
	}{
		{"no faults", cluster{islands: islands}, 150},
		{"a quarter at half speed, a tenth dying", cluster{islands, islands / 4, int(math.Round(islands / 10.0))}, 110},
	}
	runs := make([]result, len(cases))
	var tasks []func(lane)
	for i, c := range cases {
		tasks = append(tasks, func(l lane) { runs[i] = l.simulate(b.toOptimum(atoll, in).lasting(b.limit/15), c.cluster) })
	}
	b.sideBySide(tasks)
	one := b.alone(1).alongside(in, runs...)

	var rows [][]string
	for i, c := range cases {
		took, over := matched(one, runs[i].Length)
		gain := took / runs[i].Time.Seconds()
		rows = append(rows, []string{c.name, seconds(runs[i].Time.Seconds()), percent(in.gap(runs[i])), over + figure(took, 0, "-"), over + figure(gain, 0, "-")})
		s.judge(gain >= c.least, fmt.Sprintf("%d simulated islands at least %g times as fast as one, with %s", islands, c.least, c.name), over+figure(gain, 0, "-"))
	}
	s.table(fmt.Sprintf("**A simulation**: %d islands on %s, one seed:", islands, in.name),
		[]string{"islands", "seconds", "gap, %", "one island's seconds to that gap", "speed-up"}, rows)
	return s, nil
}

func (s *section) addPrediction(b *bench, in *instance) {
	const gap, mostError = 0.25, 0.15
	j := b.unhurried(in).until(in.within(gap))
	var measured, predicted [2]float64
	var tasks []func(lane)
	for i := range measured {
		measured[i] = b.alone(2).run(j.seeded(i+1).with("--islands", "2", "--threads", "1")).toTarget()
		tasks = append(tasks, func(l lane) { predicted[i] = l.simulate(j.seeded(i+1), cluster{islands: 2}).toTarget() })
	}
	b.sideBySide(tasks)
	var rows [][]string
	var worst float64
	for i := range measured {
		off := predicted[i]/measured[i] - 1
		worst = max(worst, math.Abs(off))
		rows = append(rows, []string{strconv.Itoa(i + 1), seconds(measured[i]), seconds(predicted[i]), figure(100*off, 0, "-")})
	}
	s.table(fmt.Sprintf("Wall seconds for two islands to come within %g%% on %s:", gap, in.name), []string{"seed", "real", "simulated", "error, %"}, rows)
	s.judge(worst <= mostError, fmt.Sprintf("The simulation predicts a real run of two islands within %g%%", 100*mostError), figure(100*worst, 0, "-")+"%")
}
