package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"

	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	"sigs.k8s.io/yaml"
)

type (
	crd        = apiextensionsv1.CustomResourceDefinition
	crdVersion = apiextensionsv1.CustomResourceDefinitionVersion
)

// findings collects the changes that could break a user, one line each.
type findings []string

func (f *findings) add(where, format string, args ...any) {
	*f = append(*f, where+": "+fmt.Sprintf(format, args...))
}

// crdBreaks lists the changes to config/crd after which a released manifest, stored
// object or kubectl command might not work as before.
func crdBreaks(oldRoot, newRoot string) ([]string, error) {
	old, err := readCRDs(oldRoot)
	if err != nil {
		return nil, err
	}
	present, err := readCRDs(newRoot)
	if err != nil {
		return nil, err
	}
	var f findings
	for name, was := range old {
		if is, ok := present[name]; ok {
			f.compareCRDs(was, is)
		} else {
			f.add(name, "removed")
		}
	}
	return f, nil
}

// readCRDs returns a tree's CRDs by name.
func readCRDs(root string) (map[string]*crd, error) {
	dir := filepath.Join(root, "config", "crd")
	files, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	crds := map[string]*crd{}
	for _, file := range files {
		if filepath.Ext(file.Name()) != ".yaml" {
			continue
		}
		text, err := os.ReadFile(filepath.Join(dir, file.Name()))
		if err != nil {
			return nil, err
		}
		definition := &crd{}
		if err := yaml.Unmarshal(text, definition); err != nil {
			return nil, fmt.Errorf("%s in %s: %w", file.Name(), dir, err)
		}
		if definition.Kind == "CustomResourceDefinition" {
			crds[definition.Name] = definition
		}
	}
	if len(crds) == 0 {
		return nil, fmt.Errorf("%s holds no CRD", dir)
	}
	return crds, nil
}

func (f *findings) compareCRDs(was, is *crd) {
	kind := was.Spec.Names.Kind
	if was.Spec.Scope != is.Spec.Scope {
		f.add(kind, "scope changed from %s to %s", was.Spec.Scope, is.Spec.Scope)
	}
	for _, name := range without(namesOf(was), namesOf(is)) {
		f.add(kind, "%s removed", name)
	}
	for _, old := range was.Spec.Versions {
		where := kind + "/" + old.Name
		i := slices.IndexFunc(is.Spec.Versions, func(v crdVersion) bool { return v.Name == old.Name && (v.Served || !old.Served) })
		if i < 0 {
			f.add(where, "no longer served")
			continue
		}
		present := is.Spec.Versions[i]
		for _, feature := range without(featuresOf(old), featuresOf(present)) {
			f.add(where, "%s removed or changed", feature)
		}
		f.compareSchemas(where+" ", old.Schema.OpenAPIV3Schema, present.Schema.OpenAPIV3Schema)
	}
}

// namesOf lists what a user may call the resource.
func namesOf(c *crd) []string {
	n := c.Spec.Names
	names := []string{"kind " + n.Kind, "list kind " + n.ListKind, "singular " + n.Singular}
	for _, name := range n.ShortNames {
		names = append(names, "short name "+name)
	}
	for _, name := range n.Categories {
		names = append(names, "category "+name)
	}
	return names
}

// featuresOf lists what a version offers beside its schema.
func featuresOf(v crdVersion) []string {
	var features []string
	for _, c := range v.AdditionalPrinterColumns {
		features = append(features, fmt.Sprintf("printer column %s (%s at %s, priority %d)", c.Name, c.Type, c.JSONPath, c.Priority))
	}
	for _, field := range v.SelectableFields {
		features = append(features, "selectable field "+field.JSONPath)
	}
	if v.Subresources != nil && v.Subresources.Status != nil {
		features = append(features, "status subresource")
	}
	if v.Subresources != nil && v.Subresources.Scale != nil {
		features = append(features, "scale subresource")
	}
	return features
}
