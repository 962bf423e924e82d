// Package chart draws lines, dots, text and axes, as SVG or PNG. It does no work
// until it is used, so a program that links it starts no slower.
package chart

import (
	"bytes"
	"image/color"
	"unicode/utf8"
)

// Point is a position in pixels from the top left corner.
type Point struct{ X, Y float64 }

// Box is the area between two corners.
type Box struct{ Left, Top, Right, Bottom float64 }

// Width returns the box's width.
func (b Box) Width() float64 { return b.Right - b.Left }

// Height returns the box's height.
func (b Box) Height() float64 { return b.Bottom - b.Top }

// Overlaps reports whether two boxes share any area.
func (b Box) Overlaps(o Box) bool {
	return b.Left < o.Right && o.Left < b.Right && b.Top < o.Bottom && o.Top < b.Bottom
}

// Colour is 0xRRGGBB.
type Colour uint32

// The colours of everything but the data.
const (
	Paper Colour = 0xffffff
	Ink   Colour = 0x1f2933
	Muted Colour = 0x66727f
	Rule  Colour = 0xe4e8ec
)

// Mix returns the colour that lies a share of the way from c to another.
func (c Colour) Mix(other Colour, share float64) Colour {
	var mixed Colour
	for shift := 0; shift < 24; shift += 8 {
		from, to := float64(c>>shift&0xff), float64(other>>shift&0xff)
		mixed |= Colour(from+(to-from)*share+0.5) << shift
	}
	return mixed
}

func (c Colour) rgba() color.RGBA {
	return color.RGBA{R: uint8(c >> 16), G: uint8(c >> 8), B: uint8(c), A: 0xff}
}

// Drawing is a picture on white paper.
type Drawing struct {
	Width, Height float64
	// Title describes the picture to those who cannot see it.
	Title  string
	shapes []Shape
}

// Add draws shapes over those that are there.
func (d *Drawing) Add(shapes ...Shape) { d.shapes = append(d.shapes, shapes...) }

// Shape is a Line, an Area, Dots, a Raster or Text.
type Shape interface {
	writeSVG(*bytes.Buffer)
	paint(*painter)
}

// Line joins points, with round corners.
type Line struct {
	Points []Point
	Width  float64
	Colour Colour
}

// Area is the inside of some rings. One that winds against the ring around it is a hole.
type Area struct {
	Rings  [][]Point
	Colour Colour
}

// Dots is a disc at each of some points.
type Dots struct {
	Points []Point
	Radius float64
	Colour Colour
	// Names is empty, or holds a tooltip for each point.
	Names []string
}

// Anchor says which part of a text is at its position.
type Anchor int

// The anchors.
const (
	Start Anchor = iota
	Middle
	End
)

// Text is one line of text, whose baseline passes through At. It may come from
// anyone: it is never taken for markup.
type Text struct {
	At     Point
	Value  string
	Size   float64
	Colour Colour
	Anchor Anchor
	Bold   bool
}

// Bounds estimates the area that the text covers, erring on the large side.
func (t Text) Bounds() Box {
	width := 0.58 * t.Size * float64(utf8.RuneCountInString(t.Value))
	left := t.At.X - width*float64(t.Anchor)/2
	return Box{Left: left, Top: t.At.Y - 0.85*t.Size, Right: left + width, Bottom: t.At.Y + 0.25*t.Size}
}
