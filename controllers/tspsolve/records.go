package tspsolve

import (
	"errors"
	"maps"
	"strconv"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/controllers/record"
	"github.com/atoll-tsp/atoll/internal/wire/keys"
)

// largeCities is the packed size above which an instance is stored once, apart
// from the record, and not again with every checkpoint.
const largeCities = 16 << 10

// tendRecord keeps the record's metadata current, and takes the record over after a restore.
func tendRecord(solve *v1alpha1.TSPSolve, seen *observation) (actions []action) {
	if seen.record == nil {
		return nil
	}
	// The record goes last, as it shows which others belong with it.
	for _, companion := range []*corev1.ConfigMap{seen.previous, seen.cities} {
		if companion != nil && !metav1.IsControlledBy(companion, solve) {
			actions = append(actions, confirm{solve}, mark{companion, owned(solve, companion), "take it over"})
		}
	}
	want, why := owned(solve, seen.record), "note the attempt's settings"
	want.Annotations[originAnnotation] = originOf(solve)
	if wantsPods(solve) {
		want.Annotations[keys.Islands] = islandsNote(solve)
	}
	delete(want.Annotations, keys.StandIn)
	delete(want.Annotations, keys.CitiesCopy)
	if seen.hasCitiesOf(seen.record) {
		want.Annotations[keys.CitiesCopy] = seen.cities.Name
	}
	if standsIn(solve, seen) {
		want.Annotations[keys.StandIn], why = strconv.Itoa(int(solve.Status.Attempt)), "have the coordinator search until islands come"
	}
	if !metav1.IsControlledBy(seen.record, solve) {
		return append(actions, confirm{solve}, mark{seen.record, want, "take it over"})
	}
	if !maps.Equal(want.Annotations, seen.record.Annotations) {
		actions = append(actions, mark{seen.record, want, why})
	}
	return actions
}

// owned returns a ConfigMap as it should be, as a child of the solve.
func owned(solve *v1alpha1.TSPSolve, cm *corev1.ConfigMap) *corev1.ConfigMap {
	want := cm.DeepCopy()
	if !metav1.IsControlledBy(cm, solve) {
		maps.Copy(want.Labels, solveLabels(solve))
		want.OwnerReferences = append(want.OwnerReferences, *metav1.NewControllerRef(solve, solveKind))
	}
	return want
}

// hasCitiesOf reports whether the copy of the cities is that of a record's run.
func (o *observation) hasCitiesOf(stored *corev1.ConfigMap) bool {
	return o.cities != nil && o.cities.Annotations[record.RunAnnotation] == stored.Annotations[record.RunAnnotation]
}

// tendCities copies a large instance out of a running solve's record. The copy
// goes once the solve is at rest and its record holds the instance again.
func tendCities(solve *v1alpha1.TSPSolve, seen *observation) []action {
	if seen.record == nil {
		return nil
	}
	_, large := seen.record.BinaryData[keys.Cities]
	switch copied := seen.hasCitiesOf(seen.record); {
	case large && !copied && wantsPods(solve) && seen.coordinator.active() > 0:
		return []action{copyData{from: []*corev1.ConfigMap{seen.record}, to: newConfigMap(solve, citiesName(solve), runID(solve)), only: keys.Cities}}
	case seen.cities != nil && (!copied || large && !wantsPods(solve) && len(seen.pods) == 0):
		return []action{remove{seen.cities, "the record does not need it"}}
	}
	return nil
}

// archive makes room for a new run's record, and keeps the old one's tour readable.
func archive(solve *v1alpha1.TSPSolve, seen *observation) []action {
	old := seen.oldRecord
	discard := []action{remove{old, "its run is over"}}
	if summary, err := record.ReadSummary(old); errors.Is(err, record.ErrEmpty) || err == nil && !summary.HasTour {
		return discard
	}
	keep := copyData{from: []*corev1.ConfigMap{old}, to: newConfigMap(solve, previousName(solve), old.Annotations[record.RunAnnotation])}
	if seen.hasCitiesOf(old) {
		keep.from = append(keep.from, seen.cities)
	}
	return append([]action{confirm{solve}, keep}, discard...)
}
