package format

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/atoll-tsp/atoll/solver/tsp"
)

// readTable reads rows of coordinates or a matrix, whichever the cells make.
func readTable(t *text, opts Options) (tsp.Definition, error) {
	tb := openTable(t)
	if tb.broken != nil {
		return tsp.Definition{}, tb.broken
	}
	shape := findMatrix(tb.sample)
	if opts.Format == "" {
		var err error
		if opts.Format, err = tb.formatOf(shape, opts); err != nil {
			return tsp.Definition{}, err
		}
	}
	if opts.Format == Matrix {
		return tb.readMatrix(shape, opts)
	}
	return tb.readCoordinates(opts)
}

// numbersFor returns a reader for numbers such as those in some cells.
func (tb *table) numbersFor(cells []string, given DecimalMark, degrees bool) *numbers {
	n := &numbers{text: tb.text, mark: given, usual: Point}
	hasComma, hasWhole := false, false
	for _, cell := range cells {
		n.learn(cell)
		if v, err := strconv.Atoi(cell); err == nil && v != 0 {
			hasWhole = true
		}
		hasComma = hasComma || strings.Contains(cell, ",")
	}
	switch {
	case hasComma && (degrees || tb.separator == ';'):
		n.usual = Comma
	case hasWhole && !degrees && tb.separator == ';':
		// Semicolons come from places where 1.234 beside 567 is in the thousands.
		n.usual = Comma
	}
	return n
}

func (tb *table) readCoordinates(opts Options) (tsp.Definition, error) {
	plan, err := tb.planColumns(opts)
	if err != nil {
		return tsp.Definition{}, err
	}
	var sampled []string
	for _, r := range tb.sample {
		for _, axis := range plan.axes {
			sampled = append(sampled, bareDegrees(tb.joinWords(r).cell(axis.column)))
		}
	}
	numbers := tb.numbersFor(sampled, opts.DecimalMark, plan.degrees)
	cities, sum := points{text: tb.text, solid: len(plan.axes) == 3}, tsp.Point{}
	for r, ok := tb.next(); ok; r, ok = tb.next() {
		if plan.skips(r) {
			continue
		}
		if len(r.cells) > plan.width || plan.header == nil {
			r = tb.joinWords(r)
		}
		at, err := plan.locate(r, numbers)
		if err != nil {
			return tsp.Definition{}, err
		}
		if len(cities.at) > 1 && nearly(at, sum) && r.saysTotal() { // or it is a stop named Total
			tb.warn("line %d holds the sum of the rows above, and is not read as a city", r.line)
			continue
		}
		if err := cities.add(at, r.line); err != nil {
			return tsp.Definition{}, err
		}
		sum.X, sum.Y = sum.X+at.X, sum.Y+at.Y
		if plan.name >= 0 {
			cities.addLabel(r.cell(plan.name))
		}
	}
	if tb.broken != nil {
		return tsp.Definition{}, tb.broken
	}
	metric := Unrounded
	if plan.degrees {
		metric = tsp.GreatCircle
	} else if plan.guessed && opts.Metric == "" && resembleDegrees(cities.at) {
		tb.warn("the columns were read as x and y; if they are latitude and longitude, head them so or set metric to %s", tsp.GreatCircle)
	}
	return cities.define(cmp.Or(opts.Metric, metric), CSV)
}

// joinWords makes one cell of a name that blanks have split, as in "New York 40.7 -74".
func (tb *table) joinWords(r row) row {
	if tb.separator != blanks {
		return r
	}
	joined, afterWord := row{line: r.line, cells: make([]string, 0, len(r.cells))}, false
	for _, cell := range r.cells {
		isWord := !isNumber(bareDegrees(cell))
		if isWord && afterWord {
			joined.cells[len(joined.cells)-1] += " " + cell
		} else {
			joined.cells = append(joined.cells, cell)
		}
		afterWord = isWord
	}
	return joined
}

// skips reports whether a row among the cities is a remark, or the headings
// again, or their units.
func (p *columnPlan) skips(r row) bool {
	first, second := r.cell(p.axes[0].column), r.cell(p.axes[1].column)
	if r.isComment() {
		return !isNumber(first) || !isNumber(second)
	}
	return slices.Equal(r.cells, p.header) || isUnit(first) && isUnit(second)
}

// nearly allows for a sheet that shows sums rounded.
func nearly(a, b tsp.Point) bool { return math.Hypot(a.X-b.X, a.Y-b.Y) <= 1e-3*math.Hypot(b.X, b.Y) }

var units = []string{"°", "deg", "degrees", "dd", "m", "km", "cm", "mm", "mi", "ft", "px", "unit", "units"}

func isUnit(cell string) bool {
	return cell != "" && !isDigit(cell[0]) && cell[0] != '-' && slices.Contains(units, strings.ToLower(strings.Trim(cell, "()[]")))
}

func (p *columnPlan) locate(r row, numbers *numbers) (tsp.Point, error) {
	if extra := (row{cells: r.cells[min(p.width, len(r.cells)):]}); extra.numbers() > 0 {
		return tsp.Point{}, numbers.text.errorAt(r.line,
			"the row has %d cells, and the table has %d columns; put quotes around a cell that holds the separator", len(r.cells), p.width)
	}
	var at [3]float64
	for i, axis := range p.axes {
		cell := r.cell(axis.column)
		if p.degrees {
			cell = bareDegrees(cell)
		}
		var err error
		if at[i], err = numbers.read(cell, r.line, axis.role.String()); err != nil {
			return tsp.Point{}, err
		}
	}
	return tsp.Point{X: at[0], Y: at[1], Z: at[2]}, nil
}

// bareDegrees turns "33.9° S" into "-33.9", and leaves other cells as they are.
func bareDegrees(cell string) string {
	if cell == "" || isDigit(cell[len(cell)-1]) || !mayBeNumber(cell) {
		return cell
	}
	number, sign := cell, ""
	if last := cell[len(cell)-1]; isDigit(cell[0]) && strings.IndexByte("NSEW", last) >= 0 && strings.ContainsAny(cell, ".,°") {
		if number = cell[:len(cell)-1]; last == 'S' || last == 'W' {
			sign = "-"
		}
	}
	if number = sign + strings.TrimRight(number, "° "); isNumber(number) {
		return number
	}
	return cell
}

// resembleDegrees reports whether points could well be places on the globe:
// in range, with several decimals, and not all in the unit square.
func resembleDegrees(at []tsp.Point) bool {
	outside := func(x, y float64) bool {
		return slices.ContainsFunc(at, func(p tsp.Point) bool { return math.Abs(p.X) > x || math.Abs(p.Y) > y })
	}
	return outside(1, 1) && !outside(90, 180) && decimalsOfPoints(at) >= 2
}
