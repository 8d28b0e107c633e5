package export_test

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/script"
	"github.com/lcdlab/lcdlab/internal/sim"
)

// traffic is resets, waits and transfers, with neighbours of a kind joined.
type traffic []script.Op

func (t *traffic) send(data bool, bytes ...byte) {
	kind := script.Cmd
	if data {
		kind = script.Data
	}
	if n := len(*t); n == 0 || (*t)[n-1].Kind != kind {
		*t = append(*t, script.Op{Kind: kind})
	}
	last := &(*t)[len(*t)-1]
	last.Bytes = append(last.Bytes, bytes...)
}

func (t *traffic) wait(d time.Duration) {
	if n := len(*t); n > 0 && (*t)[n-1].Kind == script.Wait {
		(*t)[n-1].Wait += d
	} else if d > 0 {
		*t = append(*t, script.Pause(d))
	}
}

// i2c reads the control bytes of one write: bit 6 is A0, and bit 7 says that another follows after one byte.
func (t *traffic) i2c(payload []byte) {
	for len(payload) > 1 {
		end := len(payload)
		if payload[0]&0x80 != 0 {
			end = 2
		}
		t.send(payload[0]&0x40 != 0, payload[1:end]...)
		payload = payload[end:]
	}
}

// wire reads what a recorder printed, by the datasheets' rules and with none of the product's decoders.
type wire struct {
	*testing.T
	run *sim.Run
	traffic
	// beforeDraw is the number of bytes that came before the draw function, or -1.
	beforeDraw int
	// notes are the lines that are not traffic, by their first word.
	notes map[string]string

	selected, resetting, dc bool
	pulse                   time.Duration
	frame                   []byte
}

func decode(t *testing.T, run *sim.Run, printed []byte) *wire {
	t.Helper()
	w := &wire{T: t, run: run, beforeDraw: -1, notes: map[string]string{}}
	for line := range strings.Lines(string(printed)) {
		word, rest, _ := strings.Cut(strings.TrimSpace(line), " ")
		w.event(word, rest)
	}
	if w.selected || w.resetting {
		t.Fatal("the chip is left selected, or in reset")
	}
	return w
}

func (w *wire) event(word, rest string) {
	switch word {
	case "dc":
		if w.dc = rest == "1"; w.selected {
			w.Fatal("D/C moves while the chip is selected")
		}
	case "cs":
		if w.selected = rest == "0"; !w.selected && len(w.frame) > 0 {
			w.unframe(w.frame)
			w.frame = w.frame[:0]
		}
	case "reset":
		w.resetPin(rest == "0")
	case "wait":
		w.pause(time.Duration(must(strconv.Atoi(rest))) * time.Microsecond)
	case "out":
		if w.frame = append(w.frame, must(hex.DecodeString(rest))...); !w.selected || w.resetting {
			w.Fatal("a write with the chip not selected, or in reset")
		}
	case "i2c":
		write := must(hex.DecodeString(rest))
		w.notes["address"] = rest[:2]
		w.i2c(write[1:])
	case "draw":
		w.beforeDraw = w.size()
	default:
		w.notes[word] = rest
	}
}

func (t traffic) size() (n int) {
	for _, op := range t {
		n += len(op.Bytes)
	}
	return n
}

func (w *wire) pause(d time.Duration) {
	switch {
	case w.resetting:
		w.pulse += d
	case !w.selected: // or else it is the width of a strobe
		w.wait(d)
	}
}

func (w *wire) resetPin(low bool) {
	if w.resetting && !low {
		if w.pulse < w.run.Spec.ResetPulse {
			w.Fatalf("a reset pulse of %v", w.pulse)
		}
		w.traffic = append(w.traffic, script.Op{Kind: script.Reset})
	}
	w.resetting, w.pulse = low, 0
}

