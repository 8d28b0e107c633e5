package wire

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/run"
	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// strobes are the pins that time a parallel bus.
const strobes = saysStrobe | saysReadStrobe

// pinSenses are the pins that are known by name.
const pinSenses = saysDC | saysRS | saysReset | saysSelect | strobes | saysEnable | saysClock

type level int8

const (
	unsure level = iota - 1
	low
	high
)

func levelOf(isHigh bool) level { return level(syntax.Truth(isHigh)) }

func pinPart(which sense, key string, l level, at syntax.Pos) *part {
	if which.any(saysDC | saysRS | saysReset) {
		key = ""
	}
	return &part{kind: pinChange, pin: which, key: key, level: l, at: at}
}

// pinIn finds the pin that some identifiers name. The first that names one counts: LCD_CS may be Arduino's A0.
func (c *Code) pinIn(identifiers []string) sense {
	for _, identifier := range identifiers {
		n := c.names.of(identifier)
		which := n.sense & pinSenses
		if which.any(saysReset|saysSelect) && n.isElsewhere() || identifier == "GPIO_PIN_RESET" || identifier == "Bit_RESET" || strings.HasPrefix(identifier, "E_GP") {
			continue
		}
		if n.any(saysCommand) && n.any(saysData) && (!n.any(saysSend) || n.any(saysPin)) || n.has("d") && n.has("c") || n.has("dt") && n.has("cmd") {
			which = saysDC
		}
		if which != saysReset {
			which &^= saysReset // as in DC_RESET
		}
		if which != 0 {
			return which & -which
		}
	}
	return 0
}

// pinNumbered finds the pin that a number was named for in a table.
func (c *Code) pinNumbered(a run.Arg) sense {
	if a.Kind != run.Int {
		return 0
	}
	return c.pinIn([]string{a.Name()})
}

// namedLevel reads the level in a name such as CS_LOW, DC_DATA or GPIO_ResetBits.
func namedLevel(n name, which sense) level {
	resets := 0
	for _, w := range n.words {
		resets += int(syntax.Truth(vocabulary[w].any(saysReset)))
	}
	last := n.last()
	switch {
	case which.any(saysDC|saysRS) && n.side() != either:
		return levelOf(n.side() == data)
	case n.any(saysLow), last == "0", resets > int(syntax.Truth(which == saysReset)):
		return low
	case n.any(saysHigh), last == "1":
		return high
	case n.any(saysActive | saysIdle), which == saysReset && n.has("enter", "exit", "leave"):
		return levelOf(n.any(saysIdle) || n.has("exit", "leave"))
	}
	return unsure
}

// pinKey tells pins apart that have no name that we know.
func pinKey(n name, args []run.Arg) string {
	var key []string
	for _, w := range n.words {
		if !vocabulary[w].any(saysHigh|saysLow|saysReset|saysActive|saysIdle) && (len(key) == 0 || w != "0" && w != "1" || len(args) > 0) {
			key = append(key, w)
		}
	}
	for _, a := range args {
		if a.Kind == run.Int {
			key = append(key, strconv.FormatInt(a.N, 10))
		} else {
			key = append(key, a.Name())
		}
	}
	return strings.Join(key, " ")
}

