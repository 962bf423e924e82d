package settings

import (
	"bytes"
	"cmp"
	_ "embed"
	"encoding/json"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	kjson "sigs.k8s.io/json"
)

//go:generate go run ./internal/extract ../../config/crd/atoll-tsp.io_tspsolves.yaml schema.json
//go:embed schema.json
var schemaJSON []byte

// schema is the part of OpenAPI that the CRD uses. The API server's own validator
// would add a third to the time and the memory that the binary takes to start.
type schema struct {
	Type, Format, Pattern string
	Default               json.RawMessage
	Enum, Required        []string
	Minimum, Maximum      *float64
	ExclusiveMinimum      bool

	MinLength                          int
	MaxLength, MaxItems, MaxProperties *int

	Properties                  map[string]*schema
	Items, AdditionalProperties *schema
	AnyOf, AllOf                []*schema
}

// specSchema is the CRD's schema of spec. A keyword that it would ignore fails every test.
var specSchema = sync.OnceValue(func() (s *schema) {
	decoder := json.NewDecoder(bytes.NewReader(schemaJSON))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&s); err != nil {
		panic(fmt.Sprintf("schema.json: %v", err))
	}
	return s
})

// object is a JSON object whose shape only the schema knows.
type object = map[string]any

func defaulted(specJSON []byte) (object, error) {
	var document object
	if err := kjson.UnmarshalCaseSensitivePreserveInts(specJSON, &document); err != nil {
		return nil, fmt.Errorf("spec: %w", err)
	}
	if document == nil {
		document = object{}
	}
	specSchema().fillIn(document)
	return document, nil
}

// fillIn takes a null for a field left out, as the API server does.
func (s *schema) fillIn(document object) {
	for name, field := range s.Properties {
		if document[name] == nil {
			delete(document, name)
			var value any
			if field.Default != nil && kjson.UnmarshalCaseSensitivePreserveInts(field.Default, &value) == nil {
				document[name] = value
			}
		}
		if inner, ok := document[name].(object); ok {
			field.fillIn(inner)
		}
	}
}

// violations leaves the rules unasked until the fields that they read are sound.
func violations(document object) []error {
	if faults := specSchema().check("spec", document); faults != nil {
		return faults
	}
	return brokenRules(document)
}

// check returns what is wrong with a value and with those in it.
func (s *schema) check(path string, value any) (faults []error) {
	if s == nil { // an unknown field, which decoding refuses
		return nil
	}
	if demand := s.unmet(value); demand != "" {
		return []error{fmt.Errorf("%s: must %s", path, demand)}
	}
	for _, each := range s.AllOf {
		faults = append(faults, each.check(path, value)...)
	}
	switch value := value.(type) {
	case []any:
		for i, item := range value {
			faults = append(faults, s.Items.check(fmt.Sprintf("%s[%d]", path, i), item)...)
		}
	case object:
		for _, name := range s.Required {
			if value[name] == nil {
				faults = append(faults, fmt.Errorf("%s.%s: is required", path, name))
			}
		}
		for _, name := range slices.Sorted(maps.Keys(value)) {
			faults = append(faults, cmp.Or(s.Properties[name], s.AdditionalProperties).check(path+"."+name, value[name])...)
		}
	}
	return faults
}

// choices words the only two choices of type that the CRD offers, by their first type.
var choices = map[string]string{"integer": "be an integer or a string", "number": "be a number or a string"}

// unmet returns the first demand that a value itself fails to meet, or "".
func (s *schema) unmet(value any) string {
	if s.AnyOf != nil && !slices.ContainsFunc(s.AnyOf, func(one *schema) bool { return one.unmet(value) == "" }) {
		return choices[s.AnyOf[0].Type]
	}
	kind, demand := "", ""
	switch value := value.(type) {
	case bool:
		kind = "boolean"
	case int64:
		kind, demand = s.unmetByNumber(float64(value))
	case float64:
		kind, demand = s.unmetByNumber(value)
	case string:
		kind, demand = "string", s.unmetByText(value)
	case []any:
		kind, demand = "array", atMost(s.MaxItems, len(value), "items")
	case object:
		kind, demand = "object", atMost(s.MaxProperties, len(value), "keys")
	}
	if s.Type != "" && s.Type != kind {
		return "be of type " + s.Type
	}
	return demand
}

func (s *schema) unmetByNumber(x float64) (kind, demand string) {
	if kind = "number"; s.Type == "integer" && x == math.Trunc(x) {
		kind = s.Type
	}
	inFull := func(limit *float64) string { return strconv.FormatFloat(*limit, 'f', -1, 64) }
	switch {
	case s.ExclusiveMinimum && x <= *s.Minimum:
		demand = "be more than " + inFull(s.Minimum)
	case s.Minimum != nil && x < *s.Minimum:
		demand = "be at least " + inFull(s.Minimum)
	case s.Maximum != nil && x > *s.Maximum:
		demand = "be at most " + inFull(s.Maximum)
	case s.Format == "int32" && (x < math.MinInt32 || x > math.MaxInt32), s.Format == "int64" && math.Abs(x) > math.MaxInt64:
		demand = "fit an " + s.Format
	}
	return kind, demand
}

func (s *schema) unmetByText(text string) string {
	switch length := utf8.RuneCountInString(text); {
	case s.Enum != nil && !slices.Contains(s.Enum, text):
		return "be one of " + strings.Join(s.Enum, ", ")
	case length < s.MinLength:
		return fmt.Sprintf("have at least %d characters", s.MinLength)
	case s.Pattern != "" && !regexp.MustCompile(s.Pattern).MatchString(text):
		return "match " + s.Pattern
	default:
		return atMost(s.MaxLength, length, "characters")
	}
}

func atMost(limit *int, count int, things string) string {
	if limit == nil || count <= *limit {
		return ""
	}
	return fmt.Sprintf("have at most %d %s", *limit, things)
}
