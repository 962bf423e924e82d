package twolevel

import "github.com/atoll-tsp/atoll/solver/tsp"

// rearrange lays the segments end to end, each from the end at which it is entered.
func (t *Tour) rearrange(cuts, entered []int32) {
	for _, end := range entered {
		s, reverse := int(end/2), end%2 == 1
		switch {
		case s < len(cuts)-1:
			t.addRun(cuts[s], cuts[s+1], reverse)
		case reverse:
			t.addRun(0, cuts[0], true)
			t.addRun(cuts[s], t.Size(), true)
		default:
			t.addRun(cuts[s], t.Size(), false)
			t.addRun(0, cuts[0], false)
		}
	}
	t.addLoose()
	t.commit()
}

// addRun adds the cities from one position up to another to the draft.
func (t *Tour) addRun(from, to int32, reverse bool) {
	if from == to {
		return
	}
	i, step := t.entryAt(from), 1
	if reverse {
		i, step = t.entryAt(to-1), -1
	}
	for left := to - from; left > 0; i += step {
		e := t.list[i]
		first, last := max(from-e.start, 0), min(to-e.start, e.size)
		left -= last - first
		tooFewLoose := len(t.loose) > 0 && len(t.loose) < t.blockSize
		if last-first < e.size || tooFewLoose || int(e.size) < t.blockSize {
			t.loose = t.appendCities(t.loose, e, first, last, reverse)
			continue
		}
		t.addLoose()
		e.reversed = e.reversed != reverse
		t.draft = append(t.draft, e)
	}
}

// addLoose makes blocks of the loose cities, none twice the least size.
func (t *Tour) addLoose() {
	for rest := t.loose; len(rest) > 0; {
		size := len(rest) / max(1, len(rest)/t.blockSize)
		t.addBlock(rest[:size])
		rest = rest[size:]
	}
	t.loose = t.loose[:0]
}

func (t *Tour) addBlock(cities []tsp.City) {
	block := int32(len(t.cities))
	if last := len(t.unused) - 1; last >= 0 {
		block, t.unused = t.unused[last], t.unused[:last]
	} else {
		t.cities, t.entryOf = append(t.cities, nil), append(t.entryOf, 0)
	}
	t.cities[block] = append(t.cities[block][:0], cities...)
	for i, c := range cities {
		t.places[c] = place{block, int32(i)}
	}
	t.draft = append(t.draft, entry{block: block, size: int32(len(cities))})
}

// commit makes the draft the list, and frees the blocks that it lacks.
func (t *Tour) commit() {
	var start int32
	for i := range t.draft {
		e := &t.draft[i]
		e.start, t.entryOf[e.block] = start, int32(i)
		start += e.size
	}
	for _, e := range t.list {
		if i := int(t.entryOf[e.block]); i >= len(t.draft) || t.draft[i].block != e.block {
			t.unused = append(t.unused, e.block)
		}
	}
	t.list, t.draft = t.draft, t.list[:0]
}
