package export_test

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"go/format"
	"image"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/export"
	"periph.io/x/conn/v3/i2c"
	"periph.io/x/conn/v3/spi"
	"tinygo.org/x/drivers"
)

var strict = []string{"-Wall", "-Wextra", "-Werror", "-pedantic"}

func hasDC(port bus.Port) bool { return port.Framing == bus.Parallel || port.Framing == bus.Pin }

// busMacros tell a recorder what the bus has.
func busMacros(port bus.Port) string {
	switch {
	case port.Framing == bus.ControlByte:
		return "#define HAS_I2C\n"
	case hasDC(port):
		return "#define HAS_DC\n"
	}
	return ""
}

// The constants of the video timing, in the order in which carriesVideo wants them.
const (
	cVideo  = "$VIDEO_CLOCK_HZ, $H_ACTIVE, $H_SYNC, $H_BACK_PORCH, $H_FRONT_PORCH, $V_ACTIVE, $V_SYNC, $V_BACK_PORCH, $V_FRONT_PORCH, $HSYNC_ACTIVE, $VSYNC_ACTIVE, $DE_USED, $DE_ACTIVE"
	goVideo = "$VideoClockHz, $HActive, $HSync, $HBackPorch, $HFrontPorch, $VActive, $VSync, $VBackPorch, $VFrontPorch, $HSyncActive, $VSyncActive, $DEUsed, $DEActive"
)

func cNames(d design, file string) []byte {
	upper, unit := strings.ToUpper(d.Module.Alias), "uint8_t"
	if port := d.Setup.Port; port.Wide && port.Framing == bus.Parallel {
		unit = "uint16_t"
	}
	text := fmt.Sprintf("#define %s_DECLARATIONS_ONLY\n#include %q\n#define BUS $bus\n#define INIT $init\n#define UNIT %s\n", upper, file, unit)
	switch {
	case d.draws():
		text += "#define DRAW $draw\n"
	case d.Script.PictureAt() >= 0:
		text += "#define FRAME $picture\n"
	}
	text = strings.ReplaceAll(text, "$", d.Module.Alias+"_") + busMacros(d.Setup.Port)
	if d.Spec.Streams {
		text += "#define VIDEO " + strings.ReplaceAll(cVideo, "$", upper+"_") + "\n"
	}
	return []byte(text)
}

func buildRecorder(t *testing.T, d design, dir string, file export.File) {
	t.Helper()
	save(t, dir, file.Name, file.Content)
	save(t, dir, "names.h", cNames(d, file.Name))
	execute(t, dir, "c++", "-std=c++11", "-I.", "-c", testdata("recorder.cpp"))
}

// linkRecorder compiles the export by itself, in a language, so the recorder has only its declarations.
func linkRecorder(t *testing.T, dir string, file export.File, language ...string) {
	t.Helper()
	execute(t, dir, "cc", slices.Concat(strict, []string{"-Wconversion", "-Wshadow", "-o", "recorder", "recorder.o"}, language, []string{file.Name})...)
}

func TestCSendsTheScript(t *testing.T) {
	eachDesign(t, "c", func(t *testing.T, d design) {
		dir, file := t.TempDir(), d.export("c")
		buildRecorder(t, d, dir, file)
		linkRecorder(t, dir, file, "-std=c99")
		exercise(t, d, dir, "./recorder")
		linkRecorder(t, dir, file, "-x", "c++", "-std=c++11", "-fno-exceptions")
		exercise(t, d, dir, "./recorder")
	})
}

// exercise runs a recorder on a sound bus, and then on one whose third write fails.
func exercise(t *testing.T, d design, dir, tool string, args ...string) {
	t.Helper()
	args = append(args, fmt.Sprint(chip.Bit(d.ownSelect)))
	w := decode(t, d.Run, execute(t, dir, tool, append(args, "-1")...))
	w.matches(d)
	if d.draws() != (w.beforeDraw >= 0) {
		t.Error("there should be a draw function just when there is a picture")
	}
	if d.Spec.Streams {
		w.carriesVideo()
	}
	if strings.HasPrefix(d.name, d.Module.Alias) {
		printed := execute(t, dir, tool, append(args, "2")...)
		writes := bytes.Count(printed, []byte("out ")) + bytes.Count(printed, []byte("i2c "))
		if failed := decode(t, d.Run, printed); failed.notes["error"] != "7" || writes != 3 || failed.traffic[len(failed.traffic)-1].Wait != 0 {
			t.Errorf("the export should stop at a failed write and return its error, but it went:\n%.600s", printed)
		}
	}
}

