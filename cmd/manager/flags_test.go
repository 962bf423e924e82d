package main

import (
	"flag"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
)

func parse(args ...string) (config, error) {
	flags := flag.NewFlagSet("manager", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	return parseFlags(flags, args)
}

func TestTheAdminCanTurnEveryFetchOff(t *testing.T) {
	t.Setenv("ATOLL_IMAGE", "atoll:1")
	cfg, err := parse("--tsplib-mirror=", "--allow-url=false", "--image-pull-secrets=a, b")
	if s := cfg.solves; err != nil || s.Image != "atoll:1" || s.Mirror != "" || s.AllowURL || !slices.Equal(s.ImagePullSecrets, []string{"a", "b"}) {
		t.Errorf("got %+v (%v)", s, err)
	}
}

func TestABadFlagIsNamed(t *testing.T) {
	t.Setenv("ATOLL_IMAGE", "atoll:1")
	for args, want := range map[string]string{
		"--image=":                   "--image",
		"--image-pull-policy=always": "--image-pull-policy",
		"--tsplib-mirror=off":        "--tsplib-mirror",
		"--allow-url false":          "--flag=value",
		"--proxy=proxy.test:3128":    "--proxy",
		"--no-proxy=.svc":            "--no-proxy needs --proxy",
		"--ca-bundle=absent.pem":     "--ca-bundle",
	} {
		if _, err := parse(strings.Fields(args)...); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s gives %v", args, err)
		}
	}
}
