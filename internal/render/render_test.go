package render_test

import (
	"image"
	"image/color"
	"math/rand/v2"
	"testing"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/optics"
	"github.com/lcdlab/lcdlab/internal/render"
	"github.com/lcdlab/lcdlab/internal/sim/simtest"
)

var (
	black = color.RGBA{A: 255}
	white = color.RGBA{255, 255, 255, 255}
	blank = color.RGBA{1, 2, 3, 255}
)

// agrees holds the shader to a colour for each place in RAM, at every width and in both directions.
func agrees(t *testing.T, s *render.Shader, f render.Frame, tolerance int, colourAt func(int) color.RGBA) {
	t.Helper()
	s.Blank = blank
	for width := 1; width <= 40; width++ {
		for _, step := range []int{1, -1} {
			f.Rows, f.Columns = []int{50, render.Blank, 0}, nil
			for x := range width {
				f.Columns = append(f.Columns, 24-21*step+step*x)
			}
			got, want := render.Reuse(nil, image.Pt(width, 3)), render.Reuse(nil, image.Pt(width, 3))
			for y, row := range f.Rows {
				for x, column := range f.Columns {
					if want.SetRGBA(x, y, blank); row != render.Blank {
						want.SetRGBA(x, y, colourAt(row+column))
					}
				}
			}
			s.Shade(got, &f)
			simtest.SamePicture(t, got, want, tolerance)
		}
	}
}

func TestShadingGray(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var colours [16]color.RGBA
	for i := range colours {
		colours[i] = color.RGBA{uint8(i), uint8(16 * i), uint8(255 - i), 255}
	}
	for _, mask := range []uint8{1, 15} {
		ram := make([]uint8, 100)
		for i := range ram {
			ram[i] = uint8(random.Uint32()) & (mask | 0x80)
		}
		var s render.Shader
		s.SetGray(&colours, mask == 1)
		agrees(t, &s, render.Frame{Gray: ram}, 0, func(at int) color.RGBA { return colours[ram[at]&15] })
	}
}

func TestShadingColour(t *testing.T) {
	random, ram := rand.New(rand.NewPCG(1, 1)), make([]uint32, 100)
	for i := range ram {
		ram[i] = random.Uint32() >> 7
	}
	var codes [256]uint8
	var transmission [256]float64
	for value := range 256 {
		codes[value], transmission[value] = uint8(255-value), optics.Decode(uint8(value))
	}
	var s render.Shader
	s.SetCodes(&codes, [3]int{2, 1, 0})
	agrees(t, &s, render.Frame{RGB: ram}, 0, func(at int) color.RGBA {
		return color.RGBA{^uint8(ram[at] >> 16), ^uint8(ram[at] >> 8), ^uint8(ram[at]), 255}
	})
	primaries := [3]optics.Vector{{1.04, 0.02, 0.02}, {0.05, 0.86, 0.04}, {-0.09, 0.12, 0.94}}
	s.SetLight(&transmission, primaries)
	agrees(t, &s, render.Frame{RGB: ram}, 1, func(at int) color.RGBA {
		var light optics.Vector
		for channel, primary := range primaries {
			light = light.Plus(primary.Scale(transmission[uint8(ram[at]>>(8*channel))]))
		}
		return color.RGBA{optics.Encode(light[0]), optics.Encode(light[1]), optics.Encode(light[2]), 255}
	})
}

func oneDot(c color.RGBA) *image.RGBA {
	dot := render.Reuse(nil, image.Pt(1, 1))
	dot.SetRGBA(0, 0, c)
	return dot
}

func TestGapsAreMixedInLinearLight(t *testing.T) {
	out := render.Reuse(nil, image.Pt(6, 6))
	new(render.Scaler).Scale(out, oneDot(black), render.Grid{Cell: image.Pt(4, 4), FillX: 0.625, FillY: 0.75, Gap: white, Origin: image.Pt(1, 1)})
	var across, down []uint8
	for i := range 6 {
		across, down = append(across, out.RGBAAt(i, 1).G), append(down, out.RGBAAt(1, i).G)
	}
	simtest.Equal(t, "across", across, 255, 0, 0, 188, 255, 255)
	simtest.Equal(t, "down", down, 255, 0, 0, 0, 255, 255)
}

