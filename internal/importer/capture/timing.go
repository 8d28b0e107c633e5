package capture

import (
	"math"
	"time"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/limits"
	"github.com/lcdlab/lcdlab/internal/script"
)

// An idle time becomes a wait from longWait seconds on, or from shortWait if it would hold several transfers.
const (
	shortWait = 100e-6
	longWait  = 1e-3
)

func duration(seconds float64) time.Duration {
	return time.Duration(math.Round(min(seconds, limits.WaitSeconds) * 1e9))
}

// ops puts waits between the entries. Gaps too short for a wait of their own are
// added to the next one, so that a replay at hz takes as long as the capture did.
func (r *recorder) ops(hz float64, timed bool) ([]script.Op, error) {
	period := 0.0
	if hz != 0 {
		period = 1 / hz
	}
	waits, count := make([]time.Duration, len(r.entries)), 0
	var previous *entry
	owed := 0.0
	for i, e := range r.entries {
		if !timed {
			e.Wait = 0
		} else if e.Kind != script.Unread {
			if previous != nil {
				waits[i], owed = r.waitBetween(previous, e, period, owed)
			}
			previous = e
		}
		if count++; waits[i] > 0 {
			count++
		}
		if count > limits.Steps {
			return nil, tooManySteps(e.Line)
		}
	}
	ops := make([]script.Op, 0, count)
	for i, e := range r.entries {
		if waits[i] > 0 {
			ops = append(ops, script.Op{Kind: script.Wait, Wait: waits[i], File: e.File, Line: e.Line})
		}
		ops = append(ops, e.Op)
	}
	return ops, nil
}

func (r *recorder) waitBetween(previous, next *entry, period, owed float64) (wait time.Duration, stillOwed float64) {
	idle := next.start - previous.last
	if previous.Kind == script.Reset {
		return rounded(idle), 0
	}
	one, whole := r.port.Cycles(false, r.port.Width()), r.port.Cycles(false, len(previous.Bytes))
	if r.port.Framing == bus.ControlByte {
		one, whole = 9, r.port.Cycles(false, len(previous.Bytes)-1)
	}
	idle -= float64(one) * period
	owed = max(0, owed+next.start-previous.start-float64(whole)*period)
	stands := idle >= 0.99*longWait || idle >= 0.99*shortWait && idle >= 4*float64(one)*period
	if stands || owed >= longWait && next.Kind != script.Data {
		return rounded(max(idle, owed)), 0
	}
	return 0, owed
}

func rounded(seconds float64) time.Duration {
	if seconds < shortWait {
		return duration(seconds)
	}
	return duration(seconds).Round(time.Microsecond)
}

// meter measures the bus clock in two ways, neither of which reads high: from the
// edges within words, and from the starts of words, which is all that a table has.
type meter struct {
	bits, words cadence
	wordBits    int
}

func (m *meter) beginWord(at float64, size int) {
	m.bits.restart()
	m.words.tick(at)
	m.wordBits = size
}

// hertz is rounded down to three figures, or 0 if no clock that a script can state was seen.
func (m *meter) hertz() float64 {
	hz := max(m.bits.hertz(), m.words.hertz()*float64(m.wordBits)) * (1 + 1e-6)
	if hz < 1e3 || hz > 1e9 {
		return 0
	}
	step := math.Pow(10, math.Floor(math.Log10(hz))-2)
	return math.Floor(hz/step) * math.Round(step)
}

// spanPeriods is the number of periods that are timed together: those within one byte.
const spanPeriods = 7

// cadence finds the fastest rate that an event keeps up.
type cadence struct {
	ticks                          int
	first, last, shortest, longest float64
	speeds                         []speed
}

// speed gathers spans of about one length. Jitter is the most that sampling was seen to move an edge.
type speed struct {
	count                          int
	sum, shortest, longest, jitter float64
}

func (c *cadence) restart() { c.ticks = 0 }

func (c *cadence) tick(at float64) {
	period := at - c.last
	shortest, longest := min(c.shortest, period), max(c.longest, period)
	switch {
	case c.ticks == 0 || period <= 0:
		c.ticks, c.first = 1, at
	case c.ticks == 1 || longest > 2.1*shortest: // sampling alone can make one period twice another
		c.ticks, c.first, c.shortest, c.longest = 2, c.last, period, period
	default:
		c.ticks, c.shortest, c.longest = c.ticks+1, shortest, longest
	}
	if c.last = at; c.ticks > spanPeriods {
		c.record(at-c.first, c.longest-c.shortest)
		c.ticks, c.first = 1, at
	}
}

func (c *cadence) record(span, jitter float64) {
	for i := range c.speeds {
		s := &c.speeds[i]
		if span < 1.25*s.shortest && s.longest < 1.25*span {
			s.count, s.sum = s.count+1, s.sum+span
			s.shortest, s.longest = min(s.shortest, span), max(s.longest, span)
			s.jitter = max(s.jitter, jitter, s.longest-s.shortest)
			return
		}
	}
	const mostSpeeds = 64
	if len(c.speeds) < mostSpeeds {
		c.speeds = append(c.speeds, speed{count: 1, sum: span, shortest: span, longest: span, jitter: jitter})
	}
}

// hertz lengthens the mean span by three times the error that jitter can leave in it.
func (c *cadence) hertz() (hz float64) {
	for _, s := range c.speeds {
		count := float64(s.count)
		hz = max(hz, spanPeriods/(s.sum/count+s.jitter*min(1, 1.5/math.Sqrt(count))))
	}
	return hz
}
