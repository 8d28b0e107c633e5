package wire

import (
	"maps"
	"slices"

	"github.com/lcdlab/lcdlab/internal/bus"
	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/importer/source/run"
)

// controller is a chip's table. It is nil while only the pins are looked at.
type controller struct{ *chip.Spec }

func (c controller) operandsAsCommands() bool {
	return c.Spec == nil || c.Protocol == chip.OperandsAsCommands
}

func (c controller) hasRegisters() bool { return c.Spec != nil && c.Protocol == chip.Registers }

func (c controller) opensRAM(command *chip.Command) bool {
	return command != nil && command.Effect == chip.WritesRAM
}

func (c controller) speaks(framing bus.Framing) bool {
	return slices.ContainsFunc(c.Ports, func(p bus.Port) bool { return p.Framing == framing })
}

// Fit is the reading of some code that makes most sense to one module's chip.
type Fit struct {
	Module *chip.Module
	// Sense grows with each different command that the chip knows, and falls with what it would not understand.
	Sense float64
	// Commands counts the different ones, Words all transfers, and Unread the statements that could not be read.
	Commands, Words, Unread int
	// Resets reports whether the reset pin is pulsed.
	Resets bool
	// UnknownPixels, UnknownValues and UnknownCounts name what is not known in the picture, in the commands, and of the loops.
	UnknownPixels, UnknownValues, UnknownCounts []string
	// Answers are what the reads of registers would give, in order.
	Answers map[run.Reading][]int64
	// Shows reports whether the chip would be left showing a picture.
	Shows bool
	// powers reports whether anything that a picture needs was switched on.
	powers bool
	// stutters says that one command comes many times in a row, in code whose D/C pin was not found.
	stutters bool
	// idlePlaces counts the addresses that are set again before anything is written there.
	idlePlaces int
	// faults counts what the chip would not understand.
	faults int
	// Print is the same for readings that send the same.
	Print uint64

	code *Code
	hypothesis
}

// Fit tries the readings that the code leaves open. The bus may be empty: the code then implies one.
func (c *Code) Fit(module *chip.Module, busName string) *Fit {
	best := c.improve(module, hypothesis{bus: busName})
	if c.logicalDC {
		if inverted := c.improve(module, hypothesis{bus: busName, invertDC: true}); inverted.Sense > best.Sense+1 {
			best = inverted
		}
	}
	if slices.ContainsFunc(c.functions, func(f *function) bool { return f.event.Defined }) {
		if named := c.improve(module, hypothesis{bus: busName, byName: true}); named.Sense > best.Sense+1 {
			return named
		}
	}
	return best
}

// improve changes one function's role at a time for as long as that helps.
func (c *Code) improve(module *chip.Module, h hypothesis) *Fit {
	const rounds, mostWork = 3, 300_000
	enough := c.Work + mostWork
	best := c.try(module, h)
	for range rounds {
		before := best
		for _, f := range c.functions {
			for _, role := range f.choices {
				if role == best.role(f) || !f.opaque && !h.byName || c.Work > enough {
					continue
				}
				h.roles = maps.Clone(best.roles)
				if h.roles == nil {
					h.roles = map[*function]Role{}
				}
				h.roles[f] = role
				if fit := c.try(module, h); fit.Sense > best.Sense+0.01 {
					best = fit
				}
			}
		}
		if best == before {
			break
		}
	}
	return best
}

func (c *Code) try(module *chip.Module, h hypothesis) (best *Fit) {
	chip := controller{module.Chip}
	plain := c.walk(h, chip, true, nil)
	for _, h.framing = range plain.framings() {
		w := *plain
		if w.framing = h.framing; h.framing == controlBytes {
			w = *c.walk(h, chip, true, nil)
		}
		c.Work += 100 + w.visits + len(w.beats)
		beats, _ := w.unframe()
		fit := &Fit{Module: module, code: c, hypothesis: h}
		port := fit.port(&w, beats)
		judged := port
		// A chip with registers keeps the last byte of each pair, so a byte-wide bus can carry words.
		judged.Wide = port.Wide || port.Framing == bus.Parallel && chip.hasRegisters() && inPairs(beats)
		fit.judge(resize(beats, chip, judged), port)
		fit.Sense -= 0.5 * float64(min(w.misfits, 8))
		if h.framing != unframed && !chip.speaks(busFramings[h.framing]) && h.framing != startBytes {
			fit.Sense -= 2
		}
		if best == nil || fit.Sense > best.Sense+0.01 {
			best = fit
		}
	}
	return best
}

