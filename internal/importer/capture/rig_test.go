package capture

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/lcdlab/lcdlab/internal/script"
)

// rig is a host that drives wires, and an analyser that saves them.
type rig struct {
	// wires are what the host calls the channels, and labels what the file does.
	wires, labels []string
	now           time.Duration
	changes       []change
	// half is half a period of the clock.
	half time.Duration
	mode int
}

type change struct {
	at     time.Duration
	levels uint64
}

// newRig takes the names of the wires; those that start high end in "=1".
func newRig(wires string) *rig {
	r := &rig{half: 500, changes: []change{{}}, now: 10 * time.Microsecond}
	for i, wire := range strings.Fields(wires) {
		name, high := strings.CutSuffix(wire, "=1")
		if r.wires = append(r.wires, name); high {
			r.changes[0].levels |= 1 << i
		}
	}
	r.labels = slices.Clone(r.wires)
	return r
}

func (r *rig) unnamed(format string) *rig {
	for i := range r.labels {
		r.labels[i] = fmt.Sprintf(format, i)
	}
	return r
}

// set does nothing to a wire that is not captured.
func (r *rig) set(wire string, level int) {
	channel := slices.Index(r.wires, wire)
	if channel < 0 {
		return
	}
	last := &r.changes[len(r.changes)-1]
	levels := last.levels&^(1<<channel) | uint64(level&1)<<channel
	if last.at == r.now {
		last.levels = levels
	} else if levels != last.levels {
		r.changes = append(r.changes, change{r.now, levels})
	}
}

func (r *rig) drive(wire string, level int) {
	r.set(wire, level)
	r.now += r.half
}

func (r *rig) reset(width time.Duration) {
	r.set("RST", 0)
	r.now += width
	r.set("RST", 1)
}

func (r *rig) shift(value, bits int) {
	idle := r.mode >> 1
	for bit := bits - 1; bit >= 0; bit-- {
		r.set("MOSI", value>>bit)
		if r.mode&1 == 0 {
			r.now += r.half
			r.drive("SCK", 1-idle)
			r.set("SCK", idle)
		} else {
			r.drive("SCK", 1-idle)
			r.drive("SCK", idle)
		}
	}
}

func (r *rig) frame(bits int, words ...int) {
	r.drive("CS", 0)
	for _, word := range words {
		r.shift(word, bits)
	}
	r.now += r.half
	r.drive("CS", 1)
	r.now += 4 * r.half
}

func (r *rig) spi(dc int, bytes ...int) {
	r.drive("DC", dc)
	r.frame(8, bytes...)
}

// write changes the data with the strobe's rising edge, as a hold time shorter than a sample looks.
func (r *rig) write(dc int, words ...int) {
	r.set("DC", dc)
	r.set("CS", 0)
	for _, word := range words {
		for bit := range 16 {
			r.set("DB"+strconv.Itoa(bit), word>>bit)
		}
		r.now += r.half
		r.drive("WR", 0)
		r.set("WR", 1)
	}
	r.now += r.half
	r.drive("CS", 1)
}

func (r *rig) i2cStart() {
	r.drive("SDA", 1)
	r.drive("SCL", 1)
	r.drive("SDA", 0)
	r.set("SCL", 0)
}

const nack = 0x100

// i2cBytes sends bytes that are acknowledged unless nack is added to them.
func (r *rig) i2cBytes(bytes ...int) {
	for _, b := range bytes {
		for bit := 8; bit >= 0; bit-- {
			r.drive("SDA", (b<<1|b>>8)>>bit)
			r.drive("SCL", 1)
			r.set("SCL", 0)
		}
	}
}

func (r *rig) i2c(bytes ...int) {
	r.i2cStart()
	r.i2cBytes(bytes...)
	r.drive("SDA", 0)
	r.drive("SCL", 1)
	r.drive("SDA", 1)
}

func (r *rig) vcd() string {
	out := []byte("$timescale 1 ns $end\n$scope module top $end\n")
	for i, label := range r.labels {
		out = fmt.Appendf(out, "$var wire 1 %c %s $end\n", '!'+i, label)
	}
	out = append(out, "$upscope $end\n$enddefinitions $end\n"...)
	last := ^r.changes[0].levels
	for _, c := range r.changes {
		out = fmt.Appendf(out, "#%d", c.at)
		for i := range r.labels {
			if (last^c.levels)>>i&1 != 0 {
				out = append(out, ' ', byte('0'+c.levels>>i&1), byte('!'+i))
			}
		}
		out, last = append(out, '\n'), c.levels
	}
	return string(out)
}

func (r *rig) appendLevels(out []byte, levels uint64) []byte {
	for i := range r.labels {
		out = append(out, byte('0'+levels>>i&1), ',')
	}
	return append(out[:len(out)-1], '\n')
}

