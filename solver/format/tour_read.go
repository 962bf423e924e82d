package format

import (
	"bytes"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/atoll-tsp/atoll/solver/tsp"
)

var (
	tourSection = regexp.MustCompile(`(?im)^[ \t]*TOUR_SECTION\b`)
	cityHeading = regexp.MustCompile(`(?im)^[ \t"]*stop[ "]*[,;\t][ "]*city\b`)
)

// stopBytes is the room for each city in a tour file. A GeoJSON stop takes about half of it.
const stopBytes = 400

// ReadTour reads a tour of an instance and checks it. The file may be in any
// format that WriteTour writes, or be a bare list of the cities' numbers, from
// 0 or from 1, or of their names, one on each line.
func ReadTour(r io.Reader, file string, in *tsp.Instance) (tsp.Tour, error) {
	t, err := open(r, file, max(MaxBytes, stopBytes*int64(in.Size())))
	if err != nil {
		return nil, err
	}
	v := &visits{text: t, in: in, refs: make([]nodeRef, 0, in.Size()+1)}
	switch head := t.head(); {
	case jsonOpening.Match(head):
		err = v.readJSON()
	case cityHeading.Match(head):
		err = v.readCSV()
	case tourSection.Match(head):
		err = v.readSection()
	default:
		err = v.readList()
	}
	if err := t.finish(err); err != nil {
		return nil, err
	}
	return v.tour()
}

// visits collects cities by the numbers that a file gives them.
type visits struct {
	*text
	in   *tsp.Instance
	refs []nodeRef
}

func (v *visits) add(word string, line int) error {
	id, ok := wholeNumber(word)
	if !ok {
		return v.errorAt(line, "%q is not a city's number", excerpt(word))
	}
	if len(v.refs) > v.in.Size() {
		return v.errorAt(line, "the tour has more cities than the instance, which has %d", v.in.Size())
	}
	v.refs = append(v.refs, nodeRef{id, line})
	return nil
}

// addLine adds a line of numbers, and reports whether the tour ends there.
func (v *visits) addLine(line string) (ended bool, err error) {
	line, _, _ = strings.Cut(line, "#")
	for word := range strings.FieldsFuncSeq(line, func(r rune) bool { return (r < '0' || r > '9') && strings.ContainsRune(" \t,;[]\"", r) }) {
		if word == "-1" || strings.EqualFold(word, "EOF") {
			return true, nil
		}
		if err := v.add(word, v.line); err != nil {
			return false, err
		}
	}
	return false, nil
}

func (v *visits) readSection() error {
	opened := false
	for line, ok := v.next(); ok; line, ok = v.next() {
		if !opened {
			keyword, rest := splitKeyword(line)
			if opened, line = keyword == "TOUR_SECTION", rest; !opened {
				continue
			}
		}
		if ended, err := v.addLine(line); ended || err != nil {
			return err
		}
	}
	return nil
}

// readList reads names if the first line is one, and numbers if not.
func (v *visits) readList() error {
	first, _, _ := bytes.Cut(bytes.TrimSpace(v.head()), []byte{'\n'})
	name := string(bytes.TrimSpace(first))
	if !isNumber(name) && slices.Contains(v.in.Labels, name) {
		return v.readNames()
	}
	for line, ok := v.next(); ok; line, ok = v.next() {
		if ended, err := v.addLine(line); ended || err != nil {
			return err
		}
	}
	return nil
}

func (v *visits) readNames() error {
	const shared = 0
	numbers := make(map[string]int, len(v.in.Labels))
	for c, label := range v.in.Labels {
		if _, seen := numbers[label]; seen {
			numbers[label] = shared
		} else {
			numbers[label] = c + 1
		}
	}
	for line, ok := v.next(); ok; line, ok = v.next() {
		name := strings.TrimSpace(line)
		if name == "" {
			continue
		}
		number, found := numbers[name]
		if !found {
			return v.errorf("no city is named %q", excerpt(name))
		}
		if number == shared {
			return v.errorf("several cities are named %q; list the cities by number", excerpt(name))
		}
		if err := v.add(strconv.Itoa(number), v.line); err != nil {
			return err
		}
	}
	return nil
}

func (v *visits) readCSV() error {
	tb, column := openTable(v.text), -1
	for r, ok := tb.next(); ok; r, ok = tb.next() {
		if column < 0 {
			column = indexFold(r.cells, "city")
		} else if err := v.add(r.cell(column), r.line); err != nil {
			return err
		}
	}
	return tb.broken
}

func (v *visits) tour() (tsp.Tour, error) {
	refs, n := v.refs, v.in.Size()
	if len(refs) == n+1 && refs[0].id == refs[n].id {
		refs = refs[:n] // back at the start
	} else if len(refs) == n+1 && refs[0].id == n {
		refs = refs[1:] // the count comes first, as Concorde writes it
	}
	base := 1
	if slices.ContainsFunc(refs, func(r nodeRef) bool { return r.id == 0 }) {
		base = 0
	}
	tour, seen := make(tsp.Tour, len(refs)), make([]bool, n)
	for i, r := range refs {
		number := excerpt(strconv.Itoa(r.id))
		switch {
		case r.id < base || r.id >= n+base:
			return nil, v.errorAt(r.line, "city %s is outside %d..%d", number, base, n-1+base)
		case seen[r.id-base]:
			return nil, v.errorAt(r.line, "the tour visits city %s twice", number)
		}
		tour[i], seen[r.id-base] = tsp.City(r.id-base), true
	}
	if missing := slices.Index(seen, false); missing >= 0 {
		return nil, v.errorf("the tour has %d cities and the instance has %d; city %d is missing", len(tour), n, missing+base)
	}
	if err := v.in.Check(tour); err != nil {
		return nil, v.errorAt(0, "%v", err)
	}
	return tour, nil
}
