package run

import (
	"slices"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
)

// place finds where an expression stores. A name that was never declared becomes a variable.
func (m *machine) place(n *syntax.Node) place {
	switch n.Kind {
	case syntax.Name:
		p := m.variable(n.Text)
		if !p.exists() {
			v := m.unknown(n.Text)
			v.flags = port
			m.frame.spoiled = true
			return m.globals.add(n.Text, v)
		}
		return p
	case syntax.Member:
		if p := m.qualifiedField(n); p.exists() {
			return p
		} else if n.N == 1 {
			return m.global(n.Text)
		}
		if class := n.Kids[0].Text; m.frame.fn.Lang == syntax.Python && m.Classes[class] != nil {
			if p := m.global(class + "." + n.Text); p.exists() {
				return p
			}
		}
		if owner := n.Kids[0]; owner.Kind == syntax.Name && m.frame.fn.Lang == syntax.C && owner.Text >= "a" && m.eval(owner).Kind == Unknown && !m.variable(owner.Text).exists() {
			m.globals.add(owner.Text, m.opaque(owner.Text)) // a struct that a missing header declares
			m.frame.spoiled = true
		}
		return m.field(m.eval(n.Kids[0]), n.Text, true)
	case syntax.Index:
		list, index := m.eval(n.Kids[0]), m.eval(n.Kids[1])
		if list.isDictionary() && index.known() && m.frame.fn.Lang == syntax.Python {
			return m.field(list, keyName(index), true)
		}
		return m.item(list, index)
	case syntax.Call:
		return m.returnedPlace(n)
	case syntax.Choose:
		if condition := m.eval(n.Kids[0]); condition.known() {
			return m.place(n.Kids[2-syntax.Truth(m.isTrue(condition))])
		}
	case syntax.Unary:
		if target := m.pointer(n.Kids[0]); n.Text == "*" && (target.IsList() || target.isBuffer()) {
			return m.item(target, Integer(0))
		}
	}
	return place{}
}

func (m *machine) assignment(n *syntax.Node) Value {
	target := n.Kids[0]
	plain := n.Text == "=" || n.Text == ":="
	masks := int(syntax.Truth(!plain && target.Kind != syntax.Name || strings.ToUpper(target.Text) == target.Text && target.Text != "")) // as in PORT |= MASK(3)
	m.frame.operands += masks
	value := m.eval(n.Kids[1])
	m.frame.operands -= masks
	if plain {
		value = stamp(m.byValue(value, n.Kids[1], nil), n.Kids[1].Pos)
		if value.Kind == Unknown && n.Kids[1].Kind == syntax.Call && m.frame.fn.Lang == syntax.Python {
			value = m.opaque(path(target))
		}
	}
	m.storesToDMA(n, value)
	local := n.Text == ":=" || m.frame.fn.Lang == syntax.Python
	if plain && (target.Kind == syntax.List || target.Kind == syntax.Slice || target.Kind == syntax.Name && local) {
		m.assign(target, value, local)
		return value
	}
	if m.setProperty(n, value) {
		return value
	}
	if bit, ok := bitNamed(target.Text); ok && plain && target.Kind == syntax.Member && m.setBit(target.Kids[0], bit, value) {
		return value
	}
	if target.Kind == syntax.Unary && target.Text == "*" && plain && value.Kind == Ref && value.object.class != "" && !m.shapeOf(target).acts {
		if record := m.pointer(target.Kids[0]); record.Kind == Ref && !record.IsList() {
			m.copyRecord(record, value)
			return record
		}
	}
	if plain && target.Kind == syntax.Member && m.Classes[target.Text] != nil && m.embeds(m.eval(target.Kids[0]), target.Text) {
		m.copyRecord(m.eval(target.Kids[0]), value)
		return value
	}
	p := m.place(target)
	if p.exists() && n.N == 0 && m.overloadsAssignment(p.object.cells[p.at]) && value.Kind != Ref {
		m.reportStore(n, value)
		return value
	}
	if plain && p.exists() && n.N == 1 {
		value = m.byValue(value, n.Kids[1], p.declared())
	} else if plain && p.exists() && m.frame.fn.Lang == syntax.C && m.assignRecord(m.load(p), value) {
		return m.load(p)
	}
	if n.N == 0 && m.mayBeHardware(target, p) { // N marks a constructor's initialiser
		m.reportStore(n, value)
	}
	if !p.exists() || m.isPin(target, p) || value.Kind == Int && (p.object.cells[p.at].isForeignObject() || n.N == 0 && isOutput(p.declared())) {
		return value
	}
	if old := p.object.cells[p.at]; plain && value.Kind == Unknown && old.Kind == Ref && old.object.open && old.flags&pointer != 0 && !p.object.open {
		value = m.opaque(old.Name()) // so that what is stored through it is kept
		value.object.class = old.object.class
	}
	if !plain {
		if m.updatesItself(m.load(p), n, value) {
			return m.load(p)
		}
		value = m.operate(strings.TrimSuffix(n.Text, "="), m.load(p), value)
	}
	m.store(p, value)
	return p.object.cells[p.at]
}

