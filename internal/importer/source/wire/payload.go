package wire

import (
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/run"
	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// payload is the arguments of a call that could go on the bus: no device, length or timeout.
type payload struct {
	// scalars come before the list, and after come after it and its length.
	scalars, after []run.Arg
	list           []run.Value
	listed         bool
	listName       string
}

func (p payload) empty() bool { return len(p.scalars) == 0 && !p.listed }

// values is everything in order.
func (p payload) values() []run.Value {
	if len(p.scalars) == 0 {
		return p.list
	}
	var values []run.Value
	for _, a := range p.scalars {
		values = append(values, a.Value)
	}
	return append(values, p.list...)
}

func (p payload) passed() bool {
	return slices.ContainsFunc(p.scalars, func(a run.Arg) bool { return a.Passed() })
}

// hasCall reports whether an argument is the result of a call, which a macro makes within its body.
func (p payload) hasCall() bool {
	return slices.ContainsFunc(p.scalars, func(a run.Arg) bool {
		return syntax.Contains(a.Node, func(n *syntax.Node) bool { return n.Kind == syntax.Call })
	})
}

func (c *Code) payloadOf(e *run.Event) (p payload) {
	for i := 0; i < len(e.Args); i++ {
		a := e.Args[i]
		switch {
		case a.Node != nil && a.Node.Kind == syntax.Keyed && !a.IsList() && !e.Defined, a.Kind == run.Float, len(p.scalars) == 0 && countsRest(e, i):
		case a.IsText() && (c.program.Top.Lang == syntax.C || c.names.of(e.Name).any(saysAside)):
			return payload{}
		case p.listed:
			if !a.IsList() && !a.IsNothing() {
				p.after = append(p.after, a)
			}
		case a.IsList():
			p.list, p.listed, p.listName = a.Items, true, a.Name()
		case c.isUnknownBuffer(e, i):
			p.list, p.listed, p.listName = []run.Value{a.Value}, true, a.Name()
		case a.IsNothing():
			p.listed = len(p.scalars) > 0
		case !c.isContext(e, i):
			p.scalars = append(p.scalars, a)
		}
	}
	if p.listed && !slices.ContainsFunc(e.Args, func(a run.Arg) bool { return a.Transfer }) {
		c.applyLength(&p, c.names.of(e.Name).any(saysCommand) && !e.Defined)
	}
	if n := c.names.of(e.Name); len(p.list) > 0 && p.list[0].Kind == run.Ref && e.Func != nil && n.any(saysCommand|saysRegister) &&
		!n.any(saysTable) && !n.has("cmds", "commands", "regs", "registers") {
		p.list = flatten(p.list[:1], 0) // a pointer to one row of a table
	}
	return p
}

// isUnknownBuffer reports whether an argument is bytes that are not in the files, so that the next is their length.
func (c *Code) isUnknownBuffer(e *run.Event, i int) bool {
	a := e.Args[i]
	if a.Kind == run.Int || a.Kind == run.Unknown && a.Bits != 0 || i+1 == len(e.Args) || e.Args[i+1].IsList() {
		return false
	}
	if n := a.Node; n != nil && (n.Kind == syntax.Cast && n.Type.Pointer && n.Type.Bits == 8 || n.Kind == syntax.Name && pointsAtBytes(e.Caller, n.Text)) {
		return true
	}
	if i+2 == len(e.Args) && e.Args[i+1].Kind == run.Int && !e.Defined && c.names.of(method(e.Name)).has("bytes", "writebytes", "array", "blocking") && a.Bits == 0 &&
		!c.names.of(a.Name()).any(saysSPI|saysI2C) {
		return true
	}
	name := strings.ToLower(method(a.Name()))
	return strings.Contains(name, "buf") || c.names.of(name).has("fb", "vram", "gram", "bitmap", "image", "pixels")
}

// pointsAtBytes reports whether a function has a parameter of this name that is a pointer to bytes.
func pointsAtBytes(f *syntax.Func, name string) bool {
	return f != nil && slices.ContainsFunc(f.Params, func(p syntax.Param) bool {
		return p.Name == name && p.Type != nil && p.Type.Pointer && p.Type.Bits == 8
	})
}

// applyLength cuts the list to the length that was passed with it. For commands, one that is written as n * 8 counts bits.
func (c *Code) applyLength(p *payload, commands bool) {
	if last := len(p.scalars) - 1; last >= 0 && (len(p.after) == 0 && c.names.ofAll(p.scalars[last].Names()).any(saysLength) ||
		len(p.after) > 1 && p.after[0].Kind == run.Int && p.after[0].N == 0 && !p.after[0].Passed()) { // a literal 0 is no length
		p.scalars, p.after = p.scalars[:last], slices.Concat(p.scalars[last:], p.after)
	}
	for i, a := range p.after {
		isFlag := a.Node != nil && c.flagSide(a) != either || isTruthValue(a)
		if a.Kind != run.Int || isFlag || c.program.Top.Lang != syntax.C && !c.names.ofAll(a.Names()).any(saysLength) {
			continue
		}
		if commands && a.Node != nil && a.Node.Text == "*" && slices.ContainsFunc(a.Node.Kids, func(n *syntax.Node) bool { return n.Kind == syntax.Int && n.N == 8 }) {
			a.N /= 8
		}
		p.list, p.after = p.list[:min(max(a.N, 0), int64(len(p.list)))], p.after[i+1:]
		return
	}
}

func isTruthValue(a run.Arg) bool {
	return a.Node != nil && (strings.EqualFold(a.Node.Text, "true") || strings.EqualFold(a.Node.Text, "false"))
}

// isContext reports whether an argument is the device or the bus, and not something to send.
func (c *Code) isContext(e *run.Event, i int) bool {
	a, link := e.Args[i], linkOf(c.names.of(e.Name))
	if link != anyLink && !e.Defined && len(e.Args) > 1 && (i == 0 && (a.Kind == run.Ref || a.Kind == run.Unknown && c.names.of(a.Name()).sense == saysDisplay) || i > 1 && c.isBusOption(a, link)) {
		return true
	}
	if a.Kind == run.Int {
		return i == 0 && e.Name == "write" && !e.Defined && slices.ContainsFunc(a.Names(), func(s string) bool { return c.names.of(s).has("fd") })
	}
	n := c.names.of(a.Name())
	if a.Kind == run.Ref && len(a.Items) > 0 || a.Node != nil && a.Node.Kind == syntax.Unary && a.Node.Text == "&" {
		return true
	}
	if e.Func != nil && i < len(e.Func.Params) && e.Func.Params[i].Type != nil && e.Func.Params[i].Type.Bits != 0 && !e.Func.Params[i].Type.Pointer {
		return false
	}
	if i == 0 && len(e.Args) > 1 && strings.HasPrefix(a.Name(), "GPIO") && len(a.Name()) == len("GPIOA") {
		return true
	}
	isHandle := n.has("dev", "device", "par", "handle", "ctx", "self", "dbi", "u8x8", "u8g") && strings.ToUpper(a.Name()) != a.Name()
	if isHandle || i > 0 && n.has("user", "userdata", "priv", "context", "opaque") || n.any(saysSPI|saysI2C|saysBus) && n.side() == either {
		return len(n.words) <= 3 || i == 0
	}
	isConstant := strings.ToUpper(a.Name()) == a.Name() || a.Node != nil && a.Node.Kind == syntax.Binary
	return i == 0 && (len(e.Args) > 1 || n.any(saysDisplay)) && !isConstant && n.side() == either
}

// isBusOption reports whether an argument says how to send, such as a timeout or whether to ask for an acknowledge.
func (c *Code) isBusOption(a run.Arg, l link) bool {
	return slices.ContainsFunc(a.Names(), func(s string) bool {
		return !a.Passed() && (c.names.of(s).has("ack", "timeout", "pcs", "npcs") || l == i2cLink && (s == "true" || s == "false"))
	})
}

// flagSide reads a flag such as IS_CMD by its name.
func (c *Code) flagSide(a run.Arg) side {
	names := a.Names()
	if a.Kind != run.Int && a.Name() != "" {
		names = []string{a.Name()}
	}
	if len(names) == 0 || a.Passed() && a.Kind == run.Int || a.Kind == run.Int && !isFlagValue(a.N) {
		return either
	}
	n := c.names.of(names[len(names)-1])
	if len(names) > 1 && a.Node.Kind != syntax.Member {
		n = c.names.of(names[0])
	}
	if _, isNumbered := NamedRegister(a.Name()); n.any(saysLength) || n.has("bytes") || isNumbered {
		return either
	}
	if a.Kind != run.Int && len(n.words) == 1 && n.sense == 0 {
		return c.addressSide(a.Name())
	}
	// CMD is a flag; CMD_DISPLAY_ON is a command.
	for _, w := range n.words {
		if s := vocabulary[w]; !s.any(saysCommand|saysData|saysRegister|saysFlag|saysDisplay|saysSend|saysDC|saysRS|saysSPI|saysI2C) && classOf(w[0]) != digit && len(w) > 2 && w != "port" {
			return either
		}
	}
	return n.side()
}

func isFlagValue(n int64) bool {
	return slices.Contains([]int64{0, 1, 0x40, 0x80, 0xC0, 0x70, 0x72, 0x74, 0x76}, n)
}

// flagged is the side that a flag stands for, where 0 usually means a command.
func (c *Code) flagged(flag run.Arg, inverted bool) side {
	if s := c.flagSide(flag); s != either || flag.Kind != run.Int {
		return s
	}
	if isData := flag.N != 0 && flag.N != 0x70 && flag.N != 0x74 && flag.N != 0x80; isData != inverted {
		return data
	}
	return command
}

// countsRest reports whether an argument is the number of those after it, as a macro works it out with sizeof.
func countsRest(e *run.Event, i int) bool {
	a := e.Args[i]
	return !e.Defined && a.Kind == run.Int && a.N > 0 && a.N == int64(len(e.Args)-i-1) && !e.Args[i+1].IsList() &&
		syntax.Contains(a.Node, func(n *syntax.Node) bool { return n.Kind == syntax.SizeOf })
}

// isOneByte reports whether a call is given a buffer of one, as no walker of tables is.
func (p payload) isOneByte() bool { return len(p.scalars) == 0 && len(p.list) == 1 }
