package capture

import (
	"math/bits"

	"github.com/lcdlab/lcdlab/internal/bus"
)

const (
	// shortestReset is the least that a pulse lasts, in seconds, to be taken for a reset on an unnamed channel.
	shortestReset = 1e-6
	// shortestParallelReset is longer, because reads pulse a channel too.
	shortestParallelReset = 10e-6

	whyPulse = "it pulses low while the bus is idle"
)

// pins follows D/C and reset, either of which may first show itself after the prefix.
type pins struct {
	*wiring
	out              *recorder
	clock, dc, reset uint64
	shortest         float64
	// spare channels kept their resting levels all through the prefix.
	spare, resting uint64
	// pulsing are the spare channels that have fallen, with no clock since.
	pulsing uint64
	fellAt  [64]moment
	lostAt  moment
	// undirected counts the transfers that had no D/C.
	undirected int
}

func (p *pins) watch(before, now sample) {
	switch was, is := before.low()&p.reset != 0, now.low()&p.reset != 0; {
	case is && !was:
		p.out.beginReset(now.moment, before.high()&p.reset != 0)
	case was && !is:
		p.out.endReset(now.at)
	}
	changed := moved(before, now)
	if changed&p.clock != 0 {
		p.pulsing = 0
	}
	if changed&p.spare == 0 || !p.open(roleReset) {
		return
	}
	for channel := range channelsOf(changed & p.spare & p.resting) {
		bit := uint64(1) << channel
		if now.levels&bit == 0 {
			p.pulsing |= bit
			p.fellAt[channel] = now.moment
		} else if p.pulsing&bit != 0 && now.at-p.fellAt[channel].at >= 0.99*p.shortest && p.reset == 0 {
			p.assign(roleReset, channel, whyPulse)
			p.reset, p.spare = bit, p.spare&^bit
			p.out.beginReset(p.fellAt[channel], true)
			p.out.endReset(now.at)
		}
	}
}

// gap reports the end of a stretch in which the clock was unknown, and the chip may have been selected.
func (p *pins) gap(before, now sample, clock, cs uint64) bool {
	return p.lostAt.gap(before.unknown&clock != 0, now.unknown&clock != 0 && now.high()&cs == 0, now.moment, p.out)
}

// gap keeps in lost the moment at which a signal went missing, and lists the gap once it is back.
func (lost *moment) gap(wasMissing, missing bool, now moment, out *recorder) bool {
	switch {
	case missing && !wasMissing:
		*lost = now
	case !missing && lost.line != 0:
		out.unread(*lost, "a gap in the capture, in which transfers may be missing")
		*lost = moment{}
		return true
	}
	return false
}

// deliver records a transfer on the side that D/C has in levels.
func (p *pins) deliver(value uint16, levels sample, at moment) {
	if p.dc == 0 {
		p.adoptDC(levels)
	}
	switch {
	case p.dc == 0:
		p.undirected++
		p.out.undirected(value, at)
	case levels.unknown&p.dc != 0:
		p.out.unread(at, "a transfer for which the level of D/C is unknown")
	default:
		p.out.transfer(levels.levels&p.dc != 0, value, at)
	}
}

func (p *pins) adoptDC(levels sample) {
	woken := (levels.levels ^ p.resting) & p.spare &^ levels.unknown
	if woken == 0 || !p.open(roleDC) || p.out.port.Framing == bus.Length || p.out.runs.convincing() {
		return
	}
	p.dc = woken & -woken
	p.spare &^= p.dc
	p.assign(roleDC, bits.TrailingZeros64(p.dc), "it first changes late, between transfers")
	if p.resting&p.dc != 0 {
		p.out.commandsWereData()
	}
}

func (p *pins) finish() {
	switch port := &p.out.port; {
	case p.dc != 0 || p.undirected == 0 || port.Framing == bus.Length:
	case port.Framing == bus.Pin && p.out.runs.convincing():
		*port = bus.Port{Name: "spi3", Framing: bus.Length}
		p.out.note("There is no D/C, and E8 announces runs of data, so this was read as 3-line SPI with data lengths.")
	default:
		p.out.unreadFirst("there is no D/C (A0, RS) in this capture, so every transfer was taken as a command; " +
			"assign its channel, or capture again with D/C on a channel of its own (in an SPI analyzer's export, as MISO)")
	}
}