// decoder follows a chip's commands and their operands.
type decoder struct {
	controller
	regs    chip.Regs
	command *chip.Command
	// wanted is the number of operands still to come.
	wanted int
}

func newDecoder(c controller) *decoder { return &decoder{controller: c, regs: c.PowerOn()} }

// isOperand reports whether the chip would take a word as an operand of the command in hand.
func (d *decoder) isOperand(s side) bool {
	return d.wanted > 0 && (s == data || d.operandsAsCommands())
}

// take moves on by one word, and returns its place in its command: 0 for an opcode, -1 for other data.
func (d *decoder) take(b beat) (index int) {
	switch {
	case d.isOperand(b.side):
		d.wanted--
		index = d.command.Operands() - d.wanted
	case b.side == data:
		return -1
	default:
		d.command, d.wanted = nil, 0
		if !b.unknown {
			d.command = d.Lookup(d.CommandSet(d.regs), int(b.value))
		}
		if d.command == nil {
			return 0
		}
		d.wanted = d.command.Operands()
	}
	if !b.unknown {
		d.command.Store(d.regs, index, int(b.value))
	}
	return index
}

// The weights of what a reading does to the chip.
const (
	newCommand     = 1.0
	newOperand     = 0.3
	routineCommand = -0.05
	strangeCommand = -1.5
	missingOperand = -1.5
	strayData      = -1.0
	unknownValue   = -0.2
	strayBits      = -0.6
	stutter        = -2.0
	allGatesOpen   = 6.0
	// mostRepeats of one command in a row are pixels on the wrong side.
	mostRepeats = 10
	// mostFaults bounds how often one fault counts.
	mostFaults = 3
)

func (f *Fit) judge(beats []beat, port bus.Port) {
	d := newDecoder(controller{f.Module.Chip})
	setup := &chip.Setup{Port: port, Glass: f.Module.Glass}
	seen, placed := map[*chip.Command]bool{}, map[*chip.Command]bool{}
	faults := map[[2]int64]int{}
	var opcode int64
	fault := func(weight float64) {
		key := [2]int64{opcode, int64(weight * 100)}
		if faults[key]++; faults[key] <= mostFaults {
			f.Sense += weight
			f.faults += chip.Bit(weight <= strayBits)
		}
	}
	fresh, strayed, repeats := false, false, 0
	for _, b := range beats {
		if b.kind == unread || b.side == data {
			clear(placed)
		}
		if b.kind == unread || b.unknown {
			f.Unread++
		}
		if b.kind == unread && b.from != nil && b.from.value.Name() != "" {
			f.UnknownCounts = appendNew(f.UnknownCounts, b.from.value.Name())
		}
		if f.Resets = f.Resets || b.kind == reset; b.kind != word || b.askedBy != nil {
			f.noteAnswer(d, b)
			continue
		}
		f.Words++
		f.Print = (f.Print^uint64(b.value)<<2^uint64(b.side))*1099511628211 + 1
		if d.wanted > 0 && !d.isOperand(b.side) {
			fault(missingOperand)
		}
		if d.wanted > 0 && d.operandsAsCommands() && b.side == data {
			fault(strayData)
		}
		switch index := d.take(b); {
		case b.unknown:
			fault(unknownValue)
			if index < 0 {
				f.UnknownPixels = appendNew(f.UnknownPixels, b.name())
			} else {
				f.UnknownValues = appendNew(f.UnknownValues, b.name())
			}
		case index < 0:
			if !strayed && (d.operandsAsCommands() && (d.command == nil || !d.command.Routine()) || !d.operandsAsCommands() && d.command != nil && !d.opensRAM(d.command)) {
				fault(strayData)
			}
			strayed = true
		case index > 0:
			if d.hasRegisters() && !d.WideRegisters && d.command.Routine() { // the low byte of a place is often left unmasked
				b.value &= 0xFF
			}
			if known := d.command.Mask(index) | fixedBits(d.command, index); int(b.value)&^known != 0 && d.command.Mask(index) != 0 {
				fault(strayBits)
			} else if fresh && index == 1 && d.wanted == 0 || fresh && b.side == data {
				f.Sense += newOperand
			}
		default:
			if repeats = (repeats + 1) * chip.Bit(b.value == opcode); repeats == mostRepeats && d.command != nil && d.command.Effect != chip.NoOperation && !f.code.pins.any(saysDC|saysRS) && !f.stutters {
				f.Sense, f.stutters = f.Sense+stutter, true
			}
			opcode, fresh, strayed = b.value, false, false
			switch {
			case d.command == nil, d.command.Effect == chip.FactoryTest, b.value > 0xFF, d.WideRegisters && b.value > 0x7F:
				fault(strangeCommand)
			case d.command.Routine() || d.command.Effect == chip.NoOperation:
				fault(routineCommand)
				if d.operandsAsCommands() && d.command.Routine() {
					f.idlePlaces += chip.Bit(placed[d.command])
					placed[d.command] = true
				}
			case !seen[d.command]:
				seen[d.command], fresh = true, true
				f.Commands++
				f.Sense += newCommand
			}
		}
	}
	if d.wanted > 0 {
		fault(missingOperand)
	}
	f.judgeGates(d, setup)
}