func (r *rig) saleae() string {
	out := []byte("Time [s]," + strings.Join(r.labels, ",") + "\n")
	for _, c := range r.changes {
		out = r.appendLevels(fmt.Appendf(out, "%.9f,", c.at.Seconds()), c.levels)
	}
	return string(out)
}

func (r *rig) samples(hz int) (samples []uint64) {
	for i, next := 0, 0; time.Duration(i)*time.Second <= (r.now+r.half)*time.Duration(hz); i++ {
		for next < len(r.changes) && r.changes[next].at*time.Duration(hz) <= time.Duration(i)*time.Second {
			next++
		}
		samples = append(samples, r.changes[next-1].levels)
	}
	return samples
}

func (r *rig) sigrok(hz int) string {
	out := fmt.Appendf(nil, "; Channels (%d/16): %s\n; Samplerate: %g MHz\nlogic%s\n",
		len(r.labels), strings.Join(r.labels, ", "), float64(hz)/1e6, strings.Repeat(",logic", len(r.labels)-1))
	for _, levels := range r.samples(hz) {
		out = r.appendLevels(out, levels)
	}
	return string(out)
}

func (r *rig) files() map[string]string {
	return map[string]string{"vcd": r.vcd(), "saleae": r.saleae(), "sigrok": r.sigrok(4e6)}
}

// session is a reset, an init and some pixels; sessionOps is what it sends.
func (r *rig) session(send func(dc int, words ...int)) *rig {
	r.reset(20 * time.Microsecond)
	r.now += 5 * time.Millisecond
	send(0, 0x11)
	r.now += 2 * time.Millisecond
	send(0, 0xC0)
	send(1, 0x2A, 0x01)
	send(0, 0x36)
	send(1, 0xC8)
	send(0, 0x29, 0x2C)
	send(1, 0x00, 0xFF, 0x55, 0x93, 0x6E)
	return r
}

const sessionOps = "reset | wait 5ms | cmd 11 | wait 2ms | cmd C0 | data 2A 01 | cmd 36 | data C8 | cmd 29 2C | data 00 FF 55 93 6E"

func mustImport(t *testing.T, file string, options Options) *Result {
	t.Helper()
	result, err := Import(strings.NewReader(file), options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// listing joins transfers on one side of D/C, and rounds waits to the millisecond.
func listing(s *script.Script) string {
	var items []string
	var last script.Op
	for _, op := range s.Ops {
		hex := string(script.AppendWords(nil, op.Bytes, op.Width()))
		switch {
		case op.Kind == script.Reset:
			items = append(items, "reset")
		case op.Kind == script.Wait && op.Wait.Round(time.Millisecond) == 0:
			continue
		case op.Kind == script.Wait:
			items = append(items, "wait "+op.Wait.Round(time.Millisecond).String())
		case op.Kind == script.Unread:
			items = append(items, "unread")
		case op.Kind == script.I2C:
			items = append(items, fmt.Sprintf("i2c %02X %s", op.Addr, hex))
		case op.Kind == last.Kind:
			items[len(items)-1] += " " + hex
		case op.Kind == script.Cmd:
			items = append(items, "cmd "+hex)
		default:
			items = append(items, "data "+hex)
		}
		last = op
	}
	return strings.Join(items, " | ")
}

func expect(t *testing.T, file string, options Options, busName, ops string) *Result {
	t.Helper()
	result := mustImport(t, file, options)
	if got := listing(result.Script); got != ops || result.Script.Bus != busName {
		t.Errorf("got  %s: %.400s\nwant %s: %.400s\n%v %q", result.Script.Bus, got, busName, ops, result.Assignments, result.Notes)
	}
	return result
}

func expectNote(t *testing.T, result *Result, part string) {
	t.Helper()
	if !strings.Contains(strings.Join(result.Notes, "\n"), part) {
		t.Errorf("no note says %q: %q", part, result.Notes)
	}
}

// expectRoles checks that each role went to the wire that played it.
func (r *rig) expectRoles(t *testing.T, result *Result, roles map[string]string) {
	t.Helper()
	for role, wire := range roles {
		channel := slices.Index(r.wires, wire)
		at := slices.IndexFunc(result.Assignments, func(a Assignment) bool { return a.Role == role })
		if channel >= 0 && (at < 0 || result.Assignments[at].Channel != r.labels[channel] || result.Assignments[at].Why == "") {
			t.Errorf("%s should be %s: %v", role, r.labels[channel], result.Assignments)
		}
	}
}

// lineNames is "DB0 DB1 ...".
func lineNames(width int) (names string) {
	for bit := range width {
		names += fmt.Sprintf(" DB%d ", bit)
	}
	return names
}
