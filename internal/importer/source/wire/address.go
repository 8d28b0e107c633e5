package wire

import (
	"slices"
	"strconv"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/run"
	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// gpioRegisters spells out the abbreviations that hosts give their pin registers.
var gpioRegisters = [][2]string{{"GPSR", "set"}, {"GPSET", "set"}, {"GPCR", "clear"}, {"GPCLR", "clear"}, {"GPDR", "direction"}}

// rawPinStore reads a store to a raw address whose macro is named for setting pins, clearing them or giving their direction.
func (c *Code) rawPinStore(e *run.Event) (pins []*part, ok bool) {
	target, mask := e.Site.Kids[0], e.Args[0]
	if target.Kind != syntax.Unary || len(target.Names) == 0 || target.Names[0] == "" || classOf(target.Names[0][0]) != upper {
		return nil, false
	}
	register := c.names.of(target.Names[0])
	if i := slices.IndexFunc(gpioRegisters, func(r [2]string) bool { return strings.HasPrefix(target.Names[0], r[0]) }); i >= 0 {
		register = c.names.of(gpioRegisters[i][1])
	}
	if register.side() != either {
		return nil, false
	}
	if register.has("dir", "direction") {
		return nil, true
	}
	isOneBit := mask.Kind == run.Int && !mask.Passed() && mask.N > 0 && mask.N&(mask.N-1) == 0
	if !isOneBit || e.Site.Text != "=" || !register.has("set", "clr", "clear") || register.any(pinSenses|saysDisplay) {
		return nil, false
	}
	key := pinKey(name{}, []run.Arg{mask}) + c.jobOf(mask.Names())
	return []*part{pinPart(c.pinIn(mask.Names()), key, levelOf(register.has("set")), e.Site.Pos)}, true
}

// addressOf tells the targets of stores apart.
func addressOf(e *run.Event) string {
	target := e.Site.Kids[0]
	if target.Kind == syntax.Name || target.Kind == syntax.Member {
		return e.Name
	}
	key := strings.Join(target.Names, " ")
	syntax.Walk(target, func(n *syntax.Node) bool {
		if n.Kind == syntax.Int && (n.N != 0 || target.Kind != syntax.Index) { // p[0] is *p
			key += " " + strconv.FormatInt(n.N, 16)
		}
		return true
	})
	return key
}

// learnAddresses notes where a sender stores its arguments with no pin moving: those are the command and data addresses of a memory bus.
func (c *Code) learnAddresses(n name, given payload, inner []*part) []*part {
	writes := slices.DeleteFunc(slices.Clone(inner), func(p *part) bool { return p.kind == pause })
	if len(having(writes, portWrite)) == 0 || len(writes) != len(given.scalars) || given.listed ||
		slices.ContainsFunc(writes, func(p *part) bool { return p.link != parallelLink || p.event == nil || p.event.Kind != run.Store }) {
		return inner
	}
	sides := []side{n.side()}
	if len(writes) == 2 && writes[0].key != writes[1].key {
		sides = []side{command, data}
	}
	for i, p := range writes {
		if len(sides) != len(writes) || sides[i] == either || p.value.N != given.scalars[i].N || p.event.Site.Kids[0].Kind == syntax.Name || p.event.Site.Kids[0].Kind == syntax.Member {
			return inner
		}
	}
	inner = slices.Clone(inner)
	for i, p := range writes {
		c.mapped[p.key] = sides[i]
		inner[slices.Index(inner, p)] = c.store(p.event)[0]
	}
	return inner
}

// conditionBits end the names of the bits with which hosts ask for an I2C start or stop.
var conditionBits = strings.Fields("TWSTA TWSTO UCTXSTT UCTXSTP _CR1_START _CR1_STOP _CR2_START _CR2_STOP I2CONSET_STA I2CONSET_STO bits.SEN bits.PEN")

func startsOrStops(e *run.Event) bool {
	isBit := func(name string) bool {
		return slices.ContainsFunc(conditionBits, func(ending string) bool { return strings.HasSuffix(name, ending) })
	}
	return e.Site.Text != "&=" && (isBit(e.Name) || slices.ContainsFunc(e.Args[0].Names(), isBit))
}

// pinHelper reads a call such as set_pin(PORT, LCD_CS, 0), whose stores would pass for transfers or for several pins.
func (c *Code) pinHelper(e *run.Event, n name, quiet bool) *part {
	if len(e.Args) < 2 || !n.has("pin", "gpio") || n.side() != either || len(e.Inner) == 0 || len(e.Inner) > 4 || quiet && len(e.Inner) == 1 ||
		slices.ContainsFunc(e.Inner, func(step *run.Event) bool { return step.Kind != run.Store }) {
		return nil
	}
	takesLevel := e.Func != nil && c.names.of(e.Func.Params[len(e.Func.Params)-1].Name).has("val", "value", "level", "state", "high", "on", "v")
	if pin := c.pinCall(e, nil); pin != nil && (pin.pin != 0 && len(e.Inner) == 1 || takesLevel) && pin.level != unsure {
		return pin
	}
	return nil
}

// sideSwitch reads a call such as set_command(true), which only hands a truth value on.
func sideSwitch(e *run.Event, n name) *part {
	if e.Func == nil || len(e.Args) == 0 || len(e.Inner) != 1 || e.Inner[0].Kind != run.Call || e.Inner[0].Defined || !n.has("set") || n.side() == either || n.any(saysRegister|saysPin) {
		return nil
	}
	last, param := e.Args[len(e.Args)-1], e.Func.Params[len(e.Func.Params)-1]
	if param.Type == nil || param.Type.Name != "bool" || last.Kind != run.Int || !parseName(e.Inner[0].Name).has("set") || parseName(e.Inner[0].Name).side() != n.side() {
		return nil
	}
	return pinPart(saysDC, "", levelOf((last.N != 0) == (n.side() == data)), e.Site.Pos)
}

// pinObject reads a call such as reset.set(false), on an object of the files' own that is named for a pin.
func (c *Code) pinObject(e *run.Event, inner []*part) *part {
	if e.Func == nil || e.Func.Class == "" || len(e.Args) > 1 || len(inner) > 2 || !strings.Contains(e.Path(), ".") ||
		!c.pinIn([]string{strings.TrimSuffix(e.Path(), e.Name)}).any(saysDC|saysRS|saysReset|saysSelect) || slices.ContainsFunc(inner, func(p *part) bool { return p.pin != 0 }) {
		return nil
	}
	outside := *e
	outside.Name, outside.Defined, outside.Func = e.Path(), false, nil
	if pin := c.pinCall(&outside, nil); pin != nil && pin.level != unsure {
		return pin
	}
	return nil
}

// addressSide reads the run-together name of a bus address from a missing header, such as GLASSCMD.
// GLASSWR is the data address only beside GLASSCMD, for RAMWR is a command.
func (c *Code) addressSide(identifier string) side {
	if stem, ok := strings.CutSuffix(identifier, "CMD"); ok {
		c.commandStems[stem] = true
		return command
	}
	for _, ending := range []string{"WR", "DAT", "DATA"} {
		if stem, ok := strings.CutSuffix(identifier, ending); ok && c.commandStems[stem] {
			return data
		}
	}
	return either
}

// readsStatus reports whether a call only fetches a status register for a test.
func (o outsider) readsStatus() bool {
	return o.Operand && len(o.Args) == 1 && o.Args[0].Kind != run.Int && !o.verb.any(saysCommand) &&
		slices.ContainsFunc([]string{"STA", "STAT", "STATUS"}, func(ending string) bool { return strings.HasSuffix(o.Args[0].Name(), ending) })
}

// expanderPin reads a call such as set_pin(LCD_A0, 0) that is carried out by one write to another chip.
func (c *Code) expanderPin(e *run.Event, n name, inner []*part) *part {
	if len(e.Args) != 2 || !n.has("pin", "gpio") || n.side() != either || len(inner) != 1 || inner[0].event == nil || inner[0].event.Defined ||
		linkOf(c.names.of(inner[0].event.Name)) != i2cLink || e.Args[1].Kind != run.Int || e.Args[1].N&^1 != 0 {
		return nil
	}
	pin := c.pinCall(e, nil)
	if pin == nil || pin.pin == 0 || pin.level == unsure {
		return nil
	}
	if pin.pin.any(saysDC | saysRS) { // a panel with such a pin is not itself on I2C
		c.expander = inner[0].event.Name
	}
	return pin
}

// isAccessor reports whether a function only stores its second argument at an offset that its first gives.
func isAccessor(e *run.Event) bool {
	if e.Func == nil || len(e.Args) != 2 || len(e.Inner) != 1 || e.Inner[0].Kind != run.Store {
		return false
	}
	store := e.Inner[0].Site
	return store.Text == "=" && store.Kids[0].Kind == syntax.Unary && store.Kids[1].Text == e.Func.Params[1].Name && syntax.Contains(store.Kids[0], func(n *syntax.Node) bool {
		return n.Kind == syntax.Binary && n.Text == "+" && n.Kids[1].Text == e.Func.Params[0].Name
	})
}

// accessed is the word that a sender hands to an accessor. The offset's name, or else the sender's, gives its side.
func (c *Code) accessed(e *run.Event) *part {
	p := &part{kind: word, event: e, at: e.Site.Pos, value: e.Args[1].Value, bits: widthOf(e.Args[1].Value), link: parallelLink}
	p.hint = c.names.of(strings.Join(e.Args[0].Names(), " ")).side()
	p.commands = p.hint == command
	return p
}
