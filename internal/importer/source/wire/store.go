package wire

import (
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/run"
	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

func (c *Code) store(e *run.Event) []*part {
	if isPictureCell(e.Site.Kids[0]) {
		return nil
	}
	if s := c.mapped[addressOf(e)]; s != either && e.Address != 0 && e.Site.Text == "=" {
		return mappedWords(e, s)
	}
	if startsOrStops(e) {
		return []*part{{kind: edge, link: i2cLink, event: e}}
	}
	if pins, ok := c.rawPinStore(e); ok {
		return c.notePins(pins...)
	}
	if pins := c.pinStore(e); pins != nil {
		return c.notePins(pins...)
	}
	if !c.isPort(e) || c.program.Top.Lang == syntax.Python {
		return nil
	}
	if last := method(e.Name); !e.Args[0].Passed() && strings.ToUpper(last) != last && e.Site.Kids[0].Kind != syntax.Unary && c.mapped[addressOf(e)] == either && !c.program.IsPlaced(e.Name) &&
		!c.isBusMember(e.Site.Kids[0]) {
		return nil
	}
	if e.Site.Kids[0].Kind == syntax.Name && e.Args[0].Kind != run.Int && c.names.of(e.Args[0].Name()).last() == "port" { // the choice of a port
		return nil
	}
	n := c.addressName(e)
	if n.has("cfg", "config", "cntrl") && !e.Args[0].Passed() {
		return nil
	}
	p := &part{kind: portWrite, event: e, at: e.Site.Pos, value: e.Args[0].Value, key: addressOf(e), link: parallelLink}
	if l := linkOf(n); l == spiLink || l == i2cLink || n.has("dr", "tdr", "wdr", "buf", "txbuf", "sbuf", "udr", "txd") {
		p.kind, p.link = word, max(l, spiLink)
	} else if n.has("pmdin") && c.pins.any(saysDC) { // the PIC32 strobes it itself
		p.kind = word
	} else if s := c.mapped[p.key]; s != either {
		p.kind, p.hint, p.commands = word, s, s == command
	} else if isMapped(e, n) || c.program.IsPlaced(e.Name) && n.side() != either {
		p.kind, p.hint, p.commands = word, n.side(), n.side() == command
		if n.has("ram") {
			p.hint, p.commands = data, false
		}
	} else if !p.value.Passed() {
		if p.kind = portConstant; !isConstantStore(e) {
			return nil
		}
	}
	if (p.link == spiLink || p.kind == word) && p.value.Passed() && shiftsUp(e.Args[0].Node) && p.value.N <= 0xFF00 {
		p.value.N >>= 8 // a port that takes its byte from the top
		if p.link == parallelLink {
			p.value.Bits = 8
		}
	}
	if p.bits = widthOf(p.value); p.link != parallelLink && p.value.N&^0xFF != 0 && p.value.N&^0x1FF != 0 && !n.has("dr") || n.has("spdr", "sspbuf", "twdr") || c.avr && strings.HasPrefix(e.Name, "PORT") {
		p.value.N, p.bits = p.value.N&0xFF, 8
	} else if p.link == spiLink && p.value.N>>9 != 0 && e.Args[0].Node.Kind == syntax.Int { // nobody writes a constant that the port would cut
		p.bits = 16
	}
	if p.kind == word && p.hint != either && e.Address != 0 && p.value.Passed() && e.Args[0].Node.Kind == syntax.Name && p.bits == widthOf(p.value) {
		c.mapped[p.key] = p.hint // so that it is known under any other name
	}
	return []*part{p}
}

// mappedWords is a store to the command or data address of a memory bus. One of 32 bits to a narrower register makes two words, the low one first.
func mappedWords(e *run.Event, s side) []*part {
	first := part{kind: word, event: e, at: e.Site.Pos, value: e.Args[0].Value, key: addressOf(e), link: parallelLink, hint: s, commands: s == command}
	first.bits = widthOf(first.value)
	cast := e.Site.Kids[0].Kids[0]
	if s != data || cast.Kind != syntax.Cast || cast.Type.Bits != 32 || cast.Kids[0].Kind != syntax.Unary || cast.Kids[0].Text != "&" {
		return []*part{&first}
	}
	first.bits = 16
	second := first
	first.value.N, second.value.N = first.value.N&0xFFFF, first.value.N>>16&0xFFFF
	return []*part{&first, &second}
}

// shiftsUp reports whether a value is x << 8, with nothing in its low byte.
func shiftsUp(value *syntax.Node) bool {
	if value.Kind == syntax.Binary && value.Text == "|" && value.Kids[1].Kind == syntax.Int && value.Kids[1].N == 0 {
		value = value.Kids[0]
	}
	return value.Kind == syntax.Binary && value.Text == "<<" && value.Kids[1].N == 8
}

// accessors are the macros with which code makes any address a register.
var accessors = strings.Fields("REG REG8 REG16 REG32 _REG __REG HWREG HWREGB HWREGH XBYTE XWORD")

// addressName is all that a store's target is called.
func (c *Code) addressName(e *run.Event) name {
	names := e.Site.Kids[0].Names
	if kind := e.Site.Kids[0].Kind; (kind == syntax.Unary || kind == syntax.Call || kind == syntax.Index) && len(names) > 0 {
		kept := syntax.Truth(names[0] == "REG") // alone, it may be the index register
		names = slices.Concat(names[:kept], slices.DeleteFunc(slices.Clone(names[kept:]), func(s string) bool { return slices.Contains(accessors, s) }))
	}
	if i := c.sidedAddress(e); i >= 0 && c.names.of(strings.Join(names, " ")).side() == either {
		return c.names.of(e.Site.Kids[0].Names[i])
	}
	return c.names.of(strings.Join(names, " "))
}

// sidedAddress is the index, among the names of a store through a pointer, of the display's command or data address. It is -1 if a pin is named first.
func (c *Code) sidedAddress(e *run.Event) int {
	for i, identifier := range e.Site.Kids[0].Names {
		if e.Site.Kids[0].Kind != syntax.Unary || c.pinIn([]string{identifier}) != 0 {
			break
		}
		if n := c.names.of(identifier); n.any(saysDisplay) && (n.side() != either || n.last() == "port") {
			return i
		}
	}
	return -1
}

// isMapped reports whether a store goes to the command or data address of a display on the memory bus.
func isMapped(e *run.Event, n name) bool {
	isAddress := e.Site.Kids[0].Kind != syntax.Name || n.any(saysRegister) || n.has("ram")
	return isAddress && n.side() != either && !n.any(saysPort) && !n.has("gpio", "pio", "sodr", "codr")
}

// isBusMember reports whether a target is the index or the data of a display's struct at a fixed address.
func (c *Code) isBusMember(target *syntax.Node) bool {
	return target.Kind == syntax.Member && target.Kids[0].Kind == syntax.Cast && target.Kids[0].Type.Pointer &&
		c.names.of(target.Text).side() != either && c.names.ofAll(target.Names).any(saysDisplay)
}
