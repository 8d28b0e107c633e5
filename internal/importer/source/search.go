package source

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/lcdlab/lcdlab/internal/chip"
	"github.com/lcdlab/lcdlab/internal/importer/source/run"
	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
	"github.com/lcdlab/lcdlab/internal/importer/source/wire"
	"github.com/lcdlab/lcdlab/internal/limits"
	"github.com/lcdlab/lcdlab/internal/script"
)

// search is one import: it runs what looks like an init, and keeps what makes sense to a chip.
type search struct {
	options  Options
	roles    map[string]wire.Role
	files    []syntax.File
	size     int
	included map[[2]string]*syntax.File
	bus      string
	modules  []*chip.Module
	mentions map[*chip.Module]bool
	// ours marks one of our own exports.
	ours bool
	// bystanders are the files, by index, in which no init is looked for at first.
	bystanders map[int]bool
	// patched marks a patch that shows only parts of a file.
	patched bool

	// programs are by the define that was added.
	programs map[string]*program
	// steps is what is left for all runs together.
	steps    int
	runs     int
	attempts []*attempt
	// offered are symbols that are listed without being run.
	offered []string
	// refusal is the first limit that was met.
	refusal error
}

// attempt is one symbol, run and read.
type attempt struct {
	symbol   symbol
	program  *program
	start    start
	forks    []run.Fork
	bypassed []run.Bypass
	used     map[run.Entry]bool
	// open are the names in run.Trace.Open.
	open []string
	// defaults are the lines at which a setting was taken to have its default.
	defaults []int
	fit      *wire.Fit
	// sense is the fit's, with credit for a chip that the code names.
	sense float64
	// looped marks a run that ended in a main loop.
	looped bool
	// secondary marks an init that is part of another, and code that only uses one.
	secondary bool
	// namedForChip says that it is, or calls, an init with the chip's number in its name.
	namedForChip bool
	// namedForOther says that it has the number of a chip that is none of ours, in files that do mention one.
	namedForOther bool
	notes         []string
}

const (
	mostRuns       = 160
	mostDefines    = 12
	namedChipBonus = 3
)

func (s *search) program(define string) (*program, error) {
	if p := s.programs[define]; p != nil {
		return p, nil
	}
	defines := s.options.Defines
	if define != "" {
		defines = slices.Concat(defines, strings.Split(define, ","))
	}
	parsed, err := syntax.Parse(s.files, defines, s.include)
	if err != nil {
		return nil, err
	}
	s.programs[define] = load(parsed)
	return s.programs[define], nil
}

// try runs a symbol within some steps. The attempt is nil if it sends nothing.
func (s *search) try(sym symbol, steps int) (*attempt, error) {
	p, err := s.program(sym.define)
	if err != nil {
		return nil, err
	}
	a := &attempt{symbol: sym, program: p}
	var entries []run.Entry
	for _, name := range slices.Backward(sym.names) {
		var found bool
		if a.start, found = p.find(name); !found {
			return nil, fmt.Errorf("there is no function or table %s", script.Excerpt(name))
		}
		entries = slices.Insert(entries, 0, a.start.Entry)
	}
	trace, err := p.Run(entries, s.steering(sym, steps))
	s.steps, s.runs = s.steps-trace.Steps, s.runs+1
	if err != nil {
		return nil, err
	}
	code, err := wire.Analyse(p.Program, trace, s.roles)
	if err != nil {
		return nil, err
	}
	a.forks, a.bypassed, a.used, a.open = trace.Forks, trace.Bypassed, trace.Used, trace.Open
	a.defaults, a.looped = trace.Defaults, trace.Looped
	a.fit, a.sense = s.bestFit(code, a)
	if a.fit == nil || !a.fit.Flawless() {
		s.tryArguments(code, trace, a)
	}
	if a.fit == nil {
		return nil, nil
	}
	for entry := range a.used {
		a.namedForChip = a.namedForChip || entry.Func != nil && strings.Contains(entry.Func.Name, numberOf(a.fit.Module)) && wire.NamesInit(entry.Func.Name)
	}
	if f := a.start.Func; f != nil {
		title := f.Class + " " + f.Name
		a.namedForOther = wire.NamesController(title) && s.namesChip(title) == 0 && slices.ContainsFunc(s.modules, s.isMentioned) && !s.isMentioned(a.fit.Module)
	}
	return a, nil
}