// unframe reads the bytes of one select.
func (w *wire) unframe(frame []byte) {
	switch port := w.run.Setup.Port; port.Framing {
	case bus.NinthBit:
		bit := func(at int) byte { return frame[at/8] >> (7 - at%8) & 1 }
		for at := 0; at+9 <= 8*len(frame); at += 9 {
			var value byte
			for i := 1; i < 9; i++ {
				value = value<<1 | bit(at+i)
			}
			w.send(bit(at) == 1, value)
		}
	case bus.Length:
		if frame[0] != 0xE8 {
			w.send(false, frame...)
		} else if w.send(true, frame[2:]...); int(frame[1])+1 != len(frame[2:]) {
			w.Fatalf("a run announced as %02X has %d bytes before the chip is deselected", frame[1], len(frame[2:]))
		}
	case bus.StartByte:
		if frame[0] != 0x70 && frame[0] != 0x72 || port.Wide && len(frame) != 3 {
			w.Fatalf("the chip would ignore the frame % X", frame)
		}
		w.send(frame[0] == 0x72, frame[1:]...)
	default:
		w.send(w.dc, frame...)
	}
}

// scripted is what a run's ops ask for, and how many of their bytes come before the picture (-1 if none draws it).
func scripted(run *sim.Run) (want traffic, beforeDraw int) {
	beforeDraw = -1
	for _, op := range run.Ops {
		switch {
		case op.Kind == script.Reset:
			want = append(want, script.Op{Kind: script.Reset})
		case op.Kind == script.Wait:
			want.wait((op.Wait + 999) / 1000 * 1000)
		case op.Kind == script.Picture && !run.Spec.Streams:
			beforeDraw = want.size()
		case op.Kind == script.I2C && slices.Contains(run.Setup.Port.Addresses, op.Addr):
			want.i2c(op.Bytes)
		case op.Kind == script.Cmd || op.Kind == script.Data:
			want.send(op.Kind == script.Data, op.Bytes...)
		}
	}
	return want, beforeDraw
}

// matches compares the traffic with the script's, and then the dots that each gives.
func (w *wire) matches(d design) {
	w.Helper()
	want, beforeDraw := scripted(d.meant())
	w.sends(want)
	if w.beforeDraw >= 0 && w.beforeDraw != beforeDraw {
		w.Errorf("the init sends %d bytes, and the script %d before its picture", w.beforeDraw, beforeDraw)
	}
	if w.run.Setup.Port.Framing == bus.ControlByte && w.notes["address"] != d.address {
		w.Errorf("the I2C address is %s, want %s", w.notes["address"], d.address)
	}
	w.showsTheSame()
}

func (w *wire) sends(want traffic) {
	w.Helper()
	for i := range max(len(want), len(w.traffic)) {
		if got, want := summary(w.traffic, i), summary(want, i); got != want {
			w.Fatalf("operation %d is\n%.200s, want\n%.200s", i, got, want)
		}
	}
}

func summary(t traffic, i int) string {
	if i >= len(t) {
		return "missing"
	}
	return fmt.Sprintf("kind %d, wait %v, %d bytes %X", t[i].Kind, t[i].Wait, len(t[i].Bytes), t[i].Bytes)
}

func (w *wire) showsTheSame() {
	w.Helper()
	s := w.run.Script.WithoutPicture()
	s.Bus, s.Ops = w.run.Setup.Port.Name, slices.Clone(w.traffic)
	for i := range s.Ops {
		s.Ops[i].Wide = w.run.Setup.Port.Wide
	}
	again := must(sim.Replay(s, sim.Options{Painter: paint}))
	if w.run.Spec.Streams {
		again.Show(w.run.Picture)
	}
	if !bytes.Equal(dots(again), dots(w.run)) {
		w.Error("the decoded traffic gives other dots")
	}
}

// setsUpPort checks the clock and the SPI mode of an export that sets up the port itself.
func (w *wire) setsUpPort() {
	w.Helper()
	port := w.run.Setup.Port
	if want := fmt.Sprintf("%.0f", w.run.Setup.ClockHz); port.Framing != bus.Parallel && w.notes["clock"] != want {
		w.Errorf("the clock is %s Hz, want %s", w.notes["clock"], want)
	}
	if strings.HasPrefix(port.Name, "spi") && w.notes["mode"] != strconv.Itoa(port.SPIMode) {
		w.Errorf("the SPI mode is %s, want %d", w.notes["mode"], port.SPIMode)
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