// pinCall reads a call that only sets a pin. inner is the one pin change that its body made, if any.
func (c *Code) pinCall(e *run.Event, inner *part) *part {
	n := c.names.of(e.Name)
	which, isWriter := c.pinOf(e, n, inner)
	if preparesPin(e, n, which) {
		return c.initialLevel(e, which)
	}
	if carriesMore(e, n, which, isWriter, inner) {
		return nil
	}
	args, l := e.Args, namedLevel(n, which)
	if verb := c.names.of(method(e.Name)); isWriter && (len(args) > 0 || len(verb.words) == 1) && verb.any(saysHigh|saysLow) { // commandPort.setPin(RS)
		l = namedLevel(verb, which&^saysReset)
	}
	if isWriter && n.any(saysReset) && (which != saysReset || slices.ContainsFunc(args, func(a run.Arg) bool { return c.pinIn(a.Names()) != 0 })) {
		l = low // GPIO_ResetBits
	}
	if last := len(args) - 1; last >= 0 && c.isLevel(n, args[last], len(args)) {
		l, args = c.levelIn(args[last], which), args[:last]
	}
	c.logicalReset = c.logicalReset || which == saysReset && !n.has("digital", "gpio") && slices.ContainsFunc(e.Args, isTruthValue)
	switch last := len(e.Args) - 1; {
	case isWriter && last == 2 && e.Args[last].Node != nil && e.Args[last].Node.Text == "~" && c.pinIn(e.Args[last].Names()) == which: // write(PORT, PIN, ~PIN)
		l = low
	case l == unsure && isWriter && len(args) == 2 && c.names.of(args[0].Name()).has("w1ts", "w1tc"):
		l = levelOf(c.names.of(args[0].Name()).has("w1ts"))
	case inner != nil && (which == 0 || inner.pin.any(saysDC|saysRS|saysReset|saysSelect) && !isWriter):
		return pinPart(inner.pin, inner.key, inner.level, e.Site.Pos)
	case inner != nil && inner.level != unsure:
		if inner.pin == 0 && inner.key != "" && !isWriter && which.any(saysDC|saysRS|saysReset|saysSelect) {
			c.learned[inner.key] = which
		}
		l = inner.level
	case l == unsure && which == saysReset && !isWriter && len(args) == len(e.Args):
		return nil // a whole pulse
	}
	key := pinKey(n, args)
	if which == 0 {
		names := []string{e.Name}
		for _, a := range args {
			names = append(names, a.Names()...)
		}
		key += c.jobOf(names)
	}
	if n.has("gpiod") || strings.HasPrefix(e.Name, "gpio_pin_set") {
		c.logicalDC, c.logicalReset = c.logicalDC || which.any(saysDC|saysRS), c.logicalReset || which == saysReset
	}
	if n.has("cmddata") && !e.Defined && l != unsure { // NuttX passes true for a command
		l = levelOf(l == low)
	}
	return pinPart(which, key, l, e.Site.Pos)
}

// pinOf finds the pin that a call names. A writer, such as digitalWrite, is told its pin by an argument.
func (c *Code) pinOf(e *run.Event, n name, inner *part) (which sense, isWriter bool) {
	which = c.pinIn([]string{e.Name})
	isWriter = n.any(saysPin) || which == 0 && n.any(saysHigh|saysLow) && !n.any(saysCommand|saysData|saysRegister)
	for i, a := range e.Args {
		if i+1 < len(e.Args) && c.pinIn(a.Names()) == saysEnable && c.pinIn(e.Args[i+1].Names()) != 0 { // port E
			continue
		}
		if a.Name() == "RESET" && i+1 == len(e.Args) && (i == 2 || i == 0 && which != 0) { // ST's name for low
			continue
		}
		if which != 0 && len(e.Args) == 1 && inner != nil && a.Kind == run.Int && a.N&^1 == 0 { // a level, as in CS_Pin(PIN_RESET)
			continue
		}
		byName := len(e.Args) > 1 && n.side() == either && (inner != nil && inner.pin == 0 || !a.Passed() && a.Kind == run.Unknown || c.writesLevel(e, n))
		if named := cmp.Or(c.pinIn(a.Names()), c.pinNumbered(a)); named != 0 && (isWriter || byName) {
			return named, true
		}
	}
	if c.writesLevel(e, n) && c.names.ofAll(e.Args[0].Names()).any(saysPin) {
		return 0, true
	}
	if which == saysReset && len(e.Args) > 1 && n.has("gpio") && !n.any(saysSet|saysSend) { // GPIO_ResetBits(GPIOB, 8)
		return 0, true
	}
	// command_mode(), LCD_DATA, select_data()
	choosesSide := len(e.Args) == 0 && n.side() != either
	isSwitch := which == 0 && !n.any(saysSend|saysRegister|saysInit|saysPin) && (inner != nil || n.has("mode") || n.any(saysSet))
	if choosesSide && (isSwitch || which == saysSelect || which == saysReset && inner != nil && inner.pin == 0 && n.last() == "reset") {
		return saysDC, isWriter
	}
	return which, isWriter
}

// writesLevel reports whether a call is like pigpio's write(RST_PIN, 1).
func (c *Code) writesLevel(e *run.Event, n name) bool {
	return len(e.Args) == 2 && !e.Defined && n.last() == "write" && !n.any(saysDisplay|saysSPI|saysI2C|saysBus) && e.Args[0].N > 1 &&
		e.Args[1].Kind == run.Int && e.Args[1].N&^1 == 0 && !c.names.ofAll(e.Args[0].Names()).any(saysCommand|saysData|saysRegister)
}

