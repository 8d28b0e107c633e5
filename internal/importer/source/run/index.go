package run

import (
	"maps"
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// Program is a parsed program, indexed for running.
type Program struct {
	*syntax.Program
	funcs   map[string][]*syntax.Func
	globals map[string]*syntax.Node
	// assigners are the functions that store to a name, and toggled the literal levels that they store: bit 0 for 0, bit 1 for 1.
	assigners map[string][]*syntax.Func
	toggled   map[string]int
	// counters are the variables that ++ is used on, and primed those that are given a number other than zero.
	counters, primed map[string]bool
	// opened are the variables that are given the result of a call.
	opened map[string]bool
	// bound gives, for the name of a pointer, the one function that the files point it at, or nil if there are several.
	bound map[string]*syntax.Func
	// makers gives, for a struct, the function that takes one from the heap.
	makers map[string]*syntax.Func
	// compared gives the constants that a name is tested against.
	compared map[string][]*syntax.Node
	// calls gives the functions that call a name.
	calls map[string][]*syntax.Func
	// callers gives, for a function's name, the first call that passes it arguments.
	callers map[string]*syntax.Node
	// demos are the calls in a Python module's test of __name__.
	demos   map[*syntax.Node]bool
	shapes  map[*syntax.Node]shape
	changed map[parameterKey]bool
	// kept are the calls that Event.Kept marks.
	kept map[*syntax.Node]bool
	// module is the code that has run before any function, and moduleChanges counts its changes to each global.
	module        *syntax.Func
	moduleChanges map[string]int
	// optionDefaults are those of a Python program's command-line options.
	optionDefaults map[string]*syntax.Node
	// masked gives the assignments that some calls stand for.
	masked map[*syntax.Node]*syntax.Node
	// transmitter is the MSP430 interrupt handler that feeds a serial port and then wakes the program.
	transmitter *syntax.Func
	// beforeTransfer names the function that ESP-IDF is told to call before each transfer.
	beforeTransfer string
	// wideSPI says that the host sends 16 bits at a time.
	bigEndian, python2, wideSPI bool
}

// Load indexes a program.
func Load(parsed *syntax.Program) *Program {
	p := &Program{
		Program: parsed, funcs: map[string][]*syntax.Func{}, globals: map[string]*syntax.Node{},
		assigners: map[string][]*syntax.Func{}, toggled: map[string]int{}, opened: map[string]bool{}, counters: map[string]bool{}, primed: map[string]bool{},
		bound: map[string]*syntax.Func{}, compared: map[string][]*syntax.Node{}, calls: map[string][]*syntax.Func{},
		callers: map[string]*syntax.Node{}, demos: map[*syntax.Node]bool{}, shapes: map[*syntax.Node]shape{}, kept: map[*syntax.Node]bool{},
		changed: map[parameterKey]bool{}, makers: map[string]*syntax.Func{}, masked: map[*syntax.Node]*syntax.Node{}, optionDefaults: map[string]*syntax.Node{},
	}
	p.Funcs = slices.DeleteFunc(p.Funcs, isU8g2Layer)
	attributes := p.indexAttributes()
	for _, g := range p.Globals {
		if first := p.globals[g.Text]; first == nil || attributes[first] && !attributes[g] || first.Kids[0] == nil && (g.Kids[0] != nil || !g.Type.Extern) {
			p.globals[g.Text] = g
		}
		p.bigEndian = p.bigEndian || g.Type != nil && g.Type.Name == "sbit" && g.Kids[0] != nil && g.Kids[0].Text == "^"
	}
	p.python2 = p.Mentions("print \"", "print '", "xrange(", "python2")
	p.wideSPI = p.Mentions("SIZE_16BIT", "SIZE_9BIT", "Size_16b", "bits_per_word = 16", "write16", "DATAWIDTH_16BIT")
	all := append(slices.Clone(p.Funcs), p.Top)
	for _, f := range all {
		if p.funcs[f.Name] = append(p.funcs[f.Name], f); isTransmitter(f) {
			p.transmitter = f
		}
		syntax.Walk(f.Body, func(n *syntax.Node) bool {
			if n.Kind == syntax.Call {
				note(p.calls, n.Kids[0].Text, f)
			}
			return true
		})
	}
	for _, f := range all {
		syntax.Walk(f.Body, func(n *syntax.Node) bool { p.index(f, n); return true })
	}
	p.indexModule()
	for _, name := range slices.Sorted(maps.Keys(p.calls)) {
		if target := p.boundTo(name); target != nil && target.Name != name {
			p.calls[target.Name] = append(p.calls[target.Name], p.calls[name]...)
		}
	}
	return p
}

func note(lists map[string][]*syntax.Func, name string, f *syntax.Func) {
	if list := lists[name]; len(list) == 0 || list[len(list)-1] != f {
		lists[name] = append(list, f)
	}
}

func (p *Program) index(f *syntax.Func, n *syntax.Node) {
	switch n.Kind {
	case syntax.Assign:
		name, value := n.Kids[0].Text, n.Kids[1]
		if note(p.assigners, name, f); value.Kind == syntax.Int && value.N&^1 == 0 {
			p.toggled[name] |= 1 << value.N
		}
		p.primed[name] = p.primed[name] || n.Text == "=" && value.Kind == syntax.Int && value.N != 0
		p.keep(name, value)
		p.bindFunction(name, value)
		p.opened[name] = p.opened[name] || value.Kind == syntax.Call
	case syntax.Keyed:
		if n.Text == "pre_cb" {
			p.keep(n.Text, n.Kids[1])
		}
	case syntax.Postfix, syntax.Unary:
		if n.Text == "++" {
			p.counters[n.Kids[0].Text] = true
		}
	case syntax.Binary:
		if subject := n.Kids[0]; n.Text == "==" && isVariable(subject) && len(p.compared[subject.Text]) < 32 && (n.Kids[1].Kind == syntax.Int || n.Kids[1].Kind == syntax.Name) {
			p.compared[subject.Text] = append(p.compared[subject.Text], n.Kids[1])
		}
	case syntax.Declare:
		p.keep(n.Text, n.Kids[0])
	case syntax.If:
		if f == p.Top && syntax.Contains(n.Kids[0], func(k *syntax.Node) bool { return k.Text == "__name__" }) {
			syntax.Walk(n, func(k *syntax.Node) bool { p.demos[k] = true; return true })
		}
	case syntax.Call:
		for _, argument := range n.Kids[1:] {
			if argument != nil && argument.Kind == syntax.SizeOf && argument.Type != nil && strings.HasSuffix(n.Kids[0].Text, "alloc") && f != p.Top {
				p.makers[argument.Type.Name] = f
			}
			if argument != nil && argument.Kind == syntax.Call && len(n.Kids) > 2 {
				p.kept[argument] = true
			}
		}
		if n.Kids[0].Text == "add_argument" {
			p.indexOption(n)
		}
		// What a function's own helpers pass it is not how it is first called.
		name := n.Kids[0].Text
		if (p.callers[name] == nil || passesLiterals(n) && !passesLiterals(p.callers[name]) && !p.passesGlobals(p.callers[name])) && name != f.Name && len(n.Kids) > 1 && p.isOurs(n.Kids[0]) &&
			!slices.ContainsFunc(p.calls[f.Name], func(caller *syntax.Func) bool { return caller.Name == name }) {
			p.callers[name] = n
		}
	}
}

// boundTo is the function that a call through a pointer reaches, or nil. ESP-IDF calls a panel's own for it.
func (p *Program) boundTo(callee string) *syntax.Func {
	return p.bound[strings.TrimPrefix(callee, "esp_lcd_panel_")]
}

func (p *Program) bindFunction(pointer string, value *syntax.Node) {
	if value.Kind == syntax.Unary && value.Text == "&" {
		value = value.Kids[0]
	}
	if targets := p.funcs[value.Text]; value.Kind == syntax.Name && len(targets) == 1 && targets[0].Lang == syntax.C {
		if earlier, isBound := p.bound[pointer]; isBound && earlier != targets[0] {
			targets = []*syntax.Func{nil}
		}
		p.bound[pointer] = targets[0]
	}
}

func (p *Program) keep(variable string, value *syntax.Node) {
	for value != nil && (value.Kind == syntax.Cast || value.Kind == syntax.Unary && value.Text == "&") {
		value = value.Kids[0]
	}
	isStatus := len(variable) <= 2 || containsAny(strings.ToLower(variable), "ret", "err", "res", "stat", "success", "code")
	if value != nil && value.Kind == syntax.Call && !isStatus {
		p.kept[value] = true
	}
	if value != nil && value.Kind == syntax.Name && variable == "pre_cb" {
		p.beforeTransfer = value.Text
	}
}

func passesLiterals(call *syntax.Node) bool {
	return !slices.ContainsFunc(call.Kids[1:], func(n *syntax.Node) bool { return n.Kind != syntax.Int })
}

func (p *Program) passesGlobals(call *syntax.Node) bool {
	return slices.ContainsFunc(call.Kids[1:], func(n *syntax.Node) bool { return p.globals[n.Text] != nil })
}

// isOurs tells lcd.begin, on an object of the files' own, from Serial.begin.
func (p *Program) isOurs(callee *syntax.Node) bool {
	if callee.Kind != syntax.Member || p.Classes[callee.Text] != nil {
		return true
	}
	owner := p.globals[callee.Kids[0].Text]
	return owner != nil && (owner.Type == nil || p.Classes[owner.Type.Name] != nil) || callee.Kids[0].Text == "self" || callee.Kids[0].Text == "this"
}

// SetOutside reports whether code in the files that a run did not reach calls a function that sets a variable.
func (p *Program) SetOutside(variable string, used map[Entry]bool) bool {
	isOutside := func(f *syntax.Func) bool { return !used[Entry{Func: f}] }
	return slices.ContainsFunc(p.assigners[variable], func(f *syntax.Func) bool {
		return isOutside(f) && (f.Name == "main" || f.Name == "setup" || slices.ContainsFunc(p.calls[f.Name], isOutside))
	})
}

// IsOwnState reports whether a name is a static global that only the functions of a run set.
func (p *Program) IsOwnState(name string, used map[Entry]bool) bool {
	g := p.globals[name]
	return g != nil && g.Type != nil && g.Type.Static && !slices.ContainsFunc(p.assigners[name], func(f *syntax.Func) bool { return !used[Entry{Func: f}] })
}

// CallersOf are the functions that lead to f, the outermost first.
func (p *Program) CallersOf(f *syntax.Func) []*syntax.Func {
	const most = 16
	found := []*syntax.Func{f}
	for i := 0; i < len(found) && len(found) < most; i++ {
		name := found[i].Name
		callers := p.calls[name]
		if name == "__init__" {
			callers = slices.Concat(callers, p.calls[found[i].Class])
		}
		for _, caller := range callers {
			if name != "" && !slices.Contains(found, caller) {
				found = append(found, caller)
			}
		}
	}
	slices.Reverse(found)
	return found[:len(found)-1]
}

// isInitialised reports whether an address lies in a global that has an initialiser.
func (p *Program) isInitialised(address *syntax.Node) bool {
	for address != nil && address.Kind == syntax.Cast {
		address = address.Kids[0]
	}
	if address == nil || address.Text != "&" {
		return false
	}
	name, _, _ := strings.Cut(path(address), ".")
	return p.globals[name] != nil && p.globals[name].Kids[0] != nil
}

// IsDemo reports whether a function is the top level of one Python module that tries itself out.
func (p *Program) IsDemo(f *syntax.Func) bool {
	return f == p.Top && len(p.demos) > 0 && len(p.Files) == 1
}

// onlyConstantOf is the one constant struct of a type that the files have, or nil. An init that takes such a struct is meant to get it.
func (p *Program) onlyConstantOf(typ *syntax.Type) (only *syntax.Node) {
	if typ == nil || p.Classes[typ.Name] == nil {
		return nil
	}
	for _, g := range p.Globals {
		if g.Type != nil && g.Type.Name == typ.Name && g.Type.Const && g.Type.Dims == nil && g.Kids[0] != nil && g.Kids[0].Kind == syntax.List {
			if only != nil {
				return nil
			}
			only = g
		}
	}
	return only
}

// IsPlaced reports whether a global is declared to lie at some address.
func (p *Program) IsPlaced(name string) bool {
	g := p.globals[name]
	return g != nil && g.Type != nil && g.Type.Placed
}

// Lacks reports whether a run called for a function that has no body in the files.
func (p *Program) Lacks(name string, used map[Entry]bool) bool {
	return len(p.funcs[name]) == 0 && slices.ContainsFunc(p.calls[name], func(f *syntax.Func) bool { return used[Entry{Func: f}] })
}
