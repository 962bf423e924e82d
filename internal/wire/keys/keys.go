// Package keys names the annotations and keys that the controller, the pods and
// the command line share, beyond those that package record promises to users.
package keys

// The annotations by which the controller tells a coordinator something, on its record.
const (
	// StandIn holds the attempt whose coordinator is to search until islands come.
	StandIn = "atoll-tsp.io/stand-in"
	// Islands holds an attempt and its present number of islands: see IslandsValue.
	Islands = "atoll-tsp.io/islands"
	// CitiesCopy names a ConfigMap with a copy of the record's Cities. While there
	// is one, checkpoints leave them out.
	CitiesCopy = "atoll-tsp.io/cities-copy"
)

// Cities is the key of the packed instance, in a record and in its copy.
const Cities = "cities.gz"

// ProgramBytes is the part of a coordinator's memory, and of an island's, that they share in one pod.
const ProgramBytes = 32 << 20

// SpecVariable holds the spec, as JSON, in the environment of a pod that has no Secret.
const SpecVariable = "ATOLL_SPEC"

// The optional keys of an attempt's Secret, which say how to fetch an instance.
const (
	Proxy    = "proxy"
	NoProxy  = "no-proxy"
	CABundle = "ca.crt"
)
