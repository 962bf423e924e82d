package main

import (
	"encoding/pem"
	"flag"
	"fmt"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func certificate() string {
	server := httptest.NewTLSServer(nil)
	defer server.Close()
	return string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: server.Certificate().Raw}))
}

func fileWith(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "ca.pem")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestAProxyAndACAReachTheOptions(t *testing.T) {
	t.Setenv("ATOLL_IMAGE", "atoll:1")
	t.Setenv("ATOLL_PROXY", "http://user:secret@proxy.test:3128\n")
	ca := certificate()
	cfg, err := parse("--no-proxy=.svc, 10.0.0.0/8", "--ca-bundle="+fileWith(t, "# a note\n"+ca+ca))
	if s := cfg.solves; err != nil || s.Proxy != "http://user:secret@proxy.test:3128" || s.NoProxy != ".svc, 10.0.0.0/8" || s.CABundle != ca+ca {
		t.Errorf("got %+v (%v)", s, err)
	}
	if cfg, err := parse("--proxy=https://other.test"); err != nil || cfg.solves.Proxy != "https://other.test" {
		t.Errorf("the flag gives %q (%v)", cfg.solves.Proxy, err)
	}
}

func TestAProxysPasswordIsNeverPrinted(t *testing.T) {
	t.Setenv("ATOLL_IMAGE", "atoll:1")
	t.Setenv("ATOLL_PROXY", "http://user:secret%@proxy.test")
	var printed strings.Builder
	flags := flag.NewFlagSet("manager", flag.ContinueOnError)
	flags.SetOutput(&printed)
	_, err := parseFlags(flags, nil)
	flags.PrintDefaults()
	if !strings.Contains(fmt.Sprint(err), "ATOLL_PROXY") || strings.Contains(fmt.Sprint(err, &printed), "user:secret") {
		t.Errorf("got the error %v and the help\n%s", err, &printed)
	}
}

func TestABadNoProxyEntryIsNamed(t *testing.T) {
	for _, entry := range []string{"http://files.test", "a.test b.test", "10.0.0.0/88"} {
		if err := checkProxy("http://proxy.test", ".svc,"+entry); !strings.Contains(fmt.Sprint(err), entry) {
			t.Errorf("%s gives %v", entry, err)
		}
	}
}

func TestABadCABundleIsExplained(t *testing.T) {
	ca := certificate()
	block := func(kind string) string {
		return string(pem.EncodeToMemory(&pem.Block{Type: kind, Bytes: []byte("x")}))
	}
	for says, text := range map[string]string{
		"no PEM certificate": "hello",
		"is a PRIVATE KEY":   ca + block("PRIVATE KEY"),
		"certificate 2 of":   ca + block("CERTIFICATE"),
		"cut short":          ca + ca[:200],
		"more than 256 KiB":  strings.Repeat(ca, maxCABundle/len(ca)+1),
	} {
		if _, err := readCABundle(fileWith(t, text)); !strings.Contains(fmt.Sprint(err), says) {
			t.Errorf("got %v, want an error that says %q", err, says)
		}
	}
}
