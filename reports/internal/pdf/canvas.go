package pdf

import (
	"errors"
	"image"
	"image/color"
	"math"
	"reflect"

	"github.com/johnfercher/go-tree/node"
	"github.com/johnfercher/maroto/v2/pkg/core"
	"github.com/johnfercher/maroto/v2/pkg/core/entity"
	"github.com/phpdave11/gofpdf"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// direct is a maroto component that draws on the underlying gofpdf, as maroto
// itself offers neither slanted lines nor bookmarks.
type direct struct {
	draw func(f *gofpdf.Fpdf, cell *entity.Cell)
	err  *error
}

func (direct) SetConfig(*entity.Config)                      {}
func (direct) GetHeight(core.Provider, *entity.Cell) float64 { return 0 }
func (direct) GetStructure() *node.Node[core.Structure] {
	return node.New(core.Structure{Type: "direct"})
}

// Render leaves the cursor and the pen as it found them, since maroto lays pages out by them.
func (d direct) Render(provider core.Provider, cell *entity.Cell) {
	f := handle(provider)
	if f == nil {
		*d.err = errors.New("this version of maroto hides its PDF handle, so figures cannot be drawn")
		return
	}
	x, y := f.GetXY()
	width := f.GetLineWidth()
	defer f.SetDrawColor(f.GetDrawColor())
	defer f.SetFillColor(f.GetFillColor())
	defer f.SetTextColor(f.GetTextColor())
	d.draw(f, cell)
	f.SetDashPattern(nil, 0)
	f.SetLineWidth(width)
	f.SetXY(x, y)
}

// handle reaches into maroto's provider. It depends on the version in go.mod, and a test guards it.
func handle(provider core.Provider) *gofpdf.Fpdf {
	field := reflect.Indirect(reflect.ValueOf(provider)).FieldByName("fpdf")
	if field.Kind() != reflect.Interface || field.IsNil() || field.Elem().Type() != reflect.TypeFor[*gofpdf.Fpdf]() {
		return nil
	}
	return (*gofpdf.Fpdf)(field.Elem().UnsafePointer())
}

// pen is a canvas's state. Its transform takes points, Y up, to the page's millimetres, Y down.
type pen struct {
	xx, xy, yx, yy, x, y float64
	colour               color.Color
	width                vg.Length
	dashes               []vg.Length
}

// canvas is a vg.Canvas on a PDF page.
type canvas struct {
	pen
	f     *gofpdf.Fpdf
	saved []pen
}

// newCanvas puts the origin at a point of the page, in mm.
func newCanvas(f *gofpdf.Fpdf, x, y float64) *canvas {
	return &canvas{f: f, pen: pen{xx: pointSize, yy: -pointSize, x: x, y: y, colour: color.Black, width: 1}}
}

func (c *canvas) at(p vg.Point) (x, y float64) {
	return c.x + c.xx*float64(p.X) + c.xy*float64(p.Y), c.y + c.yx*float64(p.X) + c.yy*float64(p.Y)
}

func (c *canvas) SetLineWidth(w vg.Length)                     { c.width = w }
func (c *canvas) SetLineDash(pattern []vg.Length, _ vg.Length) { c.dashes = pattern }
func (c *canvas) SetColor(colour color.Color)                  { c.colour = colour }
func (c *canvas) Translate(p vg.Point)                         { c.x, c.y = c.at(p) }
func (c *canvas) Push()                                        { c.saved = append(c.saved, c.pen) }
func (c *canvas) Pop()                                         { c.pen, c.saved = c.saved[len(c.saved)-1], c.saved[:len(c.saved)-1] }
func (c *canvas) Scale(x, y float64)                           { c.xx, c.yx, c.xy, c.yy = c.xx*x, c.yx*x, c.xy*y, c.yy*y }

func (c *canvas) Rotate(angle float64) {
	sin, cos := math.Sincos(angle)
	c.xx, c.xy = c.xx*cos+c.xy*sin, c.xy*cos-c.xx*sin
	c.yx, c.yy = c.yx*cos+c.yy*sin, c.yy*cos-c.yx*sin
}

func (c *canvas) rgb() (r, g, b int) {
	if c.colour == nil {
		return 0, 0, 0
	}
	n := color.NRGBAModel.Convert(c.colour).(color.NRGBA)
	return int(n.R), int(n.G), int(n.B)
}

func (c *canvas) Stroke(path vg.Path) {
	if c.width <= 0 {
		return
	}
	dashes := make([]float64, len(c.dashes))
	for k, d := range c.dashes {
		dashes[k] = float64(d) * pointSize
	}
	c.f.SetDashPattern(dashes, 0)
	c.f.SetLineWidth(float64(c.width) * pointSize)
	c.f.SetDrawColor(c.rgb())
	c.trace(path, "D")
}

func (c *canvas) Fill(path vg.Path) {
	c.f.SetFillColor(c.rgb())
	c.trace(path, "F")
}

func (c *canvas) trace(path vg.Path, style string) {
	for _, part := range path {
		switch part.Type {
		case vg.MoveComp:
			c.f.MoveTo(c.at(part.Pos))
		case vg.LineComp:
			c.f.LineTo(c.at(part.Pos))
		case vg.CloseComp:
			c.f.ClosePath()
		default:
			c.f.SetErrorf("figures are drawn with straight lines only")
		}
	}
	if len(path) > 0 {
		c.f.DrawPath(style)
	}
}

func (c *canvas) FillString(face font.Face, p vg.Point, text string) {
	x, y := c.at(p)
	c.f.SetFont(family, "", float64(face.Font.Size))
	c.f.SetTextColor(c.rgb())
	c.f.SetFillColor(c.rgb())
	if angle := math.Atan2(-c.yx, c.xx); angle != 0 {
		c.f.TransformBegin()
		c.f.TransformRotate(angle*180/math.Pi, x, y)
		defer c.f.TransformEnd()
	}
	c.f.Text(x, y, text)
}

func (c *canvas) DrawImage(vg.Rectangle, image.Image) { c.f.SetErrorf("figures hold no images") }
