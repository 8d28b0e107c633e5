package paneltest_test

import (
	"fmt"
	"image"
	"image/color"
	"image/png"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"periph.io/x/conn/v3/physic"
	"periph.io/x/conn/v3/spi"
	"tinygo.org/x/drivers"

	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/tune"
	"github.com/lcdlab/lcdlab/panels"
	"github.com/lcdlab/lcdlab/panels/paneltest"
)

var _ drivers.SPI = (*paneltest.SPI)(nil)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func module(t *testing.T, name string, settings ...string) *paneltest.Module {
	t.Helper()
	lcd, err := paneltest.New(name, settings...)
	must(t, err)
	return lcd
}

func connect(t *testing.T, lcd *paneltest.Module, mode spi.Mode, bits int) {
	t.Helper()
	_, err := lcd.SPI.Connect(physic.MegaHertz, mode, bits)
	must(t, err)
}

func finding(lcd *paneltest.Module, rule string) panels.Finding {
	findings := lcd.Findings()
	if i := slices.IndexFunc(findings, func(f panels.Finding) bool { return f.Rule == rule }); i >= 0 {
		return findings[i]
	}
	return panels.Finding{}
}

// start plays a module's recommended init through a driver's ways to sleep and to send. It gives the same init with no bus between.
func start(t *testing.T, lcd *paneltest.Module, name string, sleep func(time.Duration), send func(data bool, bytes []byte)) *panels.Panel {
	t.Helper()
	s, err := tune.Default(name)
	must(t, err)
	for _, op := range s.Ops {
		switch op.Kind {
		case script.Reset:
			lcd.Reset.Low()
			sleep(time.Millisecond)
			lcd.Reset.High()
		case script.Wait:
			sleep(op.Wait)
		case script.Cmd, script.Data:
			send(op.Kind == script.Data, op.Bytes)
		default:
		}
	}
	direct, err := panels.Load(s.Format())
	must(t, err)
	return direct
}

// The exported drivers cover each framing as whole bytes in one Tx. These are the other ways in which drivers put the same bits on the wire.
func TestWaysToClockTheSameBits(t *testing.T) {
	type wire = func(*testing.T, *paneltest.Module, bool, []byte)
	for name, c := range map[string]struct {
		panel, bus string
		send       wire
	}{
		"a byte at a time under CS": {"st7565", "spi4", func(t *testing.T, lcd *paneltest.Module, data bool, bytes []byte) {
			lcd.DC.Set(data)
			lcd.CS.Low()
			for _, b := range bytes {
				_, err := lcd.SPI.Transfer(b)
				must(t, err)
			}
			lcd.CS.High()
			must(t, lcd.SPI.Tx([]byte{0xAE, 0xAE}, nil)) // for another chip
		}},
		"low bit first": {"st7565", "spi4", func(t *testing.T, lcd *paneltest.Module, data bool, bytes []byte) {
			connect(t, lcd, spi.Mode0|spi.LSBFirst, 8)
			lcd.DC.Set(data)
			for _, b := range bytes {
				var reversed byte
				for bit := range 8 {
					reversed |= b >> bit & 1 << (7 - bit)
				}
				must(t, lcd.SPI.Tx([]byte{reversed}, nil))
			}
		}},
		"9-bit words": {"st7586", "spi3", func(t *testing.T, lcd *paneltest.Module, data bool, bytes []byte) {
			connect(t, lcd, spi.Mode3, 9)
			var words []byte
			for _, b := range bytes {
				words = append(words, b, map[bool]byte{true: 1}[data])
			}
			must(t, lcd.SPI.Tx(words, nil))
		}},
		"packets that keep CS": {"hx8238", "spi3", func(t *testing.T, lcd *paneltest.Module, data bool, bytes []byte) {
			opening := map[bool]byte{false: 0x70, true: 0x72}[data]
			must(t, lcd.SPI.TxPackets([]spi.Packet{{W: []byte{opening}, KeepCS: true}, {W: []byte{bytes[1], bytes[0]}, BitsPerWord: 16}}))
		}},
	} {
		t.Run(name, func(t *testing.T) {
			lcd := module(t, c.panel, "bus "+c.bus)
			direct := start(t, lcd, c.panel, lcd.Sleep, func(data bool, bytes []byte) { c.send(t, lcd, data, bytes) })
			if c.panel == "hx8238" {
				gray := image.NewRGBA(direct.Bounds())
				copy(gray.Pix, slices.Repeat([]byte{128}, len(gray.Pix)))
				must(t, direct.Video(gray))
				must(t, lcd.Video(gray))
			}
			lcd.AssertFindings(t)
			paneltest.AssertImage(t, lcd.Glass(), direct.Glass(), 0)
		})
	}
}

