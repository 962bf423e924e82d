package tspsolve

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"strconv"
	"strings"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/util/validation"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
)

const (
	// solveAnnotation holds the solve's whole name, which a label may not.
	solveAnnotation = "atoll-tsp.io/solve"
	// maxStem leaves room in a DNS label for a pod's host name, which ends in "-99-coordinator-0".
	maxStem = 46
)

// digest returns a short, stable stand-in for text.
func digest(text string) string {
	sum := sha256.Sum256([]byte(text))
	return hex.EncodeToString(sum[:8])
}

// abridged returns at most limit characters that stand for an object's name, and
// that any kind of object may be named by.
func abridged(name string, limit int) string {
	label := strings.ReplaceAll(name, ".", "-")
	if label[0] < 'a' {
		label = "s" + label
	}
	if label == name && len(name) <= limit {
		return name
	}
	suffix := "-" + digest(name)[:10]
	return strings.TrimRight(label[:min(len(label), limit-len(suffix))], "-") + suffix
}

func configMapName(solve *v1alpha1.TSPSolve, suffix string) string {
	if name := solve.Name + suffix; len(name) <= validation.DNS1123SubdomainMaxLength {
		return name
	}
	return abridged(solve.Name, maxStem) + suffix
}

func recordName(solve *v1alpha1.TSPSolve) string { return configMapName(solve, "-record") }

func previousName(solve *v1alpha1.TSPSolve) string { return configMapName(solve, "-record-previous") }

func citiesName(solve *v1alpha1.TSPSolve) string { return configMapName(solve, "-record-cities") }

// runID tells the solve's current run from its others, and from those of an
// earlier solve of the same name. A restored run keeps the one that it had.
func runID(solve *v1alpha1.TSPSolve) string {
	return cmp.Or(solve.Status.RunID, newRunID(solve, solve.Status.Run))
}

func newRunID(solve *v1alpha1.TSPSolve, run int32) string {
	return fmt.Sprintf("%s/%d", solve.UID, run)
}

func attemptName(solve *v1alpha1.TSPSolve, part string) string {
	attempt := strconv.Itoa(int(solve.Status.Attempt))
	return abridged(solve.Name, maxStem-max(0, len(attempt)-2)) + "-" + attempt + "-" + part
}

// coordinatorName names the coordinator's Job, Service, ServiceAccount, Role and RoleBinding.
func coordinatorName(solve *v1alpha1.TSPSolve) string { return attemptName(solve, "coordinator") }

func islandsName(solve *v1alpha1.TSPSolve) string { return attemptName(solve, "islands") }

// keyName holds part of the solve's UID, because the manager cannot read a
// Secret to see whose it is.
func keyName(solve *v1alpha1.TSPSolve) string {
	return attemptName(solve, fmt.Sprintf("key-%.8s", solve.UID))
}

// solveLabels mark all that belongs to a solve.
func solveLabels(solve *v1alpha1.TSPSolve) map[string]string {
	name := solve.Name
	if len(name) > validation.DNS1123LabelMaxLength {
		name = abridged(name, validation.DNS1123LabelMaxLength)
	}
	return map[string]string{
		v1alpha1.LabelManagedBy: v1alpha1.ManagedBy,
		v1alpha1.LabelSolve:     name,
		v1alpha1.LabelSolveUID:  string(solve.UID),
	}
}

// selector picks the pods of one component of the current attempt.
func selector(solve *v1alpha1.TSPSolve, component string) map[string]string {
	return map[string]string{
		v1alpha1.LabelSolveUID:  string(solve.UID),
		v1alpha1.LabelAttempt:   strconv.Itoa(int(solve.Status.Attempt)),
		v1alpha1.LabelComponent: component,
	}
}

// attemptLabel returns the attempt that an object was made for, or zero.
func attemptLabel(object metav1.Object) int32 {
	attempt, _ := strconv.ParseInt(object.GetLabels()[v1alpha1.LabelAttempt], 10, 32)
	return int32(attempt)
}

func componentOf(object metav1.Object) string { return object.GetLabels()[v1alpha1.LabelComponent] }
