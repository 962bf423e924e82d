package format

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"
)

func TestTheQuickWayReadsNumbersToTheSameBits(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 50_000 {
		text := strconv.FormatFloat(random.NormFloat64()*math.Pow10(random.IntN(12)-2), 'f', random.IntN(16), 64)
		want, _ := strconv.ParseFloat(text, 64)
		if got, ok := Point.parse(text); !ok || math.Float64bits(got) != math.Float64bits(want) {
			t.Fatalf("%s is read as %v", text, got)
		}
	}
}
