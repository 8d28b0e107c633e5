package panels_test

import (
	"image"
	"math/rand/v2"
	"testing"

	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/tune"
	"github.com/lcdlab/lcdlab/panels"
)

// frame is one picture, and the transfers that draw it. A chip with no RAM has none: it takes the picture as video.
type frame struct {
	picture *image.RGBA
	ops     []script.Op
}

// rig is a panel after its recommended init, and two frames of unrelated noise.
type rig struct {
	panel  *panels.Panel
	frames [2]frame
	out    *image.RGBA
}

func newRig(t testing.TB, module string) *rig {
	t.Helper()
	s, err := tune.Default(module)
	must(t, err)
	run, err := sim.Replay(s, sim.Options{})
	must(t, err)
	panel, err := panels.Load(s.Format())
	must(t, err)
	r, random := &rig{panel: panel, out: image.NewRGBA(panel.Bounds())}, rand.NewChaCha8([32]byte{})
	for i := range r.frames {
		f := &r.frames[i]
		f.picture = image.NewRGBA(panel.Bounds())
		_, _ = random.Read(f.picture.Pix)
		if !run.Spec.Streams {
			f.ops = run.Encode(run.Regs, f.picture)
		}
	}
	return r
}

func must(t testing.TB, err error) {
	if err != nil {
		t.Helper()
		t.Fatal(err)
	}
}

// show sends a frame and draws the glass.
func (r *rig) show(t testing.TB, n int) {
	f := &r.frames[n%2]
	if f.ops == nil {
		must(t, r.panel.Video(f.picture))
	}
	for i := range f.ops {
		if op := &f.ops[i]; op.Kind == script.Cmd {
			must(t, r.panel.Command(op.Bytes...))
		} else {
			must(t, r.panel.Data(op.Bytes...))
		}
	}
	must(t, r.panel.DrawGlass(r.out))
}

// input is the bytes of a frame on the bus: for video, three a pixel.
func (f *frame) input() (bytes []byte) {
	if f.ops == nil {
		return f.picture.Pix[:len(f.picture.Pix)/4*3]
	}
	for _, op := range f.ops {
		bytes = append(bytes, op.Bytes...)
	}
	return bytes
}

// BenchmarkFrame takes a changed full frame of bus bytes in, and puts the glass out at one pixel a dot.
func BenchmarkFrame(b *testing.B) {
	for _, m := range panels.Modules() {
		b.Run(m.Alias, func(b *testing.B) {
			r := newRig(b, m.ID)
			for n := range 16 { // the first frames build the tables
				r.show(b, n)
			}
			b.ReportAllocs()
			for n := 0; b.Loop(); n++ {
				r.show(b, n)
			}
		})
	}
}

// BenchmarkFloor copies as many bytes as BenchmarkFrame takes in and puts out.
func BenchmarkFloor(b *testing.B) {
	for _, m := range panels.Modules() {
		b.Run(m.Alias, func(b *testing.B) {
			r := newRig(b, m.ID)
			inputs := [2][]byte{r.frames[0].input(), r.frames[1].input()}
			ram, glass := make([]byte, len(inputs[0])), r.panel.Glass().Pix
			for n := 0; b.Loop(); n++ {
				copy(ram, inputs[n%2])
				copy(r.out.Pix, glass)
			}
		})
	}
}
