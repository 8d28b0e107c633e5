package wire

import (
	"slices"

	"github.com/lcdlab/lcdlab/internal/bus"
)

// framing is how the words on the wire say which side they are on.
type framing uint8

const (
	// unframed words have a D/C pin, or a name.
	unframed framing = iota
	controlBytes
	startBytes
	// ninthBit words are nine bits wide, and packedNinthBit ones are strung through bytes.
	ninthBit
	packedNinthBit
	lengthRuns
)

var busFramings = map[framing]bus.Framing{
	controlBytes: bus.ControlByte, startBytes: bus.StartByte, ninthBit: bus.NinthBit, packedNinthBit: bus.NinthBit, lengthRuns: bus.Length,
}

func isRaw(b beat) bool { return b.kind == word && b.raw }

// framings are those that the first words on the wire allow, the likeliest first.
func (w *walker) framings() (possible []framing) {
	var raw []beat
	for _, b := range w.beats {
		if isRaw(b) && b.askedBy == nil && len(raw) < skimAbove {
			raw = append(raw, b)
		}
	}
	if len(raw) < 2 {
		return []framing{unframed}
	}
	pinned := w.pins.any(saysDC | saysRS)
	first := raw[slices.IndexFunc(append(raw, beat{}), func(b beat) bool { return !b.preamble })%len(raw)]
	if isStartByte(first.value) || isStartByte(first.value>>16) || isStartByte(first.value>>8) {
		possible = append(possible, startBytes)
	}
	if first.link == i2cLink || !pinned && (raw[0].value&0x3F == 0 || raw[1].value&0x3F == 0) && w.chip.speaks(bus.ControlByte) {
		possible = append(possible, controlBytes)
	}
	if !pinned && slices.ContainsFunc(raw, func(b beat) bool { return b.bits == 9 || b.value>>8 == 1 }) {
		possible = append(possible, ninthBit)
	}
	if first.link == i2cLink || slices.Contains(possible, controlBytes) && w.opensWithStart() {
		return possible
	}
	if !pinned && w.chip.speaks(bus.Length) && slices.ContainsFunc(raw, func(b beat) bool { return b.value == bus.LengthCommand }) {
		possible = append(possible, lengthRuns)
	}
	possible = append(possible, unframed)
	if !pinned && w.chip.speaks(bus.NinthBit) {
		possible = append(possible, packedNinthBit)
	}
	// Bytes that nothing else puts on a side are framed as the bus that was asked for frames them.
	if port, asked := w.chip.Port(w.bus); asked && first.guessed {
		if i := slices.IndexFunc(possible, func(f framing) bool { return f != unframed && busFramings[f] == port.Framing }); i >= 0 {
			return possible[i : i+1]
		}
	}
	return possible
}

// opensWithStart reports whether an I2C start comes before the first word.
func (w *walker) opensWithStart() bool {
	return slices.ContainsFunc(w.beats[:slices.IndexFunc(w.beats, isRaw)], func(b beat) bool { return b.kind == edge && b.link == i2cLink })
}

func isStartByte(n int64) bool { return n&^0x06 == bus.StartIndex } // either ID, either side

// unframer takes the framing out of raw words.
type unframer struct {
	*walker
	out []beat
	// selects says that there are true edges, so that those of calls do not count.
	selects bool
	// state is the side of the run in hand, or either between runs; left is its length, or -1 up to the edge.
	state side
	left  int
	count int
	// held and bits are what packed words have left over.
	held, bits uint
	address    byte
	// decoder tells the length command from an operand of the same value.
	decoder *decoder
}

func (w *walker) unframe() (beats []beat, address byte) {
	u := &unframer{walker: w, out: make([]beat, 0, len(w.beats)), decoder: newDecoder(w.chip)}
	u.selects = slices.ContainsFunc(w.beats, func(b beat) bool { return b.kind == edge && !b.soft })
	for _, b := range w.beats {
		switch {
		case b.kind == edge:
			u.edge(b)
		case !isRaw(b):
			u.out = append(u.out, b)
		case b.preamble && w.framing != controlBytes:
		default:
			u.word(b)
		}
	}
	// What a read clocks out after its command is no data.
	var before *part
	return slices.DeleteFunc(u.out, func(b beat) bool {
		isFiller := b.from == before && b.link == spiLink && w.framing == unframed && (b.value == 0 || b.value == 0xFF)
		before = b.from
		return b.askedBy != nil && (b.side != command || b.unknown || isFiller || w.chip.operandsAsCommands())
	}), u.address
}