func fixedBits(c *chip.Command, index int) int {
	if index <= len(c.Fixed) {
		return c.Fixed[index-1]
	}
	return 0
}

func (f *Fit) judgeGates(d *decoder, setup *chip.Setup) {
	shutAtFirst, opened := 0, 0
	f.Shows = f.Commands > 0
	powerOn := d.PowerOn()
	for i := range d.Gates {
		shut := d.Gates[i].Shut(d.regs, setup)
		if f.Shows = f.Shows && !shut; d.Gates[i].Shut(powerOn, setup) {
			shutAtFirst++
			opened += chip.Bit(!shut)
		}
	}
	f.powers = f.Shows || opened > 0
	if shutAtFirst > 0 {
		f.Sense += allGatesOpen * float64(opened) / float64(shutAtFirst)
	} else if f.Shows {
		f.Sense += allGatesOpen * min(float64(f.Commands)/12, 1) / 2
	}
}

// Flawless reports whether the chip understands all of the reading, and nothing is unread.
func (f *Fit) Flawless() bool { return f.faults == 0 && f.Unread == 0 && f.Doubt() == "" }

// Doubt says why the reading makes little sense to the chip. It is empty for one that looks like an init.
func (f *Fit) Doubt() string {
	const fewCommands = 3
	switch {
	case f.faults > 1 && 2*f.faults >= f.Commands:
		return "much of it is not what the chip expects"
	case f.Commands < fewCommands && !f.Shows:
		return "it holds few commands that the chip knows, and does not power the display up"
	case f.stutters:
		return "one command comes so often in a row that it may be data"
	case !f.powers:
		return "nothing in it powers the display up"
	}
	return ""
}

// Misgiving is Doubt, or else a sign that bytes for some other chip lie among commands that do make an init.
func (f *Fit) Misgiving() string {
	const manyPlaces = 8
	if doubt := f.Doubt(); doubt != "" || f.idlePlaces < manyPlaces {
		return doubt
	}
	return "the address is set many times with nothing written there, so some of the bytes may be for another chip"
}

// Understood reports whether the chip knows all of a fair number of commands, though they may leave it dark.
func (f *Fit) Understood() bool { return f.faults == 0 && f.Commands >= 5 && !f.stutters }
