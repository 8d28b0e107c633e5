package draw

import (
	"image"
	"image/color"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/lcdlab/lcdlab/internal/draw/typeface"
)

// dotFont is a proportional bitmap font, for sizes at which outlines fall apart.
type dotFont struct {
	ascent, descent int
	glyphs          map[rune]*image.Alpha
}

var (
	// smallFont has capitals seven dots high.
	smallFont = sync.OnceValue(func() *dotFont { return parseDotFont(smallGlyphs, 7, 2) })
	// tinyFont has only capitals, five dots high.
	tinyFont = sync.OnceValue(func() *dotFont { return parseDotFont(tinyGlyphs, 5, 0) })
)

// parseDotFont reads glyphs separated by white space. Each is its character, its width, and
// its rows from the top of a capital down, as base 32 digits whose lowest bit is the rightmost dot.
func parseDotFont(glyphs string, ascent, descent int) *dotFont {
	const digits = "0123456789abcdefghijklmnopqrstuv"
	f := &dotFont{ascent, descent, map[rune]*image.Alpha{' ': image.NewAlpha(box(0, 0, 2, 1))}}
	for glyph := range strings.FieldsSeq(glyphs) {
		char, n := utf8.DecodeRuneInString(glyph)
		width, rows := int(glyph[n]-'0'), glyph[n+1:]
		mask := image.NewAlpha(box(0, -ascent, width, len(rows)))
		for i := range mask.Pix {
			mask.Pix[i] = 255 * uint8(strings.IndexByte(digits, rows[i/width])>>(width-1-i%width)&1)
		}
		f.glyphs[char] = mask
	}
	return f
}

func (f *dotFont) glyph(char rune) *image.Alpha {
	if mask := f.glyphs[char]; mask != nil {
		return mask
	}
	return f.glyphs[unicode.ToUpper(char)]
}

func (f *dotFont) has(s string) bool {
	return !strings.ContainsFunc(s, func(char rune) bool { return f.glyph(char) == nil })
}

// Width measures s, all of whose characters the font has.
func (f *dotFont) Width(s string) float64 {
	width := 0
	for _, char := range s {
		width += f.glyph(char).Rect.Dx() + 1
	}
	return float64(max(width-1, 0))
}

// Draw sets s, all of whose characters the font has.
func (f *dotFont) Draw(dst *image.RGBA, s string, x float64, baseline int, ink color.RGBA) {
	at := image.Pt(round(x), baseline)
	for _, char := range s {
		mask := f.glyph(char)
		typeface.Stamp(dst, mask, at, ink)
		at.X += mask.Rect.Dx() + 1
	}
}

// Err is always nil.
func (f *dotFont) Err() error { return nil }

const smallGlyphs = `
A4699f999 B4e99e99e C46988896 D4e99999e E4f88e88f F4f88e888 G4698b997 H4999f999 I37222227 J41111996
K499aca99 L4888888f M5hrllhhh N49ddbb99 O46999996 P4e99e888 Q469999a5 R4e99ea99 S46986196 T5v444444
U49999996 V5hhhhaa4 W5hhhllla X5hha4ahh Y5hha4444 Z4f12488f
a40061797 b488e999e c30034443 d41179997 e40069f87 f33474444 g4007999716 h488e9999 i11011111 j2101111112
k4889aca9 l22222221 m500ullll n400e9999 o40069996 p400e999e88 q4007999711 r30056444 s4007861e t34474443
u40099997 v500hhaa4 w500hhlla x40099699 y4009999716 z400f168f
046999996 142622227 24691248f 346912196 441359f11 54f8e1196 64688e996 74f122444 846996996 946997116
.10000001 ,200000112 :10010010 ;20010012 !11111101 ?46912404 '111 "355 (21222221 )22111112 [23222223 ]23111113
{33224223 }36221226 <30124210 >30421240 =400f0f +5044v44 -30007 _40000000f *504lel4 /31122244 \34422211 |111111111
#5aavavaa $54fke5u4 %5pp248jj &5cik8lid @5ehnlmge ^3250 ~5008l2 ` + "`221" + `
°3252 ·10001 µ4009999e88 ±544v440v ×500a4a Ω5ehhhaar`

const tinyGlyphs = `
A325755 B365656 C334443 D365556 E374647 F374644 G478b97 H355755 I372227 J311152 K355655 L344447 M5hrlhh
N49db99 O469996 P365644 Q4699a5 R365655 S334216 T372222 U355557 V355552 W5hhlla X355255 Y355222 Z371247
0375557 1326227 2361247 3361216 4355711 5374616 6334757 7371222 8375757 9375716
.100001 ,200012 :10101 !111101 ?361202 '111 (212221 )221112 -3007 +30272 =30707 /311244 %351245 °3252 ×30525 ·1001`
