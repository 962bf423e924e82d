package format

import (
	"bufio"
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"github.com/atoll-tsp/atoll/solver/tsp"
)

// The JSON writers put a stop on each line, and hold no more than one in memory.

func writeJSON(w *bufio.Writer, in *tsp.Instance, tour tsp.Tour) {
	_, _ = fmt.Fprintf(w, `{%s,"tour":[`, tourMembers(in, tour))
	for i, c := range tour {
		_, _ = w.Write(appendCity(append(w.AvailableBuffer(), commaBefore(i)...), c))
	}
	_, _ = w.WriteString(`],"stops":[`)
	axes := axesOf(in)
	for s := range stops(in, tour) {
		b := append(w.AvailableBuffer(), commaBefore(s.number-1)...)
		b = s.appendMembers(append(b, "\n{"...), in)
		for i, axis := range axes {
			b = appendCoordinate(appendKey(b, axis), s.coordinates[i])
		}
		_, _ = w.Write(append(b, '}'))
	}
	_, _ = w.WriteString("\n]}\n")
}

// writeGeoJSON writes the tour as a line, and then each stop as a point.
func writeGeoJSON(w *bufio.Writer, in *tsp.Instance, tour tsp.Tour) {
	axes := len(axesOf(in))
	appendPosition := func(b []byte, at [3]float64) []byte {
		if in.Metric.Spherical() {
			at[0], at[1] = at[1], at[0]
		}
		b = append(b, '[')
		for i, v := range at[:axes] {
			b = appendCoordinate(append(b, commaBefore(i)...), v)
		}
		return append(b, ']')
	}
	_, _ = fmt.Fprintf(w, `{"type":"FeatureCollection","features":[`+"\n"+
		`{"type":"Feature","properties":{%s},"geometry":{"type":"LineString","coordinates":[`, tourMembers(in, tour))
	for s := range stops(in, tour) {
		_, _ = w.Write(appendPosition(append(w.AvailableBuffer(), commaBefore(s.number-1)...), s.coordinates))
	}
	if !in.Route.Open || len(tour) == 1 { // a line has two positions at least
		_, _ = w.Write(appendPosition([]byte{','}, coordinatesOf(in, tour[0])))
	}
	_, _ = w.WriteString("]}}")
	for s := range stops(in, tour) {
		b := s.appendMembers(append(w.AvailableBuffer(), ",\n"+`{"type":"Feature","properties":{`...), in)
		b = appendPosition(append(b, `},"geometry":{"type":"Point","coordinates":`...), s.coordinates)
		_, _ = w.Write(append(b, "}}"...))
	}
	_, _ = w.WriteString("\n]}\n")
}

func tourMembers(in *tsp.Instance, tour tsp.Tour) string {
	return fmt.Sprintf(`"name":%s,"cities":%d,"length":%s,"open":%t`,
		appendJSONString(nil, in.Name), len(tour), Length(in, in.Length(tour)), in.Route.Open)
}

func (s *stop) appendMembers(b []byte, in *tsp.Instance) []byte {
	b = strconv.AppendInt(append(b, `"stop":`...), int64(s.number), 10)
	b = appendCity(appendKey(b, "city"), s.city)
	if s.name != "" {
		b = appendJSONString(appendKey(b, "name"), s.name)
	}
	if s.hasLeg {
		b = appendLength(appendKey(b, "leg"), in, s.leg)
	}
	return appendLength(appendKey(b, "travelled"), in, s.travelled)
}

// appendKey starts a member that is not its object's first.
func appendKey(b []byte, key string) []byte {
	return append(append(append(b, `,"`...), key...), `":`...)
}

func appendJSONString(b []byte, s string) []byte {
	mayBeEscaped := func(r rune) bool {
		return r < ' ' || r > '~' || r == '"' || r == '\\' || r == '<' || r == '>' || r == '&'
	}
	if !strings.ContainsFunc(s, mayBeEscaped) {
		return append(append(append(b, '"'), s...), '"')
	}
	quoted, _ := json.Marshal(s) // cannot fail for a string
	return append(b, quoted...)
}

func commaBefore(index int) string {
	if index == 0 {
		return ""
	}
	return ","
}
