package source

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/run"
	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
	"github.com/lcdlab/lcdlab/internal/importer/source/wire"
	"github.com/lcdlab/lcdlab/internal/limits"
)

// survey tries the likely starts, and then the variants of the best.
func (s *search) survey(p *program) *attempt {
	if s.bystanders = bystanders(p.Files); len(s.bystanders) > 0 {
		if chosen := s.surveyStarts(p); chosen != nil && (chosen.sensible() || chosen.faulty() || chosen.fit.Commands > 0 && s.isMentioned(chosen.fit.Module) || s.steps <= 0) {
			return chosen
		}
		s.bystanders, s.attempts = nil, nil
	}
	return s.surveyStarts(p)
}

func (s *search) surveyStarts(p *program) *attempt {
	s.exploreStarts(p, "")
	usual := s.best()
	chosen := usual
	for _, define := range s.switches(p) {
		if usual != nil && usual.sensible() && (usual.start.Func != nil || usual.start.standing == namedInit && len(p.Funcs) == 0) {
			if a := s.explore(symbol{names: usual.symbol.names, define: define}); a != nil && chosen == usual {
				if grounds := s.needsDefine(usual, a); grounds != "" {
					a.notes, chosen = []string{"Read with " + define + " defined: " + grounds + "."}, a
				}
			}
		} else if variant, err := s.program(define); err == nil {
			s.exploreStarts(variant, define)
		}
	}
	// A define is only added when the code, as it stands, is no init.
	if usual == nil || !usual.sensible() || usual.start.Table != nil && chosen == usual {
		if chosen = s.best(); chosen != nil && chosen.symbol.define != "" {
			chosen.notes = append(chosen.notes, "Read with "+chosen.symbol.define+" defined: without it there is no init.")
		}
	}
	if chosen == nil {
		return nil
	}
	if user := chosen.program.userOf(chosen.start); user != "" {
		chosen.notes = append(chosen.notes, "Only the table is read, since "+user+", which uses it, could not be followed. A reset, waits or more commands there are missing.")
	}
	return s.wake(s.branches(s.withReset(s.ownInit(chosen))))
}

func (s *search) exploreStarts(p *program, define string) {
	first := len(s.attempts)
	for _, tables := range []bool{false, true} {
		for _, wanted := range []standing{namedInit, wholeProgram, uncalled} {
			for _, start := range p.starts {
				if start.standing != wanted || (start.Table != nil) != tables || s.isBystander(start) || s.covered(start, s.attempts[first:]) {
					continue
				}
				a := s.explore(symbol{names: []string{start.name}, define: define})
				// An init may be all behind a test of the chip's ID, a message or a shell command's arguments.
				if (a == nil || !a.sensible()) && start.Func != nil && (wanted == namedInit || s.stillLooking()) {
					s.seek(p, start, define)
				}
			}
		}
	}
	for _, inner := range s.attempts[first:] {
		for _, outer := range s.attempts[first:] {
			switch {
			case outer.start == inner.start || !outer.sensible() && (!outer.faulty() || inner.sensible() && inner.start.standing == namedInit):
			case !outer.used[inner.start.Entry]: // it may be on another branch
				inner.secondary = inner.secondary || outer.fit.Resets && !inner.fit.Resets && outer.fit.Module == inner.fit.Module && outer.start.calls(inner.start)
			case onlyUses(outer, inner):
				outer.secondary = true
			case outer.start.standing >= inner.start.standing:
				inner.secondary = true
			}
		}
	}
}

// onlyUses reports whether code that calls an init goes on to use the display, and is no fuller init itself.
func onlyUses(outer, inner *attempt) bool {
	f, name := outer.start.Func, strings.ToLower(outer.start.short)
	switch {
	case inner.start.Func == nil || f == nil || !inner.sensible() || inner.start.standing != namedInit && !namesUse(name) || !inner.fit.Shows && outer.fit.Shows,
		inner.fit.Unread > outer.fit.Unread:
		return false
	case outer.fit.Unread > inner.fit.Unread && (outer.fit.Print == inner.fit.Print && outer.fit.Resets == inner.fit.Resets || f.Name == f.Class && !inner.start.Func.Private):
		return true // it only adds doubts, as a constructor does whose arguments are not known
	case outer.fit.Resets && !inner.fit.Resets:
		return false
	}
	return name == topLevel && f.Lang == syntax.Python && outer.fit.Commands <= inner.fit.Commands+1 ||
		namesUse(name) ||
		f.Class == "" && name != topLevel && wire.NamesDisplay(inner.start.short) && !wire.NamesDisplay(outer.start.short) && outer.fit.Print != inner.fit.Print && outer.fit.Commands <= inner.fit.Commands
}

// stillLooking reports whether no init has turned up, and there are runs to spare for unlikely places.
func (s *search) stillLooking() bool {
	return s.runs < mostRuns/4 && !slices.ContainsFunc(s.attempts, (*attempt).sensible)
}

