package main

import (
	"context"
	"fmt"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"time"

	"github.com/atoll-tsp/atoll/solver/coordinator"
	"github.com/atoll-tsp/atoll/solver/tsp"
)

const projectedIslands = 256

// migrantCost is the time that the coordinator takes to pass on a tour of so many cities.
type migrantCost struct {
	cities int
	cost   time.Duration
}

// addProjection assumes that more islands, each with the CPU time that one had
// in a duel, do no worse, and that an overloaded coordinator slows them in proportion.
func (s *section) addProjection(ctx context.Context, duels []duel) error {
	output, err := exec.CommandContext(ctx, "go", "test", "-vet=off", "-run", "^$", "-bench", "Migrant//link=tls", "-cpu", "1",
		"github.com/atoll-tsp/atoll/internal/wire/transport").CombinedOutput()
	costs := parseMigrantCosts(string(output))
	if err != nil || len(costs) == 0 {
		return fmt.Errorf("go test gave no figures: %s", output)
	}
	var rows [][]string
	loads := make([]float64, len(costs))
	for i, c := range costs {
		rate, err := toursPerSecond(ctx, c.cities)
		if err != nil {
			return err
		}
		loads[i] = rate * c.cost.Seconds()
		rows = append(rows, []string{strconv.Itoa(c.cities), figure(c.cost.Seconds()*1e3, 3, ""), figure(rate, 0, ""), ratio(loads[i])})
	}
	s.table(fmt.Sprintf("**A projection, not a measurement**: the coordinator of %d islands. Only the cost per migrant is measured.", projectedIslands),
		[]string{"cities", "ms per migrant", "tours a second", "cores that it needs"}, rows)

	rows = nil
	for _, d := range duels {
		if d.with.median(d.in.gap) == never {
			continue
		}
		each := d.with.median(func(r result) float64 { return r.CPU.Seconds() }) / float64(d.islands)
		rows = append(rows, []string{
			d.in.name, percent(d.with.median(d.in.gap)), strconv.Itoa(d.islands), seconds(each), seconds(each * max(1, slices.Max(loads))),
		})
	}
	s.table(fmt.Sprintf("**A projection, not a measurement**: the time for %d islands, each on its own core, to reach the gaps above.", projectedIslands),
		[]string{"instance", "gap, %", "islands measured", "their CPU seconds each", "projected wall seconds"}, rows)
	return nil
}

var migrantLine = regexp.MustCompile(`cities=(\d+)/link=tls\S*\s+\d+\s+([\d.]+) ns/op`)

func parseMigrantCosts(output string) (costs []migrantCost) {
	for _, match := range migrantLine.FindAllStringSubmatch(output, -1) {
		cities, _ := strconv.Atoi(match[1])
		cost, _ := time.ParseDuration(match[2] + "ns")
		costs = append(costs, migrantCost{cities, cost})
	}
	return costs
}

// toursPerSecond asks a coordinator how often its islands may send emigrants and best tours, by default.
func toursPerSecond(ctx context.Context, cities int) (float64, error) {
	in, err := tsp.New(tsp.Definition{Metric: tsp.Euclidean2D, Points: make([]tsp.Point, cities)})
	if err != nil {
		return 0, err
	}
	c, err := coordinator.New(in, coordinator.Config{Islands: projectedIslands})
	if err != nil {
		return 0, err
	}
	task, err := c.Join(ctx, 0)
	return projectedIslands * (float64(task.Migrants)/task.Interval.Seconds() + 1/task.Spacing.Seconds()), err
}
