package capture

import (
	"bytes"
	"fmt"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/lcdlab/lcdlab/internal/script"
)

const framePixels = 240 * 320

// film writes, as it is read, the VCD of 240x320 colour frames on a 16-bit 8080 bus.
type film struct {
	bytes.Buffer
	words, sent int
	size        int64
}

func newFilm(frames int) *film {
	f := &film{words: frames * (1 + framePixels)}
	f.WriteString("$timescale 1ns $end $var wire 16 d DB $end $var wire 1 w WR $end $var wire 1 r RS $end $enddefinitions $end\n#0 1w 0r b0 d\n")
	return f
}

func pixel(word int) uint16 { return uint16(word * 40503) }

func (f *film) Read(p []byte) (int, error) {
	for ; f.Len() < len(p) && f.sent < f.words; f.sent++ {
		value, rs := pixel(f.sent), ""
		switch f.sent % (1 + framePixels) {
		case 0:
			value, rs = 0x22, " 0r"
		case 1:
			rs = " 1r"
		}
		at := 100 * int64(f.sent+1)
		text := strconv.AppendInt(append(f.AvailableBuffer(), '#'), at, 10)
		text = strconv.AppendUint(append(append(text, rs...), " 0w b"...), uint64(value), 2)
		text = strconv.AppendInt(append(text, " d\n#"...), at+50, 10)
		f.Write(append(text, " 1w\n"...))
	}
	n, err := f.Buffer.Read(p)
	f.size += int64(n)
	return n, err
}

func TestFilmNeedsMemoryOnlyForItsPixels(t *testing.T) {
	allocated := func(frames int) uint64 {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		result, err := Import(newFilm(frames), Options{})
		runtime.ReadMemStats(&after)
		if err != nil || len(result.Script.Ops) != 2*frames {
			t.Fatalf("%v, %+v", err, result.Notes)
		}
		last := result.Script.Ops[2*frames-1]
		if want := pixel(frames*(1+framePixels) - 1); last.Kind != script.Data || len(last.Bytes) != 2*framePixels || last.Bytes[2*framePixels-1] != byte(want) {
			t.Fatal("the last frame is wrong")
		}
		return after.TotalAlloc - before.TotalAlloc
	}
	if more := allocated(6) - allocated(1); more > 5*2*framePixels*11/10 {
		t.Errorf("five more frames took %d bytes", more)
	}
}

// BenchmarkCapture includes the time that it takes to make the file.
func BenchmarkCapture(b *testing.B) {
	for _, frames := range []int{10, 100} {
		b.Run(fmt.Sprint("frames=", frames), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				file := newFilm(frames)
				if _, err := Import(file, Options{Progress: func(int64) error { return nil }}); err != nil {
					b.Fatal(err)
				}
				b.SetBytes(file.size)
			}
			b.ReportMetric(float64(frames*2*framePixels), "decoded-B/op")
		})
	}
}

// BenchmarkSPIFrame reads one 240x320 colour frame of 4-line SPI in each format.
func BenchmarkSPIFrame(b *testing.B) {
	r := newRig("SCK MOSI DC CS=1")
	r.spi(0, 0x22)
	pixels := make([]int, 2*framePixels)
	for i := range pixels {
		pixels[i] = int(pixel(i) >> 8)
	}
	r.spi(1, pixels...)
	files := r.files()
	for _, format := range []string{"vcd", "saleae", "sigrok"} {
		b.Run(format, func(b *testing.B) {
			b.ReportAllocs()
			b.SetBytes(int64(len(files[format])))
			for b.Loop() {
				if _, err := Import(strings.NewReader(files[format]), Options{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
