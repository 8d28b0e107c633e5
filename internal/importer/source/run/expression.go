package run

import (
	"strconv"
	"strings"

	"github.com/lcdlab/lcdlab/internal/importer/source/syntax"
	"github.com/lcdlab/lcdlab/internal/limits"
)

// enter bounds the interpreter's own recursion, which a browser's stack must hold.
func (m *machine) enter() {
	m.spend(1)
	if m.nesting++; m.nesting > 3*limits.SourceNesting {
		m.refuse("calls and expressions are nested more than %d deep", 3*limits.SourceNesting)
	}
}

func (m *machine) leave() { m.nesting-- }

func (m *machine) eval(n *syntax.Node) Value {
	if n == nil {
		return Value{}
	}
	m.enter()
	v := m.evalKind(n)
	m.leave()
	return v
}

func (m *machine) evalKind(n *syntax.Node) Value {
	switch n.Kind {
	case syntax.Int:
		if n.Type != nil {
			return Integer(n.N).cut(n.Type.Bits, n.Type.Signed)
		}
		return Integer(n.N)
	case syntax.Float:
		if n.Type != nil {
			return Value{head: head{Kind: Float}, N: n.N}.asFloat(single)
		}
		return Value{head: head{Kind: Float}, N: n.N}
	case syntax.String:
		return m.text(n)
	case syntax.Name:
		return m.name(n)
	case syntax.Unary, syntax.Postfix:
		return m.unary(n)
	case syntax.Binary:
		return m.binary(n)
	case syntax.Assign:
		return m.assignment(n)
	case syntax.Choose:
		return m.choose(n)
	case syntax.Call:
		return m.noted(n)
	case syntax.Index:
		return m.indexed(n, m.eval(n.Kids[0]), m.eval(n.Kids[1]))
	case syntax.Slice:
		return m.sliced(n)
	case syntax.Member:
		return m.member(n, m.eval(n.Kids[0]))
	case syntax.Cast:
		return m.cast(n)
	case syntax.SizeOf:
		return m.sizeOf(n)
	case syntax.List:
		if n.Type != nil {
			return m.typedValue(n, n.Type, n.Type.Dims)
		}
		if n.N == 1 {
			return m.dictionary(nil)
		}
		return m.elements(n.Kids, &syntax.Type{}, nil).writtenAs(n)
	case syntax.Spread:
		return m.eval(n.Kids[0])
	case syntax.Lambda:
		m.allocate(8)
		m.frame.spoiled = true
		return ref(&object{fn: n.Func, outer: m.frame, self: m.frame.self})
	case syntax.Collect:
		return m.collect(n)
	case syntax.Keyed:
		return m.eval(n.Kids[1])
	}
	m.statement(n)
	return m.frame.result
}

func (m *machine) cast(n *syntax.Node) Value {
	v := cell(m.converted(m.eval(n.Kids[0]), n.Type, n), n.Type)
	if n.Type.Pointer && n.Type.Bits != 0 && v.IsList() {
		return m.viewed(m.flat(v), n.Type.Bits)
	}
	if n.Type.Pointer && n.Type.Bits == 8 && v.Kind == Ref && v.object.class != "" && !v.object.open {
		return m.asBytes(v)
	}
	return v
}

func (m *machine) text(n *syntax.Node) Value {
	list := m.list(nil)
	o := list.object
	o.isText, o.terminated = n.N == 0, m.frame.fn.Lang == syntax.C
	for _, piece := range append([]*syntax.Node{n}, n.Kids...) {
		m.allocate(int64(len(piece.Text)))
		for _, c := range []byte(piece.Text) {
			o.isText = o.isText && c <= '~' && (c >= ' ' || c >= '\t' && c <= '\r')
			o.cells = append(o.cells, Value{head: head{Kind: Int, Bits: 8, At: piece.Pos}, N: int64(c)})
		}
	}
	// A byte or two that happen to be printable are still bytes.
	o.isText = o.isText && (len(o.cells) > 4 || m.frame.fn.Lang == syntax.C)
	return list
}

func keyName(key Value) string {
	if key.Kind != Ref {
		return strconv.FormatInt(key.N, 10)
	}
	var name []byte
	for _, c := range key.Elements()[:min(len(key.Elements()), 64)] {
		name = append(name, byte(c.N))
	}
	return string(name)
}

const pointerSize = 4

func (m *machine) sizeOf(n *syntax.Node) Value {
	var v Value
	switch {
	case n.Type != nil && n.Type.Pointer:
		return Integer(pointerSize)
	case n.Type != nil:
		v = m.blank(n.Type, n.Type.Dims, n.Type.Name, true)
	default:
		m.gather(func() { v = m.eval(n.Kids[0]) })
	}
	if v.Kind == Ref && v.object.open {
		return m.unknown(v.Name())
	}
	if n.Type == nil && n.Kids[0].Kind == syntax.Name && v.IsList() && v.flags&pointer != 0 && !m.isReference(n.Kids[0].Text) {
		return Integer(pointerSize)
	}
	return Integer(m.size(v, 0))
}

