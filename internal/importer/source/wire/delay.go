package wire

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/lcdlab/lcdlab/internal/importer/source/run"
	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
	"github.com/lcdlab/lcdlab/internal/limits"
)

// doubt is what is not known of a wait.
type doubt uint8

const (
	certain doubt = iota
	unitUnknown
	lengthUnknown
)

// assumedWait stands for a delay whose length cannot be known.
const assumedWait = 10 * time.Millisecond

// longestGuess is the most that a delay of unknown unit is taken for. A larger number counts turns of a loop.
const longestGuess = 3 * time.Second

var units = map[string]time.Duration{
	"ms": time.Millisecond, "m": time.Millisecond, "msec": time.Millisecond, "msecs": time.Millisecond, "millis": time.Millisecond,
	"milli": time.Millisecond, "millisecond": time.Millisecond, "milliseconds": time.Millisecond, "delayms": time.Millisecond,
	"us": time.Microsecond, "u": time.Microsecond, "usec": time.Microsecond, "usecs": time.Microsecond, "micros": time.Microsecond,
	"micro": time.Microsecond, "microsecond": time.Microsecond, "microseconds": time.Microsecond, "delayus": time.Microsecond,
	"microsecs": time.Microsecond, "millisecs": time.Millisecond, "secs": time.Second, "microsegundos": time.Microsecond,
	"ns": 1, "n": 1, "nanos": 1, "s": time.Second, "sec": time.Second, "second": time.Second, "seconds": time.Second, "nano": 1,
}

// mixedCase spells mS and uS so that they do not end in a word for seconds.
var mixedCase = strings.NewReplacer("_mS", "_ms", "_uS", "_us", "ymS", "y_ms", "yuS", "y_us")

// platformDelays are the delays whose unit is fixed by a platform, and not in the name.
var platformDelays = map[string]time.Duration{
	"HAL_Delay": time.Millisecond, "osDelay": time.Millisecond, "vTaskDelay": time.Millisecond, "pyb.delay": time.Millisecond,
	"sleep": time.Second, "time.sleep": time.Second, "utime.sleep": time.Second, "time.Sleep": 1, "fsleep": time.Microsecond,
	"k_busy_wait": time.Microsecond, "thread_sleep_for": time.Millisecond, "gpioDelay": time.Microsecond, "usleep_range": time.Microsecond,
	"rt_thread_delay": time.Millisecond, "CLK_SysTickDelay": time.Microsecond, "CyDelay": time.Millisecond,
	"bcm2835_delay": time.Millisecond, "LCD_Delay": time.Millisecond, "ThisThread.sleep_for": time.Millisecond,
	"ssleep": time.Second, "DrvSYS_Delay": time.Microsecond, "TIMER_Delay": time.Microsecond, "Task_sleep": time.Millisecond,
}

// unitOf finds the unit of a delay: in its name, its platform, or its parameter's name.
func (c *Code) unitOf(e *run.Event) (unit time.Duration, ok bool) {
	if len(e.Args) > 0 && e.Args[len(e.Args)-1].Name() == run.Nanoseconds {
		return 1, true
	}
	spellings := []string{e.Name[strings.LastIndexByte(e.Name, '.')+1:]}
	for _, a := range e.Args {
		if a.Kind == run.Unknown && len(e.Args) == 2 && !a.Passed() { // an argument that names the unit
			spellings = append(spellings, a.Name())
		}
	}
	declared := e.Func
	if i := slices.IndexFunc(c.program.Prototypes, func(f *syntax.Func) bool { return f.Name == e.Name }); i >= 0 && declared == nil {
		declared = c.program.Prototypes[i]
	}
	if declared != nil && len(declared.Params) > 0 {
		last := declared.Params[len(declared.Params)-1]
		if last.Type != nil && last.Type.Name == "Duration" {
			return 1, true
		}
		if len(last.Name) > 1 {
			spellings = append(spellings, last.Name)
		}
	}
	for which, spelling := range spellings {
		words := c.names.of(mixedCase.Replace(spelling)).words
		for i := len(words) - 1; i >= 0; i-- {
			// A lone letter is a unit in mdelay or delay_s, and not in nTime or delay_n.
			if unit, ok := units[words[i]]; ok && (len(words[i]) > 1 || which == 0 && (words[i] != "n" || i == 0)) {
				if unit == time.Second && i > 0 && units[words[i-1]] != 0 && len(words[i-1]) > 2 { // MicroSeconds
					continue
				}
				if times, err := strconv.Atoi(words[max(i-1, 0)]); err == nil && times > 0 && (times <= 1000 || len(e.Args) == 0) && len(e.Args) < 2 {
					unit *= time.Duration(min(times, 100_000))
				}
				return unit, true
			}
		}
	}
	switch {
	case e.Defined:
	case e.Name == "sleep" && c.program.Top.Lang == syntax.C && len(e.Args) > 0 && e.Args[0].N > 2: // no init waits that many seconds
	case platformDelays[e.Name] != 0:
		return platformDelays[e.Name], true
	case c.program.Top.Lang == syntax.Go && len(e.Args) > 0 && e.Args[0].N >= 1e5:
		return 1, true
	case e.Name == "delay" && c.arduino:
		return time.Millisecond, true
	case e.Name == "wait" && c.mbed, len(e.Args) > 0 && e.Args[0].Kind == run.Float:
		return time.Second, true
	}
	return time.Millisecond, false
}

