package main

import (
	"cmp"
	"encoding/json"
	"reflect"
	"regexp"
	"slices"
	"strings"

	apiextensionsv1 "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	"k8s.io/utils/ptr"
)

type schema = apiextensionsv1.JSONSchemaProps

const anyType = "any"

// compareSchemas reports each way in which the field at path might refuse, drop or
// alter a value that it took before. Loosening a field and adding one are allowed.
func (f *findings) compareSchemas(path string, was, is *schema) {
	if is == nil {
		f.add(path, "removed")
		return
	}
	if old, present := typeOf(was), typeOf(is); old != present && present != anyType {
		f.add(path, "type changed from %s to %s", old, present)
		return
	}
	if was.XIntOrString {
		is = forIntOrString(*is)
	}
	if old, present := defaultOf(was), defaultOf(is); old != present {
		f.add(path, "default changed from %s to %s", old, present)
	}
	for _, name := range without(is.Required, was.Required) {
		f.add(path+"."+name, "newly required")
	}
	if len(was.Enum) == 0 && len(is.Enum) > 0 {
		f.add(path, "enum added")
	} else if len(is.Enum) > 0 {
		for _, value := range without(enumOf(was), enumOf(is)) {
			f.add(path, "enum value %s removed", value)
		}
	}
	f.compareLimits(path, was, is)
	f.comparePatterns(path, was, is)
	f.compareRules(path, was, is)
	f.compareOtherKeywords(path, was, is)
	f.compareChildren(path, was, is)
}

// forIntOrString drops the keywords that refuse only lists, objects and booleans.
func forIntOrString(s schema) *schema {
	s.MinItems, s.MaxItems, s.MinProperties, s.MaxProperties = nil, nil, nil, nil
	if not, _ := json.Marshal(s.Not); string(not) == `{"enum":[true,false]}` {
		s.Not = nil
	}
	return &s
}

func (f *findings) compareChildren(path string, was, is *schema) {
	present := childrenOf(is)
	for step, child := range childrenOf(was) {
		f.compareSchemas(path+step, child, present[step])
	}
}

// childrenOf returns the schemas of a value's parts, by the step of a path that leads to each.
func childrenOf(s *schema) map[string]*schema {
	children := map[string]*schema{}
	for name, property := range s.Properties {
		children["."+name] = &property
	}
	if s.Items != nil && s.Items.Schema != nil {
		children["[*]"] = s.Items.Schema
	}
	if s.AdditionalProperties != nil && s.AdditionalProperties.Schema != nil {
		children[".*"] = s.AdditionalProperties.Schema
	}
	return children
}

func typeOf(s *schema) string {
	if s.XIntOrString {
		return "integer or string"
	}
	return cmp.Or(s.Type, anyType)
}

func defaultOf(s *schema) string {
	if s.Default == nil {
		return "none"
	}
	return string(s.Default.Raw)
}

func enumOf(s *schema) []string {
	var values []string
	for _, value := range s.Enum {
		values = append(values, string(value.Raw))
	}
	return values
}

func (f *findings) compareLimits(path string, was, is *schema) {
	for keyword, tighter := range map[string]bool{
		"minimum":       raised(was.Minimum, is.Minimum) || is.ExclusiveMinimum && !was.ExclusiveMinimum && ptr.Equal(was.Minimum, is.Minimum),
		"maximum":       lowered(was.Maximum, is.Maximum) || is.ExclusiveMaximum && !was.ExclusiveMaximum && ptr.Equal(was.Maximum, is.Maximum),
		"minLength":     raised(was.MinLength, is.MinLength),
		"maxLength":     lowered(was.MaxLength, is.MaxLength),
		"minItems":      raised(was.MinItems, is.MinItems),
		"maxItems":      lowered(was.MaxItems, is.MaxItems),
		"minProperties": raised(was.MinProperties, is.MinProperties),
		"maxProperties": lowered(was.MaxProperties, is.MaxProperties),
	} {
		if tighter {
			f.add(path, "%s tightened", keyword)
		}
	}
}

