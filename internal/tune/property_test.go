package tune_test

import (
	"fmt"
	"image"
	"math"
	"slices"
	"strconv"
	"testing"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/sim/simtest"
	"github.com/lcdlab/lcdlab/internal/tune"
)

// agreesWithReplay holds a run that was edited in place to a fresh replay of its saved script.
func agreesWithReplay(t *testing.T, run *sim.Run, what string) {
	t.Helper()
	saved, err := script.Parse(run.Script.Format())
	if err != nil {
		t.Fatalf("after %s: %v", what, err)
	}
	fresh := simtest.Play(t, saved)
	for i, f := range run.Spec.Fields {
		if run.Regs[i] != fresh.Regs[i] {
			t.Fatalf("after %s, %s is %d, and %d in a replay", what, f.Name, run.Regs[i], fresh.Regs[i])
		}
	}
	if !slices.Equal(run.RAM.Gray, fresh.RAM.Gray) || !slices.Equal(run.RAM.RGB, fresh.RAM.RGB) {
		t.Fatalf("after %s, RAM is not that of a replay", what)
	}
	if run.Optics != fresh.Optics {
		t.Fatalf("after %s the optics are\n%+v, and in a replay\n%+v", what, run.Optics, fresh.Optics)
	}
	if !slices.Equal(listing(run), listing(fresh)) {
		t.Fatalf("after %s the listing is not that of a replay", what)
	}
}

func listing(run *sim.Run) (lines []string) {
	for step, text := range run.Explain(0, len(run.Steps)) {
		if run.Steps[step].Kind != chip.Pixels {
			text += run.Hex(step, 60)
		}
		lines = append(lines, text)
	}
	return lines
}

// untouchable lists, in order, the steps that no knob has any business with.
func untouchable(run *sim.Run, edited []*chip.Field) (lines []string) {
	for step, s := range run.Steps {
		switch {
		case run.Drawn(s.Op), s.Kind == chip.Continued, s.Kind == chip.Stray, s.Kind == chip.Pixels:
		case s.Kind != chip.Known:
			lines = append(lines, fmt.Sprint(s.Kind, run.Source(step).Wait, run.Hex(step, 8)[:min(2, len(run.Hex(step, 8)))]))
		case !slices.ContainsFunc(edited, s.Command.Touches) && !s.Command.Touches(run.Spec.SetField):
			lines = append(lines, fmt.Sprint(s.Command.Name, run.Words(step)[0].Value))
		}
	}
	return lines
}

// anyValue gives a value that a knob offers, and how near the chip can come to it.
func anyValue(r simtest.Random, run *sim.Run, knob chip.Knob) (value, tolerance float64) {
	if knob.Choices != nil {
		return simtest.Pick(r, knob.Choices(run.Regs, run.Setup)), 0
	}
	low, high, step := knob.Range(run.Regs, run.Setup)
	value = low + step*float64(r.IntN(1+int((high-low)/step)))
	switch knob.Name {
	case "vop":
		return value, 0.045
	case "vcom":
		return value, 0.015
	case "gamma":
		return value, math.Inf(1) // how near depends on the drive, and has its own test
	}
	return value, 1e-9
}

func TestAKnobReadsBackAndEditsNothingElse(t *testing.T) {
	simtest.ForAll(t, 40, func(t *testing.T, r simtest.Random) {
		hardware, sound := r.Catalog(), r.OneIn(2)
		if r.OneIn(2) {
			hardware = r.Custom()
		}
		run := simtest.Play(t, r.Traffic(t, hardware, 20*chip.Bit(!sound)))
		for range 4 {
			knob := simtest.Pick(r, tune.Knobs(run))
			value, tolerance := anyValue(r, run, knob)
			before, what := simtest.Play(t, run.Script), knob.Name+"="+tune.Text(knob, value)
			if err := tune.Turn(run, knob, value); err != nil {
				t.Fatal(err)
			}
			agreesWithReplay(t, run, what)
			knob, _ = tune.Find(run, knob.Name)
			if knob.Name != "scroll" || sound { // scroll areas that make no sense may not reach every row
				simtest.Near(t, what, knob.Get(run.Regs, run.Setup), value, tolerance)
			}
			edited := slices.DeleteFunc(slices.Clone(run.Spec.Fields), func(f *chip.Field) bool {
				return run.Regs.Get(f) == before.Regs.Get(f) || f.Has(chip.Address)
			})
			if got, want := untouchable(run, edited), untouchable(before, edited); !slices.Equal(got, want) {
				t.Fatalf("%s makes\n%q of\n%q", what, got, want)
			}
		}
	})
}

