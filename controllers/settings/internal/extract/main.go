// Command extract writes the schema of a CRD's spec as JSON, with only what
// defaults and validates it.
//
// Usage: extract CRD.yaml SCHEMA.json
package main

import (
	"encoding/json"
	"log"
	"os"

	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	"sigs.k8s.io/yaml"
)

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: extract CRD.yaml SCHEMA.json")
	}
	if err := extract(os.Args[1], os.Args[2]); err != nil {
		log.Fatal(err)
	}
}

func extract(from, to string) error {
	text, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	var crd apiextensionsv1.CustomResourceDefinition
	if err := yaml.Unmarshal(text, &crd); err != nil {
		return err
	}
	spec := crd.Spec.Versions[0].Schema.OpenAPIV3Schema.Properties["spec"]
	trim(&spec)
	if text, err = json.Marshal(spec); err != nil {
		return err
	}
	return os.WriteFile(to, append(text, '\n'), 0o644)
}

func trim(schema *apiextensionsv1.JSONSchemaProps) {
	schema.Description = ""
	if schema.Type == "" && schema.XPreserveUnknownFields != nil {
		// The plain way to say what hack/crds has to say by exclusion.
		*schema = apiextensionsv1.JSONSchemaProps{AllOf: schema.AllOf, AnyOf: []apiextensionsv1.JSONSchemaProps{{Type: "number"}, {Type: "string"}}}
	}
	schema.XValidations, schema.XListType, schema.XMapType, schema.XIntOrString = nil, nil, nil, false
	for name, field := range schema.Properties {
		trim(&field)
		schema.Properties[name] = field
	}
	if schema.Items != nil {
		trim(schema.Items.Schema)
	}
}
