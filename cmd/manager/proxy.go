package main

import (
	"bytes"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"fmt"
	"net/netip"
	"os"
	"strings"
)

// maxCABundle holds a system's whole trust store. Every solve gets a copy.
const maxCABundle = 256 << 10

// checkProxy never quotes the proxy, which may hold a password.
func checkProxy(proxy, noProxy string) error {
	switch {
	case proxy != "" && !isWebAddress(proxy):
		return errors.New("--proxy or ATOLL_PROXY must be an http or https URL, such as http://proxy.example.com:3128; percent-encode a password in it")
	case proxy == "" && noProxy != "":
		return errors.New("--no-proxy needs --proxy or ATOLL_PROXY")
	}
	for entry := range strings.SplitSeq(noProxy, ",") {
		entry = strings.TrimSpace(entry)
		if _, err := netip.ParsePrefix(entry); err != nil && strings.ContainsAny(entry, "/; \t") {
			return fmt.Errorf("--no-proxy has %q; give hosts, domains and CIDR ranges, with commas between them", entry)
		}
	}
	return nil
}

// readCABundle returns a file's certificates and nothing else of it, since tenants can read the result.
func readCABundle(path string) (string, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return "", fmt.Errorf("--ca-bundle: %w", err)
	}
	var bundle strings.Builder
	count := 0
	for block, rest := pem.Decode(text); block != nil; block, rest = pem.Decode(rest) {
		count++
		if block.Type != "CERTIFICATE" {
			return "", fmt.Errorf("--ca-bundle: block %d of %s is a %s; the file may hold only certificates", count, path, block.Type)
		}
		if _, err := x509.ParseCertificate(block.Bytes); err != nil {
			return "", fmt.Errorf("--ca-bundle: certificate %d of %s: %w", count, path, err)
		}
		bundle.Write(pem.EncodeToMemory(&pem.Block{Type: block.Type, Bytes: block.Bytes}))
	}
	switch {
	case count < bytes.Count(text, []byte("-----BEGIN ")): // pem.Decode skips what it cannot read
		return "", fmt.Errorf("--ca-bundle: %s has a PEM block that is cut short or damaged", path)
	case count == 0:
		return "", fmt.Errorf("--ca-bundle: %s holds no PEM certificate", path)
	case bundle.Len() > maxCABundle:
		return "", fmt.Errorf("--ca-bundle: %s holds more than %d KiB; leave out the public roots, which are trusted anyway", path, maxCABundle>>10)
	}
	return bundle.String(), nil
}
