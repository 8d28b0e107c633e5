package wire

import (
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/run"
	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// otherJob ends the key of a pin whose name gives it a job that is not the display's, such as a LED's.
const otherJob = " (other)"

func (c *Code) jobOf(identifiers []string) string {
	if slices.ContainsFunc(identifiers, func(identifier string) bool {
		n := c.names.of(identifier)
		return n.any(saysAside) || n.isElsewhere() || n.has("power", "pwr", "vcc", "vdd", "buzzer", "beep")
	}) {
		return otherJob
	}
	return ""
}

// pulses follows the nameless pins, to find one that is held low for a while before the first word and then left high.
type pulses struct {
	// fell is the number of beats that there were when each pin went low.
	fell  map[string]int
	found []string
}

func (s *pulses) note(p *part, w *walker) {
	from, isLow := s.fell[p.key]
	switch {
	case strings.HasSuffix(p.key, otherJob) || len(s.fell) > 64:
	case p.level != high:
		s.found = slices.DeleteFunc(s.found, func(key string) bool { return key == p.key })
		if !isLow && p.level == low {
			s.fell[p.key] = len(w.beats)
		}
	case isLow:
		delete(s.fell, p.key)
		if w.latch.word == 0 && slices.ContainsFunc(w.beats[from:], func(b beat) bool { return b.kind == pause }) {
			s.found = append(s.found, p.key)
		}
	}
}

// findReset looks for the pin that behaves like reset, where none is named so.
func (c *Code) findReset() {
	w := &walker{Code: c, skim: true, dc: unsure, selection: selection{level: unsure}, held: -1, pulses: &pulses{fell: map[string]int{}}}
	w.parts(c.root.parts, c.root.size)
	pulsed := slices.ContainsFunc(w.beats, func(b beat) bool { return b.kind == reset })
	c.weakReset = !pulsed && w.released
	if found := w.pulses.found; !c.pins.any(saysReset) && len(found) > 0 && found[len(found)-1] != c.namelessDC && !pulsed {
		c.namelessReset = found[len(found)-1] // a supply is switched before the reset
	}
}

// initialLevel reads a call that sets the reset pin up and drives it low at once. It is nil for any other set-up.
func (c *Code) initialLevel(e *run.Event, which sense) *part {
	if which != saysReset && which != saysRS || len(e.Args) == 0 {
		return nil
	}
	last := e.Args[len(e.Args)-1]
	if e.Name == "gpio_request_one" && len(e.Args) > 1 {
		last = e.Args[1]
	}
	isLevel := last.Node != nil && last.Node.Kind == syntax.Keyed && (last.Node.Text == "value" || last.Node.Text == "initial") || len(e.Args) > 3 ||
		len(e.Args) == 3 && (strings.HasSuffix(e.Name, "output") || e.Args[1].Kind != run.Int && (e.Args[1].Name() == "GPO" || c.names.of(e.Args[1].Name()).has("out", "output")))
	if last.Name() == "GPIO_OUTPUT_ACTIVE" { // Zephyr's levels are logical
		return pinPart(which, "", high, e.Site.Pos)
	}
	if len(last.Items) == 2 && strings.Contains(last.Items[0].Name(), "Output") { // a struct of the direction and the level
		last.Value, isLevel = last.Items[1], true
	}
	if isLevel && last.Kind == run.Int && last.N == 0 || c.names.of(last.Name()).has("low") && !strings.HasPrefix(last.Name(), "GPIOD_") {
		return &part{kind: pinChange, pin: which, level: low, initial: true, at: e.Site.Pos}
	}
	return nil
}

// wholePort reads the reset pin from a store of all a port's pins, such as PORT = CS | RST. It is nil for any other store.
func (c *Code) wholePort(e *run.Event) *part {
	if c.resetPorts == nil {
		c.resetPorts = map[string]bool{}
		for _, f := range c.program.Funcs {
			syntax.Walk(f.Body, func(n *syntax.Node) bool {
				if n.Kind == syntax.Assign && (n.Text == "=" || n.Text == "|=") && c.raisesReset(n.Kids[1]) && c.pinIn(n.Kids[0].Names) == 0 {
					port := strings.Join(n.Kids[0].Names, " ")
					c.resetPorts[port] = c.resetPorts[port] || n.Text == "="
				}
				return true
			})
		}
	}
	target, value := e.Site.Kids[0], e.Args[0]
	isWrittenWhole, hasReset := c.resetPorts[strings.Join(target.Names, " ")]
	if n := c.names.of(method(e.Name)); e.Site.Text != "=" || !hasReset || !isWrittenWhole && value.N != 0 || !c.isPort(e) || value.Kind != run.Int || value.Passed() ||
		n.any(saysHigh|saysLow) || c.names.ofAll(target.Names).any(saysSetup) {
		return nil
	}
	p := pinPart(saysReset, "", levelOf(c.raisesReset(value.Node)), e.Site.Pos)
	p.initial = p.level == low
	return p
}

// raisesReset reports whether a value is a sum of pins, reset among them.
func (c *Code) raisesReset(value *syntax.Node) bool {
	return slices.ContainsFunc(value.Names, func(s string) bool { return c.pinIn([]string{s}) == saysReset && !shiftsZero(value, s) }) &&
		!syntax.Contains(value, func(n *syntax.Node) bool {
			return n.Text == "~" || n.Text == "&" || n.Text == "^" || n.Kind == syntax.Call && n.Kids[0].Text != "_BV"
		})
}

// shiftsZero reports whether a mask names a pin only to leave it out, as in 0 << RES.
func shiftsZero(mask *syntax.Node, pin string) bool {
	return syntax.Contains(mask, func(n *syntax.Node) bool {
		return n.Kind == syntax.Binary && n.Text == "<<" && n.Kids[0].Kind == syntax.Int && n.Kids[0].N == 0 && slices.Contains(n.Kids[1].Names, pin)
	})
}

// setsResetElsewhere reports whether a function such as set_reset(true) hands the pin to a call that would pass for a transfer.
func (c *Code) setsResetElsewhere(e *run.Event, n name, inner []*part) bool {
	return n.any(saysReset) && len(e.Args) == 1 && e.Args[0].Kind == run.Int && len(inner) == 1 && inner[0].kind == opaque && !inner[0].event.Defined &&
		slices.ContainsFunc(inner[0].event.Args, func(a run.Arg) bool {
			return a.Node != nil && a.Node.Kind == syntax.Binary && c.pinIn(a.Names()) == saysReset
		})
}

// pulse is a call that is a reset by its name.
func pulse(e *run.Event) []*part {
	return []*part{{kind: reset, event: e, at: e.Site.Pos, reading: &Reading{e.Name, ResetPulse, "its name"}}}
}

// namedReset reads a function called reset that does something, waits and undoes it, on a pin that has no name.
func (c *Code) namedReset(e *run.Event, n name, inner []*part) (parts []*part, ok bool) {
	if !n.any(saysReset) || n.any(saysSoft|saysSPI|saysI2C|saysAside|saysHost|saysDelay|saysInit) || len(e.Args) > 1 || n.isElsewhere() ||
		slices.ContainsFunc(inner, func(p *part) bool { return p.kind == reset || p.pin.any(saysReset|saysRS) }) {
		return nil, false
	}
	acts := func(step *run.Event) bool { return len(having(c.reduced[step], pause)) == 0 }
	first, last := slices.IndexFunc(e.Inner, acts), len(e.Inner)-1
	for last >= 0 && !acts(e.Inner[last]) {
		last--
	}
	if first < 0 || len(having(c.reduceAll(e.Inner[first:last]), pause)) == 0 {
		return nil, false
	}
	return slices.Concat(c.reduceAll(e.Inner[:first]), pulse(e), c.reduceAll(e.Inner[last+1:])), true
}

// MissedReset is the line at which a function names the reset pin, waits and names it again, or 0.
// It is for runs in which no pulse was read.
func MissedReset(f *syntax.Func) (line int) {
	c := &Code{names: lexicon{}}
	first, waited := map[string]int{}, map[string]bool{}
	syntax.Walk(f.Body, func(n *syntax.Node) bool {
		if n.Kind == syntax.Call && c.names.of(n.Kids[0].Text).any(saysDelay) {
			for pin := range first {
				waited[pin] = true
			}
		}
		for _, pin := range n.Names {
			if words := c.names.of(pin); c.pinIn([]string{pin}) != saysReset || words.any(saysCommand|saysSoft|saysDelay|saysHost|saysAside) || pin == "RESET" || words.has("gpio", "bits") && words.has("reset") {
				continue
			}
			if waited[pin] && line == 0 {
				line = first[pin]
			} else if first[pin] == 0 && len(first) < 16 {
				first[pin] = n.Pos.Line()
			}
		}
		return line == 0
	})
	return line
}
