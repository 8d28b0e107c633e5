package capture

import (
	"errors"
	"io"
	"math/bits"
	"slices"
	"strings"
)

const (
	// prefixSamples is how many changes the guess looks at: some 4000 bytes of SPI.
	prefixSamples = 1 << 16
	// nominalTick spaces the rows of a capture that has no times, so that their order still counts.
	nominalTick = 1e-6
)

// moment is a time in seconds, and the line of the file that has it.
type moment struct {
	at   float64
	line int
}

// sample holds a bit for each channel. An unknown channel is undriven (z) if its level is 1.
type sample struct {
	moment
	levels, unknown uint64
}

var nothingKnown = sample{unknown: ^uint64(0)}

func (s sample) differs(other sample) bool {
	return s.levels != other.levels || s.unknown != other.unknown
}

func (s sample) high() uint64 { return s.levels &^ s.unknown }
func (s sample) low() uint64  { return ^s.levels &^ s.unknown }

func rose(before, now sample) uint64  { return before.low() & now.high() }
func fell(before, now sample) uint64  { return before.high() & now.low() }
func moved(before, now sample) uint64 { return rose(before, now) | fell(before, now) }

// source is a waveform.
type source interface {
	wires() []string
	// next returns the sample at the next change, and io.EOF after the last.
	next() (sample, error)
	// timed reports, once all is read, whether the times were real.
	timed() bool
}

// decoder follows one bus.
type decoder interface {
	step(before, now sample)
	// finish is called after the last sample.
	finish()
}

func decodeWave(wave source, options Options, out *recorder) (*Result, error) {
	w := newWiring(wave.wires())
	if table, ok := wave.(*spiTable); ok {
		table.wire(w)
	}
	err := w.follow(options)
	if err == nil {
		err = decodeSamples(wave, w, options, out)
	}
	result := &Result{Channels: w.names, Assignments: w.assignments(out.port.Name)}
	if err != nil {
		return result, err
	}
	return out.finish(result, wave.timed())
}

func decodeSamples(wave source, w *wiring, options Options, out *recorder) error {
	prefix, err := readPrefix(wave, w)
	if err != nil {
		return err
	}
	g := newGuess(prefix, w, options, out)
	protocol, err := g.decoder()
	if err != nil {
		return err
	}
	before, active := nothingKnown, uint64(0)
	for i := 0; out.err == nil; i++ {
		var now sample
		if i < len(prefix) {
			now = prefix[i]
		} else if now, err = wave.next(); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		active |= moved(before, now)
		g.pins.watch(before, now)
		protocol.step(before, now)
		before = now
	}
	protocol.finish()
	g.pins.finish()
	if unused := w.namesOf(active & w.free()); len(unused) > 0 {
		out.note("These channels change but were given no role: %s.", strings.Join(unused, ", "))
	}
	return out.err
}

// readPrefix reads the samples to guess from. If the clock is known, and channels
// with no role (a backlight's PWM, video) crowd it out, their changes are dropped.
func readPrefix(wave source, w *wiring) (prefix []sample, err error) {
	var noise uint64
	for len(prefix) < prefixSamples {
		now, err := wave.next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		if now.levels &^= noise; len(prefix) > 0 && !now.differs(prefix[len(prefix)-1]) {
			continue
		}
		if len(prefix) == cap(prefix) {
			prefix = slices.Grow(prefix, min(15*len(prefix)+256, prefixSamples-len(prefix)))
		}
		if prefix = append(prefix, now); len(prefix) == prefixSamples {
			noise |= crowding(prefix, w)
			for i := range prefix {
				prefix[i].levels &^= noise
			}
			prefix = slices.CompactFunc(prefix, func(a, b sample) bool { return !a.differs(b) })
		}
	}
	w.ignored = noise
	return prefix, nil
}

func crowding(prefix []sample, w *wiring) (noise uint64) {
	clock := w.mask(roleWR)
	if clock == 0 {
		clock = w.mask(roleClock)
	}
	if clock == 0 {
		return 0
	}
	activity := measure(prefix)
	for channel := range channelsOf(w.free()) {
		if activity[channel].edges > 2*activity[bits.TrailingZeros64(clock)].edges+256 {
			noise |= 1 << channel
		}
	}
	return noise
}
