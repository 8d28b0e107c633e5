//go:build interop

package export_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/script"
)

const arduinoRoot = "/usr/share/arduino/hardware/arduino/avr/"

// board is an Arduino, with its core built.
type board struct {
	mcu, core string
	flags     []string
}

func newBoard(t *testing.T, mcu, variant string) board {
	t.Helper()
	dir := t.TempDir()
	b := board{mcu: mcu, core: filepath.Join(dir, "core.a"), flags: []string{
		"-mmcu=" + mcu, "-Os", "-DF_CPU=16000000L", "-DARDUINO=10807", "-DARDUINO_ARCH_AVR", "-ffunction-sections", "-fdata-sections",
	}}
	var sources []string
	for _, folder := range []string{"cores/arduino", "variants/" + variant, "libraries/SPI/src", "libraries/Wire/src", "libraries/Wire/src/utility"} {
		b.flags = append(b.flags, "-I"+arduinoRoot+folder)
		sources = append(sources, must(filepath.Glob(arduinoRoot+folder+"/*.c*"))...)
	}
	if len(sources) == 0 {
		t.Fatal("install arduino-core-avr")
	}
	for _, source := range sources {
		// Debian's WString.cpp needs DECIMAL_DIG, which its avr-gcc defines only for C.
		language := []string{"-std=gnu++11", "-fno-exceptions", "-fno-threadsafe-statics", "-DDECIMAL_DIG=__DECIMAL_DIG__"}
		if strings.HasSuffix(source, ".c") {
			language = []string{"-std=gnu11"}
		}
		execute(t, dir, "avr-gcc", slices.Concat(b.flags, language, []string{"-w", "-c", source})...)
	}
	execute(t, dir, "avr-ar", append([]string{"rcs", b.core}, must(filepath.Glob(dir+"/*.o"))...)...)
	return b
}

func (b board) build(dir, sketch string) ([]byte, error) {
	return attempt(dir, "avr-gcc", slices.Concat(b.flags, []string{
		"-Wall", "-Wextra", "-Werror", "-std=gnu++11", "-fno-exceptions", "-Wl,--gc-sections", "-o", "sketch.elf", "-x", "c++", sketch, "-x", "none", b.core,
	})...)
}

// avrPins are the sketch's pins as the boards' schematics name them, after the level of the strobe that latches.
func avrPins(port bus.Port) []string {
	const uno8 = " C0 B2 B3 B4 D2 D3 D4 D5 D6 D7 B0 B1"
	switch port.Name {
	case "8080-16":
		return strings.Fields("1 G0 G1 D7 G2 A0 A1 A2 A3 A4 A5 A6 A7 C7 C6 C5 C4 C3 C2 C1 C0")
	case "8080-8":
		return strings.Fields("1" + uno8)
	case "6800-8":
		return strings.Fields("0" + uno8)
	case "i2c":
		return strings.Fields("0 B0")
	}
	return strings.Fields("0 B0 B2 B1")
}

func tooLargeForAVR(d design) bool { return d.Script.PictureAt() >= 0 && d.Spec.Colour }

func refusedForAVR(t *testing.T, printed []byte, err error) {
	t.Helper()
	if err == nil || !strings.Contains(string(printed), "a table on AVR holds at most 32767") {
		t.Errorf("the build should fail and say why; it gave %v\n%.1000s", err, printed)
	}
}

func TestSketchRunsInSimavr(t *testing.T) {
	uno, mega, tools := newBoard(t, "atmega328p", "standard"), newBoard(t, "atmega2560", "mega"), t.TempDir()
	execute(t, tools, "cc", "-O2", "-o", "simulate", testdata("simavr.c"), "-lsimavr", "-lelf")
	eachDesign(t, "arduino", func(t *testing.T, d design) {
		dir, file, port, b := t.TempDir(), d.export("arduino"), d.Setup.Port, uno
		if port.Wide {
			b = mega
		}
		printed, err := b.build(dir, save(t, dir, file.Name, file.Content))
		if tooLargeForAVR(d) {
			refusedForAVR(t, printed, err)
			return
		} else if err != nil {
			t.Fatalf("%v\n%s", err, printed)
		}
		before, _, _ := strings.Cut(string(execute(t, dir, "avr-nm", "sketch.elf")), " T loop\n")
		loop := before[strings.LastIndexByte(before, '\n')+1:]
		w := decode(t, d.Run, execute(t, dir, filepath.Join(tools, "simulate"), append([]string{"sketch.elf", b.mcu, loop}, avrPins(port)...)...))
		want, _ := scripted(d.meant())
		gotWaits, wantWaits := w.takeWaits(), want.takeWaits()
		w.sends(want)
		w.showsTheSame()
		for at, least := range wantWaits {
			if gotWaits[at] < least {
				t.Errorf("after %d bytes and resets it waits %v, want %v", at, gotWaits[at], least)
			}
		}
		if mode, ok := w.notes["mode"]; ok && mode != strconv.Itoa(port.SPIMode) {
			t.Errorf("the SPI mode is %s, want %d", mode, port.SPIMode)
		}
	})
}

