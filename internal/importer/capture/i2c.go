package capture

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/limits"
	"github.com/lcdlab/lcdlab/internal/script"
)

// device is what was seen of one address.
type device struct {
	calls, reads int
	answered     bool
	// framed counts the bytes of the writes that open with a control byte, and written those of all.
	framed, written int
}

// i2cBus follows transactions, whether they come from wires or from a table.
type i2cBus struct {
	out     *recorder
	chosen  byte
	devices [128]device

	addressed, reading bool
	write              entry
	payload            []byte
}

func newI2CBus(out *recorder, options Options) *i2cBus {
	return &i2cBus{out: out, chosen: options.Address & 0x7F}
}

func (b *i2cBus) address(address byte, reading, acknowledged bool, at moment) {
	b.stop()
	b.addressed, b.reading = true, reading
	b.write = entry{Op: script.Op{Kind: script.I2C, Addr: address, Line: at.line}, start: at.at, last: at.at, refused: !acknowledged}
	d := &b.devices[address]
	d.calls++
	d.answered = d.answered || acknowledged
	if reading {
		d.reads++
	}
}

func (b *i2cBus) data(value byte, acknowledged bool, at moment) {
	switch {
	case !b.addressed:
		b.out.unread(at, "I2C bytes with no start and address before them")
	case len(b.payload) == limits.TrafficBytes:
		b.out.spend(len(b.payload)+1, at.line)
	case !b.reading:
		b.payload = append(b.payload, value)
		b.write.last = at.at
		if b.write.refused = b.write.refused || !acknowledged; !b.write.refused {
			b.write.accepted++
		}
	}
}

func (b *i2cBus) stop() {
	if b.addressed && !b.reading && (len(b.payload) > 0 || b.write.refused) {
		d := &b.devices[b.write.Addr]
		d.written += len(b.payload)
		if len(b.payload) > 0 && b.payload[0]&^(bus.ControlData|bus.ControlOnce) == 0 {
			d.framed += len(b.payload)
		}
		b.out.write(b.write, b.payload)
	}
	b.addressed, b.payload = false, b.payload[:0]
}

// display is the address that looks most like a display's: one of 3C to 3F, written to with control bytes.
func (b *i2cBus) display() byte {
	if b.chosen != 0 {
		return b.chosen
	}
	var best byte
	var most []int
	for address, d := range b.devices {
		usual, answered := 0, 0
		if address&^3 == 0x3C {
			usual = min(d.written+d.calls/2, 1) // a scan of the bus calls every address once
		}
		if d.answered {
			answered = 1
		}
		if rank := []int{usual, d.framed, d.written, answered, d.calls}; slices.Compare(rank, most) > 0 {
			best, most = byte(address), rank
		}
	}
	return best
}

// finish keeps the display's writes alone.
func (b *i2cBus) finish() {
	b.stop()
	address := b.display()
	display := b.devices[address]
	var others []string
	for other, d := range b.devices {
		if byte(other) != address && (d.answered || d.written > 0) {
			others = append(others, fmt.Sprintf("%02X", other))
		}
	}
	b.out.address = address
	if len(others) > 0 {
		b.out.note("The display was taken to be at address %02X. Traffic with %s was left out.", address, strings.Join(others, ", "))
	}
	if display.calls > 0 && !display.answered {
		b.out.note("Nothing acknowledges address %02X. Check the address, the wiring and the reset pin; what was sent is shown as if it had arrived.", address)
	}
	b.out.noteReads(display.reads)
	all := b.out.entries
	b.out.entries = make([]*entry, 0, len(all))
	for _, e := range all {
		switch {
		case e.Kind != script.I2C:
			b.out.entries = append(b.out.entries, e)
		case e.Addr == address:
			b.keep(e, display)
		}
	}
}

// keep cuts a write short where a display that otherwise answers did not acknowledge it.
func (b *i2cBus) keep(e *entry, display device) {
	sent := len(e.Bytes)
	refused := e.refused && display.answered
	if refused {
		e.Bytes = e.Bytes[:e.accepted]
	}
	if len(e.Bytes) > 0 {
		b.out.entries = append(b.out.entries, e)
	}
	if at := (moment{e.last, e.Line}); refused && sent == 0 {
		b.out.unread(at, "the display did not acknowledge its address")
	} else if refused {
		b.out.unread(at, fmt.Sprintf("the display acknowledged only %d of the %d bytes of a write", e.accepted, sent))
	}
}

// i2cWires decodes SCL and SDA. An undriven line is high.
type i2cWires struct {
	*i2cBus
	scl, sda uint64
	// started is set from a start to a stop, and opening until the address is whole.
	started, opening bool
	word, bits       int
	start, lostAt    moment
}

func (d *i2cWires) step(before, now sample) {
	both := d.scl | d.sda
	wasMissing, missing := before.unknown&^before.levels&both != 0, now.unknown&^now.levels&both != 0
	if missing && !wasMissing {
		d.endTransaction()
	}
	d.lostAt.gap(wasMissing, missing, now.moment, d.out)
	switch {
	case missing || wasMissing:
	case ^before.levels&now.levels&d.scl != 0:
		d.takeBit(now)
	case before.levels&now.levels&d.scl != 0 && (before.levels^now.levels)&d.sda != 0:
		d.endTransaction()
		d.started = now.levels&d.sda == 0
		d.opening = d.started
	}
}

func (d *i2cWires) takeBit(now sample) {
	if d.bits == 0 {
		d.start, d.word = now.moment, 0
		d.out.meter.bits.restart()
	}
	d.out.meter.bits.tick(now.at)
	if d.word <<= 1; now.levels&d.sda != 0 {
		d.word++
	}
	if d.bits++; d.bits < 9 {
		return
	}
	value, acknowledged := byte(d.word>>1), d.word&1 == 0
	if d.opening {
		d.address(value>>1, value&1 != 0, acknowledged, d.start)
	} else {
		d.data(value, acknowledged, d.start)
	}
	d.bits, d.opening = 0, false
}

func (d *i2cWires) endTransaction() {
	d.stop()
	if d.started && d.bits > 1 { // one rise belongs to the stop or the repeated start
		d.out.unread(d.start, fmt.Sprintf("an I2C byte ends after %d of its 9 clocks", d.bits))
	}
	d.bits, d.started, d.opening = 0, false, false
}

func (d *i2cWires) finish() {
	d.endTransaction()
	d.i2cBus.finish()
}
