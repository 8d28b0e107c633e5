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

// isOnMemoryBus reports whether a store goes to where a Cortex-M has memory of the board's, and no pins.
func isOnMemoryBus(e *run.Event) bool { return e.Address >= 0x6000_0000 && e.Address < 0x7000_0000 }

// addressOf tells the targets of stores apart.
func addressOf(e *run.Event) string {
	target := e.Site.Kids[0]
	if target.Kind == syntax.Name || target.Kind == syntax.Member {
		return e.Name
	}
	if e.Address != 0 {
		return strconv.FormatInt(e.Address, 16)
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
