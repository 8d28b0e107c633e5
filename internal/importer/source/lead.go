package source

import (
	"slices"
	"sort"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
	"github.com/lcdlab/lcdlab/internal/limits"
)

// A driver often pulses the reset pin outside the function that is named as its init.

// withReset prefers, to an init that has no reset, the function around it that has one.
func (s *search) withReset(inner *attempt) *attempt {
	if inner.fit.Resets {
		return inner
	}
	suits := func(outer *attempt) bool {
		return outer != nil && outer.fit.Resets && outer.program == inner.program && outer.used[inner.start.Entry] && outer.start.Func != nil &&
			outer.start.Func.Name != "" && outer.fit.Module == inner.fit.Module && outer.sensible() && outer.fit.Commands >= inner.fit.Commands
	}
	for _, outer := range s.attempts {
		if suits(outer) && outer.start.standing == namedInit {
			return outer
		}
	}
	if inner.start.standing != namedInit {
		return inner
	}
	for _, caller := range inner.program.starts {
		if caller.standing != uncalled && caller.standing != helper || !caller.calls(inner.start) || namesUse(caller.short) {
			continue
		}
		if outer := s.explore(symbol{names: []string{caller.name}, define: inner.symbol.define}); suits(outer) && outer.fit.Unread <= inner.fit.Unread {
			return outer
		}
	}
	return inner
}

// namesUse reports whether a function is named for something that is done with a display that works.
func namesUse(function string) bool {
	function = strings.ToLower(function)
	return slices.ContainsFunc([]string{"reinit", "re_init", "test", "demo", "example", "resume", "restart", "task", "thread", "redraw"}, func(word string) bool {
		return strings.Contains(function, word)
	})
}

// afterReset runs an init that has no reset together with the fewest steps of its caller that hold one. It is nil if none do.
func (s *search) afterReset(a *attempt) *attempt {
	const mostSteps, mostTried = 12, 2
	if a.fit.Resets || a.start.Func == nil || len(a.symbol.names) > 1 || s.ours {
		return nil
	}
	callers := a.program.CallersOf(a.start.Func)
	if a.symbol.within != nil {
		callers = append(callers[:0], a.symbol.within)
	}
	for _, caller := range callers[:min(len(callers), mostTried)] {
		var found *attempt
		resets := func(steps int) bool {
			sym := a.symbol
			sym.within, sym.lead = caller, steps
			next, _ := s.try(sym, limits.LoopSteps)
			if next == nil || !next.fit.Resets || next.fit.Module != a.fit.Module || !next.used[a.start.Entry] {
				return false
			}
			found = next
			return true
		}
		if !resets(mostSteps) {
			continue
		}
		if sort.Search(mostSteps, resets); found.fit.Unread <= a.fit.Unread && found.fit.Commands >= a.fit.Commands {
			found.notes = append(slices.Clone(a.notes), "The init has no reset, so it is read from the one that comes just before it in "+titleOf(caller)+".")
			return found
		}
	}
	return nil
}

// afterConstructor runs a method that has no reset after its class's constructor. It is nil unless that adds a reset and no transfers.
func (s *search) afterConstructor(a *attempt) *attempt {
	f := a.start.Func
	if a.fit.Resets || f == nil || f.Class == "" || len(a.symbol.names) > 1 || a.symbol.within != nil {
		return nil
	}
	if !slices.ContainsFunc(a.program.Funcs, func(other *syntax.Func) bool {
		return other != f && other.Class == f.Class && (other.Name == f.Class || other.Name == "__init__")
	}) {
		return nil
	}
	sym := a.symbol
	sym.constructed = true
	next, _ := s.try(sym, limits.LoopSteps)
	if next == nil || !next.fit.Resets || next.fit.Print != a.fit.Print || next.fit.Unread > a.fit.Unread {
		return nil
	}
	next.notes = append(slices.Clone(a.notes), "The init has no whole reset, so it is read after the constructor, which drives that pin.")
	return next
}