func TestAFieldReadsBackAndMovesNoOther(t *testing.T) {
	simtest.ForAll(t, 40, func(t *testing.T, r simtest.Random) {
		sound := r.OneIn(2)
		run := simtest.Play(t, r.Traffic(t, r.Anything(), 20*chip.Bit(!sound)))
		for range 4 {
			f, before := simtest.Pick(r, run.Spec.Fields), run.Regs.Clone()
			value := f.Min + r.IntN(1+f.Largest()-f.Min)
			what := f.Name + "=" + strconv.Itoa(value)
			err := tune.Set(run, f.Name, strconv.Itoa(value))
			agreesWithReplay(t, run, what)
			switch refusable := f.Has(chip.Derived|chip.Burns|chip.Steers|chip.Address) || !sound; {
			case err != nil && (!refusable || !slices.Equal(before, run.Regs)):
				t.Fatalf("%s: %v", what, err)
			case err == nil && run.Regs.Get(f) != value:
				t.Fatalf("%s gives %d", what, run.Regs.Get(f))
			}
			for _, other := range run.Spec.Fields {
				// The two that end with the partial mode commands cannot be set apart.
				coupled := f.Name == "partial" && other.Name == "all-dots" || f == run.Spec.SetField
				if other != f && !other.Has(chip.Address) && !coupled && run.Regs.Get(other) != before.Get(other) {
					t.Fatalf("%s moves %s from %d to %d", what, other.Name, before.Get(other), run.Regs.Get(other))
				}
			}
		}
	})
}

func TestMirrorKnobsTurnThePictureOverOnAnyGlass(t *testing.T) {
	simtest.ForAll(t, 24, func(t *testing.T, r simtest.Random) {
		s, err := tune.Recommended(r.Custom())
		if err != nil {
			t.Fatal(err)
		}
		run := simtest.Play(t, s.WithPicture(script.Artwork{Source: "demo"}))
		seen := tune.Sighting{MirroredX: r.OneIn(2), MirroredY: r.OneIn(2)}
		set(t, run, "mirror-x", strconv.FormatBool(seen.MirroredX))
		set(t, run, "mirror-y", strconv.FormatBool(seen.MirroredY))
		if !looksLike(simtest.Dots(run), run.Picture, seen, 0) {
			t.Errorf("%s, %v: the picture is not %+v", s.Setting("glass"), s.Straps, seen)
		}
	})
}

// looksLike reports whether got, but for a margin, is want as someone would describe it.
func looksLike(got, want *image.RGBA, seen tune.Sighting, margin int) bool {
	size := got.Rect.Size()
	for y := margin; y < size.Y-margin; y++ {
		for x := margin; x < size.X-margin; x++ {
			u, v := x-seen.Right, y-seen.Down
			a, b := got.RGBAAt(x, y), want.RGBAAt(u+chip.Bit(seen.MirroredX)*(size.X-1-2*u), v+chip.Bit(seen.MirroredY)*(size.Y-1-2*v))
			if seen.RedIsBlue {
				b.R = b.B
			}
			if d := int(a.R) - int(b.R^uint8(255*chip.Bit(seen.Negative))); max(d, -d) > 4 {
				return false
			}
		}
	}
	return true
}

func TestRewireRecoversAHiddenWiring(t *testing.T) {
	const reach = 3
	simtest.ForAll(t, 20, func(t *testing.T, r simtest.Random) {
		anyGlass := func() *script.Glass {
			side := func(n int) script.Wiring {
				down := r.OneIn(2)
				return script.Wiring{First: r.IntN(reach+1) + (n-1)*chip.Bit(down), Downward: down}
			}
			return &script.Glass{W: 100, H: 48, Seg: side(100), Com: side(48), Inverted: r.OneIn(2), BGR: r.Module.Chip.Colour && r.OneIn(2)}
		}
		assumed, hidden := r.Catalog(), anyGlass()
		assumed.Glass = anyGlass()
		s, err := tune.Recommended(assumed)
		if err != nil {
			t.Fatal(err)
		}
		run := simtest.Play(t, s.WithPicture(script.Artwork{Source: "wiring"}))
		flashed := run.Script.WithoutPicture()
		flashed.Glass = hidden
		real := simtest.Play(t, flashed)
		real.RAM = run.RAM // the same bytes, on other glass
		shown := simtest.Dots(real)
		for ways := range 16 * (2*reach + 1) * (2*reach + 1) {
			seen := tune.Sighting{
				MirroredX: ways&1 != 0, MirroredY: ways&2 != 0, Negative: ways&4 != 0, RedIsBlue: ways&8 != 0,
				Right: ways/16%(2*reach+1) - reach, Down: ways/16/(2*reach+1) - reach,
			}
			if looksLike(shown, run.Picture, seen, reach) {
				got, err := tune.Rewire(run, seen)
				if got.Pitch, got.Dot = hidden.Pitch, hidden.Dot; err != nil || got != *hidden {
					t.Errorf("%+v gives %+v, want %+v (%v)", seen, got, *hidden, err)
				}
				return
			}
		}
		t.Error("no sighting describes the picture")
	})
}