func (m *machine) size(v Value, depth int) (bytes int64) {
	if v.isFloating() {
		return 8 - 4*syntax.Truth(v.flags&single != 0)
	}
	if v.flags&boolean != 0 {
		return 1
	}
	if v.Kind != Ref || depth > 4 {
		return max(int64(v.Bits)/8, 1)
	}
	m.spend(len(v.Elements()) / 8)
	bytes = syntax.Truth(v.object.terminated)
	var packed int64
	for i, e := range v.Elements() {
		switch {
		case e.flags&pointer != 0:
			bytes += pointerSize
		case (place{v.object, i}).packed():
			packed += int64(e.Bits)
		case v.object.union == v.object:
			bytes = max(bytes, m.size(e, depth+1))
		default:
			bytes += m.size(e, depth+1)
		}
	}
	return bytes + (packed+7)/8
}

func (m *machine) unary(n *syntax.Node) Value {
	operand := n.Kids[0]
	switch n.Text {
	case "++", "--":
		p := m.place(operand)
		if !p.exists() {
			return m.unknown(path(operand))
		}
		before := m.load(p)
		after := m.operate(n.Text[:1], before, Integer(1))
		if !m.peeking {
			m.store(p, after)
			after = m.load(p)
		}
		if n.Kind == syntax.Postfix {
			return before
		}
		return after
	case "&":
		return m.address(operand)
	case "*":
		v := m.pointer(operand)
		if v.Kind == Ref && !v.IsList() {
			return v
		}
		return m.through(v, Integer(0))
	case "global", "nonlocal":
		find := m.global
		if n.Text == "nonlocal" {
			find = m.variable
		}
		syntax.Walk(operand, func(name *syntax.Node) bool {
			if p := find(name.Text); p.exists() && m.frame.scope != m.globals {
				m.bindAlias(name.Text, p)
			}
			return true
		})
		return Value{}
	}
	v := m.eval(operand)
	if n.Text == "!" && v.Bits != 0 {
		v = v.settled()
	}
	switch {
	case !v.known():
		return doubtful(v, v)
	case n.Text == "!" && (m.frame.fn.Lang != syntax.Rust || v.Bits == 0):
		return derived(truth(!m.isTrue(v)), v, v)
	case v.Kind == Float && n.Text == "-":
		return m.operate("-", Integer(0), v)
	case v.Kind != Int:
		return v
	}
	result := derived(Integer(syntax.UnaryOp(strings.Replace(n.Text, "!", "~", 1), v.N)), v, v)
	if v.isFloating() {
		return result.asFloat(v.flags)
	}
	if m.frame.fn.Lang >= syntax.Go || m.frame.fn.Lang == syntax.C && v.Bits >= 32 {
		return result.cut(v.Bits, v.flags&signed != 0)
	}
	return result
}

func (m *machine) isTrue(v Value) bool {
	if (v.IsList() || v.isDictionary()) && m.frame.fn.Lang == syntax.Python {
		return len(v.Elements()) > 0
	}
	return v.Kind == Ref || v.Number() != 0
}

func (m *machine) choose(n *syntax.Node) Value {
	condition := m.eval(n.Kids[0])
	holds := m.isTrue(condition)
	if !condition.known() {
		holds = m.fork(n, condition, []int{-n.Pos.Line(), n.Pos.Line()}, int(syntax.Truth(holdsForZero(n.Kids[0])))) == 1
	}
	v := m.eval(n.Kids[2-syntax.Truth(holds)])
	v.flags |= condition.flags & passed
	return v
}

func (m *machine) collect(n *syntax.Node) Value {
	source := m.eval(n.Kids[1])
	if source.isDictionary() {
		source = m.keys(source)
	}
	if !source.IsList() {
		return doubtful(source, source)
	}
	m.frame.spoiled = true
	outer := m.frame
	m.frame = &frame{fn: outer.fn, scope: m.newObject(nil), self: outer.self, outer: outer, recording: recording{spoiled: true}} // its variables are its own
	m.frame.scope.isScope = true
	defer func() { m.frame = outer }()
	var cells []Value
	var keys []string
	for _, e := range source.Elements() {
		m.assign(n.Kids[0], e, true)
		if m.isTrue(m.eval(n.Kids[2])) {
			if n.Kids[3].Kind == syntax.Call { // it may be there for what it does
				cells = append(cells, m.eval(n.Kids[3]))
				continue
			}
			if made := m.elements(n.Kids[3:], &syntax.Type{}, nil); made.Kind == Ref {
				cells, keys = append(cells, made.Elements()...), append(keys, made.object.names...)
			} else {
				return made
			}
		}
	}
	list := m.list(cells)
	list.object.names = keys
	return list
}
