package settings_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"k8s.io/apimachinery/pkg/api/equality"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
)

// The places for a value, as JSON fields that a solve's spec and a benchmark's template share.
const (
	cpuField       = `"pods":{"resources":{"requests":{"cpu":%s}}}`
	memoryField    = `"pods":{"coordinatorResources":{"limits":{"memory":%s}}}`
	timeLimitField = `"stop":{"timeLimit":%s}`
	intervalField  = `"migration":{"interval":%s}`
)

func specWith(field string) []byte { return []byte(`{"instance":{"tsplib":"berlin52"},` + field + `}`) }

// A benchmark's cells and the pods' Secret are written from Go, which may spell a value anew.
func (s apiServer) testRoundTrips(t *testing.T) {
	for field, values := range map[string]string{
		cpuField: `0.1 2.5 0.0005 0.3333333333333333 1e-7 1e-300 1e3 0 1000 "0.5m" "1000" "0.001m" "999999.999" "999999.999m" "1000.5" "000.100"`,
		memoryField: `"1.2Gi" "0.1Gi" "1.001Ki" "1.5k" "1000.5" "1024Ti" "1000T" "1.234T" "999.999Ti" "999999999999999.999" "999999999999999.999T"
			"999999999999999.999Ki" "999999999999999.999Ti" 1000000000000000 9223372036854775807 1e9`,
		timeLimitField: `"1ms" "1.5ms" "0.5ms0.5ms" "0.001s" "1.0000005s" "0.1h" "90s" "2562047h"`,
		intervalField:  `"10.5ms" "0.01s"`,
	} {
		for value := range strings.FieldsSeq(values) {
			text := specWith(fmt.Sprintf(field, value))
			first, _, serverErr, decodeErr := s.bothJSON(t, text)
			if serverErr != nil || decodeErr != nil {
				t.Errorf("%s\nserver: %v\nDecode: %v", text, serverErr, decodeErr)
				continue
			}
			rewritten, err := json.Marshal(first)
			if err != nil {
				t.Fatal(err)
			}
			stored, decoded, serverErr, decodeErr := s.bothJSON(t, rewritten)
			if serverErr != nil || decodeErr != nil || !equality.Semantic.DeepEqual(first, stored) || !equality.Semantic.DeepEqual(first, decoded) {
				t.Errorf("%s is written back as %s\nserver: %v\nDecode: %v", value, rewritten, serverErr, decodeErr)
			}
		}
	}
}

var oddValues = strings.Fields(`true false null [] [1] [[]] [null] {} {"a":1} {"a":null} "" "\u0020" "1\n" "0x10" "NaN" "." "1e" "m" "1ee3" "1e1.5"
	"1e999999999" "1e-999999999" "1e99999999999999999999" "9e18" 1e308 -1e308 5e-324 1e999 1e-999 1e19 -1 -0.5 -0.0 1.0 1.0000000001
	2147483648 9223372036854775807 9223372036854775808 -9223372036854775808 123456789012345678901234567890
	"9999999h" "1e3s" "` + strings.Repeat("9", 400) + `"`)

func (s apiServer) testOddValues(t *testing.T) {
	for _, field := range []string{
		cpuField, memoryField, timeLimitField, `"stop":{"generations":%s}`, `"stop":{"targetLength":%s}`, `"migration":{"migrants":%s}`,
		`"route":{"open":true,"start":%s}`, `"pods":{"tolerations":[{"tolerationSeconds":%s}]}`,
	} {
		stored := 0
		for _, value := range oddValues {
			text := fmt.Sprintf(field, value)
			_, _, serverErr, decodeErr := s.bothJSON(t, specWith(text)) // which decodes what the server takes
			benchmarkErr := s.tryBenchmark(t, text)
			if (serverErr == nil) != (benchmarkErr == nil) || field == cpuField && (serverErr == nil) != (decodeErr == nil) {
				t.Errorf("%s\nsolve: %v\nbenchmark: %v\nDecode: %v", text, serverErr, benchmarkErr, decodeErr)
			}
			if serverErr == nil {
				stored++
			}
		}
		if stored == 0 {
			t.Errorf("%s takes no value at all", field)
		}
	}
}

// tryBenchmark returns the server's refusal of a template, and fails the test if Go cannot decode one that it takes.
func (s apiServer) tryBenchmark(t *testing.T, field string) error {
	t.Helper()
	body := `{"apiVersion":"atoll-tsp.io/v1alpha1","kind":"TSPBenchmark","metadata":{"name":"a"},` +
		`"spec":{"instances":[{"name":"a","tsplib":"berlin52"}],"template":{` + field + `}}}`
	answer, err := s.rest.Discovery().RESTClient().Post().AbsPath(strings.Replace(solvesPath, "tspsolves", "tspbenchmarks", 1)).
		Param("dryRun", "All").Param("fieldValidation", "Strict").SetHeader("Content-Type", "application/json").Body([]byte(body)).DoRaw(t.Context())
	if err == nil {
		if err := json.Unmarshal(answer, &v1alpha1.TSPBenchmark{}); err != nil {
			t.Errorf("the API server accepts a benchmark with %s, which would break every client: %v", field, err)
		}
	}
	return err
}

// Server-side apply, which GitOps tools use, checks types by a schema of its own.
func (s apiServer) testApplyingAFraction(t *testing.T) {
	for value, want := range map[string]int64{`0.1`: 100, `"250m"`: 250, `2`: 2000} {
		manifest := &unstructured.Unstructured{}
		err := manifest.UnmarshalJSON(fmt.Appendf(nil,
			`{"apiVersion":"atoll-tsp.io/v1alpha1","kind":"TSPSolve","metadata":{"name":"a","namespace":"kube-public"},"spec":%s}`,
			specWith(fmt.Sprintf(cpuField, value))))
		if err == nil {
			err = s.Client.Apply(t.Context(), client.ApplyConfigurationFromUnstructured(manifest), client.FieldOwner("test"))
		}
		var solve v1alpha1.TSPSolve
		if err == nil {
			err = s.Client.Get(t.Context(), client.ObjectKeyFromObject(manifest), &solve)
		}
		if err == nil {
			err = s.Client.Status().Update(t.Context(), &solve)
		}
		if cpu := solve.Spec.Pods.Resources.Requests.CPU; err != nil || cpu.MilliValue() != want {
			t.Errorf("cpu: %s is stored as %v (%v)", value, cpu, err)
		}
	}
}
