package capture

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/lcdlab/lcdlab/internal/script"
)

func TestJitterDoesNotRaiseTheClock(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 150 {
		r := newRig("SCK MOSI DC CS=1")
		r.half = time.Duration(43 + random.IntN(200)) // from just over one sample at 24 MHz
		bytes := 8 + random.IntN(200)
		for i := range bytes {
			r.now += time.Duration(random.IntN(900))
			r.spi(i&1, random.IntN(256))
		}
		actual := 1e9 / float64(2*r.half)
		if got := mustImport(t, r.sigrok(24e6), Options{}).Script.ClockHz; got > actual || got < 0.93*actual {
			t.Errorf("%d bytes at %.0f Hz were measured as %.0f", bytes, actual, got)
		}
	}
}

func TestClockIsTheFastestKeptUp(t *testing.T) {
	r := spiSession()
	r.half = 25
	r.spi(1, 1, 2, 3)
	if got := mustImport(t, r.vcd(), Options{}).Script.ClockHz; got != 20e6 {
		t.Errorf("got %v", got)
	}
}

func TestShortGapsAddUpToTheNextWait(t *testing.T) {
	r := newRig("SCK MOSI DC CS=1")
	start := r.now
	r.spi(0, 0x2C)
	for range 1000 {
		r.spi(1, 0)
		r.now += 40 * time.Microsecond
	}
	elapsed := r.now - start
	r.spi(0, 0x29)
	ops := mustImport(t, r.vcd(), Options{}).Script.Ops
	if len(ops) != 4 || ops[2].Kind != script.Wait {
		t.Fatalf("want cmd, data, wait and cmd; got %d ops", len(ops))
	}
	if replayed := ops[2].Wait + 1001*8*time.Microsecond; (replayed - elapsed).Abs() > 2*time.Microsecond {
		t.Errorf("the capture took %v and its replay %v", elapsed, replayed)
	}
}

func TestWaitsAreKeptToTheMicrosecond(t *testing.T) {
	for _, wait := range []time.Duration{200 * time.Microsecond, 4999 * time.Microsecond, 120 * time.Millisecond, 9 * time.Second} {
		r := newRig("SCK MOSI DC CS")
		r.shift(0x11, 8)
		r.now += wait
		r.shift(0x29, 8)
		if ops := mustImport(t, r.vcd(), Options{}).Script.Ops; len(ops) != 3 || ops[1].Wait != wait {
			t.Errorf("%v: %+v", wait, ops)
		}
	}
}

func TestPauseWithinDataIsAWait(t *testing.T) {
	r := newRig("SCK MOSI DC CS=1")
	r.spi(1, 1, 2)
	r.now += 30 * time.Millisecond
	r.spi(1, 3)
	expect(t, r.vcd(), Options{}, "spi4", "data 01 02 | wait 30ms | data 03")
}

func TestCaptureWithNoTimes(t *testing.T) {
	file := strings.Replace(spiSession().sigrok(4e6), "; Samplerate: 4 MHz\n", "", 1)
	result := mustImport(t, file, Options{})
	expectNote(t, result, "no usable times")
	if s := result.Script; s.ClockHz != 0 || slices.ContainsFunc(s.Ops, func(op script.Op) bool { return op.Wait != 0 }) {
		t.Errorf("times were made up: %s", s.Format())
	}
}