func TestRealTime(t *testing.T) {
	for _, counted := range []bool{false, true} {
		synctest.Test(t, func(t *testing.T) {
			lcd := module(t, "st7586", "bus 8080-8")
			if counted {
				lcd.CountRealTime()
			}
			start(t, lcd, "st7586", time.Sleep, func(data bool, bytes []byte) {
				lcd.DC.Set(data)
				must(t, lcd.Parallel.Tx(bytes, nil))
			})
			if counted {
				lcd.AssertFindings(t)
			} else {
				lcd.AssertFindings(t, "wait-too-short")
			}
		})
	}
}

func TestWhatThePinsShow(t *testing.T) {
	for i, c := range []struct {
		panel, bus, rule string
		drive            func(*paneltest.Module) error
		fails            bool
	}{
		{"st7528", "i2c", "wrong-bus", func(m *paneltest.Module) error { return m.SPI.Tx([]byte{0xAF}, nil) }, true},
		{"st7528", "spi4", "wrong-bus", func(m *paneltest.Module) error { return m.I2C.Tx(0x3F, []byte{0, 0xAF}, nil) }, true},
		{"st7528", "spi4", "wrong-bus", func(m *paneltest.Module) error { return m.Parallel.Tx([]byte{0xAF}, nil) }, true},
		{"st7528", "i2c", "i2c-address", func(m *paneltest.Module) error { return m.I2C.Tx(0x27, []byte{0, 0xAF}, nil) }, true},
		{"st7528", "i2c", "bus-clock", func(m *paneltest.Module) error { return m.I2C.SetSpeed(physic.MegaHertz) }, false},
		{"st7565", "spi4", "bus-clock", func(m *paneltest.Module) error { _, err := m.SPI.Connect(40*physic.MegaHertz, 0, 8); return err }, false},
		{"st7565", "spi4", "spi-mode", func(m *paneltest.Module) error { _, err := m.SPI.Connect(0, spi.Mode1, 8); return err }, false},
		{"st7565", "spi4", "held-in-reset", func(m *paneltest.Module) error { m.Reset.Low(); defer m.Reset.High(); return m.SPI.Tx([]byte{0}, nil) }, false},
		{"st7565", "spi4", "held-in-reset", func(m *paneltest.Module) error { return m.Reset.Out(false) }, false},
		{"st7586", "spi4", "reset-too-short", func(m *paneltest.Module) error { m.Reset.Low(); m.Sleep(time.Microsecond); return m.Reset.Out(true) }, false},
		{"st7586", "spi3", "broken-frame", func(m *paneltest.Module) error { return m.SPI.Tx([]byte{0x11}, nil) }, false},
		{"hx8238", "spi3", "broken-frame", func(m *paneltest.Module) error { return m.SPI.Tx([]byte{0x70, 0x01}, nil) }, false},
		{"hx8238", "spi3", "broken-frame", func(m *paneltest.Module) error { return m.SPI.Tx([]byte{0x74, 0, 1}, nil) }, false},
		{"hx8347", "8080-16", "broken-frame", func(m *paneltest.Module) error { return m.Parallel.Tx([]byte{0, 1, 2}, nil) }, true},
	} {
		lcd := module(t, c.panel, "bus "+c.bus)
		if finding(lcd, c.rule).Rule != "" {
			t.Errorf("case %d: %s before anything is sent", i, c.rule)
		}
		if err := c.drive(lcd); (err != nil) != c.fails || finding(lcd, c.rule).Rule == "" {
			t.Errorf("case %d: want %s; got the error %v and %v", i, c.rule, err, lcd.Findings())
		}
	}
}

