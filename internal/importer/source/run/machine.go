package run

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
	"github.com/lcdlab/lcdlab/internal/limits"
)

// Program is a parsed program, indexed for running.
type Program struct {
	*syntax.Program
	funcs   map[string][]*syntax.Func
	globals map[string]*syntax.Node
	// assigned are the names that some function stores to.
	assigned map[string]bool
	// callers gives, for a function's name, the first call that passes it arguments.
	callers map[string]*syntax.Node
	shapes  map[*syntax.Node]shape
	// kept are the calls that Event.Kept marks.
	kept map[*syntax.Node]bool
}

// Load indexes a program.
func Load(parsed *syntax.Program) *Program {
	p := &Program{
		Program: parsed, funcs: map[string][]*syntax.Func{}, globals: map[string]*syntax.Node{},
		assigned: map[string]bool{}, callers: map[string]*syntax.Node{}, shapes: map[*syntax.Node]shape{},
		kept: map[*syntax.Node]bool{},
	}
	for _, g := range p.Globals {
		if first := p.globals[g.Text]; first == nil || first.Kids[0] == nil && (g.Kids[0] != nil || !g.Type.Extern) {
			p.globals[g.Text] = g
		}
	}
	for _, f := range append(slices.Clone(p.Funcs), p.Top) {
		p.funcs[f.Name] = append(p.funcs[f.Name], f)
	}
	calls := map[[2]string]bool{}
	for _, f := range p.Funcs {
		syntax.Walk(f.Body, func(n *syntax.Node) bool {
			if n.Kind == syntax.Call {
				calls[[2]string{f.Name, n.Kids[0].Text}] = true
			}
			return true
		})
	}
	for _, f := range append(slices.Clone(p.Funcs), p.Top) {
		syntax.Walk(f.Body, func(n *syntax.Node) bool {
			switch n.Kind {
			case syntax.Assign:
				p.assigned[n.Kids[0].Text] = true
				p.keep(n.Kids[0].Text, n.Kids[1])
			case syntax.Declare:
				p.keep(n.Text, n.Kids[0])
			case syntax.Call:
				for _, argument := range n.Kids[1:] {
					if argument != nil && argument.Kind == syntax.Call && len(n.Kids) > 2 {
						p.kept[argument] = true
					}
				}
				// What a function's own helpers pass it is not how it is first called.
				if name := n.Kids[0].Text; p.callers[name] == nil && name != f.Name && !calls[[2]string{name, f.Name}] && len(n.Kids) > 1 && p.isOurs(n.Kids[0]) {
					p.callers[name] = n
				}
			}
			return true
		})
	}
	return p
}

func (p *Program) keep(variable string, value *syntax.Node) {
	for value != nil && value.Kind == syntax.Cast {
		value = value.Kids[0]
	}
	isStatus := len(variable) <= 2 || containsAny(strings.ToLower(variable), "ret", "err", "res", "stat", "success", "code")
	if value != nil && value.Kind == syntax.Call && !isStatus {
		p.kept[value] = true
	}
}

// isOurs tells lcd.begin, on an object of the files' own, from Serial.begin.
func (p *Program) isOurs(callee *syntax.Node) bool {
	if callee.Kind != syntax.Member || p.Classes[callee.Text] != nil {
		return true
	}
	owner := p.globals[callee.Kids[0].Text]
	return owner != nil && (owner.Type == nil || p.Classes[owner.Type.Name] != nil) || callee.Kids[0].Text == "self" || callee.Kids[0].Text == "this"
}

// Entry is where a run starts: a function, or the declaration of a table.
type Entry struct {
	Func  *syntax.Func
	Table *syntax.Node
}

// Options steer a run.
type Options struct {
	// Arms are the branches to take where the condition is unknown, as Fork.Arms names them.
	Arms []int
	// Steps bounds the run.
	Steps int
	// Brief names the functions whose bodies are given up if they run long: delays.
	Brief func(name string) bool
}

