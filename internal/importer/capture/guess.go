package capture

import (
	"math"
	"math/bits"
	"strings"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/script"
)

// activity is what one channel does in the prefix.
type activity struct {
	edges               int
	lowTime, longestLow float64
	// shortest and longest are the times from one rise to the next.
	shortest, longest float64
	// The rest is as seen at the clock's edges: how often it is high, how often it
	// has changed since the edge before, and how often not a whole number of bytes after its last change.
	high, flips, offBeat int
}

func measure(prefix []sample) *[64]activity {
	var all [64]activity
	var lastRise, lastFall [64]float64
	var risen uint64
	for channel := range all {
		all[channel].shortest = math.Inf(1)
		if len(prefix) > 0 {
			lastFall[channel] = prefix[0].at
		}
	}
	for i := 1; i < len(prefix); i++ {
		now := prefix[i]
		for channel := range channelsOf(moved(prefix[i-1], now)) {
			a, bit := &all[channel], uint64(1)<<channel
			if a.edges++; now.levels&bit == 0 {
				lastFall[channel] = now.at
				continue
			}
			low, period := now.at-lastFall[channel], now.at-lastRise[channel]
			a.lowTime, a.longestLow = a.lowTime+low, max(a.longestLow, low)
			if risen&bit != 0 {
				a.shortest, a.longest = min(a.shortest, period), max(a.longest, period)
			}
			lastRise[channel], risen = now.at, risen|bit
		}
	}
	return &all
}

// guess works out the bus and its wiring from the first samples.
type guess struct {
	*wiring
	prefix  []sample
	options Options
	out     *recorder
	of      *[64]activity
	// strobes is the number of clock edges that the activities have seen.
	strobes int
	pins    *pins
}

func newGuess(prefix []sample, w *wiring, options Options, out *recorder) *guess {
	return &guess{wiring: w, prefix: prefix, options: options, out: out, of: measure(prefix)}
}

func (g *guess) decoder() (decoder, error) {
	if len(g.prefix) < 2 {
		return nil, script.Errorf(0, "no channel changes anywhere in this capture; check the probes and the trigger")
	}
	if g.isParallel() {
		return g.parallel()
	}
	g.keep("spi4")
	if g.options.Bus == "i2c" || g.options.Bus == "" && g.moving()&(g.mask(roleDC)|g.mask(roleCS)) == 0 {
		if g.findI2C() || g.options.Bus == "i2c" {
			return g.i2c()
		}
	}
	return g.spi()
}

// moving is the channels that change in the prefix.
func (g *guess) moving() (mask uint64) {
	for channel := range g.names {
		if g.of[channel].edges > 0 {
			mask |= 1 << channel
		}
	}
	return mask
}

// best returns the channel among candidates with the highest score above 0, or -1.
func (g *guess) best(candidates uint64, score func(activity) float64) int {
	best, most := -1, 0.0
	for channel := range channelsOf(candidates) {
		if n := score(g.of[channel]); n > most {
			best, most = channel, n
		}
	}
	return best
}

// pick gives a role that is still open to the free channel with the best score.
func (g *guess) pick(role, why string, score func(activity) float64) {
	if channel := g.best(g.free(), score); channel >= 0 && g.open(role) {
		g.assign(role, channel, why)
	}
}

func scoreIf(fits bool, score float64) float64 {
	if fits {
		return score
	}
	return 0
}

// busiest is the free channel with the most edges, passing over one that ticks evenly and slowly, as PWM does.
func (g *guess) busiest() int {
	edges := func(a activity) float64 { return float64(a.edges) }
	first := g.best(g.free(), edges)
	if first < 0 || g.of[first].longest > 1.5*g.of[first].shortest {
		return first
	}
	faster := g.best(g.free(), func(a activity) float64 {
		return scoreIf(a.edges >= 16 && a.shortest < g.of[first].shortest/2, edges(a))
	})
	if faster >= 0 {
		return faster
	}
	return first
}

// observe fills in how each channel looks at the edges of a clock, while the chip is selected.
func (g *guess) observe(clock edge) {
	var last sample
	var lastFlip [64]int
	for channel := range g.of {
		a := &g.of[channel]
		a.high, a.flips, a.offBeat = 0, 0, 0
	}
	g.strobes = 0
	cs := g.mask(roleCS)
	for i := 1; i < len(g.prefix); i++ {
		before := g.prefix[i-1]
		if !clock.between(before, g.prefix[i]) || before.high()&g.prefix[i].high()&cs != 0 {
			continue
		}
		for channel := range channelsOf(before.high()) {
			g.of[channel].high++
		}
		if g.strobes++; g.strobes == 1 {
			last = before
		}
		for channel := range channelsOf(moved(last, before)) {
			a := &g.of[channel]
			if a.flips++; a.flips > 1 && (g.strobes-lastFlip[channel])%8 != 0 {
				a.offBeat++
			}
			lastFlip[channel] = g.strobes
		}
		last = before
	}
}