func TestParallelReads(t *testing.T) {
	lcd, got := module(t, "st7565", "bus 8080-8"), make([]byte, 3)
	for _, step := range []struct {
		data bool
		w, r []byte
	}{{false, []byte{0xB0, 0x10, 0}, nil}, {true, []byte{0x12, 0x34}, nil}, {false, []byte{0x10, 0}, nil}, {true, nil, got}} {
		lcd.DC.Set(step.data)
		must(t, lcd.Parallel.Tx(step.w, step.r))
	}
	if string(got[1:]) != "\x12\x34" {
		t.Errorf("after the dummy, read % X", got[1:])
	}
}

func initWithAnUnknownCommand(send func(...byte)) (line int) {
	send(0x11)
	send(0x7E)
	_, _, line, _ = runtime.Caller(0)
	return line - 1
}

func TestFindingsNameTheDriversLine(t *testing.T) {
	lcd := module(t, "st7586")
	line := initWithAnUnknownCommand(func(bytes ...byte) { must(t, lcd.SPI.Tx(bytes, nil)) })
	if f := finding(lcd, "unknown-command"); filepath.Base(f.File) != "paneltest_test.go" || f.Line != line {
		t.Errorf("got %v, want line %d", f, line)
	}
}

// failures collects what an assertion says.
type failures struct {
	testing.TB
	said string
}

func (f *failures) Errorf(format string, args ...any) { f.said += fmt.Sprintf(format, args...) + "\n" }

func expect(t *testing.T, want string, assert func(testing.TB)) string {
	t.Helper()
	f := &failures{TB: t}
	if assert(f); !strings.Contains(f.said, want) || want == "" && f.said != "" {
		t.Errorf("the assertion said %q, want %q", f.said, want)
	}
	return f.said
}

func TestAssertionsOnFindings(t *testing.T) {
	lcd := module(t, "st7565")
	expect(t, "error: ", lcd.AssertVerified)
	expect(t, "unexpected finding", func(t testing.TB) { lcd.AssertFindings(t) })
	expect(t, `no finding of the rule "otp-burn"`, func(t testing.TB) { lcd.AssertFindings(t, "otp-burn") })
}

func TestGoldenFiles(t *testing.T) {
	path, img := filepath.Join(t.TempDir(), "testdata", "golden.png"), module(t, "st7565").Dots()
	t.Setenv("TMPDIR", t.TempDir())
	golden := func(t testing.TB) { paneltest.AssertGolden(t, img, path, 1) }
	t.Setenv("LCDLAB_UPDATE", "")
	expect(t, "LCDLAB_UPDATE=1", golden)
	t.Setenv("LCDLAB_UPDATE", "1")
	expect(t, "", golden)
	t.Setenv("LCDLAB_UPDATE", "")
	img.SetRGBA(9, 9, color.RGBA{254, 255, 255, 255})
	expect(t, "", golden)

	img.SetRGBA(5, 7, color.RGBA{A: 255})
	_, saved, _ := strings.Cut(expect(t, "the first, at 5,7, is #000000 and should be #FFFFFF", golden), " are in ")
	file, err := os.Open(strings.TrimSpace(saved))
	must(t, err)
	defer file.Close()
	difference, err := png.Decode(file)
	must(t, err)
	if mark := difference.At(difference.Bounds().Dx()-128+5, 7); mark != (color.NRGBA{R: 255, A: 255}) {
		t.Errorf("the dot that differs is marked %v", mark)
	}
}
