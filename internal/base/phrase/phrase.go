// Package phrase words a solve's figures alike on a terminal, in a plot and in a report.
package phrase

import (
	"strconv"
	"strings"
	"unicode"
)

// Count writes a number with its noun.
func Count[N int | int32 | int64](n N, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return Grouped(strconv.FormatInt(int64(n), 10)) + " " + many
}

// Number writes a number in full, with no exponent.
func Number(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// Grouped puts commas between the thousands of a decimal number.
func Grouped(number string) string {
	whole, _, _ := strings.Cut(number, ".")
	sign := len(whole) - len(strings.TrimPrefix(whole, "-"))
	for at := len(whole) - 3; at > sign; at -= 3 {
		number = number[:at] + "," + number[at:]
	}
	return number
}

// OneLine makes one line of a text from a file or a cluster, with nothing that
// a terminal would take for a command.
func OneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

// Basis names what a gap is measured against, given the solver's or the API's word for it.
func Basis[B ~string](basis B) string {
	switch basis {
	case "LowerBound":
		return "the lower bound"
	case "BestKnown":
		return "the best known"
	default:
		return "the optimum"
	}
}

// Shorten cuts a text to a number of characters, ending it in an ellipsis if need be.
func Shorten(text string, limit int) string {
	if runes := []rune(text); len(runes) > limit {
		return string(runes[:max(0, limit-1)]) + "…"
	}
	return text
}
