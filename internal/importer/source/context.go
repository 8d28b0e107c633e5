package source

import (
	"cmp"
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
	"github.com/lcdlab/lcdlab/internal/limits"
)

// asCalled runs an init again from within the code that calls it, which may set what the init sends.
// It is nil unless that makes something known, or changes the bytes.
func (s *search) asCalled(a *attempt) *attempt {
	const mostTried = 3
	if a.start.Func == nil || a.symbol.within != nil || len(a.symbol.names) > 1 || len(a.symbol.arms) > 0 || s.ours {
		return nil
	}
	open, callers := a.openNames(), a.program.CallersOf(a.start.Func)
	for _, caller := range callers[:min(len(callers), mostTried)] {
		if len(open) == 0 && !isProgram(caller) {
			continue
		}
		sym := a.symbol
		sym.within = caller
		next, _ := s.try(sym, limits.LoopSteps)
		if next == nil || next.fit.Module != a.fit.Module || next.fit.Unread > a.fit.Unread || next.fit.Commands < a.fit.Commands || a.fit.Resets && !next.fit.Resets {
			continue
		}
		left := next.openNames()
		known := slices.DeleteFunc(slices.Clone(open), func(name string) bool { return slices.Contains(left, name) })
		next.notes = slices.DeleteFunc(slices.Clone(a.notes), func(note string) bool {
			return slices.ContainsFunc(known, func(name string) bool { return strings.Contains(note, dependsOn(name)) })
		})
		switch {
		case len(left) < len(open):
			next.notes = append(next.notes, "These have the values that "+titleOf(caller)+" gives them: "+strings.Join(known, ", ")+".")
		case next.fit.Print != a.fit.Print && len(left) == len(open) && isProgram(caller) && !a.program.IsDemo(caller):
			next.notes = append(next.notes, "The init is read with what "+titleOf(caller)+" sets before it calls it.")
		default:
			continue
		}
		return next
	}
	return nil
}

func isProgram(f *syntax.Func) bool { return f.Name == "" || standingOf(f, false) == wholeProgram }

// ownInit looks, among what a whole program calls, for the function that does all of its set-up.
func (s *search) ownInit(program *attempt) *attempt {
	const mostTried = 8
	f, tried := program.start.Func, 0
	if f == nil || program.start.standing != wholeProgram || f.Lang == syntax.Python || !program.sensible() {
		return program
	}
	for _, start := range program.program.starts {
		if start.standing != helper || start.Func == nil || len(start.Func.Params) > 0 || !program.used[start.Entry] || tried == mostTried || !program.start.calls(start) {
			continue
		}
		tried++
		a := s.explore(symbol{names: []string{start.name}, define: program.symbol.define})
		if a != nil && a.fit.Module == program.fit.Module && a.fit.Commands >= program.fit.Commands && a.fit.Resets == program.fit.Resets {
			a.notes = program.notes
			return a
		}
	}
	return program
}

// openNames are the unknown values that the bytes or the branches hang on.
func (a *attempt) openNames() []string {
	names := a.unknowns()
	for _, fork := range a.forks {
		names = append(names, strings.TrimSuffix(fork.On, "()"))
	}
	slices.Sort(names)
	return slices.DeleteFunc(slices.Compact(names), func(name string) bool { return name == "" })
}

func dependsOn(name string) string { return "depends on " + cmp.Or(name, "a value") + "," }

func titleOf(f *syntax.Func) string {
	if f.Name == "" {
		return "the top level"
	}
	return f.Name
}