func raised[N cmp.Ordered](was, is *N) bool  { return is != nil && (was == nil || *is > *was) }
func lowered[N cmp.Ordered](was, is *N) bool { return is != nil && (was == nil || *is < *was) }

func (f *findings) comparePatterns(path string, was, is *schema) {
	old := patternsOf(was)
	for _, pattern := range without(patternsOf(is), old) {
		switch text, found, err := newlyRefused(old, pattern); {
		case err != nil:
			f.add(path, "pattern %s cannot be compared: %v", pattern, err)
		case found:
			f.add(path, "pattern %s refuses %q", pattern, text)
		}
	}
}

// patternsOf returns the patterns that a string must all match.
func patternsOf(s *schema) []string {
	var patterns []string
	for _, part := range append([]schema{*s}, s.AllOf...) {
		if part.Pattern != "" {
			patterns = append(patterns, part.Pattern)
		}
	}
	return patterns
}

// guardedRule matches a CEL rule that holds whenever one field is absent. The
// conditional operator is excluded, since it binds more loosely than ||.
var guardedRule = regexp.MustCompile(`^!has\(self\.(\w+)\) \|\| [^?]*$`)

// compareRules allows a new CEL rule only if it holds for every object that lacks a new field.
func (f *findings) compareRules(path string, was, is *schema) {
	for _, rule := range without(rulesOf(is), rulesOf(was)) {
		if guard := guardedRule.FindStringSubmatch(rule); guard != nil {
			_, existed := was.Properties[guard[1]]
			if field, exists := is.Properties[guard[1]]; exists && !existed && field.Default == nil {
				continue
			}
		}
		f.add(path, "new rule %s", rule)
	}
}

func rulesOf(s *schema) []string {
	var rules []string
	for _, validation := range s.XValidations {
		rules = append(rules, strings.Join(strings.Fields(validation.Rule), " "))
	}
	return rules
}

func (f *findings) compareOtherKeywords(path string, was, is *schema) {
	for _, constraint := range without(constraintsOf(is), constraintsOf(was)) {
		f.add(path, "new constraint %s", constraint)
	}
	if was.Nullable && !is.Nullable {
		f.add(path, "no longer nullable")
	}
	if ptr.Deref(was.XPreserveUnknownFields, false) && !ptr.Deref(is.XPreserveUnknownFields, false) {
		f.add(path, "no longer keeps unknown fields")
	}
	// These decide which lists are valid, and how server-side apply merges a value.
	if ptr.Deref(was.XListType, "atomic") != ptr.Deref(is.XListType, "atomic") || !slices.Equal(was.XListMapKeys, is.XListMapKeys) {
		f.add(path, "list type changed")
	}
	if ptr.Deref(was.XMapType, "granular") != ptr.Deref(is.XMapType, "granular") {
		f.add(path, "map type changed")
	}
}

// constraintsOf returns, as JSON, the keywords that are not compared by meaning. They may only be kept or dropped.
func constraintsOf(s *schema) []string {
	parts := []schema{
		{Format: s.Format}, {MultipleOf: s.MultipleOf}, {OneOf: s.OneOf}, {Not: s.Not},
		{UniqueItems: s.UniqueItems}, {XEmbeddedResource: s.XEmbeddedResource},
	}
	if !s.XIntOrString { // whose anyOf only repeats the two types
		parts = append(parts, schema{AnyOf: s.AnyOf})
	}
	for _, part := range s.AllOf {
		part.Pattern = ""
		parts = append(parts, part)
	}
	var constraints []string
	for _, part := range parts {
		if !reflect.ValueOf(part).IsZero() {
			text, _ := json.Marshal(part) // It was read from JSON.
			constraints = append(constraints, string(text))
		}
	}
	return constraints
}
