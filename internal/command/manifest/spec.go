package manifest

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strconv"
	"strings"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/util/intstr"
	"sigs.k8s.io/yaml"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/solver/catalog"
)

// Spec is a TSPSolve's spec as JSON. Unlike the Go type, it tells a zero from
// a field that was left out, and keeps unknown fields for validation to refuse.
type Spec map[string]any

// Set gives a value to the field at a path such as stop.timeLimit. A text field
// takes the value as it is, any other reads it as YAML, and an empty value
// removes the field.
func (s Spec) Set(path, value string) error {
	keys, leaf, err := resolve(path)
	if err != nil {
		return err
	}
	var parsed any = value
	if !isText(leaf, value) {
		text, err := yaml.YAMLToJSONStrict([]byte(value))
		if err == nil {
			err = decodeExactly(text, &parsed)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
	}
	if value == "" {
		parsed = nil
	}
	put(s, keys, parsed)
	return nil
}

// isText keeps a name such as "No" or "1.10" from being read as YAML would.
func isText(field reflect.Type, value string) bool {
	if field == reflect.TypeFor[intstr.IntOrString]() {
		_, err := strconv.ParseInt(value, 10, 32)
		return err != nil || strings.HasPrefix(value, "0")
	}
	return field.Kind() == reflect.String || field == reflect.TypeFor[metav1.Duration]()
}

func put(object map[string]any, keys []string, value any) {
	inner, exists := object[keys[0]].(map[string]any)
	switch {
	case len(keys) == 1 && value == nil:
		delete(object, keys[0])
	case len(keys) == 1:
		object[keys[0]] = value
	case exists:
		put(inner, keys[1:], value)
	case value != nil:
		object[keys[0]] = map[string]any{}
		put(object, keys, value)
	}
}

// resolve splits a path into keys, and returns the type of its field.
func resolve(path string) (keys []string, leaf reflect.Type, err error) {
	leaf = reflect.TypeFor[v1alpha1.TSPSolveSpec]()
	for rest, more := strings.TrimPrefix(path, "spec."), true; more; {
		if leaf.Kind() == reflect.Map { // whose keys may hold dots
			return append(keys, rest), leaf.Elem(), nil
		}
		var key string
		key, rest, more = strings.Cut(rest, ".")
		if leaf = fieldsOf(leaf)[key]; leaf == nil {
			return nil, nil, unknownField(strings.TrimPrefix(path, "spec."))
		}
		keys = append(keys, key)
	}
	return keys, leaf, nil
}

func unknownField(path string) error {
	paths := Paths()
	guess := catalog.Suggest(path, paths)
	if i := slices.IndexFunc(paths, func(p string) bool { return strings.HasSuffix(p, "."+path) }); i >= 0 {
		guess = paths[i]
	}
	if guess != "" {
		return fmt.Errorf("the spec has no field %s; did you mean %s?", path, guess)
	}
	return fmt.Errorf("the spec has no field %s; kubectl explain tspsolve.spec lists them", path)
}

// fieldsOf returns a struct's fields by their JSON names.
func fieldsOf(t reflect.Type) map[string]reflect.Type {
	fields := map[string]reflect.Type{}
	if t.Kind() != reflect.Struct {
		return fields
	}
	for field := range t.Fields() {
		if field.Type.Kind() == reflect.Pointer {
			field.Type = field.Type.Elem()
		}
		switch name, _, _ := strings.Cut(field.Tag.Get("json"), ","); {
		case name != "":
			fields[name] = field.Type
		case field.Anonymous:
			maps.Copy(fields, fieldsOf(field.Type))
		}
	}
	return fields
}

// Paths lists, in order, the fields that Set knows and that hold no others.
func Paths() []string {
	paths := pathsIn(reflect.TypeFor[v1alpha1.TSPSolveSpec](), "")
	slices.Sort(paths)
	return paths
}

func pathsIn(t reflect.Type, prefix string) (paths []string) {
	for name, field := range fieldsOf(t) {
		if inner := pathsIn(field, prefix+name+"."); inner != nil {
			paths = append(paths, inner...)
		} else {
			paths = append(paths, prefix+name)
		}
	}
	return paths
}
