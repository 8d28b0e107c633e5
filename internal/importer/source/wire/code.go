// Package wire works out what the calls and pin changes of a run put on a display's bus.
//
// Analyse boils the run down to parts: words, pin changes, waits, and calls
// whose bodies say nothing. Where that leaves a choice, Fit tries each reading
// against a chip's command table and keeps the one that makes most sense.
package wire

import (
	"time"

	"github.com/lcdlab/lcdlab/internal/importer/source/run"
	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// Code is one run, ready to be read.
type Code struct {
	// Work counts what Fit has walked, in steps like those of a run.
	Work int

	program *run.Program
	given   map[string]Role
	// unfollowed are the functions that are read from their arguments, though they have bodies.
	unfollowed map[string]bool
	names      lexicon
	reduced    map[*run.Event][]*part
	// followed is reduced, as it was when every body was followed.
	followed map[*run.Event][]*part
	root     *part
	// functions are in the order of their first calls.
	functions []*function
	titled    map[string]*function
	// commandStems are what comes before CMD in the names of bus addresses.
	commandStems map[string]bool
	// pins are all that were seen by name, and wired those that some code drives.
	pins, wired sense
	// namelessDC is the key of the pin that behaves like D/C, where none is named so.
	namelessDC string
	// namelessReset is the same for reset.
	namelessReset string
	// expander names the I2C call that sets the pins of a port expander, D/C among them.
	expander string
	// clock is the processor's, once it has been looked for.
	clock *int64
	// upperPort is the key of the port that takes the high byte of a 16-bit bus.
	upperPort string
	// mapped gives the side of an address on a memory bus that has no telling name.
	mapped map[string]side
	// resetPorts are those that have the reset pin: true if it is given its level along with the others'.
	resetPorts map[string]bool
	// controls is what controlWriters gives, once it has been asked.
	controls map[string]sense
	// weakReset says that the level with which the reset pin is set up counts.
	weakReset bool
	// logs are the functions that are given text for something other than the display.
	logs map[string]bool
	// learned gives the job of a pin that is set without its name, by its key.
	learned map[string]sense
	// selectTrusted says that words count only while the select is low.
	selectTrusted bool
	// misshifted holds a note for each call that clocks out other bits than it was given.
	misshifted map[*run.Event]string
	// logicalDC and logicalReset say that the pin is set through a platform that may invert it.
	logicalDC, logicalReset                  bool
	route                                    route
	arduino, mbed, framebuf, avr, esphomeSPI bool
	// operandsAsCommands is CircuitPython's data_as_commands.
	operandsAsCommands bool
}

type partKind uint8

const (
	// scope is a call whose body sends something.
	scope partKind = iota
	// opaque is a call that is read from its arguments, by its function's role.
	opaque
	// word is one transfer that a body made.
	word
	// portWrite is a store that may be a transfer; its function settles that.
	portWrite
	// portConstant is a store that is a transfer only if a strobe follows.
	portConstant
	// question is a call that reads from the chip. Only the register that it selects counts.
	question
	pinChange
	// edge is the start or end of a select or an I2C write.
	edge
	pause
	reset
	unread
	// overlooked is a long loop of calls or stores in which no transfer was seen.
	overlooked
)

// link is the kind of wire that a word was seen to take.
type link uint8

const (
	anyLink link = iota
	spiLink
	i2cLink
	parallelLink
)

type part struct {
	kind  partKind
	event *run.Event
	at    syntax.Pos

	fn      *function
	payload payload
	parts   []*part
	// size counts the parts that send, with repeats.
	size int
	// hint is the side that a scope's name gives its words; commands says that something inside is named for commands.
	hint     side
	commands bool
	// sender marks a scope that passes its arguments on to the bus.
	sender bool
	// strobed marks a sender whose own write strobes are not among its parts.
	strobed bool

	value run.Value
	bits  uint8
	link  link

	pin   sense
	key   string
	level level
	// unwired marks a pin change or a reset whose function is empty.
	unwired bool
	// initial marks the level that a pin is given as it is set up.
	initial bool

	wait  time.Duration
	doubt doubt
	// routine marks a wait that a sender makes with each transfer.
	routine bool
	// cause completes "could not be read: ...".
	cause   string
	reading *Reading
}

func (p *part) sends() bool { return p.kind == scope || p.kind == opaque || p.kind == word }

// Analyse prepares a run for reading. given are the user's corrections.
func Analyse(program *run.Program, trace *run.Trace, given map[string]Role) (*Code, error) {
	return analyse(program, trace, given, nil, map[string]side{})
}

func analyse(program *run.Program, trace *run.Trace, given map[string]Role, unfollowed map[string]bool, mapped map[string]side) (c *Code, err error) {
	defer program.Catch(&err)
	c = &Code{
		program: program, given: given, unfollowed: unfollowed, names: lexicon{}, reduced: map[*run.Event][]*part{},
		titled: map[string]*function{}, commandStems: map[string]bool{},
		learned: map[string]sense{}, mapped: mapped, logs: map[string]bool{}, misshifted: map[*run.Event]string{},
	}
	c.arduino, c.mbed = program.Mentions("digitalWrite", "rduino", ".ino", "SPI.", "Wire.", "wiringPi", "::"), program.Mentions("mbed")
	c.avr, c.esphomeSPI = program.Mentions("<avr/"), program.Mentions("spi::SPIDevice")
	c.framebuf = program.Mentions("framebuf")
	c.operandsAsCommands = program.Mentions("data_as_commands=True", "data_as_commands = True")
	c.followed = c.reduced
	c.root = &part{kind: scope, parts: c.reduceAll(trace.Events)}
	c.root.measure()
	c.weighFunctions()
	c.findRoute(trace.Events)
	c.findPins()
	c.findReset()
	return c, nil
}

func (p *part) measure() {
	const plenty = 1 << 30
	for _, inner := range p.parts {
		if inner.kind == question {
			continue
		}
		p.size = min(p.size+max(inner.size, int(syntax.Truth(inner.sends()))), plenty)
		p.commands, p.link = p.commands || inner.commands, max(p.link, inner.link)
	}
}

// Sends reports whether the run may have put anything on a bus.
func (c *Code) Sends() bool { return c.root.size > 0 }