// Trace is what a run did.
type Trace struct {
	// Events holds one Call for each Entry.
	Events []*Event
	Forks  []Fork
	// Used are the functions that ran and the globals that were read.
	Used  map[Entry]bool
	Steps int
}

type machine struct {
	*Program
	options Options
	trace   Trace
	globals *object
	statics map[*syntax.Node]place
	labels  map[string]*object
	frame   *frame
	events  []*Event
	stores  map[storeKey]*Event
	memo    map[callKey]*recording
	// markers are the undefined constants that stand in tables.
	markers map[*object]bool
	latest  map[*syntax.Node]*Event
	forked  map[*syntax.Node]bool
	// here is the statement in hand, for errors.
	here                  syntax.Pos
	depth, nesting        int
	serial, cells, made   int
	changes, doubts, iota int
	// deadline is the step at which a brief function is given up, or 0.
	deadline int
	halted   bool
}

type frame struct {
	fn     *syntax.Func
	scope  *object
	self   Value
	outer  *frame
	result Value
	label  string
	// operands counts the arithmetic that is under way.
	operands int
	// block is where the innermost block's variables start in scope.
	block int
	// extra are C's variable arguments.
	extra    []Value
	deferred []*syntax.Node
	recording
}

// Run carries out entries one after another. Past a limit it fails, and the trace holds only Steps.
func (p *Program) Run(entries []Entry, options Options) (trace *Trace, err error) {
	m := &machine{
		Program: p, options: options, trace: Trace{Used: map[Entry]bool{}},
		globals: &object{isScope: true, index: map[string]int{}}, statics: map[*syntax.Node]place{}, labels: map[string]*object{},
		markers: map[*object]bool{}, latest: map[*syntax.Node]*Event{}, stores: map[storeKey]*Event{}, memo: map[callKey]*recording{}, forked: map[*syntax.Node]bool{},
	}
	m.frame = &frame{fn: p.Top, scope: m.globals, recording: recording{spoiled: true}}
	trace = &m.trace
	defer p.Catch(&err)
	selves := map[string]Value{}
	for _, entry := range entries {
		m.start(entry, selves)
	}
	trace.Events = m.events
	return trace, nil
}

func (m *machine) start(entry Entry, selves map[string]Value) {
	f := entry.Func
	switch {
	case entry.Table != nil:
		m.here = entry.Table.Pos
		table := m.snapshot(Arg{Value: m.initial(entry.Table, true)})
		m.emit(&Event{Name: entry.Table.Text, Site: entry.Table, Args: []Arg{table}})
		m.trace.Used[entry] = true
	case f == m.Top:
		m.emit(&Event{Defined: true, Site: f.Body, Func: f, Inner: m.gather(func() { m.exec(f.Body) })})
	default:
		m.here = f.Pos
		site := &syntax.Node{Kind: syntax.Call, Pos: f.Pos}
		if _, made := selves[f.Class]; !made && f.Class != "" {
			selves[f.Class] = m.receiver(f, site)
		}
		m.invoke(f, selves[f.Class], nil, m.entryArguments(f), site)
	}
}

// receiver makes the object for a method that is run on its own.
func (m *machine) receiver(f *syntax.Func, site *syntax.Node) Value {
	self := m.instance(f.Class, false)
	self.object.open = true
	if maker := m.constructor(f.Class, nil); maker != nil && f.Name != maker.Name {
		m.gather(func() { m.invoke(maker, self, nil, m.entryArguments(maker), site) })
	}
	return self
}

// entryArguments are the constants that the files themselves pass to f, if they call it.
func (m *machine) entryArguments(f *syntax.Func) (args []Arg) {
	caller := m.callers[f.Name]
	if f.Name == "__init__" {
		caller = m.callers[f.Class]
	}
	if caller != nil && (len(caller.Kids) <= len(f.Params)+1 || f.Lang == syntax.Python) {
		m.gather(func() { args = m.arguments(caller.Kids[1:]) })
	}
	return args
}