// bestFit is the reading for the module that makes most sense of the code, or nil if it sends nothing.
func (s *search) bestFit(code *wire.Code, a *attempt) (best *wire.Fit, most float64) {
	if code == nil || !code.Sends() {
		return nil, 0
	}
	var named []*wire.Fit
	for _, module := range s.modules {
		fit, credit := code.Fit(module, s.bus), s.credit(module, a)
		if sense := fit.Sense + credit; best == nil || sense > most {
			best, most = fit, sense
		}
		if credit > namedChipBonus && fit.Commands >= manyCommands {
			named = append(named, fit)
		}
	}
	if len(named) == 1 && best != named[0] && best.Doubt() != "" { // a faulty init is still for the chip that it is named after
		best, most = named[0], named[0].Sense+s.credit(named[0].Module, a)
	}
	s.steps -= 4 * code.Work
	return best, most
}

// tryArguments reads the senders from their arguments instead, if that makes an init and clearly more sense.
func (s *search) tryArguments(code *wire.Code, trace *run.Trace, a *attempt) {
	short, err := code.FromArguments(trace)
	if err != nil {
		return
	}
	fit, sense := s.bestFit(short, a)
	if fit != nil && (fit.Doubt() == "" || fit.Understood() && (a.fit == nil || !a.fit.Understood())) && (a.fit == nil || sense > a.sense+1 || sense >= a.sense && fit.Unread < a.fit.Unread) {
		a.fit, a.sense = fit, sense
	}
}

func (s *search) steering(sym symbol, steps int) run.Options {
	given := map[string]int64{}
	maps.Copy(given, sym.given)
	for _, define := range s.options.Defines {
		name, value, _ := strings.Cut(define, "=")
		if n, err := strconv.ParseInt(value, 0, 64); err == nil {
			given[name] = n
		}
	}
	return run.Options{
		Arms: sym.arms, Steps: steps, Brief: wire.NamesDelay, Pin: wire.NamesPin, Favour: s.favour, Zero: sym.zero, ZeroArrays: sym.zeroArrays, Given: given,
		Within: sym.within, Lead: sym.lead, Answers: sym.answers, Constructed: sym.constructed, NoMainLoop: sym.noMainLoop,
	}
}

// credit favours a chip that the files mention, and still more one that what ran is named after.
func (s *search) credit(module *chip.Module, a *attempt) float64 {
	number := numberOf(module)
	for entry := range a.used {
		if entry.Table != nil && strings.Contains(entry.Table.Text, number) || entry.Func != nil && strings.Contains(entry.Func.Name, number) {
			return 2 * namedChipBonus
		}
	}
	return namedChipBonus * float64(chip.Bit(s.isMentioned(module)))
}

func (s *search) isMentioned(module *chip.Module) bool {
	mentioned, asked := s.mentions[module]
	if !asked {
		mentioned = slices.ContainsFunc(s.files, func(f syntax.File) bool {
			return strings.Contains(f.Name, numberOf(module)) || strings.Contains(f.Text, module.Alias) || strings.Contains(f.Text, strings.ToUpper(module.Alias))
		})
		s.mentions[module] = mentioned
	}
	return mentioned
}

// explore tries one more symbol, if there is time left.
func (s *search) explore(sym symbol) *attempt {
	if s.runs >= mostRuns || s.steps <= 0 {
		return nil
	}
	steps := limits.LoopSteps
	if slices.ContainsFunc(s.attempts, (*attempt).sensible) {
		steps /= 10 // it is only an alternative
	}
	a, err := s.try(sym, steps)
	if isRefusal(err) && s.refusal == nil && steps == limits.LoopSteps {
		s.refusal = err
	}
	if a != nil {
		s.attempts = append(s.attempts, a)
	}
	return a
}

func isRefusal(err error) bool {
	_, ok := errors.AsType[*script.Error](err)
	return ok
}

// sensible reports whether an attempt looks like an init of its chip.
func (a *attempt) sensible() bool {
	least := 3.0
	if a.start.Table != nil && a.start.standing != namedInit {
		least = 7 // a font can pass for a few commands
	}
	return a.fit.Commands >= 3 && a.fit.Sense >= least
}

