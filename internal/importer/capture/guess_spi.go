package capture

import (
	"slices"

	"github.com/lcdlab/lcdlab/internal/bus"
)

func (g *guess) spi() (decoder, error) {
	g.out.port = bus.Port{Name: "spi4", Framing: bus.Pin}
	if channel := g.busiest(); channel >= 0 && g.open(roleClock) {
		g.assign(roleClock, channel, "it has the most edges")
	}
	if err := g.need(roleClock); err != nil {
		return nil, err
	}
	clock := edge{mask: g.mask(roleClock)}
	g.observe(clock)
	g.pick(roleData, "it changes most often from one clock to the next", func(a activity) float64 { return float64(a.flips + a.offBeat) })
	if err := g.need(roleData); err != nil {
		return nil, err
	}
	if clock.falling = g.launchesOnRise(); clock.falling {
		g.out.note("The data changes with the clock's rising edge (SPI mode 1 or 2) and was read at the falling one. Display controllers read at the rising edge: use mode 0 or 3.")
		g.observe(clock)
	}
	g.pickSelect()
	g.pickSharedSelect()
	g.observe(clock)
	bursts, frames := g.frames(clock)
	g.pickFraming(frames)
	g.pickReset(shortestReset)
	g.watchPins(clock.mask, shortestReset)
	d := &spi{pins: g.pins, clock: clock, data: g.mask(roleData), cs: g.mask(roleCS), size: 8}
	if g.out.port.Framing == bus.NinthBit {
		d.size = 9
	}
	if g.out.port.Framing == bus.StartByte && !g.out.port.Wide {
		if err := g.need(roleCS); err != nil {
			return nil, err
		}
	}
	if g.prefix[0].high()&d.cs == 0 {
		d.skip = strayBits(bursts, d.size)
	}
	return d, nil
}

// launchesOnRise reports data that mostly changes with, or just after, the clock's rising edge.
func (g *guess) launchesOnRise() bool {
	clock, data := g.mask(roleClock), g.mask(roleData)
	var votes int
	var riseAt, changeAt float64
	changed, risen := false, false
	for i := 1; i < len(g.prefix); i++ {
		before, now := g.prefix[i-1], g.prefix[i]
		if before.high()&now.high()&g.mask(roleCS) != 0 {
			changed = false
			continue
		}
		if rose(before, now)&clock != 0 {
			riseAt, risen = now.at, true
		}
		if fell(before, now)&clock != 0 && changed {
			if changed = false; changeAt-riseAt < now.at-changeAt {
				votes++
			} else {
				votes--
			}
		}
		switch {
		case moved(before, now)&data == 0:
		case now.levels&clock != 0:
			changeAt, changed = now.at, risen
		default:
			votes--
		}
	}
	return votes > 0
}

func onBeat(a activity) bool { return a.flips > 0 && 10*a.offBeat <= a.flips }

// pickSharedSelect finds CS on a bus that other chips use too, where it and D/C both
// change between bytes. Only CS also rises and falls again with no clock in between.
func (g *guess) pickSharedSelect() {
	candidates := 0
	for channel := range channelsOf(g.free()) {
		if onBeat(g.of[channel]) {
			candidates++
		}
	}
	if candidates >= 2 {
		g.pick(roleCS, "it is low for most clocks and high between them", func(a activity) float64 {
			return scoreIf(onBeat(a) && 2*a.high < g.strobes && a.edges > 2*a.flips+2, float64(a.edges-a.flips))
		})
	}
}

// frame is a run of bits.
type frame struct {
	bits int
	// first is its first byte, and thirds counts the start bytes among every third one.
	first  byte
	thirds int
	shift  byte
}

func (f *frame) add(bit bool) {
	if f.shift <<= 1; bit {
		f.shift++
	}
	if f.bits++; f.bits == 8 {
		f.first = f.shift
	}
	if f.bits%24 == 8 && isStartByte(f.shift) {
		f.thirds++
	}
}