func (w *wire) carriesVideo() {
	w.Helper()
	v := w.run.Setup.Video
	want := fmt.Sprint(int(v.ClockHz), 320, v.H.Sync, v.H.Back, v.H.Front, 240, v.V.Sync, v.V.Back, v.V.Front,
		chip.Bit(v.HSyncHigh), chip.Bit(v.VSyncHigh), chip.Bit(v.DE != "off"), chip.Bit(v.DE != "low"))
	if w.notes["video"] != want {
		w.Errorf("the video timing is %s, want %s", w.notes["video"], want)
	}
	if w.run.Script.PictureAt() < 0 {
		return
	}
	frame, again := image.NewRGBA(image.Rect(0, 0, 320, 240)), replay(w.run.Script.WithoutPicture())
	for i, value := range must(hex.DecodeString(w.notes["frame"])) {
		frame.Pix[i/3*4+i%3] = value
	}
	if again.Core.(chip.Receiver).Receive(frame); !bytes.Equal(dots(again), dots(w.run)) {
		w.Error("the exported frame gives other dots")
	}
}

func TestSketchSendsTheScript(t *testing.T) {
	eachDesign(t, "arduino", func(t *testing.T, d design) {
		dir, file, port := t.TempDir(), d.export("arduino"), d.Setup.Port
		names := fmt.Sprintf("#include %q\n%s", file.Name, busMacros(port))
		switch {
		case port.Name == "6800-8":
			names += "#define STROBE LCD_PIN_E\n#define LATCH 0\n"
		case port.Framing == bus.Parallel:
			names += "#define STROBE LCD_PIN_WR\n#define LATCH 1\n"
		}
		save(t, dir, file.Name, file.Content)
		save(t, dir, "names.h", []byte(names))
		execute(t, dir, "cc", slices.Concat(strict, []string{"-std=c++11", "-fno-exceptions", "-I.", "-I" + testdata("arduino"), "-o", "sketch", testdata("arduino/recorder.cpp")})...)
		w := decode(t, d.Run, execute(t, dir, "./sketch"))
		if w.matches(d); w.size() > 0 {
			w.setsUpPort()
		}
	})
}

// The recorder's module is checked against these, so the test needs their modules.
var (
	_ spi.Conn
	_ i2c.Bus
	_ drivers.SPI
)

// goEntry is the recorder's code for one export, imported under a name.
func goEntry(d design, name string) string {
	port := d.Setup.Port
	fields, satisfies := `Bus: port{}, CS: pin("cs")`, "_, _ $Bus = spi.Conn(nil), drivers.SPI(nil)"
	switch {
	case port.Framing == bus.ControlByte:
		fields, satisfies = "Bus: twoWire{}", "_, _ $Bus = i2c.Bus(nil), drivers.I2C(nil)"
	case hasDC(port):
		fields += `, DC: pin("dc")`
	}
	text := fmt.Sprintf("%q: func() {\nvar %s\nd := &$Device{%s, Reset: pin(\"reset\"), Sleep: sleep}\n", d.name, satisfies, fields)
	if d.Spec.Streams {
		text += `fmt.Fprintln(out, "video", ` + goVideo + ")\n"
	}
	switch {
	case d.draws():
		text += "play(new($Device).Draw, d.Init, d.Draw)\n"
	case d.Script.PictureAt() >= 0:
		text += `fmt.Fprintf(out, "frame %X\n", $Picture)` + "\n"
		fallthrough
	default:
		text += "play(new($Device).Init, d.Init)\n"
	}
	return strings.ReplaceAll(text+"},\n", "$", name+".")
}

func TestGoSendsTheScript(t *testing.T) {
	dir := t.TempDir()
	_, requires, _ := strings.Cut(string(must(os.ReadFile("../../go.mod"))), "\n")
	save(t, dir, "go.mod", []byte("module recorder\n"+requires))
	save(t, dir, "go.sum", must(os.ReadFile("../../go.sum")))
	save(t, dir, "main.go", must(os.ReadFile(testdata("recorder.go.txt"))))
	var imports, entries string
	for i, d := range designs() {
		name, file := fmt.Sprint("e", i), d.export("go")
		if formatted, err := format.Source(file.Content); err != nil || !bytes.Equal(formatted, file.Content) {
			t.Errorf("%s is not as gofmt writes it: %v\n%s", d.name, err, firstDifference(file.Content, formatted))
		}
		save(t, dir, filepath.Join(name, file.Name), file.Content)
		imports += fmt.Sprintf("%s \"recorder/%[1]s\"\n", name)
		entries += goEntry(d, name)
	}
	save(t, dir, "exports.go", []byte("package main\nimport (\n\"fmt\"\n\"periph.io/x/conn/v3/i2c\"\n\"periph.io/x/conn/v3/spi\"\n\"tinygo.org/x/drivers\"\n"+
		imports+")\nvar exports = map[string]func(){\n"+entries+"}\n"))
	execute(t, dir, "go", "build", "-trimpath", "-buildvcs=false", "-o", "recorder", ".")
	eachDesign(t, "go", func(t *testing.T, d design) { exercise(t, d, dir, "./recorder", d.name) })
}

func firstDifference(got, want []byte) string {
	gotLines, wantLines := strings.Split(string(got), "\n"), strings.Split(string(want), "\n")
	for i := range min(len(gotLines), len(wantLines)) {
		if gotLines[i] != wantLines[i] {
			return fmt.Sprintf("line %d is %q, want %q", i+1, gotLines[i], wantLines[i])
		}
	}
	return ""
}
