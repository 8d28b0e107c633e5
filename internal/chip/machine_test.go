package chip_test

import (
	"slices"
	"testing"
	"time"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/sim"
	"github.com/lcdlab/lcdlab/internal/sim/simtest"
)

func TestTheClockCountsWaitsAndTransfers(t *testing.T) {
	for text, clocks := range map[string]time.Duration{
		"panel st7565;bus spi4 clock=1MHz;cmd AF;wait 2ms;data 00*10":  8 + 2000 + 80,
		"panel st7565;bus 8080-8 clock=1MHz;cmd 81 20;data 00*10":      12,
		"panel st7586;bus spi3 clock=1MHz;cmd 2C;data 00*10":           99,
		"panel st7528;bus spi3 clock=1MHz;data 00*512":                 8 * (512 + 4),
		"panel st7528;bus i2c clock=1MHz;i2c 3F 00 AE A0":              2 + 9*4,
		"panel hx8347;bus 8080-16 clock=1MHz;cmd 0022;data 0000*10":    11,
		"panel hx8238;bus spi3 clock=1MHz;cmd 0001;data 6300;wait 1us": 49,
	} {
		simtest.Near(t, text, float64(simtest.Replay(t, text).Now), float64(clocks*time.Microsecond), 5)
	}
}

func TestRAMStartsAsTheSameNoise(t *testing.T) {
	for _, module := range sim.Modules() {
		if module.Chip.Streams {
			continue
		}
		view := func() []uint8 { return new(sim.Screen).Draw(simtest.Replay(t, "panel "+module.ID), sim.RAM).Pix }
		first, sum, changes := view(), 0, 0
		for i := 4; i < len(first); i += 4 {
			sum, changes = sum+int(first[i]), changes+chip.Bit(first[i] != first[i-4])
		}
		simtest.Near(t, module.ID+"'s mean", float64(4*sum)/float64(len(first)), 127.5, 6)
		if !slices.Equal(first, view()) || changes < len(first)/10 {
			t.Errorf("%s's noise does not repeat, or is not noise", module.ID)
		}
	}
}

func TestTablesAreConsistent(t *testing.T) {
	for _, module := range sim.Modules() {
		spec := module.Chip
		for _, f := range spec.Fields {
			if spec.Field(f.Name) != f || f.Reset < f.Min || f.Reset > f.Largest() || f.Largest() >= 1<<f.Bits {
				t.Errorf("%s: %s is named twice, or its values do not fit", spec.Name, f.Name)
			}
		}
		for _, c := range spec.Commands {
			if spec.Lookup(max(c.Set, 0), c.Code) != c {
				t.Errorf("%s: %02X is hidden by another command", spec.Name, c.Code)
			}
			taken := map[int]int{0: c.Code}
			for _, p := range c.Parts {
				if taken[p.Word]&p.Mask() != 0 {
					t.Errorf("%s: %s overlaps in %02X", spec.Name, p.Field.Name, c.Code)
				}
				taken[p.Word] |= p.Mask()
			}
		}
	}
}

func TestStepsLeaveNothingOut(t *testing.T) {
	for text, want := range map[string][]chip.StepKind{
		"panel st7565;reset;cmd 81;data 20;cmd 2F D5":             {chip.HardReset, chip.Known, chip.Pixels, chip.Continued, chip.Unknown},
		"panel st7586;data 01;cmd C0;data F8;wait 1ms;data 00 07": {chip.Stray, chip.Known, chip.Pause, chip.Continued, chip.Stray},
		"panel hx8347;cmd 0028;data 0038 003C;cmd 00C7;data 0001": {chip.Known, chip.Known, chip.Unknown},
		"panel st7528;i2c 50 00 AF;i2c 3F 80 AF 40 00":            {chip.Foreign, chip.Known, chip.Pixels},
	} {
		var kinds []chip.StepKind
		for _, step := range simtest.Replay(t, text).Steps {
			kinds = append(kinds, step.Kind)
		}
		simtest.Equal(t, text, kinds, want...)
	}
}

func TestALivePanelForgetsItsFrames(t *testing.T) {
	for _, module := range sim.Modules() {
		run := simtest.AfterInit(t, "panel "+module.ID)
		img := simtest.Noise(run.Target())
		for range 40 {
			run.Show(img)
		}
		if simtest.SamePicture(t, simtest.Dots(run), img, 4); len(run.Steps) > 300 {
			t.Errorf("%s remembers %d steps", module.ID, len(run.Steps))
		}
	}
}