// carriesMore reports whether a call is about more than one pin's level.
func carriesMore(e *run.Event, n name, which sense, isWriter bool, inner *part) bool {
	numbers := 0
	for _, a := range e.Args {
		if a.IsList() && !a.IsText() {
			return true
		}
		if a.Kind == run.Int {
			numbers += 1 + int(syntax.Truth(a.N > 1 && !a.Passed()))
		}
	}
	switch {
	case !isWriter && numbers > 1 && inner == nil:
		return true
	case which == 0 && inner == nil && len(e.Args) == 1 && n.has("io") && (n.last() == "send" || n.last() == "write") && !n.has("pin", "gpio", "digital"):
		return true
	case inner == nil && len(e.Args) == 1 && n.has("low", "high") && strings.HasPrefix(e.Args[0].Name(), "PIN_"):
		return false
	case which == 0: // only LED_ON and its like
		return !n.any(saysPin) && inner == nil && (!isWriter || n.last() != "write") &&
			(len(e.Args) > 0 || !n.any(saysHigh|saysLow) || n.any(saysDisplay) && !namesStrap(n) || len(n.words) < 2)
	case len(e.Args) == 0:
		return false
	case which.any(strobes|saysEnable|saysClock) && !n.any(saysPin): // wr is also short for write
		wide := e.Args[len(e.Args)-1].N > 1 && which != saysClock
		return n.side() != either || n.any(saysSPI|saysI2C) && which != saysClock || wide || which.any(strobes) && inner == nil
	}
	return !isWriter && n.any(saysCommand|saysData) && n.side() != either && n.any(saysSend)
}

// preparesPin reports whether a call sets a pin up or reads it, and does not drive it.
func preparesPin(e *run.Event, n name, which sense) bool {
	if n.has("direction") && n.has("output") && len(e.Args) >= 2 { // Linux gives the level with the direction
		return false
	}
	if n.has("set") && n.last() == "value" {
		return false
	}
	if n.has("mode") {
		return n.any(saysPin)
	}
	if n.has("switch") && n.has("output") || which != 0 && len(e.Args) == 0 && (n.last() == "out" || n.last() == "output") {
		return true
	}
	return n.any(saysSetup) && !n.any(saysActive|saysIdle) || n.any(saysRead) && !which.any(strobes)
}

// isLevel tells the level in write(PIN, 1) from the pin in set(PORT, 1).
func (c *Code) isLevel(function name, last run.Arg, count int) bool {
	if function.has("sbi", "cbi", "setbits") || function.has("bit", "bits") && function.any(saysHigh|saysLow|saysReset) && !function.any(saysSend) {
		return false
	}
	if last.Passed() && last.Kind != run.Ref && (count > 1 || !function.any(saysPin)) && !c.names.ofAll(last.Names()).any(saysPin) ||
		last.Passed() && last.Kind == run.Int && last.N <= 1 && count > 1 && function.any(saysSend) {
		return true
	}
	if function.has("low", "high") {
		return false
	}
	if count == 1 && last.Passed() && last.Kind == run.Int && last.N&^1 == 0 && function.any(saysSend) {
		return true
	}
	if last.Name() == "RESET" && count == 1 && function.any(pinSenses) && !function.any(saysPin) {
		return true
	}
	if c.pinIn(last.Names()) != 0 { // write(PORT, PIN, PIN), set_level(DC, dc)
		return function.any(saysSend) && count > 2 || function.has("level", "value", "write", "put") && count > 1 && last.Kind == run.Int && last.N <= 1
	}
	if function.any(saysLow) {
		return false
	}
	return last.Kind == run.Int && (last.N <= 1 || function.any(saysSend)) && (count > 1 || function.any(pinSenses) || !function.any(saysHigh)) ||
		last.Kind != run.Int && c.levelIn(last, saysDC) != unsure
}

func (c *Code) levelIn(a run.Arg, which sense) level {
	if a.Kind == run.Int {
		return levelOf(a.N != 0)
	}
	if a.IsText() && len(a.Items) == 1 && a.Items[0].N&^1 == '0' {
		return levelOf(a.Items[0].N == '1')
	}
	if n := c.names.of(a.Name()); n.has("zero", "one") || n.has("value") && n.any(saysActive|saysIdle) {
		return levelOf(n.has("one", "active"))
	}
	if l := namedLevel(c.names.of(a.Name()), which&^saysReset); l != unsure || c.pinIn(a.Names()) == 0 {
		return l
	}
	return high
}

// namesStrap reports whether a name is like LCD_P_S_HIGH or LCD_D3_LOW: the level of a pin that has a short name.
func namesStrap(n name) bool {
	return len(n.words) > 2 && (n.last() == "high" || n.last() == "low") && (len(n.words[len(n.words)-2]) <= 2 || n.has("psb", "par"))
}
