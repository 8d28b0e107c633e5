package run

import (
	"fmt"
	"slices"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
	"github.com/lcdlab/lcdlab/internal/limits"
)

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
	// Pin reports whether a variable is named like a pin.
	Pin func(name string) bool
	// Favour rates a value that something unknown is compared with. The branch that rates highest above 0 is the usual one.
	Favour func(subject string, value *syntax.Node) int
	// Zero are the variables, and ZeroArrays the arrays, that are taken to be as they are at start-up.
	Zero, ZeroArrays []string
	// Given are values for names that would be unknown.
	Given map[string]int64
	// Answers are the results of reads, in order.
	Answers map[Reading][]int64
	// Within is run first, unrecorded, up to its call of the entry. It may be nil.
	Within *syntax.Func
	// Lead is how many of the caller's steps before that call are kept.
	Lead int
	// Constructed keeps what the constructor does before a method. NoMainLoop ends the run where a loop with no end begins.
	Constructed, NoMainLoop bool
}

// Trace is what a run did.
type Trace struct {
	// Events holds one Call for each Entry.
	Events []*Event
	Forks  []Fork
	// Bypassed are the branches for another value of a variable that is known. Options.Arms can name them too.
	Bypassed []Bypass
	// Used are the functions that ran and the globals that were read.
	Used map[Entry]bool
	// Open are the parameters that were given no value, and the unknown lengths of arrays.
	Open []string
	// Defaults are the lines at which a setting from elsewhere was taken to have its default.
	Defaults []int
	// Looped says that the run ended in a loop with no end.
	Looped bool
	Steps  int
}

type machine struct {
	*Program
	options Options
	trace   Trace
	globals *object
	statics map[*syntax.Node]place
	labels  map[string]*object
	frame   *frame
	// first is the function that the run started in.
	first  *syntax.Func
	events []*Event
	stores map[storeKey]*Event
	memo   map[callKey]*recording
	// markers are the undefined constants that stand in tables.
	markers map[*object]bool
	latest  map[*syntax.Node]*Event
	forked  map[*syntax.Node]bool
	heirs   map[string]string
	// allocated is the latest struct of each type that came from the heap.
	allocated map[string]Value
	views     map[*object]*object
	// withBody is the body of the with whose manager is being called.
	withBody func(Value)
	// canvas is the buffer that MicroPython's framebuf draws in.
	canvas   Value
	answered map[Reading]int
	// fixed are the variables that Options.Arms gives a value.
	fixed map[string]choice
	// lastReturned is the place of the reference that a function last returned.
	lastReturned place
	// queued are transfers that have been described and not yet sent.
	queued []Arg
	// pioBits is how many bits an RP2040's state machine takes from the top of each word, or 0 if that is not known.
	pioBits int64
	dma     channel
	// state is a sum over all variables, which tells whether a loop has changed any.
	state uint64
	// here is the statement in hand, for errors.
	here                syntax.Pos
	depth, nesting      int
	serial, cells, made int
	doubts, iota        int
	// deadline is the step at which a brief function is given up, or 0.
	deadline int
	halted   bool
	// results are those of the calls in a macro's arguments, and peeking is set while these are worked out again.
	results map[string]Value
	peeking bool
	// awaited is the entry while Options.Within runs, and caught its call, after the lead, once that has ended.
	awaited *syntax.Func
	caught  []*Event
}

type frame struct {
	fn     *syntax.Func
	scope  *object
	self   Value
	outer  *frame
	result Value
	label  string
	// doubts counts the branches that this function itself took on unknown values.
	doubts int
	// operands counts the arithmetic that is under way.
	operands int
	// lastRight is the latest right operand. In Python's a < b < c it is also the next left one, and is worked out once.
	lastRight Arg
	// block is where the innermost block's variables start in scope.
	block int
	// extra are C's variable arguments.
	extra    []Value
	deferred []*syntax.Node
	guards   []guard
	yielded  []Value
	// consumer is the for whose head this function is in, and yieldsTo the one that this generator feeds.
	consumer consumer
	yieldsTo func(Value) bool
	recording
}

