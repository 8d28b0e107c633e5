package wire

import (
	"slices"

	"github.com/lcdlab/lcdlab/internal/bus"
)

// port is the bus asked for, or else the one that the code implies, or else the module's usual one.
func (f *Fit) port(beats []beat, asked string) bus.Port {
	spec := f.Module.Chip
	if port, ok := spec.Port(asked); ok {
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
	switch framing, framed := busFramings[f.framing]; {
	case framed && slices.ContainsFunc(spec.Ports, func(p bus.Port) bool { return p.Framing == framing }):
		fits = func(p bus.Port) bool { return p.Framing == framing }
	case framed, links[spiLink] > links[parallelLink]:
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
	pixels := false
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
			out = join(out, run, chip, pixels)
		default:
			out = split(out, run, pixels && chip.Colour)
		}
		if first.side == command {
			pixels = chip.opensRAM(chip.Lookup(0, int(run[n-1].value)))
		}
	}
	return out
}

func join(out, run []beat, chip controller, pixels bool) []beat {
	bytes := len(run)%2 == 0 && !slices.ContainsFunc(run, func(b beat) bool { return b.bits == 16 && b.link == parallelLink || b.value > 0xFF })
	if run[0].side == command || !pixels && !chip.WideRegisters {
		bytes = bytes && len(run) == 2 && run[0].value == 0 && !run[0].unknown && (chip.WideRegisters || run[0].at == run[1].at)
	} else if pixels {
		bytes = bytes && run[0].bits != 16 && (run[0].bits == 8 || run[0].link == spiLink)
	}
	for i := 0; i < len(run); i++ {
		b := run[i]
		if bytes {
			i++
			b.value, b.unknown = b.value<<8|run[i].value&0xFF, b.unknown || run[i].unknown
			if b.name == "" {
				b.name = run[i].name
			}
			if run[0].value == 0 {
				b.at = run[i].at
			}
		}
		b.value &= 0xFFFF
		out = append(out, b)
	}
	return out
}

func split(out, run []beat, pixels bool) []beat {
	for _, b := range run {
		// A byte-wide port drops what is above the byte, unless the code says that it sends 16 bits.
		sixteen := b.from != nil && b.from.event != nil && b.from.kind == opaque && b.from.fn.name.has("16", "word")
		if sixteen && b.side == data || pixels && b.side == data && (b.bits == 16 || b.value > 0xFF && b.bits != 8 && !b.raw) || !b.raw && b.side == data && b.value > 0xFF && b.bits != 8 {
			upper := b
			upper.value = b.value >> 8 & 0xFF
			out = append(out, upper)
		}
		b.value &= 0xFF
		out = append(out, b)
	}
	return out
}
