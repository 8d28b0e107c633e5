package wire

import (
	"cmp"
	"slices"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// port is the bus asked for, or else the one that the code implies, or else the module's usual one.
func (f *Fit) port(w *walker, beats []beat) bus.Port {
	spec := f.Module.Chip
	if port, ok := spec.Port(f.bus); ok {
		return port
	}
	var links [parallelLink + 1]int
	wide, narrow := false, false
	for _, b := range beats {
		if b.kind == word {
			links[b.link]++
			wide, narrow = wide || b.bits == 16 || b.value > 0xFF, narrow || b.bits == 8 && b.side == data
		}
	}
	fits := func(p bus.Port) bool { return false }
	framing, framed := busFramings[f.framing]
	if w.hidesStartBytes && !framed && !f.code.pins.any(saysDC|saysRS) {
		framing, framed = bus.StartByte, true
	}
	switch {
	case framed && slices.ContainsFunc(spec.Ports, func(p bus.Port) bool { return p.Framing == framing }):
		fits = func(p bus.Port) bool { return p.Framing == framing }
	case framed, links[spiLink] > links[parallelLink], links[parallelLink]+links[i2cLink] == 0 && f.code.esphomeSPI:
		fits = func(p bus.Port) bool { return p.Framing == bus.Pin }
	case links[i2cLink] > 0:
		fits = func(p bus.Port) bool { return p.Framing == bus.ControlByte }
	case links[parallelLink] > 0:
		motorola := f.code.pins.any(saysEnable)
		fits = func(p bus.Port) bool {
			return p.Framing == bus.Parallel && (p.Wide == (wide || !narrow) || !spec.Colour) && (p.Name == "6800-8") == (motorola && !spec.Colour)
		}
	}
	if i := slices.IndexFunc(spec.Ports, fits); i >= 0 {
		return spec.Ports[i]
	}
	port, _ := spec.Port(f.Module.Buses[0])
	return port
}

// resize makes every word as wide as the port, by joining or splitting bytes.
func resize(beats []beat, chip controller, port bus.Port) []beat {
	out := make([]beat, 0, len(beats))
	pixels, paired, single := false, port.Wide && inPairs(beats), port.Wide && !chip.WideRegisters && inSingleBytes(beats)
	for len(beats) > 0 {
		first, n := beats[0], 1
		for first.kind == word && n < len(beats) && beats[n].kind == word && beats[n].side == first.side {
			n++
		}
		run := beats[:n]
		beats = beats[n:]
		switch {
		case first.kind != word:
			out = append(out, first)
			continue
		case port.Wide:
			out = join(out, run, paired || (pixels || !single) && holdsPairs(run, chip, pixels))
		default:
			out = split(out, run, pixels && chip.Colour, chip.operandsAsCommands())
		}
		if first.side == command {
			pixels = chip.opensRAM(chip.Lookup(0, int(run[n-1].value)))
		}
	}
	return out
}

// inPairs reports whether the code sends every word as two bytes: then each command is a zero and a byte.
func inPairs(beats []beat) bool {
	commands := 0
	for _, b := range beats {
		if b.askedBy != nil && commands == 0 { // a test for another chip may come first
			continue
		}
		if b.kind == word && (b.bits == 16 || b.value > 0xFF || b.side == command && commands%2 == 0 && b.value != 0) {
			return false
		}
		if b.kind == word && b.side == command {
			commands++
		}
	}
	return commands > 0 && commands%2 == 0
}

// inSingleBytes reports whether most registers get one byte between two commands, so that two bytes are two values.
func inSingleBytes(beats []beat) bool {
	commands, singles, run := 0, 0, 0
	for _, b := range beats {
		if b.kind == word && b.side == data {
			run++
		} else if b.kind == word {
			commands, singles, run = commands+1, singles+int(syntax.Truth(run == 1)), 0
		}
	}
	return 2*singles > commands
}

// holdsPairs reports whether one run is the bytes of words, and not small words.
func holdsPairs(run []beat, chip controller, pixels bool) bool {
	switch first := run[0]; {
	case len(run)%2 == 1 || slices.ContainsFunc(run, func(b beat) bool { return b.bits == 16 || b.value > 0xFF }):
		return false
	case first.side == command || !pixels && !chip.WideRegisters:
		return len(run) == 2 && first.value == 0 && !first.unknown && (chip.WideRegisters || first.at == run[1].at)
	default:
		return !pixels || first.bits == 8 || first.link == spiLink
	}
}

func join(out, run []beat, pairs bool) []beat {
	for i := 0; i < len(run); i++ {
		b := run[i]
		if pairs && i+1 < len(run) {
			if b.value == 0 {
				b.at = run[i+1].at
			}
			i++
			b.value, b.unknown = b.value<<8|run[i].value&0xFF, b.unknown || run[i].unknown
			b.label = cmp.Or(b.label, run[i].label)
		}
		b.value &= 0xFFFF
		out = append(out, b)
	}
	return out
}

// split makes bytes of words. If paired, a 16-bit command is two commands even where the first is 00.
func split(out, run []beat, pixels, paired bool) []beat {
	for _, b := range run {
		// A byte-wide port drops what is above the byte, unless the code says that it sends 16 bits.
		named := b.from.kind == opaque && b.from.fn.name.has("16", "word", "wrw")
		overflows := b.value > 0xFF && b.bits != 8 && !b.raw
		if b.side == data && (named || overflows || pixels && b.bits == 16) || b.side == command && named && (b.value > 0xFF || paired) {
			upper := b
			upper.value = b.value >> 8 & 0xFF
			out = append(out, upper)
		}
		b.value &= 0xFF
		out = append(out, b)
	}
	return out
}
