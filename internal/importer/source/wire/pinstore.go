package wire

import (
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/run"
	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// pinStore reads an assignment that sets pins.
func (c *Code) pinStore(e *run.Event) (pins []*part) {
	targetNames, value := e.Site.Kids[0].Names, e.Args[0]
	target := c.names.of(e.Name)
	register := c.names.of(method(e.Name))
	if pin := c.wholePort(e); pin != nil {
		return []*part{pin}
	}
	owner, _, _ := strings.Cut(e.Name, ".")
	if owner == "SYS" || isOnMemoryBus(e) && value.Passed() {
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
		if state := c.names.of(value.Name()); named == saysReset && value.Kind != run.Int && state.any(saysReset) && state.has("on", "off") { // RESET = RESET_ON
			return []*part{pinPart(named, "", levelOf(state.has("off")), e.Site.Pos)}
		}
		isBitAtAddress := e.Address != 0 && len(targetNames) > 0 && c.pinIn(targetNames[:1]) != 0 && value.Kind == run.Int && value.N&(value.N-1) == 0 && !value.Passed() // as on a Tiva, where the address masks the port
		isBitAtIndex := named != 0 && e.Site.Kids[0].Kind == syntax.Index && c.names.of(e.Name).any(saysPort) && c.pinIn([]string{e.Name}) == 0
		if named == 0 && c.isPort(e) || !isBitAtAddress && !isBitAtIndex && !c.couldBeLevel(value, named) {
			return nil
		}
		if l = c.levelIn(value, named); l == high && strings.Contains(e.Name, "CLEAR.") { // a bit of the register that clears pins
			l = low
		}
		return []*part{pinPart(named, e.Name+strings.Join(targetNames, " ")+c.jobOf(targetNames), l, e.Site.Pos)}
	}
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
	last := method(e.Name)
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
