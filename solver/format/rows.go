package format

import (
	"regexp"
	"slices"
	"strings"
)

// row is a line of a table: its cells trimmed, and without the empty ones at its end.
type row struct {
	line  int
	cells []string
}

func (r row) cell(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

// sheetError matches what a spreadsheet leaves of a failed formula, such as #N/A or #DIV/0!.
var sheetError = regexp.MustCompile(`^#(N/?[AV]|[A-Z/0]+[!?])$`)

func (r row) isComment() bool {
	return strings.HasPrefix(r.cell(0), "#") && !sheetError.MatchString(r.cells[0])
}

// saysTotal reports whether a row is labelled as the sum of those above.
func (r row) saysTotal() bool {
	return indexFold(r.cells, "total", "total:", "totals", "grand total", "sum", "summe", "gesamt") >= 0
}

func (r row) numbers() (count int) {
	for _, cell := range r.cells {
		if isNumber(bareDegrees(cell)) {
			count++
		}
	}
	return count
}

func column(rows []row, index int) []string {
	cells := make([]string, len(rows))
	for i, r := range rows {
		cells[i] = r.cell(index)
	}
	return cells
}

// table hands out the rows of a file that have anything in them. It does its
// own splitting since encoding/csv knows no runs of blanks, and with stray
// quotes allowed lets one swallow the rest of the file unnoticed.
type table struct {
	*text
	separator byte
	// sample holds the first rows, from which the layout is worked out. Rows
	// that are left in it come first from next.
	sample []row
	whole  bool // the sample is all there is
	indent int  // empty columns on the left
	broken error
	cells  []string // of the last row scanned
}

func openTable(t *text) *table {
	const sampleRows, sampleCells = 1000, 50_000
	tb := &table{text: t, separator: findSeparator(t.head())}
	for cells := 0; len(tb.sample) < sampleRows && cells < sampleCells; {
		r, ok := tb.scan()
		if !ok {
			tb.whole = true
			break
		}
		r.cells = slices.Clone(r.cells)
		tb.sample, cells = append(tb.sample, r), cells+len(r.cells)
	}
	tb.removeIndent()
	return tb
}

func (tb *table) removeIndent() {
	indent := -1
	for _, r := range tb.sample {
		if first := firstFilled(r.cells); first < len(r.cells)-1 && (indent < 0 || first < indent) {
			indent = first
		}
	}
	tb.indent = max(indent, 0)
	for i, r := range tb.sample {
		tb.sample[i].cells = r.cells[min(tb.indent, firstFilled(r.cells)):]
	}
}

func firstFilled(cells []string) int {
	return slices.IndexFunc(cells, func(cell string) bool { return cell != "" })
}

// next returns the next row, whose cells the call after may overwrite. When it has
// none, broken says whether that is early.
func (tb *table) next() (row, bool) {
	if len(tb.sample) == 0 {
		return tb.scan()
	}
	r := tb.sample[0]
	tb.sample = tb.sample[1:]
	return r, true
}

func (tb *table) scan() (row, bool) {
	for tb.broken == nil {
		line, ok := tb.text.next()
		if !ok {
			break
		}
		r := row{line: tb.line}
		if r.cells = tb.split(line); slices.ContainsFunc(r.cells, isContent) {
			r.cells = r.cells[min(tb.indent, firstFilled(r.cells)):]
			return r, true
		}
	}
	return row{}, false
}

// isContent is false for an empty cell, and for a piece of a ruled line.
func isContent(cell string) bool {
	return cell != "" && (isDigit(cell[len(cell)-1]) || strings.Trim(cell, "-=_+:|` ") != "")
}

// split reads on where a quoted cell has line breaks in it.
func (tb *table) split(line string) []string {
	const mostLines = 100
	for first := tb.line; !tb.cut; {
		cells, closed := splitCells(tb.cells, line, tb.separator)
		if closed {
			tb.cells = cells
			return cells
		}
		more, ok := tb.text.next()
		if !ok || tb.line-first > mostLines {
			tb.broken = tb.errorAt(first, "a quote opens here and never closes")
			return nil
		}
		line += "\n" + more
	}
	tb.broken = tb.errorf("the line is longer than %d KiB; a table has a line for each city, and a matrix at most %d columns",
		window>>10, MaxMatrixCities)
	return nil
}
