package pdf

import (
	"strings"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"github.com/johnfercher/maroto/v2/pkg/consts/fontstyle"
	"github.com/johnfercher/maroto/v2/pkg/props"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// family is no name of a built-in font, which would limit text to one code page.
const family = "liberation"

// pointSize is a typographic point in mm.
const pointSize = 25.4 / 72

var fontFiles = map[fontstyle.Type][]byte{fontstyle.Normal: liberationsansregular.TTF, fontstyle.Bold: liberationsansbold.TTF}

// style is a kind of text.
type style struct {
	size   float64 // points
	weight fontstyle.Type
	colour *props.Color
}

func (s style) leading() float64 { return 1.32 * s.size * pointSize }

// ruler measures text, so that lines and pages can be broken before maroto sees them.
type ruler struct {
	fonts  map[fontstyle.Type]*sfnt.Font
	widths map[fontstyle.Type]map[rune]float64 // in ems; −1 for a missing glyph
}

func newRuler() (*ruler, error) {
	r := &ruler{fonts: map[fontstyle.Type]*sfnt.Font{}, widths: map[fontstyle.Type]map[rune]float64{}}
	for weight, data := range fontFiles {
		f, err := sfnt.Parse(data)
		if err != nil {
			return nil, err
		}
		r.fonts[weight], r.widths[weight] = f, map[rune]float64{}
	}
	return r, nil
}

func (r *ruler) advance(weight fontstyle.Type, c rune) float64 {
	width, known := r.widths[weight][c]
	if !known {
		const em = 1000
		width = -1
		if glyph, _ := r.fonts[weight].GlyphIndex(nil, c); glyph != 0 {
			advance, _ := r.fonts[weight].GlyphAdvance(nil, glyph, fixed.I(em), font.HintingNone)
			width = float64(advance.Ceil()) / em
		}
		r.widths[weight][c] = width
	}
	return width
}

// clean replaces what the font lacks with a question mark. gofpdf would print a box, or panic.
func (r *ruler) clean(text string) string {
	return strings.Map(func(c rune) rune {
		switch {
		case unicode.IsSpace(c) || unicode.IsControl(c):
			return ' '
		case c > 0xffff || r.advance(fontstyle.Normal, c) < 0 || r.advance(fontstyle.Bold, c) < 0:
			return '?'
		}
		return c
	}, text)
}

// width returns that of clean text, in mm.
func (r *ruler) width(text string, s style) (width float64) {
	for _, c := range text {
		width += r.advance(s.weight, c)
	}
	return width * s.size * pointSize
}

// wrap cleans text and breaks it into lines, within a word if it must.
func (r *ruler) wrap(text string, s style, width float64) []string {
	lines := []string{""}
	for word := range strings.FieldsSeq(r.clean(text)) {
		last := &lines[len(lines)-1]
		if *last != "" && r.width(*last+" "+word, s) <= width {
			*last += " " + word
			continue
		}
		for k, c := range word {
			if last = &lines[len(lines)-1]; *last != "" && (k == 0 || r.width(*last+string(c), s) > width) {
				lines = append(lines, "")
			}
			lines[len(lines)-1] += string(c)
		}
	}
	return lines
}
