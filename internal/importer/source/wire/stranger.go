package wire

import (
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/importer/source/run"
	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// An init calls much that is not in the files. This file settles which of those calls, and of the stores to
// registers, cannot reach the panel: the run shows which way the panel's bytes go, and these go another.

// route is the way by which the files' own senders reach the bus.
type route struct {
	// functions and addresses are those that some sender uses.
	functions map[*function]bool
	addresses map[string]bool
	// found: there are senders with bodies. public: another file could call one of them.
	found, public bool
	// whole marks files that name what they include, unlike a fragment.
	whole bool
	// links counts the calls of senders by their kind of wire.
	links [parallelLink + 1]int
	calls int
	// stems are the first words of the names of the init and its senders.
	stems map[string]bool
}

func (c *Code) findRoute(entries []*run.Event) {
	r := &c.route
	r.functions, r.addresses, r.stems = map[*function]bool{}, map[string]bool{}, map[string]bool{}
	for _, e := range entries {
		r.whole = r.whole || e.Func != nil && e.Func != c.program.Top && c.program.Mentions("#include", "import ")
		c.noteStem(e.Name)
	}
	type visit struct {
		*part
		inSender bool
	}
	seen := map[visit]bool{}
	var look func(parts []*part, inSender bool)
	look = func(parts []*part, inSender bool) {
		for _, p := range parts {
			if p.kind == pinChange || seen[visit{p, inSender}] {
				continue
			}
			seen[visit{p, inSender}] = true
			sender := (p.sender || p.kind == opaque && p.event.Defined) && !c.writesHostRegister(p)
			if sender && !inSender {
				r.found, r.public = true, r.public || p.event.Func == nil || !p.event.Func.Private
				r.links[p.link]++
				r.calls++
				c.noteStem(p.event.Name)
			}
			if inSender {
				r.functions[p.fn], r.addresses[p.key] = true, r.addresses[p.key] || p.value.Passed()
			}
			look(p.parts, inSender || sender)
		}
	}
	look(c.root.parts, false)
}

func (c *Code) noteStem(identifier string) {
	if words := c.names.of(identifier).words; len(words) > 1 && vocabulary[words[0]] == 0 && len(words[0]) > 2 {
		c.route.stems[words[0]] = true
	}
}

// registerWriters are the calls with which platforms store to an address.
var registerWriters = strings.Fields(`writeb writew writel __raw_writeb __raw_writew __raw_writel writel_relaxed iowrite8 iowrite16 iowrite32
	outb outw outl out_be32 out_le32 putreg8 putreg16 putreg32 modifyreg32 sys_write32 Xil_Out32 WRITE_PERI_REG REG_WRITE
	regmap_write regmap_update_bits setbits_le32 clrbits_le32 clrsetbits_le32`)

// writesHostRegister reports whether a call is given an address in the host, and no name of the panel's.
func (c *Code) writesHostRegister(p *part) bool {
	const lowestAddress = 1 << 24
	isAddress := func(a run.Arg) bool { return a.Kind == run.Int && a.N >= lowestAddress }
	return (slices.Contains(registerWriters, p.event.Name) || isAccessor(p.event) && len(p.event.Args[0].Names()) > 0 || len(p.payload.scalars) == 2 && isAddress(p.payload.scalars[0]) && !p.payload.listed) &&
		!slices.ContainsFunc(p.event.Args, func(a run.Arg) bool {
			return slices.ContainsFunc(a.Names(), func(s string) bool { return c.names.of(s).has("cmd", "command", "index", "data", "dat", "ram") })
		})
}

// offRoute reports whether something that would pass for a transfer goes elsewhere.
func (w *walker) offRoute(p *part) bool {
	r := &w.route
	switch {
	case p.event == nil || p.kind == word && p.event.Kind != run.Store:
		return false
	case p.kind == word:
		return r.found && !p.value.Passed() && !r.addresses[p.key] && !w.namesBusRegister(p)
	case w.site != 0 || w.given[p.event.Name] != "":
		return false
	case w.isOtherDevice(p):
		return true
	case w.writesHostRegister(p):
		return r.found && !p.payload.passed() || !r.found && w.namesCommands()
	case p.kind != opaque || p.event.Defined || p.event.Site.Kind == syntax.Declare || r.functions[p.fn] || !r.found:
		return false
	case p.fn.nameless:
		return w.isStranger(p.event)
	}
	n := w.names.of(p.event.Name)
	if n.has("usart", "uart") && !n.any(saysDisplay) && !n.has("spi", "spim") {
		return true
	}
	namesPanel := n.any(saysDisplay) && !w.streams() || n.has("cmd", "command", "data", "dat", "reg")
	if !n.has("write", "wr", "send", "tx", "transmit", "transfer", "xfer", "put", "out", "shift") {
		return !namesPanel && (n.any(saysSet) || !n.any(saysSend|saysSPI|saysI2C))
	}
	// A write to a register that is named in a missing header.
	return !namesPanel && !n.any(saysSPI|saysI2C|saysBus|saysDisplay) && !p.payload.listed && len(p.event.Args) > 1 && p.event.Args[0].Kind != run.Int
}

// isOtherDevice reports whether a call is for another chip: by its name, or because it uses I2C and the panel does not.
func (w *walker) isOtherDevice(p *part) bool {
	n, links := w.names.of(p.event.Name), w.route.links
	if n.any(saysDisplay) && !n.has("touch") || !w.route.found || w.usesPanelSenders(p, 0) {
		return false
	}
	const manyMore = 2
	return (n.any(saysDevice) || p.kind == scope && n.has("uart")) && !w.isOnlySender(p) || p.link == i2cLink && (p.sender || p.kind == opaque) && links[anyLink]+links[spiLink]+links[parallelLink] >= manyMore*max(links[i2cLink], 1) &&
		(w.chip.Spec != nil && !w.chip.speaks(bus.ControlByte) || links[spiLink]+links[parallelLink] > links[i2cLink])
}

// usesPanelSenders reports whether a body sets D/C, or calls something that is named for the panel's commands or data.
func (w *walker) usesPanelSenders(p *part, depth int) bool {
	const deepest = 4
	return depth < deepest && slices.ContainsFunc(p.opening(), func(q *part) bool {
		isSender := q.fn != nil && q.link != i2cLink && !q.fn.name.any(saysDevice|saysSPI) && q.fn.name.any(saysCommand|saysRegister|saysData|saysDisplay)
		return q.pin.any(saysDC|saysRS) || isSender || w.usesPanelSenders(q, depth+1)
	})
}

// isOnlySender reports whether a call holds most of what the run sends.
func (w *walker) isOnlySender(p *part) bool {
	return 2*p.size > w.root.size || p.fn != nil && 2*len(p.fn.calls) > w.route.calls
}

// namesBusRegister reports whether a store's target is named as the way out to a display.
func (w *walker) namesBusRegister(p *part) bool {
	n := w.addressName(p.event)
	if p.link != parallelLink {
		return n.any(saysPort | saysData | saysSend)
	}
	return !w.streams() && (n.any(saysDisplay) || n.has("ram", "cmd", "data") || p.hint == either || w.mapped[p.key] != either)
}

func (w *walker) streams() bool { return w.chip.Spec != nil && w.chip.Streams }

// namesCommands reports whether some function is named for sending commands.
func (c *Code) namesCommands() bool {
	return slices.ContainsFunc(c.functions, func(f *function) bool { return f.name.any(saysCommand | saysRegister) })
}

// isStranger reports whether a call that is not defined has nothing to do with the panel's bus.
func (w *walker) isStranger(e *run.Event) bool {
	r, n := &w.route, w.names.of(e.Name)
	isSetup := n.any(saysInit | saysSetup)
	if !w.begun && r.whole && slices.ContainsFunc(e.Args, run.Arg.IsText) {
		w.logs[e.Name] = true // no text can be shown before the init
	}
	switch {
	case w.logs[e.Name] && w.given[e.Name] == "":
		return true
	case !r.found && !r.whole, w.given[e.Name] != "", e.Site.Kind != syntax.Call && !isSetup:
		return false
	case n.any(saysSend|saysReset|saysSPI|saysI2C) && !isSetup, n.has("cmd", "cmds", "command", "commands", "reg", "regs"):
		return false
	case len(e.Args) == 1 && e.Args[0].Kind == run.Int && e.Args[0].N > 1 && !isSetup && !n.any(saysSet|saysDisplay|saysDrawing) && w.begun:
		return false // it may be a wait
	case w.streams() && (r.found || w.namesCommands()) && (!r.public || n.any(saysDrawing) || !w.sharesStem(n)):
		return true // a panel with no RAM gets its picture, and its timing, by another road
	case r.found && !w.begun && len(e.Args) == 0 && n.last() == "init" && len(n.words) > 2 && strings.ToUpper(e.Name) == e.Name && (n.has("data") || len(n.words[len(n.words)-2]) <= 2):
		return true // a pin's, as LCD_D3_INIT is
	case n.any(saysDisplay|saysDrawing|saysPanelJob|saysData) || w.sharesStem(n):
		return r.found && !r.public && isSetup && !w.begun
	case r.found && !r.public, !w.begun && isSetup:
		return true
	}
	isOwn := slices.ContainsFunc(w.program.Prototypes, func(f *syntax.Func) bool { return f.Name == method(e.Name) })
	isOurs := e.Caller != nil && e.Caller.Class != "" && !strings.Contains(e.Name, ".") && (e.Caller.Lang == syntax.C || e.Site.Kids[0].Kind == syntax.Member)
	takesHandle := strings.Contains(e.Name, ".") || slices.ContainsFunc(e.Args, func(a run.Arg) bool { return a.Kind != run.Int && !a.IsList() || a.IsText() })
	return !isOwn && (takesHandle || r.found && r.whole && len(w.program.Missing) == 0 && !isOurs)
}

func (c *Code) sharesStem(n name) bool { return len(n.words) > 0 && c.route.stems[n.words[0]] }
