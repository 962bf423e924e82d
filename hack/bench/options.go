package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// options is the command line, with its defaults filled in.
type options struct {
	parts    []part
	binaries map[*solver]string
	// dirs are the folders that hold instances.
	dirs []string
	// doc is the page to write, or empty.
	doc     string
	journal string
	// limit is the time for an ordinary run. Other runs take multiples of it.
	limit time.Duration
	// seeds is for times to a length, and fewSeeds for all else. Both are odd.
	seeds, fewSeeds int
	everyRun        bool
}

func parseOptions(args []string) (options, error) {
	var o options
	flags := flag.NewFlagSet("bench", flag.ExitOnError)
	paths := map[*solver]*string{atoll: flags.String(atoll.flag, "bin/atoll", "the `PATH` of Atoll")}
	for _, peer := range peers {
		paths[peer] = flags.String(peer.flag, "", "the `PATH` of "+peer.name+", which is otherwise left out")
	}
	names := flags.String("parts", "", "run only these `NAMES`, apart by commas: "+strings.Join(partNames(), ", "))
	quick := flags.Bool("quick", false, "take under five minutes, with fewer instances, fewer seeds and a limit of 10s")
	instances := flags.String("instances", "", "give each part these `NAMES`, apart by commas, in place of its own")
	flags.IntVar(&o.seeds, "seeds", 0, "use an odd number `N` of seeds (default 5), and at most 3 for all but times to a length")
	flags.DurationVar(&o.limit, "limit", 0, "the `TIME` for an ordinary run, which scales all others (default 1m)")
	flags.BoolVar(&o.everyRun, "every-run", false, "skip no run and cut none short")
	dirs := flags.String("tsplib-dir", os.Getenv("TSPLIB_DIR"), "find instances in `DIRS`, apart by colons, and their subfolders (default $TSPLIB_DIR)")
	flags.StringVar(&o.journal, "journal", "", "keep each run in `FILE`, and repeat none that the same binary has there")
	flags.StringVar(&o.doc, "doc", "", "write the tables into `PAGE` (default docs/benchmarks.md; none with -quick, -instances, -seeds or -limit)")
	_ = flags.Parse(args) // It exits on an error.

	o.dirs = filepath.SplitList(*dirs)
	if !*quick && *instances == "" && o.seeds == 0 && o.limit == 0 {
		o.doc = cmp.Or(o.doc, "docs/benchmarks.md")
	}
	if *quick {
		o.seeds, o.fewSeeds, o.limit = cmp.Or(o.seeds, 3), 1, cmp.Or(o.limit, 10*time.Second)
	}
	o.seeds, o.limit = cmp.Or(o.seeds, 5), cmp.Or(o.limit, time.Minute)
	o.fewSeeds = cmp.Or(o.fewSeeds, min(o.seeds, 3))
	o.binaries = map[*solver]string{}
	for s, path := range paths {
		if *path != "" || s == atoll {
			o.binaries[s] = *path
		}
	}

	var err error
	switch {
	case flags.NArg() > 0:
		err = fmt.Errorf("unexpected argument %q; parts are chosen with -parts", flags.Arg(0))
	case o.seeds < 0 || o.seeds%2 == 0:
		err = fmt.Errorf("-seeds %d is not a positive odd number, which a median needs", o.seeds)
	case o.limit < time.Second:
		err = fmt.Errorf("-limit %s is less than a second", o.limit)
	case len(o.dirs) == 0:
		err = errors.New("set TSPLIB_DIR to the folder of instances; docs/benchmarks.md lists them")
	default:
		o.parts, err = chooseParts(list(*names), list(*instances), *quick)
	}
	return o, err
}

func chooseParts(names, instances []string, quick bool) ([]part, error) {
	for _, name := range names {
		if !slices.Contains(partNames(), name) {
			return nil, fmt.Errorf("there is no part %q; use %s", name, strings.Join(partNames(), ", "))
		}
	}
	var chosen []part
	for _, p := range parts {
		if len(names) > 0 && !slices.Contains(names, p.name) || len(names) == 0 && quick && p.quick == nil {
			continue
		}
		if len(instances) > 0 {
			p.instances = instances
		} else if quick && p.quick != nil {
			p.instances = p.quick
		}
		chosen = append(chosen, p)
	}
	return chosen, nil
}

func partNames() (names []string) {
	for _, p := range parts {
		names = append(names, p.name)
	}
	return names
}

func list(commas string) []string { return strings.Fields(strings.ReplaceAll(commas, ",", " ")) }