// Run carries out entries one after another. Past a limit it fails, and the trace holds only Steps.
func (p *Program) Run(entries []Entry, options Options) (trace *Trace, err error) {
	m := &machine{
		Program: p, first: p.Top, options: options, trace: Trace{Used: map[Entry]bool{}},
		globals: &object{isScope: true, index: map[string]int{}}, statics: map[*syntax.Node]place{}, labels: map[string]*object{},
		markers: map[*object]bool{}, latest: map[*syntax.Node]*Event{}, stores: map[storeKey]*Event{}, memo: map[callKey]*recording{}, forked: map[*syntax.Node]bool{},
		heirs: map[string]string{}, answered: map[Reading]int{}, views: map[*object]*object{}, allocated: map[string]Value{}, fixed: p.choices(options.Arms),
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
	case m.options.Within != nil && f != m.options.Within && m.awaited == nil:
		m.awaited = f
		m.gather(func() { m.start(Entry{Func: m.options.Within}, selves) })
		for _, e := range m.caught {
			m.emit(e)
		}
	case f == m.Top:
		m.emit(&Event{Defined: true, Site: f.Body, Func: f, Inner: m.gather(func() { m.exec(f.Body) })})
	default:
		m.here, m.first = f.Pos, f
		site := &syntax.Node{Kind: syntax.Call, Pos: f.Pos}
		if _, made := selves[f.Class]; !made && f.Class != "" {
			selves[f.Class] = m.receiver(f, site)
		}
		m.invoke(f, selves[f.Class], nil, m.entryArguments(f), site)
	}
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
	if m.demos[caller] { // a module's own demo is not its default
		args = slices.DeleteFunc(args, func(a Arg) bool {
			return a.Kind == Int && a.Node != nil && a.Node.Kind == syntax.Keyed && slices.ContainsFunc(f.Params, func(p syntax.Param) bool {
				return p.Name == a.Node.Text && p.Default != nil && p.Default.Text != "None"
			})
		})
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

func (m *machine) unknown(name string) Value {
	if n, ok := m.options.Given[name]; ok {
		return Integer(n)
	}
	return Value{object: m.label(name)}
}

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
		m.refresh(a.Value)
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
	if v, ok := m.underlying(p); ok {
		return v
	}
	v := p.object.cells[p.at]
	if !p.object.constant {
		m.frame.note(access{p, v, false})
	}
	return v
}

func (m *machine) store(p place, v Value) {
	old := p.object.cells[p.at]
	v.flags &^= ofCell
	if p.object.class != "" && v.Kind != Int { // a pin that a constructor keeps
		v.flags &^= passed
	}
	if old.flags&typed != 0 {
		v = v.like(old)
	}
	v.flags |= old.flags & ofCell
	if m.overwrite(p, v); p.object.union != nil {
		m.overlay(p)
	}
}

func (p place) hash(v Value) uint64 {
	h := uint64(v.N)<<2 + uint64(v.Kind)
	if v.Kind == Ref {
		h += uint64(v.object.serial) << 32
	}
	h = (h ^ uint64(p.object.serial)<<40 ^ uint64(p.at)<<20) * 0x9E3779B97F4A7C15
	return (h ^ h>>29) * 0xBF58476D1CE4E5B9
}

func (m *machine) overwrite(p place, v Value) {
	o := p.object
	if old := o.cells[p.at]; old != v {
		if o.shared {
			m.unshare(o)
		}
		o.cells[p.at] = v
		m.state += p.hash(v) - p.hash(old)
	}
	m.frame.note(access{p, v, true})
	if o.over != nil {
		m.writeThrough(p, v)
	}
	if p.at < len(o.mirror) && o.mirror[p.at].exists() {
		m.overwrite(o.mirror[p.at], v)
	}
}

func (m *machine) unshare(o *object) {
	m.allocate(int64(len(o.cells)) / 2)
	o.cells, o.shared = slices.Clone(o.cells), false
}
