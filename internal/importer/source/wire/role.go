package wire

import (
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/run"
	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// Role is what a function does with its arguments.
type Role string

// The roles, other than the table layouts.
const (
	Command           Role = "command"
	Data              Role = "data"
	CommandThenData   Role = "command, then data"
	FlagFirst         Role = "flag first, 0 is command"
	FlagFirstInverted Role = "flag first, 1 is command"
	FlagLast          Role = "flag last, 0 is command"
	FlagLastInverted  Role = "flag last, 1 is command"
	Bytes             Role = "bytes on the bus"
	DelayMs           Role = "delay in ms"
	DelayUs           Role = "delay in us"
	DelayS            Role = "delay in s"
	ResetPulse        Role = "reset"
	Ignore            Role = "ignore"
	Body              Role = "as its body says"
	// unknownRole leaves each call unread.
	unknownRole Role = "not known"
)

// Roles are all that a user can choose.
func Roles() []Role {
	roles := []Role{
		Command, Data, CommandThenData, FlagFirst, FlagFirstInverted, FlagLast, FlagLastInverted, Bytes,
		DelayMs, DelayUs, DelayS, ResetPulse, Ignore, Body, unknownRole,
	}
	for _, l := range layouts {
		roles = append(roles, l.role)
	}
	return roles
}

// Reading is the role that a function was given, and on what grounds.
type Reading struct {
	Function string
	Role     Role
	Why      string
}

// function gathers the calls of one name.
type function struct {
	title string
	name  name
	// calls are the first few that differ.
	calls []payload
	event *run.Event
	// opaque: some call has no body to follow. nameless: nor does its name say that it sends. sink: but its caller does.
	opaque, nameless, sink bool
	// steered: a caller sets D/C and hands it just a list.
	steered bool
	// counted: its second argument is the number of those after it.
	counted bool
	// numbered: its last argument says which display or how many bits, and is not sent.
	numbered bool
	// choices are the roles that it may have, the likeliest first.
	choices []Role
}

func (c *Code) function(e *run.Event, p payload) *function {
	f := c.titled[e.Name]
	if f == nil {
		f = &function{title: e.Name, name: c.names.of(method(e.Name)), event: e}
		if f.name.side() == either && !f.name.any(saysCommand) {
			f.name = c.names.of(e.Name)
		}
		c.titled[e.Name], c.functions = f, append(c.functions, f)
	}
	if len(f.calls) < 256 {
		f.calls = append(f.calls, p)
	}
	return f
}

// writesI2CRegister reports whether a call is Python's or TinyGo's that sends an I2C address, a control byte and the rest.
func (c *Code) writesI2CRegister(name string, p payload) bool {
	return strings.HasSuffix(name, ".write_byte_data") || c.program.Top.Lang == syntax.Go && strings.HasSuffix(name, ".WriteRegister") && p.listed && len(p.scalars) > 1
}

func (c *Code) opaque(e *run.Event) *part {
	p := &part{kind: opaque, event: e, at: e.Site.Pos, payload: c.payloadOf(e), link: linkOf(c.names.of(e.Name))}
	if c.writesI2CRegister(e.Name, p.payload) {
		p.link = i2cLink
	} else if e.Name == "ioctl" && len(e.Args) == 3 && slices.Contains(e.Args[1].Names(), "SPI_IOC_MESSAGE") {
		p.link = spiLink
	}
	p.fn = c.function(e, p.payload)
	p.fn.opaque, p.size = true, 1+len(p.payload.list)
	p.commands = p.fn.name.any(saysCommand | saysRegister)
	return p
}

func (c *Code) weighFunctions() {
	named := slices.ContainsFunc(c.functions, func(f *function) bool {
		return !f.nameless && c.given[f.title] == "" && f.name.side() != data || c.given[f.title] == CommandThenData
	})
	numbers := slices.ContainsFunc(c.functions, func(f *function) bool {
		return f.name.any(saysCommand) && f.name.any(saysData) && len(f.calls) > 3 && f.endsInZero(3)
	})
	for _, f := range c.functions {
		f.numbered = numbers && (f.endsInZero(3) && f.name.side() == either || f.endsInZero(2) && f.name.side() != either) || f.endsInWidth()
		f.counted = f.every(func(p payload) bool { return len(p.scalars) > 1 && p.scalars[1].N == int64(len(p.values())-2) }) &&
			f.some(func(p payload) bool { return len(p.values()) > 2 })
		switch given := c.given[f.title]; {
		case given != "" && given != Body:
			f.choices = []Role{given}
		case f.nameless && c.hasNamedFlags(f):
			f.choices = c.choicesFor(f)
		case f.nameless && (named || f.every(isDecimal)) && !f.some(func(p payload) bool { return len(p.list) >= 8 && len(p.scalars) == 0 }):
			f.choices = []Role{unknownRole}
		case f.nameless:
			f.choices = append(c.choicesFor(f), unknownRole)
		default:
			f.choices = c.choicesFor(f)
		}
	}
}

// endsInZero reports whether every call has so many arguments, the last being 0.
func (f *function) endsInZero(count int) bool {
	return f.every(func(p payload) bool {
		return !p.listed && len(p.scalars) == count && p.scalars[count-1].Kind == run.Int && p.scalars[count-1].N == 0
	})
}

// endsInWidth reports whether every call is like writeCommand(c, 8).
func (f *function) endsInWidth() bool {
	return f.name.side() != either && !f.name.any(saysRegister) && (len(f.calls) > 3 || strings.Contains(f.title, "bus.")) && f.every(func(p payload) bool {
		return !p.listed && len(p.scalars) == 2 && !p.scalars[1].Passed() && (p.scalars[1].N == 8 || p.scalars[1].N == 16)
	})
}

func (f *function) some(test func(payload) bool) bool { return slices.ContainsFunc(f.calls, test) }

func (f *function) every(test func(payload) bool) bool {
	return !f.some(func(p payload) bool { return !test(p) })
}

// isDecimal reports whether a call's arguments are written as people write times and places, not bytes.
func isDecimal(p payload) bool {
	return !p.listed && !slices.ContainsFunc(p.scalars, func(a run.Arg) bool {
		return a.Kind == run.Int && (a.Node == nil || a.Node.Kind != syntax.Int || len(a.Node.Text) > 1 && a.Node.Text[0] == '0' || a.N > 127 && a.N%10 != 0)
	})
}

// plainlyFlagged is more calls than end in the same one or two values by chance.
const plainlyFlagged = 6

func (c *Code) choicesFor(f *function) []Role {
	several := f.some(func(p payload) bool { return len(p.scalars)+len(p.list) > 1 })
	side := f.name.side()
	isBus := linkOf(c.names.of(f.title)) != anyLink && side != command && !f.name.any(saysCommand|saysRegister)
	flags, sure := c.flagRoles(f)
	if f.numbered {
		flags, sure = nil, false
	}
	switch {
	case f.event.Site.Kind == syntax.Declare:
		return tableRoles()
	case slices.ContainsFunc(f.event.Args, func(a run.Arg) bool { return a.Transfer }):
		return []Role{Bytes}
	case !f.event.Defined && (c.writesI2CRegister(f.title, f.calls[0]) || f.steered && linkOf(c.names.of(f.title)) == spiLink && side == command):
		return []Role{Bytes, CommandThenData}
	case len(f.calls) >= plainlyFlagged && slices.Equal(flags, []Role{FlagLast, FlagLastInverted}) && side == either && !f.name.any(saysRegister) && !isBus:
		return flags
	case sure, len(flags) > 0 && len(f.calls) > 3 && c.declaresFlag(f):
		return flags
	case f.title == syntax.ListingCommand, strings.HasPrefix(f.title, espSenders), (f.title == "write_reg" || strings.HasSuffix(f.title, "fbtftops.write_register")) && len(f.event.Args) > len(f.calls[0].scalars) && !f.calls[0].listed:
		return []Role{CommandThenData} // as their platforms define them
	case c.isSteered(f) && (!several || f.some(payload.passed) && isBus || f.steered || f.some(payload.isOneByte)):
		return []Role{Bytes}
	case f.mayWalkTables(isBus):
		if side == either && (!f.name.any(saysTable) || f.name.has("array")) {
			return slices.Concat([]Role{Bytes}, tableRoles(), []Role{CommandThenData})
		}
		return append(tableRoles(), CommandThenData)
	case side == data && !isBus && f.name.has("arg") && !several: // an operand travels on the side that the chip wants
		return []Role{Data, Command}
	case side == data && !isBus && f.name.has("param", "params") && !c.namesCommands(): // as in tx_param(command, operands)
		return []Role{Data, CommandThenData}
	case side == data && !isBus:
		return append([]Role{Data}, flags...)
	case side == command && (!several || f.endsInWidth()):
		return []Role{Command}
	case side == command, f.name.any(saysCommand | saysRegister):
		return append([]Role{CommandThenData, Command}, flags...)
	case f.sink || isBus && (!several || f.some(payload.passed) || f.every(func(p payload) bool { return p.listed })):
		return []Role{Bytes}
	case !isBus && !f.name.has("tx") && f.leadVaries():
		return append(flags, CommandThenData, Command)
	case several && len(flags) > 0 && len(f.calls) >= plainlyFlagged && !f.name.any(saysSPI|saysI2C): // the flag is no command, whatever that would mend
		if f.isLedBy(0) && f.isLedBy(1) {
			return flags
		}
		return append(flags, Bytes)
	case several:
		return slices.Concat(flags, []Role{Bytes, CommandThenData, Command})
	}
	return []Role{Bytes, Command, Data}
}

// isSteered reports whether the code sets D/C itself, for a function from elsewhere whose name gives no side.
func (c *Code) isSteered(f *function) bool {
	return c.pins.any(saysDC|saysRS) && !f.event.Defined && !f.name.any(saysCommand|saysRegister|saysData)
}

func (f *function) mayWalkTables(isBus bool) bool {
	side := f.name.side()
	return !f.sink && f.every(func(p payload) bool { return p.listed }) && f.some(func(p payload) bool {
		alone := len(p.scalars) == 0
		suits := side == either && !isBus || f.name.any(saysTable|saysRegister) || side == command && alone
		varies := slices.ContainsFunc(p.list, func(v run.Value) bool { return v.N != p.list[0].N || v.Kind != run.Int })
		return len(p.list) >= 4 && varies && suits && (alone || NamesInit(p.listName) || f.name.any(saysTable))
	})
}

func (f *function) isLedBy(n int64) bool {
	return f.some(func(p payload) bool { return len(p.scalars) > 0 && p.scalars[0].N == n })
}

// leadVaries reports whether the number before a list is no fixed address.
func (f *function) leadVaries() bool {
	first := f.calls[0].scalars
	return f.some(func(p payload) bool {
		return p.listed && len(p.scalars) > 0 && (len(f.calls) == 1 || len(first) == 0 || p.scalars[0].N != first[0].N)
	})
}

// flagRoles are the readings in which one argument says command or data. It is sure when that argument's names say so.
func (c *Code) flagRoles(f *function) (roles []Role, sure bool) {
	for _, first := range []bool{true, false} {
		pair := []Role{FlagLast, FlagLastInverted}
		if first {
			pair = []Role{FlagFirst, FlagFirstInverted}
		}
		named := f.every(func(p payload) bool { flag, _, ok := splitFlag(p, first); return ok && c.flagSide(flag) != either })
		if named && (f.name.side() == either || len(f.calls) > 2) {
			return pair[:1], true
		}
		seen := map[int64]bool{}
		if f.every(func(p payload) bool {
			flag, _, ok := splitFlag(p, first)
			seen[flag.N] = true
			return ok && flag.Kind == run.Int && isFlagValue(flag.N) && len(seen) <= 2
		}) {
			roles = append(roles, pair...)
		}
	}
	return roles, false
}

// hasNamedFlags reports whether several calls all name their side, which marks a sender whatever it is called.
func (c *Code) hasNamedFlags(f *function) bool {
	roles, sure := c.flagRoles(f)
	return sure && len(f.calls) > 2 && f.some(func(p payload) bool {
		flag, _, _ := splitFlag(p, roles[0] == FlagFirst)
		return c.flagSide(flag) == command
	})
}

// declaresFlag reports whether a function has a parameter such as is_command.
func (c *Code) declaresFlag(f *function) bool {
	return f.event.Func != nil && slices.ContainsFunc(f.event.Func.Params, func(param syntax.Param) bool {
		n := c.names.of(param.Name)
		return n.has("is") && n.any(saysCommand|saysData)
	})
}

func splitFlag(p payload, first bool) (flag run.Arg, rest payload, ok bool) {
	switch last := len(p.scalars) - 1; {
	case !first && len(p.after) > 0:
		flag = p.after[len(p.after)-1]
	case last < 0 || last == 0 && !p.listed || !first && p.listed:
		return flag, p, false
	case first:
		flag, p.scalars = p.scalars[0], p.scalars[1:]
	default:
		flag, p.scalars = p.scalars[last], p.scalars[:last]
	}
	return flag, p, true
}

// why gives the grounds for the role of a function that was read from its arguments.
func (c *Code) why(f *function, role Role) string {
	switch {
	case c.given[f.title] == role:
		return "your choice"
	case role == unknownRole:
		return "it is not defined in these files, and its name does not say"
	case strings.HasPrefix(string(role), "table"):
		return "this layout fits the table and makes most sense to the chip"
	case len(f.choices) > 1 && f.name.side() == either:
		return "this makes most sense to the chip"
	case len(f.choices) > 1:
		return "its name, and what makes sense to the chip"
	case role == FlagFirst || role == FlagLast:
		return "the names of its flags"
	case f.sink:
		return "its caller hands it the bytes"
	}
	return "its name"
}