// covered reports whether a start adds nothing: a table that an init has walked, or a stray function once an init is known.
func (s *search) covered(start start, attempts []*attempt) bool {
	return slices.ContainsFunc(attempts, func(a *attempt) bool {
		return a.sensible() && (start.Table != nil && a.used[start.Entry] && a.fit.Unread == 0 ||
			start.Func != nil && start.standing == uncalled && a.start.Func != nil && a.start.standing == namedInit && a.fit.Shows)
	})
}

// seek tries the other arms of a function that made no sense as it ran.
func (s *search) seek(p *program, start start, define string) {
	const fewForks = 4
	if s.runs++; s.runs >= mostRuns || s.steps <= 0 {
		return
	}
	trace, err := p.Run([]run.Entry{start.Entry}, s.steering(symbol{}, limits.LoopSteps/100))
	if s.steps -= trace.Steps; err != nil {
		return
	}
	for _, bypass := range trace.Bypassed {
		if s.runs < mostRuns/2 {
			s.explore(symbol{names: []string{start.name}, arms: []int{bypass.Line}, define: define})
		}
	}
	for _, fork := range trace.Forks {
		for _, arm := range fork.Arms {
			if (len(fork.Arms) > 2 || start.standing == namedInit && len(trace.Forks) <= fewForks) && arm != fork.Taken && s.runs < mostRuns/2 {
				s.explore(symbol{names: []string{start.name}, arms: []int{arm}, define: define})
			}
		}
	}
}

// branches tries the other arms of the conditions that are unknown. One that makes clearly more sense takes over
// unless the usual one is a whole init, as does one that makes any more to another chip.
func (s *search) branches(usual *attempt) *attempt {
	chosen := usual
	var notes []string
	for _, fork := range usual.forks {
		matters := false
		for _, arm := range fork.Arms {
			if arm == fork.Taken || slices.Contains(usual.symbol.arms, arm) {
				continue
			}
			variant := usual.symbol
			variant.arms = append(slices.DeleteFunc(slices.Clone(variant.arms), func(a int) bool { return a == fork.Taken }), arm)
			a := s.explore(variant)
			if a == nil || a.fit.Print == usual.fit.Print || !a.sensible() && a.fit.Commands < usual.fit.Commands {
				continue
			}
			if matters = matters || a.sensible(); a.sense > chosen.sense+3 && !usual.whole() || a.fit.Module != usual.fit.Module && a.sensible() && a.sense > chosen.sense {
				chosen = a
			}
		}
		if matters {
			notes = append(notes, fmt.Sprintf("The branch at line %d %s which is not known; the other readings are among the inits.", fork.Pos.Line(), dependsOn(strings.TrimSuffix(fork.On, "()"))))
		}
	}
	for _, bypass := range usual.bypassed {
		if bypass.Favour == 0 && s.isMentioned(usual.fit.Module) || len(usual.symbol.arms) > 0 {
			continue
		}
		variant := usual.symbol
		variant.arms = []int{bypass.Line}
		if a := s.explore(variant); a != nil && a.sensible() && (a.sense > chosen.sense+3 || a.fit.Module != usual.fit.Module && a.sense > chosen.sense) {
			chosen, notes = a, []string{fmt.Sprintf("The code as it stands is for another chip, so the branch at line %d is taken.", bypass.Line)}
		}
	}
	chosen.notes = slices.Concat(usual.notes, notes)
	return chosen
}

// wake adds the table that turns the display on, where an init leaves that to another table, as u8g2's do.
func (s *search) wake(init *attempt) *attempt {
	if init.fit.Shows || !init.sensible() {
		return init
	}
	for _, start := range init.program.starts {
		if start.Table == nil || init.used[start.Entry] || !namesWaking(start.short) {
			continue
		}
		both := init.symbol
		both.names = append(slices.Clone(both.names), start.name)
		if a := s.explore(both); a != nil && a.fit.Shows && a.fit.Unread == init.fit.Unread {
			a.notes = append(slices.Clone(init.notes), "The init leaves the display off, so the table "+start.name+", which turns it on, follows it.")
			return a
		}
	}
	return init
}

func namesWaking(name string) bool {
	name = strings.ToLower(strings.ReplaceAll(name, "_", ""))
	return slices.ContainsFunc([]string{"powersave0", "wake", "sleepoff", "sleepout", "displayon", "dispon", "poweron"}, func(s string) bool { return strings.Contains(name, s) })
}

// symbols lists the inits that differ, the chosen one among them.
func (s *search) symbols(chosen *attempt) []string {
	var names []string
	prints := map[uint64]bool{chosen.fit.Print: true}
	for _, a := range s.attempts {
		name := a.symbol.String()
		variant := len(a.symbol.arms) > 0 || a.symbol.define != "" || a.start.standing != namedInit
		if name == chosen.symbol.String() || a.sensible() && (!prints[a.fit.Print] || !variant && !a.secondary && a.start != chosen.start) {
			if prints[a.fit.Print] = true; !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	for _, name := range append(slices.Clone(s.offered), chosen.symbol.String()) {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}
