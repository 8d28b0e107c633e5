package source

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/wire"
	"github.com/lcdlab/lcdlab/internal/limits"
)

// filledIn runs an init again with values for the unknown names that have a natural one, and says which.
func (s *search) filledIn(a *attempt) *attempt {
	const mostRounds = 6
	for range mostRounds {
		var next *attempt
		for _, fill := range []func(*attempt) *attempt{s.asCalled, s.afterReset, s.afterConstructor, s.beforeMainLoop, s.withUsualValues, s.atStartUp, s.readingBack} {
			if next = fill(a); next != nil {
				break
			}
		}
		if next == nil {
			break
		}
		a = next
	}
	return a
}

func (a *attempt) unknowns() []string {
	return slices.Concat(a.fit.UnknownValues, a.fit.UnknownPixels, a.fit.UnknownCounts)
}

// retry is nil unless the symbol makes some of the names known. The note is completed with those.
func (s *search) retry(a *attempt, sym symbol, names []string, note func(known []string) string) *attempt {
	if len(names) == 0 {
		return nil
	}
	next, _ := s.try(sym, limits.LoopSteps)
	if next == nil || next.fit.Module != a.fit.Module && a.fit.Commands > 0 {
		return nil
	}
	open, left := a.openNames(), next.openNames()
	known := slices.DeleteFunc(names, func(name string) bool {
		return slices.Contains(left, name) || !slices.Contains(open, name) && next.fit.Unread >= a.fit.Unread
	})
	if len(known) == 0 {
		return nil
	}
	next.notes = append(slices.Clone(a.notes), note(known))
	return next
}

// withUsualValues takes a width or a height that the files leave open to be the module's, and a colour, a register, ON or OFF to be what it is called.
func (s *search) withUsualValues(a *attempt) *attempt {
	sym, glass := a.symbol, a.fit.Module.Glass
	sym.given = map[string]int64{}
	maps.Copy(sym.given, a.symbol.given)
	var names []string
	wanted := a.unknowns()
	if a.fit.Unread > 0 { // a size may be behind something that has another name
		wanted = append(wanted, a.open...)
	}
	for _, name := range a.openNames() {
		if level := slices.Index([]string{"OFF", "ON"}, name); level >= 0 {
			sym.given[name], names = int64(level), append(names, name)
		}
	}
	for _, name := range wanted {
		n, ok := wire.NamedSize(name, glass.W, glass.H)
		if !ok && a.fit.Module.Chip.Colour && slices.Contains(a.fit.UnknownPixels, name) {
			n, ok = wire.NamedColour(name)
		}
		if !ok {
			n, ok = wire.NamedRegister(name)
		}
		if ok && !slices.Contains(names, name) {
			sym.given[name], names = int64(n), append(names, name)
		}
	}
	return s.retry(a, sym, names, func(known []string) string {
		const mostTold = 8
		for i, name := range known {
			known[i] = fmt.Sprintf("%s as %d", name, sym.given[name])
		}
		if len(known) > mostTold+1 {
			known = append(known[:mostTold], fmt.Sprintf("and %d more", len(known)-mostTold))
		}
		return "These are not defined, and are taken from the module's size or from their names: " + strings.Join(known, ", ") + "."
	})
}

// atStartUp takes the variables that nothing has set to be zero.
func (s *search) atStartUp(a *attempt) *attempt {
	isSet := func(name string) bool { return name == "" || a.program.SetOutside(name, a.used) }
	values := slices.DeleteFunc(slices.Clone(a.fit.UnknownValues), isSet)
	for _, name := range a.fit.UnknownCounts {
		if a.program.IsOwnState(name, a.used) && !slices.Contains(values, name) {
			values = append(values, name)
		}
	}
	arrays := slices.DeleteFunc(slices.Clone(a.fit.UnknownPixels), isSet)
	sym := a.symbol
	sym.zero, sym.zeroArrays = slices.Concat(sym.zero, values), slices.Concat(sym.zeroArrays, arrays)
	return s.retry(a, sym, slices.Concat(values, arrays), func(known []string) string {
		return "Nothing sets these before the init, so they are taken as zero, as at start-up: " + strings.Join(known, ", ") + "."
	})
}

// readingBack lets the reads of registers give what the chip holds, for code that changes some bits and writes the rest back.
func (s *search) readingBack(a *attempt) *attempt {
	sym := a.symbol
	sym.answers = a.fit.Answers
	if a.fit.Unread == 0 || len(sym.answers) == 0 {
		return nil
	}
	next, _ := s.try(sym, limits.LoopSteps)
	if next == nil || next.fit.Module != a.fit.Module || next.fit.Unread >= a.fit.Unread {
		return nil
	}
	next.notes = appendOnce(a.notes, "A register that is read is taken to give what was last written to it, or else its value after a reset.")
	return next
}

func appendOnce(notes []string, note string) []string {
	if slices.Contains(notes, note) {
		return notes
	}
	return append(slices.Clone(notes), note)
}

func (a *attempt) defaultsTaken() string {
	if len(a.defaults) == 0 {
		return ""
	}
	lines := make([]string, len(a.defaults))
	for i, line := range a.defaults {
		lines[i] = strconv.Itoa(line)
	}
	return "A setting that is read from elsewhere is taken to have the default that the code gives it: line " + strings.Join(lines, ", ") + "."
}

// missedReset warns of code that looks like a reset pulse, in a reading that has none.
func (s *search) missedReset(a *attempt) string {
	if a.fit.Resets {
		return ""
	}
	for _, outer := range s.attempts {
		if outer.fit.Resets && a.start.Func != nil && outer.used[a.start.Entry] {
			return fmt.Sprintf("This reading may be partial: it has no reset, and %s, which runs it, has one.", outer.symbol)
		}
	}
	for _, f := range a.program.Funcs {
		if line := wire.MissedReset(f); line != 0 {
			return fmt.Sprintf("This reading may be partial: %s seems to pulse the reset pin at line %d, but no reset was read.", f.Name, line)
		}
	}
	return ""
}

// beforeMainLoop ends a program where its endless loop begins, if only that loop holds something unread.
func (s *search) beforeMainLoop(a *attempt) *attempt {
	if a.fit.Unread == 0 || !a.looped || a.symbol.noMainLoop {
		return nil
	}
	sym := a.symbol
	sym.noMainLoop = true
	next, _ := s.try(sym, limits.LoopSteps)
	if next == nil || next.fit.Unread > 0 || next.fit.Module != a.fit.Module || next.fit.Shows != a.fit.Shows || next.fit.Commands < a.fit.Commands {
		return nil
	}
	next.notes = append(slices.Clone(a.notes), "The main loop is left out, since not all that it sends is known.")
	return next
}
