package phrase_test

import (
	"testing"

	"github.com/atoll-tsp/atoll/internal/base/phrase"
)

func TestWording(t *testing.T) {
	for _, test := range [][2]string{
		{phrase.Count(1, "city", "cities"), "1 city"},
		{phrase.Count(0, "city", "cities"), "0 cities"},
		{phrase.Count(250000, "city", "cities"), "250,000 cities"},
		{phrase.Number(142382641), "142382641"},
		{phrase.Number(0.00001), "0.00001"},
		{phrase.Grouped("-123456.7891"), "-123,456.7891"},
		{phrase.Grouped("1234567"), "1,234,567"},
		{phrase.Shorten("Zürich", 4), "Zür…"},
		{phrase.Basis("BestKnown"), "the best known"},
		{phrase.OneLine("a\x1b[2J\nb\u009bé"), "a [2J b é"},
	} {
		if test[0] != test[1] {
			t.Errorf("got %q, want %q", test[0], test[1])
		}
	}
}