func (u *unframer) edge(b beat) {
	if b.from != nil && b.link == i2cLink && len(b.from.event.Args) > 0 {
		u.noteAddress(b.from.event.Args[len(b.from.event.Args)-1].N)
	}
	// The edge of a call ends a frame only where no select does, and not between a lead byte and what it leads.
	midway := u.framing != packedNinthBit && u.count == 0 || u.framing == startBytes && u.left > 0
	if u.framing == lengthRuns || b.soft && (u.selects || midway) {
		return
	}
	u.state, u.left, u.count, u.bits = either, 0, 0, 0
}

func (u *unframer) noteAddress(n int64) {
	for _, port := range u.chip.Ports {
		for _, address := range port.Addresses {
			if n == int64(address) || n == int64(address)<<1 {
				u.address = address
			}
		}
	}
}

func (u *unframer) put(b beat, s side, value int64) {
	b.side, b.value, b.bits, b.guessed = s, value, 8, false
	u.out = append(u.out, b)
	u.count++
}

func (u *unframer) word(b beat) {
	switch u.framing {
	case unframed:
		u.out = append(u.out, b)
	case ninthBit:
		u.put(b, side(1+b.value>>8&1), b.value&0xFF)
	case packedNinthBit:
		if u.held, u.bits = u.held<<8|uint(b.value&0xFF), u.bits+8; u.bits >= 9 {
			u.bits -= 9
			u.put(b, side(1+u.held>>u.bits>>8&1), int64(u.held>>u.bits&0xFF))
		}
	case lengthRuns:
		u.lengthRun(b)
	case controlBytes:
		u.controlled(b)
	case startBytes:
		if u.state == data && !u.chip.WideRegisters && u.bytesIn(b) == 2 { // a pixel, or a value of which the chip keeps the low byte
			b.side, b.bits, b.guessed = data, 16, false
			u.out, u.count = append(u.out, b), u.count+1
			return
		}
		for whole, size := b.value, u.bytesIn(b); size > 0; size-- {
			b.value = whole >> (8 * (size - 1)) & 0xFF
			u.started(b)
		}
	}
}

// bytesIn is the size of a word that holds some or all of a frame with a start byte.
func (u *unframer) bytesIn(b beat) int {
	switch {
	case u.state == either && b.value > 0xFFFF:
		return 3
	case b.value > 0xFF, (u.left == 2 || u.state == data && u.left < 0) && b.from.event != nil && u.names.of(b.from.event.Name).has("16", "word", "wrw"):
		return 2
	}
	return 1
}

func (u *unframer) lengthRun(b beat) {
	switch {
	case u.left > 0:
		u.left--
		u.put(b, data, b.value)
	case u.state == data:
		u.state, u.left = either, int(b.value&0xFF)+1
	case b.value == bus.LengthCommand && !u.decoder.isOperand(command):
		u.state = data
	default:
		u.put(b, command, b.value)
		u.decoder.take(u.out[len(u.out)-1])
	}
}

func (u *unframer) controlled(b beat) {
	switch {
	case u.state != either:
		if u.put(b, u.state, b.value); u.left == 1 {
			u.state = either
		}
	case b.unknown && u.names.of(b.name()).side() != either: // a control byte from a missing header
		u.state, u.left = u.names.of(b.name()).side(), -1
	case !b.unknown && b.value&0x3F == 0:
		u.state, u.left = side(1+b.value>>6&1), int(b.value>>7&1)
	case u.left == 0:
		u.noteAddress(b.value)
		u.left = -1
	default:
		u.misfit(b, "an I2C control byte was expected here")
	}
}

func (u *unframer) started(b beat) {
	switch {
	case u.state != either:
		u.put(b, u.state, b.value)
		if u.left--; u.left == 0 {
			u.state, u.count = either, 0
		}
	case isStartByte(b.value):
		u.state, u.left = side(1+b.value>>1&1), -1
		if u.chip.WideRegisters {
			u.left = 2
		} else if u.state == command && !u.selects {
			u.left = 1
		}
	default:
		u.misfit(b, "a start byte was expected here")
	}
}

func (u *unframer) misfit(b beat, cause string) {
	if b.askedBy != nil {
		return
	}
	u.misfits++
	u.out = append(u.out, beat{kind: unread, at: b.at, from: &part{cause: cause}})
}
