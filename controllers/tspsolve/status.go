package tspsolve

import (
	"cmp"
	"fmt"
	"path"
	"strings"

	corev1 "k8s.io/api/core/v1"

	"github.com/atoll-tsp/atoll/api/v1alpha1"
	"github.com/atoll-tsp/atoll/controllers/internal/health"
	"github.com/atoll-tsp/atoll/controllers/record"
	"github.com/atoll-tsp/atoll/controllers/settings"
	"github.com/atoll-tsp/atoll/internal/base/phrase"
)

// The limits on what a record may put into status.
const (
	maxWarnings = 8
	maxName     = 253
)

const recordLost = "The record was deleted, and the best tour with it."

// statusOf decides a solve's next status. It has no client, and no clock but seen.now.
func statusOf(solve *v1alpha1.TSPSolve, seen *observation) v1alpha1.TSPSolveStatus {
	status, applied := *solve.Status.DeepCopy(), appliedOf(solve.Spec)
	var now health.Verdict
	switch edit := effectOf(solve.Spec, applied, status); {
	case edit == newRun:
		status, now = nextRun(status, seen.now), starting(solve.Spec, "")
	case edit == newAttempt || seen.broken != "":
		status, now = nextAttempt(status), starting(solve.Spec, seen.broken)
	case status.Phase.Finished():
		status, now = withResultRef(status, seen), standing(status)
	default:
		status = withFigures(withResultRef(status, seen), solve.Spec, seen)
		now = judge(solve.Spec, status, seen)
		if seen.interrupted && !now.Phase.Finished() {
			now = standing(status)
		}
		if now.Phase.Finished() {
			status = concluded(status, now, seen)
		}
	}
	now.SetConditions(&status.Conditions, solve.Generation, seen.now)
	status.Phase, status.ObservedGeneration, status.Applied = now.Phase, solve.Generation, applied
	status.Display = v1alpha1.Display{Instance: instanceName(solve.Spec.Instance), Best: inFull(status.BestLength)}
	return status
}

func withResultRef(status v1alpha1.TSPSolveStatus, seen *observation) v1alpha1.TSPSolveStatus {
	switch {
	case seen.summary != nil && seen.summary.HasTour:
		status.ResultRef = &corev1.LocalObjectReference{Name: seen.record.Name}
	case seen.record == nil && status.ResultRef != nil && status.Phase.Finished():
		status.ResultRef, status.Warnings = nil, append(status.Warnings, recordLost)
	}
	return status
}

// withFigures takes over what the record and the pods show.
func withFigures(status v1alpha1.TSPSolveStatus, spec v1alpha1.TSPSolveSpec, seen *observation) v1alpha1.TSPSolveStatus {
	status.Islands.Active, status.Islands.Pending = seen.islands.count(corev1.PodRunning), seen.islands.pending()
	status.Islands.Failed = seen.islands.lost()
	summary := seen.summary
	if summary == nil {
		return status
	}
	found := settings.Report(summary.Progress, summary.Instance.Cities, summary.Instance.Decimals)
	// Only a record that was lost together with its coordinator falls behind status.
	// The search may yet catch up; if it ends first, the stored tour is the result.
	behind := status.BestLength != nil && (found.BestLength == nil || *found.BestLength > *status.BestLength)
	if behind && !seen.ended(status.Attempt) {
		return status
	}
	found.Run, found.Phase, found.StartTime, found.StopReason = status.Run, status.Phase, status.StartTime, ""
	status.Outcome, status.Memory = found.Outcome, found.Memory
	status.Islands.Progress = found.Islands.Progress[:min(len(found.Islands.Progress), int(spec.Islands))]
	if status.Memory != nil {
		status.Memory.Case = health.Clipped(status.Memory.Case, maxName)
	}
	status.Warnings = nil
	for _, warning := range found.Warnings[:min(len(found.Warnings), maxWarnings)] {
		status.Warnings = append(status.Warnings, health.Clipped(warning, health.MaxMessage))
	}
	if behind {
		status.Warnings = append(status.Warnings, recordLost)
	}
	return status
}

// concluded completes the status of a run that has just ended.
func concluded(status v1alpha1.TSPSolveStatus, end health.Verdict, seen *observation) v1alpha1.TSPSolveStatus {
	status.CompletionTime = timestamp(seen.now)
	status.Islands.Active, status.Islands.Pending = 0, 0
	if end.Phase == v1alpha1.PhaseSucceeded {
		status.StopReason = v1alpha1.StopReason(end.Reason)
	}
	if seen.unsaved != "" {
		status.Warnings = append(status.Warnings, "The memory case was not saved: "+health.Quoted(seen.unsaved))
	}
	return status
}

// starting is the verdict on an attempt that has no children yet.
func starting(spec v1alpha1.TSPSolveSpec, cause string) health.Verdict {
	if spec.Suspend {
		return suspended
	}
	return health.Verdict{Phase: v1alpha1.PhasePending, Reason: v1alpha1.ReasonLoadingInstance, Message: cmp.Or(cause, loadingMessage)}
}

