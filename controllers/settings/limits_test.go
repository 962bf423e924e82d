package settings

import (
	"fmt"
	"strings"
	"testing"

	"github.com/atoll-tsp/atoll/solver/catalog"
)

func TestWhatHoldsWholeToursIsRefusedForALargeInstance(t *testing.T) {
	for _, cities := range []int{maxUndivided, maxUndivided + 1} {
		problem, err := catalog.Loader{}.Load(t.Context(), catalog.Source{Generate: &catalog.Generator{Cities: cities}})
		if err != nil {
			t.Fatal(err)
		}
		for fields, fault := range map[string]string{
			`"islands": 8`:                                    "",
			`"migration": {"topology": "None"}`:               "",
			`"islands": 2, "migration": {"topology": "None"}`: "spec.migration.topology",
			`"memory": {"name": "depot"}`:                     "spec.memory",
			`"algorithm": {"variant": "PMX"}`:                 "spec.algorithm.variant: PMX takes up to 250000 cities",
		} {
			spec, err := Decode([]byte(`{"instance": {"tsplib": "a"}, ` + fields + `}`))
			if err != nil {
				t.Fatal(err)
			}
			_, err = Config(spec, problem, nil)
			if refused := fault != "" && cities > maxUndivided; refused != (err != nil) || refused && !strings.Contains(fmt.Sprint(err), fault) {
				t.Errorf("%s with %d cities gives %v", fields, cities, err)
			}
		}
	}
}
