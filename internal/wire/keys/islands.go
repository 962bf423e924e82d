package keys

import (
	"strconv"
	"strings"
)

// IslandsValue returns the value of the annotation Islands.
func IslandsValue(attempt, islands int) string {
	return strconv.Itoa(attempt) + "/" + strconv.Itoa(islands)
}

// maxIslands is the most that a spec may have.
const maxIslands = 512

// IslandsOf returns the number of islands that a record's annotations give an attempt, if they do.
func IslandsOf(annotations map[string]string, attempt int) (islands int, given bool) {
	count, ours := strings.CutPrefix(annotations[Islands], strconv.Itoa(attempt)+"/")
	islands, err := strconv.Atoi(count)
	return islands, ours && err == nil && islands >= 1 && islands <= maxIslands
}
