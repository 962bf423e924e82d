// Command crds finishes the CRDs that controller-gen has written, with what no
// marker can say: that a cpu may be a number with a fraction, such as 0.1.
//
// Usage: crds CRD.yaml...
package main

import (
	"errors"
	"log"
	"os"

	"sigs.k8s.io/yaml"
)

// object is a part of a CRD. The typed form would add an empty status to the file.
type object = map[string]any

func main() {
	for _, path := range os.Args[1:] {
		if err := rewrite(path); err != nil {
			log.Fatalf("%s: %v", path, err)
		}
	}
}

func rewrite(path string) error {
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	var crd object
	if err := yaml.Unmarshal(text, &crd); err != nil {
		return err
	}
	if widenCPUs(crd) == 0 {
		return errors.New("it has no integer-or-string field named cpu")
	}
	if text, err = yaml.Marshal(crd); err != nil {
		return err
	}
	return os.WriteFile(path, append([]byte("---\n"), text...), 0o644)
}

// widenCPUs returns the number of fields that it has changed.
func widenCPUs(node any) (count int) {
	switch node := node.(type) {
	case []any:
		for _, item := range node {
			count += widenCPUs(item)
		}
	case object:
		if cpu, _ := node["cpu"].(object); cpu["x-kubernetes-int-or-string"] == true {
			takeNumberOrString(cpu)
			return 1
		}
		for _, value := range node {
			count += widenCPUs(value)
		}
	}
	return count
}

// takeNumberOrString keeps the schema's patterns, which apply to strings alone. A
// CRD has no type for this choice, so the field gets none, and CEL cannot see such
// a field. The other kinds of value are ruled out one by one: a single stored object
// that Go cannot decode would keep the manager from listing any.
func takeNumberOrString(schema object) {
	delete(schema, "anyOf")
	delete(schema, "x-kubernetes-int-or-string")
	schema["x-kubernetes-preserve-unknown-fields"] = true
	schema["not"] = object{"enum": []bool{true, false}}
	schema["minItems"], schema["maxItems"] = 1, 0
	schema["minProperties"], schema["maxProperties"] = 1, 0
}