// frames splits the bits of the prefix. A burst ends at a pause of the clock or with CS. A frame
// ends with CS alone; if there is none, the frames are the bursts.
func (g *guess) frames(clock edge) (bursts, frames []frame) {
	cs, data, period := g.mask(roleCS), g.mask(roleData), g.activityOf(roleClock).shortest
	last, selected := 0.0, false
	for i := 1; i < len(g.prefix); i++ {
		before, now := g.prefix[i-1], g.prefix[i]
		if clock.between(before, now) && before.high()&now.high()&cs == 0 {
			if !selected {
				frames = append(frames, frame{})
			}
			if !selected || now.at-last > 2.5*period {
				bursts = append(bursts, frame{})
			}
			frames[len(frames)-1].add(now.levels&data != 0)
			bursts[len(bursts)-1].add(now.levels&data != 0)
			last, selected = now.at, true
		}
		selected = selected && now.high()&cs == 0
	}
	if len(frames) == 1 && frames[0].thirds < frames[0].bits/24 {
		return bursts, slices.Clone(bursts)
	}
	return bursts, frames
}

// most reports whether at least three quarters of the frames fit.
func most(frames []frame, fits func(frame) bool) bool {
	count := 0
	for _, f := range frames {
		if fits(f) {
			count++
		}
	}
	return count > 0 && 4*count >= 3*len(frames)
}

// recognise names the 3-line framing that the frames show, or returns Pin.
func recognise(frames []frame) (framing bus.Framing, wide bool) {
	switch {
	case most(frames, func(f frame) bool { return f.bits >= 24 && f.bits%24 == 0 && f.thirds == f.bits/24 }):
		return bus.StartByte, !slices.ContainsFunc(frames, func(f frame) bool { return f.bits == 16 && isStartByte(f.first) })
	case most(frames, func(f frame) bool { return f.bits >= 16 && isStartByte(f.first) }):
		return bus.StartByte, false
	case most(frames, func(f frame) bool { return f.bits%9 == 0 }) && slices.ContainsFunc(frames, func(f frame) bool { return f.bits%9 == 0 && f.bits%8 != 0 }):
		return bus.NinthBit, false
	}
	return bus.Pin, false
}

func (g *guess) pickFraming(frames []frame) {
	given := g.options.Framing
	if given != bus.NinthBit && given != bus.Length && given != bus.StartByte {
		given = bus.Pin
	}
	seen, wide := recognise(frames)
	if g.options.Bus == "spi4" || g.options.Bus == "" && seen == bus.Pin {
		g.pickDC()
	}
	framing := seen
	switch {
	case g.options.Bus == "spi4" || g.options.Bus == "" && g.has(roleDC):
		return
	case given != bus.Pin:
		framing = given
	case seen == bus.Pin && g.options.Bus == "spi3":
		framing = bus.Length
	case seen == bus.Pin:
		return
	case seen == bus.NinthBit:
		g.out.note("The clocks come in nines, so this was read as 3-line SPI with D/C as the first bit of each word.")
	default:
		g.out.note("The frames open with 70 or 72, so this was read as 3-line SPI with start bytes.")
	}
	g.out.port = bus.Port{Name: "spi3", Framing: framing, Wide: framing == bus.StartByte && (wide || g.options.Wide)}
	g.keep("spi3")
}

func (g *guess) pickDC() {
	g.pick(roleDC, "it changes only between bytes", func(a activity) float64 {
		isReset := a.high >= g.strobes-1
		return scoreIf(onBeat(a) && !isReset, float64(a.flips))
	})
	g.pick(roleDC, "it goes low for the transfers, besides CS", func(a activity) float64 {
		return scoreIf(g.strobes > 0 && a.high == 0, float64(a.edges))
	})
}

// strayBits counts the bits before the first whole word of a capture that began in the middle of one.
func strayBits(bursts []frame, size int) int {
	if len(bursts) < 2 || !most(bursts[1:], func(f frame) bool { return f.bits%size == 0 }) || bursts[1].bits%size != 0 {
		return 0
	}
	return bursts[0].bits % size
}
