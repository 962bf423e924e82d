package main

import (
	"strings"
	"testing"

	"sigs.k8s.io/yaml"
)

func TestSchemaChanges(t *testing.T) {
	const (
		quantity = `{x-kubernetes-int-or-string: true, anyOf: [{type: integer}, {type: string}], allOf: [{pattern: "^[0-9a-z]+$"}, {pattern: "^[0-9]+m?$"}]}`
		objectA  = `{type: object, properties: {a: {type: string}}}`
		objectAB = `type: object, properties: {a: {type: string}, b: {type: string}}`
	)
	for name, c := range map[string]struct{ was, is, want string }{
		"description":        {`{type: string, description: a}`, `{type: string, description: b}`, ""},
		"new field":          {objectA, `{type: object, properties: {a: {type: string}, b: {type: object, required: [c], maxProperties: 1}}}`, ""},
		"no longer required": {`{required: [a]}`, `{}`, ""},
		"enum grown":         {`{enum: [A]}`, `{enum: [B, A]}`, ""},
		"enum dropped":       {`{enum: [A]}`, `{}`, ""},
		"limits widened":     {`{minimum: 1, maximum: 5, maxLength: 3}`, `{minimum: 0, exclusiveMinimum: true, maximum: 6}`, ""},
		"any type":           {quantity, `{x-kubernetes-preserve-unknown-fields: true, pattern: "^[0-9.]+m?$"}`, ""},
		"number or string":   {quantity, `{x-kubernetes-preserve-unknown-fields: true, not: {enum: [true, false]}, maxItems: 0, minProperties: 1}`, ""},
		"pattern widened":    {quantity, `{x-kubernetes-int-or-string: true, pattern: "^[0-9]+[mk]?$"}`, ""},
		"rule dropped":       {`{x-kubernetes-validations: [{rule: self > 0}]}`, `{}`, ""},
		"rule's message":     {`{x-kubernetes-validations: [{rule: self > 0}]}`, `{x-kubernetes-validations: [{rule: self > 0, message: m}]}`, ""},
		"rule on new field":  {objectA, `{` + objectAB + `, x-kubernetes-validations: [{rule: "!has(self.b) || self.a == 'B'"}]}`, ""},

		"field removed":     {objectA, `{type: object}`, ".x.a: removed"},
		"item's field":      {`{items: ` + objectA + `}`, `{items: {type: object}}`, ".x[*].a: removed"},
		"map's values":      {`{additionalProperties: {type: string}}`, `{additionalProperties: {type: integer}}`, ".x.*: type changed from string to integer"},
		"type narrowed":     {quantity, `{type: string}`, ".x: type changed from integer or string to string"},
		"integer ruled out": {quantity, `{not: {enum: [true, 1]}}`, `.x: new constraint {"not":{"enum":[true,1]}}`},
		"default changed":   {`{default: 1}`, `{default: 2}`, ".x: default changed from 1 to 2"},
		"default added":     {`{}`, `{default: 2}`, ".x: default changed from none to 2"},
		"default removed":   {`{default: 1}`, `{}`, ".x: default changed from 1 to none"},
		"required":          {objectA, `{` + objectAB + `, required: [b]}`, ".x.b: newly required"},
		"enum value":        {`{enum: [A, B]}`, `{enum: [A, C]}`, `.x: enum value "B" removed`},
		"enum added":        {`{}`, `{enum: [A]}`, ".x: enum added"},
		"minimum":           {`{minimum: 0}`, `{minimum: 1}`, ".x: minimum tightened"},
		"exclusive minimum": {`{minimum: 0}`, `{minimum: 0, exclusiveMinimum: true}`, ".x: minimum tightened"},
		"maximum":           {`{}`, `{maximum: 1}`, ".x: maximum tightened"},
		"exclusive maximum": {`{maximum: 1}`, `{maximum: 1, exclusiveMaximum: true}`, ".x: maximum tightened"},
		"minLength":         {`{}`, `{minLength: 1}`, ".x: minLength tightened"},
		"maxLength":         {`{maxLength: 2}`, `{maxLength: 1}`, ".x: maxLength tightened"},
		"minItems":          {`{minItems: 1}`, `{minItems: 2}`, ".x: minItems tightened"},
		"maxItems":          {`{maxItems: 2}`, `{maxItems: 1}`, ".x: maxItems tightened"},
		"minProperties":     {`{}`, `{minProperties: 1}`, ".x: minProperties tightened"},
		"maxProperties":     {`{}`, `{maxProperties: 1}`, ".x: maxProperties tightened"},
		"pattern":           {quantity, `{x-kubernetes-int-or-string: true, pattern: "^[0-9]+$"}`, `.x: pattern ^[0-9]+$ refuses "0m"`},
		"format":            {`{format: int64}`, `{format: int32}`, `.x: new constraint {"format":"int32"}`},
		"limit in allOf":    {`{}`, `{allOf: [{maximum: 1}]}`, `.x: new constraint {"maximum":1}`},
		"nullable":          {`{nullable: true}`, `{}`, ".x: no longer nullable"},
		"unknown fields":    {`{x-kubernetes-preserve-unknown-fields: true}`, `{}`, ".x: no longer keeps unknown fields"},
		"list type":         {`{}`, `{x-kubernetes-list-type: set}`, ".x: list type changed"},
		"map type":          {`{}`, `{x-kubernetes-map-type: atomic}`, ".x: map type changed"},
		"rule":              {`{}`, `{x-kubernetes-validations: [{rule: self == oldSelf}]}`, ".x: new rule self == oldSelf"},
		"rule on old field": {objectA, `{` + objectAB + `, x-kubernetes-validations: [{rule: "!has(self.a) || has(self.b)"}]}`, ".x: new rule !has(self.a) || has(self.b)"},
		"rule with a condition": {objectA, `{` + objectAB + `, x-kubernetes-validations: [{rule: "!has(self.b) || true ? false : true"}]}`,
			".x: new rule !has(self.b) || true ? false : true"},
		"rule on defaulted field": {`{}`, `{properties: {b: {default: 1}}, x-kubernetes-validations: [{rule: "!has(self.b) || false"}]}`,
			".x: new rule !has(self.b) || false"},
	} {
		t.Run(name, func(t *testing.T) {
			var was, is schema
			for into, text := range map[*schema]string{&was: c.was, &is: c.is} {
				if err := yaml.UnmarshalStrict([]byte(text), into); err != nil {
					t.Fatal(err)
				}
			}
			var f findings
			f.compareSchemas(".x", &was, &is)
			if got := strings.Join(f, "\n"); got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}
