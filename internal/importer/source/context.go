package source

import (
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
	"github.com/lcdlab/lcdlab/internal/limits"
)

// asCalled runs an init again from within the code that calls it, which may set what the init needs.
// It is nil unless that makes something known.
func (s *search) asCalled(a *attempt) *attempt {
	const mostTried = 3
	open := a.openNames()
	if a.start.Func == nil || a.symbol.within != nil || len(a.symbol.names) > 1 || len(open) == 0 {
		return nil
	}
	callers := a.program.CallersOf(a.start.Func)
	for _, caller := range callers[:min(len(callers), mostTried)] {
		sym := a.symbol
		sym.within = caller
		next, _ := s.try(sym, limits.LoopSteps)
		if next == nil || next.fit.Module != a.fit.Module || next.fit.Unread > a.fit.Unread || next.fit.Commands < a.fit.Commands {
			continue
		}
		left := next.openNames()
		if known := slices.DeleteFunc(slices.Clone(open), func(name string) bool { return slices.Contains(left, name) }); len(left) < len(open) {
			next.notes = slices.DeleteFunc(slices.Clone(a.notes), func(note string) bool {
				return slices.ContainsFunc(known, func(name string) bool { return strings.Contains(note, dependsOn(name)) })
			})
			next.notes = append(next.notes, "These have the values that "+titleOf(caller)+" gives them: "+strings.Join(known, ", ")+".")
			return next
		}
	}
	return nil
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

func dependsOn(name string) string { return "depends on " + name + "," }

func titleOf(f *syntax.Func) string {
	if f.Name == "" {
		return "the top level"
	}
	return f.Name
}
