package capture

import (
	"math/bits"
	"strings"

	"github.com/lcdlab/lcdlab/internal/bus"
)

// parallel decodes an 8080 or a 6800 bus.
type parallel struct {
	*pins
	strobe     edge
	cs, rd, rw uint64
	// lines holds the channel of each data bit, and all their mask.
	lines             []int
	all               uint64
	reads, deselected int
}

// step reads the levels from before the strobe's edge, as the hold time is often less than a sample.
func (d *parallel) step(before, now sample) {
	d.gap(before, now, d.strobe.mask, d.cs)
	selected := before.high()&d.cs == 0
	if rose(before, now)&d.rd != 0 && selected {
		d.reads++
	}
	switch {
	case !d.strobe.between(before, now):
	case !selected:
		d.deselected++
	case before.high()&d.rw != 0:
		d.reads++
	case before.unknown&(d.all|d.cs) != 0:
		d.out.unread(now.moment, "a write in which the level of a data line or of CS is unknown")
	default:
		var value uint16
		for bit, channel := range d.lines {
			value |= uint16(before.levels>>channel&1) << bit
		}
		d.out.meter.bits.tick(now.at)
		d.deliver(value, before, now.moment)
	}
}

func (d *parallel) finish() {
	d.out.noteReads(d.reads)
	if d.deselected > 1 {
		d.out.note("%d strobes came while CS was high, and were left out.", d.deselected)
	}
}

func (g *guess) isParallel() bool {
	switch {
	case g.options.Bus != "":
		return strings.HasPrefix(g.options.Bus, "8080") || g.options.Bus == "6800-8"
	case len(g.names) < 9 || g.has(roleClock) && g.has(roleData):
		return false
	case g.has(roleWR) || g.has(roleE) && g.has(roleRW):
		return true
	}
	return bits.OnesCount64(g.moving()) >= 9
}

func (g *guess) parallel() (decoder, error) {
	name, role := "8080-16", roleWR
	if g.options.Bus == "6800-8" || g.options.Bus == "" && g.has(roleE) && !g.has(roleWR) {
		name, role = "6800-8", roleE
	}
	g.out.port = bus.Port{Name: name, Framing: bus.Parallel}
	g.keep(name)
	if !g.linesAreNamed() {
		for bit := range 16 {
			g.release(roleLine(bit))
		}
	}
	if busiest := g.busiest(); busiest >= 0 && role == roleWR {
		g.pick(roleWR, "it has the most pulses, and the shortest", func(a activity) float64 {
			return scoreIf(10*a.edges >= 9*g.of[busiest].edges, 1/(a.lowTime+1e-15))
		})
	}
	if err := g.need(role); err != nil {
		return nil, err
	}
	d := &parallel{strobe: edge{mask: g.mask(role), falling: role == roleE}}
	g.observe(d.strobe)
	width := g.pickControls()
	if role == roleWR && width == 8 {
		name = "8080-8"
	}
	g.out.port = bus.Port{Name: name, Framing: bus.Parallel, Wide: width == 16}
	for bit := range width {
		if err := g.need(roleLine(bit)); err != nil {
			return nil, err
		}
		d.all |= g.mask(roleLine(bit))
		d.lines = append(d.lines, bits.TrailingZeros64(g.mask(roleLine(bit))))
	}
	g.watchPins(d.strobe.mask, shortestParallelReset)
	d.pins, d.cs, d.rd, d.rw = g.pins, g.mask(roleCS), g.mask(roleRD), g.mask(roleRW)
	return d, nil
}

func (g *guess) namedLines() (count int) {
	for count < 16 && g.has(roleLine(count)) {
		count++
	}
	return count
}

// linesAreNamed tells D0 to D7 of a display from D0 to D7 of an analyser, which may carry anything.
func (g *guess) linesAreNamed() bool {
	if g.namedLines() < 8 {
		return false
	}
	first := words(g.namesOf(g.mask(roleLine(0)))[0])
	return g.has(roleWR) || g.has(roleE) || len(first) != 1 || first[0] != "d0"
}

// pickControls assigns what is left once the strobe is known, and returns the width of the bus.
func (g *guess) pickControls() (width int) {
	width = 8
	wide := g.options.Bus == "8080-16" || g.options.Bus == "" && g.out.port.Name != "6800-8"
	if named := g.namedLines(); wide && (named == 16 || g.options.Bus != "") {
		width = 16
	} else if named >= 8 {
		g.keep(strings.Replace(g.out.port.Name, "-16", "-8", 1))
	}
	g.pickSelect()
	g.pickReset(shortestParallelReset)
	if g.out.port.Name != "6800-8" {
		g.pick(roleRD, "it pulses low between the writes", func(a activity) float64 {
			return scoreIf(a.high == g.strobes, float64(a.edges))
		})
	}
	if g.namedLines() < width {
		if wide && g.pickLines(16) {
			width = 16
		} else {
			g.pickLines(width)
		}
	}
	g.pick(roleDC, "it changes between writes and is no data line", func(a activity) float64 { return float64(a.flips) })
	return width
}

// pickLines takes as the data lines the run of free channels in which the most vary, the lowest bit first.
func (g *guess) pickLines(width int) bool {
	free := g.free()
	var varying uint64
	for channel := range channelsOf(free) {
		if g.of[channel].flips > 0 {
			varying |= 1 << channel
		}
	}
	for bit := range width {
		free |= g.mask(roleLine(bit))
	}
	best, most := -1, 0
	for first := range len(g.names) {
		run := (uint64(1)<<width - 1) << first
		swallowsDC := g.open(roleDC) && varying&^run == 0 && bits.OnesCount64(varying) > 8 && width == 16 && g.options.Bus == ""
		if first+width > len(g.names) || free&run != run || swallowsDC {
			continue
		}
		if score := g.scoreLines(first, run, varying); score > most {
			best, most = first, score
		}
	}
	if best < 0 {
		return false
	}
	for bit := range width {
		if g.open(roleLine(bit)) {
			g.assign(roleLine(bit), best+bit, "its place among the channels")
		}
	}
	g.out.note("The data lines were taken to be %q to %q, lowest bit first. The capture cannot show their order: check it.", g.names[best], g.names[best+width-1])
	return true
}

// scoreLines rates a run of channels as the data lines. The low byte counts for more, as it carries every command.
func (g *guess) scoreLines(first int, run, varying uint64) int {
	score := 16*bits.OnesCount64(varying&run) + 8*bits.OnesCount64(varying>>first&0xFF)
	if first%8 == 0 {
		score += 4
	}
	dc, controls := varying&^run, g.mask(roleWR)|g.mask(roleRD)|g.mask(roleCS)|g.mask(roleReset)
	if g.startsLow(dc) {
		score += 2
	}
	if (dc<<1|dc>>1)&controls != 0 {
		score++
	}
	return score
}

// startsLow reports whether any of channels is low at the first write.
func (g *guess) startsLow(channels uint64) bool {
	for i := 1; i < len(g.prefix); i++ {
		if rose(g.prefix[i-1], g.prefix[i])&g.mask(roleWR) != 0 {
			return g.prefix[i-1].low()&channels != 0
		}
	}
	return false
}