// takeWaits removes the waits, and gives each by the number of bytes and resets before it.
func (t *traffic) takeWaits() map[int]time.Duration {
	waits, at, rest := map[int]time.Duration{}, 0, traffic{}
	for _, op := range *t {
		switch op.Kind {
		case script.Wait:
			waits[at] += op.Wait
		case script.Reset:
			rest, at = append(rest, op), at+1
		default:
			rest.send(op.Kind == script.Data, op.Bytes...)
			at += len(op.Bytes)
		}
	}
	*t = rest
	return waits
}

func buildForAVR(t *testing.T, d design) (dir string, printed []byte, err error) {
	t.Helper()
	dir, file := t.TempDir(), d.export("c")
	printed, err = attempt(dir, "avr-gcc", append(strict, "-mmcu=atmega328p", "-Os", "-std=c99", "-c", "-o", "export.o", save(t, dir, file.Name, file.Content))...)
	return dir, printed, err
}

func TestCKeepsItsTablesInFlashOnAVR(t *testing.T) {
	eachDesign(t, "c", func(t *testing.T, d design) {
		dir, printed, err := buildForAVR(t, d)
		if tooLargeForAVR(d) {
			refusedForAVR(t, printed, err)
			return
		} else if err != nil {
			t.Fatalf("%v\n%s", err, printed)
		}
		sizes := map[string]int{}
		for line := range strings.Lines(string(execute(t, dir, "avr-size", "-A", "export.o"))) {
			if fields := strings.Fields(line); len(fields) == 3 {
				sizes[fields[0]], _ = strconv.Atoi(fields[1])
			}
		}
		if sizes[".data"]+sizes[".rodata"]+sizes[".bss"] != 0 || sizes[".progmem.data"] == 0 {
			t.Errorf("the tables should be in flash, and nothing in RAM: %v", sizes)
		}
	})
}

// Each command is 3 bytes of the table, and its end 1.
func TestStepsAtTheLimitOfAVR(t *testing.T) {
	for commands, fits := range map[int]bool{10922: true, 10923: false} {
		_, printed, err := buildForAVR(t, design{Run: replay(parse(fmt.Sprintf("panel st7565\ncmd A6*%d", commands)))})
		if fits != (err == nil) || !fits && !strings.Contains(string(printed), "more than AVR can address") {
			t.Errorf("%d commands: %v\n%.500s", commands, err, printed)
		}
	}
}

func TestMicroPythonSendsTheScript(t *testing.T) {
	runtime := must(filepath.Abs("../../web/node_modules/@micropython/micropython-webassembly-pyscript/micropython.mjs"))
	if _, err := os.Stat(runtime); err != nil {
		t.Fatalf("run npm ci in web/: %v", err)
	}
	eachDesign(t, "micropython", func(t *testing.T, d design) {
		dir, file := t.TempDir(), d.export("micropython")
		w := decode(t, d.Run, execute(t, dir, "node", testdata("micropython.mjs"), runtime, testdata("machine.py"), save(t, dir, file.Name, file.Content)))
		w.matches(d)
		w.setsUpPort()
	})
}

func TestDeviceTreeCompiles(t *testing.T) {
	hostile := hostileScript()
	for video, want := range map[string]string{
		"": "6500000 320 2 66 20 240 2 16 4 0 0 none",
		"video parallel clock=7.25MHz h=3/60/25 v=4/12/5 hsync=high de=high": "7250000 320 3 60 25 240 4 12 5 1 0 1",
		"video parallel vsync=high de=low":                                   "6500000 320 2 66 20 240 2 16 4 0 1 0",
	} {
		s, dir := parse("panel hx8238\n"+video), t.TempDir()
		s.Preamble = hostile.Preamble
		if warnings := execute(t, dir, "dtc", "-o", "panel.dtb", save(t, dir, "panel.dts", []byte(forced(s, "dts")))); len(warnings) > 0 {
			t.Errorf("dtc warns: %s", warnings)
		}
		var got []string
		for name := range strings.FieldsSeq("clock-frequency hactive hsync-len hback-porch hfront-porch vactive vsync-len vback-porch vfront-porch hsync-active vsync-active de-active") {
			got = append(got, strings.TrimSpace(string(execute(t, dir, "fdtget", "-d", "none", "panel.dtb", "/panel/panel-timing", name))))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q gives %v, want %s", video, got, want)
		}
	}
}
