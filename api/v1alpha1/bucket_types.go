package v1alpha1

// Bucket names an S3-compatible bucket.
type Bucket struct {
	// secretName names a Secret in the solve's namespace with the keys atoll-endpoint,
	// atoll-bucket, atoll-access-key-id and atoll-secret-access-key, and optionally
	// atoll-prefix, atoll-region and atoll-ca.crt. No other key is read. Whoever may
	// create solves in the namespace can use the bucket, below that prefix.
	// +kubebuilder:validation:MaxLength=253
	// +kubebuilder:validation:Pattern=`^[a-z0-9]([-a-z0-9]*[a-z0-9])?(\.[a-z0-9]([-a-z0-9]*[a-z0-9])?)*$`
	// +required
	SecretName string `json:"secretName"`
}

// ObjectKey is the key of a file in the solve's bucket, below its Secret's prefix.
// No part of it may be empty, or begin with a dot.
//
// +kubebuilder:validation:MaxLength=512
// +kubebuilder:validation:Pattern=`^[^./\\][^/\\]*(/[^./\\][^/\\]*)*$`
type ObjectKey string