func (g *guess) pickSelect() {
	g.pick(roleCS, "it is low at every clock and high between them", func(a activity) float64 {
		return scoreIf(g.strobes > 0 && a.high == 0, float64(a.edges))
	})
}

// pickReset allows for one stray edge of the clock, as its pin is set up.
func (g *guess) pickReset(shortest float64) {
	g.pick(roleReset, whyPulse, func(a activity) float64 {
		return scoreIf(a.high >= g.strobes-1 && a.edges <= 16 && a.longestLow >= 0.99*shortest, a.longestLow)
	})
}

func (g *guess) need(roles ...string) error {
	for _, role := range roles {
		if !g.has(role) {
			return script.Errorf(0, "no channel looks like %q of %s; assign one of %s", role, g.out.port.Title(), strings.Join(g.names, ", "))
		}
	}
	return nil
}

// findI2C looks for two channels whose clocks fall into nines between starts and stops.
func (g *guess) findI2C() bool {
	candidates := func(role string) uint64 {
		if g.open(role) {
			return g.free() & g.moving()
		}
		return g.mask(role)
	}
	most, bestClock, bestData := 0, 0, 0
	for clock := range channelsOf(candidates(roleClock)) {
		for data := range channelsOf(candidates(roleData) &^ (1 << clock)) {
			if n := framedClocks(g.prefix, 1<<clock, 1<<data); n > most {
				most, bestClock, bestData = n, clock, data
			}
		}
	}
	busiest := g.busiest()
	if most == 0 || busiest >= 0 && g.open(roleClock) && g.of[busiest].edges > 8*g.of[bestClock].edges && g.options.Bus == "" {
		return false
	}
	if g.open(roleClock) {
		g.assign(roleClock, bestClock, "it gives nine clocks a byte")
	}
	if g.open(roleData) {
		g.assign(roleData, bestData, "it makes the starts and stops")
	}
	return true
}

// framedClocks counts the clocks in transactions of whole bytes, or returns 0 if those are not the most.
func framedClocks(prefix []sample, scl, sda uint64) int {
	good, bad, clocks, started := 0, 0, 0, false
	for i := 1; i < len(prefix); i++ {
		before, now := prefix[i-1].levels, prefix[i].levels
		switch {
		case ^before&now&scl != 0:
			clocks++
		case before&now&scl != 0 && (before^now)&sda != 0:
			if started && clocks%9 == 1 && clocks > 1 { // the stop or restart has a rise of its own
				good += clocks
			} else {
				bad += clocks
			}
			clocks, started = 0, now&sda == 0
		}
	}
	if started && (good > 0 || len(prefix) == prefixSamples && bad == 0) {
		good += clocks
	}
	if good <= bad {
		return 0
	}
	return good
}

func (g *guess) i2c() (decoder, error) {
	g.out.port = bus.Port{Name: "i2c", Framing: bus.ControlByte}
	g.keep("i2c")
	if err := g.need(roleClock, roleData); err != nil {
		return nil, err
	}
	g.observe(edge{mask: g.mask(roleClock)})
	g.pickReset(shortestReset)
	g.watchPins(g.mask(roleClock), shortestReset)
	return &i2cWires{i2cBus: newI2CBus(g.out, g.options), scl: g.mask(roleClock), sda: g.mask(roleData)}, nil
}

func (g *guess) watchPins(clock uint64, shortest float64) {
	g.pins = &pins{
		wiring: g.wiring, out: g.out, clock: clock, shortest: shortest,
		dc: g.mask(roleDC), reset: g.mask(roleReset),
		spare: g.free() &^ g.moving(), resting: g.prefix[len(g.prefix)-1].levels,
	}
	if g.out.port.Framing != bus.Pin && g.out.port.Framing != bus.Parallel {
		g.pins.dc = 0
	}
}

// edge is the rising or the falling edge of one channel.
type edge struct {
	mask    uint64
	falling bool
}

func (e edge) between(before, now sample) bool {
	if e.falling {
		return fell(before, now)&e.mask != 0
	}
	return rose(before, now)&e.mask != 0
}

func (g *guess) activityOf(role string) activity { return g.of[bits.TrailingZeros64(g.mask(role))%64] }
