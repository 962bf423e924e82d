package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"sigs.k8s.io/yaml"
)

const acceptedFile = "hack/compat/accepted.yaml"

// An acceptance lets changes pass that are harmless for a reason that the check cannot see.
type acceptance struct {
	Reason string `json:"reason"`
	// Changes are lines of the check's output.
	Changes []string `json:"changes"`
}

// readAccepted returns the changes that the tree at root accepts.
func readAccepted(root string) ([]string, error) {
	text, err := os.ReadFile(filepath.Join(root, acceptedFile))
	if err != nil {
		return nil, err
	}
	var entries []acceptance
	if err := yaml.UnmarshalStrict(text, &entries); err != nil {
		return nil, fmt.Errorf("%s: %w", acceptedFile, err)
	}
	var changes []string
	for i, entry := range entries {
		if strings.TrimSpace(entry.Reason) == "" {
			return nil, fmt.Errorf("%s: entry %d has no reason; say why no user of the release is affected", acceptedFile, i+1)
		}
		changes = append(changes, entry.Changes...)
	}
	return changes, nil
}