// judge says how an unfinished run stands. Its cases are in order of precedence.
func judge(spec v1alpha1.TSPSolveSpec, status v1alpha1.TSPSolveStatus, seen *observation) health.Verdict {
	summary := cmp.Or(seen.summaryOf(status.Attempt), &record.Summary{})
	shortfall := shortfallOf(spec, seen)
	switch {
	case summary.Failure != "":
		return health.Failed(&health.Problem{Reason: v1alpha1.ReasonInvalidInput, Message: summary.Failure})
	case summary.StopReason != "" && seen.settled:
		return succeeded(status, v1alpha1.StopReason(summary.StopReason), shortfall)
	case summary.StopReason != "":
		return standing(status)
	case spec.Suspend:
		return suspended
	case seen.coordinator.failed():
		return health.Failed(seen.coordinator.failure(coordinatorRole, v1alpha1.ReasonCoordinatorFailed))
	case seen.islands.failed():
		return health.Failed(seen.islands.failure(islandRole, v1alpha1.ReasonIslandsFailed))
	}

	now := health.Verdict{Phase: v1alpha1.PhasePending}
	switch {
	case seen.islands.queued():
		now.Reason, now.Message = v1alpha1.ReasonQueued, "The islands' Job is suspended by another controller, such as Kueue, and waits to be admitted."
	case status.Islands.Active > 0 || status.Phase == v1alpha1.PhaseRunning:
		now.Phase, now.Reason, now.Message = v1alpha1.PhaseRunning, v1alpha1.ReasonSearching, "The islands are searching."
	case summary.Instance.Cities > 0:
		now.Reason, now.Message = v1alpha1.ReasonStartingIslands, "Waiting for the islands to start."
	default:
		now.Reason, now.Message = v1alpha1.ReasonLoadingInstance, loadingMessage
	}
	blocker := cmp.Or(seen.obstacle, unreadable(seen), seen.coordinator.trouble(coordinatorRole, seen.now))
	if status.Islands.Active == 0 {
		blocker = cmp.Or(blocker, seen.islands.trouble(islandRole, seen.now))
	}
	if blocker = cmp.Or(blocker, silence(seen, status.Attempt)); blocker != nil {
		return now.StalledBy(blocker)
	}
	now.Shortfall = shortfall
	return now
}

const loadingMessage = "Waiting for the coordinator to load the instance."

var suspended = health.Verdict{
	Phase: v1alpha1.PhaseSuspended, Reason: v1alpha1.ReasonSuspended,
	Message: "The solve is suspended. Unset spec.suspend to carry on from the stored tours.",
}

func succeeded(status v1alpha1.TSPSolveStatus, reason v1alpha1.StopReason, shortfall *health.Problem) health.Verdict {
	message := "The best tour has length " + inFull(status.BestLength)
	if gap := status.GapPercent; gap != nil && *gap > 0 {
		message += fmt.Sprintf(", %s%% above %s", inFull(gap), phrase.Basis(status.GapBasis))
	}
	return health.Verdict{Phase: v1alpha1.PhaseSucceeded, Reason: string(reason), Message: message + ".", Shortfall: shortfall}
}

// standing repeats the verdict that status holds.
func standing(status v1alpha1.TSPSolveStatus) health.Verdict {
	return health.Standing(status.Phase, status.Conditions)
}

// shortfallOf says why some islands are missing, or returns nil.
func shortfallOf(spec v1alpha1.TSPSolveSpec, seen *observation) *health.Problem {
	cause := seen.islands.trouble(islandRole, seen.now)
	if cause == nil && seen.islands.lost() > 0 {
		cause = seen.islands.failure(islandRole, v1alpha1.ReasonIslandsFailed)
	}
	if cause == nil {
		return nil
	}
	missing := max(1, seen.islands.pending()+seen.islands.lost())
	return health.Problemf(cause.Reason, "The search lacks %d of its %d islands. %s", missing, spec.Islands, cause.Message)
}

// instanceName leaves out a URL's query, which may hold a token.
func instanceName(in v1alpha1.Instance) string {
	switch {
	case in.TSPLIB != "":
		return in.TSPLIB
	case in.ConfigMapRef != nil:
		return health.Clipped(in.ConfigMapRef.Key, 32)
	case in.Generate != nil:
		return fmt.Sprintf("%s%d", strings.ToLower(in.Generate.Shape), in.Generate.Cities)
	case in.URL != "":
		location, _, _ := strings.Cut(in.URL, "?")
		file := path.Base(location)
		return health.Clipped(file[strings.LastIndex(file, "@")+1:], 32)
	}
	return "inline"
}

// inFull writes a number with no exponent.
func inFull(number *float64) string {
	if number == nil {
		return ""
	}
	return phrase.Number(*number)
}