func (m *machine) refuse(format string, args ...any) {
	panic(syntax.Refusal{Pos: m.here, Cause: fmt.Sprintf(format, args...)})
}

func (m *machine) spend(steps int) {
	if m.trace.Steps += steps; m.trace.Steps > m.options.Steps {
		m.refuse("the code is still running after %d steps: does this loop end?", m.options.Steps)
	}
}

func (m *machine) allocate(cells int64) {
	if cells > limits.ArrayCells-int64(m.cells) {
		m.refuse("the arrays hold more than %d elements", limits.ArrayCells)
	}
	m.cells += int(max(cells, 0))
	m.spend(int(max(cells, 0)) / 4)
}

func (m *machine) newObject(cells []Value) *object {
	m.serial++
	return &object{cells: cells, serial: m.serial}
}

func (m *machine) list(cells []Value) Value {
	m.allocate(int64(len(cells)) + 4)
	return ref(m.newObject(cells))
}

func (m *machine) label(name string) *object {
	if m.labels[name] == nil {
		m.labels[name] = &object{name: name}
	}
	return m.labels[name]
}

func (m *machine) unknown(name string) Value { return Value{object: m.label(name)} }

func (m *machine) opaque(name string) Value {
	m.allocate(8)
	o := m.newObject(nil)
	o.name, o.open = name, true
	return ref(o)
}

func (m *machine) emit(e *Event) {
	m.count(1)
	m.repeat(e)
}

func (m *machine) count(events int) {
	if m.made += events; m.made > limits.SourceEvents {
		m.refuse("the code makes more than %d calls and pin changes", limits.SourceEvents)
	}
}

// repeat adds an event that already exists, which costs far less than a new one.
func (m *machine) repeat(e *Event) {
	if m.events = append(m.events, e); len(m.events)%8 == 0 {
		m.count(1)
	}
}

// gather returns the events of work instead of adding them to the trace.
func (m *machine) gather(work func()) []*Event {
	outer := m.events
	m.events = nil
	work()
	inner := m.events
	m.events = outer
	return inner
}

func (m *machine) snapshot(a Arg) Arg {
	if a.Kind == Ref && a.object.fn == nil && !a.object.open {
		a.Items = a.Elements()
		if len(a.Items) > mostAccesses {
			for o := a.object; o != nil; o = o.whole {
				o.shared = true
			}
			m.frame.spoiled = true
			return a
		}
		for i := range a.Items {
			m.load(place{a.object, int(a.N) + i})
		}
		m.count(len(a.Items) / 8)
		a.Items = slices.Clone(a.Items)
	}
	return a
}

func (m *machine) load(p place) Value {
	v := p.object.cells[p.at]
	m.frame.note(access{p, v, false})
	return v
}

func (m *machine) store(p place, v Value) {
	old := p.object.cells[p.at]
	v.flags &^= typed | port | pointer
	if p.object.class != "" && v.Kind != Int { // a pin that a constructor keeps
		v.flags &^= passed
	}
	if old.flags&typed != 0 {
		v = v.cut(old.Bits, old.flags&signed != 0)
	}
	v.flags |= old.flags & (typed | port | pointer)
	m.overwrite(p, v)
}

func (m *machine) overwrite(p place, v Value) {
	o := p.object
	if old := o.cells[p.at]; old != v {
		if o.shared {
			m.unshare(o)
		}
		if o.cells[p.at] = v; old.Kind != v.Kind || old.N != v.N || v.Kind == Ref && old.object != v.object {
			m.changes++
		}
	}
	m.frame.note(access{p, v, true})
}

func (m *machine) unshare(o *object) {
	m.allocate(int64(len(o.cells)) / 2)
	o.cells, o.shared = slices.Clone(o.cells), false
}
