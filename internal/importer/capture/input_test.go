package capture

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/limits"
	"github.com/lcdlab/lcdlab/internal/script"
)

func replacing(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }

func inUTF16(order binary.AppendByteOrder, mark string) func(string) string {
	return func(text string) string {
		var raw []byte
		for _, unit := range utf16.Encode([]rune(mark + text)) {
			raw = order.AppendUint16(raw, unit)
		}
		return string(raw)
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	anyFile := map[string]func(string) string{
		"BOM":            func(s string) string { return "\uFEFF" + s },
		"UTF-16":         inUTF16(binary.LittleEndian, "\uFEFF"),
		"UTF-16, no BOM": inUTF16(binary.BigEndian, ""),
		"CRLF":           replacing("\n", "\r\n"),
		"CR":             replacing("\n", "\r"),
		"empty rows":     replacing("\n", "\n\n"),
		"no-break space": replacing(" ", "\u00A0"),
		"upper case":     strings.ToUpper,
		"Latin-1 title":  func(s string) string { return "Messung f\xFCr das Display\n\n" + s },
		"fenced":         func(s string) string { return "```\n" + s + "```\n" },
		"no last break":  func(s string) string { return strings.TrimSuffix(s, "\n") },
	}
	csv := map[string]func(string) string{
		"semicolons and decimal commas": replacing(",", ";", ".", ","),
		"a column of remarks":           replacing("RST\n", "RST,remark\n", ",1\n", ",1,high\n"),
		"levels with a point":           replacing(",1,", ",1.0,"),
		"tabs":                          replacing(",", "\t"),
		"padded":                        replacing(",", " , ", "\n", ",,\n,,,\n"),
		"quoted decimal commas": func(s string) string {
			return `"` + strings.TrimSuffix(replacing(",", `","`, ".", ",", "\n", "\"\n\"")(s), `"`)
		},
	}
	long := spiSession()
	long.spi(1, slices.Repeat([]int{0x5A}, 1000)...)
	files := map[string]string{"table": tables["D/C on MISO"].file, "long vcd": long.vcd(), "long csv": long.saleae(), "csv": spiSession().saleae(), "sigrok": spiSession().sigrok(4e6)}
	for name, file := range files {
		want := mustImport(t, file, Options{}).Script
		check := func(variants map[string]func(string) string) {
			for variant, save := range variants {
				t.Run(name+"/"+variant, func(t *testing.T) {
					saved := save(file)
					if hz := expect(t, saved, Options{}, want.Bus, listing(want)).Script.ClockHz; hz != want.ClockHz {
						t.Errorf("clock %v, want %v", hz, want.ClockHz)
					}
					if !Resembles([]byte(saved[:min(len(saved), 4096)])) {
						t.Error("it does not resemble a capture")
					}
				})
			}
		}
		if check(anyFile); name != "long vcd" {
			check(csv)
		}
	}
}

func TestLinesAreCountedAcrossReads(t *testing.T) {
	r := spiSession()
	r.spi(1, slices.Repeat([]int{0x5A}, 500)...)
	r.spi(0, 0x28)
	want := mustImport(t, r.saleae(), Options{}).Script.Format()
	for _, ending := range []string{"\r\n", "\r", "\r\r\n"} {
		got, err := Import(iotest.OneByteReader(strings.NewReader(strings.ReplaceAll(r.saleae(), "\n", ending))), Options{})
		if err != nil || string(got.Script.Format()) != string(want) {
			t.Errorf("%q: %v", ending, err)
		}
	}
}

func TestTimeColumns(t *testing.T) {
	r := spiSession()
	for label, write := range map[string]func(ns float64) string{
		"Time [ms]":   func(ns float64) string { return fmt.Sprint(ns/1e6 - 3) },
		"Time (µs)":   func(ns float64) string { return fmt.Sprint(ns / 1e3) },
		"nanoseconds": func(ns float64) string { return fmt.Sprintf("%.0f", ns) },
		"t":           func(ns float64) string { return fmt.Sprintf("%E", ns/1e9) },
		"Time [s]":    func(ns float64) string { return fmt.Sprintf("2026-03-01T12:00:00.%09.0f+01:00", ns) },
	} {
		file := []byte(label + "," + strings.Join(r.labels, ",") + "\n")
		for _, c := range r.changes {
			file = r.appendLevels(append(file, write(float64(c.at))+","...), c.levels)
		}
		t.Run(label, func(t *testing.T) { expect(t, string(file), Options{}, "spi4", sessionOps) })
	}
}

func TestOtherTextDoesNotResembleACapture(t *testing.T) {
	for _, text := range []string{
		"", "cmd A2 81 1C\ndata 00 01\n", "A2 A0 C8\n2F 81 1C\n", "0x00, 0x01,\n0x01, 0x00,\n", "01 00\n01 01\n",
		"const char bits[] = {\n" + strings.Repeat("0,1,1,0,\n", 20) + "};\n",
		"const char bits[] = {\n" + strings.Repeat("0,1,1,0,\n", 2000),
		"1, 0, 1, 17,\n0, 1, 0, 41\n", "void init(int time, int type, int duration) {}\n", "\x89PNG\r\n\x1a\n\x00\x00",
	} {
		if Resembles([]byte(text)) {
			t.Errorf("%.60q", text)
		}
	}
}

func TestErrorsNameTheLineAndTheCause(t *testing.T) {
	const csv = "Time [s],CLK,MOSI,DC\n0.1,0,0,0\n0.2,1,0,0\n"
	const vcd = "$timescale 1ns $end\n$var wire 1 ! CLK $end\n$enddefinitions $end\n#5 0!\n"
	for _, test := range []struct {
		file  string
		line  int
		cause string
	}{
		{"", 0, "no samples"},
		{"\x00\x01\x02\x00\x00", 0, "not a text file"},
		{"PK\x03\x04....metadata", 0, "export it as VCD or CSV"},
		{csv + "0.3,2,0,0\n", 4, `"2" is not a level of "CLK"`},
		{csv + "0.3,1,0\n", 4, "3 values and the capture has 4"},
		{csv + "#DIV/0!,1,0,0\n", 4, "not a time"},
		{"Time [s],CLK,MOSI\n0,125,0,1\n", 2, "decimal commas"},
		{classicSPI, 0, "no words"},
		{csv + "0.1,0,0,0\n", 4, "order of time"},
		{csv + "soon,0,0,0\n", 4, "not a time"},
		{csv, 3, "after 1 of its 8 bits"},
		{csv + strings.Repeat("1", limits.CaptureLineBytes+1), 4, "longer than the limit"},
		{"CLK,MOSI\n0,0\n0,0\n", 0, "no channel changes"},
		{"0" + strings.Repeat(",1", limits.CaptureChannels) + "\n", 1, "more channels than the limit"},
		{vcd + "#4\n", 5, "before #5"},
		{vcd + "saved today\n", 5, `code "today"`},
		{vcd + "The end\n", 5, `"The" is neither`},
		{vcd + "1?\n", 5, `code "?"`},
		{vcd + "#6 1!\n", 0, `no channel looks like "data"`},
		{"$timescale 1 week $end\n", 1, "not a timescale"},
		{"$var wire 1 ! CLK $end\n", 1, "before $enddefinitions"},
		{classicSPI + "0.1,0,0xZZ,0x00\n", 2, "not a value"},
		{classicI2C + "0.1,0,0x3C,,Write,NAK\n", 0, "Nothing acknowledges address 3C"},
		{"name,type,start_time,duration,data\n", 1, "neither an SPI nor an I2C"},
	} {
		_, err := Import(strings.NewReader(test.file), Options{Name: "a.csv"})
		if fault, ok := errors.AsType[*script.Error](err); !ok || fault.File != "a.csv" || fault.Line != test.line || !strings.Contains(fault.Cause, test.cause) {
			t.Errorf("%.50q: got %v, want line %d: %s", test.file, err, test.line, test.cause)
		}
	}
}

func TestProgressAndCancelling(t *testing.T) {
	stop := errors.New("stop")
	var seen []int64
	_, err := Import(newFilm(100), Options{Progress: func(read int64) error {
		if seen = append(seen, read); read > 4<<20 {
			return stop
		}
		return nil
	}})
	if !errors.Is(err, stop) || len(seen) < 16 || !slices.IsSorted(seen) || seen[len(seen)-2] > 4<<20 {
		t.Errorf("%v after %v", err, seen)
	}
}

func TestFailedReadIsNotTakenForTheEnd(t *testing.T) {
	broken := errors.New("the disk is gone")
	if _, err := Import(io.MultiReader(strings.NewReader(spiSession().vcd()), iotest.ErrReader(broken)), Options{}); !errors.Is(err, broken) {
		t.Errorf("got %v", err)
	}
}

func TestLimitsOfARecording(t *testing.T) {
	steps := &recorder{}
	for i := 0; i <= limits.Steps; i++ {
		steps.transfer(i%2 == 0, 0, moment{line: i + 1})
	}
	traffic := &recorder{traffic: limits.TrafficBytes}
	traffic.transfer(true, 0, moment{line: 1})
	for _, err := range []error{steps.err, traffic.err} {
		if err == nil || !strings.Contains(err.Error(), "the limit") {
			t.Errorf("got %v", err)
		}
	}
}

func seeds() (files []string) {
	i2c, wide := newRig("SDA=1 SCL=1"), newRig(lineNames(8)+"WR=1 DC CS=1 RST=1").unnamed("D%d")
	i2c.i2c(0x7E, 0x00, 0xAF)
	i2c.i2c(0x7E, 0x40, 0x55+nack)
	files = []string{simulation, spiSession().vcd(), spiSession().unnamed("D%d").saleae(), i2c.sigrok(2e6), i2c.vcd(), wide.session(wide.write).saleae()}
	for _, test := range tables {
		files = append(files, test.file)
	}
	slices.Sort(files)
	return files
}

// checkImport holds for any input: a fault is a *script.Error, and a script can be saved and opened again.
func checkImport(t *testing.T, file string, choice uint8) {
	buses := []string{"", "", "spi4", "spi3", "i2c", "8080-8", "8080-16", "6800-8"}
	options := Options{Bus: buses[choice&7], Framing: bus.Framing(choice >> 3 & 7), Wide: choice > 127}
	Resembles([]byte(file))
	result, err := Import(strings.NewReader(file), options)
	if _, isFault := errors.AsType[*script.Error](err); err != nil && !isFault {
		t.Fatalf("%q: %v", file, err)
	}
	if err == nil {
		if saved, err := script.Parse(result.Script.Format()); err != nil || listing(saved) != listing(result.Script) {
			t.Fatalf("%q gives a script that does not open again: %v", file, err)
		}
	}
}

func FuzzImport(f *testing.F) {
	for _, file := range seeds() {
		f.Add(file, uint8(0))
	}
	f.Fuzz(checkImport)
}

func TestMutatedCaptures(t *testing.T) {
	random, files := rand.New(rand.NewPCG(5, 6)), seeds()
	const alphabet = "0101xz,;\n #$b.-e9\""
	for range 4000 {
		file := []byte(files[random.IntN(len(files))])
		for range 1 + random.IntN(3) {
			at := random.IntN(len(file))
			if random.IntN(4) == 0 {
				file = slices.Delete(file, at, min(at+random.IntN(30), len(file)))
			} else {
				file[at] = alphabet[random.IntN(len(alphabet))]
			}
		}
		checkImport(t, string(file), uint8(random.IntN(256)*random.IntN(2)))
	}
}
