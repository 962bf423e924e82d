package keys

import (
	"maps"

	corev1 "k8s.io/api/core/v1"
)

// WithCities returns a record with the cities of the ConfigMap that its CitiesCopy names, if that has any.
func WithCities(record, cities *corev1.ConfigMap) *corev1.ConfigMap {
	if cities == nil || cities.BinaryData[Cities] == nil {
		return record
	}
	whole := *record
	whole.BinaryData = map[string][]byte{Cities: cities.BinaryData[Cities]}
	maps.Copy(whole.BinaryData, record.BinaryData)
	return &whole
}
