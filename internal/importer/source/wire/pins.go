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
	c.logicalDC = c.logicalDC || which.any(saysDC|saysRS) && (n.has("gpiod") || strings.HasPrefix(e.Name, "gpio_pin_set"))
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
	if choosesSide && (isSwitch || which == saysSelect) {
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
			(len(e.Args) > 0 || !n.any(saysHigh|saysLow) || n.any(saysDisplay) || len(n.words) < 2)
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

// pinStore reads an assignment that sets pins.
func (c *Code) pinStore(e *run.Event) (pins []*part) {
	targetNames, value := e.Site.Kids[0].Names, e.Args[0]
	target := c.names.of(e.Name)
	register := c.names.of(e.Name[strings.LastIndexByte(e.Name, '.')+1:])
	if pin := c.wholePort(e); pin != nil {
		return []*part{pin}
	}
	if owner, _, _ := strings.Cut(e.Name, "."); owner == "SYS" || isOnMemoryBus(e) && value.Passed() {
		return nil
	}
	if c.names.ofAll(targetNames).any(saysSetup) || c.sidedAddress(e) >= 0 && e.Site.Text == "=" || register.has("pin", "pins") && e.Site.Text == "=" && len(register.words) == 1 {
		return nil
	}
	l, mask, masked := maskedLevel(e, register)
	named := c.pinIn(targetNames)
	if merged, bit, ok := c.mergedLevel(e); ok {
		l, mask, masked = merged, bit, true
	} else if masked && e.Site.Text == "|=" && value.Kind == run.Int && value.N == 0 && c.pinIn(value.Names()) != 0 { // port |= level << pin
		return []*part{}
	}
	if !masked {
		if right := value.Node; named == saysReset && right.Kind == syntax.Unary && (right.Text == "~" || right.Text == "!") && right.Kids[0].Text == e.Site.Kids[0].Text {
			return []*part{pinPart(named, "", unsure, e.Site.Pos)}
		}
		isBitAtAddress := e.Address != 0 && len(targetNames) > 0 && c.pinIn(targetNames[:1]) != 0 && value.Kind == run.Int && value.N&(value.N-1) == 0 && !value.Passed() // as on a Tiva, where the address masks the port
		if named == 0 && c.isPort(e) || !isBitAtAddress && !c.couldBeLevel(value, named) {
			return nil
		}
		if l = c.levelIn(value, named); l == high && strings.Contains(e.Name, "CLEAR.") { // a bit of the register that clears pins
			l = low
		}
		return []*part{pinPart(named, e.Name+strings.Join(targetNames, " ")+c.jobOf(targetNames), l, e.Site.Pos)}
	}
	owner, _, _ := strings.Cut(e.Name, ".")
	key := pinKey(c.names.of(owner), []run.Arg{{Value: mask}}) + c.jobOf(value.Names())
	key = strings.Replace(strings.Replace(key, "_BRR_BR", "_BSRR_BS", 1), "_BSRR_BR", "_BSRR_BS", 1) // CMSIS has three names for each pin
	for _, identifier := range value.Names() {
		which := c.pinIn([]string{identifier})
		if which != 0 && !shiftsZero(value.Node, identifier) && (identifier != "A0" || len(pins) == 0 || value.Kind != run.Int) && !slices.ContainsFunc(pins, func(p *part) bool { return p.pin == which }) {
			pins = append(pins, pinPart(which, key, l, e.Site.Pos))
		}
	}
	if pins == nil && (named != 0 || !value.Passed() || !target.any(saysPort|saysHigh|saysLow)) {
		pins = append(pins, pinPart(named, key, l, e.Site.Pos))
	}
	return pins
}

// mergedLevel reads port = (port & ~pin) | level, for one named pin.
func (c *Code) mergedLevel(e *run.Event) (l level, mask run.Value, ok bool) {
	if len(e.Args) < 3 || c.pinIn(e.Args[0].Names()) == 0 {
		return unsure, mask, false
	}
	mask, put := e.Args[1].Value, e.Args[2]
	mask.N = ^mask.N & 0xFFFF
	if mask.Kind == run.Int && mask.N&(mask.N-1) != 0 || put.Kind != run.Int && put.Name() != mask.Name() {
		return unsure, mask, false
	}
	return levelOf(put.Kind != run.Int || put.N != 0), mask, true
}

// couldBeLevel tells dc = 1 from dc = pin, which only keeps the pin's number.
func (c *Code) couldBeLevel(value run.Arg, which sense) bool {
	if value.IsNothing() {
		return false
	}
	if value.Kind == run.Int {
		return value.N == 0 || value.N == 1 || value.Passed() && value.N > 0 && c.pinIn(value.Names()) == 0
	}
	if c.pinIn(value.Names()) != 0 {
		return false
	}
	return value.Passed() || which.any(saysClock) || c.levelIn(value, which) != unsure
}

// maskedLevel reads port |= mask, port &= ~mask, and the registers that set or clear bits.
func maskedLevel(e *run.Event, register name) (l level, mask run.Value, ok bool) {
	op, value := e.Site.Text, e.Args[0]
	mask = value.Value
	if right := value.Node; op == "=" && right.Kind == syntax.Binary && right.Kids[0].Text == e.Site.Kids[0].Text && right.Kids[0].Kind != syntax.Binary {
		op, mask = right.Text+"=", run.Value{}
	}
	switch {
	case register.has("bsrr", "bshr", "bop") && (mask.N > 0xFFFF || slices.ContainsFunc(value.Names(), func(s string) bool { return strings.Contains(s, "_BR") }) ||
		syntax.Contains(value.Node, func(n *syntax.Node) bool {
			return n.Text == "<<" && n.Kids[1].N == 16 || n.Text == "+" && n.Kind == syntax.Binary && (n.Kids[0].N == 16 || n.Kids[1].N == 16)
		})):
		mask.N >>= 16
		return low, mask, true
	case register.any(saysLow) && !register.any(pinSenses):
		return low, mask, true
	case op == "&=":
		mask.N = ^mask.N & 0xFFFF
		if value.N >= 0 && value.N <= 0xFF {
			mask.N &= 0xFF
		}
		return low, mask, true
	case op == "|=", register.any(saysHigh) && !register.any(pinSenses):
		return high, mask, true
	}
	return unsure, mask, op != "="
}

// isPort reports whether an assignment goes to something as wide as a byte that leads off the chip.
func (c *Code) isPort(e *run.Event) bool {
	target := e.Site.Kids[0]
	if slices.ContainsFunc(target.Names, func(s string) bool { return strings.Contains(s, "bits") }) {
		return false
	}
	if target.Kind == syntax.Unary || target.Kind == syntax.Call && slices.Contains(accessors, e.Name) || target.Kind == syntax.Index && target.Kids[1].Kind == syntax.Int && (c.names.of(e.Name).sense == saysDisplay || e.Name == "XBYTE" || e.Name == "XWORD") {
		return true
	}
	last := e.Name[strings.LastIndexByte(e.Name, '.')+1:]
	if c.isBusMember(target) || e.Address != 0 && target.Kind == syntax.Index && c.names.of(e.Name).any(saysDisplay|saysBus) {
		return true
	}
	if whole := c.names.of(e.Name); whole.any(saysSPI) && c.names.of(last).has("d", "dr", "data", "tdr", "txd", "txdata") {
		return true
	}
	if len(last) == 2 && last[0] == 'P' && classOf(last[1]) == digit {
		return true
	}
	n := c.names.of(last)
	shouts := strings.ToUpper(last) == last
	if words := len(n.words); words > 1 && classOf(n.words[words-1][0]) == digit && n.any(saysData|saysPort) && !n.has("8", "16", "spi", "udr", "pmdin") {
		return false // one line of the bus
	}
	carries := n.any(saysPort | saysData | saysBus | saysRegister | saysCommand | saysSend | saysHigh | saysLow)
	return carries && (shouts || n.any(saysDisplay|saysBus) || n.has("port")) && !n.has("ctrl", "ctl", "control")
}

// isPictureCell reports whether a target is like memory[y * width + x].
func isPictureCell(target *syntax.Node) bool {
	return target.Kind == syntax.Index && target.Kids[1] != nil && target.Kids[1].Kind == syntax.Binary && target.Kids[1].Text == "+" &&
		slices.ContainsFunc(target.Kids[1].Kids, func(n *syntax.Node) bool { return n.Kind == syntax.Binary && n.Text == "*" })
}