// takesTime reports whether a function loops, and it or its one parameter is named for a unit of time.
func (c *Code) takesTime(e *run.Event) bool {
	if e.Func == nil || len(e.Func.Params) != 1 {
		return false
	}
	isUnit := func(identifier string) bool {
		unit := c.names.of(identifier).last()
		return len(unit) > 1 && units[unit] != 0
	}
	return (isUnit(e.Func.Params[0].Name) || isUnit(e.Name)) && syntax.Contains(e.Func.Body, func(n *syntax.Node) bool { return n.Kind == syntax.Loop })
}

// waitOf is the wait that a call makes, given its unit.
func waitOf(e *run.Event, unit time.Duration, unitKnown bool) *part {
	p := &part{kind: pause, event: e, at: e.Site.Pos, wait: unit}
	if !unitKnown {
		p.doubt = unitUnknown
	}
	for i, a := range e.Args {
		if (a.Kind == run.Int || a.Kind == run.Float) && (a.N != 0 || i+1 == len(e.Args) || e.Args[i+1].Kind != run.Int) {
			length := min(a.Number()*float64(unit), limits.WaitSeconds*float64(time.Second))
			if a.Kind == run.Float && length >= float64(time.Millisecond) { // 0.05f is not exact
				length = math.Round(length/float64(time.Microsecond)) * float64(time.Microsecond)
			}
			if p.wait = time.Duration(max(length, 0) + 0.5); a.At != 0 {
				p.at = a.At
			}
			return p
		}
	}
	if len(e.Args) > 0 || !unitKnown {
		p.wait, p.doubt = assumedWait, lengthUnknown
	}
	return p
}

// delay reads a call that only lets time pass. inner is the waits that its body made.
func (c *Code) delay(e *run.Event, inner []*part) []*part {
	if wait, ok := c.cycleWait(e); ok {
		return []*part{{kind: pause, event: e, at: e.Site.Pos, wait: wait}}
	}
	unit, unitKnown := c.unitOf(e)
	if wait, ok := c.multipleOfUnit(e); ok && (!unitKnown || e.Name == "delay") {
		return []*part{{kind: pause, event: e, at: e.Site.Pos, wait: wait}}
	}
	p := waitOf(e, unit, unitKnown)
	countsCycles := p.wait > longestGuess || c.names.of(e.Name).has("cycle", "cycles", "tc", "ktc", "tcy", "loop", "loops", "ctl", "nop", "nops")
	if !unitKnown && countsCycles && p.wait > 0 { // the clock is not known
		p.wait, p.doubt = assumedWait, lengthUnknown
	}
	var total time.Duration
	for _, wait := range inner {
		if total += wait.wait; wait.doubt != certain {
			total = 0
			break
		}
	}
	why := "its name"
	switch {
	case total > 0:
		if len(inner) == 1 && len(e.Args) > 0 {
			p.at = inner[0].at
		}
		if p.wait > 0 && p.doubt != lengthUnknown {
			unit = time.Duration(float64(unit) * float64(total) / float64(p.wait))
		}
		p.wait, p.doubt, why = min(total, limits.WaitSeconds*time.Second), certain, "its body waits"
	case !unitKnown && c.names.of(e.Name).any(saysPoll|saysSPI|saysI2C) && !c.names.of(e.Name).has("delay"):
		return nil
	case !unitKnown && len(inner) > 0:
		why = "its body only counts; the unit is assumed"
	case !unitKnown:
		why = "its name; the unit is assumed"
	}
	role := DelayMs
	if unit < 100*time.Microsecond {
		role = DelayUs
	} else if unit >= time.Second {
		role = DelayS
	}
	if unit != 1 {
		p.reading = &Reading{e.Name, role, why}
	}
	return []*part{p}
}

// multipleOfUnit is the length of a call such as spin(5 * CYCLES_PER_MS), whatever it counts.
func (c *Code) multipleOfUnit(e *run.Event) (wait time.Duration, ok bool) {
	if len(e.Args) != 1 || len(e.Args[0].Names()) != 1 {
		return 0, false
	}
	n, written := c.names.of(e.Args[0].Names()[0]), e.Args[0].Node
	unit := units[n.last()]
	if len(n.last()) < 2 || len(n.words) > 1 && !n.has("per", "one") {
		return 0, false
	}
	times := int64(1)
	if written.Kind == syntax.Binary {
		times = math.MaxInt32
		for _, factor := range written.Kids {
			if factor.Kind == syntax.Int && written.Text == "*" { // the constant, if it is a macro, is the larger
				times = min(times, factor.N)
			}
		}
	}
	return time.Duration(times) * unit, unit != 0 && times > 0 && times <= 10_000 && !e.Args[0].Passed() && written.Text != strings.ToLower(n.last())
}
