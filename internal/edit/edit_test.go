package edit_test

import (
	"strconv"
	"strings"
	"testing"

	"github.com/lcdlab/lcdlab/internal/edit"
	"github.com/lcdlab/lcdlab/internal/sim/simtest"
)

// steps is the ops of an edited script, with semicolons.
func steps(e *edit.Editor) string {
	_, text, _ := strings.Cut(strings.TrimPrefix(string(e.Script().Format()), "lcdlab 1\n"), "\n")
	return strings.ReplaceAll(strings.TrimSpace(text), "\n", ";")
}

func TestSetTouchesOnlyWhatItMust(t *testing.T) {
	for _, c := range []struct{ what, text, setting, want string }{
		{"the last setter", "st7565;cmd 81 01 D5 81 02  # mine;wait 1ms", "volume=9", "cmd 81 01 D5 81 09  # mine;wait 1ms"},
		{"ignored bits", "st7565;cmd C3", "shl=1", "cmd CB"},
		{"the datasheet's order", "st7565;reset;wait 1ms;cmd A2 2F 40 AF", "volume=9", "reset;wait 1ms;cmd A2;cmd 81 09;cmd 2F 40 AF"},
		{"a reset that would undo it", "st7565;cmd 45 E2 B0;data 00", "start-line=3", "cmd 45 E2;cmd 43;cmd B0;data 00"},
		{"the display last", "st7565;cmd AE A1", "display=1", "cmd AE A1;cmd AF"},
		{"a command that nothing undoes", "st7528;cmd AB A1 AB", "oscillator=0", "cmd A1"},
		{"another command set", "st7528;cmd 38 74 AF", "gray1-frame1=5", "cmd 38 74;cmd 38 75;cmd 84 05;cmd 38 74;cmd AF"},
		{"an I2C write", "st7528;i2c 3F 80 A1 00 81 02", "volume=9", "i2c 3F 80 A1 00 81 09"},
		{"inside an I2C write", "st7528;i2c 3F 00 A1 AF", "inverse=1", "cmd A1;cmd A7;cmd AF"},
		{"a late operand", "st7586;cmd C3;wait 1ms;data 02", "bias-code=4", "cmd C3;wait 1ms;data 04"},
		{"half of a pair", "hx8347;cmd 0015;data 0001", "vsp=258", "cmd 0015;data 0002;cmd 0014;data 0001"},
		{"a register written again", "hx8347;cmd 001F;data 0088;wait 5ms;data 0080", "pon=1", "cmd 001F;data 0088;wait 5ms;data 0090"},
		{"a command left waiting", "st7565;cmd A2 81", "inverse=1", "cmd A2;cmd A7;cmd 81"},
		{"a run left short", "st7528;bus spi3;cmd E8 07 00", "display=1", "bus spi3;cmd AF;cmd E8 07 00"},
		{"the OTP", "st7586;cmd E0;data 00", "otp-write=1", "cmd E0;data 00"},
	} {
		run := simtest.Replay(t, "panel "+c.text)
		name, text, _ := strings.Cut(c.setting, "=")
		value, _ := strconv.Atoi(text)
		e := edit.New(run)
		if e.Set(run.Spec.Field(name).To(value)); steps(e) != c.want {
			t.Errorf("%s: got %s, want %s", c.what, steps(e), c.want)
		}
	}
}

func TestRemoveLeavesNoOrphans(t *testing.T) {
	for text, want := range map[string]string{
		"st7586;cmd E0;wait 1ms;data 20;cmd 29": "wait 1ms;cmd 29",
		"st7565;cmd 81 20 AF":                   "cmd AF",
		"hx8347;cmd 0038;data 0003 0000":        "cmd 0038;data 0000",
		"st7565;reset;cmd AF":                   "cmd AF",
	} {
		e := edit.New(simtest.Replay(t, "panel "+text))
		if e.Remove(0); steps(e) != want {
			t.Errorf("%s: got %s, want %s", text, steps(e), want)
		}
	}
}

func TestCommitReplaysOnlyWhenItMust(t *testing.T) {
	for name, replays := range map[string]bool{"vrh": false, "invon": false, "mv": true} {
		run := simtest.AfterInit(t, "panel hx8347;picture demo")
		machine, before, text := run.Machine, run.Script, string(run.Script.Format())
		e := edit.New(run)
		e.Set(run.Spec.Field(name).To(1))
		if err := e.Commit(); err != nil || (run.Machine != machine) != replays || string(before.Format()) != text {
			t.Errorf("%s: replayed %v, kept the old script %v, %v", name, run.Machine != machine, string(before.Format()) == text, err)
		}
	}
}