// updatesItself carries out += and its like for a Python list, or for an object that has the operator. It reports whether it did.
func (m *machine) updatesItself(old Value, n *syntax.Node, value Value) bool {
	if old.isRecord() && old.flags&pointer == 0 && m.method(old.object.class, "operator"+n.Text, nil) != nil {
		m.special(old, "operator"+n.Text, []Arg{{Value: stamp(value, n.Pos), Node: n.Kids[1]}}, n, Value{})
		return true
	}
	return n.Text == "+=" && m.extends(old, value)
}

// overloadsAssignment reports whether a variable is an object that takes a number, as a pin takes its level.
func (m *machine) overloadsAssignment(v Value) bool {
	return v.Kind == Ref && v.flags&pointer == 0 && m.method(v.object.class, "operator=", nil) != nil
}

func (m *machine) setProperty(n *syntax.Node, value Value) bool {
	target := n.Kids[0]
	if target.Kind != syntax.Member || !slices.ContainsFunc(m.funcs[target.Text], func(f *syntax.Func) bool { return f.Property }) {
		return false
	}
	if n.Text != "=" {
		value = stamp(m.operate(strings.TrimSuffix(n.Text, "="), m.eval(target), value), n.Pos)
	}
	args := []Arg{{Value: value, Node: n.Kids[1]}}
	if owner := m.eval(target.Kids[0]); owner.Kind == Ref {
		if f := m.method(owner.object.class, target.Text, args); f != nil && f.Property {
			m.invoke(f, owner, nil, args, n)
			return true
		}
	}
	return false
}

// assign stores to a name, a list of targets or a slice. If local, a name is one of this function's.
func (m *machine) assign(target *syntax.Node, value Value, local bool) {
	m.enter()
	defer m.leave()
	switch {
	case target.Kind == syntax.List:
		m.unpack(target.Kids, value, local)
	case target.Kind == syntax.Slice:
		m.assignSlice(target, value)
	case target.Kind == syntax.Name && local:
		m.bind(target.Text, value)
	default:
		if p := m.place(target); p.exists() {
			m.store(p, value)
		}
	}
}

func (m *machine) bind(name string, value Value) {
	scope := m.frame.scope
	value.flags &^= ofCell
	if value.IsList() && value.object.name == "" {
		value.object.name = name
	}
	if scope == m.globals && m.Program.globals[name] != nil && value.Kind != Ref {
		value.At = 0
	}
	if m.frame.fn.Lang == syntax.Go && value.isFloating() {
		value = value.asFloat(value.flags)
	}
	if m.frame.fn.Lang == syntax.Go && (value.Bits != 0 || value.isFloating()) {
		value.flags |= typed
	}
	switch i := scope.find(name); {
	case i < m.frame.block && m.frame.fn.Lang != syntax.Python, i < 0:
		scope.add(name, value)
	case scope.cells[i].Bits == alias:
		m.store(m.variable(name), value)
	default:
		m.overwrite(place{scope, i}, value)
	}
}

func (m *machine) unpack(targets []*syntax.Node, value Value, local bool) {
	var parts []Value
	if value.Kind == Ref {
		parts = slices.Clone(value.Elements()[:min(len(value.Elements()), mostArguments)])
	}
	for i, target := range targets {
		part := doubtful(value, value)
		if target.Kind == syntax.Spread {
			from := min(i, len(parts))
			to := max(len(parts)-(len(targets)-i-1), from)
			target, part = target.Kids[0], m.list(slices.Clone(parts[from:to]))
			parts = slices.Replace(parts, from, to, part)
		} else if i < len(parts) {
			part = parts[i]
		}
		part.flags |= value.flags & passed
		m.assign(target, part, local)
	}
}

// copyInto overwrites the start of a list, and returns how many elements fitted.
func (m *machine) copyInto(list Value, values []Value) int {
	if !list.IsList() {
		return 0
	}
	count := min(len(values), len(list.Elements()))
	m.spend(count)
	for i, v := range slices.Clone(values[:count]) {
		m.store(place{list.object, int(list.N) + i}, v)
	}
	return count
}
