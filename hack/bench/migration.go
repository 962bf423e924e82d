package main

import (
	"cmp"
	"fmt"
	"strconv"
)

// A duel is the same islands with the default migration and with none.
type duel struct {
	in            *instance
	islands       int
	with, without sample
}

// won reports whether migration gave the shorter tour, or the optimum sooner.
func (d duel) won() bool {
	return cmp.Or(
		cmp.Compare(d.with.median(d.in.gap), d.without.median(d.in.gap)),
		cmp.Compare(d.with.median(result.toTarget), d.without.median(result.toTarget)),
	) < 0
}

func (d duel) show(runs sample) string {
	if took := runs.median(result.toTarget); took != never {
		return "0 in " + seconds(took) + " s"
	}
	return percent(runs.median(d.in.gap))
}

// migration puts all of a run's islands on one core, which makes the limit their total CPU time.
func migration(b *bench, instances []*instance) (s section, _ error) {
	limit := b.limit / 3
	var tasks []func(lane)
	var duels []duel
	for _, in := range bySize(instances) {
		for _, islands := range []int{8, 32} {
			d := duel{in, islands, make(sample, b.fewSeeds), make(sample, b.fewSeeds)}
			j := b.toOptimum(atoll, in).lasting(limit).with("--islands", strconv.Itoa(islands))
			tasks = append(append(tasks, sampling(j, 1, d.with)...), sampling(j.with("--topology", "None"), 1, d.without)...)
			duels = append(duels, d)
		}
	}
	b.sideBySide(tasks)

	var rows [][]string
	var lost []string
	for _, d := range duels {
		rows = append(rows, []string{d.in.name, strconv.Itoa(d.islands), d.show(d.with), d.show(d.without)})
		if !d.won() {
			lost = append(lost, fmt.Sprintf("%s with %d", d.in.name, d.islands))
		}
	}
	s.table(fmt.Sprintf("Percent above the optimum after %.0f s of CPU in all, %s:", limit.Seconds(), ofSeeds(b.fewSeeds)),
		[]string{"instance", "islands", "with migration", "`topology: None`"}, rows)
	s.judge(len(lost) == 0, "8 and 32 islands do better with migration than without, at equal total CPU", score(len(duels), lost))
	return s, nil
}
