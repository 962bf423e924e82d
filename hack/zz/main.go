package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"runtime/pprof"
	"syscall"
	"time"

	"github.com/atoll-tsp/atoll/hack/internal/simulation"
	"github.com/atoll-tsp/atoll/solver"
	"github.com/atoll-tsp/atoll/solver/catalog"
	"golang.org/x/sys/unix"
)

func cpu() float64 {
	var r syscall.Rusage
	syscall.Getrusage(0, &r)
	return float64(r.Utime.Nano()+r.Stime.Nano()) / 1e9
}

var best = map[string]float64{"E100k.0": 225783795, "E1M.0": 713176566, "C31k.0": 59545390, "C100k.0": 104617752, "C316k.0": 186834550, "sra104815": 251342, "star10k": 276750, "hyg109399": 13750874}

func main() {
	n := flag.Int("n", 1, "")
	t := flag.Float64("t", 10, "")
	seed := flag.Uint64("s", 1, "")
	prof := flag.String("p", "", "")
	slow := flag.Int("slow", 0, "")
	flag.Parse()
	for _, name := range flag.Args() {
		src := catalog.Source{TSPLIB: name}
		if best[name] > 0 {
			src = catalog.Source{Path: "/work/shared/hard/" + name + ".tsp.gz"}
		}
		p, err := catalog.Loader{Dir: "/work/shared/instances"}.Load(context.Background(), src)
		if err != nil {
			panic(err)
		}
		opt := best[name]
		if opt == 0 {
			opt = float64(p.Optimum.Length)
		}
		if *prof != "" {
			f, _ := os.Create(*prof)
			pprof.StartCPUProfile(f)
			defer pprof.StopCPUProfile()
		}
		passes := ""
		r, err := simulation.Run(context.Background(), p.Instance, simulation.Config{Islands: *n, Seed: *seed, Slow: *slow, Dying: *slow * 2 / 5, Stop: solver.Stop{TimeLimit: time.Duration(*t*1e9) / time.Duration(*n)},
			CPU: func() time.Duration {
				var ts unix.Timespec
				unix.ClockGettime(unix.CLOCK_THREAD_CPUTIME_ID, &ts)
				return time.Duration(ts.Nano())
			}})
		if err != nil || p.Instance.Check(r.Tour) != nil || p.Instance.Length(r.Tour) != r.BestLength {
			panic(err)
		}
		fmt.Printf("%-10s%s END %.4f  (%.1f+%.2f, %.2fs)\n", name, passes, 100*(float64(r.BestLength)/opt-1), r.IslandCPU.Seconds(), r.CoordinatorCPU.Seconds(), r.TimeToBest.Seconds())
	}
}
