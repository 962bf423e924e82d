package chart

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"math"
	"strings"

	"github.com/atoll-tsp/atoll/internal/base/phrase"
)

// SVG returns the drawing as an svg element, fit to be a file or part of a web page.
func (d *Drawing) SVG() []byte {
	var b bytes.Buffer
	fmt.Fprintf(&b, `<svg xmlns="http://www.w3.org/2000/svg" width="%.0[1]f" height="%.0[2]f" viewBox="0 0 %.0[1]f %.0[2]f" role="img" `+
		`font-family="system-ui, 'Segoe UI', Helvetica, Arial, sans-serif" stroke-linecap="round" stroke-linejoin="round">`+"\n",
		d.Width, d.Height)
	fmt.Fprintf(&b, "<title>%s</title>\n", escape(d.Title))
	fmt.Fprintf(&b, `<rect width="100%%" height="100%%" fill="#%06x"/>`+"\n", Paper)
	for _, s := range d.shapes {
		s.writeSVG(&b)
	}
	b.WriteString("</svg>\n")
	return b.Bytes()
}

func (l Line) writeSVG(b *bytes.Buffer) {
	if len(l.Points) < 2 {
		return
	}
	fmt.Fprintf(b, `<path fill="none" stroke="#%06x" stroke-width="%.3g" d="`, l.Colour, l.Width)
	writeSteps(b, l.Points)
	b.WriteString("\"/>\n")
}

func (a Area) writeSVG(b *bytes.Buffer) {
	fmt.Fprintf(b, `<path fill="#%06x" d="`, a.Colour)
	for _, ring := range a.Rings {
		writeSteps(b, ring)
		b.WriteByte('z')
	}
	b.WriteString("\"/>\n")
}

// writeSteps writes steps between rounded positions, which are short and gather no error.
func writeSteps(b *bytes.Buffer, points []Point) {
	var last Point
	for i, p := range points {
		p = Point{math.Round(p.X * 10), math.Round(p.Y * 10)}
		fmt.Fprintf(b, "%c%g %g", "Ml "[min(i, 2)], (p.X-last.X)/10, (p.Y-last.Y)/10)
		last = p
	}
}

func (d Dots) writeSVG(b *bytes.Buffer) {
	fmt.Fprintf(b, `<g fill="#%06x">`, d.Colour)
	for i, p := range d.Points {
		fmt.Fprintf(b, `<circle cx="%.1f" cy="%.1f" r="%.2g"`, p.X, p.Y, d.Radius)
		if len(d.Names) == 0 {
			b.WriteString("/>")
		} else {
			fmt.Fprintf(b, "><title>%s</title></circle>", escape(d.Names[i]))
		}
	}
	b.WriteString("</g>\n")
}

func (t Text) writeSVG(b *bytes.Buffer) {
	fmt.Fprintf(b, `<text x="%.1f" y="%.1f" font-size="%g" fill="#%06x"`, t.At.X, t.At.Y, t.Size, t.Colour)
	b.WriteString([...]string{Middle: ` text-anchor="middle"`, End: ` text-anchor="end"`}[t.Anchor])
	if t.Bold {
		b.WriteString(` font-weight="600"`)
	}
	fmt.Fprintf(b, ">%s</text>\n", escape(t.Value))
}

func escape(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(phrase.OneLine(text))) // a builder cannot fail
	return b.String()
}
