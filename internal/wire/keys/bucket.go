package keys

// The keys of a bucket's Secret. Only these are mounted, and no other program's Secret
// has them, so naming a Secret in a solve reveals nothing that was not meant for Atoll.
const (
	BucketEndpoint  = "atoll-endpoint"
	BucketName      = "atoll-bucket"
	BucketAccessKey = "atoll-access-key-id"
	BucketSecretKey = "atoll-secret-access-key"
	BucketPrefix    = "atoll-prefix"
	BucketRegion    = "atoll-region"
	BucketCA        = "atoll-ca.crt"
)

// BucketKeys lists them all.
func BucketKeys() []string {
	return []string{BucketEndpoint, BucketName, BucketAccessKey, BucketSecretKey, BucketPrefix, BucketRegion, BucketCA}
}

// BucketDir holds them as files, in a coordinator's pod.
const BucketDir = "/etc/atoll/bucket"
