package chart

import (
	"bytes"
	"errors"
	"image"
	"image/draw"
	"image/png"
	"math"
	"slices"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gomedium"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
	"golang.org/x/image/vector"

	"github.com/atoll-tsp/atoll/internal/base/phrase"
)

// density is the number of a PNG's pixels along each of the drawing's.
const density = 2

type painter struct {
	image         *image.RGBA
	outline       vector.Rasterizer
	area          image.Rectangle // the part of image that outline covers
	regular, bold *opentype.Font
	err           error
}

// PNG returns the drawing as an image of twice its width and height.
func (d *Drawing) PNG() ([]byte, error) {
	regular, errRegular := opentype.Parse(goregular.TTF)
	bold, errBold := opentype.Parse(gomedium.TTF)
	if err := errors.Join(errRegular, errBold); err != nil {
		return nil, err
	}
	p := &painter{image: image.NewRGBA(image.Rect(0, 0, int(d.Width*density), int(d.Height*density))), regular: regular, bold: bold}
	draw.Draw(p.image, p.image.Rect, image.NewUniform(Paper.rgba()), image.Point{}, draw.Src)
	for _, s := range d.shapes {
		s.paint(p)
	}
	var b bytes.Buffer
	err := errors.Join(p.err, png.Encode(&b, p.image))
	return b.Bytes(), err
}

// fill paints the polygons that trace adds, all within reach of some points.
// They must wind the same way, or they would cancel where they overlap.
func (p *painter) fill(points []Point, reach float64, colour Colour, trace func()) {
	p.area = image.Rectangle{}
	for _, at := range points {
		p.area = p.area.Union(image.Rect(
			int((at.X-reach)*density)-1, int((at.Y-reach)*density)-1, int((at.X+reach)*density)+2, int((at.Y+reach)*density)+2))
	}
	if p.area = p.area.Intersect(p.image.Rect); p.area.Empty() {
		return
	}
	p.outline.Reset(p.area.Dx(), p.area.Dy())
	trace()
	p.outline.Draw(p.image, p.area, image.NewUniform(colour.rgba()), image.Point{})
}

func (p *painter) polygon(corners ...Point) {
	for i, at := range corners {
		x, y := float32(at.X*density-float64(p.area.Min.X)), float32(at.Y*density-float64(p.area.Min.Y))
		if i == 0 {
			p.outline.MoveTo(x, y)
		} else {
			p.outline.LineTo(x, y)
		}
	}
	p.outline.ClosePath()
}

func (p *painter) disc(centre Point, radius float64) {
	var corners [20]Point
	for i := range corners {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(len(corners)))
		corners[i] = Point{centre.X + radius*cos, centre.Y + radius*sin}
	}
	p.polygon(corners[:]...)
}

func (l Line) paint(p *painter) {
	half := l.Width / 2
	p.fill(l.Points, half, l.Colour, func() {
		for i, to := range l.Points {
			from := l.Points[max(0, i-1)]
			if length := math.Hypot(to.X-from.X, to.Y-from.Y); length > 0 {
				dx, dy := (to.Y-from.Y)*half/length, (from.X-to.X)*half/length
				p.polygon(Point{from.X + dx, from.Y + dy}, Point{to.X + dx, to.Y + dy}, Point{to.X - dx, to.Y - dy}, Point{from.X - dx, from.Y - dy})
			}
			if l.Width > 1 { // the corners of a finer line are too small to see
				p.disc(to, half)
			}
		}
	})
}

func (a Area) paint(p *painter) {
	p.fill(slices.Concat(a.Rings...), 0, a.Colour, func() {
		for _, ring := range a.Rings {
			p.polygon(ring...)
		}
	})
}

func (d Dots) paint(p *painter) {
	p.fill(d.Points, d.Radius, d.Colour, func() {
		for _, at := range d.Points {
			p.disc(at, d.Radius)
		}
	})
}

func (t Text) paint(p *painter) {
	typeface := p.regular
	if t.Bold {
		typeface = p.bold
	}
	face, err := opentype.NewFace(typeface, &opentype.FaceOptions{Size: t.Size, DPI: 72 * density})
	if err != nil {
		p.err = err
		return
	}
	value := phrase.OneLine(t.Value)
	pen := font.Drawer{Dst: p.image, Src: image.NewUniform(t.Colour.rgba()), Face: face}
	pen.Dot = fixed.P(int(t.At.X*density), int(t.At.Y*density))
	pen.Dot.X -= pen.MeasureString(value) * fixed.Int26_6(t.Anchor) / 2
	pen.DrawString(value)
}