func TestStripesAndPanning(t *testing.T) {
	out := render.Reuse(nil, image.Pt(3, 1))
	grid := render.Grid{Cell: image.Pt(3, 3), FillX: 1, FillY: 1, Gap: blank, Stripes: &[3]int{2, 1, 0}, Origin: image.Pt(-1, -2)}
	new(render.Scaler).Scale(out, oneDot(white), grid)
	simtest.Equal(t, "the pixels", out.Pix, 0, 255, 0, 255, 255, 0, 0, 255, 1, 2, 3, 255)
	grid.Origin = image.Pt(-50, 0)
	new(render.Scaler).Scale(out, oneDot(white), grid)
	simtest.Equal(t, "out of view", out.Pix[:4], 1, 2, 3, 255)
}

func TestLagSettles(t *testing.T) {
	var lag render.Lag
	lag.Follow(oneDot(white), 0.5, 0.25)
	dot := oneDot(black)
	if lag.Follow(dot, 0.5, 0.25); dot.Pix[0] != 188 {
		t.Errorf("halfway to black is %v", dot.Pix)
	}
	dot = oneDot(white)
	if lag.Follow(dot, 0.5, 0.25); dot.Pix[0] != optics.Encode(0.625) {
		t.Errorf("a quarter of the way back is %v", dot.Pix)
	}
	for range 12 {
		dot = oneDot(black)
		lag.Follow(dot, 0.5, 0.25)
	}
	simtest.Equal(t, "the settled dot", dot.Pix, 0, 0, 0, 255)
}

func TestDotsOf16BitsLookTheSameFromTheirTable(t *testing.T) {
	const side = 256
	plain, marked := render.Frame{RGB: make([]uint32, side*side)}, render.Frame{RGB: make([]uint32, side*side)}
	for word := range uint32(side * side) {
		plain.RGB[word] = chip.RGB(chip.SixFromFive(word>>11), word>>5&63, chip.SixFromFive(word&31))
		marked.RGB[word] = plain.RGB[word] | chip.RGB565
	}
	plain.RGB[300], marked.RGB[300] = 0x123456, 0x123456 // one finer dot among them
	for i := range side {
		plain.Rows, plain.Columns = append(plain.Rows, i*side), append(plain.Columns, i)
	}
	marked.Rows, marked.Columns = plain.Rows, plain.Columns
	var s render.Shader
	for _, brightness := range []float64{1, 0.5} {
		var transmission [256]float64
		for value := range transmission {
			transmission[value] = brightness * optics.Decode(uint8(value))
		}
		s.SetLight(&transmission, [3]optics.Vector{{0.8, 0.1, 0}, {0.2, 0.9, 0.1}, {0, -0.02, 0.9}})
		got, want := render.Reuse(nil, image.Pt(side, side)), render.Reuse(nil, image.Pt(side, side))
		s.Shade(want, &plain)
		s.Shade(got, &marked)
		simtest.SamePicture(t, got, want, 0)
	}
}

// BenchmarkScale enlarges 240x320 dots of noise to 4 pixels each, with gaps and a margin.
func BenchmarkScale(b *testing.B) {
	dots, dst := image.NewRGBA(image.Rect(0, 0, 240, 320)), image.NewRGBA(image.Rect(0, 0, 1000, 1320))
	for i := range dots.Pix {
		dots.Pix[i] = uint8(i * i >> 3)
	}
	var scaler render.Scaler
	for b.Loop() {
		scaler.Scale(dst, dots, render.Grid{Cell: image.Pt(4, 4), FillX: 0.9, FillY: 0.9, Origin: image.Pt(20, 20)})
	}
}
