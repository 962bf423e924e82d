package main

import (
	"slices"
	"strings"
	"testing"
)

func TestBreaksOfAtollsOwnCRDAreFound(t *testing.T) {
	crds, err := readCRDs("../..")
	if err != nil {
		t.Fatal(err)
	}
	was := crds["tspsolves.atoll-tsp.io"]
	for want, edit := range map[string]func(*crd, *crdVersion){
		"scope changed":          func(c *crd, _ *crdVersion) { c.Spec.Scope = "Cluster" },
		"short name tsp removed": func(c *crd, _ *crdVersion) { c.Spec.Names.ShortNames = nil },
		"category atoll removed": func(c *crd, _ *crdVersion) { c.Spec.Names.Categories = nil },
		"v1alpha1: no longer":    func(_ *crd, v *crdVersion) { v.Name = "v1" },
		"no longer served":       func(_ *crd, v *crdVersion) { v.Served = false },
		"status subresource":     func(_ *crd, v *crdVersion) { v.Subresources.Status = nil },
		"scale subresource":      func(_ *crd, v *crdVersion) { v.Subresources.Scale = nil },
		"printer column":         func(_ *crd, v *crdVersion) { v.AdditionalPrinterColumns = v.AdditionalPrinterColumns[1:] },
		"selectable field":       func(_ *crd, v *crdVersion) { v.SelectableFields = v.SelectableFields[1:] },
		"TSPSolve/v1alpha1 .spec.seed: removed": func(_ *crd, v *crdVersion) {
			delete(v.Schema.OpenAPIV3Schema.Properties["spec"].Properties, "seed")
		},
	} {
		is := was.DeepCopy()
		edit(is, &is.Spec.Versions[0])
		var f findings
		if f.compareCRDs(was, is); len(f) != 1 || !strings.Contains(f[0], want) {
			t.Errorf("got %q, want one line with %q", f, want)
		}
	}

	grown := was.DeepCopy()
	grown.Spec.Names.ShortNames = append(grown.Spec.Names.ShortNames, "solve")
	grown.Spec.Versions = slices.Insert(grown.Spec.Versions, 0, crdVersion{Name: "v1"})
	var f findings
	if f.compareCRDs(was, grown); len(f) > 0 {
		t.Errorf("additions are reported: %q", f)
	}
}