// faulty reports whether an attempt is named as an init and has a fair number of the chip's commands among the rest.
func (a *attempt) faulty() bool {
	const several = 5
	return a.start.standing == namedInit && a.start.Func != nil && len(a.symbol.arms) == 0 && !a.namedForOther &&
		a.fit.Commands >= several && a.fit.Unread < a.fit.Commands && a.fit.Sense > -float64(a.fit.Commands)
}

// whole reports whether an attempt is a full init that leaves nothing to be desired.
func (a *attempt) whole() bool {
	return a.fit.Commands >= 2*manyCommands && a.fit.Shows && a.fit.Unread == 0 && a.fit.Doubt() == ""
}

// manyCommands are more than chance makes of other code.
const manyCommands = 8

// merit ranks attempts. Of two sound inits the first wins, so it grows slowly with sense.
func (a *attempt) merit() float64 {
	sense := min(max(a.sense, -16), 16)
	if a.fit.Words <= a.fit.Unread { // nothing of it is known
		sense = -40
	}
	if a.start.standing == namedInit && a.start.Func != nil && a.fit.Commands >= manyCommands {
		sense = max(sense, 4) // an init with faults is still the init
	}
	merit := sense/4 + 1.5*float64(a.start.standing) - 0.3*float64(min(a.fit.Unread, 3))
	switch {
	case a.sensible():
		merit += 10
	case a.faulty():
		merit += 9
	case len(a.symbol.arms) > 0:
		merit-- // an unusual branch has to earn its place
	}
	if a.fit.Shows {
		merit += 3.5
	}
	if a.namedForChip {
		merit += 0.6
	} else if a.namedForOther {
		merit -= 4
	}
	merit -= 0.6 * float64(strings.Count(a.symbol.define, ",")) // no more defines than it takes
	if a.start.spare {
		merit--
	}
	if a.secondary {
		merit -= 2
	}
	if a.start.Table != nil {
		merit -= 1.6 // code that walks a table says more than the table
	}
	return merit
}

func (s *search) best() (best *attempt) {
	for _, a := range s.attempts {
		if best == nil || a.merit() > best.merit()+0.5 {
			best = a
		}
	}
	return best
}

func (s *search) choose() (*attempt, error) {
	p, err := s.program("")
	if err != nil {
		return nil, err
	}
	if s.options.Symbol != "" {
		return s.asked(p)
	}
	if a := s.ownExport(p); a != nil {
		return a, nil
	}
	chosen := s.survey(p)
	if s.refusal != nil && (chosen == nil || !chosen.sensible() || chosen.start.Table != nil) {
		return nil, s.refusal
	}
	if chosen == nil || chosen.start.Table != nil && chosen.fit.Commands == 0 && chosen.start.standing != namedInit {
		return nil, errNothing
	}
	return s.filledIn(chosen), nil
}

// asked runs the user's symbol, and then looks for the others so that they can still be offered.
func (s *search) asked(p *program) (*attempt, error) {
	a, err := s.try(parseSymbol(s.options.Symbol), limits.LoopSteps)
	if isRefusal(err) {
		return nil, err
	}
	best := s.ownExport(p)
	if best == nil {
		best = s.survey(p)
	}
	if err == nil && a == nil {
		err = fmt.Errorf("%s sends nothing to a display", script.Excerpt(s.options.Symbol))
	}
	if err != nil && best != nil && len(s.symbols(best)) > 0 {
		err = fmt.Errorf("%w; the inits here are %s", err, strings.Join(s.symbols(best), ", "))
	}
	if err != nil {
		return nil, err
	}
	return s.filledIn(a), nil
}

// ownExport runs the init of one of our exports, and then its picture.
func (s *search) ownExport(p *program) *attempt {
	if !s.ours {
		return nil
	}
	var both symbol
	for _, suffix := range []string{"init", "draw"} {
		if i := slices.IndexFunc(p.starts, func(s start) bool { return s.Func != nil && strings.HasSuffix(strings.ToLower(s.short), suffix) }); i >= 0 {
			both.names = append(both.names, p.starts[i].name)
		}
	}
	if len(both.names) == 0 {
		return nil
	}
	a := s.explore(both)
	if a != nil && len(both.names) > 1 {
		s.offered = both.names[:1]
	}
	return a
}
