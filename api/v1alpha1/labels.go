package v1alpha1

// The labels on the objects that the operator makes.
const (
	// LabelManagedBy has the value ManagedBy on every object that the operator
	// makes. The operator caches no built-in object without it.
	LabelManagedBy = "app.kubernetes.io/managed-by"
	// ManagedBy is the value of LabelManagedBy.
	ManagedBy = "atoll"
	// LabelComponent is ComponentCoordinator or ComponentIsland on Jobs and pods.
	LabelComponent = "app.kubernetes.io/component"
	// LabelSolve holds the name of the solve that an object belongs to. A name
	// that a label cannot hold is cut short and ends in a hash.
	LabelSolve = "atoll-tsp.io/solve"
	// LabelSolveUID holds the UID of the solve that an object belongs to.
	LabelSolveUID = "atoll-tsp.io/solve-uid"
	// LabelAttempt holds the status.attempt that an object was made for.
	LabelAttempt = "atoll-tsp.io/attempt"
	// LabelMemory holds the name of the memory that a stored case belongs to.
	LabelMemory = "atoll-tsp.io/memory"
)

// KueueLabelPrefix begins the labels that a benchmark passes on to its solves,
// and a solve to the Job that searches.
const KueueLabelPrefix = "kueue.x-k8s.io/"

// The values of LabelComponent.
const (
	ComponentCoordinator = "coordinator"
	ComponentIsland      = "island"
)
