package format

import (
	"bytes"
	"strings"
)

// blanks, as a separator, stands for any run of spaces and tabs.
const blanks = ' '

// splitCells splits a line into the room that a slice has, and reports whether
// all its quotes are closed.
func splitCells(room []string, line string, separator byte) (cells []string, closed bool) {
	cells = room[:0]
	for more := true; more; {
		for line != "" && (line[0] == ' ' || line[0] == '\t' && separator != '\t') {
			line = line[1:]
		}
		quoted := ""
		if strings.HasPrefix(line, `"`) {
			if quoted, line, closed = cutQuoted(line[1:]); !closed {
				return nil, false
			}
		}
		end := 0
		for end < len(line) && line[end] != separator && (separator != blanks || line[end] != '\t') {
			end++
		}
		cell := line[:end]
		if quoted != "" {
			cell = quoted + cell
		}
		cells, more = append(cells, strings.TrimSpace(cell)), end < len(line)
		line = line[min(end+1, len(line)):]
	}
	return trimEnd(cells), true
}

func trimEnd(cells []string) []string {
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// cutQuoted returns the text before the closing quote, and what follows it.
func cutQuoted(s string) (quoted, rest string, closed bool) {
	for i := 0; i < len(s); i++ {
		if s[i] != '"' {
			continue
		}
		if !strings.HasPrefix(s[i:], `""`) {
			return strings.ReplaceAll(s[:i], `""`, `"`), s[i+1:], true
		}
		i++
	}
	return "", "", false
}

// findSeparator returns the separator under which most lines have two numbers.
// The rarer characters come first and win unless they do far worse, since
// commas and spaces also stand inside cells.
func findSeparator(head []byte) byte {
	head = bytes.TrimSpace(head)
	if len(head) > 5 && strings.EqualFold(string(head[:4]), "sep=") && bytes.IndexByte([]byte("\t;|,"), head[4]) >= 0 {
		return head[4]
	}
	lines := firstLines(head)
	candidates := []byte{'\t', ';', '|', ',', blanks}
	rows, words, best := map[byte]int{}, map[byte]int{}, 0
	for _, separator := range candidates {
		for _, line := range lines {
			cells, _ := splitCells(nil, line, separator)
			if count := (row{cells: cells}).numbers(); count >= 2 {
				rows[separator]++
				words[separator] += len(cells) - count
			}
		}
		best = max(best, rows[separator])
	}
	if rows[blanks] == best && words[blanks] == 0 && words[','] > 0 {
		rows[','] = 0 // as in "1,5 2,5"
	}
	for _, separator := range candidates {
		if 2*rows[separator] > best || best == 0 && bytes.IndexByte(head, separator) >= 0 {
			return separator
		}
	}
	return blanks
}

// firstLines returns enough lines to judge by, and several however long they are.
func firstLines(head []byte) (lines []string) {
	const fewestLines, mostLines, enoughBytes = 4, 200, 32 << 10
	size := 0
	for line := range bytes.Lines(head) {
		lines, size = append(lines, strings.TrimSuffix(string(line), "\n")), size+len(line)
		if len(lines) == mostLines || len(lines) >= fewestLines && size > enoughBytes {
			break
		}
	}
	return lines
}
