package run

import (
	"cmp"
	"slices"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
	"github.com/lcdlab/lcdlab/internal/limits"
)

const (
	mostArguments = 4096
	// briefSteps is how long the body of a delay is followed.
	briefSteps = 50_000
)

func (m *machine) call(n *syntax.Node) Value {
	callee := n.Kids[0]
	if callee.Kind == syntax.Member {
		return m.callMember(n, callee)
	}
	if store := m.storeIn(n); store != nil {
		m.reportStore(store, stamp(m.eval(store.Kids[1]), store.Pos))
		return Value{}
	}
	var target Value
	if callee.Kind != syntax.Name || m.variable(callee.Text).exists() {
		target = m.eval(callee)
	}
	args := m.arguments(n.Kids[1:])
	if callee.Kind != syntax.Name || target.Kind == Ref && !target.IsList() {
		return m.callValue(target, args, n)
	}
	if self := m.frame.self; self.Kind == Ref && m.frame.fn.Lang == syntax.C {
		if f := m.method(m.dispatchClass(callee.Text, args), callee.Text, args); f != nil && f.Name != f.Class && fits(f, args) {
			return m.invoke(f, self, nil, args, n)
		}
	}
	if f := m.overload("", callee.Text, args); f != nil && fits(f, args) {
		return m.invoke(f, Value{}, nil, args, n)
	}
	if m.Classes[callee.Text] != nil {
		return m.construct(callee.Text, args, n)
	}
	if v, ok := m.builtin(callee.Text, args); ok {
		return v
	}
	if v, ok := m.inherited(m.frame.self, n, args); ok {
		return v
	}
	if m.sleep(n) {
		return Value{}
	}
	return m.external(n, args)
}

// fits is false where C++ would call an overload that is not in the files.
func fits(f *syntax.Func, args []Arg) bool {
	return f.Lang != syntax.C || len(args) <= len(f.Params) || misfit(f, args) < wrongCount/2
}

func (m *machine) callValue(target Value, args []Arg, site *syntax.Node) Value {
	switch {
	case target.Kind == Ref && target.object.fn != nil:
		return m.invoke(target.object.fn, target.object.self, target.object.outer, args, site)
	case target.Kind == Ref && target.object.isClass && target.object.names != nil:
		return m.tupleOf(target.object, args)
	case target.Kind == Ref && target.object.isClass:
		return m.construct(target.object.class, args, site)
	}
	return m.external(site, args)
}

func (m *machine) construct(class string, args []Arg, site *syntax.Node) Value {
	self := m.instance(class, false)
	if f := m.constructor(class, args); f != nil {
		m.invoke(f, self, nil, args, site)
		return self
	}
	if len(args) == 0 && m.frame.fn.Lang == syntax.C {
		m.constructParts(self, class, nil, site)
	}
	m.fillFields(self, args)
	return self
}

// fillFields gives a dataclass or an aggregate its values.
func (m *machine) fillFields(self Value, args []Arg) {
	for i, a := range args {
		if a.Node != nil && a.Node.Kind == syntax.Keyed {
			i = self.object.find(a.Node.Text)
		}
		if p := (place{self.object, i}); p.exists() && !self.object.open {
			m.store(p, a.Value)
		}
	}
}

func (m *machine) callMember(n, callee *syntax.Node) Value {
	name, ownerNode := callee.Text, callee.Kids[0]
	if ownerNode.Kind == syntax.Call && ownerNode.Kids[0].Text == "super" {
		args := m.arguments(n.Kids[1:])
		bases := m.Lineage(m.frame.fn.Class)[1:]
		if len(bases) == 0 && m.frame.self.Kind == Ref { // a mix-in passes the call on to its neighbour
			bases = m.Lineage(m.frame.self.object.class)
			bases = bases[slices.Index(bases, m.frame.fn.Class)+1:]
		}
		for _, base := range bases {
			if f := m.overload(base, name, args); f != nil {
				return m.invoke(f, m.frame.self, nil, args, n)
			}
		}
		return m.external(n, args)
	}
	owner := m.eval(ownerNode)
	if owner.IsList() && len(owner.Elements()) > 0 && m.frame.fn.Lang == syntax.C && owner.Elements()[0].Kind == Ref && name != "size" {
		owner = owner.Elements()[0]
	}
	args := m.arguments(n.Kids[1:])
	if owner.isDictionary() {
		if v, ok := m.dictionaryMethod(owner, name, args); ok {
			return v
		}
	}
	switch {
	case name == "reset" && len(args) == 1 && args[0].Kind == Ref && args[0].object.class != "" && (owner.Kind != Ref || owner.object.find(name) < 0): // a smart pointer
		m.assign(ownerNode, args[0].Value, false)
		return Value{}
	case owner.Kind == Ref && !owner.IsList():
		return m.callMethod(owner, name, args, n)
	case owner.known():
		if v, ok := m.builtinMethod(owner, name, args); ok {
			return v
		}
	case callee.N == 1 || ownerNode.Kind == syntax.Name && m.isModule(ownerNode.Text):
		if f := m.method(ownerNode.Text, name, args); f != nil {
			return m.invoke(f, m.frame.self, nil, args, n)
		}
		if f := cmp.Or(m.inNamespace(ownerNode.Text, name, args), m.overload("", name, args)); f != nil && f != m.frame.fn {
			return m.invoke(f, Value{}, nil, args, n)
		}
		if m.Classes[name] != nil {
			return m.construct(name, args, n)
		}
	}
	if v, ok := m.builtin(path(callee), args); ok {
		return v
	}
	if passesThrough[name] {
		return owner
	}
	if callee.N == 1 && name == m.frame.fn.Name { // the base class's part of an override is bookkeeping
		if name == "setRotation" && len(args) == 1 {
			m.rotate(m.frame.self, args[0].Value)
		}
		return Value{}
	}
	return m.external(n, args)
}

