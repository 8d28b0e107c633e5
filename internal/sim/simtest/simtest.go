// Package simtest helps the engine's tests to write sequences and read what they show.
package simtest

import (
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/picture"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
)

// T is what testing.T and rapid.T have in common.
type T interface {
	Helper()
	Errorf(format string, args ...any)
	Fatalf(format string, args ...any)
}

// Options draw every artwork as Noise.
var Options = sim.Options{Painter: func(_ script.Artwork, target picture.Target) (*image.RGBA, error) { return Noise(target), nil }}

// Noise is a fixed picture that uses every level of its target and has no symmetry.
func Noise(target picture.Target) *image.RGBA {
	img, random := image.NewRGBA(image.Rect(0, 0, target.W, target.H)), rand.NewPCG(1, 2)
	for i := range img.Pix {
		switch channel := i % 4; {
		case channel == 3:
			img.Pix[i] = 255
		case channel == 0 || target.Colour:
			n := target.Levels[channel]
			img.Pix[i] = picture.Value(int(random.Uint64()%uint64(n)), n)
		default:
			img.Pix[i] = img.Pix[i-1]
		}
	}
	return img
}

// Parse reads a script in which semicolons may stand for line ends.
func Parse(t T, text string) *script.Script {
	t.Helper()
	s, err := script.Parse([]byte(strings.ReplaceAll(text, ";", "\n")))
	if err != nil {
		t.Fatalf("%v in\n%.2000s", err, text)
	}
	return s
}

// Play replays a script.
func Play(t T, s *script.Script) *sim.Run {
	t.Helper()
	run, err := sim.Replay(s, Options)
	if err != nil {
		t.Fatalf("%v", err)
	}
	return run
}

// Replay parses a script and replays it.
func Replay(t T, text string) *sim.Run {
	t.Helper()
	return Play(t, Parse(t, text))
}

// AfterInit replays a script, with the module's own init for its settings before its steps.
func AfterInit(t T, text string) *sim.Run {
	t.Helper()
	s := Parse(t, text)
	board, err := sim.NewBoard(s)
	if err != nil {
		t.Fatalf("%v", err)
	}
	s.Ops = append(board.Init(), s.Ops...)
	return Play(t, s)
}

// Send gives a run more steps, as a live host does.
func Send(t T, run *sim.Run, text string) {
	t.Helper()
	for _, op := range Parse(t, text).Ops {
		run.Send(&op)
	}
}

// Dots is what the chip puts on the glass.
func Dots(run *sim.Run) *image.RGBA { return new(sim.Screen).Draw(run, sim.Dots) }

// Field is the value of a field.
func Field(run *sim.Run, name string) int { return run.Regs.Get(run.Spec.Field(name)) }

// Gray is n dots of gray RAM from a place rightward, with -1 for one never written.
func Gray(run *sim.Run, x, y, n int) []int {
	values := make([]int, n)
	for i := range values {
		if values[i] = int(run.RAM.Gray[y*run.RAM.W+x+i]); values[i]&int(chip.GrayUnwritten) != 0 {
			values[i] = -1
		}
	}
	return values
}

// Reads does n read cycles, with -1 for one that gives nothing.
func Reads(run *sim.Run, data bool, n int) []int {
	words := make([]int, n)
	for i := range words {
		word, ok := run.Read(data)
		if words[i] = word; !ok {
			words[i] = -1
		}
	}
	return words
}

// Where lists the dots of a colour, up to a few.
func Where(img *image.RGBA, c color.RGBA) (points []image.Point) {
	const enough = 8
	for y := range img.Rect.Dy() {
		for x := range img.Rect.Dx() {
			if img.RGBAAt(x, y) == c && len(points) < enough {
				points = append(points, image.Pt(x, y))
			}
		}
	}
	return points
}

// Near checks a figure.
func Near(t T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.5g, want %g", what, got, want)
	}
}

// SamePicture checks that no channel of any dot differs by more than tolerance.
func SamePicture(t T, got, want *image.RGBA, tolerance int) {
	t.Helper()
	if got.Rect != want.Rect {
		t.Fatalf("the picture is %v, want %v", got.Rect, want.Rect)
	}
	for i, value := range got.Pix {
		if d := int(value) - int(want.Pix[i]); max(d, -d) > tolerance {
			x, y := i%got.Stride/4, i/got.Stride
			t.Fatalf("dot %d,%d is %v, want %v", x, y, got.RGBAAt(x, y), want.RGBAAt(x, y))
		}
	}
}

// Equal checks a list.
func Equal[E comparable](t T, what string, got []E, want ...E) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

// Fields checks fields against pairs such as "page=2 column=5".
func Fields(t T, run *sim.Run, pairs string) {
	t.Helper()
	for _, pair := range strings.Fields(pairs) {
		name, want, _ := strings.Cut(pair, "=")
		if got := strconv.Itoa(Field(run, name)); got != want {
			t.Errorf("%s is %s, want %s", name, got, want)
		}
	}
}

// Rows gives the row of RAM that each of some COMs shows, or -1.
func Rows(run *sim.Run, coms ...int) []int {
	rows, scan := make([]int, len(coms)), run.Scan(run.Regs)
	for i, com := range coms {
		rows[i] = scan.Rows[com]
	}
	return rows
}

// Reds is the first channel of the first n dots of the glass: all there is to gray ones.
func Reds(run *sim.Run, n int) []uint8 {
	dots, values := Dots(run), make([]uint8, n)
	for x := range values {
		values[x] = dots.Pix[4*x]
	}
	return values
}
