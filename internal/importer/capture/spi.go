package capture

import (
	"fmt"

	"github.com/lcdlab/lcdlab/internal/bus"
)

// The bits of a start byte: 0 1 1 1 0 ID RS RW.
const (
	startID   = 0x04
	startRS   = bus.StartData ^ bus.StartIndex
	startRead = 0x01
)

func isStartByte(b byte) bool { return b&^(startID|startRS|startRead) == bus.StartIndex }

// spi decodes SPI in any framing.
type spi struct {
	*pins
	clock    edge
	data, cs uint64
	// size is the bits in a word, and skip the bits to pass over before the first.
	size, skip int

	word    uint16
	bits    int
	start   moment
	first   sample
	damaged bool

	// The frame so far: its bits and whole words, its start byte, and the first half of a wide value.
	frameBits, words int
	opening, upper   byte
	opened           moment

	skipped, padded, reads, deselected int
}

func (d *spi) step(before, now sample) {
	if d.gap(before, now, d.clock.mask, d.cs) || fell(before, now)&d.reset != 0 {
		d.endFrame()
	}
	if d.clock.between(before, now) {
		switch {
		case d.cs == 0 || (before.low()|now.low())&d.cs != 0:
			d.takeBit(before, now)
		case now.unknown&d.cs != 0:
			d.out.unread(now.moment, "the clock runs while the level of CS is unknown")
		default:
			d.deselected++
		}
	}
	if before.low()&^now.low()&d.cs != 0 {
		d.endFrame()
	}
}

func (d *spi) takeBit(before, now sample) {
	if d.skipped < d.skip {
		if d.skipped++; d.skip == 1 {
			d.out.note("A lone clock edge before the first word was left out.")
		} else if d.skipped == 1 {
			d.out.unread(now.moment, fmt.Sprintf("the capture starts with the last %d bits of a word", d.skip))
		}
		return
	}
	if d.bits == 0 {
		d.start, d.first, d.word, d.damaged = now.moment, now, 0, false
		d.out.meter.beginWord(now.at, d.size)
	}
	d.out.meter.bits.tick(now.at)
	if d.word <<= 1; now.levels&d.data != 0 {
		d.word++
	}
	d.damaged = d.damaged || now.unknown&d.data != 0
	d.frameBits++
	if d.bits++; d.bits == d.size {
		d.bits = 0
		d.spare &^= moved(d.first, before) // D/C holds still through a word
		d.takeWord(before)
	}
}

// takeWord has the levels just before the word's last clock, when the chip reads D/C.
func (d *spi) takeWord(levels sample) {
	switch framing := d.out.port.Framing; {
	case d.damaged:
		d.out.unread(d.start, "a word in which the level of the data line is unknown")
		if framing == bus.StartByte {
			d.opening = 0
			d.words++
		}
	case framing == bus.NinthBit:
		d.out.transfer(d.word > 0xFF, d.word&0xFF, d.start)
	case framing == bus.StartByte:
		d.takeFramed(byte(d.word))
	default:
		d.deliver(d.word, levels, d.start)
	}
}

func (d *spi) takeFramed(value byte) {
	wide := d.out.port.Wide
	if wide && d.cs == 0 && d.words == 3 {
		d.words = 0
	}
	switch d.words++; {
	case d.words == 1:
		d.opening, d.opened = value, d.start
		if !isStartByte(value) || wide && value&startID != 0 {
			d.opening = 0
			d.out.unread(d.start, fmt.Sprintf("a frame that opens with %02X, which is not a start byte", value))
		} else if value&startRead != 0 {
			d.reads++
		}
	case d.opening == 0 || d.opening&startRead != 0:
	case !wide:
		d.out.transfer(d.opening&startRS != 0, uint16(value), d.opened)
		d.opened = d.start
	case d.words == 2:
		d.upper = value
	case d.words == 3:
		d.out.transfer(d.opening&startRS != 0, uint16(d.upper)<<8|uint16(value), d.opened)
	case d.words == 4:
		d.out.unread(d.start, "a frame goes on after its 24 bits")
	}
}

func (d *spi) endFrame() {
	port := d.out.port
	switch {
	case d.bits > 0 && port.Framing == bus.NinthBit && d.frameBits > 9 && d.frameBits%8 == 0:
		d.padded++
	case d.bits > 0:
		d.out.unread(d.start, fmt.Sprintf("a word ends after %d of its %d bits", d.bits, d.size))
	case port.Wide && d.words > 0 && d.words < 3 && d.opening != 0 && d.opening&startRead == 0:
		d.out.unread(d.opened, fmt.Sprintf("a frame ends after %d of its 24 bits", 8*d.words))
	}
	d.bits, d.frameBits, d.words = 0, 0, 0
}

func (d *spi) finish() {
	d.endFrame()
	d.out.noteReads(d.reads)
	if d.padded > 0 {
		d.out.note("%s filled up to whole bytes; the chip drops the spare bits, and so did the import.", counted(d.padded, "frame was", "frames were"))
	}
	if d.deselected >= d.size {
		d.out.note("%d clocks came while CS was high, and were left out.", d.deselected)
	}
}