// isModule reports whether a name is that of one of the files, as Python imports it.
func (m *machine) isModule(name string) bool {
	return slices.ContainsFunc(m.Files, func(f syntax.File) bool { return syntax.BaseName(f.Name) == name+".py" })
}

func (m *machine) callMethod(owner Value, name string, args []Arg, site *syntax.Node) Value {
	o := owner.object
	if i := o.find(name); i >= 0 {
		return m.callValue(m.load(place{o, i}), args, site)
	}
	class := o.class
	if receiver := site.Kids[0].Kids[0]; o == m.frame.self.object && receiver.Kind == syntax.Name && (receiver.Text == "this" || receiver.Text == m.frame.fn.Self) {
		class = m.dispatchClass(name, args)
	}
	f := m.method(class, name, args)
	if f == nil && o.open && o.class != "" { // a virtual method
		f = m.method(m.heir(o.class), name, args)
	}
	switch {
	case f == nil && o.name == "self" && len(m.funcs[name]) > 0: // methods pasted without their class
		f = m.funcs[name][0]
	case f == nil && passesThrough[name]:
		return owner
	case f == nil || !fits(f, args):
		if v, ok := m.inherited(owner, site, args); ok {
			return v
		}
		return m.external(site, args)
	case o.isClass && f.Self != "" && f.Self != "cls" && len(args) > 0:
		owner, args = args[0].Value, args[1:]
	case o.isClass && f.Lang == syntax.C:
		owner = m.frame.self
	}
	return m.invoke(f, owner, nil, args, site)
}

func (m *machine) invoke(f *syntax.Func, self Value, outer *frame, args []Arg, site *syntax.Node) Value {
	key, keyed := keyOf(f, self, args, site)
	if keyed = keyed && outer == nil && !f.Yields; keyed {
		if v, ok := m.replay(key); ok {
			return v
		}
	}
	if m.depth++; m.depth > limits.CallDepth {
		m.refuse("calls are nested more than %d deep", limits.CallDepth)
	}
	catches := f == m.awaited && m.caught == nil
	if catches {
		m.awaited, m.trace.Forks, m.trace.Bypassed = m.Top, nil, nil
		clear(m.memo) // so that what the entry uses is seen
		clear(m.trace.Used)
	}
	m.trace.Used[Entry{Func: f}] = true
	caller, here := m.frame, m.here
	m.frame = &frame{fn: f, scope: m.newObject(make([]Value, 0, 4)), self: self, outer: outer}
	m.frame.scope.isScope, m.frame.born = true, m.serial
	if f.Yields && caller.consumer.call == site {
		m.frame.yieldsTo = caller.consumer.take
	}
	event := &Event{Defined: true, Name: f.Name, Site: site, Func: f, Args: m.parameters(f, args)}
	if f.Name == "" && len(site.Kids) > 0 {
		event.Name = path(site.Kids[0])
	}
	doubts := m.doubts
	event.Inner = m.gather(func() { m.body(f) })
	m.frame.result = m.readBack(f.Name, event.Args, m.frame.result)
	event.Guessed = m.doubts > doubts
	callee := m.frame
	m.frame, m.here = caller, here
	m.depth--
	if m.emit(event); catches {
		m.caught, m.halted = slices.Clone(m.events[max(len(m.events)-1-m.options.Lead, 0):]), true
	}
	keyed = !m.returnReferences(f, callee, args) && keyed
	callee.event, callee.returned = event, cell(callee.result, f.Result)
	if f.Lang == syntax.Python && callee.returned.Kind == Unknown && callee.returned.object == nil {
		callee.returned = Value{head: head{Kind: Int}, object: nothing}
	}
	m.remember(key, keyed && !m.halted, callee.recording)
	return callee.returned
}

func (m *machine) body(f *syntax.Func) {
	brief := m.deadline == 0 && m.options.Brief(f.Name)
	if brief {
		m.deadline = m.trace.Steps + briefSteps
	}
	if f.Lang == syntax.C && f.Name == f.Class {
		m.constructParts(m.frame.self, f.Class, f.Initialises, &syntax.Node{Kind: syntax.Call, Pos: f.Pos})
	}
	end := m.exec(f.Body)
	if end == jumped { // into a block
		m.emit(&Event{Kind: Unparsed, Site: &syntax.Node{Pos: m.here}})
	}
	if end != returned && f.Lang != syntax.Rust {
		m.frame.result = Value{}
	}
	result := m.frame.result
	if f.Yields {
		result = m.list(m.frame.yielded)
	}
	for _, call := range slices.Backward(m.frame.deferred) {
		m.eval(call)
	}
	m.frame.result = result
	if brief {
		if m.overdue() {
			m.events = []*Event{{Kind: Spin, Site: f.Body}}
		}
		m.deadline = 0
	}
}

func (m *machine) overdue() bool { return m.deadline != 0 && m.trace.Steps > m.deadline }
