package sim_test

import (
	"image"
	"slices"
	"testing"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/sim/simtest"
)

func sameChip(t *testing.T, got, want *sim.Run) {
	t.Helper()
	for i, f := range want.Spec.Fields {
		if got.Regs[i] != want.Regs[i] {
			t.Errorf("%s is %d, want %d", f.Name, got.Regs[i], want.Regs[i])
		}
	}
	if !slices.Equal(got.RAM.Gray, want.RAM.Gray) || !slices.Equal(got.RAM.RGB, want.RAM.RGB) {
		t.Error("RAM differs")
	}
}

func TestSplittingATransferAnywhereChangesNothing(t *testing.T) {
	simtest.ForAll(t, 32, func(t *testing.T, r simtest.Random) {
		whole := r.Traffic(t, r.Anything(), 40)
		split := whole.Clone()
		split.Ops = nil
		for _, op := range whole.Ops {
			for (op.Kind == script.Cmd || op.Kind == script.Data) && len(op.Bytes) > op.Width() && !r.OneIn(8) {
				first, n := op, op.Width()*(1+r.IntN(min(len(op.Bytes)/op.Width()-1, simtest.Pick(r, []int{3, 9999}))))
				first.Bytes, op.Bytes = op.Bytes[:n], op.Bytes[n:]
				split.Ops = append(split.Ops, first)
			}
			split.Ops = append(split.Ops, op)
		}
		got, want := simtest.Play(t, split), simtest.Play(t, whole)
		sameChip(t, got, want)
		if !slices.EqualFunc(got.Steps, want.Steps, func(a, b chip.Step) bool { return a.Kind == b.Kind && a.Command == b.Command && a.Outside == b.Outside }) {
			t.Error("the steps differ")
		}
	})
}

// oriented is a picture as the glass shows it when the host's axes lie so.
func oriented(img *image.RGBA, transposed, mirrorX, mirrorY bool) *image.RGBA {
	size := img.Rect.Size()
	if transposed {
		size.X, size.Y = size.Y, size.X
	}
	out := image.NewRGBA(image.Rectangle{Max: size})
	for y := range size.Y {
		for x := range size.X {
			u, v := x+chip.Bit(mirrorX)*(size.X-1-2*x), y+chip.Bit(mirrorY)*(size.Y-1-2*y)
			if transposed {
				u, v = v, u
			}
			out.SetRGBA(x, y, img.RGBAAt(u, v))
		}
	}
	return out
}

// steered is the recommended init on some glass, with any values for the fields that choose the pixel format and mirror the picture.
func steered(t *testing.T, r simtest.Random) *script.Script {
	t.Helper()
	s := r.Custom()
	if !r.Module.Chip.Colour { // mirrored rows land on the glass only if it spans the scan; the mirror knob sees to the rest
		_, coms, _ := r.Module.Chip.Outputs(&chip.Setup{Straps: s.Straps})
		delete(s.Straps, "duty")
		s.Glass.H, s.Glass.Com.First = coms, (coms-1)*chip.Bit(s.Glass.Com.Downward)
	}
	board, err := sim.NewBoard(s)
	if err != nil {
		t.Fatal(err)
	}
	m := board.Rehearse()
	spec, regs, controls := m.Spec, m.Regs, &m.Spec.Controls
	s.Ops = board.Init()
	set := func(value int, fields ...*chip.Field) {
		for _, f := range fields {
			regs.Set(f, value)
		}
		at := slices.IndexFunc(spec.Commands, func(c *chip.Command) bool { return c.Touches(fields[0]) })
		s.Ops = append(s.Ops, spec.Ops(m.Setup.Port, spec.Commands[at].Encode(regs)...)...)
	}
	set(r.IntN(2), controls.MirrorX...)
	set(r.IntN(2), controls.MirrorY...)
	for _, name := range map[string][]string{"st7586": {"mono"}, "hx8347": {"mx", "my", "mv"}}[r.Module.Alias] {
		set(r.IntN(2), spec.Field(name))
	}
	for name, codes := range map[string][]int{"format": {2, 3}, "ifpf": {3, 5, 6, 7}} {
		if f := spec.Field(name); f != nil {
			set(simtest.Pick(r, codes), f)
		}
	}
	return s
}

func TestAPictureComesBackDotForDot(t *testing.T) {
	simtest.ForAll(t, 100, func(t *testing.T, r simtest.Random) {
		run := simtest.Play(t, steered(t, r).WithPicture(script.Artwork{Source: "demo"}))
		x, y := run.Mirrored(run.Regs)
		tolerance := 4 * chip.Bit(run.Spec.Colour && !run.Spec.Streams) // short colours widen by repeating bits
		simtest.SamePicture(t, simtest.Dots(run), oriented(run.Picture, run.Layout(run.Regs).Transposed, x, y), tolerance)
	})
}

func TestChangingTheBusLeavesThePicture(t *testing.T) {
	simtest.ForAll(t, 48, func(t *testing.T, r simtest.Random) {
		run := simtest.Play(t, steered(t, r))
		if s := run.Script.Clone(); !run.Spec.Streams {
			s.Ops = append(s.Ops, run.Encode(run.Regs, simtest.Noise(run.Target()))...)
			run = simtest.Play(t, s)
		}
		want := simtest.Dots(run)
		for range 2 {
			moved, err := run.OnBus(simtest.Pick(r, run.Spec.Ports).Name)
			if err != nil {
				t.Fatal(err)
			}
			run = simtest.Play(t, moved)
			simtest.SamePicture(t, simtest.Dots(run), want, 0)
		}
	})
}

func TestSteppingEndsWhereTheReplayDoes(t *testing.T) {
	simtest.ForAll(t, 20, func(t *testing.T, r simtest.Random) {
		run := simtest.Play(t, r.Traffic(t, r.Catalog(), 20))
		for _, steps := range []int{1 + r.IntN(len(run.Steps)+1), len(run.Steps)} {
			earlier, err := run.Until(steps)
			if err != nil || len(earlier.Steps) != min(steps, len(run.Steps)) {
				t.Fatalf("stopping after %d steps gives %d: %v", steps, len(earlier.Steps), err)
			}
			if steps >= len(run.Steps) {
				sameChip(t, earlier, run)
			}
		}
	})
}
