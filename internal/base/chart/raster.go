package chart

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"math"
)

// Raster is a grid of pixels over a box, for what has too many parts to be drawn as
// shapes. Its pixels are those of the drawing's PNG, and start out clear.
type Raster struct{ pixels *image.Paletted }

// Tint is a colour that lets a share of what is behind it through.
type Tint struct {
	Colour  Colour
	Opacity float64
}

// NewRaster returns a raster whose pixels can take up to 255 tints.
func NewRaster(box Box, tints []Tint) Raster {
	palette := color.Palette{color.Transparent}
	for _, t := range tints {
		c := t.Colour.rgba()
		palette = append(palette, color.NRGBA{R: c.R, G: c.G, B: c.B, A: uint8(math.Round(255 * t.Opacity))})
	}
	area := image.Rect(int(box.Left*density), int(box.Top*density), int(box.Right*density)+1, int(box.Bottom*density)+1)
	return Raster{image.NewPaletted(area, palette)}
}

// Pixels returns the number of pixels.
func (r Raster) Pixels() int { return len(r.pixels.Pix) }

// PixelAt returns the index of the pixel that is nearest to a point.
func (r Raster) PixelAt(p Point) int {
	area := r.pixels.Rect
	return r.pixels.PixOffset(
		min(max(int(p.X*density), area.Min.X), area.Max.X-1),
		min(max(int(p.Y*density), area.Min.Y), area.Max.Y-1))
}

// Set gives a pixel one of the tints, by their indices.
func (r Raster) Set(pixel, tint int) { r.pixels.Pix[pixel] = uint8(tint + 1) }

func (r Raster) writeSVG(b *bytes.Buffer) {
	var file bytes.Buffer
	_ = png.Encode(&file, r.pixels) // a buffer cannot fail, and the image is not empty
	area := r.pixels.Rect
	fmt.Fprintf(b, `<image x="%g" y="%g" width="%g" height="%g" href="data:image/png;base64,%s"/>`+"\n",
		float64(area.Min.X)/density, float64(area.Min.Y)/density, float64(area.Dx())/density, float64(area.Dy())/density,
		base64.StdEncoding.EncodeToString(file.Bytes()))
}

func (r Raster) paint(p *painter) {
	draw.Draw(p.image, r.pixels.Rect, r.pixels, r.pixels.Rect.Min, draw.Over)
}
